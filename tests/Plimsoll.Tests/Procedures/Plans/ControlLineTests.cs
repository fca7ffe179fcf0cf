using Plimsoll.Metrics;
using static Plimsoll.Tests.Procedures.Plans.Planned;

namespace Plimsoll.Tests.Procedures.Plans;

public sealed class ControlLineTests
{
    private const string Limit = "'b_lim / b_trigger'";

    private static readonly Dictionary<string, string> IcesOptions = new()
    {
        ["A"] = "[[0, 0], [1, 1]]",
        ["B"] = $"[[{Limit}, 0.25], [{Limit}, {Limit}], [1, 1]]",
        ["C"] = "[[0.25, 0.25], [1, 1]]",
    };

    // B_lim is 0.6 of the trigger.
    [Theory]
    [InlineData("A", 0.1, 0.1)]
    [InlineData("A", 0.5, 0.5)]
    [InlineData("A", 1.5, 1)]
    [InlineData("B", 0.1, 0.25)]
    [InlineData("B", 0.5, 0.25)]
    [InlineData("B", 0.7, 0.7)]
    [InlineData("B", 1.5, 1)]
    [InlineData("C", 0.1, 0.25)]
    [InlineData("C", 0.5, 0.5)]
    public void It_gives_the_options_of_ices(string option, double status, double multiplier)
    {
        var trigger = Run("rule = 'shortcut'").Projections[0].Ssb[0] / status;
        var keys = $"""
            rule = "ices-msy-shortcut"
            f_target = 0.2
            b_trigger = {trigger}
            protects_b_lim = false
            control_points = {IcesOptions[option]}
            assessment_lag = 0
            """;

        Near(0.2 * multiplier, Run(keys, $"b_lim = {0.6 * trigger}").Projections[0].F[0], 1e-6);
    }

    [Fact]
    public void It_gives_the_hockey_stick()
    {
        var stick = Run("rule = 'shortcut'\ncontrol_rule = '40-10'").Projections[0];
        var line = Run("rule = 'shortcut'\ncontrol_points = [[0.1, 0], [0.4, 1]]").Projections[0];

        Assert.All(stick.F.Zip(line.F), year => Near(year.First, year.Second, 1e-9));
        Assert.True(stick.F[0] < 0.9 * stick.F[^1]);
    }

    [Fact]
    public void Its_statuses_may_be_of_ssb_msy_and_may_use_constants()
    {
        var result = Run("""
            rule = "shortcut"
            biomass_relative_to = "ssb-msy"
            control_points = [[0.4, "low"], [1.4, 1.1]]
            constants.low = 0.1
            """);

        var points = result.ReferencePoints;
        var future = result.Projections[0];
        Near(0.1 + (future.Ssb[0] / points.SsbMsy) - 0.4, future.F[0] / points.Fmsy, 1e-6);
    }

    [Theory]
    [InlineData("control_points = [[0.4, 1], [0.1, 0]]", "lowest first")]
    [InlineData("control_points = [[0, 0], [150000, 1]]", "which is a ratio")]
    [InlineData("control_points = [0.1, 0.4]", "pairs")]
    [InlineData("control_points = [[0, 0], [1, 1]]\ncontrol_rule = '40-10'", "Keep one")]
    public void A_line_that_makes_no_sense_is_refused(string keys, string phrase) =>
        Refused(() => Read(keys), "plan.toml, line 1", phrase);

    private static ReplicateResult Run(string keys, string points = "") => Simulate(Load($"""
        years = 10
        {QuietStock}
        [stocks.cod.shortcut]
        biomass_cv = 0
        fmsy_cv = 0
        [stocks.cod.reference_points]
        {points}
        [procedures.mp]
        {keys}
        """));
}
