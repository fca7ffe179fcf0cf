using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;
using Plimsoll.Sampling;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Operating;

/// <summary>The settings that shape a drawn history beyond its effort and its start.</summary>
public sealed class DrawnHistoryTests : IDisposable
{
    private readonly ExampleStocks _stocks = new();

    public void Dispose() => _stocks.Dispose();

    [Fact]
    public void Past_recruitment_has_its_tables_mean_and_SD_without_bias_correction_and_later_years_go_on_from_it()
    {
        _stocks.Folder.Write("recruits.csv", "year,log_mean,log_sd\n28,-0.5,0.6\n29,1,0");
        var noise = "life_history = { recruitment_sd = 0.4, recruitment_autocorrelation = 0.5 }";
        var histories = Histories($"history.recruitment = 'recruits.csv'\n{noise}", 400);
        double[] LogsIn(int year) => [.. histories.Select(history => Math.Log(history.Recruitment[year - 1]))];

        Assert.Equal(-0.5, Statistics.Mean(LogsIn(28)), 0.09);
        Near(0.6, Statistics.Sd(LogsIn(28)), 0.1);
        Assert.All(LogsIn(29), value => Near(1, value, 1e-12));
        Assert.Equal((0.5 * 1.08) - 0.08, Statistics.Mean(LogsIn(30)), 0.05);
        Assert.Equal(-0.08, Statistics.Mean(LogsIn(27)), 0.06);
    }

    [Fact]
    public void Recruitment_from_before_history_shapes_its_first_ages()
    {
        _stocks.Folder.Write("recruits.csv", "year,log_mean\n" + string.Join('\n', Enumerable.Range(-20, 22).Select(year => $"{year},{(year == -1 ? 1 : 0)}")));
        var ratios = Histories("history.recruitment = 'recruits.csv'", 1)[0].FirstNumbers.Zip(Histories("", 1)[0].FirstNumbers, (a, b) => a / b);
        Assert.Equal([1, 1, Math.E, 1], ratios.Take(4), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [InlineData("year,log_mean\n2001,0.2", "ends in 2001", "from 1 to 30")]
    [InlineData("year,recruits\n5,200", "log_mean", "Add it")]
    [InlineData("year,log_mean\n5,2000", "log_mean", "10")]
    public void A_table_of_past_recruitment_that_cannot_be_one_is_refused(string table, params string[] phrases)
    {
        _stocks.Folder.Write("recruits.csv", table);
        Refused(() => Histories("history.recruitment = 'recruits.csv'", 1), ["recruits.csv", .. phrases]);
    }

    [Fact]
    public void Growth_in_catchability_can_follow_the_scaling_of_effort()
    {
        var constant = Histories("", 1)[0];
        var growing = Histories("history = { catchability_growth = 1.02, start_ignores_catchability_growth = true }", 1)[0];
        Assert.All(Enumerable.Range(0, constant.Years), year => Near(constant.F[year] * Math.Pow(1.02, year), growing.F[year], 1e-9));
    }

    // Depletion is uniform, so those that are kept are uniform within their class, and none piles up at its edge.
    [Fact]
    public void Histories_are_sorted_into_a_class_and_not_steered_to_it()
    {
        var start = "start_biomass = { min = 0.05, max = 0.6 }, start_relative_to = 'b0', start_in_last_year = true";
        var histories = Histories($"history = {{ {start}, keep_above = 0.5, keep_below = 1, keep_relative_to = 'b-msy' }}", 200);
        double[] levels = [.. histories.Select(history => history.Replay().Biomass / history.Traits.ReferencePoints.Bmsy)];

        Assert.All(levels, level => Assert.InRange(level, 0.5, 1));
        Near(0.75, Statistics.Mean(levels), 0.04);
        Near(0.5 / Math.Sqrt(12), Statistics.Sd(levels), 0.1);
        Assert.All(histories, history => Assert.Equal(0, history.Redraws));
        Refused(() => Histories("history = { keep_above = 1, keep_below = 0.5 }", 1), "keep_below is 0.5", "above keep_above");
    }

    [Fact]
    public void Areas_with_their_own_deviations_each_have_the_stated_SD_and_are_uncorrelated()
    {
        var history = Histories("life_history.recruitment_sd = 0.3\nhistory.years = 200\nareas = { count = 2, recruitment_differs = true }", 1)[0];
        double[] LogsIn(int area) => [.. history.Recruitment.Select((overall, year) => Math.Log(overall * history.AreaLuck[year][area]))];

        Near(0.3, Statistics.Sd(LogsIn(0)), 0.15);
        Near(0.3, Statistics.Sd(LogsIn(1)), 0.15);
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(LogsIn(0), LogsIn(1)), -0.2, 0.2);
        Near(0.3 / Math.Sqrt(2), Statistics.Sd([.. history.Recruitment.Select(value => Math.Log(value))]), 0.15);
    }

    [Theory]
    [InlineData("history.recruitment", "year,log_mean\n30,0")]
    [InlineData("future.recruitment", "year,multiplier\n31,1")]
    public void A_table_of_the_whole_stocks_recruitment_beside_deviations_by_area_is_warned_of(string key, string table)
    {
        _stocks.Folder.Write("recruits.csv", table);
        var areas = "life_history.recruitment_sd = 0.3\nareas = { count = 2, recruitment_differs = true }";
        var study = _stocks.Load(StockKind.Drawn, $"{key} = 'recruits.csv'\n{areas}", "");
        Assert.Contains(study.Warnings, warning => warning.Contains("areas.recruitment_differs only shares recruits"));
    }

    [Fact]
    public void The_spread_of_maturity_can_be_a_multiple_of_its_age()
    {
        var maturity = Histories("life_history = { maturity_sigma = 0.25, maturity_sigma_is_relative = true }", 1)[0].Traits.Life;
        Near(1 / (1 + Math.Exp((3 - 4) / 0.75)), maturity.Maturity.AtAge[4 - maturity.FirstAge], 1e-12);
    }

    [Fact]
    public void An_index_that_sees_all_ages_follows_total_biomass()
    {
        var replicate = new Replicate(_stocks.Load(StockKind.Drawn, "observation.index_sees_all_ages = true", "").Cases[0], 1, 1);
        var biomass = replicate.Run([]).History.Biomass;
        var index = replicate.FirstData.Index;
        Near(biomass[^1] / biomass[0], index.Latest / index.Values[0], 1e-12);
    }

    [Fact]
    public void The_smallest_fish_is_that_of_a_sample_drawn_one_by_one()
    {
        var random = RandomKey.FromSeed(1).Stream();
        double Fish() => (random.NextDouble() < 0.1 ? 20 : 30) * (1 + (0.1 * random.Normal()));
        var smallest = Statistics.Sorted([.. Enumerable.Range(0, 20_000).Select(_ => Enumerable.Range(0, 100).Min(_ => Fish()))]);
        foreach (var chance in new[] { 0.1, 0.5, 0.9 })
        {
            Near(Statistics.Quantile(smallest, chance), FirstCapture.SmallestOf(100, [0.1, 0.9], [20, 30], 0.1, chance), 0.01);
        }
    }

    private List<History> Histories(string settings, int count)
    {
        var model = _stocks.Load(StockKind.Drawn, settings, "").Cases[0].Model;
        return [.. Enumerable.Range(1, count).Select(number => model.Histories.Draw(new(RandomKey.FromSeed(1).With(number), number, 1)))];
    }
}
