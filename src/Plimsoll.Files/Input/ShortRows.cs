using Plimsoll.Settings;

namespace Plimsoll.Files.Input;

/// <summary>
/// Checks the rows of a text file that have fewer cells than their header. They are read from the left, which is wrong
/// if the cell that is missing isn't the last. The sizes of the numbers in each column are the evidence.
/// </summary>
internal sealed class ShortRows
{
    /// <summary>A number fits a column if it is within this factor of the column's range.</summary>
    private const double Reach = 3;

    private readonly TableCells _table;
    private readonly List<GridRow> _full;
    private readonly Dictionary<int, (double Least, double Most)?> _ranges = [];

    private ShortRows(TableCells table, List<GridRow> full)
    {
        _table = table;
        _full = full;
    }

    private bool IsSpaced => _table.Grid.Separator == ' ';

    /// <summary>
    /// A warning where the evidence leaves room for doubt. Where it is against, the table is refused.
    /// </summary>
    public static string? Check(TableCells table, IReadOnlyList<GridRow> rows)
    {
        if (table.Grid.Separator is null)
        {
            return null;
        }

        if (table.IsTurned)
        {
            return new ShortRows(table, []).CheckAcross();
        }

        var isShort = rows.ToLookup(row => row.Width < table.Header.Cells.Length);
        var checker = new ShortRows(table, [.. isShort[false]]);
        return checker.WarningOf([.. isShort[true].Where(checker.IsInDoubt)], table.Header.Cells.Length);
    }

    // Along a row of years, the numbers' sizes show nothing.
    private string? CheckAcross()
    {
        var numbers = _table.Header.Cells.Select(cell => cell.Row).ToHashSet();
        var lines = _table.Grid.Rows.Where(row => numbers.Contains(row.Number)).ToList();
        var width = lines[0].Cells.Length;
        return WarningOf(lines.FindAll(line => line.Width < width), width);
    }

    private string? WarningOf(List<GridRow> doubtful, int width)
    {
        if (doubtful is [var first, ..] && IsSpaced)
        {
            throw Refusal(first, width);
        }

        var rows = Spelling.List(doubtful.Select(row => $"row {row.Number}"));
        return doubtful.Count == 0
            ? null
            : $"{_table.Grid.Source}: the header has more cells than {rows}. "
                + "The missing cells are taken to be the last. "
                + "If they aren't, write NA in their places.";
    }

    private bool IsInDoubt(GridRow row)
    {
        var width = _table.Header.Cells.Length;
        var numbers = Enumerable.Range(0, row.Cells.Length)
            .Where(position => position != _table.KeyPosition && NumberReader.LooksLikeNumber(row[position]))
            .ToList();
        var fitsAsItIs = numbers.All(position => Fits(row[position], position));

        // If any cell belongs further right, so does the last.
        var last = numbers.LastOrDefault(-1);
        var fitsFurtherOn = last > _table.KeyPosition
            && Enumerable.Range(last + 1, width - row.Width).Any(position => Fits(row[last], position));
        if (fitsFurtherOn && !fitsAsItIs)
        {
            throw Refusal(row, width);
        }

        return fitsFurtherOn || (IsSpaced && !fitsAsItIs);
    }

    private bool Fits(Cell cell, int position)
    {
        if (!_ranges.TryGetValue(position, out var range))
        {
            var values = _full.Select(row => _table.Grid.Numbers.Peek(row[position]))
                .Where(value => value >= 0)
                .ToList();
            _ranges[position] = range = values.Count > 0 ? (values.Min(), values.Max()) : null;
        }

        var value = _table.Grid.Numbers.Peek(cell);
        return range is var (least, most) && value >= least / Reach && value <= most * Reach;
    }

    private InputException Refusal(GridRow row, int width) => _table.Grid.PlaceOf(row.Cells[^1]).Error(
        $"this row has {row.Width} cells, and the header has {width}, "
        + $"so {row.Cells[^1].Text} may belong to a later column. "
        + (IsSpaced
            ? "Write NA for each missing value, and put quotes round any heading that has a space."
            : "Write NA for each missing value."));
}
