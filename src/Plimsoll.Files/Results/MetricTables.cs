using Plimsoll.Files.Output;
using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Settings;

namespace Plimsoll.Files.Results;

/// <summary>The tables made from each replicate's metrics and parameters.</summary>
internal sealed class MetricTables(string folder, RunPlan plan) : IDisposable
{
    public const string Metrics = "metrics.csv", Summary = "summary.csv", Differences = "differences.csv", Ranking = "ranking.csv";
    public const string Settling = "settling.csv", Sensitivity = "sensitivity.csv", Replicates = "replicates.csv";

    private static readonly string[] Names = ["stock", "scenario", "procedure"];

    private readonly string[] _poolNames = [.. plan.Metrics.Select(metric => NameOf(metric.Pooling))];
    private readonly Csv _metrics = Csv.Create(Path.Combine(folder, Metrics), 10, [.. Names, "replicate", .. plan.Metrics.Select(metric => metric.Name)]);
    private readonly Csv _summary = Csv.Create(
        Path.Combine(folder, Summary), 10, [.. Names, "metric", "mean", "se", "q25", "median", "q75", "pool"]);
    private readonly Csv _ranking = Csv.Create(Path.Combine(folder, Ranking), 6, [.. Names, "metric", "gap_to_best", "se", "among_best"]);
    private readonly Csv _settling = Csv.Create(Path.Combine(folder, Settling), 6, [.. Names, "metric", "replicates", "median", "settled"]);
    private readonly Csv _replicates = Csv.Create(Path.Combine(folder, Replicates), 10, "stock", "scenario", "replicate", "quantity", "value");

    private readonly Csv _differences = Csv.Create(
        Path.Combine(folder, Differences), 8, [.. Names, "baseline", "metric", "mean", "se", "lower", "upper", "p_higher", "clear", "replicates_needed"]);

    private readonly Csv _sensitivity = Csv.Create(
        Path.Combine(folder, Sensitivity), 4, [.. Names, "metric", "parameter", "sd", "chance_sd", .. Enumerable.Range(1, 10).Select(decile => $"decile_{decile}")]);

    /// <summary>Adds the rows that sum up a case or a pool.</summary>
    /// <param name="results">Which.</param>
    /// <param name="values">Its metrics, as [procedure][metric].</param>
    public void AddSummaries(CaseResults results, List<Pooled[]> values)
    {
        var planned = results.Planned;
        var baseline = values[planned.Procedures.Select(procedure => procedure.Id).ToList().IndexOf(plan.Baseline)];
        var best = plan.Metrics
            .Select((metric, m) => values.MaxBy(procedure => (metric.HigherIsBetter ? 1 : -1) * procedure[m].Value)![m])
            .ToList();
        foreach (var (procedure, metrics) in planned.Procedures.Zip(values))
        {
            string[] names = [planned.Stock, planned.Scenario, procedure.Id];
            foreach (var (m, metric) in plan.Metrics.Index())
            {
                var pooled = metrics[m];
                _summary.Text(names).Text(metric.Name)
                    .Numbers(pooled.Value, pooled.StandardError)
                    .Numbers(results.Set.Quantiles(pooled.ByReplicate, 0.25, 0.5, 0.75))
                    .Text(_poolNames[m])
                    .End();
                AddRanking(names, metric, Comparison.Of(pooled, best[m], results.Set, metric.Resolution));
                if (procedure.Id != plan.Baseline)
                {
                    AddDifference(names, metric, Comparison.Of(pooled, baseline[m], results.Set, metric.Resolution));
                }
            }
        }
    }

    /// <summary>Adds the rows that are made from one case's own replicates.</summary>
    /// <param name="results">The case.</param>
    /// <param name="values">Its metrics, as [procedure][metric][replicate].</param>
    public void AddReplicates(CaseResults results, List<double[][]> values)
    {
        var planned = results.Planned;
        foreach (var replicate in Enumerable.Range(0, results.Count))
        {
            foreach (var (position, name) in ReplicateRecord.HeadNames.Concat(planned.Parameters).Index())
            {
                _replicates.Text(planned.Stock, planned.Scenario).Numbers(replicate + 1).Text(name).Numbers(results.Head(replicate)[position]).End();
            }
        }

        var deciles = planned.Parameters.Index().Where(_ => results.Count >= Plimsoll.Metrics.Sensitivity.Deciles).Select(parameter =>
            (parameter.Item, new Sensitivity([.. Enumerable.Range(0, results.Count).Select(i => results.Head(i)[ReplicateRecord.HeadNames.Count + parameter.Index])]))).ToList();
        foreach (var (procedure, metrics) in planned.Procedures.Zip(values))
        {
            string[] names = [planned.Stock, planned.Scenario, procedure.Id];
            for (var replicate = 0; replicate < results.Count; replicate++)
            {
                _metrics.Text(names).Numbers(replicate + 1).Numbers(Array.ConvertAll(metrics, metric => metric[replicate])).End();
            }

            foreach (var (m, metric) in plan.Metrics.Index())
            {
                var finite = Statistics.Finite(metrics[m]);
                AddSettling(names, metric, metrics[m]);
                AddSensitivity(names, metric.Name, metrics[m], finite.Any(value => value != finite[0]) ? deciles : []);
            }
        }
    }

    public void Dispose()
    {
        using Csv a = _metrics, b = _summary, c = _ranking, d = _settling, e = _replicates, f = _differences, g = _sensitivity;
    }

    private static string NameOf(Pool pool) => pool.Kind is PoolKind.Mean or PoolKind.WorstYear
        ? Spelling.Of(pool.Kind)
        : FormattableString.Invariant($"{Spelling.Of(pool.Kind)} {pool.Quantile}");

    private void AddDifference(string[] names, PlannedMetric metric, Comparison difference) => _differences
        .Text(names).Text(plan.Baseline, metric.Name)
        .Numbers(difference.Mean, difference.StandardError)
        .Numbers(difference.Mean - difference.Margin, difference.Mean + difference.Margin, difference.ShareHigher)
        .Flag(difference.IsClear).Numbers(difference.ReplicatesNeeded).End();

    private void AddRanking(string[] names, PlannedMetric metric, Comparison gap)
    {
        var row = _ranking.Text(names).Text(metric.Name);
        if (metric.HasDirection == false)
        {
            row.Numbers(double.NaN, double.NaN, double.NaN).End();
            return;
        }

        row.Numbers(gap.Mean, gap.StandardError).Flag(gap.Pairs > 0 && !gap.IsClear).End();
    }

    // The paper's three metrics, and the study's own headline ones.
    private void AddSettling(string[] names, PlannedMetric planned, double[] values)
    {
        var metric = planned.Name;
        if (metric is "rrb" or "gmry" or "final_ssb_ssbmsy" || (plan.Headline.Contains(metric) && !planned.IsChance))
        {
            var (path, settled) = Plimsoll.Metrics.Settling.Of(values);
            path.ForEach(point => _settling.Text(names).Text(metric).Numbers(point.Replicates, point.Median).Flag(settled).End());
        }
    }

    private void AddSensitivity(string[] names, string metric, double[] values, List<(string Name, Sensitivity Deciles)> parameters)
    {
        var noise = Plimsoll.Metrics.Sensitivity.Noise(values);
        foreach (var (parameter, deciles) in parameters)
        {
            var means = deciles.Means(values);
            _sensitivity.Text(names).Text(metric, parameter).Numbers(Statistics.Sd(Statistics.Finite(means)), noise).Numbers(means).End();
        }
    }
}
