using Plimsoll.Files.Input;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>A table of series with one row a year.</summary>
internal sealed record WideSeries(Table Table)
{
    /// <summary>The headings that a long table's surveys were given, in its order.</summary>
    public IReadOnlyList<string> Surveys { get; init; } = [];

    /// <summary>The headings of its fleets' catches, which add up to the catch.</summary>
    public IReadOnlyList<string> Fleets { get; init; } = [];

    /// <summary>The heading of the labels that a long table was spread out by.</summary>
    public string? SpreadBy { get; init; }
}

/// <summary>Spreads out a table that has several rows a year, one for each survey, fleet or variable.</summary>
internal sealed class LongSeries
{
    private static readonly UsualNames Fleet = new(
        "fleet", "fleet gear sector country metier flota arte pais flottille flotte engin pays frota");

    private static readonly UsualNames Stock = new("stock", "stock species especie espece poblacion");
    private static readonly UsualNames Value = new("value", "value values obs observed estimate valor valeur");

    private readonly Table _table;
    private readonly string _labels;
    private readonly List<IGrouping<int, GridRow>> _years;
    private readonly List<(Cell Heading, Func<IEnumerable<GridRow>, Cell?> CellIn)> _columns = [];
    private readonly List<string> _surveys = [];
    private readonly List<string> _fleets = [];

    private LongSeries(Table table, string labels, List<IGrouping<int, GridRow>> years)
    {
        _table = table;
        _labels = labels;
        _years = years;
    }

    private List<string> Labels => [.. _table.Rows.Select(LabelOf).Distinct()];

    /// <summary>Any other table is left as it is.</summary>
    public static WideSeries Widen(Table table, TableHints hints)
    {
        if (table.Has("age") || table.Rows.DistinctBy(row => table.Text(row, "year")).Count() == table.Rows.Count)
        {
            return new(table);
        }

        var years = table.Rows.GroupBy(row => table.Whole(row, "year", Table.Years)).ToList();
        bool TellsRowsApart(string column) => table.Rows.All(row => table.Text(row, column) != "")
            && years.All(year => year.DistinctBy(row => table.Text(row, column)).Count() == year.Count());

        bool HoldsLabels(string column) => column is not ("" or "year") && (!table.HoldsNumbers(column) || Fleet.Includes(column));
        var labels = table.Columns.Find(column => HoldsLabels(column) && TellsRowsApart(column));
        return labels is null ? new(table) : new LongSeries(table, labels, years).Spread(hints);
    }

    private string LabelOf(GridRow row) => _table.Text(row, _labels);

    private WideSeries Spread(TableHints hints)
    {
        if (Stock.Includes(_labels))
        {
            throw _table.PlaceOfHeading(_labels).Error($"the table holds several stocks: {Spelling.List(Labels)}. Keep the rows of one.");
        }

        var numeric = _table.Columns.FindAll(column => column is not ("" or "year") && column != _labels && _table.HoldsNumbers(column));
        var main = numeric.Find(IndexHeadings.IsIndex) ?? numeric.Find(Value.Includes);
        _columns.Add((_table.HeadingOf("year").Cell with { Text = "year" }, rows => CellOf(rows.First(), "year")));
        numeric.ForEach(column => Add(column, main));

        var header = _table.Cells.Header with { Cells = [.. _columns.Select(column => column.Heading)] };
        GridRow RowOf(IEnumerable<GridRow> rows) =>
            new(rows.First().Number, [.. _columns.Select(column => column.CellIn(rows) ?? new("", rows.First().Number, column.Heading.Column))]);

        var wide = new Table(new(_table.Cells.Grid, header, _years.ConvertAll(RowOf), KeyPosition: 0), "year", hints);
        return new(wide) { Surveys = _surveys, Fleets = _fleets, SpreadBy = _table.HeadingOf(_labels).Text };
    }

    private void Add(string column, string? main)
    {
        var isFleetCatch = column == SeriesTable.Catch && Fleet.Includes(_labels);
        if (column == main)
        {
            var headings = AddEach(column, label => label);
            _surveys.AddRange(IndexHeadings.IsIndex(column) ? headings : []);
        }
        else if (main is not null && IndexHeadings.CvsOf(main).Append("cv").Contains(column))
        {
            AddEach(column, label => $"{Heading.NameOf(label)} cv");
        }
        else if (main is not null && IndexHeadings.SdsOf(main).Contains(column))
        {
            AddEach(column, label => $"{Heading.NameOf(label)} sd");
        }
        else if (isFleetCatch)
        {
            var headings = AddEach(column, label => $"{column} of {label}");
            _fleets.AddRange(Labels.FindIndex(WordList.Total.IsIn) is >= 0 and var total ? [headings[total]] : headings);
        }
        else if (_years.All(year => Filled(year, column).DistinctBy(cell => cell.Text).Count() <= 1))
        {
            _columns.Add((HeadingFor(column, column), rows => Filled(rows, column).Select(cell => (Cell?)cell).FirstOrDefault()));
        }
        else
        {
            RefuseIfCatch(column);
            AddEach(column, label => $"{column} of {label}");
        }
    }

    private void RefuseIfCatch(string column)
    {
        if (column == SeriesTable.Catch)
        {
            throw _table.PlaceOfHeading(column).Error(
                $"a year's catch differs among {Spelling.List(Labels)}, which could be parts of one stock's catch or be different things. "
                + $"To add them up, rename the column {_table.HeadingOf(_labels).Text} to fleet. Otherwise give each year one catch.");
        }
    }

    private List<string> AddEach(string column, Func<string, string> name) => Labels.ConvertAll(label =>
    {
        var heading = HeadingFor(column, name(label));
        _columns.Add((heading, rows => rows.FirstOrDefault(row => LabelOf(row) == label) is { } row ? CellOf(row, column) : null));
        return heading.Text;
    });

    private Cell HeadingFor(string column, string name)
    {
        var heading = _table.HeadingOf(column);
        var keepsUnit = heading.Unit is not null && !name.EndsWith(')');
        return heading.Cell with { Text = keepsUnit ? $"{name} ({heading.Unit})" : name };
    }

    private Cell CellOf(GridRow row, string column) => row[_table.Columns.IndexOf(column)];

    private IEnumerable<Cell> Filled(IEnumerable<GridRow> rows, string column) =>
        rows.Select(row => CellOf(row, column)).Where(cell => !NumberReader.IsBlank(cell));
}
