using Plimsoll.Files.Input;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>A stock's real series.</summary>
/// <param name="Data">
/// They stand alone, with no name or biology. Advice is for the year after the last that has a value.
/// </param>
/// <param name="Units">Those of the catch: the stock file's, or else the table's.</param>
internal sealed record RealSeries(StockData Data, string? Units)
{
    /// <summary>Those of spawning biomass, where they are known.</summary>
    public string? SsbUnits { get; init; }
}

/// <summary>Reads a stock's real series, from one file or several.</summary>
internal sealed class SeriesTable
{
    public const string Catch = "catch", Biomass = "biomass";
    private const string Effort = "effort", MeanLength = "mean_length";
    private const string Recruitment = "recruitment", Depletion = "depletion";

    /// <summary>All but the indices, whose names are their own.</summary>
    public static readonly IReadOnlyList<string> Columns = [Catch, Effort, MeanLength, Recruitment, Depletion, Biomass];

    private readonly SeriesSheets _sheets;
    private readonly DataLayout _layout;
    private readonly Notes _notes;
    private readonly CatchReader _catch;

    private SeriesTable(IReadOnlyList<string> paths, DataLayout layout, Notes notes)
    {
        _sheets = new(paths, layout.OfSeries, notes);
        _layout = layout;
        _notes = notes;
        _catch = new(_sheets, layout, notes);
    }

    public static RealSeries Read(IReadOnlyList<string> paths, DataLayout layout, Notes notes) =>
        new SeriesTable(paths, layout, notes).Read();

    private static string ContentsOf(SeriesColumn column) => column.Peek().Trimmed() is { Count: > 0 } known
        ? $"{column.Name} ({known.Count} values, {known.FirstYear} to {known.LastYear})"
        : $"{column.Name} (empty)";

    private RealSeries Read()
    {
        const string AsFraction = "It is biomass as a fraction of unfished biomass, not a percentage.";
        var indices = new IndexReader(_sheets, _layout, _notes);
        var (catches, fleets) = _catch.Read();
        var data = new StockData
        {
            Name = "",
            AdviceYear = 0,
            LastHistoricalYear = 0,
            Catch = catches,
            CatchSd = _catch.Columns.FirstOrDefault() is { } column ? indices.ReadSds(Catch, Catch, column) : default,
            Fleets = fleets,
            Indices = [.. _layout.Indices.Select(indices.Read)],
            Effort = ReadEffort(),
            MeanLength = Find(MeanLength)?.Mean(new(Bounds.Positive), _notes) ?? default,
            Recruitment = Find(Recruitment)?.Mean(new(Bounds.NonNegative), _notes) ?? default,
            Depletion = Find(Depletion)?.Mean(new(Bounds.Positive.AtMost(3), AsFraction), _notes) ?? default,
            Biomass = ReadBiomass(),
        };
        foreach (var (name, values) in data.BeyondCatchAndIndices().Where(series => series.Name != Recruitment))
        {
            SeriesChecks.WarnOfJumps(values, name, Find(name)!.PlaceOf, _notes);
        }

        var latest = data.LatestYear ?? throw NothingRead();
        if (_catch.Doubt is { } doubt)
        {
            _notes.Warn($"{_sheets.Place}: no catch is read. {doubt}");
        }

        foreach (var sheet in _sheets.Accountable())
        {
            sheet.Describe(_notes, sheet.Columns.Where(column => column.IsRead).Select(ContentsOf));
        }

        return new(data with { AdviceYear = latest + 1, LastHistoricalYear = latest }, _catch.Units);
    }

    private SeriesColumn? Find(string name)
    {
        var column = _sheets.NamedFor(name) ?? _sheets.Find(name);
        if (column is not null && name != Biomass)
        {
            _sheets.SheetOf(column).Units.RefuseChanges(column);
        }

        return column;
    }

    private Series ReadEffort() => Find(Effort) is { } column
        ? column.Sum(new(Bounds.NonNegative) { LeftOut = UnfinishedYears.Of([column], Effort, _notes) }, _notes)
        : default;

    private Series ReadBiomass()
    {
        if (Find(Biomass) is not { } column)
        {
            return default;
        }

        var factors = _sheets.SheetOf(column).Units.FactorsTo(_catch.Units, column, _notes);
        return column.Mean(new(Bounds.Positive) { Factor = factors }, _notes);
    }

    private InputException NothingRead()
    {
        var columns = _sheets.All.SelectMany(sheet => sheet.Table.Columns).Where(column => column != "").Distinct();
        return _sheets.Place.Error(
            "it has no catch, index or other series that Plimsoll reads. "
            + $"Its columns are {string.Join(", ", columns)}. "
            + (_catch.Doubt ?? "Say which is which under [data], as in columns.catch = \"...\"."));
    }
}
