namespace Plimsoll.Cli.Tests;

/// <summary>A stock whose series are in several files, through each command.</summary>
public sealed class SeveralFilesTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_files_go_from_init_through_condition_to_advice_with_their_fleets()
    {
        var years = Enumerable.Range(0, 20).ToList();
        var catches = _folder.Write("landings.csv", "year,gear,catch\n" + string.Concat(
            years.Select(
                year => $"{2001 + year},Trawl,{100 + (40 * year)}\n{2001 + year},Long line (north),{50 + year}\n")));
        var survey = _folder.Write("survey.csv", "year,index\n" + string.Concat(
            years.Select(year => $"{2001 + year},{1000 - (year * year) - (10 * year) + (30 * (year % 3))}\n")));

        InProcess.Succeed("init", catches, survey, _folder["stock"]);
        var stock = _folder["stock/stock.toml"];
        File.WriteAllText(
            stock, File.ReadAllText(stock).Replace("[life_history]", "[life_history]\nmax_age = 12\nlinf = 60"));
        InProcess.Succeed("condition", stock, "--out", _folder["fitted"], "--samples", "4");

        var fitted = _folder["fitted/stock.toml"];
        Assert.Contains("kept by fleet: Trawl and Long line (north)", InProcess.Succeed("check", fitted).Output);
        var advice = InProcess.Succeed(
            "advise",
            stock,
            "--series",
            catches,
            "--series",
            survey,
            "--procedure",
            "current-catch",
            "--out",
            _folder["advice"]);
        Assert.Contains("current-catch: 929", advice.Output);
    }

    [Fact]
    public void A_last_table_is_not_taken_for_the_folder()
    {
        var outcome = Tool.Run(
            "init", _folder.Write("a.csv", "year,catch\n2001,1"), _folder.Write("b.csv", "year,index\n2001,1"));

        Assert.Equal(2, outcome.Status);
        Assert.Contains("needs a folder", outcome.Error);
    }
}
