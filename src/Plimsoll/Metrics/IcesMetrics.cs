
using static Plimsoll.Metrics.Preference;

namespace Plimsoll.Metrics;

/// <summary>
/// The metrics that a study adds where a stock states B_lim or B_trigger. They are taken over the study's [risk]
/// period.
/// </summary>
internal static class IcesMetrics
{
    public const string RiskName = "ices_risk";

    private const string Years = Metric.ItsYears;

    public static IEnumerable<Metric> OfBLim(Period period) => Over(
        period,
        new(
            RiskName,
            "ICES risk",
            $"The highest yearly chance that spawning biomass is below B_lim, in {Years}.",
            Lower,
            x => ShareBelow(x, x.Replicate.Stated.BLim))
        {
            Pool = Pool.WorstYear,
        },
        new(
            "p_below_b_lim",
            "P(SSB < B_lim)",
            $"The mean yearly chance that spawning biomass is below B_lim, in {Years}.",
            Lower,
            x => ShareBelow(x, x.Replicate.Stated.BLim)),
        CommissionMetrics.MeanCatch);

    public static IEnumerable<Metric> OfBTrigger(Period period) => Over(
        period,
        new Metric(
            "p_below_b_trigger",
            "P(SSB < B_trigger)",
            $"The mean yearly chance that spawning biomass is below the stock's stated B_trigger, in {Years}.",
            Lower,
            x => ShareBelow(x, x.Replicate.Stated.BTrigger)));

    private static IEnumerable<Metric> Over(Period period, params Metric[] metrics) =>
        metrics.Select(metric => metric with { Years = period, Definition = $"{period}" });

    private static double ShareBelow(Outcome x, double? level) =>
        level is { } stated ? 1 - StandardMetrics.ShareAbove(x.Of(x.Future.Ssb), stated) : double.NaN;
}
