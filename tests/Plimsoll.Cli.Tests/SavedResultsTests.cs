namespace Plimsoll.Cli.Tests;

/// <summary>
/// Fixtures/format-1 was written by the first release, and is never written again.
/// <see cref="SecondReleaseFilesTests"/> holds the files of the second.
/// </summary>
public sealed class SavedResultsTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public SavedResultsTests() => _folder.CopyFrom(Repository.File("tests/Plimsoll.Cli.Tests/Fixtures/format-1"));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("results", "\"Saved study\"")]
    [InlineData("import", "\"Example snapper\"")]
    [InlineData("assessment", "\"next_ssb_ssbmsy\"")]
    [InlineData("advice", "\"buffered-index\"")]
    public void Saved_results_give_a_report(string folder, string phrase)
    {
        InProcess.Succeed("report", _folder[folder]);
        Assert.Contains(phrase, File.ReadAllText(_folder[$"{folder}/report.html"]));
    }

    [Fact]
    public void Saved_batches_give_the_saved_tables_and_can_be_added_to()
    {
        var saved = Rows(_folder["results/metrics.csv"]);
        InProcess.Succeed("merge", _folder["results"], "--out", _folder["merged"]);
        Assert.Contains("(3 are already saved)", InProcess.Succeed("run", _folder["study.toml"], "--replicates", "4", "--out", _folder["results"]).Error);
        Assert.All(["merged", "results"], folder => Assert.All(
            saved.Zip(Rows(_folder[$"{folder}/metrics.csv"]).Where(row => row["replicate"] != "4")),
            pair => Assert.All(pair.First, cell => Assert.Equal(cell.Value, pair.Second[cell.Key]))));
    }

    [Fact]
    public void Batches_saved_without_an_index_leave_it_blank_and_say_so()
    {
        var outcome = InProcess.Succeed("run", _folder["study.toml"], "--replicates", "4", "--out", _folder["results"]);
        Assert.Contains("saved without their index", outcome.Error);
        var medians = Rows(_folder["results/timeseries.csv"]).ToLookup(row => row["quantity"], row => row["median"]);
        Assert.Equal([""], medians["index"].Distinct());
        Assert.DoesNotContain("", medians["ssb"]);
    }

    [Fact]
    public void Every_saved_table_keeps_its_columns_in_their_order()
    {
        InProcess.Succeed("run", _folder["study.toml"], "--out", _folder["new/results"]);
        InProcess.Succeed("import", Repository.File("examples/import/example.rdat"), "--out", _folder["new/import"]);
        InProcess.Succeed("assess", _folder["import/stock.toml"], "--out", _folder["new/assessment"]);
        InProcess.Succeed("advise", _folder["assessment/stock.toml"], "--procedure", "buffered-index", "--out", _folder["new/advice"]);
        string[] folders = ["results", "import", "assessment", "advice"];
        Assert.All(folders.SelectMany(folder => Directory.GetFiles(_folder[folder], "*.csv")), saved =>
        {
            var fresh = Path.Combine(_folder["new"], Path.GetRelativePath(_folder.Root, saved));
            Assert.StartsWith(File.ReadLines(saved).First() + ",", File.ReadLines(fresh).First() + ",");
        });
    }

    [Fact]
    public void Saved_study_and_stock_files_still_run()
    {
        InProcess.Succeed("run", _folder["import/study.toml"], "--replicates", "2", "--out", _folder["out"]);
        InProcess.Succeed("advise", _folder["assessment/stock.toml"], "--procedure", "buffered-index", "--out", _folder["again"]);
        Near(Rows(_folder["advice/advice.csv"]).Single().Number("tac"), Rows(_folder["again/advice.csv"]).Single().Number("tac"), 1e-9);
    }
}
