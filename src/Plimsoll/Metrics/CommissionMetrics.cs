using System.Numerics.Tensors;
using Plimsoll.Numerics;
using Plimsoll.Procedures;
using static Plimsoll.Metrics.Preference;

namespace Plimsoll.Metrics;

/// <summary>The metrics by which commissions and councils judge a plan.</summary>
internal static class CommissionMetrics
{
    /// <summary>
    /// A stock held exactly at a reference point counts as on its good side, even in the single precision of saved
    /// series.
    /// </summary>
    private const double Slack = 1e-6;

    private const string Years = Metric.ItsYears;

    /// <summary>Every study has it.</summary>
    public static Metric Green { get; } = new(
        "p_green",
        "P(Kobe green)",
        $"The share of the years with spawning biomass at or above SSB_MSY and F below F_MSY, over {Years}.",
        Higher,
        x => Enumerable.Range(0, x.Future.Years).Take(x.Steps)
            .Average(step => IsGreen(x.Future.Ssb[step] / x.Points.SsbMsy, x.Future.F[step] / x.Points.Fmsy) ? 1 : 0))
    {
        IsFromSeries = true,
    };

    public static Metric EverBelowLimit { get; } = new(
        "p_ever_below_limit",
        "P(ever below the limit)",
        $"The chance that spawning biomass is below its limit at any time in {Years}.",
        Lower,
        x => x.Replicate.Stated.LimitAt(x.Points.SsbMsy) is { } limit ? Chance(LowestSsb(x) < limit) : double.NaN);

    public static Metric BelowMsst { get; } = new(
        "p_below_msst",
        "P(SSB < MSST)",
        $"The mean yearly chance that spawning biomass is below the minimum stock size threshold, in {Years}.",
        Lower,
        x => x.Replicate.Stated.MsstOverSsbMsy is { } fraction
            ? 1 - StandardMetrics.ShareAbove(x.Of(x.Future.Ssb), fraction * x.Points.SsbMsy * (1 - Slack))
            : double.NaN);

    public static Metric MeanCatch { get; } = new(
        "mean_catch",
        "Mean catch",
        $"Mean catch in {Years}, in the stock's own units.",
        Higher,
        x => Statistics.Mean(x.Of(x.Future.Catch)));

    public static Metric CycleChange { get; } = new(
        "cycle_change",
        "Change between cycles",
        $"The mean change in the limit from one assessment to the next in {Years}, as a fraction of the earlier.",
        Lower,
        ChangeBetweenCycles);

    /// <summary>A study measures those of them that it names.</summary>
    public static IReadOnlyList<Metric> OnDemand { get; } =
    [
        EverBelowLimit,
        BelowMsst,
        new(
            "p_rebuilt",
            "P(rebuilt)",
            $"The chance that spawning biomass is at or above SSB_MSY by the end of {Years}, in that very year.",
            Higher,
            x => Chance(IsRebuilt(x.Of(x.Future.Ssb)[^1] / x.Points.SsbMsy))),
        new(
            "p_ever_rebuilt",
            "P(ever rebuilt)",
            $"The chance that spawning biomass reaches SSB_MSY at any time in {Years}.",
            Higher,
            x => Chance(IsRebuilt(TensorPrimitives.Max(x.Of(x.Future.Ssb)) / x.Points.SsbMsy))),
        new(
            "lowest_ssb_ssbmsy",
            "Lowest SSB/SSB_MSY",
            $"The lowest spawning biomass in {Years}, over SSB_MSY.",
            Higher,
            x => LowestSsb(x) / x.Points.SsbMsy),
        CycleChange,
        new(
            "catch_change",
            "Yearly change in catch",
            $"The mean change in catch from one year to the next in {Years}, as a fraction of the earlier year's.",
            Lower,
            x => MeanChange(x.ForChanges(x.Future.Catch))),
        MeanCatch,
        new(
            "mean_ssb",
            "Mean SSB",
            $"Mean spawning biomass in {Years}, in the stock's own units.",
            Higher,
            x => Statistics.Mean(x.Of(x.Future.Ssb))),
    ];

    public static bool IsRebuilt(double ssbOverSsbMsy) => ssbOverSsbMsy >= 1 - Slack;

    public static bool IsGreen(double ssbOverSsbMsy, double fOverFmsy) =>
        IsRebuilt(ssbOverSsbMsy) && fOverFmsy < 1 + Slack;

    private static double Chance(bool happened) => happened ? 1 : 0;

    private static double LowestSsb(Outcome x) => TensorPrimitives.Min(x.Of(x.Future.Ssb));

    // The first decision is compared with nothing, since no procedure chose the limit before it.
    private static double ChangeBetweenCycles(Outcome x)
    {
        var future = x.Future;
        var decided = Enumerable.Range(0, x.Steps.End.Value)
            .Where(step =>
                (future.Events[step] & (YearEvents.Assessed | YearEvents.AssessmentFailed)) == YearEvents.Assessed)
            .ToList();
        var before = decided.Count(step => step < x.Steps.Start.Value);
        return MeanChange([.. decided.Skip(Math.Max(0, before - 1)).Select(step => future.Limit[step])]);
    }

    // No fraction of 0 describes a reopening, so that counts as 100%, as a closure does.
    private static double MeanChange(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        for (var step = 1; step < values.Length; step++)
        {
            var change = Math.Abs(values[step] - values[step - 1]);
            sum += values[step - 1] <= 1e-12 * change ? Chance(change > 0) : change / values[step - 1];
        }

        return values.Length > 1 ? sum / (values.Length - 1) : double.NaN;
    }
}
