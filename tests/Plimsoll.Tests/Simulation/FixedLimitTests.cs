using Plimsoll.Files.Results;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Simulation;

/// <summary>A cap on change acts once an assessment, unless the procedure is a phase-in.</summary>
public sealed class FixedLimitTests
{
    [Theory]
    [InlineData("fixed", new[] { 1, 1, 1, 2, 2, 2 })]
    [InlineData("phase-in", new[] { 1, 2, 3, 4, 5, 6 })]
    public void A_cut_is_taken_once_a_cycle_or_every_year(string interim, int[] cuts)
    {
        var result = Simulate(StudyWith($"interval = 3\nmax_decrease = 0.25\ninterim = '{interim}'"));

        var lastCatch = result.History.Catch[^1];
        Assert.All(
            cuts.Zip(result.Projections[0].Limit), year => Near(lastCatch * Math.Pow(0.75, year.First), year.Second, 1e-12));
    }

    [Theory]
    [InlineData("interval = 3\nmax_decrease = 0.25", true)]
    [InlineData("interval = 0\nmax_increase = 0.25\ninterim = 'fixed'", true)]
    [InlineData("interval = 3\nmin_change = 0.25", false)]
    [InlineData("max_decrease = 0.25", false)]
    [InlineData("interval = 3\nmax_decrease = 0.25\ninterim = 'phase-in'", false)]
    public void Only_a_study_that_it_affects_is_told_and_kept_apart_from_older_results(string keys, bool isAffected)
    {
        var study = StudyWith(keys);

        Assert.Equal(isAffected, study.Warnings.Any(warning => warning.Contains("set interim = \"phase-in\"")));
        Assert.Equal(
            isAffected, Planner.Plan(study).Identity().Any(fact => fact.What.Contains(PlannedProcedure.CapsAct)));
    }

    [Fact]
    public void A_phase_in_without_a_cap_is_warned_of() =>
        Assert.Contains(
            StudyWith("interval = 3\ninterim = 'phase-in'").Warnings, warning => warning.Contains("whole change at once"));

    [Theory]
    [InlineData(2020, 400.0, 300)]
    [InlineData(2021, 300.0, 300)]
    [InlineData(2021, null, 100)]
    public void Real_advice_is_capped_in_the_first_year_of_a_cycle_alone(int year, double? lastLimit, double expected)
    {
        var context = new RuleContext
        {
            Data = new()
            {
                Name = "",
                AdviceYear = year,
                LastHistoricalYear = 2019,
                Catch = new(2019, new double[] { 900 }),
            },
            LastLimit = lastLimit,
            LastAssessment = new() { Year = 2019, ReferenceCatch = 100 },
        };

        Assert.Equal(expected, StudyWith("interval = 3\nmax_decrease = 0.25").Procedures[0].Advise(context).Limit);
    }

    private static Study StudyWith(string keys) =>
        Load($"years = 6\n{QuietStock}[procedures.mp]\nrule = 'formula'\nformula = '0'\n{keys}");
}
