using System.Text.RegularExpressions;
using Plimsoll.Files.Input;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>
/// Reads length samples: wide, with years or lengths across; long, with a count in each row; or a row for each fish.
/// </summary>
internal sealed partial class LengthTable
{
    private const string Length = "length_bin", Count = "length_count", Year = "year";

    /// <summary>Those that a stock file may give other headings for, besides the year.</summary>
    public static readonly IReadOnlyList<string> Columns = [Length, Count];

    private readonly Table _table;
    private readonly Notes _notes;
    private bool _hasRanges;

    private LengthTable(Table table, Notes notes)
    {
        _table = table;
        _notes = notes;
    }

    public static LengthSamples Read(string path, DataLayout layout, Notes notes)
    {
        var hints = layout.OfLengthSamples;
        var byLength = new TableFile(path, Length, hints);
        var byYear = new TableFile(path, Year, hints);
        bool IsByLength(Table table) =>
            table.Has(Length) && !table.Has("age") && (table.Has(Year) || YearColumns(table).Count > 0);
        bool IsByYear(Table table) => LengthColumns(table).Count >= 2;

        // Another sheet of a workbook may have a column of lengths, such as the biology table.
        var table = byLength.Any() ? byLength.One(IsByLength) : null;
        table = (table is null || !IsByLength(table)) && byYear.Any() ? byYear.One(IsByYear) : table;
        if (table is null || !(IsByLength(table) || IsByYear(table)))
        {
            throw new Place(path).Error(
                "no table of lengths was found. Head one column 'length' and the others with their years; "
                + "or use the columns year, length and count. "
                + $"For another heading of the lengths, set columns.{Length} under [data].");
        }

        DataLayout.RefuseUnfound(hints, [table]);
        var reader = new LengthTable(table, notes);
        var (form, cells) = (IsByLength(table), table.Has(Year)) switch
        {
            (false, _) => (LengthForm.Wide, reader.ReadYearsDown()),
            (true, false) => (LengthForm.Wide, reader.ReadLengthsDown()),
            _ => (table.Has(Count) ? LengthForm.Long : LengthForm.OneRowAFish, reader.ReadLong()),
        };
        var binning = new LengthBinning(cells, form, reader._hasRanges, layout.Keys);
        var samples = binning.Samples(table, notes);
        var years = samples.SampledYears.ToList();
        table.Describe(notes, $"{Spelling.Of(form)}, with samples in {Spelling.List(years)}, {binning.InWords}");
        return samples;
    }

    private static List<(string Column, int Year)> YearColumns(Table table) =>
    [
        .. table.Columns.Where(column => column != "")
            .Select(column => (Column: column, Year: RowLabel.CalendarYear(table.HeadingOf(column).Text)))
            .Where(each => each.Year is not null)
            .Select(each => (each.Column, each.Year!.Value)),
    ];

    private static List<string> LengthColumns(Table table) =>
        [.. table.Columns.Where(column => column is not ("" or Year) && Label().IsMatch(table.HeadingOf(column).Text))];

    private static List<LengthCell> Unrepeated(IEnumerable<LengthCell> cells)
    {
        var all = cells.ToList();
        return all.GroupBy(cell => (cell.Year, cell.Length)).FirstOrDefault(same => same.Count() > 1) is { } repeated
            ? throw repeated.Last().Place.Error("this length is in the table twice. Add the two together, or keep one.")
            : all;
    }

    // Such as 42.5, X42.5, L_40, 40 cm, 40-44 or 60+.
    [GeneratedRegex(
        @"\A(?:(?:x|l|len|length)[_ .]?)?(?<length>[0-9]+(?:[.,][0-9]+)?)"
        + @"(?<range>\s*(?:-|–|to)\s*[0-9.,]+)?\s*(?<plus>\+)?\s*(?:[cm]m)?\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    private List<LengthCell> ReadLengthsDown()
    {
        var years = YearColumns(_table);
        foreach (var same in years.GroupBy(each => each.Year).Where(same => same.Count() > 1).Take(1))
        {
            throw _table.PlaceOfHeading(same.Last().Column)
                .Error($"another column is of {same.Key} too. Add the two together, or keep one.");
        }

        return Unrepeated(
            _table.Rows.SelectMany(row => years.Select(each => CellOf(each.Year, row, Length, CountIn(row, each.Column)))));
    }

    private List<LengthCell> ReadYearsDown()
    {
        var lengths = LengthColumns(_table);
        return Unrepeated(_table.By(Year, Table.Years)
            .SelectMany(
                row => lengths.Select(column => CellOf(row.Key, _table.Cells.Header, column, CountIn(row.Value, column)))));
    }

    private List<LengthCell> ReadLong()
    {
        var hasCounts = _table.Has(Count);
        var measured = _table.Rows.Where(row => !NumberReader.IsBlank(row[_table.Columns.IndexOf(Length)])).ToList();
        if (measured.Count < _table.Rows.Count)
        {
            var rows = Spelling.List(_table.Rows.Except(measured).Select(_table.NameOf));
            _notes.Warn($"{_table.Source}: rows without a length are left out: {rows}.");
        }

        var cells = measured.ConvertAll(
            row => CellOf(_table.Whole(row, Year, Table.Years), row, Length, hasCounts ? CountIn(row, Count) : 1));
        var repeats = cells.Count - cells.DistinctBy(cell => (cell.Year, cell.Length)).Count();
        if (hasCounts && repeats > 0)
        {
            _notes.Warn(
                $"{_table.Source}: {repeats} rows repeat a year and a length, and their counts are added to the others'.");
        }

        var hasOtherNumbers = _table.Columns.Except([Year, Length, ""]).Any(_table.HoldsNumbers);
        if (!hasCounts && (hasOtherNumbers || repeats == 0))
        {
            _notes.Warn(
                $"{_table.Source}: no column of counts is known, so each row is taken as one fish. "
                + $"If there is one, name it with columns.{Count} under [data].");
        }

        return cells;
    }

    private double CountIn(GridRow row, string column) => _table.Number(row, column, Bounds.NonNegative) is > 0 and var count
        ? count
        : 0;

    private LengthCell CellOf(int year, GridRow row, string column, double count)
    {
        var cell = row[_table.Columns.IndexOf(column)];
        var place = _table.PlaceOf(row, column);
        var label = Label().Match(cell.Text);
        if (label.Groups["plus"].Success)
        {
            throw place.Error(
                $"{cell.Text} holds all longer fish, and the length methods need each fish's own bin. Give those bins.");
        }

        _hasRanges |= label.Groups["range"].Success;
        var number = label.Success && cell.Number is null ? cell with { Text = label.Groups["length"].Value } : cell;
        var length = _table.Cells.Grid.Numbers.Read(number, "length", Bounds.NonNegative);
        return double.IsNaN(length)
            ? throw place.Error("this row has no length. Fill it in, or remove the row.")
            : new(year, length, count, place);
    }
}
