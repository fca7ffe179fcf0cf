using Plimsoll.Assessment.StateSpace;
using Plimsoll.Files.Studies;
using Plimsoll.Observation.AtAge;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Tests.StateSpace;

/// <summary>The built-in study's plans. The benchmarks compare its whole results with ICES's.</summary>
public sealed class NorthSeaCodTests
{
    private const double BLim = 107_000;

    private static readonly Study Cod = StudyFile.Load("north-sea-cod");

    [Theory]
    [InlineData("msy-rule", 0.31, 150_000)]
    [InlineData("option-a", 0.38, 170_000)]
    [InlineData("option-b", 0.38, 160_000)]
    [InlineData("option-c", 0.38, 170_000)]
    [InlineData("option-a-d", 0.4, 190_000)]
    [InlineData("option-b-e", 0.36, 130_000)]
    [InlineData("option-c-e", 0.36, 140_000)]
    public void Above_B_lim_each_plan_advises_the_F_of_ICESs_table(string plan, double target, double trigger)
    {
        var advice = Project("base", plan, years: 4).Select(year => year.Advice.Status).ToList();

        Assert.All(advice, status => Assert.True(status.Ssb > BLim));
        Assert.All(advice, status => Near(target * Math.Min(1, status.Ssb / trigger), status.AdvisedF, 1e-9));
    }

    [Fact]
    public void The_cap_holds_above_the_trigger_as_meant_and_not_as_published()
    {
        static List<(double Advised, double Capped, double Limit)> YearsAboveTrigger(string scenario)
        {
            var advice = Project(scenario, "option-b-e", years: 21).ConvertAll(year => year.Advice);
            var years =
                from year in advice.Zip(advice.Skip(1), (before, now) => (Last: before.Limit, Now: now))
                where year.Now.Status.Ssb >= 130_000
                let advised = year.Now.Status.AdvisedCatch
                select (advised, Math.Clamp(advised, 0.8 * year.Last, 1.25 * year.Last), year.Now.Limit);
            return [.. years];
        }

        var (meant, published) = (YearsAboveTrigger("base"), YearsAboveTrigger("published"));

        Assert.All(meant, year => Near(year.Capped, year.Limit, 1e-12));
        Assert.All(published, year => Near(year.Advised, year.Limit, 1e-12));
        Assert.All([meant, published], years => Assert.Contains(years, year => year.Capped != year.Advised));
    }

    [Fact]
    public void A_fit_that_has_lost_a_survey_fails_its_checks_and_names_it()
    {
        var study = Cod.Cases[0];
        var data = new Replicate(study, seed: 1, number: 1).FirstDataOf(study.Procedures[0]);
        var (real, autumn) = (data.AtAge, data.AtAge.Fleets[2]);
        CountedRow Scrambled(CountedRow row) =>
            new([.. row.Values.Select((value, age) => value * Math.Exp(age % 2 * 6))]);
        var lost = autumn with { Rows = [.. autumn.Rows.SkipLast(5), .. autumn.Rows.TakeLast(5).Select(Scrambled)] };
        var fit = StateSpaceFit.Cold(real);
        var held = fit.Parameters.Names.Zip(fit.Best.Parameters).ToDictionary();
        var settings = real.Settings with { Fixed = held };
        var changed = data with { AtAge = real with { Fleets = [.. real.Fleets.Take(2), lost], Settings = settings } };

        var estimate = new StateSpaceModel().Estimate(changed, shared: null);

        Assert.False(new StateSpaceEstimate(fit, data).FailsChecks);
        Assert.True(estimate.FailsChecks);
        Assert.Contains(estimate.Doubts(changed), doubt => doubt.Contains("has lost") && doubt.Contains(autumn.Name));
    }

    // Its first year has a fixed catch, and no assessment.
    private static List<Decision> Project(string scenario, string plan, int years)
    {
        var study = Cod.Cases.Single(each => each.Scenario == scenario) with { Years = years };
        List<Decision> decisions = [];
        new Replicate(study, seed: 1, number: 1)
            .Project(study.Procedures.Single(each => each.Id == plan), (_, decision) => decisions.Add(decision));
        Assert.All(decisions, decision => Assert.Null(decision.Failure));
        return decisions[1..];
    }
}
