using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;
using Plimsoll.Observation;
using Plimsoll.Simulation;

namespace Plimsoll.Cli.Tests;

/// <summary>The catch's yearly SDs reach the production model, and whatever else is run names them.</summary>
public sealed class CatchSdTests : IDisposable
{
    private const string Idle = "catch_sd or catch_cv has no effect on ";

    private readonly ExampleStocks _stocks = new();

    private ScratchFolder Folder => _stocks.Folder;

    public void Dispose() => _stocks.Dispose();

    // A CV of 0.75 is a log SD of sqrt(ln(1 + 0.75^2)).
    [Theory]
    [InlineData("catch_sd", "0.75", 0.75)]
    [InlineData("catch_cv", "0.75", 0.6680472)]
    [InlineData("Catch CV (%)", "75", 0.6680472)]
    public void They_are_read_as_sds_or_as_cvs(string heading, string cell, double sd)
    {
        Folder.Write("short.csv", $"year,catch,{heading},index\n2001,10,{cell},1\n2002,12,,2");

        var data = StockFile.Load(Folder.Write("short.toml", "data.series = 'short.csv'")).Data;

        Assert.Equal([10, 12], data.Catch.Observed());
        Assert.Equal(sd, data.CatchSd[2001], 1e-6);
        Assert.Equal(1, data.CatchSd.Count);
    }

    [Fact]
    public void Another_model_or_rule_names_them()
    {
        AddSds("series.csv");
        var stock = Folder["stock.toml"];

        var assessed = InProcess.Succeed("assess", stock, "--model", "delay-difference", "--out", Folder["fit"]);
        var advised = InProcess.Succeed("advise", stock, "--procedure", "index-target", "--out", Folder["advice"]);

        Assert.Contains($"{Idle}the delay-difference model.", assessed.Error);
        Assert.Contains($"{Idle}index-target.", advised.Error);
    }

    [Fact]
    public void A_simulation_tells_procedures_the_real_ones_and_names_those_that_ignore_them()
    {
        AddSds("series.csv");
        var path = _stocks.Write(StockKind.Imported, "", "[procedures.model]\nrule = 'surplus-production'", years: 1);
        var study = StudyFile.Load(path);
        List<StockData> seen = [];

        new Replicate(study.Cases[0], study.Seed, 1).Project(study.Cases[0].Procedures[0], (data, _) => seen.Add(data));

        Assert.Equal(StockFile.Load(Folder["stock.toml"]).Data.CatchSd.Observed(), seen[0].CatchSd.Observed());
        Assert.Contains($"{Idle}truth for fish.", Assert.Single(study.Warnings, warning => warning.Contains(Idle)));
    }

    [Fact]
    public void Condition_names_them_and_keeps_them()
    {
        Folder.CopyFrom(Repository.File("tests/Plimsoll.Cli.Tests/Fixtures/snapshots/inputs/sources"));
        AddSds("hake.csv");

        var warnings = InProcess.Succeed("condition", Folder["hake.toml"], "--samples", "3", "--out", Folder["out"]).Error;

        Assert.Contains($"{Idle}the histories that condition fits.", warnings);
        Assert.Equal(0.3, Rows(Folder["out/series.csv"])[0].Number("catch_sd"));
    }

    private void AddSds(string table)
    {
        var lines = File.ReadAllLines(Folder[table]);
        var rows = lines[1..].Select((line, row) => $"{line},{(row < 10 ? "0.3" : "0.1")}");
        Folder.Write(table, string.Join('\n', rows.Prepend($"{lines[0]},catch_sd")));
    }
}
