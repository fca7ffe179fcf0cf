namespace Plimsoll.Cli.Tests;

public sealed class FleetsExampleTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("stock.toml")]
    [InlineData("study.toml")]
    public void Check_shows_the_fleets_and_parts_that_it_read(string file)
    {
        var outcome = InProcess.Succeed("check", Repository.File($"examples/fleets/{file}"));

        Assert.Contains("3 fleets, 2 morphs, 2 areas, 1 season", outcome.Output);
        Assert.Matches(@"shrimp +inshore +fixed 0.150 +outside it", outcome.Output);
        Assert.Matches(@"\n +male +offshore +0 +1 +no +inshore", outcome.Output);
        Assert.DoesNotContain("warning", outcome.Error);
    }

    [Fact]
    public void An_import_is_folded_only_when_the_flag_asks()
    {
        var source = Repository.File("examples/import/example.rdat");

        InProcess.Succeed("import", source, "--out", _folder["whole"]);
        InProcess.Succeed("import", source, "--fold", "--out", _folder["folded"]);

        Assert.DoesNotContain("--fold", File.ReadAllText(_folder["whole/stock.toml"]));
        Assert.Contains("--fold changes nothing", File.ReadAllText(_folder["folded/stock.toml"]));
    }

    [Fact]
    public void Advice_on_a_stock_with_fleets_is_that_on_the_summed_stock()
    {
        _folder.CopyFrom(Repository.File("examples/interim"));
        var split = _folder.Write("split.toml", File.ReadAllText(_folder["stock.toml"]) + """
            [population]
            seasons = [0.5, 0.5]
            [fleets.trawl]
            relative_f = 2
            """);

        InProcess.Succeed("advise", _folder["stock.toml"], "--out", _folder["summed"]);
        InProcess.Succeed("advise", split, "--out", _folder["split"]);

        Assert.Equal(File.ReadAllText(_folder["summed/advice.csv"]), File.ReadAllText(_folder["split/advice.csv"]));
    }
}
