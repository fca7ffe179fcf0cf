using Plimsoll.Operating;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Operating;

/// <summary>The imported example's history ends in 2019, and it has ages 1 to 10 and an M of 0.25.</summary>
public sealed class FutureTableTests : IDisposable
{
    private const string Tables = "future = { at_age = 'future.csv', recruitment = 'recruits.csv' }";
    private readonly ExampleStocks _stocks = new();

    public FutureTableTests()
    {
        (int Sample, int Year, double Mortality)[] changes = [(1, 2021, 0.3), (1, 2024, 0.5), (2, 2020, 0.7)];
        var rows = changes.SelectMany(change => Enumerable.Range(1, 10).Select(age => $"{change.Sample},{change.Year},{age},{change.Mortality}"));
        _stocks.Folder.Write("future.csv", $"sample,year,age,natural_mortality\n{string.Join('\n', rows)}");
        _stocks.Folder.Write("recruits.csv", "sample,year,multiplier\n1,2020,2\n1,2021,3\n2,2020,0.5\n2,2021,0.25");
    }

    public void Dispose() => _stocks.Dispose();

    [Fact]
    public void Each_sample_has_its_own_future_and_a_listed_year_holds_until_the_next()
    {
        var study = _stocks.Load(StockKind.Imported, Tables, "", years: 6);
        var first = FutureOf(study.Cases[0], replicate: 1);
        var second = FutureOf(study.Cases[0], replicate: 2);

        Assert.Equal([0.25, 0.3, 0.3, 0.3, 0.5, 0.5], first.Select(Mortality));
        Assert.All(second, year => Assert.Equal(0.7, Mortality(year)));
        Assert.Equal([2, 3], first.Take(2).Select(year => year.RecruitmentMultiplier));
        Assert.Equal([0.5, 0.25], second.Take(2).Select(year => year.RecruitmentMultiplier));
        Assert.Equal(6, first.Select(year => year.RecruitmentMultiplier).Distinct().Count());
        Assert.Contains(study.Warnings, warning => warning.Contains("3 replicates, and future.recruitment has the recruitment of only 2"));
    }

    [Fact]
    public void A_scenario_multiplies_the_tables_or_takes_their_place()
    {
        IReadOnlyList<FutureYear> Changed(string change) => FutureOf(_stocks.Load(StockKind.Imported, Tables, change).Cases[1], replicate: 1);

        var multiplied = Changed("future = { natural_mortality_multiplier = 2, recruitment_multiplier = 0.5 }");
        Assert.Equal((0.6, 1.5), (Mortality(multiplied[1]), multiplied[1].RecruitmentMultiplier));
        Assert.All(Changed("life_history.natural_mortality = 0.1"), year => Assert.Equal(0.1, Mortality(year)));
        Assert.All(Changed("life_history.recruitment_sd = 0"), year => Assert.Equal(1, year.RecruitmentMultiplier));
    }

    [Theory]
    [InlineData("future.csv", "2021,", "2019,", "2019 is before the projection, which starts in 2020")]
    [InlineData("future.csv", "natural_mortality", "maturity", "the biology table has no maturity")]
    [InlineData("future.csv", "\n2,", "\n3,", "it has no sample")]
    [InlineData("recruits.csv", "1,2020,", "1,2022,", "it starts in 2021, and the projection in 2020")]
    public void A_table_that_does_not_fit_the_stock_is_refused(string file, string from, string to, string problem)
    {
        _stocks.Folder.Write(file, File.ReadAllText(_stocks.Folder[file]).Replace(from, to));
        Refused(() => _stocks.Load(StockKind.Imported, Tables, ""), file, problem);
    }

    [Fact]
    public void Sampled_keys_of_any_table_stay_paired_until_a_scenario_overrides_one()
    {
        _stocks.Folder.Write("parameters.csv", "sample,natural_mortality,history.start_biomass\n1,0.2,0.5\n2,0.4,1.5");
        var study = _stocks.Load(StockKind.Drawn, "history = { parameters = 'parameters.csv', start_in_last_year = true }", "history.start_biomass = 1");
        (double Mortality, double Start) Drawn(int scenario, int replicate)
        {
            var history = new Replicate(study.Cases[scenario], 1, replicate).Stock.History;
            return (history.Traits.Life.NaturalMortality[0], Math.Round(history.Replay().Ssb / history.Traits.ReferencePoints.SsbMsy, 5));
        }

        Assert.Equal([(0.2, 0.5), (0.4, 1.5), (0.2, 0.5), (0.4, 1)], [Drawn(0, 1), Drawn(0, 2), Drawn(0, 3), Drawn(1, 2)]);
    }

    private static IReadOnlyList<FutureYear> FutureOf(StudyCase studyCase, int replicate) => new Replicate(studyCase, 1, replicate).Stock.Future.Years;

    private static double Mortality(FutureYear year) => year.Schedules.Life.NaturalMortality[0];
}
