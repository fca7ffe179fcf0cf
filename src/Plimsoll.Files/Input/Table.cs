using System.Text.RegularExpressions;
using Plimsoll.Settings;

namespace Plimsoll.Files.Input;

/// <summary>Named columns under a header row, which is the first row with the key column's name in it.</summary>
internal sealed partial class Table
{
    public static readonly Bounds Years = Bounds.Between(-9999, 9999), Ages = Bounds.Between(0, Limits.OldestAge);
    private readonly Grid _grid;
    private readonly GridRow _header;
    private readonly HashSet<string> _used = [];

    private Table(Grid grid, GridRow header)
    {
        (_grid, _header) = (grid, header);
        Columns = [.. header.Cells.Select(cell => NameOf(cell.Text))];
        var below = grid.Rows.Where(row => row.Number > header.Number).ToList();
        Rows = [.. below.Where(row => !row.Cells[0].Text.StartsWith('#') || NumberReader.IsBlank(row.Cells[0])).Where(row => !row.Cells.All(NumberReader.IsBlank))];
        if (header.Cells.Where(cell => cell.Text != "").GroupBy(cell => NameOf(cell.Text)).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw grid.PlaceOf(twice.Last(), twice.Key).Error($"column {twice.First().Column + 1} has the same name. Rename or remove one.");
        }

        // R writes its row numbers in a first column without a name.
        foreach (var cell in Rows.SelectMany(row => row.Cells).Where(cell => cell.Column > 0 && cell.Text != "" && header[cell.Column].Text == "").Take(1))
        {
            throw grid.PlaceOf(cell).Error($"'{cell.Text}' has no heading above it. Give its column one; or if a number was split at a comma, take the comma out.");
        }

        if (Rows.Count == 0)
        {
            throw Error("there are no rows under the header. Add the data.");
        }
    }

    /// <summary>In lower case with underscores, and without units in brackets.</summary>
    public List<string> Columns { get; }

    public IReadOnlyList<GridRow> Rows { get; }

    public string Path => _grid.Path;

    public static Table Read(string path, string key) => Read(path, key, InputFiles.ReadBytes(path));

    public static Table Read(string path, string key, byte[] bytes)
    {
        var readings = Grid.Readings(path, bytes).Select(grid => (Grid: grid, Header: grid.Rows.FirstOrDefault(row => IsHeader(row, key, grid)))).Where(reading => reading.Header is not null);
        using var each = readings.GetEnumerator();
        if (!each.MoveNext())
        {
            throw new Place(path).Error($"no row has a column named '{key}' beside others. Add a header row that names the columns.");
        }

        var (grid, header) = each.Current;
        return grid.Sheet is not null && each.MoveNext()
            ? throw new Place(path).Error($"sheets {grid.Sheet} and {each.Current.Grid.Sheet} both have a column named '{key}'. Keep one table in each file.")
            : new(grid, header!);
    }

    public static string NameOf(string heading) =>
        Gaps().Replace(Units().Replace(heading, "").Trim().ToLowerInvariant(), "_") is var name && name is "years" or "yr" ? "year" : name;

    public static string Repeated(string column, int value, int earlierRow) =>
        $"{column} {value} is also in row {earlierRow}. Keep one of the two.";

    public static string Gap(string column, int before, int after) =>
        $"{column} {before + 1} is missing between {before} and {after}. Add a row for it.";

    public bool Has(string column) => Columns.Contains(column);

    /// <summary>Refuses a table that lacks any of these columns, and names all that it lacks.</summary>
    public void Require(params IEnumerable<string> columns)
    {
        if (columns.Where(column => !Has(column)).ToList() is [_, ..] missing)
        {
            throw Lacks(missing);
        }
    }

    public InputException Error(string problem) => new Place(Path).Error(problem);

    public Place PlaceOf(GridRow row, string column) => _grid.PlaceOf(CellOf(row, column), column);

    public Place PlaceOfHeading(string column) => PlaceOf(_header, column);

    /// <summary>A cell's number, or NaN where it is blank.</summary>
    public double Number(GridRow row, string column, Bounds bounds, string remedy = "") => _grid.Numbers.Read(CellOf(row, column), column, bounds, remedy);

    public double Required(GridRow row, string column, Bounds bounds) => Number(row, column, bounds) is var value && !double.IsNaN(value)
        ? value
        : throw PlaceOf(row, column).Error("this cell is empty. Fill it in.");

    public int Whole(GridRow row, string column, Bounds bounds) => _grid.Numbers.Whole(CellOf(row, column), column, bounds);

    /// <summary>The rows in the order of a whole-number column, which must not repeat.</summary>
    public SortedList<int, GridRow> By(string column, Bounds bounds, IEnumerable<GridRow>? rows = null)
    {
        SortedList<int, GridRow> sorted = [];
        foreach (var row in rows ?? Rows)
        {
            var key = Whole(row, column, bounds);
            if (!sorted.TryAdd(key, row))
            {
                throw PlaceOf(row, column).Error(Repeated(column, key, sorted[key].Number));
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

    /// <summary>Says how the file was understood, and warns of columns that nothing read. Call it last.</summary>
    public void Describe(Notes notes, string contents)
    {
        var above = _grid.Rows.Count(row => row.Number < _header.Number);
        notes.Add($"{_grid.Path}: {_grid.Form}; header in row {_header.Number}{(above > 0 ? $", under {above} rows of titles" : "")}; {contents}.");
        if (Columns.Where(column => column != "" && !_used.Contains(column)).ToList() is [_, ..] unused)
        {
            notes.Warn($"{_grid.Path}: nothing reads the column{(unused.Count > 1 ? "s" : "")} {string.Join(", ", unused)}. If that is a surprise, check the spelling.");
        }
    }

    // A title such as "Catch, year, region" is followed by the real header, and not by a number.
    private static bool IsHeader(GridRow row, string key, Grid grid)
    {
        bool Names(GridRow? line) => line?.Cells.Count(cell => cell.Text != "") > 1 && line.Cells.Any(cell => NameOf(cell.Text) == key);
        return Names(row) && !row.Cells[0].Text.StartsWith('#') && !Names(grid.Rows.FirstOrDefault(next => next.Number > row.Number));
    }

    [GeneratedRegex(@"\s*[(\[].*[)\]]\s*\z")]
    private static partial Regex Units();

    [GeneratedRegex(@"[\s_.-]+")]
    private static partial Regex Gaps();

    private Cell CellOf(GridRow row, string column)
    {
        _used.Add(column);
        var position = Columns.IndexOf(column);
        return position >= 0 ? row[position] : throw Lacks([column]);
    }

    private InputException Lacks(List<string> missing) => Error(
        $"it has no column named {string.Join(" or ", missing.Select(column => $"'{column}'"))}. Its columns are {string.Join(", ", Columns)}. "
        + (missing.Count == 1 ? "Add it, or correct its name." : "Add them, or correct their names."));
}
