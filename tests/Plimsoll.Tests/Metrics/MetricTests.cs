using Plimsoll.Metrics;
using Plimsoll.Procedures;

namespace Plimsoll.Tests.Metrics;

public class MetricTests
{
    [Theory]
    [InlineData("rrb", 110)]
    [InlineData("gmry", 0.5)]
    [InlineData("final_ssb_ssbmsy", 1.6)]
    [InlineData("assessments", 3)]
    [InlineData("failed_assessments", 1)]
    [InlineData("aavy", ((6 * 0.75) + (5 * 3)) / 11)]
    [InlineData("long_term_yield", 1.25)]
    [InlineData("p_above_ssbmsy", 0.7)]
    [InlineData("p_below_fmsy", 0.2)]
    [InlineData("p_stable_yield", 0)]
    [InlineData("p_overfishing", 8.0 / 12)]
    [InlineData("mean_b_bmsy", 0.21)]
    [InlineData("late_relative_yield", 1)]
    [InlineData("p_increase", 1)]
    [InlineData("end_b_bmsy", 0.3)]
    [InlineData("p_end_below_50", 1)]
    [InlineData("p_end_below_10", 0)]
    [InlineData("cost", ((3 * 10) + (1 * 2)) / 12.0)]
    [InlineData("own", 0.65)]
    [InlineData("end_b_bmsy", 0.16, "end_year = 5\n")]
    [InlineData("p_end_below_10", 0, "end_year = 2\n")]
    [InlineData("mean_b_bmsy", 0.21, "end_year = 5\n")]
    public void Each_metric_is_the_one_worked_by_hand(string name, double expected, string top = "")
    {
        var (history, future) = (new Trajectory(firstYear: 0, years: 3), new Trajectory(firstYear: 3, years: 12));
        for (var year = 0; year < 12; year++)
        {
            (future.Ssb[year], future.Biomass[year], future.F[year], future.Catch[year]) = (50 + (10 * year), 50 + (10 * year), 0.1 * year, year % 2 == 0 ? 10 : 40);
        }

        (future.Events[0], future.Events[5], future.Events[6]) = (YearEvents.Assessed | YearEvents.LimitChanged, YearEvents.Assessed | YearEvents.AssessmentFailed, YearEvents.Assessed);
        var replicate = new ReplicateResult
        {
            Replicate = 1,
            ReferencePoints = new(0.35, 20, 100, 500, 300, 1200),
            ReferenceYield = 40,
            LateReferenceYield = 28,
            Parameters = [],
            Redraws = 0,
            History = history,
            Projections = [future],
        };
        var study = Load(top + Small + "[costs]\nassessment = 10\nlimit_change = 2\n[metrics.own]\nformula = 'mean(ssb[2:3]) / ssb_msy'");
        Assert.Equal(expected, study.Judging.Metrics.Single(metric => metric.Name == name).Measure(replicate, future), 1e-12);
    }

    [Fact]
    public void An_end_year_beyond_the_projection_is_refused() => Refused(() => Load("end_year = 13\n" + Small), "end_year is 13", "only 12 years");

    [Fact]
    public void AAVY_is_defined_for_a_closed_fishery() => Assert.Equal((1 + 0 + 1) / 3.0, StandardMetrics.Aavy([5, 0, 0, 7]));

    [Fact]
    public void A_paired_difference_is_that_of_Students_t()
    {
        // R: t.test(c(1, 3, -1, 2, 0, 4, 1, 2, -2, 0)) gives 1 with an interval from -0.3060573.
        var difference = Compared([11, 13, 9, 12, 10, 14, 11, 12, 8, 10], [.. Enumerable.Repeat(10.0, 10)]);
        Near(1.3060573, difference.Margin, 1e-5);
        Assert.Equal((1, false, 27, 0.7), (difference.Mean, difference.IsClear, difference.ReplicatesNeeded, difference.ShareHigher));
        Assert.False(Compared([1, 1], [0, 0]).IsClear);
    }

    [Theory]
    [InlineData(0.9, 2.83e-11, false)]
    [InlineData(0, 2.83e-11, false)]
    [InlineData(0, 4e-4, false)]
    [InlineData(5000, 2, false)]
    [InlineData(5000, 3, true)]
    [InlineData(0.9, 0.001, true)]
    public void A_difference_too_small_to_show_is_not_clear_however_steady(double level, double gap, bool isClear)
    {
        double[] Steady(double value) => [.. Enumerable.Repeat(value, 50)];
        var difference = Compared(Steady(level + gap), Steady(level), resolution: 5e-4);
        Assert.Equal(isClear, difference.IsClear);
        Assert.Equal(double.NaN, difference.ReplicatesNeeded);
    }

    [Fact]
    public void Deciles_follow_the_parameter_and_not_the_order_of_the_replicates()
    {
        double[] parameter = [.. Enumerable.Range(0, 20).Select(i => 7.0 * i % 20)];
        Assert.Equal(Enumerable.Range(0, 10).Select(decile => (4.0 * decile) + 1), new Sensitivity(parameter).Means([.. parameter.Select(value => 2 * value)]));
    }

    [Fact]
    public void A_median_that_still_moves_has_not_settled()
    {
        Assert.False(Settling.Of([.. Enumerable.Range(0, 100).Select(i => (double)i)]).Settled);
        Assert.True(Settling.Of([.. Enumerable.Range(0, 100).Select(i => 10.0 + (i % 5))]).Settled);
    }

    private static Comparison Compared(double[] first, double[] second, double resolution = 0)
    {
        var set = ReplicateSet.OfOneCase(first.Length);
        Pooled Mean(double[] values) => Pool.Mean.Of(new(values), set, higherIsBetter: true);
        return Comparison.Of(Mean(first), Mean(second), set, resolution);
    }
}
