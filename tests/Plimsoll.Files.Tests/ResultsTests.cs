using MathNet.Numerics.Statistics;
using Parquet;
using Plimsoll.Files.Output;
using Plimsoll.Files.Results;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Tests;

public sealed class ResultsTests : IDisposable
{
    private static readonly Study Study = Load(Small);
    private readonly ScratchFolder _folder = new();
    private readonly string _whole, _other;

    public ResultsTests()
    {
        (_whole, _other) = (_folder["whole"], _folder["other"]);
        StudyRunner.Run(Study, _whole, new() { Threads = 1 });
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Any_number_of_threads_gives_the_same_bytes()
    {
        StudyRunner.Run(Study, _other, new() { Threads = 5 });
        SameFiles(_whole, _other);
    }

    [Fact]
    public async Task The_tables_agree_with_each_other_and_with_the_simulation()
    {
        var truth = Enumerable.Range(1, 45).Select(number => Simulate(Study, number)).ToList();
        var (metrics, gmry) = (Rows($"{_whole}/metrics.csv"), Study.Judging.Metrics.Single(metric => metric.Name == "gmry"));
        double[] Of(string procedure) => [.. metrics.Where(row => row["procedure"] == procedure).Select(row => row.Number("gmry"))];
        Assert.All(truth.Zip(Of("buffered")), each => Near(gmry.Measure(each.First, each.First.Projections[1]), each.Second, 1e-9));

        var summary = MetricSummary.Read(_whole).Single(row => row is { Procedure: "buffered", Metric: "gmry" });
        Near(Of("buffered").Average(), summary.Mean, 1e-8);
        Near(Of("buffered").StandardDeviation() / Math.Sqrt(45), summary.StandardError, 1e-7);
        Near(Of("buffered").Average() - Of("annual").Average(), Rows($"{_whole}/differences.csv").Single(row => row["procedure"] == "buffered" && row["metric"] == "gmry").Number("mean"), 1e-5);

        var fifth = Rows($"{_whole}/timeseries.csv").Single(row => (row["procedure"], row["quantity"], row["year"]) == ("buffered", "ssb_ssbmsy", "5"));
        Near(truth.Select(each => each.Projections[1].Ssb[4] / each.ReferencePoints.SsbMsy).QuantileCustom(0.25, QuantileDefinition.R7), fifth.Number("q25"), 1e-5);

        await using var parquet = await ParquetReader.CreateAsync($"{_whole}/trajectories.parquet");
        using var group = parquet.OpenRowGroupReader(1);
        var catches = new float[45 * 12];
        await group.ReadAsync<float>(parquet.Schema.DataFields.Single(field => field.Name == "catch"), catches.AsMemory());
        Assert.Equal(truth.SelectMany(each => each.Projections[1].Catch).Select(value => (float)value), catches);
    }

    [Fact]
    public void Raising_the_replicates_computes_only_the_new_ones()
    {
        StudyRunner.Run(Load(Small, new() { Replicates = 27 }), _other);
        var progress = new Counter();
        StudyRunner.Run(Study, _other, new() { Progress = progress });
        Assert.Equal(18, progress.Count);
        SameFiles(_whole, _other);
    }

    [Fact]
    public void A_truncated_or_altered_batch_is_computed_again()
    {
        StudyRunner.Run(Study, _other);
        var (first, second) = ($"{_other}/batches/001-00001.batch", $"{_other}/batches/001-00002.batch");
        File.WriteAllBytes(first, File.ReadAllBytes(first)[..5000]);
        File.WriteAllBytes(second, [.. File.ReadAllBytes(second).Select((value, i) => i == 700 ? (byte)~value : value)]);
        StudyRunner.Run(Study, _other);
        SameFiles(_whole, _other);
    }

    [SkippableTheory]
    [InlineData("batches/001-00002.batch.partial")]
    [InlineData("batches/tables.partial/timeseries.csv")]
    [InlineData("batches/tables.partial/trajectories.parquet")]
    public void After_a_full_disk_the_run_looks_unfinished_and_carries_on(string victim)
    {
        Repository.Require(File.Exists("/dev/full"), "a device that is always full");
        new ResultsFolder(_other, Planner.Plan(Study), force: false).Dispose();
        Directory.CreateDirectory(Path.GetDirectoryName($"{_other}/{victim}"));
        File.CreateSymbolicLink($"{_other}/{victim}", "/dev/full");

        Assert.Contains("No space", Assert.ThrowsAny<IOException>(() => StudyRunner.Run(Study, _other)).Message);
        Assert.Empty(Directory.GetFiles(_other));
        StudyRunner.Run(Study, _other);
        SameFiles(_whole, _other);
    }

    [Fact]
    public void A_folder_that_holds_something_else_is_refused_with_the_difference()
    {
        Refused(() => StudyRunner.Run(Load(Small, new() { Seed = 2 }), _whole), "the seed is 1 there, and 2 here", "--force");
        Refused(() => StudyRunner.Run(Load(Small.Replace("steepness = 0.7", "steepness = 0.8")), _whole), "life_history.steepness (cod, base) is 0.7 there, and 0.8 here");
        Refused(() => StudyRunner.Run(Load(Small.Replace("interval = 5", "interval = 6")), _whole), "interval of buffered");
        Refused(() => StudyRunner.Run(Load(Small, new() { Replicates = 5 }), _whole), "45 replicates there");
        File.WriteAllText($"{_whole}/run.json", File.ReadAllText($"{_whole}/run.json").Replace("\"format\": 1", "\"format\": 2"));
        Refused(() => StudyRunner.Run(Study, _whole), "format version 2");

        var mine = _folder.Write("other/notes.txt", "mine");
        Refused(() => StudyRunner.Run(Study, _other), "notes.txt", "--force");
        StudyRunner.Run(Study, _other, new() { Force = true });
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Fact]
    public void Two_runs_cannot_write_to_one_folder()
    {
        using var first = new ResultsFolder(_other, Planner.Plan(Study), force: false);
        Refused(() => StudyRunner.Run(Study, _other, new() { Force = true }), "another run is writing");
    }

    [Fact]
    public void Shards_merge_in_any_order_and_their_faults_are_named()
    {
        string Shard(int number, Study study, string name)
        {
            using var results = new ResultsFolder(_folder[name], Planner.Plan(study) with { Shard = new(number, 3) }, force: false);
            StudyRunner.Simulate(study, results, new(), default);
            results.Finish(addReport: null, default);
            return _folder[name];
        }

        void Merge(params string[] inputs) => ShardMerger.Merge(inputs, _other, force: false, addReport: null, default);
        var (a, b, c) = (Shard(1, Study, "a"), Shard(2, Study, "b"), Shard(3, Study, "c"));
        Refused(() => Merge(a, c), "missing shards: 2/3");
        Refused(() => Merge(a, b, c, b), "shard 2/3 is repeated");
        Refused(() => Merge(a, b, Shard(3, Load(Small, new() { Seed = 9 }), "odd")), "the seed is 9 there");
        Refused(() => ShardMerger.Merge([a, b, c], a, force: true, addReport: null, default), "untouched");

        Merge(c, a, b);
        SameFiles(_whole, _other);
        SameFiles(b, Shard(2, Study, "b-again"));
        File.AppendAllText($"{b}/batches/001-00001.batch", "x");
        Refused(() => Merge(a, b, c), "shard 2/3 is damaged", "001-00001.batch");
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-a", "'-a")]
    [InlineData("@b,\"c\"", "\"'@b,\"\"c\"\"\"")]
    [InlineData("'+d", "''+d")]
    [InlineData("'e", "'e")]
    public void A_name_stays_text_in_a_spreadsheet_and_reads_back(string name, string written)
    {
        var table = Csv.Of(["name", "value"], [[name, -1.5]]);
        Assert.Equal($"name,value\n{written},-1.5\n", table);
        Assert.Equal(name, Rows(_folder.Write("names.csv", table))[0]["name"]);
    }

    private sealed class Counter : IProgress<double>
    {
        private int _count;

        public int Count => _count;

        public void Report(double value) => Interlocked.Increment(ref _count);
    }
}
