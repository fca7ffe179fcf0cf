using Plimsoll.Numerics;
using static Plimsoll.Metrics.Preference;

namespace Plimsoll.Metrics;

/// <summary>
/// The metrics that a study adds where a stock states B_lim or B_trigger. They are taken over the study's [risk]
/// period.
/// </summary>
internal static class IcesMetrics
{
    public const string RiskName = "ices_risk";

    public static IEnumerable<Metric> OfBLim(Period period) => Over(
        period,
        new(
            RiskName,
            "ICES risk",
            $"The highest yearly chance that spawning biomass is below B_lim, in {period}.",
            Lower,
            (_, _) => double.NaN)
        {
            RiskPeriod = period,
        },
        new("p_below_b_lim", "P(SSB < B_lim)", $"The mean yearly chance that spawning biomass is below B_lim, "
        + $"in {period}.", Lower,
            (replicate, future) => ShareBelow(period.Of<double>(future.Ssb), replicate.Stated.BLim)),
        new("mean_catch", "Mean catch", $"Mean catch in {period}, in the stock's own units.", Higher,
            (_, future) => Statistics.Mean(period.Of<double>(future.Catch))));

    public static IEnumerable<Metric> OfBTrigger(Period period) => Over(
        period,
        new Metric("p_below_b_trigger", "P(SSB < B_trigger)", $"The mean yearly chance that spawning biomass is below the "
        + $"stock's stated B_trigger, in {period}.", Lower,
            (replicate, future) => ShareBelow(period.Of<double>(future.Ssb), replicate.Stated.BTrigger)));

    private static IEnumerable<Metric> Over(Period period, params Metric[] metrics) =>
        metrics.Select(metric => metric with { Definition = $"{period}" });

    private static double ShareBelow(ReadOnlySpan<double> ssb, double? level) =>
        level is { } stated ? 1 - StandardMetrics.ShareAbove(ssb, stated) : double.NaN;
}
