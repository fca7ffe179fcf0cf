using System.Numerics.Tensors;
using Plimsoll.Procedures;
using static Plimsoll.Metrics.Preference;
using static Plimsoll.Numerics.Statistics;

namespace Plimsoll.Metrics;

/// <summary>What each assessment and each change of the limit costs, in any units.</summary>
internal readonly record struct Costs(double Assessment, double LimitChange);

/// <summary>
/// The metrics that every study saves. "The last ten years" of a shorter projection are all of them. Saved batches
/// hold these by position, so a further one belongs in <see cref="CommissionMetrics"/>.
/// </summary>
internal static class StandardMetrics
{
    /// <summary>A stock held exactly at a reference point counts as on its good side, whatever the rounding.</summary>
    private const double Slack = 1e-9;

    private const string Years = Metric.ItsYears, LastTen = "the last ten years";

    /// <param name="costs">The study's prices.</param>
    /// <param name="endYear">The projected year at which the end of the projection is judged, where that isn't its last.</param>
    public static IReadOnlyList<Metric> With(Costs costs, int? endYear = null) =>
    [
        new(
            "rrb",
            "Range of SSB (% of SSB_MSY)",
            $"The highest spawning biomass in {Years} less the lowest, as a percentage of SSB_MSY.",
            Lower,
            x => 100 * (TensorPrimitives.Max(x.Of(x.Future.Ssb)) - TensorPrimitives.Min(x.Of(x.Future.Ssb)))
                / x.Points.SsbMsy),
        new(
            "gmry",
            "Geometric mean relative yield",
            $"The geometric mean of catch in {Years}, over the best constant-F yield. It punishes very poor years.",
            Higher,
            x => Math.Exp(x.Future.Catch[x.Steps].Average(Math.Log)) / x.Replicate.ReferenceYield),
        new(
            "final_ssb_ssbmsy",
            "Final SSB/SSB_MSY",
            $"Spawning biomass in the last year of {Years}, over SSB_MSY.",
            Higher,
            x => x.Of(x.Future.Ssb)[^1] / x.Points.SsbMsy),
        new("assessments", "Assessments", $"The number of times that the main rule was tried in {Years}.", Lower,
            x => x.Count(YearEvents.Assessed)),
        new(
            "failed_assessments",
            "Failed assessments",
            $"The number of assessments in {Years} that gave no advice, so that the fallback was used.",
            Lower,
            x => x.Count(YearEvents.AssessmentFailed)),
        new(
            "aavy",
            "Yearly change in catch (AAVY)",
            $"The mean change in catch from one year to the next in {Years}, as a fraction of the later year's.",
            Lower,
            x => Aavy(x.ForChanges(x.Future.Catch))),
        new("long_term_yield", "Long-term yield (of MSY)", $"Mean catch in {Years}, over MSY.", Higher,
            x => Mean(x.Late(x.Future.Catch, 10)) / x.Points.Msy) { UsualYears = LastTen },
        new(
            "p_above_ssbmsy",
            "P(SSB > SSB_MSY)",
            $"The mean yearly chance that spawning biomass is above SSB_MSY, in {Years}.",
            Higher,
            x => ShareAbove(x.Late(x.Future.Ssb, 10), x.Points.SsbMsy * (1 - Slack))) { UsualYears = LastTen },
        new(
            "p_below_fmsy",
            "P(F < F_MSY)",
            $"The mean yearly chance that fishing mortality is below F_MSY, in {Years}.",
            Higher,
            x => 1 - ShareAbove(x.Late(x.Future.F, 10), x.Points.Fmsy * (1 + Slack))) { UsualYears = LastTen },
        new(
            "p_stable_yield",
            "P(AAVY < 20%)",
            $"The chance that catch changes by under 20% a year, on average, in {Years}.",
            Higher,
            x => Aavy(x.ForChanges(x.Future.Catch, 10)) < 0.2 ? 1 : 0) { UsualYears = LastTen },
        new(
            "p_overfishing",
            "P(overfishing)",
            $"The share of the years in which fishing mortality is above F_MSY, over {Years}.",
            Lower,
            x => ShareAbove(x.Of(x.Future.F), x.Points.Fmsy * (1 + Slack))),
        new("mean_b_bmsy", "Mean B/B_MSY", $"Total biomass over B_MSY, averaged over {Years}.", Higher,
            x => Mean(x.Of(x.Future.Biomass)) / x.Points.Bmsy),
        new(
            "late_relative_yield",
            "Late relative yield",
            $"Mean catch in {Years}, over the most that a constant F gives in the last five.",
            Higher,
            x => Mean(x.Late(x.Future.Catch, 5)) / x.Replicate.LateReferenceYield)
        { UsualYears = "the last five years" },
        .. OfTheEnd(endYear),
        new(
            "limit_changes",
            "Changes of limit",
            $"The number of years in which a new limit was set, in {Years}.",
            Lower,
            x => x.Count(YearEvents.LimitChanged)),
        new(
            "cost",
            "Cost a year",
            $"The yearly cost of assessments and changes of limit in {Years}, at the study's prices.",
            Lower,
            x => ((costs.Assessment * x.Count(YearEvents.Assessed))
                + (costs.LimitChange * x.Count(YearEvents.LimitChanged))) / x.Of(x.Future.Events).Length)
        { Definition = FormattableString.Invariant($"{costs.Assessment} an assessment and {costs.LimitChange} a change") },
        new(
            "shortfall_years",
            "Years of shortfall",
            $"The number of years in which the maximum F kept the catch below its limit, in {Years}.",
            Lower,
            x => x.Count(YearEvents.Shortfall)),
    ];

    /// <summary>
    /// Klibansky et al. 2022, Equation 3. Where the later year's catch is 0, the change counts as 100% in the year of a
    /// closure, and as none while the fishery stays closed.
    /// </summary>
    public static double Aavy(ReadOnlySpan<double> catches)
    {
        var sum = 0.0;
        for (var year = 1; year < catches.Length; year++)
        {
            var change = Math.Abs(catches[year] - catches[year - 1]);
            sum += catches[year] > 1e-12 * change ? change / catches[year] : change > 0 ? 1 : 0;
        }

        return sum / Math.Max(1, catches.Length - 1);
    }

    private static ReadOnlySpan<double> Last(ReadOnlySpan<double> values, int years) => values[Math.Max(0, values.Length - years)..];

    private static IEnumerable<Metric> OfTheEnd(int? endYear)
    {
        var years = endYear is { } end ? $"years {Math.Max(1, end - 2)} to {end}" : "the last three years";
        double EndBiomass(Outcome x) => Mean(x.Chosen is null
            ? Last(x.Future.Biomass.AsSpan(0, endYear ?? x.Future.Years), 3)
            : x.Of(x.Future.Biomass));
        double EndStatus(Outcome x) => EndBiomass(x) / x.Points.Bmsy;
        Metric[] metrics =
        [
            new(
                "p_increase",
                "P(biomass rises)",
                $"The chance that total biomass is higher in {Years} than in history's last three.",
                Higher,
                x => EndBiomass(x) > Mean(Last(x.Replicate.History.Biomass, 3)) ? 1 : 0),
            new("end_b_bmsy", "Final B/B_MSY", $"Total biomass in {Years}, over B_MSY.", Higher, EndStatus),
            new(
                "p_end_below_50",
                "P(end below 50% of B_MSY)",
                $"The chance that total biomass in {Years} is under half of B_MSY.",
                Lower,
                x => EndStatus(x) < 0.5 ? 1 : 0),
            new(
                "p_end_below_10",
                "P(end below 10% of B_MSY)",
                $"The chance that total biomass in {Years} is under a tenth of B_MSY.",
                Lower,
                x => EndStatus(x) < 0.1 ? 1 : 0),
        ];
        return metrics.Select(metric =>
            metric with { UsualYears = years, Definition = endYear is null ? null : years });
    }

    public static double ShareAbove(ReadOnlySpan<double> values, double level)
    {
        var above = 0.0;
        foreach (var value in values)
        {
            above += value > level ? 1 : 0;
        }

        return above / values.Length;
    }
}
