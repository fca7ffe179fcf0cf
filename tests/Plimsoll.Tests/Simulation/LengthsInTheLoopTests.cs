using MathNet.Numerics.Distributions;
using Plimsoll.Assessment.Lengths;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Simulation;

/// <summary>Length samples, size limits and advice on effort, in the closed loop.</summary>
public class LengthsInTheLoopTests
{
    private const string Measured = "observation.length_sample_size = 20000\nobservation.mean_length_sd = 0\n";
    private const string Landings = "fishery.limit_applies_to = 'landings'\n";

    [Fact]
    public void Sampled_lengths_have_the_mean_and_spread_of_the_catch()
    {
        var data = new Replicate(Study(Measured + "observation.age_sample_size = 20000").Cases[0], 1, 1).FirstData;
        var year = data.AdviceYear - 1;
        var lengths = data.Lengths;
        double[] ages = data.CatchAtAge[year].ToArray();
        double OfAges(Func<double, double> value) =>
            ages.Select((fish, i) => fish * value(80 * (1 - Math.Exp(-0.25 * (i + 1))))).Sum() / ages.Sum();
        double OfBins(Func<double, double> value) =>
            lengths[year].ToArray().Select((fish, bin) => fish * value(lengths.Bins.Middle(bin))).Sum() / 20000;

        Assert.Equal(20000, lengths.SizeIn(year), 1.0);
        Near(OfAges(mean => mean), OfBins(length => length), 0.005);
        Near(OfAges(mean => mean * mean * 1.01), OfBins(length => length * length), 0.01);
    }

    [Fact]
    public void A_gear_that_selects_by_length_catches_no_short_fish_of_any_age()
    {
        var gear = "fishery = { vulnerability = 'length', length_5 = 48, length_full = 50 }";

        var lengths = new Replicate(Study(Measured + gear).Cases[0], 1, 1).FirstData.Lengths;

        Assert.Equal(1, new LengthDistribution(lengths.Bins, lengths[30].ToArray()).ShareFrom(46), 1e-4);
    }

    [Theory]
    [InlineData(0, "landings")]
    [InlineData(0.3, "landings")]
    [InlineData(0.3, "removals")]
    [InlineData(1, "removals")]
    public void A_size_limit_gives_baranovs_deaths_and_catch(double releaseMortality, string basis)
    {
        const double Limit = 50, F = 0.4;
        var usual = new Replicate(Study($"fishery.limit_applies_to = '{basis}'").Cases[0], 1, 1).Stock.InYear(30).Schedules;

        var limited = usual.Under(new(Limit, releaseMortality));

        for (var age = 0; age < usual.Ages; age++)
        {
            var spread = new Normal(usual.Life.Length[age], 0.1 * usual.Life.Length[age]);
            double[] lengths = [.. Enumerable.Range(0, 3000).Select(step => (step + 0.5) / 20)];
            var legalFish = 1 - spread.CumulativeDistribution(Limit);
            var legalWeight = lengths.Where(l => l > Limit)
                .Sum(l => spread.Density(l) * l * l * l) / lengths.Sum(l => spread.Density(l) * l * l * l);
            var counted = legalWeight + (basis == "removals" ? (1 - legalWeight) * releaseMortality : 0);
            var met = F * usual.Fishing.Vulnerability[age];
            Assert.Equal(
                met * (legalFish + ((1 - legalFish) * releaseMortality)),
                F * limited.Fishing.Vulnerability[age],
                0.015 * met);
            Assert.Equal(
                met * legalFish,
                F * limited.Fishing.Vulnerability[age] * limited.Fishing.LandedShare[age],
                0.015 * met);
            Assert.Equal(
                met * counted,
                F * limited.Fishing.Vulnerability[age] * limited.Fishing.CatchWeight[age] / usual.Life.Weight[age],
                0.015 * met);
        }
    }

    [Fact]
    public void A_size_limit_spares_the_stock_only_as_far_as_released_fish_live()
    {
        string Limited(string id, double length, double mortality) =>
            $"procedures.{id} = {{ rule = 'current-effort', minimum_length = {length}, release_mortality = {mortality} }}\n";
        var study = Study(
            Landings, Limited("none", 0, 0) + Limited("tiny", 1, 0) + Limited("fatal", 55, 1) + Limited("gentle", 55, 0.1));

        var futures = Simulate(study).Projections;

        var (none, tiny, fatal, gentle) = (futures[0], futures[1], futures[2], futures[3]);
        Assert.Empty(study.Warnings);
        Near(none.Catch[^1], tiny.Catch[^1], 1e-9);
        Near(none.Ssb[^1], fatal.Ssb[^1], 1e-9);
        Assert.True(fatal.Catch[^1] < 0.7 * none.Catch[^1]);
        Assert.True(gentle.Ssb[^1] > 1.3 * none.Ssb[^1]);
        Near(none.Index[0], gentle.Index[0], 1e-9, "the survey, which the limit doesn't bind");
    }

    [Fact]
    public void Under_a_size_limit_the_catch_limit_is_still_taken_and_no_short_fish_is_measured()
    {
        StockData last = null;
        var rule = Procedure.FromRule("own", () => new Giving(context =>
        {
            last = context.Data;
            return Advice.FromLimit(50).WithMinimumLength(56, 0.2);
        }));

        var future = Simulate(Study(Measured + Landings).WithProcedures(rule)).Projections[0];

        var lengths = new LengthDistribution(last.Lengths.Bins, last.Lengths[last.AdviceYear - 1].ToArray());
        Assert.All(future.Catch, caught => Near(50, caught, 1e-6));
        Assert.Equal(1, lengths.ShareFrom(52), 1e-3);
        Near(lengths.MeanFrom(0), last.MeanLength.Latest, 0.005);
    }

    [Fact]
    public void Changes_in_effort_compound_hold_between_decisions_and_do_not_pile_up_overruns()
    {
        var rule = Procedure.FromRule("own", () => new Giving(_ => Advice.FromEffortMultiplier(0.9)), interval: 2);

        var result = Simulate(Study("fishery.catch_over_limit = 1.1").WithProcedures(rule));

        var future = result.Projections[0];
        Assert.All(future.F, (f, year) => Near(1.1 * result.History.F[^1] * Math.Pow(0.9, 1 + (year / 2)), f, 1e-9));
        Assert.All(future.Limit, limit => Assert.True(double.IsNaN(limit)));
        Assert.Equal(future.Years / 2, future.Count(YearEvents.LimitChanged));
    }

    [Fact]
    public void Where_no_sample_can_be_fitted_effort_stays_and_the_failures_are_counted()
    {
        var result = Simulate(Study("observation.length_sample_size = 10", "procedures.spr.rule = 'spr-effort'"));

        var future = result.Projections[0];
        Assert.All(future.F, f => Assert.Equal(result.History.F[^1], f));
        Assert.Equal(future.Years, future.Count(YearEvents.AssessmentFailed));
        Assert.Contains("too small to fit", future.FirstFailure);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.6)]
    public void The_rule_brings_the_true_spr_near_its_target(double target)
    {
        var byLength = "fishery = { vulnerability = 'length', length_5 = 30, length_full = 45 }\nlife_history.max_age = 30";
        var study = Study(Measured + byLength, $"procedures.spr = {{ rule = 'spr-effort', target_spr = {target} }}", years: 80);
        var replicate = new Replicate(study.Cases[0], 1, 1);

        var future = replicate.Project(study.Procedures[0]);

        var schedules = replicate.Stock.InYear(30).Schedules;
        double Eggs(double fishing) => schedules.Life.SpawningOutput
            .Select((eggs, age) =>
                eggs * Math.Exp(-(0.3 * age) - (fishing * schedules.Fishing.Vulnerability.Take(age).Sum())))
            .Sum();
        var truth = Eggs(future.F[^2]) / Eggs(0);
        Assert.Equal(target, truth, 0.07);
        Near(target / truth, future.EstimateRatio[^1], 0.06, "the recorded error of an estimate that is near the target");
    }

    [Fact]
    public void The_spr_rules_step_as_their_formula_says_within_the_procedures_limits()
    {
        var study = Study(Measured, """
            procedures.catch = { rule = 'spr-catch', gain = 0.1, band = 0.5 }
            procedures.effort = { rule = 'spr-effort', target_spr = 0.01, max_increase = 0.05, minimum_length_over_maturity = 1, release_mortality = 0 }
            """);
        var data = new Replicate(study.Cases[0], 1, 1).FirstData;
        var spr = new LengthModel(data.Lengths, data.LifeHistory).Fit(data.Lengths[30]).Spr;

        var advice = study.Procedures.Select(procedure => procedure.Advise(new() { Data = data, LastLimit = 100 })).ToList();

        Near(100 * (1 + (0.1 * ((spr / 0.4) - 1))), advice[0].Limit, 1e-12);
        Assert.Equal((double.NaN, 1.05), (advice[1].Limit, advice[1].EffortMultiplier));
        Near(80 * (1 - Math.Exp(-0.25 * 3)), advice[1].MinimumLength, 1e-12);
    }

    [Theory]
    [InlineData("minimum_length = 40", "release_mortality is missing")]
    [InlineData("minimum_length = 400, release_mortality = 0", "a minimum_length in the units of linf")]
    [InlineData("minimum_length = 40, minimum_length_over_maturity = 1", "Keep one of the two")]
    [InlineData("rule = 'spr-effort'", "observation.length_sample_size")]
    [InlineData("rule = 'spr-effort', interval = 3, interim = 'buffered-index'", "sets no catch limit")]
    public void What_can_not_be_done_is_refused(string settings, string phrase) =>
        Refused(() => Study("", $"procedures.bad = {{ {settings} }}").Check(), phrase);

    [Fact]
    public void A_yield_that_would_count_dead_released_fish_is_warned_of() => Assert.Contains(
        Study("", "procedures.a = { minimum_length = 40, release_mortality = 0.2 }").Warnings,
        warning => warning.Contains("includes the released fish"));

    private static Study Study(string scenario, string procedures = "procedures.effort.rule = "
        + "'current-effort'", int years = 20) =>
        Load($"years = {years}\n{procedures}\n{QuietStock}\n[scenarios.base]\n{scenario}");

    private sealed class Giving(Func<RuleContext, Advice> advice) : IRule
    {
        public Advice Advise(RuleContext context) => advice(context);
    }
}
