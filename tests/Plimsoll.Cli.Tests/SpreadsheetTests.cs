using System.Text.RegularExpressions;

namespace Plimsoll.Cli.Tests;

/// <summary>The tutorial's stock, taken once from its spreadsheet to a tested rule.</summary>
public sealed class TestedHake : IDisposable
{
    public TestedHake()
    {
        Started = InProcess.Succeed("init", Repository.File("examples/spreadsheet/hake.xlsx"), Folder["hake"]).Output;
        Unfilled = Tool.Run("condition", Folder["hake/stock.toml"], "--out", Folder["hake/fitted"]).Error;
        Folder.Write("hake/stock.toml", File.ReadAllText(Folder["hake/stock.toml"]).Replace("# max_age = ", "max_age = 18").Replace("# linf = ", "linf = 80"));
        InProcess.Succeed("condition", Folder["hake/stock.toml"], "--samples", "40", "--out", Folder["hake/fitted"]);
        Warnings = InProcess.Succeed("run", Folder["hake/fitted/study.toml"], "--out", Folder["results"]).Error;
    }

    internal ScratchFolder Folder { get; } = new();

    public string Started { get; }

    public string Unfilled { get; }

    public string Warnings { get; }

    public void Dispose() => Folder.Dispose();
}

public sealed class SpreadsheetTests(TestedHake hake) : IClassFixture<TestedHake>, IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Three_commands_lead_from_a_spreadsheet_to_results_of_that_very_stock()
    {
        Assert.All(
            ["sheet Landings", "\"Landings (t)\" is the catch", "row 34, as totals", "Fill in max_age and linf"],
            phrase => Assert.Contains(phrase, hake.Started));
        Assert.All(["max_age is missing", "linf is missing"], phrase => Assert.Contains(phrase, hake.Unfilled));
        Assert.Contains(
            "often can't be caught", Assert.Single(hake.Warnings.Split('\n'), line => line.Contains("warning")));

        var history = Rows(hake.Folder["results/history-timeseries.csv"]).Where(row => row["scenario"] == "base" && row["calendar_year"] == "2024").ToDictionary(row => row["quantity"]);
        Near(615, history["catch"].Number("median"), 0.01);
        Near(0.97, history["index"].Number("median"), 1e-6);
        Near(Rows(hake.Folder["hake/fitted/conditioning.csv"]).Single(row => row["quantity"] == "final_ssb").Number("median"), history["ssb"].Number("median"), 1e-4);
    }

    [Fact]
    public void The_first_study_runs_once_the_stock_is_conditioned_and_check_shows_what_is_derived()
    {
        Assert.Contains("index-target", InProcess.Succeed("check", hake.Folder["hake/study.toml"]).Output);
        Assert.Contains("natural_mortality = { min = 0.175, max = 0.513, log = true }: 5.4 / max_age", InProcess.Succeed("check", hake.Folder["hake/stock.toml"]).Output);
        Assert.Equal(2, Tool.Run("init", Repository.File("examples/spreadsheet/hake.xlsx"), hake.Folder["hake"]).Status);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(0.2, true)]
    public void New_data_are_set_beside_the_simulated_range(double shareOfUsualIndex, bool isExceptional)
    {
        var simulated = Rows(hake.Folder["results/timeseries.csv"])
            .Where(row => row["scenario"] == "base" && row["procedure"] == "index-target" && row["calendar_year"] == "2025")
            .ToDictionary(row => row["quantity"]);
        var outcome = Advise($"2025,{simulated["catch"]["median"]},{shareOfUsualIndex * simulated["index"].Number("median")},\n", "--procedure", "index-target");

        var rows = Rows(_folder["advice/circumstances.csv"]);
        Assert.Equal(["quantity", "year", "observed", "q05", "q95", "outside"], rows[0].Keys.Take(6));
        Assert.Equal([("catch", "FALSE"), ("index", isExceptional ? "TRUE" : "FALSE")], rows.Select(row => (row["quantity"], row["outside"])));
        Assert.All(rows, row => Assert.Equal((simulated[row["quantity"]]["q05"], simulated[row["quantity"]]["q95"]), (row["q05"], row["q95"])));
        Assert.Equal(isExceptional, outcome.Output.Contains("EXCEPTIONAL CIRCUMSTANCES"));
        Assert.Equal(isExceptional, outcome.Error.Contains("warning"));
        Assert.Equal(isExceptional, Rows(_folder["advice/advice.csv"])[0]["warnings"].Contains("exceptional circumstances"));
    }

    [Fact]
    public void The_procedures_applied_are_those_that_were_tested()
    {
        Assert.Contains("nothing to check yet", Advise("").Output);
        var limits = Rows(_folder["advice/advice.csv"]).ToDictionary(row => row["procedure"], row => row.Number("tac"));
        Assert.Equal(["recent-catch", "lower-catch", "dcac", "index-slope", "index-target", "two-over-three", "rb"], limits.Keys);
        Assert.Equal((600 + 640 + 605 + 620 + 615) / 5, limits["recent-catch"]);
    }

    [Fact]
    public void Another_rule_another_baseline_or_a_rescaled_index_is_warned_of()
    {
        _folder.CopyFrom(hake.Folder["hake/fitted"]);
        File.AppendAllText(_folder["stock.toml"], "[procedures.index-target]\nrule = 'index-target'\ntarget_multiple = 2");
        _folder.Write("stock.toml", File.ReadAllText(_folder["stock.toml"]).Replace("last_historical_year = 2024", "last_historical_year = 2020"));
        _folder.Write("series.csv", Regex.Replace(File.ReadAllText(_folder["series.csv"]), @"(?m)^(\d+,\d+,[\d.]+)", "${1}e1"));

        var said = InProcess.Succeed("advise", _folder["stock.toml"], "--tested-in", hake.Folder["results"], "--out", _folder["advice"]).Error;
        Assert.All(["target_multiple is 2 here, and was 1.5", "index is typically 10 times", "baseline ended in 2024"], phrase => Assert.Contains(phrase, said));
    }

    [Theory]
    [InlineData("--procedure", "chr", "no tested procedure 'chr'")]
    [InlineData("--scenario", "bse", "Did you mean 'base'")]
    [InlineData("--stock", "cod", "no stock 'cod'")]
    public void What_the_results_do_not_hold_is_refused(string option, string value, string phrase)
    {
        var outcome = Tool.Run("advise", hake.Folder["hake/stock.toml"], "--tested-in", hake.Folder["results"], option, value, "--out", _folder["advice"]);
        Assert.Equal(2, outcome.Status);
        Assert.Contains(phrase, outcome.Error);
    }

    [Fact]
    public void Init_takes_the_choices_that_an_ambiguous_table_needs_and_leaves_a_zero_to_the_user()
    {
        var table = _folder.Write("Ana's fish.csv", "Season,Trawl,Line,Spring\n" + string.Concat(Enumerable.Range(0, 6).Select(year => $"200{year},10,5,{year}\n")));
        Assert.Contains("--column NAME=HEADING", Tool.Run("init", table, _folder["stock"]).Error);

        var outcome = InProcess.Succeed("init", table, _folder["stock"], "--column", "catch=Trawl", "--column", "catch=Line", "--index", "Spring");
        Assert.Matches(@"2005 +15 +5", outcome.Output);
        Assert.Contains("zero_as = 0.5", Tool.Run("check", _folder["stock/stock.toml"]).Error);
    }

    private Outcome Advise(string newRows, params string[] options)
    {
        _folder.CopyFrom(hake.Folder["hake/fitted"]);
        File.AppendAllText(_folder["series.csv"], newRows);
        return InProcess.Succeed(["advise", _folder["stock.toml"], "--tested-in", hake.Folder["results"], .. options, "--out", _folder["advice"]]);
    }
}
