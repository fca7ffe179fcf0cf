using Plimsoll.Metrics;
using Plimsoll.Procedures;
using static Plimsoll.Tests.Procedures.Plans.Planned;

namespace Plimsoll.Tests.Procedures.Plans;

public sealed class ClauseTests
{
    private const string Perfect = "[stocks.cod.shortcut]\nbiomass_cv = 0\nfmsy_cv = 0\n";

    [Fact]
    public void Suspending_cod_s_banking_for_a_year_still_settles_the_year_before()
    {
        const string Keys = "use = [-0.1, 0.1]\nclauses.low = { when = 'year == 2023', suspend = ['use'] }";

        Assert.Equal([90, 142, 78, 121], Follow(Keys, [100, 120, 90, 110]).Allowed());
    }

    [Fact]
    public void A_change_is_phased_in_by_cycle()
    {
        const string Keys = """
            starting_limit = 100
            interval = 2
            max_decrease = 0.35
            clauses.first = { when = "cycle == 1", max_decrease = 0.1 }
            """;

        Assert.Equal([90, 90, 58.5, 58.5], Follow(Keys, [0, 0, 0, 0]).Limits());
    }

    [Theory]
    [InlineData("when = 'last(catch) < 20'", new double[] { 100, 1, 100, 100, 1, 100 })]
    [InlineData("when = 'last(catch) < 20', until = 'last(catch) > 60'", new double[] { 100, 1, 1, 100, 1, 1 })]
    [InlineData("until = 'last(catch) == 70'", new double[] { 1, 1, 1, 100, 100, 100 })]
    [InlineData("when = 'year - first_year >= 4'", new double[] { 100, 100, 100, 100, 1, 1 })]
    public void A_clause_lasts_as_its_tests_say(string tests, double[] expected) => Assert.Equal(
        expected,
        Follow($"clauses.low = {{ {tests}, max_limit = 1 }}", [100, 100, 100, 100, 100, 100], [10, 40, 70, 10, 40])
            .Limits());

    [Theory]
    [InlineData("", 2)]
    [InlineData(", order = 0", 1)]
    public void The_later_of_two_clauses_wins(string order, double expected)
    {
        var keys = $"clauses.z = {{ when = '1', max_limit = 1 }}\nclauses.a = {{ when = '1', max_limit = 2{order} }}";

        Assert.Equal([expected], Follow(keys, [100]).Limits());
    }

    [Fact]
    public void A_clause_can_change_the_interval_and_a_rule_s_own_settings()
    {
        var future = Project("""
            rule = "formula"
            formula = "size * cycle / 1000"
            constants.size = 1
            clauses.late = { when = "year - first_year >= 2", interval = 2, constants.size = 2 }
            """);

        Assert.Equal([0.001, 0.002, 0.006, 0.006, 0.008, 0.008], future.Limit[..6]);
    }

    [Fact]
    public void A_rebuilding_f_is_held_until_the_stock_is_rebuilt_and_the_usual_rule_then_resumes()
    {
        var result = Simulate(StudyOf("""
            rule = "shortcut"
            clauses.rebuilding = { until = "ssb >= 1.2 * ssb_msy", fixed_f = 0.05 }
            """));

        var future = result.Projections[0];
        var rebuilt = Array.FindIndex(future.Ssb, ssb => ssb >= 1.2 * result.ReferencePoints.SsbMsy);
        Assert.InRange(rebuilt, 1, 8);
        Assert.All(future.F[..rebuilt], f => Near(0.05, f, 1e-6));
        Assert.All(future.F[rebuilt..], f => Near(result.ReferencePoints.Fmsy, f, 1e-6));
        Assert.True(future.Ssb[^1] < 1.2 * result.ReferencePoints.SsbMsy, "The clause must not have come back.");
        Assert.Equal(rebuilt, future.Count(YearEvents.UnderClause));
    }

    [Fact]
    public void A_cap_is_lifted_by_the_status_of_the_same_year_s_assessment()
    {
        const string Capped = "rule = 'shortcut'\nstarting_limit = 1000\nmax_decrease = 0.1\n";
        const string Lifted = "clauses.low = { when = 'ssb < LEVEL * ssb_msy', suspend = ['max_decrease'] }";

        Assert.Equal(900, Project(Capped + Lifted.Replace("LEVEL", "0.1")).Limit[0], 1e-9);
        Assert.Equal(Project("rule = 'shortcut'").Limit[0], Project(Capped + Lifted.Replace("LEVEL", "1")).Limit[0]);
    }

    [Fact]
    public void A_clause_that_is_never_in_force_changes_nothing() => Assert.Equal(
        Project("interval = 2").Limit,
        Project("interval = 2\nclauses.never = { when = 'ssb_after < 0', f_multiplier = 0.1 }").Limit);

    [Theory]
    [InlineData("clauses.x = { max_limit = 1 }", "has no test")]
    [InlineData("clauses.x = { when = '1' }", "changes nothing")]
    [InlineData("clauses.x = { when = '1', rule = 'dcac' }", "can't change rule")]
    [InlineData("clauses.x = { when = '1', suspend = ['max_increse'] }", "doesn't set")]
    [InlineData("clauses.x = { when = 'sbb < 1', scalar = 0 }", "Did you mean 'ssb'")]
    [InlineData("clauses.when = 'ssb < 1'", "under a heading")]
    [InlineData("min_limit = 5\nclauses.x = { when = '1', max_limit = 1 }", "with x in force")]
    [InlineData("f_multiplier = 0.7\nclauses.x = { when = '1', fixed_f = 0.1 }", "suspend")]
    [InlineData("ceiling = 1.1", "there is none")]
    public void A_clause_that_can_t_act_is_refused(string keys, string phrase) =>
        Refused(() => Read(keys), "plan.toml, line", phrase);

    [Theory]
    [InlineData("clauses.x = { when = 'year >= 2030', scalar = 0 }", "covers 31 to 50")]
    [InlineData("rule = 'current-catch'\nclauses.x = { when = 'ssb < 1', scalar = 0 }", "ssb (from a model")]
    [InlineData("clauses.x = { when = 'ssb < b_lim', scalar = 0 }", "b_lim (under [reference_points])")]
    [InlineData("clauses.x = { when = '1', fixed_f = '0.1 * msst' }", "msst_over_ssb_msy")]
    public void A_test_that_can_have_no_answer_is_refused_before_the_run(string keys, string phrase) =>
        Refused(() => StudyOf(keys).Check(), "study.toml, line", phrase);

    private static Plimsoll.Simulation.Study StudyOf(string keys) =>
        Load($"years = 20\nreplicates = 1\n{QuietStock}{Perfect}[procedures.mp]\n{keys}");

    private static Trajectory Project(string keys) => Simulate(StudyOf(keys)).Projections[0];
}
