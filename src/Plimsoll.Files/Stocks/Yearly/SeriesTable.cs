using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>A stock's real series.</summary>
/// <param name="Data">They stand alone, with no name or biology. Advice is for the year after the last that has a value.</param>
/// <param name="Units">Those of the catch: the stock file's, or else the table's.</param>
internal sealed record RealSeries(StockData Data, string? Units)
{
    /// <summary>Those of spawning biomass, where they are known.</summary>
    public string? SsbUnits { get; init; }
}

/// <summary>Reads a stock's real series.</summary>
internal sealed class SeriesTable
{
    public const string Catch = "catch";
    private const string Effort =
        "effort", MeanLength = "mean_length", Recruitment = "recruitment", Depletion = "depletion", Biomass = "biomass";

    /// <summary>All but the indices, whose names are their own.</summary>
    public static readonly IReadOnlyList<string> Columns = [Catch, Effort, MeanLength, Recruitment, Depletion, Biomass];

    private readonly SeriesSheets _sheets;
    private readonly Notes _notes;
    private readonly List<(SeriesColumn Column, string Account)> _read = [];
    private readonly string? _units;
    private readonly bool _negativeIndexIsMissing;

    private SeriesTable(SeriesSheets sheets, DataLayout layout, Notes notes)
    {
        _negativeIndexIsMissing = layout.NegativeIndexIsMissing;
        _sheets = sheets;
        _notes = notes;
        _units = layout.Units ?? sheets.CatchParts.Select(part => part.Heading.Unit)
            .FirstOrDefault(unit => WeightUnit.Tonnes(unit ?? "") is not null);
    }

    public static RealSeries Read(string path, DataLayout layout, Notes notes) =>
        new SeriesTable(new(path, layout.OfSeries), layout, notes).Read(layout.Indices);

    private static Series WithoutZeros(Series values, SeriesColumn column, IndexEntry entry)
    {
        var firstZero = values.Values.IndexOf(0);
        if (firstZero < 0)
        {
            return values;
        }

        if (entry.InPlaceOfZero is { } replacement)
        {
            return values.Map(value => value == 0 ? replacement : value);
        }

        var small = Statistics.Round(values.Observed().Where(value => value > 0).DefaultIfEmpty(0.02).Min() / 2, 2);
        throw column.Table.PlaceOf(column.Years[values.FirstYear + firstZero], column.Name).Error(
            "an index can't be 0, since rules and models take its logarithm. Say what it means, under [[index]] in the stock file. "
            + $"For a year without a survey, set {IndexKeys.ZeroIsMissing.Key} = true, or leave the cell empty. "
            + "For a survey that found nothing, give a small value such as half the lowest other: "
            + Invariant($"{IndexKeys.ZeroAs.Key} = {small}."));
    }

    private RealSeries Read(IReadOnlyList<IndexEntry> indices)
    {
        var data = new StockData
        {
            Name = "",
            AdviceYear = 0,
            LastHistoricalYear = 0,
            Catch = ReadCatch(),
            Indices = [.. indices.Select(ReadIndex)],
            Effort = Read(_sheets.Find(Effort), Bounds.NonNegative),
            MeanLength = Read(_sheets.Find(MeanLength), Bounds.Positive),
            Recruitment = Read(_sheets.Find(Recruitment), Bounds.NonNegative),
            Depletion = Read(_sheets.Find(Depletion), Bounds.Positive.AtMost(3), "It is biomass as a fraction of unfished biomass, not a percentage."),
            Biomass = ReadWeight(_sheets.Find(Biomass), Bounds.Positive),
        };
        _sheets.Describe(_notes, _read);

        var table = _sheets.Tables[0];
        var latest = data.LatestYear ?? throw table.Error(string.Join(' ', [
            $"it has no catch, index or other series that Plimsoll reads. Its columns are {string.Join(", ", table.Columns)}.",
            .. table.Doubts.DefaultIfEmpty("Say which is which under [data], as in columns.catch = \"...\".")]));
        return new(data with { AdviceYear = latest + 1, LastHistoricalYear = latest }, _units);
    }

    private Series Read(SeriesColumn? column, Bounds bounds, string remedy = "")
    {
        if (column is null)
        {
            return default;
        }

        var series = column.Read(bounds, remedy);
        var known = series.Trimmed();
        var contents = known.Count == 0 ? "empty" : $"{known.Count} values, {known.FirstYear} to {known.LastYear}";
        _read.Add((column, $"{column.Name} ({contents})"));
        return series;
    }

    private Series ReadCatch()
    {
        const string Remedy = "Correct it, or leave the cell empty where the catch is unknown.";
        var parts = _sheets.CatchParts.ConvertAll(part => ReadWeight(part, Bounds.NonNegative, Remedy));
        if (parts.Count < 2)
        {
            return parts.FirstOrDefault();
        }

        var source = _sheets.Tables[0].Path;
        _notes.Add($"{source}: the catch is the sum of {string.Join(", ", _sheets.CatchParts.Select(part => part.Name))}.");
        var firstYear = parts.Min(part => part.FirstYear);
        var years = Enumerable.Range(firstYear, parts.Max(part => part.LastYear) - firstYear + 1).ToList();
        List<double> KnownIn(int year) => [.. parts.Select(part => part[year]).Where(double.IsFinite)];
        if (years.FindAll(year => KnownIn(year).Count is > 0 and var known && known < parts.Count) is [_, ..] partial)
        {
            _notes.Warn($"{source}: a part of the catch is missing in {Spelling.List(partial)}, and counts as 0.");
        }

        return new(firstYear, years.Select(year => KnownIn(year) is [_, ..] known ? known.Sum() : double.NaN).ToArray());
    }

    // In the stock's units, whatever the heading's.
    private Series ReadWeight(SeriesColumn? column, Bounds bounds, string remedy = "")
    {
        var series = Read(column, bounds, remedy);
        if (column?.Heading.Unit is not { } written || _units is null || Heading.FullNameOf(written) == Heading.FullNameOf(_units))
        {
            return series;
        }

        var place = column.Table.PlaceOfHeading(column.Name);
        switch (WeightUnit.Tonnes(written) / WeightUnit.Tonnes(_units))
        {
            case null:
                _notes.Warn(
                    $"{place}: the heading says \"{written}\", and the stock's units are \"{_units}\". "
                    + "They are taken to be the same; if they aren't, convert the column.");
                return series;
            case { } factor when Math.Abs(factor - 1) > 1e-9:
                _notes.Warn(
                    Invariant($"{place}: the heading says {written}, and the stock's units are {_units}, ")
                    + Invariant($"so its values are multiplied by {factor:G6}."));
                return series.Map(value => Statistics.Round(value * factor, 14));
            default:
                return series;
        }
    }

    private AbundanceIndex ReadIndex(IndexEntry entry)
    {
        if (ColumnOf(entry) is not { } column)
        {
            return entry.Empty();
        }

        var bounds = _negativeIndexIsMissing ? Bounds.Any : Bounds.NonNegative;
        var written = Read(column, bounds, "Correct it, or leave the cell empty for a year without a survey.");
        var values = WithoutZeros(WithoutNegatives(written, column), column, entry);
        var errors = ReadSds(entry, column);
        var sds = Enumerable.Range(values.FirstYear, values.Values.Length).Select(year => double.IsNaN(values[year]) ? double.NaN : errors[year]);
        return entry.Empty() with { Values = values, Sd = new(values.FirstYear, sds.ToArray()) };
    }

    private Series WithoutNegatives(Series values, SeriesColumn column)
    {
        if (column.Years.Keys.Where(year => values[year] < 0).ToList() is [var first, ..] years)
        {
            _notes.Warn(
                $"{column.Table.PlaceOf(column.Years[first], column.Name)}: the index is below 0 in {Spelling.List(years)}, "
                + "and is left out there, as spict would leave it. Correct it, or leave those cells empty.");
        }

        return values.Map(value => value < 0 ? double.NaN : value);
    }

    private SeriesColumn? ColumnOf(IndexEntry entry)
    {
        var name = entry.Settings.Get(IndexKeys.Name);
        if ((_sheets.Find(entry.Column) ?? _sheets.Called(name)) is { } named)
        {
            return named;
        }

        var likely = entry.Column == IndexKeys.Name.Default ? _sheets.LikelyIndices : [];
        if (likely.Count == 0 && entry.Settings.Has(IndexKeys.Name))
        {
            var table = _sheets.Tables[0];
            throw entry.Settings.PlaceOf(IndexKeys.Name).Error(
                $"in {table.Path}, {Spelling.Unknown("column", entry.Column, _sheets.Tables.SelectMany(each => each.Columns).Distinct())}");
        }

        if (likely.Count > 1)
        {
            var names = likely.ConvertAll(column => TextValue.Quote(column.Heading.Text));
            _notes.Warn(
                $"{likely[0].Table.Path}: {Spelling.List(names)} could each be the index, "
                + $"so {(_sheets.ListsSurveys ? "the first" : "none")} is read. "
                + $"Give each that you want its own [[index]], as in name = {names[0]}; the first is the primary one.");
        }

        var chosen = likely.Count == 1 || _sheets.ListsSurveys ? likely.FirstOrDefault() : null;
        if (chosen is not null)
        {
            _notes.Add($"{chosen.Table.Path}: {TextValue.Quote(chosen.Heading.Text)} is the index.");
        }

        return chosen;
    }

    private Series ReadSds(IndexEntry entry, SeriesColumn index)
    {
        SeriesColumn? Among(Func<string, string[]> names) => names(entry.Column).Concat(names(index.Name))
            .Select(_sheets.Find)
            .FirstOrDefault(found => found is not null);

        if (Among(IndexHeadings.SdsOf) is { } sds)
        {
            return Read(sds, Bounds.Positive.AtMost(10), "It is the SD of the index's logarithm, not an SD in the index's own units.");
        }

        var cvs = Among(IndexHeadings.CvsOf);
        var whole = cvs?.Heading.Unit == "%" ? 100 : 1;
        return Read(cvs, Bounds.Positive.AtMost(10 * whole), "For percentages, end the heading with (%).").Map(cv => Lognormal.SdOf(cv / whole));
    }
}
