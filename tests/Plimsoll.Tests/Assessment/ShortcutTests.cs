using Plimsoll.Files.Advising;
using Plimsoll.Files.Stocks;
using Plimsoll.Numerics;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Assessment;

public class ShortcutTests
{
    private const string Exact = "shortcut = { biomass_cv = 0, fmsy_cv = 0 }";

    [Theory]
    [InlineData("", "")]
    [InlineData("life_history = { first_age = 0, spawning_time = 0.4 }", "")]
    [InlineData("fishery.catch_equation = 'pope'", "")]
    [InlineData("", "interval = 5\ninterim = 'projection'")]
    public void Without_error_it_fishes_at_F_MSY(string stock, string procedure)
    {
        var result = Simulate(StudyOf($"{Exact}\n{stock}", procedure));
        Assert.All(result.Projections[0].F, f => Near(result.ReferencePoints.Fmsy, f, 2e-3));
    }

    [Fact]
    public void Its_lasting_biases_reach_the_estimate_and_the_limit()
    {
        var exact = Simulate(StudyOf(Exact));
        var large = Simulate(StudyOf("shortcut = { biomass_cv = 0, fmsy_cv = 0, biomass_bias = 1.25 }")).Projections[0];
        var gentle = Simulate(StudyOf("shortcut = { biomass_cv = 0, fmsy_cv = 0, fmsy_bias = 0.5 }")).Projections[0];

        Assert.All(large.EstimateRatio, ratio => Near(1.25, ratio, 1e-12));
        Near(1.25 * exact.Projections[0].Limit[0], large.Limit[0], 1e-12);
        Assert.All(gentle.F, f => Near(0.5 * exact.ReferencePoints.Fmsy, f, 1e-8));
    }

    [Fact]
    public void Its_errors_have_the_mean_CV_and_autocorrelation_that_were_asked_for()
    {
        var study = StudyOf("years = 200\nshortcut = { biomass_cv = 0.3, autocorrelation = 0.7 }", "f_multiplier = 0.5");
        var series = Enumerable.Range(1, 60).Select(number => Simulate(study, number).Projections[0].EstimateRatio).ToList();
        double[] all = [.. series.SelectMany(ratios => ratios)];
        var correlation = MathNet.Numerics.Statistics.Correlation.Pearson(
            series.SelectMany(ratios => ratios.SkipLast(1).Select(ratio => Math.Log(ratio))),
            series.SelectMany(ratios => ratios.Skip(1).Select(ratio => Math.Log(ratio))));

        Assert.Equal(1, Statistics.Mean(all), 0.02);
        Assert.Equal(0.3, Statistics.Sd(all), 0.02);
        Assert.Equal(0.7, correlation, 0.02);
    }

    [Fact]
    public void It_obeys_lags_and_control_rules_and_no_other_procedure_is_shown_its_readings()
    {
        var study = StudyOf($"{Exact}\nhistory.start_biomass = 0.2", "assessment_lag = 2\ncontrol_rule = '40-10'");
        var replicate = new Replicate(study.Cases[0], 1, 1);
        var shortcut = study.Procedures[0];

        var seen = shortcut.MainLags.Apply(replicate.FirstDataOf(shortcut));
        Assert.Equal(seen.AdviceYear - 3, seen.Readings.Span[^1].Year);
        Assert.Equal(0, replicate.Project(shortcut).Limit[0]);
        Assert.True(replicate.FirstDataOf(Procedure.FromRule("own", () => new Spy(_ => 1))).Readings.IsEmpty);
    }

    [Fact]
    public void It_is_always_labelled_and_gives_no_real_advice()
    {
        var study = StudyOf("", "label = 'Every year'");
        Assert.Equal("Every year (shortcut assessment)", study.Procedures[0].Label);
        Assert.Contains(study.Warnings, warning => warning.Contains("the shortcut assessment stands in for a real one in quick"));

        using var stocks = new ExampleStocks();
        var candidates = Adviser.Candidates(StockFile.Load(stocks.Folder["stock.toml"]), study.Procedures);
        Assert.Contains("the shortcut is no real assessment", candidates.Single(each => each.Procedure.IsShortcut).Lacks().Single());
    }

    private static Study StudyOf(string scenario, string procedure = "") =>
        Load($"years = 20\n{QuietStock}[scenarios.base]\n{scenario}\n[procedures.quick]\nrule = 'shortcut'\n{procedure}");
}
