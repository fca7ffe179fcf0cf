using Plimsoll.Files.Conditioning;
using Plimsoll.Files.Input;
using Plimsoll.Files.Results;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;
using Xunit.Abstractions;

namespace Plimsoll.Tests.Operating;

/// <summary>Histories from real data, against stocks whose truth is known.</summary>
public sealed class ConditioningTests(ITestOutputHelper output) : IDisposable
{
    private const string Facts = "life_history = { max_age = 12, linf = 50 }";

    private readonly ScratchFolder _folder = new();
    private readonly Notes _notes = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>The figures of docs/validation.md come from here, with PLIMSOLL_KNOWN_STOCKS=200.</summary>
    [Theory]
    [InlineData("catch and an index", 100)]
    [InlineData("a fished start", 0)]
    [InlineData("age samples", 0)]
    public void The_interval_of_final_depletion_holds_the_truth_about_nine_times_in_ten(string kind, int usualStocks)
    {
        var stocks = int.TryParse(Environment.GetEnvironmentVariable("PLIMSOLL_KNOWN_STOCKS"), out var asked) ? asked : Math.Max(usualStocks, 10);
        var isFished = kind == "a fished start";
        List<(double Truth, Band Found)> answers = [];
        foreach (var known in Enumerable.Range(1, stocks).Select(seed => new KnownStock(seed, isFished)))
        {
            var file = known.WriteTo(_folder, isFished ? "conditioning.first_depletion = { min = 0.3, max = 0.8 }" : "", withAges: kind == "age samples");
            var error = Record.Exception(() => answers.Add((known.FinalDepletion, Depletion(Condition(file, samples: 100)))));
            Assert.True(error is null || error.Message.Contains("can't settle"), error?.Message);
        }

        var held = answers.Average(each => each.Found.Low <= each.Truth && each.Truth <= each.Found.High ? 1.0 : 0);
        var correlation = MathNet.Numerics.Statistics.Correlation.Pearson(answers.Select(each => each.Truth), answers.Select(each => each.Found.Median));
        var ratio = Band.Of(answers.Select(each => each.Found.Median / each.Truth)).Median;
        output.WriteLine($"{kind}: {answers.Count} of {stocks} answered; held {held:0.000}; correlation {correlation:0.000}; median over truth {ratio:0.000}");
        Assert.InRange(answers.Count, 0.9 * stocks, stocks);
        Assert.InRange(held, usualStocks > 0 ? 0.8 : 0.7, usualStocks > 0 ? 0.97 : 1);
        Assert.InRange(ratio, 0.75, 1.33);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("life_history.spawning_time = 0.6\nconditioning.first_depletion = { min = 0.5, max = 0.9 }", false)]
    [InlineData("life_history.first_age = 0\nfishery.discard_rate = 0.2\nfishery.limit_applies_to = 'landings'", false)]
    [InlineData("assessment = { vulnerability = 'dome', sample_plus_group = 6 }", true)]
    public void The_written_study_runs_the_very_stock_that_was_fitted(string keys, bool withAges)
    {
        var file = new KnownStock(3).WriteTo(_folder, keys, withAges: withAges);
        var stock = Condition(file, samples: 5);
        Write(stock, "fitted");
        var study = StudyFile.Load(_folder["fitted/study.toml"], new() { Scenarios = ["base"] });
        Assert.DoesNotContain(study.Warnings, warning => !warning.Contains("stock.toml says"));

        foreach (var (number, history) in stock.Result.Histories.Index())
        {
            var simulated = Simulate(study, number + 1);
            Near(history.ReferencePoints.Msy, simulated.ReferencePoints.Msy, 1e-4);
            Near(history.ReferencePoints.Fmsy, simulated.ReferencePoints.Fmsy, 1e-3);
            Assert.All(history.Ssb.Zip(simulated.History.Ssb), pair => Near(pair.First, pair.Second, 1e-4));
            Assert.All(stock.Input.Data.Catch.Observed().Zip(simulated.History.Catch), pair => Near(pair.First, pair.Second, 0.05));
        }

        var real = StockFile.Load(file).Data;
        var first = study.Check()[0].FirstData;
        Near(real.Index.Latest, first.Index.Latest, 1e-6);
        Near(real.Catch.Latest, first.Catch.Latest, 1e-6);
        Assert.Equal(withAges, study.Procedures.Any(procedure => procedure.Id == "assessed-5"));
    }

    // The yields are those of spict's production model, which shares nothing with this one but the data.
    [SkippableTheory]
    [InlineData("hake", 18)]
    [InlineData("albacore", 15)]
    public void A_real_series_gives_an_MSY_like_a_production_models(string name, int maxAge)
    {
        var folder = Repository.Shared($"reference/surplus-production/{name}");
        File.Copy($"{folder}/series.csv", _folder["series.csv"]);
        var stock = Condition(_folder.Write("stock.toml", $"data.series = 'series.csv'\nlife_history = {{ max_age = {maxAge}, linf = 100 }}"), samples: 100);

        var msy = Band.Of(stock.Result.Histories.Select(history => history.ReferencePoints.Msy));
        Assert.InRange(Rows($"{folder}/default-expected.csv").Single(row => row["quantity"] == "m").Number("value"), msy.Low, msy.High);
    }

    [Fact]
    public void Any_number_of_threads_gives_the_same_bytes_and_another_seed_gives_others()
    {
        var file = new KnownStock(5).WriteTo(_folder);
        Write(new ConditionedStock(file, new(), samples: 20, threads: 1), "one");
        Write(new ConditionedStock(file, new(), samples: 20, threads: 5), "five");
        SameFiles(_folder["one"], _folder["five"]);
        Refused(
            () => Write(new ConditionedStock(file, new(), samples: 20, seed: 2), "one"), "already holds something else");
    }

    [Theory]
    [InlineData("conditioning.final_depletion = { min = 0.2, max = 0.5 }")]
    [InlineData("conditioning.final_depletion = { min = 0.2, max = 0.5 }\nlife_history.spawning_time = 0.8")]
    [InlineData("history = { start_biomass = { min = 0.2, max = 0.5 }, start_relative_to = 'ssb0' }")]
    public void With_catch_alone_the_range_comes_back_and_is_said_to_decide(string keys)
    {
        var stock = Condition(new KnownStock(2).WriteTo(_folder, keys, withIndex: false));
        Assert.Equal(0.215, Depletion(stock).Low, 0.02);
        Assert.Equal(0.35, Depletion(stock).Median, 0.03);
        Assert.Equal(0.485, Depletion(stock).High, 0.02);
        Assert.Contains(stock.Account.Warnings, warning => warning.Contains("(0.2 to 0.5) decides the answer"));

        Write(stock, "fitted");
        Assert.Equal(
            ["recent-catch", "lower-catch", "dcac"], StudyFile.Load(_folder["fitted/study.toml"]).Procedures.Select(procedure => procedure.Id));
        Assert.Contains(
            stock.Account.LeftOut, text => text.EndsWith("because the stock has no index.", StringComparison.Ordinal));
    }

    [Fact]
    public void The_units_of_an_index_change_nothing_and_those_of_the_catch_scale_the_stock()
    {
        ConditionedStock In(double catchUnits, double indexUnits) =>
            Condition(Write(year => $"{catchUnits * Math.Min(10 * year, 100)},{indexUnits * Math.Exp(-0.04 * year) * Wobble(year)}"), samples: 30);
        var (plain, scaled) = (In(1, 1), In(1000, 0.001));

        Near(Depletion(plain).Median, Depletion(scaled).Median, 0.01);
        Near(1000 * plain.Result.Histories[0].ReferencePoints.Msy, scaled.Result.Histories[0].ReferencePoints.Msy, 0.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.03)]
    public void An_index_that_never_answers_to_the_catch_gets_no_answer_until_a_range_is_given(double trend)
    {
        string Row(int year) => $"{10 * year},{Math.Exp(trend * year) * Wobble(year)}";
        Refused(() => Condition(Write(Row)), "can't settle the stock's size", "What would help", "final_depletion");

        var stock = Condition(Write(Row, Facts + "\nconditioning.final_depletion = { min = 0.5, max = 0.9 }"), samples: 30);
        Assert.All(stock.Result.Histories, history => Assert.InRange(history.FinalDepletion, 0.49, 0.91));
        Assert.NotEqual(0, stock.Result.Rejected.Values.Sum());
    }

    [Fact]
    public void An_index_that_is_noisier_than_it_says_is_given_more_noise()
    {
        var stock = Condition(Write(year => $"{Math.Min(10 * year, 100)},{Math.Exp((-0.05 * year) + (year % 2 * 0.8))}", Facts + "\n[[index]]\nsd = 0.02"), samples: 5);
        Assert.InRange(stock.Result.AddedSds[0], 0.3, 0.5);
        Assert.Contains(stock.Account.Warnings, warning => warning.Contains("than its SDs allow"));
    }

    [Fact]
    public void Biology_is_derived_only_where_it_isnt_given()
    {
        Dictionary<string, Settings.ValueRange> Derived(string keys) =>
            new ConditioningInput(Write(year => "1,1", keys), _notes).Derived.ToDictionary(key => key.Relationship.Key.Key, key => key.Range);

        var fromFacts = Derived("life_history = { max_age = 18, linf = 80 }");
        Near(0.3, fromFacts["natural_mortality"].At(0.5), 0.005);
        Near(0.31, Math.Log(fromFacts["natural_mortality"].Max / fromFacts["natural_mortality"].Min) / Math.Sqrt(12), 0.005);
        Near(0.2, fromFacts["k"].At(0.5), 0.005);
        Assert.Equal(new(40, 64), fromFacts["maturity_length_50"]);

        var fromMore = Derived("life_history = { natural_mortality = 0.27, linf = 80, k = 0.1, maturity_age_50 = 4, recruitment_sd = 0.5, length_at_first_capture = 40 }");
        Assert.Equal(["max_age", "weight_a", "steepness", "length_5", "length_full"], fromMore.Keys);
        Assert.Equal(20, fromMore["max_age"].Min);
    }

    [Fact]
    public void A_biology_table_needs_no_facts_and_is_carried_over()
    {
        _folder.Write("biology.csv", "Age,M,Weight,Maturity,Selectivity,index_selectivity\n1,0.5,1,0,0.2,1\n2,0.3,2,0.5,0.8,1\n3,0.3,3,1,1,1\n4+,0.3,4,1,1,1");
        var stock = Condition(Write(year => $"{Math.Min(10 * year, 100)},{Math.Exp(-0.06 * year) * Wobble(year)}", "data.biology = 'biology.csv'"), samples: 4);
        Write(stock, "fitted");
        StudyRunner.Run(StudyFile.Load(_folder["fitted/study.toml"]), _folder["results"]);

        var last = Rows(_folder["results/history-timeseries.csv"]).First(row => row["quantity"] == "ssb_ssb0" && row["year"] == "0");
        Near(Depletion(stock).Median, last.Number("median"), 1e-4);
        Assert.Equal([1, 1, 1, 1], StockFile.Load(_folder["fitted/stock.toml"]).Data.Indices[0].Selectivity.ToArray());
    }

    [Theory]
    [InlineData("5,", Facts, "can't settle the stock's size", "final_depletion", "index")]
    [InlineData("5,1", "", "max_age is missing", "linf is missing")]
    [InlineData(",1", Facts, "0 years of catch", "columns.catch")]
    [InlineData("5,1", "life_history = { max_age = 12, linf = 50, recruitment = 'ricker' }", "only Beverton and Holt's")]
    [InlineData("5,1", "life_history = { max_age = 12, linf = 50, maturity_length_50 = 300 }", "same units")]
    [InlineData("5,1", Facts + "\nconditioning.final_depletion = 40", "at most 1.5")]
    public void What_cannot_be_conditioned_is_refused_with_the_remedy(string row, string keys, params string[] phrases) =>
        Refused(() => Condition(Write(_ => row, keys)), phrases);

    [Fact]
    public void A_gap_in_the_catch_is_named_and_a_high_first_catch_is_doubted()
    {
        Refused(() => Condition(Write(year => year == 7 ? ",1" : "5,1")), "no catch for 1997");

        string Row(int year) => $"100,{Math.Exp(-0.06 * year) * Wobble(year)}";
        Assert.Contains(Condition(Write(Row), samples: 2).Account.Warnings, warning => warning.Contains("high from the start"));
        Assert.DoesNotContain(Condition(Write(Row, Facts + "\nconditioning.first_depletion = 1"), samples: 2).Account.Warnings, warning => warning.Contains("high from"));
    }

    private static double Wobble(int year) => Math.Exp(0.15 * Math.Sin(2.4 * year));

    private static Band Depletion(ConditionedStock stock) => Band.Of(stock.Result.Histories.Select(history => history.FinalDepletion));

    private ConditionedStock Condition(string file, int samples = 200) => new(file, _notes, samples, threads: 2);

    // Thirty years of catch and index.
    private string Write(Func<int, string> row, string keys = Facts)
    {
        _folder.Write("series.csv", "year,catch,index\n" + string.Join('\n', Enumerable.Range(1, 30).Select(year => $"{1990 + year},{row(year)}")));
        return _folder.Write("stock.toml", $"data.series = 'series.csv'\n{keys}");
    }

    private void Write(ConditionedStock stock, string folder) =>
        Files.Output.OutputFolder.Write(_folder[folder], force: false, stock.Files(_folder[folder]));
}
