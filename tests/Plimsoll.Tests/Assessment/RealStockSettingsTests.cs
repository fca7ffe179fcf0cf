using Plimsoll.Assessment;
using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;
using Plimsoll.Numerics;
using Plimsoll.Procedures;

namespace Plimsoll.Tests.Assessment;

/// <summary>The settings that let the catch-at-age model fit stocks unlike the papers'.</summary>
public sealed class RealStockSettingsTests : IDisposable
{
    private const string Precise = "observation.age_sample_size = 20000\nassessment.catch_equation = 'baranov'\nassessment.max_sample_size = 2000\n";
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void A_series_that_starts_fished_is_warned_of_and_then_fitted()
    {
        _folder.CopyFrom(Repository.Shared("cases/series-starts-fished"));
        var unfished = StockFile.Load(_folder["stock.toml"]).Data;
        var working = new Working();
        Load(QuietStock + "[procedures.annual]").Procedures[0].Advise(new() { Data = unfished, Working = working });
        Assert.Contains("the first years' ages show a fished one", working.ToString());
        Assert.Contains("fished_start = true", new FullAssessment(unfished, Models.CatchAtAge).Doubts[0]);

        File.AppendAllText(_folder["stock.toml"], "fished_start = true\n");
        AssertFindsTheTruthOfTheCases();
    }

    [Fact]
    public void Maturity_at_age_is_the_same_whatever_the_catch_weighs()
    {
        var data = StockFile.Load(Repository.File("studies/stocks/red-porgy/stock.toml")).Data;
        var withCatchWeights = data with
        {
            Biology = data.Biology with { CatchWeight = [.. data.Biology.Weight.ToArray().Select(weight => weight + 0.001)] },
            Assessment = data.Assessment with { CatchWeights = true },
        };
        using FittedCatchAtAge plain = new(data), heavier = new(withCatchWeights);
        Assert.Equal(plain.Selectivity().Select(age => age.Maturity), heavier.Selectivity().Select(age => age.Maturity));
    }

    [SkippableTheory]
    [InlineData("8+", "")]
    [InlineData("8", "sample_plus_group = 8")]
    public void Samples_may_end_in_a_plus_group_below_the_models(string heading, string setting)
    {
        _folder.CopyFrom(Repository.Shared("cases/lower-plus-group"));
        _folder.Write("caa.csv", File.ReadAllText(_folder["caa.csv"]).Replace("8+", heading));
        if (setting != "")
        {
            Refused(() => StockFile.Load(_folder["stock.toml"]), "caa.csv", "set sample_plus_group = 8");
            File.AppendAllText(_folder["stock.toml"], setting);
        }

        AssertFindsTheTruthOfTheCases();
    }

    [Theory]
    [InlineData("assessment.vulnerability = 'free'\nfishery = { vulnerability = 'dome', age_5 = 1, age_full = 4, oldest_vulnerability = 0.3 }")]
    [InlineData("assessment.vulnerability = 'given'\nfishery = { vulnerability = 'dome', age_5 = 1, age_full = 4, oldest_vulnerability = 0.3 }")]
    [InlineData("assessment.sample_plus_group = 6")]
    [InlineData("assessment.fishing_before_spawning = true\nlife_history.spawning_time = 0.8")]
    [InlineData("assessment.fishing_before_spawning = true\nlife_history = { spawning_time = 0.8, first_age = 0 }")]
    public void Each_setting_recovers_a_stock_that_needs_it(string scenario)
    {
        var result = Simulate(Load($"years = 5\n{QuietStock}[scenarios.base]\n{Precise}{scenario}\n[procedures.annual]"));
        Assert.All(result.Projections[0].EstimateRatio, ratio => Near(1, ratio, 0.03));
        Assert.All(result.Projections[0].F, f => Near(result.ReferencePoints.Fmsy, f, 0.05));
    }

    [Fact]
    public void A_model_that_ignores_fishing_before_spawning_is_judged_without_it()
    {
        // Nine tenths of a year's fishing kills a quarter of these spawners, and so steep a curve hardly notices.
        const string Scenario = "life_history = { spawning_time = 0.9, steepness = 0.99 }\nhistory.start_biomass = 1";
        var result = Simulate(Load($"years = 5\n{QuietStock}[scenarios.base]\n{Precise}{Scenario}\n[procedures.annual]"));
        Near(1, Statistics.Median(result.Projections[0].EstimateRatio), 0.03);
    }

    [Fact]
    public void A_study_is_warned_of_a_history_that_starts_fished_unless_it_has_chosen()
    {
        using var stocks = new ExampleStocks();
        var history = File.ReadAllLines(stocks.Folder["history.csv"]);
        stocks.Folder.Write("history.csv", string.Join('\n', history.Take(1).Concat(history.TakeLast(80))));
        bool IsWarned(string setting) => StudyFile
            .Load(stocks.Folder.Write("fits.toml", $"[stocks.fish]\nfile = 'stock.toml'\n{setting}\n[procedures.annual]"))
            .Warnings.Any(warning => warning.Contains("ages of fish show a fished stock"));

        Assert.True(IsWarned(""));
        Assert.False(IsWarned("assessment.fished_start = false"));
    }

    // Both cases end at 0.41 of unfished spawning biomass, with a limit of 410.
    private void AssertFindsTheTruthOfTheCases()
    {
        var data = StockFile.Load(_folder["stock.toml"]).Data;
        using var model = new CatchAtAgeModel();
        var estimate = model.Fit(data);
        Assert.Equal(0.41, estimate.NextSsb / estimate.Ssb0, 0.04);
        Near(410, estimate.CatchAt(estimate.Fmsy), 0.05);
        Assert.Null(FishedStartCheck.Warning(data));
    }
}
