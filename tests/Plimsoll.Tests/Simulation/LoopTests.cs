using Plimsoll.Files.Studies;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Simulation;

public class LoopTests
{
    [Fact]
    public void A_procedures_results_do_not_depend_on_its_companions_or_their_order()
    {
        var study = Load(Small + "[procedures.late]\nassessment_lag = 2\n[procedures.knowing]\nknows_biology = true\n");
        var together = Simulate(study, 3).Projections;
        var reversed = Simulate(study.WithProcedures(study.Procedures.Reverse()), 3).Projections.Reverse().ToList();
        foreach (var (position, procedure) in study.Procedures.Index())
        {
            Assert.Equal(Simulate(study.WithProcedures(procedure), 3).Projections[0].Catch, together[position].Catch);
            Assert.Equal(reversed[position].Catch, together[position].Catch);
        }
    }

    [Fact]
    public void All_procedures_meet_the_same_observation_errors()
    {
        var study = Load(Small);
        List<double> ErrorsUnder(double share)
        {
            List<double> errors = [];
            Simulate(study.WithProcedures(Procedure.FromRule("spy", () => new Spy(context =>
            {
                errors.Add(Math.Round(context.Data.Index.Latest / context.Data.Biomass.Latest, 12));
                return share * context.Data.Biomass.Latest;
            }))));
            return errors;
        }

        Assert.Equal(ErrorsUnder(0.05), ErrorsUnder(0.3));
    }

    [Theory]
    [InlineData("pope", 1)]
    [InlineData("baranov", 1)]
    [InlineData("baranov", 0)]
    public void With_error_free_data_annual_assessment_fishes_at_F_MSY(string equation, int firstAge)
    {
        var result = Simulate(Load($"""
            years = 15
            {QuietStock}
            [scenarios.exact]
            life_history.first_age = {firstAge}
            fishery.catch_equation = "{equation}"
            assessment.catch_equation = "{equation}"
            observation.age_sample_size = 20000
            [procedures.annual]
            """));
        Assert.All(result.Projections[0].F, f => Near(result.ReferencePoints.Fmsy, f, 0.01));
        Assert.All(result.Projections[0].EstimateRatio, ratio => Near(1, ratio, 0.01));
    }

    [Fact]
    public void Each_lag_and_interval_sees_exactly_the_years_that_it_should()
    {
        var study = Load($"years = 8\n{QuietStock}[procedures.lagged]\ninterval = 3\nassessment_lag = 2\ncatch_lag = 1\nage_lag = 4");
        List<string> seen = [];
        IRule Watch(string part) => new Spy(context =>
        {
            var (data, year) = (context.Data, context.Data.AdviceYear);
            seen.Add($"{year - 30} {part} {year - data.Catch.LatestYear} {year - data.Index.LatestYear} {year - data.CatchAtAge.LastYear}");
            return 10;
        });
        Simulate(study.WithProcedures(study.Procedures[0].WithMainRule(() => Watch("main")).WithInterimRule("lagged", () => Watch("interim"))));
        Assert.Equal(Enumerable.Range(1, 8).Select(year => year % 3 == 1 ? $"{year} main 3 3 5" : $"{year} interim 2 1 5"), seen);
    }

    [Fact]
    public void A_failure_is_contained_takes_the_fallback_and_is_tried_again_next_year()
    {
        var study = Load($"years = 8\n{QuietStock}[procedures.any]");
        var flaky = Procedure.FromRule("flaky", () => new Spy(context => (context.Data.AdviceYear - 30) switch { 1 => throw new ArithmeticException("boom"), 5 => double.NaN, var year => year }), 3);
        var result = Simulate(study.WithProcedures(flaky));
        var future = result.Projections[0];

        Assert.Equal([result.History.Catch[^1], 2, 2, 2, 2, 6, 6, 6], future.Limit);
        Assert.Equal((4, 2, "boom"), (future.Count(YearEvents.Assessed), future.Count(YearEvents.AssessmentFailed), future.FirstFailure));
    }

    [Fact]
    public void A_shortfall_is_recorded_and_a_collapsed_stock_gives_finite_metrics()
    {
        var study = Load($"years = 200\n{QuietStock}[procedures.any]").WithProcedures(Procedure.FromRule("greedy", () => new Spy(_ => 1e12)));
        var result = Simulate(study);
        Assert.Equal(200, result.Projections[0].Count(YearEvents.Shortfall));
        Assert.All(study.Judging.Metrics, metric => Assert.True(double.IsFinite(metric.Measure(result, result.Projections[0])), metric.Name));
    }

    [Fact]
    public void The_projection_rule_follows_F_MSY_where_nothing_is_uncertain()
    {
        var result = Simulate(Load($"years = 20\n{QuietStock}[scenarios.s]\nassessment.catch_equation = 'baranov'\nobservation.age_sample_size = 20000\n[procedures.p]\ninterval = 20\ninterim = 'projection'"));
        Assert.All(result.Projections[0].F, f => Near(result.ReferencePoints.Fmsy, f, 0.02));
    }

    [Fact]
    public void A_rule_whose_inputs_are_missing_names_them_before_the_run() =>
        Refused(() => Load($"{QuietStock}[scenarios.s]\nobservation.age_sample_size = 0\n[procedures.annual]").Check(), "annual needs catch at age");

    [Fact]
    public void Every_rule_of_the_catalogue_can_be_simulated()
    {
        const string Stated = "[reference_points]\nf_msy = 0.3\nb_trigger = 700\nb_lim = 500\n";
        var rules = Catalogue.Rules.Where(kind =>
            kind.Role == RuleRole.Main && kind.Name is not ("formula" or "external" or "state-space"));
        var study = Load(WithLengths + Stated + string.Concat(rules.Select(kind => $"[procedures.every-{kind.Name}]\nrule = '{kind.Name}'\ninterval = 3\n")));
        study.Check();
        Assert.All(Simulate(study, 2).Projections, future => Assert.True(future.Catch.All(value => value >= 0) && future.Count(YearEvents.AssessmentFailed) < 4, future.FirstFailure));
    }

    [Theory]
    [InlineData("interim-procedures-extended")]
    [InlineData("south-atlantic")]
    public void Under_one_percent_of_a_studys_fits_fail(string name)
    {
        var study = StudyFile.Load(name, new() { Procedures = ["annual", "buffered-10"] });
        var futures = study.Cases.SelectMany(each => Enumerable.Range(1, 2).SelectMany(number => new Replicate(each, 1, number).Run(each.Procedures).Projections)).ToList();
        Assert.True(futures.Sum(future => future.Count(YearEvents.AssessmentFailed)) < 0.01 * futures.Sum(future => future.Count(YearEvents.Assessed)));
    }
}
