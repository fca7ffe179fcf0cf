using Plimsoll.Files.Input;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>One column of a file of series.</summary>
internal sealed record SeriesColumn(Table Table, string Name)
{
    public Heading Heading => Table.HeadingOf(Name);

    /// <summary>The rows that have a value, or a blank, for each year.</summary>
    public SortedList<int, GridRow> Years => Table.By("year", Table.Years);

    public Series Read(Bounds bounds, string remedy = "")
    {
        var years = Years;
        var firstYear = years.Keys[0];
        var values = Enumerable.Range(firstYear, years.Keys[^1] - firstYear + 1)
            .Select(year => years.TryGetValue(year, out var row) ? Table.Number(row, Name, bounds, remedy) : double.NaN);
        return new(firstYear, values.ToArray());
    }
}

/// <summary>The columns of a file of series, which may be spread over the sheets of a workbook.</summary>
internal sealed class SeriesSheets
{
    private readonly TableFile _file;
    private readonly List<WideSeries> _sheets;

    public SeriesSheets(string path, TableHints hints)
    {
        bool HasSeries(Table table) => !table.Has("age") && !CatchAtAgeTable.IsWide(table);

        _file = new(path, "year", hints);
        _sheets = _file.All(HasSeries).ConvertAll(table => LongSeries.Widen(table, hints));
        DataLayout.RefuseUnfound(hints, Tables);
        CatchParts = hints.Named.GetValueOrDefault(SeriesTable.Catch) is { Headings.Count: > 1 } named
            ? [.. named.Headings.Select(heading => Called(heading)!).Distinct()]
            : FindCatch();
    }

    public List<Table> Tables => _sheets.ConvertAll(sheet => sheet.Table);

    /// <summary>The columns that add up to the catch. There is usually one.</summary>
    public List<SeriesColumn> CatchParts { get; }

    /// <summary>Those that look like indices of abundance, in the file's order.</summary>
    public List<SeriesColumn> LikelyIndices =>
        [.. _sheets.SelectMany(LikelyIndicesOf).DistinctBy(column => column.Name).Select(column => Find(column.Name)!)];

    /// <summary>Whether its indices are those of a long table, of which the first is the primary one.</summary>
    public bool ListsSurveys => _sheets is [{ Surveys.Count: > 0 }];

    /// <summary>The column of this name, or null.</summary>
    public SeriesColumn? Find(string column) => OnlyOne(column, table => table.Has(column) ? column : null);

    /// <summary>The column that a user means by this name or heading, or null.</summary>
    public SeriesColumn? Called(string text) => OnlyOne(text, table => table.ColumnCalled(text));

    /// <summary>Says how each sheet was understood.</summary>
    /// <param name="notes">Where to say it.</param>
    /// <param name="read">The columns that were read, each with its account.</param>
    public void Describe(Notes notes, IReadOnlyList<(SeriesColumn Column, string Account)> read)
    {
        foreach (var sheet in _sheets)
        {
            var accounts = read.Where(each => each.Column.Table == sheet.Table).Select(each => each.Account).DefaultIfEmpty("no series");
            var spread = sheet.SpreadBy is null ? "" : $"long, with a row for each year and {sheet.SpreadBy}; ";
            sheet.Table.Describe(notes, spread + string.Join(", ", accounts));
            WarnOfOtherYears(sheet.Table, notes);
        }
    }

    // Some tables give an index its own column of years, which need not line up with the first.
    private static void WarnOfOtherYears(Table table, Notes notes)
    {
        foreach (var column in table.Columns.Where(column => column != "year" && IndexHeadings.IsTime(column)))
        {
            int? YearIn(GridRow row) => RowLabel.CalendarYear(table.Text(row, column).Split('.', ',')[0]);
            if (table.Rows.FirstOrDefault(row => YearIn(row) is { } own && own != table.Whole(row, "year", Table.Years)) is { } different)
            {
                notes.Warn(
                    $"{table.PlaceOf(different, column)}: this isn't its row's year, and every value is read as of its row's year. "
                    + "If the columns after it go by these years, head it Year too.");
            }
        }
    }

    private static IEnumerable<SeriesColumn> LikelyIndicesOf(WideSeries sheet)
    {
        var table = sheet.Table;
        var names = sheet.Surveys.Count > 0
            ? sheet.Surveys.Select(heading => table.ColumnCalled(heading)!)
            : table.Columns.Where(column => IndexHeadings.IsIndex(column) && table.HoldsNumbers(column));
        return names.Select(name => new SeriesColumn(table, name));
    }

    private List<SeriesColumn> FindCatch()
    {
        var byFleet = _sheets.FindAll(sheet => sheet.Fleets.Count > 0);
        var whole = Find(SeriesTable.Catch);
        List<Table> sources = [.. byFleet.Select(sheet => sheet.Table).Append(whole?.Table).OfType<Table>().Distinct()];
        if (sources is [var first, var second, ..])
        {
            throw _file.Ambiguous(first, second, "a catch");
        }

        return whole is not null ? [whole] : [.. byFleet.SelectMany(sheet => sheet.Fleets).Select(heading => Called(heading)!)];
    }

    // Sheets may repeat a column, so long as they agree in it.
    private SeriesColumn? OnlyOne(string name, Func<Table, string?> columnIn)
    {
        var found = Tables.Where(table => columnIn(table) is not null).Select(table => new SeriesColumn(table, columnIn(table)!)).ToList();
        static IEnumerable<(int, string)> Texts(SeriesColumn column) =>
            column.Years.Select(year => (year.Key, column.Table.Text(year.Value, column.Name)));

        if (found.Skip(1).FirstOrDefault(other => !Texts(other).SequenceEqual(Texts(found[0]))) is { } different)
        {
            throw _file.Ambiguous(found[0].Table, different.Table, $"a column for the {name}, and differ in it");
        }

        return found.FirstOrDefault();
    }
}
