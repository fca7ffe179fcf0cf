namespace Plimsoll.Cli.Tests;

/// <summary>A user's own stock, from its files to its results.</summary>
public sealed class OwnStockTests : IDisposable
{
    private readonly ExampleStocks _stocks = new();

    public void Dispose() => _stocks.Dispose();

    [Fact]
    public void A_warning_reaches_check_the_terminal_the_record_and_the_report()
    {
        const string Warning = "life_history.weight_a has no effect on fish in scenario changed";
        var study = _stocks.Write(StockKind.Imported, "", "life_history.weight_a = 1");
        Assert.Contains(Warning, InProcess.Succeed("check", study).Error);
        Assert.Contains(Warning, InProcess.Succeed("run", study, "--out", _stocks.Folder["out"]).Error);
        Assert.Contains(Warning, InProcess.Succeed("merge", _stocks.Folder["out"], "--out", _stocks.Folder["merged"]).Error);
        Assert.Contains(Warning, File.ReadAllText(_stocks.Folder["out/run.json"]));
        Assert.Contains(Warning, File.ReadAllText(_stocks.Folder["out/report.html"]));
    }

    [SkippableTheory]
    [InlineData("run-ignores-series", "study.toml", "data.series has no effect")]
    [InlineData("metric-not-a-number", "study.toml", "the metric w is not a finite number in 2 of 2 replicates")]
    [InlineData("unfished-start", "unfished.toml", "100% done")]
    [InlineData("annual-species", "annual.toml", "spawn at the start of the year")]
    public void A_reference_case_runs_and_says_what_it_should(string name, string study, string phrase)
    {
        using var folder = new ScratchFolder();
        folder.CopyFrom(Repository.Shared($"cases/{name}"));
        Assert.Contains(phrase, InProcess.Succeed("run", folder[study], "--out", folder["out"]).Error);
    }

    [SkippableFact]
    public void Red_porgy_ends_with_less_spawning_biomass_under_half_as_much_natural_mortality_again()
    {
        using var folder = new ScratchFolder();
        InProcess.Succeed("import", Repository.Shared("data/bam/rdat_RedPorgy.RData"), "--out", folder["porgy"]);
        var study = folder.Write("study.toml", """
            replicates = 10
            years = 20
            [stocks.porgy]
            file = "porgy/stock.toml"
            [scenarios.base]
            [scenarios.high-m]
            future.natural_mortality_multiplier = 1.5
            [procedures.every-5]
            interval = 5
            """);
        Assert.DoesNotContain("no effect", InProcess.Succeed("run", study, "--out", folder["out"]).Error);

        var finalSsb = Rows(folder["out/timeseries.csv"])
            .Where(row => row["quantity"] == "ssb" && row["year"] == "20")
            .ToDictionary(row => row["scenario"], row => row.Number("median"));
        Assert.InRange(finalSsb["high-m"], 0, 0.8 * finalSsb["base"]);
    }
}
