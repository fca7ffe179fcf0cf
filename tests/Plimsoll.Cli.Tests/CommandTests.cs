namespace Plimsoll.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_command_has_help_with_an_example() =>
        Assert.All(["run", "list", "init", "check", "import", "assess", "advise", "tune", "report", "merge", "submit"], command =>
            Assert.Contains($"Examples:\n  plimsoll {command}", InProcess.Succeed(command, "--help").Output.ReplaceLineEndings("\n")));

    [Theory]
    [InlineData("interim-procedures --stock cod", "capelin, vermilion-snapper, pacific-ocean-perch")]
    [InlineData("interim-procedures --procedure bufered-10", "buffered-10")]
    [InlineData("interim-procedures --replicates 0", "--replicates")]
    [InlineData("interim-procedures --replicates 99999999", "--replicates")]
    [InlineData("interim-procedures --replicates many", "whole number")]
    [InlineData("interim-procedures --shard 5/4", "I from 1 to N")]
    [InlineData("interim-procedures --threads 0", "threads")]
    [InlineData("interim-procedure", "interim-procedures")]
    [InlineData("interim-procedures --fast", "plimsoll run --help")]
    public void Bad_input_gets_status_2_a_remedy_and_no_output(string arguments, string phrase)
    {
        var outcome = Tool.Run(["run", .. arguments.Split(' '), "--out", _folder["out"]]);
        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(phrase, outcome.Error);
        Assert.DoesNotContain("   at ", outcome.Error);
        Assert.False(Directory.Exists(_folder["out"]));
    }

    [Theory]
    [InlineData("interim-procedures")]
    [InlineData("south-atlantic")]
    [InlineData("data-limited")]
    [InlineData("simple-procedures")]
    public void A_copy_of_a_built_in_study_gives_its_results_in_the_promised_columns(string name)
    {
        InProcess.Succeed("init", name, _folder["copy"]);
        InProcess.Succeed("run", name, "--replicates", "1", "--out", _folder["a"]);
        InProcess.Succeed("run", _folder["copy/study.toml"], "--replicates", "1", "--out", _folder["b"]);

        SameFiles(_folder["a"], _folder["b"]);
        Assert.StartsWith("stock,scenario,procedure,replicate,rrb,gmry,", File.ReadLines(_folder["a/metrics.csv"]).First());
        Assert.Equal("stock,scenario,procedure,metric,mean,se,q25,median,q75,pool", File.ReadLines(_folder["a/summary.csv"]).First());
        Assert.Equal("stock,scenario,procedure,quantity,year,q05,q25,median,q75,q95,calendar_year", File.ReadLines(_folder["a/timeseries.csv"]).First());
        Assert.All(Directory.GetFiles(_folder["a"], "*.csv"), table => Assert.DoesNotMatch(@"NaN|Infinity|∞", File.ReadAllText(table)));
        File.AppendAllText(_folder["copy/study.toml"], "# mine");
        Assert.Equal(2, Tool.Run("init", name, _folder["copy"]).Status);
    }

    [Fact]
    public void The_manuals_catalogue_is_the_one_that_the_code_writes() =>
        Assert.Equal(File.ReadAllText(Repository.File("docs/catalogue.md")), InProcess.Succeed("list", "--markdown").Output);

    [Fact]
    public void Interim_advice_needs_only_the_last_assessment_and_a_series()
    {
        var shown = InProcess.Succeed("advise", Repository.File("examples/interim/stock.toml"), "--out", _folder["out"]).Output;
        var advice = Rows(_folder["out/advice.csv"]).ToDictionary(row => row["procedure"]);

        Near(1000 * (1.1 + 0.95 + 1.04) / 3 / 1.2, advice["averaged-index"].Number("tac"), 1e-9);
        Near(1000 * (1.04 + 0.25) / (1.2 + 0.25), advice["buffered-index"].Number("tac"), 1e-9);
        Assert.Equal("2023", advice["buffered-index"]["year"]);
        Assert.Matches("db-sra +lacks", shown);
    }

    [Fact]
    public void Interim_advice_warns_that_a_cautious_procedures_reference_catch_is_the_users()
    {
        var study = _folder.Write("study.toml", Small.Replace("interval = 5", "interval = 5\nf_multiplier = 0.7"));
        InProcess.Succeed("advise", Repository.File("examples/interim/stock.toml"), "--study", study, "--procedure", "buffered", "--out", _folder["out"]);
        Assert.Contains("must already allow for this procedure's f_multiplier = 0.7", Rows(_folder["out/advice.csv"]).Single()["warnings"]);
    }

    [Fact]
    public void An_assessment_leaves_a_stock_file_for_next_years_interim_advice()
    {
        InProcess.Succeed("import", Repository.File("examples/import/example.rdat"), "--out", _folder["stock"]);
        InProcess.Succeed("assess", _folder["stock/stock.toml"], "--out", _folder["fit"]);
        InProcess.Succeed("advise", _folder["fit/stock.toml"], "--procedure", "buffered-index", "--out", _folder["advice"]);

        var tac = Rows(_folder["fit/estimates.csv"]).Single(row => row["quantity"] == "tac");
        Assert.True(tac.Number("se") > 0);
        Near(tac.Number("value"), Rows(_folder["advice/advice.csv"]).Single().Number("tac"), 1e-6);
    }
}
