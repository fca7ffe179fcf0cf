using Plimsoll.Procedures;
using static Plimsoll.Metrics.Preference;
using static Plimsoll.Numerics.Statistics;

namespace Plimsoll.Metrics;

/// <summary>What each assessment and each change of the limit costs, in any units.</summary>
internal readonly record struct Costs(double Assessment, double LimitChange);

/// <summary>The metrics that every study writes. "The last ten years" of a shorter projection are all of them.</summary>
internal static class StandardMetrics
{
    /// <summary>A stock held exactly at a reference point counts as on its good side, whatever the rounding.</summary>
    private const double Slack = 1e-9;

    /// <param name="costs">The study's prices.</param>
    /// <param name="endYear">The projected year at which the end of the projection is judged, where that isn't its last.</param>
    public static IReadOnlyList<Metric> With(Costs costs, int? endYear = null) =>
    [
        new("rrb", "Range of SSB (% of SSB_MSY)", "The highest projected spawning biomass less the lowest, as a percentage of SSB_MSY.", Lower,
            (r, t) => 100 * (t.Ssb.Max() - t.Ssb.Min()) / r.ReferencePoints.SsbMsy),
        new("gmry", "Geometric mean relative yield", "The geometric mean of catch over the best constant-F yield, which punishes very poor years.", Higher,
            (r, t) => Math.Exp(t.Catch.Average(Math.Log)) / r.ReferenceYield),
        new("final_ssb_ssbmsy", "Final SSB/SSB_MSY", "Spawning biomass in the last year, over SSB_MSY.", Higher,
            (r, t) => t.Ssb[^1] / r.ReferencePoints.SsbMsy),
        new("assessments", "Assessments", "The number of times that the main rule was tried.", Lower,
            (_, t) => t.Count(YearEvents.Assessed)),
        new("failed_assessments", "Failed assessments", "The number of those that gave no advice, so that the fallback was used.", Lower,
            (_, t) => t.Count(YearEvents.AssessmentFailed)),
        new("aavy", "Yearly change in catch (AAVY)", "The mean change in catch from one year to the next, as a fraction of the later year's.", Lower,
            (_, t) => Aavy(t.Catch)),
        new("long_term_yield", "Long-term yield (of MSY)", "Mean catch in the last ten years, over MSY.", Higher,
            (r, t) => Mean(Last(t.Catch, 10)) / r.ReferencePoints.Msy),
        new("p_above_ssbmsy", "P(SSB > SSB_MSY)", "The chance that spawning biomass is above SSB_MSY in one of the last ten years.", Higher,
            (r, t) => ShareAbove(Last(t.Ssb, 10), r.ReferencePoints.SsbMsy * (1 - Slack))),
        new("p_below_fmsy", "P(F < F_MSY)", "The chance that fishing mortality is below F_MSY in one of the last ten years.", Higher,
            (r, t) => 1 - ShareAbove(Last(t.F, 10), r.ReferencePoints.Fmsy * (1 + Slack))),
        new("p_stable_yield", "P(AAVY < 20%)", "The chance that catch changes by under 20% a year, on average, in the last ten years.", Higher,
            (_, t) => Aavy(Last(t.Catch, 10)) < 0.2 ? 1 : 0),
        new("p_overfishing", "P(overfishing)", "The share of all projected years in which fishing mortality is above F_MSY.", Lower,
            (r, t) => ShareAbove(t.F, r.ReferencePoints.Fmsy * (1 + Slack))),
        new("mean_b_bmsy", "Mean B/B_MSY", "Total biomass over B_MSY, averaged over the projection.", Higher,
            (r, t) => Mean(t.Biomass) / r.ReferencePoints.Bmsy),
        new("late_relative_yield", "Late relative yield", "Mean catch in the last five years, over the most that a constant F gives in them.", Higher,
            (r, t) => Mean(Last(t.Catch, 5)) / r.LateReferenceYield),
        .. OfTheEnd(endYear),
        new("limit_changes", "Changes of limit", "The number of years in which a new limit was set.", Lower,
            (_, t) => t.Count(YearEvents.LimitChanged)),
        new("cost", "Cost a year", "The yearly cost of assessments and changes of limit, at the study's prices.", Lower,
            (_, t) => ((costs.Assessment * t.Count(YearEvents.Assessed)) + (costs.LimitChange * t.Count(YearEvents.LimitChanged))) / t.Years)
        { Definition = FormattableString.Invariant($"{costs.Assessment} an assessment and {costs.LimitChange} a change") },
        new("shortfall_years", "Years of shortfall", "The number of years in which the maximum F kept the catch below its limit.", Lower,
            (_, t) => t.Count(YearEvents.Shortfall)),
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
        double EndBiomass(Trajectory future) => Mean(Last(future.Biomass.AsSpan(0, endYear ?? future.Years), 3));
        double EndStatus(ReplicateResult replicate, Trajectory future) => EndBiomass(future) / replicate.ReferencePoints.Bmsy;
        Metric[] metrics =
        [
            new("p_increase", "P(biomass rises)", $"The chance that total biomass is higher in {years} than in history's last three.", Higher,
                (r, t) => EndBiomass(t) > Mean(Last(r.History.Biomass, 3)) ? 1 : 0),
            new("end_b_bmsy", "Final B/B_MSY", $"Total biomass in {years}, over B_MSY.", Higher, EndStatus),
            new("p_end_below_50", "P(end below 50% of B_MSY)", $"The chance that total biomass in {years} is under half of B_MSY.", Lower,
                (r, t) => EndStatus(r, t) < 0.5 ? 1 : 0),
            new("p_end_below_10", "P(end below 10% of B_MSY)", $"The chance that total biomass in {years} is under a tenth of B_MSY.", Lower,
                (r, t) => EndStatus(r, t) < 0.1 ? 1 : 0),
        ];
        return metrics.Select(metric => metric with { Definition = endYear is null ? null : years });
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
