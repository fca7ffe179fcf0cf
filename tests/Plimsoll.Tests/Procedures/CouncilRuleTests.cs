using Plimsoll.Metrics;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Procedures;

/// <summary>The reference points and the rule of ICES and the US councils, on a stock without noise.</summary>
public class CouncilRuleTests
{
    private const string MeanF = "mean_f_first_age = 2, mean_f_last_age = 5";

    [Theory]
    [InlineData("", "")]
    [InlineData("", "assessment_lag = 2\nintermediate_year = 'last-f'")]
    [InlineData("life_history = { first_age = 0, spawning_time = 0.4 }", "")]
    public void Above_the_trigger_the_ICES_rule_fishes_at_its_target_despite_the_lag(string stock, string procedure)
    {
        var future = Ices("f_msy = 0.15, b_trigger = 1, b_lim = 1", procedure, stock);

        // The status quo is wrong while F is still changing.
        var settled = procedure == "" ? future.F : future.F[25..];
        Assert.All(settled, f => Near(0.15, f, 2e-3));
    }

    [Theory]
    [InlineData("")]
    [InlineData("life_history.spawning_time = 0.6\nfishery.f_before_spawning = 0.7")]
    public void Below_the_trigger_F_is_in_proportion_to_the_advice_years_SSB(string stock)
    {
        var future = Ices("f_msy = 0.3, b_trigger = 5000, b_lim = 1", "", stock);

        // Before the first limit, the year between is only assumed to have the F of the one before.
        Assert.All(future.F.Zip(future.Ssb).Skip(1), year => Near(0.3 * year.Second / 5000, year.First, 1e-4));
    }

    [Fact]
    public void Below_b_lim_the_fishery_closes_and_then_takes_only_what_leaves_the_stock_there()
    {
        var bLim = Math.Round(1.8 * Ices("f_msy = 0.3, b_trigger = 1, b_lim = 1").Ssb[0]);
        var points = $"f_msy = 2, b_trigger = {2 * bLim}, b_lim = {bLim}";
        var future = Ices(points);
        var reopened = Array.FindIndex(future.Catch, caught => caught > 0);

        Assert.InRange(reopened, 1, 10);
        Assert.True(future.Ssb[reopened] < bLim);
        Assert.All(future.Ssb[(reopened + 1)..], ssb => Near(bLim, ssb, 1e-5));
        Assert.True(Ices(points, "protects_b_lim = false").Catch[0] > 0);
    }

    [Fact]
    public void On_the_built_in_assessment_it_projects_the_year_between_and_shows_it()
    {
        var study = StudyOf("f_msy = 0.15, b_trigger = 1, b_lim = 1", "rule = 'ices-msy'", """
            years = 6
            life_history.recruitment_sd = 0.001
            observation = { index_sd = 0.01, age_sample_size = 5000 }
            assessment = { catch_equation = "baranov", catch_sd = 0.01 }
            """);
        Assert.All(Simulate(study).Projections[0].F, f => Near(0.15, f, 0.05));

        var data = new Replicate(study.Cases[0], study.Seed, 1).FirstData;
        string WorkingOf(int year)
        {
            var working = new Working();
            study.Procedures[0].Advise(new() { Data = data with { AdviceYear = year }, LastLimit = 77, Working = working });
            return working.ToString();
        }

        Assert.Contains("31 is taken to catch 77, under the limit in force", WorkingOf(32));
        Assert.Contains("add --year 32", WorkingOf(31));
    }

    [Theory]
    [InlineData("use = 'spr', spr = 0.35", "")]
    [InlineData("use = 'msy'", "spr = 0.35")]
    public void A_rule_can_aim_at_a_share_of_spawning_per_recruit(string points, string procedure)
    {
        var study = StudyOf(points, $"rule = 'shortcut'\n{procedure}", "years = 150");
        var result = Simulate(study);
        var curve = new Replicate(study.Cases[0], 1, 1).Stock.Dynamics.Recruitment;
        var ssb = result.Projections[0].Ssb[^1];
        Near(0.35 * curve.Ssb0 / curve.R0, ssb / curve.Recruits(ssb), 1e-5);
    }

    [Fact]
    public void Results_are_measured_against_the_proxy_or_the_stated_points()
    {
        var curve = new Replicate(StudyOf("use = 'msy'", "").Cases[0], 1, 1).Stock.Dynamics.Recruitment;
        var proxy = Simulate(StudyOf("use = 'spr', recruits = 123", "rule = 'shortcut'"));
        Near(0.4 * 123 * curve.Ssb0 / curve.R0, proxy.ReferencePoints.SsbMsy, 1e-7);
        Near(proxy.ReferencePoints.Fmsy, proxy.Projections[0].F[^1], 1e-6);

        var stated = Simulate(StudyOf("use = 'stated', f_msy = 0.11, b_trigger = 640", "rule = 'shortcut'"));
        Assert.Equal(640, stated.ReferencePoints.SsbMsy);
        Near(0.11, stated.ReferencePoints.Fmsy, 1e-12);
        Near(0.11, stated.Projections[0].F[^1], 1e-6);
    }

    [Fact]
    public void Mean_F_is_the_plain_mean_over_its_ages()
    {
        var mean = Simulate(StudyOf("use = 'msy'", "rule = 'shortcut'"));
        var apical = Simulate(Load(QuietStock + "[procedures.p]\nrule = 'shortcut'"));
        static double Logistic(int age) => 1 / (1 + Math.Pow(19, (3.0 - age) / 2));
        var share = Enumerable.Range(2, 4).Average(Logistic) / Logistic(12);
        Near(share * apical.History.F[^1], mean.History.F[^1], 1e-9);
        Near(share * apical.ReferencePoints.Fmsy, mean.ReferencePoints.Fmsy, 1e-9);
    }

    [Fact]
    public void Points_that_are_missing_idle_or_at_odds_are_named()
    {
        Refused(() => StudyOf("use = 'stated', f_msy = 0.2", ""), "b_trigger");
        Refused(() => StudyOf("b_trigger = 5, b_lim = 6", ""), "b_lim is above b_trigger");
        Refused(() => StudyOf("use = 'msy'", "rule = 'ices-msy-shortcut'").Check(), "f_target", "b_trigger", "b_lim");
        Refused(() => StudyOf("use = 'msy'", "reference_points = 'stated'\nspr = 0.3"), "spr has no effect");
        Refused(() => Load(Small + "[reference_points]\nmean_f_first_age = 2\nmean_f_last_age = 13"), "2 to 13", "1 to 12");

        Assert.Contains(StudyOf("f_msy = 0.2", "").Warnings, warning => warning.Contains("reference_points.f_msy has no effect"));
        Assert.Contains(StudyOf("spr = 0.3", "").Warnings, warning => warning.Contains("reference_points.spr has no effect"));
        Assert.Contains(StudyOf("use = 'spr'", "rule = 'delay-difference'").Warnings, warning => warning.Contains("a model without ages"));

        using var stocks = new ExampleStocks();
        var inKilograms = stocks.Load(StockKind.Imported, "", "reference_points.b_lim = 9e6");
        Assert.Contains(inKilograms.Warnings, warning => warning.Contains("Check the units"));
    }

    private static Trajectory Ices(string points, string procedure = "", string stock = "") =>
        Simulate(StudyOf(points, $"rule = 'ices-msy-shortcut'\n{procedure}", stock)).Projections[0];

    private static Study StudyOf(string points, string procedure, string stock = "") => Load(QuietStock + $$"""
        [scenarios.base]
        shortcut = { biomass_cv = 0, fmsy_cv = 0 }
        reference_points = { {{points}}, {{MeanF}} }
        {{stock}}
        [procedures.p]
        {{procedure}}
        """);
}
