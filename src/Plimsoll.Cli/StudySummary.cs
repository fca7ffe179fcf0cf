using Plimsoll.Files.Output;
using Plimsoll.Files.Results;
using Plimsoll.Reports;
using Plimsoll.Settings;

namespace Plimsoll.Cli;

/// <summary>Ends a finished study: writes its report, and prints a short comparison.</summary>
internal static class StudySummary
{
    private const int MostRows = 70, MostMetrics = 4;

    /// <param name="folder">The results.</param>
    /// <param name="plan">Their plan, as finished.</param>
    /// <param name="warned">The warnings that the user has just seen.</param>
    public static void Show(string folder, RunPlan plan, IReadOnlyList<string> warned)
    {
        var report = Report.Write(folder);
        var metrics = plan.Headline.Take(MostMetrics).ToList();
        var summaries = MetricSummary.Read(folder).Where(row => metrics.Contains(row.Metric)).ToLookup(row => (row.Stock, row.Scenario, row.Procedure));
        var shown = plan.Cases.Take(Math.Max(1, MostRows / plan.Cases[0].Procedures.Count)).ToList();
        foreach (var planned in shown)
        {
            Terminal.Say($"{planned.Stock}, {planned.Scenario}: mean (standard error) of {planned.Replicates} replicates");
            Terminal.Table(
                1,
                planned.Procedures.Select(procedure => metrics
                    .Select(metric => summaries[(planned.Stock, planned.Scenario, procedure.Id)].Single(row => row.Metric == metric))
                    .Select(row => $"{Terminal.Number(row.Mean)} ({Terminal.Number(row.StandardError, 2)})").Prepend(procedure.Id))
                    .Prepend(metrics.Prepend("procedure")),
                indent: "  ");
            Terminal.Say();
        }

        Terminal.Warn(plan.Warnings.Except(warned));
        WarnOfFailures(folder);
        WarnOfFailedChecks(folder);
        Terminal.Say($"{(shown.Count < plan.Cases.Count ? $"{plan.Cases.Count - shown.Count} more pairs of stock and scenario are in summary.csv. " : "")}Open {report}");
    }

    private static void WarnOfFailedChecks(string folder)
    {
        List<(string Procedure, double Tried, double Failed)> rows = [];
        SavedTable.Read(Path.Combine(folder, SeriesTables.Diagnostics), row =>
        {
            var failed = row.Columns.Contains(SeriesTables.FailedChecks) ? row.Number(SeriesTables.FailedChecks) : 0;
            rows.Add((row["procedure"], row.Number("assessments"), failed));
        });

        var procedures = rows.Where(row => row.Failed > 0).Select(row => row.Procedure).ToList();
        var doubted = rows.FindAll(row => procedures.Contains(row.Procedure));
        if (doubted.Count > 0)
        {
            Terminal.Warn(
                $"{doubted.Sum(row => row.Failed)} of the {doubted.Sum(row => row.Tried)} assessments of "
                + $"{Spelling.List(procedures)} failed their model's checks, and were used all the same. "
                + $"See {SeriesTables.Diagnostics}.");
        }
    }

    private static void WarnOfFailures(string folder)
    {
        var (tried, failed, updates, example) = (0.0, 0.0, 0.0, "");
        SavedTable.Read(Path.Combine(folder, SeriesTables.Diagnostics), row =>
        {
            (tried, failed, updates) = (tried + row.Number("assessments"), failed + row.Number("failed_assessments"), updates + row.Number("failed_updates"));
            example = example == "" && row["first_failure"] != "" ? $"{row["procedure"]}: {row["first_failure"]}" : example;
        });
        if (failed + updates > 0)
        {
            var log = File.Exists(Path.Combine(folder, ResultsFolder.ProgramErrors)) ? $" and {ResultsFolder.ProgramErrors}" : "";
            Terminal.Warn($"{failed} of {tried} assessments ({Terminal.Number(100 * failed / tried, 2)}%){(updates > 0 ? $" and {updates} interim updates" : "")} failed, and took the fallback ({example}). See {SeriesTables.Diagnostics}{log}.");
        }
    }
}
