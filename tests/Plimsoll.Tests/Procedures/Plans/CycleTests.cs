using Plimsoll.Procedures;
using static Plimsoll.Tests.Procedures.Plans.Planned;

namespace Plimsoll.Tests.Procedures.Plans;

public sealed class CycleTests
{
    [Fact]
    public void A_bluefin_cycle_gives_the_limits_worked_by_hand()
    {
        const string Keys = "starting_limit = 10000\nmax_increase = 0.2\nmax_decrease = 0.35\nmin_change_amount = 100";

        Assert.Equal([12_000, 7_800, 7_800, 7_000], Follow(Keys, [13_000, 7_000, 7_850, 7_000]).Limits());
    }

    [Theory]
    [InlineData("max_increase_amount = 30", 900, 130)]
    [InlineData("max_increase_amount = 30\nmax_increase = 0.1", 900, 110)]
    [InlineData("max_decrease_amount = 30\nmax_decrease = 0.9", 0, 70)]
    [InlineData("max_increase_amount = 0.3\nmin_change_amount = 0.3", 900, 100.3)]
    [InlineData("max_increase = 0.1\nmin_change_amount = 20", 900, 100)]
    [InlineData("max_decrease = 0.1\nmax_limit = 50", 100, 50)]
    [InlineData("min_change = 0.2\nmin_limit = 105", 110, 105)]
    [InlineData("scalar = 0.5\nmax_decrease = 0.1", 100, 90)]
    [InlineData("max_limit = 50", double.NaN, 50)]
    public void The_steps_come_in_their_stated_order(string keys, double proposal, double expected) =>
        Assert.Equal([expected], Follow($"starting_limit = 100\n{keys}", [proposal]).Limits());

    [Fact]
    public void Only_an_amount_holds_back_a_fishery_that_reopens() =>
        Assert.Equal([0, 40], Follow("max_increase = 0.1\nmax_increase_amount = 40", [0, 900]).Limits());

    [Fact]
    public void The_working_shows_every_step_in_order()
    {
        const string Keys = """
            starting_limit = 100
            scalar = 0.9
            max_increase = 0.5
            min_change = 0.1
            max_limit = 140
            use = -0.1
            """;
        var working = new Working();

        Follow(Keys, [200], working: working);

        string[] steps = ["scalar", "more than 50%", "large enough", "max_limit", "banks 14", "= 126"];
        Assert.Equal(steps.Length, working.Lines.Count);
        Assert.All(steps.Zip(working.Lines), step => Assert.Contains(step.First, step.Second.Text));
    }

    [Theory]
    [InlineData("min_limit = 10\nmax_limit = 5", "line 1", "above the max_limit")]
    [InlineData("max_increase_amount = 5\nmin_change_amount = 10", "line 2", "Lower it")]
    [InlineData("min_change = 100", "line 1", "min_change_amount")]
    [InlineData("rule = 'true-fmsy'\nmax_limit = 5", "line 2", "sets no catch limit")]
    [InlineData("rule = 'spr-effort'\ncarry_over = 0.1", "line 2", "sets no catch limit")]
    public void Settings_that_contradict_one_another_are_refused(string keys, string place, string remedy) =>
        Refused(() => Read(keys), "plan.toml", place, remedy);

    [Fact]
    public void Fixed_catches_are_taken_exactly_and_the_cycle_starts_after_them()
    {
        var study = Load($"""
            years = 7
            {QuietStock}
            [scenarios.base]
            future.fixed_catches = [0.05, 0.02]
            fishery.catch_over_limit_sd = 0.3
            [procedures.mp]
            rule = "formula"
            formula = "0"
            interval = 3
            max_decrease = 0.5
            catch_lag = 1
            """);

        var future = Simulate(study).Projections[0];

        Assert.Equal([0.05, 0.02, 0.01, 0.01, 0.01, 0.005, 0.005], future.Limit);
        Near(0.05, future.Catch[0], 1e-8);
        Near(0.02, future.Catch[1], 1e-8);
        Assert.Equal([2, 5], Enumerable.Range(0, 7).Where(year => future.Events[year].HasFlag(YearEvents.Assessed)));
    }

    [Fact]
    public void Fixed_catches_that_fill_the_projection_are_refused() => Refused(
        () => Load($"years = 2\n{QuietStock}[stocks.cod.future]\nfixed_catches = [1, 1]\n[procedures.mp]"),
        "study.toml, line",
        "raise years");
}
