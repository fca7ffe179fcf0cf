using Plimsoll.Files.Input;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>
/// One series of a table: a column, or in a long table the part of a column that has the same labels.
/// </summary>
/// <param name="table">The table.</param>
/// <param name="source">The column of the table that holds its values.</param>
/// <param name="heading">That column's, or one made from the labels.</param>
/// <param name="rows">Those that have its values. A year may have several, one for each period.</param>
internal sealed class SeriesColumn(Table table, string source, Heading heading, IReadOnlyList<DatedRow> rows)
{
    public Table Table => table;

    public string Source => source;

    public Heading Heading => heading;

    public IReadOnlyList<DatedRow> Rows => rows;

    /// <summary>The name that Plimsoll reads it by.</summary>
    public string Name { get; set; } = "";

    /// <summary>Its labels, in a long table.</summary>
    public Stratum? Stratum { get; init; }

    /// <summary>Series that are other views of the same cells, and so are read when it is.</summary>
    public IReadOnlyList<SeriesColumn> Covers { get; init; } = [];

    public bool IsRead { get; private set; }

    /// <summary>What a message calls it.</summary>
    public string Label => Stratum?.Name ?? (Part.IsGeneral(heading.Name) ? heading.Words : heading.Text);

    public IEnumerable<DatedRow> Filled => rows.Where(row => !NumberReader.IsBlank(CellOf(row)));

    public Cell CellOf(DatedRow row) => table.Peek(row.Row, source);

    public Place PlaceOf(int year) =>
        table.PlaceOf(Filled.Concat(rows).First(row => row.Year == year).Row, source);

    public void CountAsRead()
    {
        IsRead = true;
        table.Use(source);
        foreach (var covered in Covers)
        {
            covered.IsRead = true;
        }
    }

    public bool HasTheCellsOf(SeriesColumn other)
    {
        static IEnumerable<(int, string, string)> Texts(SeriesColumn column) =>
            column.Filled.Select(row => (row.Year, row.Moment, column.CellOf(row).Text)).Order();

        return Texts(this).SequenceEqual(Texts(other));
    }

    /// <summary>
    /// Its yearly sums as far as can be told, for weighing evidence. This doesn't count as reading it.
    /// </summary>
    public Series Peek()
    {
        var values = rows.Select(row => new RowValue(row, table.Grid.Numbers.Peek(CellOf(row))));
        return ByYear(values.Select(value => value.Number < 0 ? value with { Number = double.NaN } : value), Total);
    }

    /// <summary>A series whose periods add up, as a catch's do.</summary>
    /// <param name="reading">How to read each cell.</param>
    /// <param name="notes">Where to say what was added.</param>
    public Series Sum(CellReading reading, Notes notes)
    {
        var values = Read(reading);
        var periods = values.Where(value => double.IsFinite(value.Number)).ToLookup(value => value.Row.Period);
        if (periods.Count < 2)
        {
            return ByYear(values, Total);
        }

        Part PartOf(IGrouping<Period?, RowValue> period)
        {
            var name = period.Key?.Name is { Length: > 0 } written ? written : "the row without a period";
            return new(name, ByYear(period, Total)) { IsPeriod = period.Key?.IsOfTheCalendar == true };
        }

        List<Part> parts = [.. periods.OrderBy(period => period.Key?.Order ?? int.MaxValue).Select(PartOf)];
        return new PartSum(parts, new(table.Source), table.HeadingOf(source).Name, notes).Sum();
    }

    /// <summary>A series whose periods don't add up, as an index's don't.</summary>
    public Series Mean(CellReading reading, Notes notes)
    {
        var values = Read(reading);
        var years = values.Where(value => double.IsFinite(value.Number)).GroupBy(value => value.Row.Year);
        if (years.Any(year => year.DistinctBy(value => value.Number).Count() > 1))
        {
            notes.Warn($"{table.Source}: {heading.Text} has several values a year, and their plain mean is taken.");
        }

        return ByYear(values, numbers => numbers.Distinct().Count() == 1 ? numbers[0] : numbers.Average());
    }

    private static double Total(List<double> numbers) => numbers.Sum();

    private static Series ByYear(IEnumerable<RowValue> values, Func<List<double>, double> gather)
    {
        var years = values.ToLookup(value => value.Row.Year, value => value.Number);
        if (years.Count == 0)
        {
            return default;
        }

        double In(int year) =>
            years[year].Where(double.IsFinite).ToList() is [_, ..] known ? gather(known) : double.NaN;
        var firstYear = years.Min(year => year.Key);
        var all = Enumerable.Range(firstYear, years.Max(year => year.Key) - firstYear + 1);
        return new(firstYear, all.Select(In).ToArray());
    }

    private double NumberIn(DatedRow row, CellReading reading)
    {
        var written = table.Number(row.Row, source, reading.Bounds, reading.Remedy);
        if (double.IsNaN(written) || reading.LeftOut.Contains(row.Year))
        {
            return double.NaN;
        }

        var factor = reading.Factor(row);
        return factor == 1 ? written : Statistics.Round(written * factor, 14);
    }

    private List<RowValue> Read(CellReading reading)
    {
        CountAsRead();
        List<RowValue> values = [.. rows.Select(row => new RowValue(row, NumberIn(row, reading)))];
        SeriesChecks.RefusePointsAmongWholeNumbers(this);
        return values;
    }

    private sealed record RowValue(DatedRow Row, double Number);
}

/// <summary>How to read the cells of a series.</summary>
/// <param name="Bounds">What each may be, as it is written.</param>
/// <param name="Remedy">For one that isn't.</param>
internal sealed record CellReading(Bounds Bounds, string Remedy = "")
{
    /// <summary>What puts a row's value in the stock's units.</summary>
    public Func<DatedRow, double> Factor { get; init; } = _ => 1;

    /// <summary>The years to read as missing.</summary>
    public IReadOnlySet<int> LeftOut { get; init; } = new HashSet<int>();
}
