using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>The tables that describe a stock to simulate, and how they stand against its keys.</summary>
internal sealed class StockTables
{
    private const int RecentYears = 3;

    public StockTables(StockSettings settings, TableCache cache)
    {
        var data = settings[StockKeys.Data];
        var history = settings[HistoryKeys.Section];
        Layout = new(settings.Merged, settings.Units);
        Biology = data.File(StockKeys.Biology) is { } biology ? cache.Biology(biology, Layout) : null;
        History = history.File(HistoryKeys.AtAge) is { } atAge ? cache.History(atAge, Biology?.Schedules.First) : null;
        var parameters = history.File(HistoryKeys.Parameters) is { } path ? cache.Parameters(path) : null;
        Samples = [Biology?.Samples, History?.Samples, parameters?.Samples];
        SampleList.RefuseUnpaired(Samples);

        Layer = data.LayerOf(StockKeys.Biology) ?? history.LayerOf(HistoryKeys.AtAge);
        Schedules = History is null ? Biology?.Schedules : AtEndOf(History.Pasts, Biology?.Schedules);
    }

    /// <summary>Why a key that <see cref="YieldTo"/> turns down has no effect.</summary>
    public static Reason TakesItsPlace(string what) => new(
        $"the stock's table gives its {what} at each age",
        "To override the table, set the key under [stocks.ID], or in a scenario.");

    public DataLayout Layout { get; }

    public IReadOnlyList<IndexEntry> Indices => Layout.Indices;

    public BiologyTable? Biology { get; }

    public HistoryTable? History { get; }

    /// <summary>The samples of each table that the stock has.</summary>
    public IReadOnlyList<SampleList?> Samples { get; private set; }

    /// <summary>Whether history is an assessment's, so that a key can change only the projection.</summary>
    public bool HistoryIsGiven => History is not null;

    /// <summary>The schedules at the end of history, or null where no table gives any.</summary>
    public PerSample<AgeTable>? Schedules { get; }

    /// <summary>The first sample's, which shows the columns that all have.</summary>
    public AgeTable? Columns => Schedules?.First;

    /// <summary>Where the table of those schedules is named.</summary>
    public Layer? Layer { get; }

    /// <summary>Those schedules, as a fishery's keys stand against them.</summary>
    public Tabulated Summed => new(Schedules?.All ?? [], Layer, HistoryIsGiven);

    /// <summary>Whether a column gives way to a key of this layer.</summary>
    public bool YieldTo(Layer? key) => Summed.YieldsTo(key);

    /// <summary>Adds another table's samples, which must be the same as the others'.</summary>
    public void Pair(SampleList samples)
    {
        Samples = [.. Samples, samples];
        SampleList.RefuseUnpaired(Samples);
    }

    // Without a biology table, the last year stands in for one.
    private static PerSample<AgeTable> AtEndOf(PerSample<AssessedPast> pasts, PerSample<AgeTable>? biology)
    {
        AgeTable AtEnd(int sample)
        {
            var past = pasts.For(sample);
            var table = biology?.For(sample) ?? past.Years[^1].Biology with { Vulnerability = null };
            return table with { Vulnerability = table.Vulnerability ?? RecentVulnerability(past) };
        }

        var samples = Math.Max(pasts.All.Count, biology?.All.Count ?? 1);
        return new([.. Enumerable.Range(1, samples).Select(AtEnd)]);
    }

    private static double[]? RecentVulnerability(AssessedPast past)
    {
        var recent = past.Years.Select(year => year.Biology.Vulnerability).OfType<double[]>().TakeLast(RecentYears).ToList();
        return recent.Count == 0 ? null : [.. recent[0].Select((_, age) => recent.Average(year => year[age]))];
    }
}
