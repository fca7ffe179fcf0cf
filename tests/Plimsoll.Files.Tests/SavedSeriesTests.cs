using Plimsoll.Files.Input;
using Plimsoll.Files.Results;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Tests;

/// <summary>Records whose series aren't those that this release would save. The stock has a calendar.</summary>
public sealed class SavedSeriesTests : IDisposable
{
    private readonly ExampleStocks _stocks = new();
    private readonly Study _study;
    private readonly RunPlan _plan;
    private readonly List<ReplicateRecord> _records;

    public SavedSeriesTests()
    {
        _study = Load($"""
            replicates = 3
            years = 4
            [stocks.fish]
            file = '{_stocks.Folder["stock.toml"]}'
            [procedures.truth]
            rule = "true-fmsy"
            [procedures.fails]
            rule = "formula"
            formula = "0 - 1"
            """);
        _plan = Planner.Plan(_study);
        _records = [.. Enumerable.Range(1, 3).Select(RecordOf)];
        StudyRunner.Run(_study, Whole);
    }

    private string Whole => _stocks.Folder["whole"];

    private string Other => _stocks.Folder["other"];

    public void Dispose() => _stocks.Dispose();

    [Fact]
    public void Series_are_found_by_name_whatever_their_order_and_company()
    {
        static IReadOnlyList<NamedSeries> Rearranged(IReadOnlyList<NamedSeries> series) =>
            [.. series.Reverse().Prepend(new(new("of a later release"), series[0].Values))];

        _records[1] = Changed(_records[1], Rearranged);
        Assert.Empty(Finish().Warnings.Except(RunPlan.Read($"{Whole}/run.json").Warnings));
        SameFiles(Whole, Other, except: "batches");
    }

    [Fact]
    public void A_series_that_one_replicate_lacks_is_blank_for_all_with_a_warning()
    {
        _records[2] = Changed(_records[2], all => [.. all.Where(each => each.Series != Stored.Index)]);
        Assert.Contains(Finish().Warnings, warning => warning.Contains("saved without their index, so"));

        var whole = Rows($"{Whole}/timeseries.csv");
        Assert.Contains(whole, row => row["quantity"] == "index" && row["median"] != "");
        Assert.All(whole.Zip(Rows($"{Other}/timeseries.csv")), pair =>
            Assert.Equal(pair.First["quantity"] == "index" ? "" : pair.First["median"], pair.Second["median"]));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Unnamed_records_are_migrated_with_all_that_they_hold_and_no_more(bool hasIndex, bool hasOthers)
    {
        new ResultsFolder(Other, _plan, force: false).Dispose();
        SaveUnnamed([.. _records.Select(record => Unnamed(record, hasIndex, hasOthers))]);
        StudyRunner.Run(_study, Other);

        string[] always = ["metrics.csv", "replicates.csv", "diagnostics.csv", "trajectories.parquet"];
        Assert.All(always, table => Assert.Equal(Bytes(Whole, table), Bytes(Other, table)));
        Assert.NotEqual("", Rows($"{Other}/diagnostics.csv")[1]["first_failure"]);
        Assert.Equal(hasOthers ? Rows($"{Whole}/observed.csv") : [], Rows($"{Other}/observed.csv"));
        Assert.Equal(Medians(Whole, "ssb"), Medians(Other, "ssb"));
        Assert.Equal(Medians(Whole, "index").Select(median => hasIndex ? median : ""), Medians(Other, "index"));
        Assert.All(["landings", "dead_discards", "recruits"], lacking =>
            Assert.Equal([""], Medians(Other, lacking).Distinct()));
        Assert.All(Rows($"{Other}/fleets.csv"), row => Assert.Equal(row["quantity"] != "f", row["median"] == ""));
        Assert.Contains(
            RunPlan.Read($"{Other}/run.json").Warnings,
            warning => warning.Contains("landings, dead_discards, recruits and shortfall, so"));
        Assert.Equal("PLB2"u8, Bytes(Other, "batches/001-00001.batch").AsSpan(0, 4));
    }

    private static byte[] Bytes(string folder, string name) => File.ReadAllBytes(Path.Combine(folder, name));

    private static IEnumerable<string> Medians(string folder, string quantity) =>
        Rows($"{folder}/history-timeseries.csv").Concat(Rows($"{folder}/timeseries.csv"))
            .Where(row => row["quantity"] == quantity)
            .Select(row => row["median"]);

    private static ReplicateRecord Changed(
        ReplicateRecord record, Func<IReadOnlyList<NamedSeries>, IReadOnlyList<NamedSeries>> change) => record with
        {
            History = change(record.History),
            Projections = [.. record.Projections.Select(each => each with { Series = change(each.Series) })],
        };

    // As the first two releases wrote it.
    private byte[] Unnamed(ReplicateRecord record, bool hasIndex, bool hasOthers)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        void Write(IReadOnlyList<NamedSeries> all, params IEnumerable<Stored> wanted) => wanted
            .SelectMany(series => all.Single(each => each.Series == series).Values.ToArray())
            .ToList()
            .ForEach(value => writer.Write((float)value));

        Stored[] first = [Stored.Ssb, Stored.Biomass, Stored.F, Stored.Catch];
        Array.ForEach(record.Head, writer.Write);
        Write(record.History, first);
        foreach (var (metrics, series, _) in record.Projections)
        {
            Array.ForEach(metrics, writer.Write);
            Write(series, [.. first, Stored.Limit, Stored.EstimateRatio, Stored.RejectedShare, Stored.Events]);
        }

        record.Projections.ToList().ForEach(projection => writer.Write(projection.FirstFailure));
        if (hasIndex)
        {
            var courses = record.Projections.Select(projection => projection.Series).Prepend(record.History).ToList();
            var others = Stored.OtherObservations(hasOthers ? _plan.Cases[0].Indices.Count : 0);
            courses.ForEach(course => Write(course, others));
            courses.ForEach(course => Write(course, Stored.Index));
            writer.Write((byte)(hasOthers ? 0xFE : 0xFF));
        }

        return stream.ToArray();
    }

    // The same batch with the older mark, and so with another checksum.
    private void SaveUnnamed(byte[][] records)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write("PLB1"u8);
        writer.Write(Bytes(Whole, "batches/001-00001.batch").AsSpan(4, 12));
        foreach (var (position, record) in records.Index())
        {
            Array.ForEach([position + 1, Numerics.Lanes.Bits, record.Length], writer.Write);
            writer.Write(record);
        }

        writer.Write(Checksum.Of(stream.ToArray()));
        File.WriteAllBytes($"{Other}/batches/001-00001.batch", stream.ToArray());
    }

    private ReplicateRecord RecordOf(int replicate) =>
        ReplicateRecord.Of(Simulate(_study, replicate), _plan.Cases[0], _study.Judging.Metrics);

    private RunPlan Finish()
    {
        using var results = new ResultsFolder(Other, _plan, force: false);
        results.Save(Batch.Of(_plan).Single(), [.. _records.Select(RecordLayout.Write)]);
        return results.Finish(addReport: null, default);
    }
}
