using MathNet.Numerics.Distributions;
using Plimsoll.Files.Output;
using Plimsoll.Metrics;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Results;

/// <summary>Whether one procedure meets one objective, on one stock in one scenario, or on a pool of them.</summary>
internal sealed record ObjectiveVerdict(string Stock, string Scenario, string Procedure, Objective Objective)
{
    /// <summary>The metric's mean; or NaN where it has none, which misses the objective.</summary>
    public required double Value { get; init; }

    public required double StandardError { get; init; }

    public required bool IsMet { get; init; }

    /// <summary>Whether more replicates could change the verdict.</summary>
    public required bool IsWithinError { get; init; }

    public required Role Role { get; init; }

    /// <summary>The kinds of finding that it rests on.</summary>
    public required IReadOnlyList<string> Findings { get; init; }
}

/// <summary>objectives.csv. Each verdict is decided here, and the terminal, the report and R only show it.</summary>
internal static class ObjectiveTable
{
    public const string Name = "objectives.csv";

    /// <summary>What no replicate showed may still have a chance of up to about this many in their number.</summary>
    private const double UnseenEvents = 3;

    /// <summary>A standard error below this share of its mean is only rounding.</summary>
    private const double Rounding = 1e-10;

    private static readonly string[] Columns =
        ["stock", "scenario", "procedure", "metric", "value", "se",
            "met", "at_least", "at_most", "within_error", "findings", "role"];

    public static bool IsIn(string folder) => File.Exists(Path.Combine(folder, Name));

    /// <summary>Judges a folder's summary. A study without objectives gets a table without rows.</summary>
    public static void Write(string folder, RunPlan plan)
    {
        var rows = Judge(folder, plan).Select(verdict => new object?[]
        {
            verdict.Stock, verdict.Scenario, verdict.Procedure, verdict.Objective.Metric,
            verdict.Value, verdict.StandardError, verdict.IsMet, verdict.Objective.AtLeast, verdict.Objective.AtMost,
            verdict.IsWithinError, string.Join(' ', verdict.Findings), Spelling.Of(verdict.Role),
        });
        File.WriteAllText(Path.Combine(folder, Name), Csv.Of(Columns, rows));
    }

    /// <summary>The saved verdicts. Results that were saved without them are judged now.</summary>
    public static List<ObjectiveVerdict> Read(string folder, RunPlan plan)
    {
        if (!IsIn(folder))
        {
            return Judge(folder, plan);
        }

        var objectives = plan.Objectives.ToDictionary(objective => objective.Metric);
        var cases = plan.CasesAndPools.ToDictionary(planned => (planned.Stock, planned.Scenario));
        List<ObjectiveVerdict> verdicts = [];
        SavedTable.Read(Path.Combine(folder, Name), row => verdicts.Add(
            new(row["stock"], row["scenario"], row["procedure"], objectives[row["metric"]])
            {
                Value = row.Number("value"),
                StandardError = row.Number("se"),
                IsMet = row.Flag("met"),
                IsWithinError = row.Flag("within_error"),
                Role = cases.GetValueOrDefault((row["stock"], row["scenario"]))?.Role ?? Role.Reference,
                Findings = row["findings"].Split(' ', StringSplitOptions.RemoveEmptyEntries),
            }));
        var expected = cases.Values.Sum(planned => planned.Procedures.Count) * objectives.Count;
        return verdicts.Count == expected ? verdicts : throw SavedTable.Damaged(Path.Combine(folder, Name));
    }

    /// <summary>Whether a bound lies within the 95% Monte Carlo interval of a mean.</summary>
    public static bool IsWithinError(
        Objective objective, double mean, double error, int replicates, bool isChance = false)
    {
        if (double.IsNaN(mean) || double.IsNaN(error))
        {
            return !double.IsNaN(mean);
        }

        isChance |= Metric.IsNamedAsChance(objective.Metric);
        var margin = error < Rounding * Math.Abs(mean) ? 0 : error * StudentT.InvCDF(0, 1, replicates - 1, 0.975);
        var reach = isChance && mean is 0 or 1 ? UnseenEvents / replicates : margin;
        return new[] { objective.AtLeast, objective.AtMost }
            .Any(bound => Math.Abs((mean - bound) ?? double.NaN) < reach);
    }

    // The means are taken as the summary has them, so that a verdict agrees with the figure beside it.
    private static List<ObjectiveVerdict> Judge(string folder, RunPlan plan)
    {
        var objectives = plan.Objectives.ToDictionary(objective => objective.Metric);
        var cases = plan.CasesAndPools.ToDictionary(planned => (planned.Stock, planned.Scenario));
        List<ObjectiveVerdict> verdicts = [];
        SavedTable.Read(Path.Combine(folder, MetricTables.Summary), row =>
        {
            if (!objectives.TryGetValue(row["metric"], out var objective))
            {
                return;
            }

            var summary = new MetricSummary(row);
            var planned = cases[(summary.Stock, summary.Scenario)];
            var findings = plan.Findings.Where(finding =>
                plan.CasesOf(planned).Any(each => finding.Doubts(each.Stock, each.Scenario, summary.Procedure)));
            var isChance = plan.Metrics.Any(metric => metric.Name == objective.Metric && metric.IsChance);
            verdicts.Add(new(summary.Stock, summary.Scenario, summary.Procedure, objective)
            {
                Value = summary.Mean,
                StandardError = summary.StandardError,
                IsMet = objective.Shortfall(summary.Mean) <= 0,
                IsWithinError = IsWithinError(
                    objective, summary.Mean, summary.StandardError, plan.ReplicatesOf(planned).Independent, isChance),
                Role = planned.Role,
                Findings = [.. findings.Select(finding => finding.Kind)],
            });
        });
        return verdicts;
    }
}
