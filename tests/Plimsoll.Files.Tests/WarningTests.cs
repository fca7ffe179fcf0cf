using Plimsoll.Files.Results;
using Plimsoll.Files.Studies;

namespace Plimsoll.Files.Tests;

/// <summary>Whatever a study asks for and doesn't get is said, and the study still runs.</summary>
public sealed class WarningTests : IDisposable
{
    private readonly ExampleStocks _stocks = new();

    public static TheoryData<string> BuiltInNames => [.. BuiltInStudies.Names];

    public void Dispose() => _stocks.Dispose();

    [Theory]
    [InlineData("life_history.weight_a = 1", "line 8: life_history.weight_a has no effect", "come from its table", "future.weight_multiplier")]
    [InlineData("life_history.linf = 35", "life_history.linf changes what procedures are told", "the stock's table", "future.weight_multiplier")]
    [InlineData("history.start_biomass = 0.2", "history.start_biomass has no effect", "history.at_age gives its history", "[future]")]
    [InlineData("fishery.age_50 = 1", "fishery.age_50 has no effect", "only a whole curve", "age_95")]
    [InlineData("future.from_year = 3", "future.from_year has no effect", "none is set", "future.natural_mortality_multiplier")]
    [InlineData("future = { weight_multiplier = 2, from_year = 9 }", "future.weight_multiplier has no effect", "has 8 years", "future.from_year")]
    public void An_idle_key_is_named_with_the_reason_and_the_key_to_use(string change, string key, string reason, string remedy)
    {
        var warning = Assert.Single(_stocks.Load(StockKind.Imported, "", change).Warnings, each => each.Contains(key));
        Assert.Contains(reason, warning);
        Assert.Contains(remedy, warning[warning.IndexOf(reason, StringComparison.Ordinal)..]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("life_history.natural_mortality = 0.3")]
    [InlineData("future.weight_multiplier = 1")]
    [InlineData("life_history.msy = 3")]
    public void A_scenario_that_resolves_to_another_is_named(string change) =>
        Assert.Single(_stocks.Load(StockKind.Drawn, "", change).Warnings, warning => warning.Contains("scenario changed is the same as base for fish"));

    [Fact]
    public void A_drawn_stock_says_that_it_ignores_its_real_series() =>
        Assert.Contains(_stocks.Load(StockKind.Drawn, "data.series = 'series.csv'", "").Warnings, warning => warning.Contains("data.series has no effect on fish"));

    [Fact]
    public void A_sampled_growth_parameter_without_the_rest_of_its_curve_is_named()
    {
        var stock = File.ReadAllText(_stocks.Folder["stock.toml"]);
        _stocks.Folder.Write("stock.toml", stock.Replace("\nk = 0.3", ""));
        _stocks.Folder.Write("parameters.csv", "sample,r0,linf\n1,1000,40\n2,3000,60");
        var warnings = _stocks.Load(StockKind.Imported, "history.parameters = 'parameters.csv'", "").Warnings;
        Assert.Contains(warnings, warning => warning.Contains("parameters.csv, row 1, column 3 (linf): life_history.linf has no effect on fish"));
    }

    [Fact]
    public void Every_missing_key_is_in_one_message() => Refused(
        () => Load("[stocks.hake.life_history]\nnatural_mortality = 0.25\nlinf = 80\nk = 0.18\n[procedures.slope]\nrule = 'index-slope'"),
        "max_age", "maturity_age_50", "weight_a", "steepness", "recruitment_sd", "vulnerability", "start_biomass");

    [Theory]
    [MemberData(nameof(BuiltInNames))]
    public void A_built_in_study_has_no_idle_key(string name) => Assert.DoesNotContain(
        StudyFile.Load(name).Warnings,
        warning => !(name == "south-atlantic" && warning.Contains("BAM's count landings"))
            && !(name.StartsWith("south-atlantic") && warning.Contains("times its curve's"))
            && !(name == "south-atlantic-fleets" && warning.Contains("isn't the source's assessment")));

    [Fact]
    public void A_scenario_that_no_procedure_notices_is_named_with_its_keys()
    {
        var warning = Assert.Single(WarningsOfRun(_stocks.Write(StockKind.Drawn, "", "bias_cv.msy = 0.5")));
        Assert.Contains("scenario changed gave the same metrics as base in every replicate for fish: bias_cv.msy", warning);
    }

    [Theory]
    [InlineData("log(0)", "3 of 3")]
    [InlineData("0 / 0", "3 of 3")]
    [InlineData("catch[99]", "3 of 3")]
    public void A_metric_without_a_value_is_named_with_its_count_of_replicates(string formula, string count)
    {
        var study = _stocks.Write(StockKind.Drawn, "", $"future.weight_multiplier = 0.9\n[metrics.mine]\nformula = '{formula}'");
        Assert.Contains($"the metric mine is not a finite number in {count} replicates of truth (fish, base), and in 3 more", Assert.Single(WarningsOfRun(study)));
    }

    private IReadOnlyList<string> WarningsOfRun(string study)
    {
        StudyRunner.Run(StudyFile.Load(study), _stocks.Folder["out"]);
        return RunPlan.Read(_stocks.Folder["out/run.json"]).Warnings;
    }
}
