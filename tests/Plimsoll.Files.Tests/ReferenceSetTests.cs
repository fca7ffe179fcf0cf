using Plimsoll.Files.Advising;
using Plimsoll.Files.Results;
using Plimsoll.Files.Studies;
using Plimsoll.Numerics;
using Plimsoll.Tuning;

namespace Plimsoll.Files.Tests;

public sealed class ReferenceSetTests : IDisposable
{
    private const string Grid = """
        replicates = 12
        years = 6
        objectives.p_green = { at_least = 0.1 }
        [stocks.usual]
        file = "stock.toml"
        weight = 3
        reference_points.b_lim = 1500
        [stocks.frail]
        file = "stock.toml"
        weight = 1
        future.recruitment_multiplier = 0.6
        reference_points.b_lim = 1800
        [scenarios.base]
        weight = 2
        [scenarios.noisy]
        weight = 2
        replicates = 8
        life_history.recruitment_sd = 0.9
        [scenarios.overrun]
        fishery.catch_over_limit = 1.5
        [procedures.low]
        rule = "shortcut"
        f_multiplier = 0.5
        [procedures.high]
        rule = "current-catch"

        """;

    private static readonly Dictionary<(string, string), double> Weights = new()
    {
        [("usual", "base")] = 0.375,
        [("usual", "noisy")] = 0.375,
        [("frail", "base")] = 0.125,
        [("frail", "noisy")] = 0.125,
    };

    private readonly ExampleStocks _stocks = new();

    public void Dispose() => _stocks.Dispose();

    [Fact]
    public void Pooled_rows_are_those_of_the_weighted_replicates()
    {
        var summary = Run(Grid);

        var replicates = Rows(In("metrics.csv"))
            .Where(row => row["procedure"] == "high" && Weights.ContainsKey(CaseOf(row)))
            .Select(row => (Row: row, Weight: Weights[CaseOf(row)] / (row["scenario"] == "noisy" ? 8 : 12)))
            .ToList();
        var pooled = summary.Where(row => (row.Stock, row.Scenario, row.Procedure) == ("pooled", "pooled", "high"))
            .ToDictionary(row => row.Metric);
        var sorted = replicates.OrderBy(each => each.Row.Number("final_ssb_ssbmsy")).ToList();
        var median = sorted.Where((_, rank) => sorted.Take(rank + 1).Sum(each => each.Weight) >= 0.5 - 1e-9).First();
        Near(replicates.Sum(each => each.Weight * each.Row.Number("p_green")), pooled["p_green"].Mean, 1e-8);
        Assert.Equal(median.Row.Number("final_ssb_ssbmsy"), pooled["final_ssb_ssbmsy"].Median);
        var lastYear = Pooled("timeseries.csv").Single(row => row["quantity"] == "ssb_ssbmsy" && row["year"] == "6");
        Near(pooled["final_ssb_ssbmsy"].Median, lastYear.Number("median"), 1e-5);
        Near(Pooled("risk.csv").Max(row => row.Number("p_below_b_lim")), pooled["ices_risk"].Mean, 1e-5);
        Assert.InRange(pooled["ices_risk"].Mean, 0.01, 0.99);
    }

    [Fact]
    public void The_verdict_rests_on_the_pool_and_robustness_tests_stand_apart()
    {
        Run(Grid);

        var roles = Rows(In("objectives.csv")).DistinctBy(CaseOf).ToLookup(row => row["role"], CaseOf);
        Assert.Equal([("pooled", "pooled")], roles["reference"]);
        Assert.Equal([("usual", "overrun"), ("frail", "overrun"), ("pooled", "overrun")], roles["robustness"]);
        Assert.Equal(8, roles["member"].Count());
        Assert.Equal(
            Weights,
            Rows(In("weights.csv")).Where(row => CaseOf(row) == ("pooled", "pooled"))
                .ToDictionary(row => (row["member_stock"], row["member_scenario"]), row => row.Number("weight")));
    }

    [Fact]
    public void Weights_change_no_replicate_and_can_be_changed_without_simulating_again()
    {
        Run(Grid.Replace("weight = ", "# "));
        var unweighted = File.ReadAllText(In("metrics.csv"));
        Assert.DoesNotContain("pooled", File.ReadAllText(In("summary.csv")));

        Run(Grid);

        Assert.Equal(unweighted, File.ReadAllText(In("metrics.csv")));
        Assert.NotEmpty(Pooled("summary.csv"));
    }

    [Fact]
    public void Tuning_goes_by_the_pool()
    {
        var summary = Run(Grid).Where(row => (row.Stock, row.Scenario, row.Procedure) == ("pooled", "pooled", "low"))
            .ToDictionary(row => row.Metric);
        var study =
            StudyFile.Load(_stocks.Folder["grid.toml"], new() { Procedures = ["low"] }).WithoutRobustnessTests();
        var metrics = study.Judging.Metrics.Where(metric => metric.Name is "p_green" or "ices_risk").ToList();

        var trial = new Trials(study, [new("f_multiplier", 0.5, 1, IsWhole: false)], metrics, 1, default).At(0);

        Assert.Equal(4, study.Cases.Count);
        Assert.All(metrics.Zip(trial.Results), each =>
        {
            Near(summary[each.First.Name].Mean, each.Second.Single().Value, 1e-8);
            Near(summary[each.First.Name].StandardError, each.Second.Single().StandardError, 1e-8);
        });
    }

    [Fact]
    public void New_data_are_set_beside_the_pool_unless_a_case_is_named()
    {
        Run(Grid);
        var last = File.ReadLines(_stocks.Folder["series.csv"]).Last();
        File.AppendAllLines(_stocks.Folder["series.csv"], [$"2020{last[4..]}", $"2021{last[4..]}"]);
        Circumstance IndexIn(string stock, string scenario)
        {
            var options = new AdviceOptions(_stocks.Folder["stock.toml"])
            {
                TestedIn = In(""),
                StudyStock = stock,
                Scenario = scenario,
                Procedures = ["high"],
            };
            var request = new AdviceRequest(options, new());
            return new Circumstances(request.Tested, request.Stock.Data, request.Chosen.ConvertAll(Adviser.Advise))
                .Rows.Single(row => (row.Quantity, row.Year) == ("index", 2021));
        }

        var pooled = Pooled("observed.csv").First(row => row["quantity"] == "index" && row["calendar_year"] == "2021");
        Assert.Equal(pooled.Number("q95"), IndexIn(null, null).High);
        Assert.NotEqual(pooled.Number("q95"), IndexIn("frail", "base").High);
    }

    [Fact]
    public void Stocks_whose_histories_differ_in_length_are_pooled_over_their_common_years()
    {
        var longer = QuietStock.Replace("stocks.cod", "stocks.old").Replace("years = 30", "years = 40");
        var text =
            $"replicates = 2\nyears = 3\n[stocks.cod]\nweight = 1\n[stocks.old]\nweight = 9\n{QuietStock}{longer}";

        Run($"{text}[procedures.mp]\nrule = 'true-fmsy'");

        var ssb =
            Rows(In("history-timeseries.csv")).Where(row => row["quantity"] == "ssb").ToLookup(row => row["stock"]);
        Assert.Equal(30, ssb["pooled"].Count());
        Assert.All(ssb["old"].TakeLast(30).Zip(ssb["pooled"]), year =>
            Assert.InRange(year.Second.Number("median") / year.First.Number("median"), 0.8, 1.2));
        Assert.NotEqual(0, Statistics.Sd([.. ssb["pooled"].Select(row => row.Number("median"))]));
    }

    [Theory]
    [InlineData("weight = 3", "weight = -3", "line 6", "from 0")]
    [InlineData("weight = 3", "weight = [1, 2]", "line 6", "must be a number")]
    [InlineData("weight = 2", "weight = 0", "line 14", "reference set is empty")]
    [InlineData("scenarios.overrun", "scenarios.pooled", "line 19", "Rename")]
    [InlineData("replicates = 8", "years = 8", "2020 to 2027", "same years")]
    public void Weights_that_make_no_pool_are_refused(string text, string changed, string place, string remedy) =>
        Refused(() => Run(Grid.Replace(text, changed)), "grid.toml", place, remedy);

    [Theory]
    [InlineData("base", "only part of it")]
    [InlineData("overrun", "only robustness tests")]
    public void Running_part_of_the_set_is_warned_of(string scenario, string phrase) => Assert.Contains(
        StudyFile.Load(_stocks.Folder.Write("grid.toml", Grid), new() { Scenarios = [scenario] }).Warnings,
        warning => warning.Contains(phrase));

    private static (string, string) CaseOf(Dictionary<string, string> row) => (row["stock"], row["scenario"]);

    private string In(string table) => _stocks.Folder[$"out/{table}"];

    private List<Dictionary<string, string>> Pooled(string table) =>
        Rows(In(table)).FindAll(row => CaseOf(row) == ("pooled", "pooled") && row["procedure"] == "high");

    private IReadOnlyList<MetricSummary> Run(string text) =>
        StudyRunner.Run(StudyFile.Load(_stocks.Folder.Write("grid.toml", text)), In(""));
}
