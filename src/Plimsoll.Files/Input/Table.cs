using Plimsoll.Settings;

namespace Plimsoll.Files.Input;

/// <summary>Named columns of data, however the file lays them out.</summary>
internal sealed class Table
{
    public static readonly Bounds Years = Bounds.Between(-9999, 9999), Ages = Bounds.Between(0, Limits.OldestAge);
    private readonly DataRows _rows;
    private readonly HashSet<string> _used = [];
    private readonly Dictionary<string, bool> _holdsNumbers = [];
    private readonly string? _doubtOfShortRows;

    public Table(TableCells cells, string key, TableHints hints)
    {
        Cells = cells;
        _rows = new(cells);
        Names = new(new HeaderRows(cells, _rows[RowKind.Headings], hints).Headings(), cells.KeyPosition, key, hints);
        if (Rows.Count == 0)
        {
            throw Error("there are no rows under the header. Add the data.");
        }

        RefuseSplitNumbers();
        _doubtOfShortRows = ShortRows.Check(cells, Rows);
    }

    public ColumnNames Names { get; }

    public TableCells Cells { get; }

    /// <summary>Plimsoll's names for those that it knows; and the others in lower case with underscores.</summary>
    public List<string> Columns => Names.Names;

    public IReadOnlyList<GridRow> Rows => _rows.Data;

    /// <summary>A sentence for each column that several headings could be.</summary>
    private IEnumerable<string> Doubts => Names.Rivals
        .Where(rivals => rivals.Key != "catch" && !rivals.Value.Exists(position => IsUsed(Columns[position])))
        .Select(rivals => $"{Source}: {Names.DoubtOf(rivals.Key)}");

    /// <summary>The titles above it, and the notes below.</summary>
    public IEnumerable<GridRow> Captions =>
        Cells.Titles.Concat(Cells.Unturned).Concat(_rows[RowKind.Note]).Concat(_rows[RowKind.Comment]);

    public string Path => Grid.Path;

    /// <summary>The file, and the sheet where it has one.</summary>
    public string Source => Grid.Source;

    public Grid Grid => Cells.Grid;

    /// <summary>The one table of a file that has this key.</summary>
    public static Table Read(string path, string key) => new TableFile(path, key, new()).One();

    public static string Repeated(string column, int value, string earlierRow) =>
        $"{column} {value} is also in {earlierRow}. "
        + $"Correct the {column}; or if they count different fish, as two fleets' rows do, add them together.";

    public static string Gap(string column, int before, int after) =>
        $"{column} {before + 1} is missing between {before} and {after}. Add a row for it.";

    public bool Has(string column) => Names.PositionOf(column) >= 0;

    public bool IsUsed(string column) => _used.Contains(column);

    /// <summary>Counts a column as read.</summary>
    public void Use(string column)
    {
        if (_used.Count == 0)
        {
            RefuseSecondTable();
        }

        if (_used.Add(column))
        {
            RefuseIfRepeated(column);
        }
    }

    /// <summary>A cell, without counting that as a use of its column.</summary>
    public Cell Peek(GridRow row, string column) =>
        Names.PositionOf(column) is >= 0 and var position ? row[position] : throw Lacks([column]);

    public Cell CellOf(GridRow row, string column)
    {
        Use(column);
        return Peek(row, column);
    }

    /// <summary>Refuses a table that lacks any of these columns, and names all that it lacks.</summary>
    public void Require(params IEnumerable<string> columns)
    {
        if (columns.Where(column => !Has(column)).ToList() is [_, ..] missing)
        {
            throw Lacks(missing);
        }
    }

    public InputException Error(string problem) => new Place(Source).Error(problem);

    public Place PlaceOf(GridRow row, string column) => Grid.PlaceOf(CellOf(row, column), column);

    public Place PlaceOfHeading(string column) => Grid.PlaceOf(HeadingOf(column).Cell, column);

    public Heading HeadingOf(string column) => Names.Headings[Names.PositionOf(column)];

    /// <summary>The column that a user means by this name or heading, or null where there is none.</summary>
    public string? ColumnCalled(string text) => Columns.ElementAtOrDefault(Names.PositionCalled(text));

    /// <summary>Where one of its rows is in the file.</summary>
    public string NameOf(GridRow row) => Cells.NameOf(row);

    public string Text(GridRow row, string column) => CellOf(row, column).Text;

    /// <summary>Whether most of what a column has is numbers. This doesn't count as reading it.</summary>
    public bool HoldsNumbers(string column)
    {
        if (!_holdsNumbers.TryGetValue(column, out var holds))
        {
            var filled = Rows.Select(row => Peek(row, column)).Where(cell => !NumberReader.IsBlank(cell)).ToList();
            _holdsNumbers[column] = holds = 2 * filled.Count(NumberReader.LooksLikeNumber) > filled.Count;
        }

        return holds;
    }

    public bool HasAnyNumber(string column) => Rows.Any(row => NumberReader.LooksLikeNumber(Peek(row, column)));

    /// <summary>A cell's number, or NaN where it is blank.</summary>
    public double Number(GridRow row, string column, Bounds bounds, string remedy = "") => Grid.Numbers.Read(CellOf(row, column), column, bounds, remedy);

    public double Required(GridRow row, string column, Bounds bounds) => Number(row, column, bounds) is var value && !double.IsNaN(value)
        ? value
        : throw PlaceOf(row, column).Error("this cell is empty. Fill it in.");

    /// <summary>A year, an age or the like, which must be there.</summary>
    public int Whole(GridRow row, string column, Bounds bounds)
    {
        var cell = CellOf(row, column);
        var label = column switch
        {
            "year" => RowLabel.CalendarYear(cell.Text),
            "age" when RowLabel.IsPlusGroup(cell.Text) => RowLabel.Age(cell.Text) ?? AgeAbove(row) + 1,
            "age" when cell.Text is [>= 'A', ..] => RowLabel.Age(cell.Text),
            _ => null,
        };
        return Grid.Numbers.Whole(label is null ? cell : cell with { Number = label }, column, bounds);
    }

    /// <summary>The rows in the order of a whole-number column, which must not repeat.</summary>
    public SortedList<int, GridRow> By(string column, Bounds bounds, IEnumerable<GridRow>? rows = null)
    {
        SortedList<int, GridRow> sorted = [];
        foreach (var row in rows ?? Rows)
        {
            var key = Whole(row, column, bounds);
            if (!sorted.TryAdd(key, row))
            {
                throw PlaceOf(row, column).Error(Repeated(column, key, NameOf(sorted[key])));
            }
        }

        return sorted;
    }

    /// <summary>The same, where no value between the first and last may be missing.</summary>
    public SortedList<int, GridRow> Consecutive(string column, Bounds bounds, IEnumerable<GridRow>? rows = null)
    {
        var sorted = By(column, bounds, rows);
        foreach (var (before, after) in sorted.Keys.Zip(sorted.Keys.Skip(1)).Where(pair => pair.Second != pair.First + 1).Take(1))
        {
            throw PlaceOf(sorted[after], column).Error(Gap(column, before, after));
        }

        return sorted;
    }

    /// <summary>Gives its account: how it was understood, and what was left out. Call it last.</summary>
    public void Describe(Notes notes, string contents)
    {
        Doubts.Append(_doubtOfShortRows).OfType<string>().ToList().ForEach(notes.Warn);
        new TableAccount(this, _rows, notes).Give(contents);
    }

    private void RefuseSecondTable()
    {
        var heading = Cells.Header[Cells.KeyPosition].Text;
        if (heading != "" && !Cells.IsTurned
            && Rows.FirstOrDefault(row => row[Cells.KeyPosition].Text == heading) is { } header)
        {
            throw Grid.PlaceOf(header[Cells.KeyPosition]).Error(
                "a second table starts here, under the first. Save each in a file or sheet of its own. "
                + "A stock's series may be in several files.");
        }
    }

    // A comma in a number, or a space, pushes the row's last cell past the header.
    private void RefuseSplitNumbers()
    {
        var past = Columns.Count;
        if (Grid.Separator is not null
            && Rows.FirstOrDefault(row => NumberReader.LooksLikeNumber(row[past])) is { } row)
        {
            throw Grid.PlaceOf(row[past]).Error(
                $"'{row[past].Text}' has no heading. Give it one; or if a number was split at a comma, "
                + "take the comma out.");
        }
    }

    private void RefuseIfRepeated(string column)
    {
        var first = Names.PositionOf(column);
        foreach (var later in Names.Repeats.GetValueOrDefault(column) ?? [])
        {
            if (Rows.Any(row => row[later].Text != row[first].Text))
            {
                throw Grid.PlaceOf(Names.Headings[later].Cell, column).Error(
                    $"{Cells.NameOfColumn(first)} has the same name, and other values. Give each its own name.");
            }

            _used.Add(Columns[later]);
        }
    }

    private int? AgeAbove(GridRow row) =>
        Rows.LastOrDefault(other => other.Number < row.Number) is { } above ? RowLabel.Age(Text(above, "age")) : null;

    private InputException Lacks(List<string> missing) => Error(
        $"it has no column named {string.Join(" or ", missing.Select(column => $"'{column}'"))}. Its columns are {string.Join(", ", Columns)}. "
        + (missing.Count == 1 ? "Add it, or correct its name." : "Add them, or correct their names."));
}
