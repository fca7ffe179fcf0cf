using Plimsoll.Files.Conditioning;
using Plimsoll.Files.Results;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Sampling;

/// <summary>Monitoring goes on as it really has. The imported stock's history ends in 2019.</summary>
public sealed class CadenceTests : IDisposable
{
    private readonly ExampleStocks _stocks = new();

    public void Dispose() => _stocks.Dispose();

    [Theory]
    [InlineData(new[] { 2010, 2013, 2016, 2019 }, 3)]
    [InlineData(new[] { 2016, 2017, 2019, 2020 }, 1)]
    [InlineData(new[] { 2013, 2014, 2015, 2017, 2019 }, 2)]
    [InlineData(new[] { 2011, 2014, 2017, 2018, 2019 }, 1)]
    [InlineData(new[] { 2019 }, 1)]
    public void The_interval_is_that_of_the_latest_years(int[] years, int interval) =>
        Assert.Equal(new(interval, years[^1]), Cadence.Of(years));

    [Theory]
    [InlineData(3, 2019, "", new[] { 2022, 2025 }, "every 3 years")]
    [InlineData(3, 2018, "", new[] { 2021, 2024 }, "every 3 years")]
    [InlineData(3, 2019, "interval = 2", new[] { 2021, 2023, 2025 }, null)]
    [InlineData(1, 2017, "", new[] { 2020, 2021, 2022, 2023, 2024, 2025, 2026 }, null)]
    [InlineData(1, 2016, "", new int[0], "never see a new value")]
    [InlineData(1, 2010, "continues = true, interval = 5", new[] { 2020, 2025 }, null)]
    public void An_index_keeps_its_years(int every, int last, string keys, int[] expected, string? warning)
    {
        Thin("series.csv", every, last, row => $"{string.Join(',', row.Split(',')[..2])},,");
        var study = _stocks.Load(
            StockKind.Imported, $"index = [{{ name = 'sct'{(keys == "" ? "" : ", ")}{keys} }}]", "");

        var index = LastData(study).Index;

        Assert.Equal(expected, Enumerable.Range(2020, 7).Where(year => index[year] > 0));
        AssertWarned(study, warning);
    }

    [Theory]
    [InlineData(2, 2018, "", new[] { 2020, 2022, 2024, 2026 }, "every 2 years")]
    [InlineData(1, 2012, "", new int[0], "last taken in 2012")]
    [InlineData(1, 2012, "observation.age_sample_interval = 4", new[] { 2020, 2024 }, null)]
    public void Age_samples_keep_theirs(int every, int last, string keys, int[] expected, string? warning)
    {
        Thin("catch-at-age.csv", every, last, _ => "");
        var study = _stocks.Load(StockKind.Imported, keys, "");

        Assert.Equal(expected, LastData(study).CatchAtAge.SampledYears.Where(year => year >= 2020));
        AssertWarned(study, warning);
    }

    [Fact]
    public void A_survey_in_fewer_years_has_the_same_errors_in_them()
    {
        var study = _stocks.Load(StockKind.Imported, "", "index = [{ name = 'sct', units = 'numbers', interval = 3 }]");

        Assert.Equal(LastData(study, 0).Index[2022], LastData(study, 1).Index[2022]);
        Assert.True(double.IsNaN(LastData(study, 1).Index[2023]));
    }

    [Fact]
    public void An_index_that_has_ended_is_not_made_primary_and_rules_that_it_rules_out_are_named()
    {
        var rows = Enumerable.Range(2000, 25)
            .Select(year => $"{year},100,{(year <= 2015 ? "2" : "")},{(year >= 2010 ? "3" : "")}");
        var path = _stocks.Folder.Write("own.csv", $"year,catch,old cpue,new cpue\n{string.Join('\n', rows)}");

        var found = new FirstStock(new(new([path]), new(), new()), "own").Study;
        var chosen = new FirstStock(new(new([path]), new() { Indices = ["old cpue"] }, new()), "own").Study;

        Assert.Equal("new cpue", found.Data.Indices[0].Name);
        Assert.Contains("[procedures.index-slope]", $"{found}");
        Assert.DoesNotContain("[procedures.index-slope]", $"{chosen}");
        Assert.Contains("old cpue, ended in 2015", Assert.Single(chosen.LeftOut));
    }

    // What the results depend on must change too, or older replicates would be mixed with new ones.
    private static void AssertWarned(Study study, string? phrase)
    {
        var warnings = study.Warnings
            .Where(warning => warning.StartsWith("in fish, the", StringComparison.Ordinal))
            .ToList();
        Assert.Equal(phrase is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(phrase, warning));
        Assert.Equal(
            phrase is not null, Planner.Plan(study).Identity().Any(fact => fact.What.Contains("isn't yearly")));
    }

    private static StockData LastData(Study study, int scenario = 0)
    {
        StockData data = null;
        var watcher = Procedure.FromRule("watcher", () => new Spy(context => (data = context.Data).Catch.Latest / 2));
        new Replicate(study.Cases[scenario], 1, 1).Project(watcher);
        return data;
    }

    private void Thin(string table, int every, int last, Func<string, string> blank)
    {
        bool IsKept(string row) =>
            !int.TryParse(row[..4], out var year) || (year <= last && (last - year) % every == 0);
        var rows = File.ReadAllLines(_stocks.Folder[table]).Select(row => IsKept(row) ? row : blank(row));
        _stocks.Folder.Write(table, string.Join('\n', rows));
    }
}
