using Plimsoll.Metrics;

namespace Plimsoll.Files.Results;

/// <summary>Pools each metric over the replicates of a case, or of a pool of cases.</summary>
internal static class PooledMetrics
{
    /// <summary>Loads a procedure, and returns its metrics in the plan's order.</summary>
    public static Pooled[] Load(RunPlan plan, CaseResults results, int procedure)
    {
        var saved = results.Load(procedure);
        return
        [
            .. plan.Metrics.Select((metric, position) => metric.Pooling.Of(
                new(metric.IsFromSeries ? SharesInGreen(results) : saved[position], ByYear(metric, results, procedure)),
                results.Set,
                metric.HigherIsBetter)),
        ];
    }

    private static double[][]? ByYear(PlannedMetric metric, CaseResults results, int procedure)
    {
        if (metric.RiskPeriod is { } period)
        {
            return RiskTable.IsBelow(results, period);
        }

        if (!metric.Pooling.GoesByYear())
        {
            return null;
        }

        var series = Stored.OfMetric(metric.Name);
        using var loaded = results.Read([series], procedure);
        return Each.Of(
            results.Count, replicate => Array.ConvertAll(loaded[series, replicate].ToArray(), value => (double)value));
    }

    // It is worked out here, so that results which were saved without it have it too.
    private static double[] SharesInGreen(CaseResults results) => Each.Of(results.Count, replicate =>
    {
        var ssb = results.Future[Stored.Ssb, replicate];
        var f = results.Future[Stored.F, replicate];
        var overSsbMsy = Quantity.SsbRatio.Scale(results, replicate);
        var overFmsy = Quantity.FRatio.Scale(results, replicate);
        var green = 0.0;
        for (var step = 0; step < ssb.Length; step++)
        {
            green += CommissionMetrics.IsGreen(ssb[step] * overSsbMsy, f[step] * overFmsy) ? 1 : 0;
        }

        return green / ssb.Length;
    });
}
