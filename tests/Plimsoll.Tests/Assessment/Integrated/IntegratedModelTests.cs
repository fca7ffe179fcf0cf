using Plimsoll.Assessment;
using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Assessment.Integrated;
using Plimsoll.Files.Stocks;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using static Plimsoll.Testing.TwoFleetStock;

namespace Plimsoll.Tests.Assessment.Integrated;

public sealed class IntegratedModelTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(0.25)]
    public void Precise_data_give_back_two_fleets_and_a_change_of_selectivity_from_a_wrong_start(double misread)
    {
        var stock = new TwoFleetStock
        {
            CatchSd = 0.003,
            IndexSd = 0.01,
            SampleSize = 50_000,
            StartingPower = 1.5,
            Misread = misread,
        };
        using var fit = new FittedIntegrated(DataOf(stock));

        Assert.Null(fit.Failure);
        var series = fit.Series().ToDictionary();
        foreach (var (year, numbers) in stock.Numbers)
        {
            Near(stock.Ssb(year), series["ssb"][year - FirstYear], 0.005, $"SSB in {year}");
            Near(numbers[0], series["recruits"][year - FirstYear], 0.01, $"Recruits in {year}");
        }

        var blocks = fit.Blocks().ToList();
        Assert.Equal(4 * Ages, blocks.Count);
        Assert.All(blocks, block => Near(
            Selectivity(block.Series.Split(' ')[^1], block.Years.First)[block.Age - 1], block.Selectivity, 0.01));
    }

    [Fact]
    public void A_model_that_holds_selectivity_shares_no_fit_with_one_that_estimates_it()
    {
        var stock = new TwoFleetStock { StartingPower = 2 };
        var data = DataOf(stock);
        using IntegratedModel estimating = new(), alike = new(
            holdsSelectivity: false), holding = new(holdsSelectivity: true);
        var shared = new FitCache();

        var estimated = estimating.Estimate(data, shared);
        var held = holding.Estimate(data, shared);

        Assert.Same(estimated, alike.Estimate(data, shared));
        Assert.NotEqual(estimated.Fmsy, held.Fmsy, precision: 2);
        Assert.All(holding.Objective.Problem.Blocks, block => Assert.Equal(block.Source, block.Values));
    }

    [Fact]
    public void With_noisy_data_SSB_is_unbiased_and_its_interval_holds_the_truth()
    {
        var errors = Each.Of(100, seed =>
        {
            var stock = new TwoFleetStock(seed);
            using var model = new IntegratedModel();
            var estimate = model.Fit(DataOf(stock));
            return (Log: Math.Log(estimate.LastSsb / stock.Ssb(LastYear)), Se: estimate.LogSsbError);
        });

        Assert.InRange(Statistics.Median([.. errors.Select(error => error.Log)]), -0.04, 0.04);
        Assert.InRange(errors.Count(error => Math.Abs(error.Log) < 1.96 * error.Se), 88, 100);
        Near(Statistics.Sd([.. errors.Select(error => error.Log)]), errors.Average(error => error.Se), 0.2);
    }

    [Fact]
    public void Its_F_and_reference_points_are_on_the_stocks_own_basis()
    {
        const string Points = "[reference_points]\nuse = 'spr'\nspr = 0.4\nmean_f_first_age = 2\nmean_f_last_age = 4";
        var stock = new TwoFleetStock { CatchSd = 0.003, IndexSd = 0.01, SampleSize = 50_000 };
        using var fit = new FittedIntegrated(StockFile.Load(stock.Write(_folder, Points)).Data);
        var quantities = fit.Quantities().ToDictionary();

        var lastF = Each.Of(Ages, age =>
            (F("trawl", LastYear) * Selectivity("trawl", LastYear)[age])
                + (F("line", LastYear) * Selectivity("line", 0)[age]));
        Near(lastF[1..4].Average(), fit.Series().ToDictionary()["f"][^1], 0.01);

        var shape = fit.Selectivity().Select(age => age.Selectivity).ToArray();
        var fullF = quantities["f_msy"] / shape[1..4].Average();
        double Spawning(double f) => FirstYearPrior.PerRecruit(Each.Of(Ages, _ => M), shape, f)
            .Select((fish, age) =>
                fish * Math.Exp(-SpawningTime * f * shape[age]) * Math.Min(1, 0.3 * age) * Math.Pow(age + 1, 1.3))
            .Sum();
        Near(0.4, Spawning(fullF) / Spawning(0), 1e-3);
        Near(fit.Estimate.CatchAt(fullF), quantities["tac"], 1e-3);
    }

    [Fact]
    public void A_warm_fit_gives_the_limit_of_a_cold_one()
    {
        var whole = DataOf(new TwoFleetStock(seed: 3));
        using var warm = new IntegratedModel();
        for (var year = LastYear - 14; year <= LastYear; year++)
        {
            var data = whole.Through(year, year, year);
            using var cold = new IntegratedModel();
            var expected = cold.Fit(data);
            var found = warm.Fit(data);
            Near(expected.CatchAt(expected.Fmsy), found.CatchAt(found.Fmsy), 0.01, $"The limit after {year}");
        }
    }

    [Fact]
    public void The_units_of_an_index_change_nothing_and_those_of_the_catch_scale_the_limit()
    {
        var data = DataOf(new TwoFleetStock(seed: 2));
        var fleets = data.Detail.Fleets.Select(fleet =>
            fleet with { Catch = fleet.Catch.Map(caught => 1000 * caught) });
        var scaled = data with
        {
            Indices = [data.Indices[0] with { Values = data.Index.Map(value => 7e-5 * value) }],
            Detail = data.Detail with { Fleets = [.. fleets] },
        };

        using IntegratedModel first = new(), second = new();
        var usual = first.Fit(data);
        var other = second.Fit(scaled);
        Near(1000 * usual.CatchAt(usual.Fmsy), other.CatchAt(other.Fmsy), 1e-4);
    }

    [Fact]
    public void Data_that_cannot_settle_the_stocks_size_give_no_estimate()
    {
        var data = DataOf(new TwoFleetStock(seed: 1));
        var flat = data with
        {
            Indices = [data.Indices[0] with { Values = data.Index.Map(_ => 1) }],
            Detail = data.Detail with
            {
                Fleets = [.. data.Detail.Fleets.Select(fleet => fleet with { Ages = null })],
                Surveys = [data.Detail.Surveys[0] with { Ages = null }],
            },
        };

        using var model = new IntegratedModel();
        Assert.Null(model.Fit(flat));
        Assert.StartsWith("the data can't settle the stock's size", model.Failure);
    }

    [Fact]
    public void A_stock_that_is_poorly_settled_is_warned_of()
    {
        var data = DataOf(new TwoFleetStock(seed: 1) { IndexSd = 0.8, SampleSize = 5 });
        using var model = new IntegratedModel();
        Assert.Contains(model.Fit(data).Doubts(data), doubt => doubt.Contains("settle the stock's size poorly"));
    }

    [Fact]
    public void A_fit_that_has_lost_its_latest_simulated_index_values_fails_its_checks()
    {
        var data = DataOf(new TwoFleetStock(seed: 1));
        var zigzag = Each.Of(Years, year =>
            data.Index[FirstYear + year] * (year < Years - 5 ? 1 : Math.Pow(3, year % 2 - 0.5)));
        var lost = data with { Indices = [data.Indices[0] with { Values = new(FirstYear, zigzag) }] };
        bool Fails(StockData seen, int lastRealYear)
        {
            using var model = new IntegratedModel();
            return model.Fit(seen with { LastHistoricalYear = lastRealYear }).FailsChecks;
        }

        Assert.True(Fails(lost, LastYear - 5));
        Assert.False(Fails(lost, LastYear));
        Assert.False(Fails(data, LastYear - 5));
    }

    private StockData DataOf(TwoFleetStock stock) => StockFile.Load(stock.Write(_folder)).Data;
}
