using Plimsoll.Files.Results;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Tests;

public sealed class TimeSeriesTests : IDisposable
{
    private readonly ExampleStocks _stocks = new();

    public void Dispose() => _stocks.Dispose();

    [Fact]
    public void An_imported_stock_has_its_own_units_and_calendar()
    {
        StudyRunner.Run(_stocks.Load(StockKind.Imported, "", ""), _stocks.Folder["out"]);
        var history = Medians("history-timeseries.csv");
        var output = Rows(_stocks.Folder["biology.csv"]).ToDictionary(row => row["age"], row => row.Number("spawning_output"));
        foreach (var year in Rows(_stocks.Folder["history.csv"]).GroupBy(row => row["year"]))
        {
            Near(year.Sum(row => row.Number("numbers") * output[row["age"]]), history[("ssb", year.Key)].Number("median"), 1e-5);
        }

        Assert.All(Rows(_stocks.Folder["series.csv"]), row => Assert.Equal(row["sct"], history[("index", row["year"])]["median"]));
        Assert.Equal("0", history[("ssb", "2019")]["year"]);
        Assert.Equal("1", Medians("timeseries.csv")[("ssb", "2020")]["year"]);
    }

    [Fact]
    public void The_projected_series_are_the_replicates_own_and_a_drawn_stock_has_no_calendar()
    {
        var study = _stocks.Load(StockKind.Drawn, "life_history.recruitment_sd = 0.4\nobservation.index_sd = 0.3", "");
        StudyRunner.Run(study, _stocks.Folder["out"]);
        var rows = Rows(_stocks.Folder["out/timeseries.csv"]);
        Assert.All(rows, row => Assert.Equal("", row["calendar_year"]));

        var results = Enumerable.Range(1, 3).Select(number => new Replicate(study.Cases[0], study.Seed, number).Run(study.Procedures)).ToList();
        void Check(string quantity, Func<Metrics.ReplicateResult, double> inYear5) => Near(
            results.Select(inYear5).Order().ElementAt(1),
            rows.First(row => row["quantity"] == quantity && row["year"] == "5").Number("median"),
            1e-5);
        Check("ssb", result => result.Projections[0].Ssb[4]);
        Check("ssb_ssb0", result => result.Projections[0].Ssb[4] / result.ReferencePoints.Ssb0);
        Check("index", result => result.Projections[0].Index[4]);
    }

    private Dictionary<(string Quantity, string Year), Dictionary<string, string>> Medians(string table) =>
        Rows(_stocks.Folder[$"out/{table}"]).Where(row => row["scenario"] == "base").ToDictionary(row => (row["quantity"], row["calendar_year"]));
}
