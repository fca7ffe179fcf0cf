using Parquet;
using Plimsoll.Cli.Tests.Snapshots;

namespace Plimsoll.Cli.Tests;

/// <summary>
/// The second release wrote Fixtures/released-2/saved, by the lines of commands.txt there, and it is never written
/// again. The folder "unfinished" is "results" as it stood before its second batch.
/// </summary>
public sealed class SecondReleaseFilesTests : IDisposable
{
    private static readonly string Saved = Repository.File("tests/Plimsoll.Cli.Tests/Fixtures/released-2/saved");

    private readonly ScratchFolder _folder = new();

    public SecondReleaseFilesTests() => _folder.CopyFrom(Saved);

    public static TheoryData<string> StockFiles => [.. SavedFiles("stock.toml")];

    public static TheoryData<string> StudyFiles => [.. SavedFiles("study.toml")];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("results", "\"fewer-recruits\"")]
    [InlineData("import", "\"ssb_msy_removals\"")]
    [InlineData("import-flr", "\"hockey-stick\"")]
    [InlineData("init/fitted", "\"final_ssb_ssb0\"")]
    [InlineData("catch-at-age", "\"mohns_rho_f\"")]
    [InlineData("delay-difference", "\"mohns_rho_harvest_rate\"")]
    [InlineData("surplus-production", "\"mohns_rho_b_bmsy\"")]
    [InlineData("length-spr", "\"lmean_lopt\"")]
    [InlineData("advice", "\"index-target\"")]
    [InlineData("tested-advice", "\"slope_lambda=0.4\"")]
    [InlineData("tuned", "\"0.68295\"")]
    public void Saved_results_give_a_report(string folder, string savedValue)
    {
        InProcess.Succeed("report", _folder[folder]);
        Assert.Contains(savedValue, File.ReadAllText(_folder[$"{folder}/report.html"]));
    }

    [Fact]
    public void Saved_batches_give_the_saved_tables()
    {
        InProcess.Succeed("merge", _folder["results"], "--out", _folder["merged"]);
        var tables = Directory.GetFiles(_folder["results"], "*.csv");
        var differences = tables.SelectMany(table =>
            TableComparison.Differences(table, _folder[$"merged/{Path.GetFileName(table)}"], tolerance: 1e-9));
        Assert.NotEmpty(tables);
        TableComparison.AssertNone([.. differences], "Released batches must keep their meaning.");
    }

    [Fact]
    public void Saved_results_can_be_added_to()
    {
        var outcome = InProcess.Succeed("run", _folder["study.toml"], "--replicates", "4", "--out", _folder["results"]);
        Assert.Contains("2 replicates to simulate (6 are already saved)", outcome.Error);
        AssertKeepsMetrics("results", replicates: 4, isSaved: row => row["replicate"] != "4");
    }

    [Fact]
    public void An_unfinished_run_carries_on()
    {
        var outcome = InProcess.Succeed("run", _folder["study.toml"], "--out", _folder["unfinished"]);
        Assert.Contains("3 replicates to simulate (3 are already saved)", outcome.Error);
        AssertKeepsMetrics("unfinished", replicates: 3, isSaved: row => row["scenario"] == "base");
    }

    [Fact]
    public void A_saved_shard_joins_a_new_one()
    {
        InProcess.Succeed("run", _folder["study.toml"], "--shard", "2/2", "--out", _folder["second"]);
        InProcess.Succeed("merge", _folder["shard"], _folder["second"], "--out", _folder["merged"]);
        AssertKeepsMetrics("merged", replicates: 3, isSaved: row => row["replicate"] != "2");
    }

    [Fact]
    public void Advice_can_be_tested_in_saved_results()
    {
        string[] data = [_folder["import/stock.toml"], "--series", _folder["sources/later-series.csv"]];
        InProcess.Succeed(["advise", .. data, "--tested-in", _folder["results"], "--out", _folder["again"]]);

        string[] tested = ["annual", "buffered", "slope_lambda=0.4"];
        var advised = Rows(_folder["again/advice.csv"]).Where(row => row["tac"] != "");
        var compared = Rows(_folder["again/circumstances.csv"]).Where(row => row["year"] == "2020");
        Assert.Empty(tested.Except(advised.Select(row => row["procedure"])));
        Assert.Empty(tested.Except(compared.Select(row => row["procedure"])));
    }

    [Fact]
    public void A_saved_assessment_gives_the_saved_advice()
    {
        string[] procedures = ["--procedure", "buffered-index", "--procedure", "index-target"];
        InProcess.Succeed(["advise", _folder["catch-at-age/stock.toml"], .. procedures, "--out", _folder["again"]]);
        var differences = TableComparison.Differences(_folder["advice/advice.csv"], _folder["again/advice.csv"], 1e-9);
        TableComparison.AssertNone(differences, "A released stock file must keep its meaning.");
    }

    [Theory]
    [MemberData(nameof(StockFiles))]
    [MemberData(nameof(StudyFiles))]
    public void Every_key_of_a_saved_file_is_still_read(string file) =>
        Assert.DoesNotContain("no effect", InProcess.Succeed("check", _folder[file]).Error);

    [Theory]
    [MemberData(nameof(StudyFiles))]
    public void A_saved_study_runs_all_its_procedures(string file)
    {
        InProcess.Succeed("run", _folder[file], "--replicates", "1", "--scenario", "base", "--out", _folder["out"]);
        var lines = File.ReadLines(_folder[file]);
        var procedures = lines.Count(line => line.StartsWith("[procedures.", StringComparison.Ordinal));
        Assert.Equal(procedures, Rows(_folder["out/metrics.csv"]).Count);
    }

    [Fact]
    public async Task The_same_commands_write_every_saved_table_with_its_columns_in_their_order()
    {
        using var fresh = new ScratchFolder();
        Directory.Move(_folder["sources"], fresh["sources"]);
        File.Move(_folder["study.toml"], fresh["study.toml"]);
        foreach (var command in File.ReadLines(_folder["commands.txt"]))
        {
            var words = command.Split(' ');
            var arguments = words.Zip(words[1..], (before, word) => IsPath(before, word) ? fresh[word] : word);
            InProcess.Succeed([words[0], .. arguments]);
        }

        Assert.All(SavedFiles("*.csv"), table =>
            Assert.StartsWith(Header(Path.Combine(Saved, table)), Header(fresh[table])));

        const string Trajectories = "results/trajectories.parquet";
        Assert.StartsWith(await ParquetHeader(_folder[Trajectories]), await ParquetHeader(fresh[Trajectories]));
    }

    // The value of --model is also the name of a folder.
    private static bool IsPath(string wordBefore, string word) =>
        wordBefore != "--model" && Path.Exists(Path.Combine(Saved, word));

    private static string Header(string table) => File.ReadLines(table).First() + ",";

    private static async Task<string> ParquetHeader(string table)
    {
        await using var reader = await ParquetReader.CreateAsync(table);
        return string.Concat(reader.Schema.DataFields.Select(field => $"{field.Name},"));
    }

    private static IEnumerable<string> SavedFiles(string pattern) =>
        Directory.GetFiles(Saved, pattern, SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Saved, file));

    // Replicates that are computed now may differ from the release's. Those that it saved may not.
    private void AssertKeepsMetrics(string folder, int replicates, Func<Dictionary<string, string>, bool> isSaved)
    {
        const int ScenariosByProcedures = 6;
        var rows = Rows(_folder[$"{folder}/metrics.csv"]);
        Assert.Equal(replicates * ScenariosByProcedures, rows.Count);

        var fresh = rows.ToDictionary(Key);
        var saved = Rows(Path.Combine(Saved, "results/metrics.csv")).Where(isSaved).ToList();
        Assert.NotEmpty(saved);
        Assert.All(saved, row => Assert.All(row, cell => Assert.Equal(cell.Value, fresh[Key(row)][cell.Key])));

        static string Key(Dictionary<string, string> row) => $"{row["scenario"]} {row["procedure"]} {row["replicate"]}";
    }
}
