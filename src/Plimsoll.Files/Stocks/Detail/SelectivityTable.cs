using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Settings;
using Column = Plimsoll.Files.Stocks.Keys.DetailColumns;

namespace Plimsoll.Files.Stocks.Detail;

/// <summary>The table of <c>data.selectivity</c>. A listed year holds until the next.</summary>
internal sealed class SelectivityTable
{
    private readonly SourceTable _table;
    private readonly AgeRange _stock;
    private readonly int?[] _years, _ages;
    private readonly double[] _selectivities, _weights;
    private readonly bool?[] _held;

    /// <param name="path">The file.</param>
    /// <param name="stock">The stock's ages.</param>
    /// <param name="notes">Where to say how it was read.</param>
    public SelectivityTable(string path, AgeRange stock, Notes notes)
    {
        _table = new(path, AgeColumns.Age);
        _table.Header.Require(Column.Selectivity);
        _stock = stock;
        _years = _table.Meanings(Column.Year, row => _table.Header.Whole(row, Column.Year, Table.Years));
        _ages = _table.Ages();
        _selectivities = _table.Values(Column.Selectivity, Bounds.NonNegative);
        _weights = _table.Values(AgeColumns.Weight, Bounds.NonNegative);
        _held = _table.Meanings(Column.Held, IsYes);
        Sources = _table.BySource(BlocksOf);
        _table.Header.Describe(notes, $"the selectivities of {Sources.Count} fleets and surveys");
    }

    public List<Sourced<ByYear<Selection>>> Sources { get; }

    private bool IsYes(GridRow row) => _table.Header.Text(row, Column.Held).Trim().ToLowerInvariant() switch
    {
        "true" or "yes" or "1" => true,
        "false" or "no" or "0" => false,
        var other =>
            throw _table.Header.PlaceOf(row, Column.Held).Error($"'{other}' must be true or false. Correct it."),
    };

    // Years that differ only in their weights share one selectivity, which is what makes them one block.
    private ByYear<Selection> BlocksOf(SourceName source, List<int> rows)
    {
        List<(int Year, Selection Value)> listed = [];
        foreach (var year in rows.GroupBy(row => _years[row] ?? int.MinValue).OrderBy(year => year.Key))
        {
            var selection = SelectionOf(source, [.. year]);
            var same = listed.Find(each => each.Value.Selectivity.SequenceEqual(selection.Selectivity)).Value;
            listed.Add((year.Key, selection with { Selectivity = (same ?? selection).Selectivity }));
        }

        return new(listed);
    }

    private Selection SelectionOf(SourceName source, List<int> rows)
    {
        _table.RefuseRepeats(rows, AgeColumns.Age, _ages);
        var byAge = rows.OrderBy(row => _ages[row]).ToArray();
        var whose = _years[rows[0]] is { } year ? $"{source} in {year}" : $"{source}";
        var stockAges = Enumerable.Range(_stock.First, _stock.Last - _stock.First + 1);
        if (!byAge.Select(row => _ages[row] ?? -1).SequenceEqual(stockAges))
        {
            throw _table.PlaceOf(rows[0], AgeColumns.Age).Error(
                $"{whose} needs one row for each of the stock's ages, {_stock}. Correct them.");
        }

        double[] Whole(double[] values, string column) =>
            Array.FindIndex(byAge, row => double.IsNaN(values[row])) is >= 0 and var gap
            ? throw _table.PlaceOf(byAge[gap], column).Error($"{whose} lacks the {column} of this age. Give it.")
            : Array.ConvertAll(byAge, row => values[row]);

        var selectivity = Whole(_selectivities, Column.Selectivity);
        var weight = Array.TrueForAll(byAge, row => double.IsNaN(_weights[row]))
            ? null
            : Whole(_weights, AgeColumns.Weight);
        if (selectivity.Max() == 0)
        {
            throw _table.PlaceOf(rows[0], Column.Selectivity).Error($"{whose} takes no fish of any age. Correct it.");
        }

        return new(selectivity)
        {
            Weight = weight,
            IsHeld = byAge.Any(row => _held[row] == true) ? Array.ConvertAll(byAge, row => _held[row] == true) : null,
        };
    }
}
