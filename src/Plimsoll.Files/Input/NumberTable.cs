using System.Globalization;
using System.Runtime.InteropServices;
using Plimsoll.Settings;

namespace Plimsoll.Files.Input;

/// <summary>
/// A table of numbers that may have millions of rows, as a history of many samples does. A plain CSV file goes straight
/// into columns; any other is read as a <see cref="Table"/>, with the same results and errors. Rows count from 0.
/// </summary>
internal sealed class NumberTable
{
    private const int MostMegabytes = 512;

    private readonly PlainNumbers? _plain;
    private readonly Dictionary<string, double[]> _checked = [];

    private NumberTable(Table table, PlainNumbers? plain)
    {
        Header = table;
        _plain = plain;
    }

    /// <summary>Its path and columns. For a plain file, that has only the first row.</summary>
    public Table Header { get; }

    public int Count => _plain?.Columns[0].Length ?? Header.Rows.Count;

    /// <param name="path">The file.</param>
    /// <param name="key">A column that it must have.</param>
    /// <param name="hints">By default, its columns may have the usual names of schedules at age.</param>
    /// <param name="suits">Chooses among a workbook's sheets.</param>
    public static NumberTable Read(string path, string key, TableHints? hints = null, Func<Table, bool>? suits = null)
    {
        hints ??= new() { Usual = UsualNames.OfAges };
        if (PlainNumbers.TryRead(InputFiles.ReadBytes(path, MostMegabytes), path) is { } plain
            && new TableFile(path, key, hints, plain.Start).One() is { Cells.IsTurned: false } start)
        {
            return new(start, plain);
        }

        return new(new TableFile(path, key, hints).One(suits), null);
    }

    /// <summary>Reads a table that has columns of labels too, and may have empty cells.</summary>
    /// <param name="path">The file.</param>
    /// <param name="keys">Columns of which it must have one.</param>
    /// <param name="labels">The columns that hold labels.</param>
    /// <param name="hints">Their other names.</param>
    public static NumberTable ReadLabelled(
        string path, IReadOnlyList<string> keys, IReadOnlyList<string> labels, TableHints hints)
    {
        bool IsLabel(string text) =>
            labels.SelectMany(hints.TestsFor).Any(test => test(Heading.Of(new(text.Trim(), 1, 0))));
        TableFile? WithAKey(byte[]? bytes) =>
            keys.Select(key => new TableFile(path, key, hints, bytes)).FirstOrDefault(file => file.Any());

        if (PlainNumbers.TryRead(InputFiles.ReadBytes(path, MostMegabytes), path, IsLabel) is { } plain
            && WithAKey(plain.Start)?.One() is { Cells.IsTurned: false } start)
        {
            return new(start, plain);
        }

        var found = WithAKey(null) ?? throw new Place(path).Error(
            $"no row has a column named {string.Join(" or ", keys.Select(key => $"'{key}'"))} beside others. "
            + "Add a header row that names the columns.");
        return new(found.One(), null);
    }

    public Place PlaceOf(int row, string column) => Header.PlaceOf(RowAt(row), column);

    /// <summary>Where a row is in the file.</summary>
    public string NameOf(int row) => Header.NameOf(RowAt(row));

    /// <summary>
    /// What each row's label means. Each different one is interpreted once, in the first row that has it.
    /// </summary>
    public T[] Labels<T>(string column, Func<GridRow, T> meaning)
    {
        Header.Use(column);
        var position = Header.Columns.IndexOf(column);
        Dictionary<string, T> known = [];
        return Each.Of(Count, row =>
        {
            var text = _plain is null ? Header.Rows[row][position].Text : TextAt(row, position);
            if (!known.TryGetValue(text, out var value))
            {
                known[text] = value = meaning(RowAt(row));
            }

            return value;
        });
    }

    /// <summary>Every row's value, with NaN for an empty cell.</summary>
    public double[] ValuesOrGaps(string column, Bounds bounds)
    {
        Header.Use(column);
        var plain = _plain?.Columns[Header.Columns.IndexOf(column)];
        bool IsFine(double value) => double.IsNaN(value) || bounds.Contains(value);
        return Each.Of(
            Count, row => plain is not null && IsFine(plain[row])
                ? plain[row]
                : Header.Number(RowAt(row), column, bounds));
    }

    /// <summary>A column's values in these rows. Every cell of it must be within the bounds.</summary>
    public double[] Values(string column, Bounds bounds, IReadOnlyList<int> rows)
    {
        var all = Column(column, bounds, wholeOnly: false);
        var values = new double[rows.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = all[rows[i]];
        }

        return values;
    }

    /// <summary>These rows, grouped by a whole-number column.</summary>
    public SortedList<int, List<int>> Groups(string column, Bounds bounds, IEnumerable<int> rows)
    {
        var keys = Column(column, bounds, wholeOnly: true);
        Dictionary<int, List<int>> groups = [];
        foreach (var row in rows)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(groups, (int)keys[row], out _) ??= []).Add(row);
        }

        return new(groups);
    }

    /// <summary>These rows in the order of a whole-number column, which must neither repeat nor skip; and its first value.</summary>
    public (int First, int[] Rows) Consecutive(string column, Bounds bounds, IReadOnlyList<int> rows)
    {
        var keys = Column(column, bounds, wholeOnly: true);
        int[] sorted = [.. rows];
        if (!Rises(keys, sorted))
        {
            sorted = [.. rows.OrderBy(row => keys[row])];
        }

        for (var i = 1; i < sorted.Length; i++)
        {
            var before = (int)keys[sorted[i - 1]];
            var after = (int)keys[sorted[i]];
            if (after != before + 1)
            {
                var problem = after == before ? Table.Repeated(column, after, Header.NameOf(RowAt(sorted[i - 1]))) : Table.Gap(column, before, after);
                throw PlaceOf(sorted[i], column).Error(problem);
            }
        }

        return ((int)keys[sorted[0]], sorted);
    }

    private static bool Rises(double[] keys, int[] rows)
    {
        var position = 1;
        while (position < rows.Length && keys[rows[position]] > keys[rows[position - 1]])
        {
            position++;
        }

        return position >= rows.Length;
    }

    private double[] Column(string name, Bounds bounds, bool wholeOnly)
    {
        if (_checked.TryGetValue(name, out var values))
        {
            return values;
        }

        double ReadCell(int row) => wholeOnly ? Header.Whole(RowAt(row), name, bounds) : Header.Required(RowAt(row), name, bounds);
        if (_plain is null)
        {
            return _checked[name] = [.. Enumerable.Range(0, Count).Select(ReadCell)];
        }

        // Reading a cell notes that the column was used, and gives the usual error for one that is missing or wrong.
        ReadCell(0);
        values = _plain.Columns[Header.Columns.IndexOf(name)];
        var wrongRow = Array.FindIndex(values, value => !bounds.Contains(value) || (wholeOnly && value != Math.Round(value)));
        ReadCell(Math.Max(wrongRow, 0));
        return _checked[name] = values;
    }

    private GridRow RowAt(int row)
    {
        if (_plain is null)
        {
            return Header.Rows[row];
        }

        var line = row + 2;
        Cell CellOf(double[] values, int column)
        {
            var isNumber = _plain.Labels[column] is null && !double.IsNaN(values[row]);
            return new(TextAt(row, column), line, column, isNumber ? values[row] : null);
        }

        return new(line, [.. _plain.Columns.Select(CellOf)]);
    }

    private string TextAt(int row, int column)
    {
        var value = _plain!.Columns[column][row];
        if (_plain.Labels[column] is { } labels)
        {
            return labels[(int)value];
        }

        return double.IsNaN(value) ? "" : value.ToString(CultureInfo.InvariantCulture);
    }
}
