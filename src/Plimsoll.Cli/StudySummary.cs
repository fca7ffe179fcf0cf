using Plimsoll.Files.Results;
using Plimsoll.Reports;
using Plimsoll.Simulation;

namespace Plimsoll.Cli;

/// <summary>Ends a finished study: prints a short comparison, the verdicts, and the reasons to doubt them.</summary>
internal static class StudySummary
{
    private const int MostRows = 70, MostMetrics = 6;
    private const string Marked = "*", Uncertain = "?";

    public static void AddReport(string folder, RunPlan plan) => Report.Write(folder, plan);

    /// <param name="folder">The results.</param>
    /// <param name="plan">Their plan, as finished.</param>
    /// <param name="warned">The warnings that the user has just seen.</param>
    public static void Show(string folder, RunPlan plan, IReadOnlyList<string> warned)
    {
        var metrics = plan.Headline.Take(MostMetrics).ToList();
        var summaries = MetricSummary.Read(folder).ToLookup(row => (row.Stock, row.Scenario, row.Procedure));
        var verdicts = ObjectiveTable.Read(folder, plan);
        var apart = plan.RobustnessTests;
        var shown = plan.CasesAndPools.Where(planned => planned.Role == Role.Reference).Concat(apart)
            .Take(Math.Max(1, MostRows / plan.Cases[0].Procedures.Count))
            .ToList();
        foreach (var planned in shown)
        {
            IEnumerable<string> RowOf(PlannedProcedure procedure)
            {
                var key = (planned.Stock, planned.Scenario, procedure.Id);
                var means = metrics
                    .Select(metric => summaries[key].Single(row => row.Metric == metric))
                    .Select(row => $"{Terminal.Number(row.Mean)} ({Terminal.Number(ErrorOf(row), 2)})");
                var ownVerdicts = verdicts.FindAll(each => (each.Stock, each.Scenario, each.Procedure) == key);
                return [procedure.Id, .. means, InBrief(ownVerdicts)];
            }

            var kind = plan.Metrics.Any(metric => metrics.Contains(metric.Name) && metric.Pool is not null)
                ? "value"
                : "mean";
            var pool = planned.Members is { } members ? $", from {members.Count} weighted cases" : "";
            var role = planned.Role == Role.Robustness ? " (a robustness test)" : "";
            Terminal.Say(
                $"{planned.Stock}, {planned.Scenario}{role}: "
                + $"{kind} (standard error) of {planned.Replicates} replicates{pool}");
            string[] headings = ["procedure", .. metrics, verdicts.Count > 0 ? "objectives" : ""];
            Terminal.Table(1, planned.Procedures.Select(RowOf).Prepend(headings), indent: "  ");
            if (planned.Measures is { } measures)
            {
                Terminal.Say($"  {measures}");
            }

            Terminal.Say();
        }

        ShowDecision(verdicts, plan);
        Terminal.Warn(plan.Warnings.Except(warned));
        var hidden = plan.CasesAndPools.Count - shown.Count;
        var more = hidden > 0 ? $"{hidden} more pairs of stock and scenario are in {MetricTables.Summary}. " : "";
        Terminal.Say($"{more}Open {Report.PathIn(folder)}");
    }

    // A catch that every replicate takes differs among them only by the search for its F.
    private static double ErrorOf(MetricSummary row) =>
        row.StandardError < 1e-9 * Math.Abs(row.Mean) ? 0 : row.StandardError;

    private static string InBrief(List<ObjectiveVerdict> verdicts)
    {
        var missed = verdicts.Where(verdict => !verdict.IsMet).Select(verdict => verdict.Objective.Metric).ToList();
        var outcome = missed.Count == 0 ? "met" : $"missed {string.Join(", ", missed)}";
        return verdicts.Count == 0 ? "" : outcome + MarksOf(verdicts);
    }

    // A pass is uncertain if any of its parts is, and a failure only if all that it misses are.
    private static string MarksOf(List<ObjectiveVerdict> verdicts)
    {
        var missed = verdicts.FindAll(verdict => !verdict.IsMet);
        var isUncertain = missed.Count == 0
            ? verdicts.Any(each => each.IsWithinError)
            : missed.All(each => each.IsWithinError);
        return (isUncertain ? Uncertain : "") + (verdicts.Any(verdict => verdict.Findings.Count > 0) ? Marked : "");
    }

    private static void ShowDecision(List<ObjectiveVerdict> verdicts, RunPlan plan)
    {
        if (verdicts.Count == 0)
        {
            return;
        }

        static void ShowPassing(string name, IEnumerable<ObjectiveVerdict> some)
        {
            var passing = some.GroupBy(verdict => verdict.Procedure)
                .Where(procedure => procedure.All(verdict => verdict.IsMet))
                .Select(procedure => procedure.Key + MarksOf([.. procedure]));
            Terminal.Say($"  {name}: {string.Join(", ", passing.DefaultIfEmpty("none"))}");
        }

        var where = plan.Pools.Count > 0 ? "on the reference set" : "in every scenario";
        Terminal.Say($"The procedures that meet every objective {where}, from {ObjectiveTable.Name}");
        var deciding = verdicts.Where(verdict => verdict.Role == Role.Reference);
        foreach (var stock in deciding.GroupBy(verdict => verdict.Stock))
        {
            ShowPassing(stock.Key, stock);
        }

        if (plan.RobustnessTests is [_, ..] tests)
        {
            Terminal.Say("Those that do in each robustness test");
            tests.ForEach(test => ShowPassing(
                $"{test.Stock}, {test.Scenario}",
                verdicts.Where(verdict => (verdict.Stock, verdict.Scenario) == (test.Stock, test.Scenario))));
        }

        Terminal.Say(
            $"  {Uncertain} More replicates could change the verdict. "
            + $"{Marked} It rests on a finding among the warnings.\n");
    }
}
