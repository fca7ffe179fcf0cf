using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Settings;
using Column = Plimsoll.Files.Stocks.Keys.DetailColumns;

namespace Plimsoll.Files.Stocks.Detail;

/// <summary>One fleet's or survey's age samples.</summary>
/// <param name="Ages">Null where no row has any.</param>
/// <param name="SizesAlone">Of the years that have a size and no ages.</param>
/// <param name="Time">When they are taken, where the table says.</param>
internal sealed record SourceSamples(AgeSamples? Ages, Series SizesAlone, SurveyTime? Time);

/// <summary>The table of <c>data.age_samples</c>, with a row for each age (long) or a column for each (wide).</summary>
internal sealed class AgeSampleTable
{
    /// <summary>A year that adds to less than this, with no size of its own, is of proportions.</summary>
    private const double OneFish = 1.05;

    private readonly SourceTable _table;
    private readonly AgeRange _stock;
    private readonly int?[] _years, _ages;
    private readonly double[] _counts, _sizes;
    private readonly SurveyTime?[] _times;
    private readonly List<(int Age, double[] Counts)> _wide;

    /// <param name="path">The file.</param>
    /// <param name="stock">The stock's ages. Fish outside them count as its youngest or oldest.</param>
    /// <param name="notes">Where to say how it was read.</param>
    public AgeSampleTable(string path, AgeRange stock, Notes notes)
    {
        _table = new(path, Column.Year);
        _stock = stock;
        _years = _table.Years(notes);
        _ages = _table.Ages();
        _sizes = _table.Values(Column.SampleSize, Bounds.NonNegative);
        _times = _table.Meanings(Column.Timing, TimeIn);

        var isLong = _table.Has(AgeColumns.Age);
        _table.Header.Require(isLong ? [Column.Count] : []);
        _counts = isLong ? _table.Values(Column.Count, Bounds.NonNegative) : [];
        var ageColumns = _table.Header.Columns.Where(column => !isLong && RowLabel.Age(column) is not null).ToList();
        _wide = ageColumns.ConvertAll(column =>
            (RowLabel.Age(column)!.Value, _table.Values(column, Bounds.NonNegative)));
        if (!isLong && _wide.Count == 0 && !_table.Has(Column.SampleSize))
        {
            throw _table.Header.Error(
                "it has no ages. Give it the columns age and count; or head a column 1, 2, 3 and so on.");
        }

        RefuseSkippedAges();
        Sources = _table.BySource(SamplesOf);
        _table.Header.Describe(
            notes, $"the age samples of {Sources.Count} fleets and surveys, in {_years.Min()} to {_years.Max()}");
    }

    public List<Sourced<SourceSamples>> Sources { get; }

    // A heading that can't be read would otherwise make its age an empty class.
    private void RefuseSkippedAges()
    {
        var ages = _wide.Select(column => column.Age).Order().ToList();
        foreach (var (age, next) in ages.Zip(ages.Skip(1)).Where(pair => pair.Second != pair.First + 1))
        {
            throw _table.Header.Error(next == age
                ? $"two columns are headed with age {age}. Add them together, or correct one."
                : $"no column is headed with age {age + 1}. Add it, even as 0, or correct its heading.");
        }
    }

    private SurveyTime TimeIn(GridRow row) =>
        _table.Header.Text(row, Column.Timing).Trim().Equals(Column.YearRound, StringComparison.OrdinalIgnoreCase)
            ? SurveyTime.YearRound
            : new(_table.Header.Number(
                row,
                Column.Timing,
                Bounds.NonNegative.Below(1),
                $"Give a fraction of the year, or {Column.YearRound}."));

    // An empty cell is no class of this source's, whereas a 0 is an empty class.
    private List<(int Age, double Count)> CellsOf(int row)
    {
        if (_counts.Length > 0 && _ages[row] is null && _counts[row] > 0)
        {
            throw _table.PlaceOf(row, AgeColumns.Age).Error("this count has no age. Give one.");
        }

        IEnumerable<(int Age, double Count)> cells =
            _ages[row] is { } age ? [(age, _counts[row])] : _wide.Select(column => (column.Age, column.Counts[row]));
        return
        [
            .. cells.Where(cell => cell.Count >= 0)
            .Select(cell => cell with { Age = Math.Clamp(cell.Age, _stock.First, _stock.Last) }),
        ];
    }

    private SourceSamples SamplesOf(SourceName source, List<int> rows)
    {
        var time = _table.Common(_times, Column.Timing, source, rows);
        if (source.IsFleet && time is { IsYearRound: false })
        {
            throw _table.PlaceOf(rows[0], Column.Timing).Error(
                "a fleet's samples are of its whole year's catch. Leave this empty.");
        }

        var samples = rows.GroupBy(row => _years[row]!.Value)
            .Select(year => SampleOf(source, year.Key, [.. year]))
            .ToList();
        var aged = samples.FindAll(sample => sample.Total > 0 && sample.Size != 0);
        var sizesAlone = FleetCatchTable.ByYear(
            samples.Where(sample => sample is { Total: 0, Size: > 0 }).Select(sample => (sample.Year, sample.Size)));
        if (aged.Count > 0 && aged.TrueForAll(sample => double.IsNaN(sample.Size) && sample.Total < OneFish))
        {
            throw _table.PlaceOf(rows[0], Column.Year).Error(
                $"each year of {source} adds to about 1, so these look like proportions. "
                + $"Add a column {Column.SampleSize}.");
        }

        return new(aged.Count == 0 ? null : Gathered(aged, _table.PlaceOf(rows[0], Column.Year)), sizesAlone, time);
    }

    private Sample SampleOf(SourceName source, int year, List<int> rows)
    {
        _table.RefuseRepeats(rows, _counts.Length > 0 ? AgeColumns.Age : Column.Year, _ages);
        var sizes = rows.Select(row => _sizes[row]).Where(size => size >= 0).Distinct().ToList();
        return sizes.Count > 1
            ? throw _table.PlaceOf(rows[^1], Column.SampleSize).Error(
                $"{source} has several sizes in {year}. Give one.")
            : new(year, [.. rows.SelectMany(CellsOf)], sizes.FirstOrDefault(double.NaN));
    }

    private static AgeSamples Gathered(List<Sample> samples, Place place)
    {
        var firstYear = samples.Min(sample => sample.Year);
        var firstAge = samples.Min(sample => sample.Cells.Min(cell => cell.Age));
        var classes = samples.Max(sample => sample.Cells.Max(cell => cell.Age)) - firstAge + 1;
        if (classes < 2)
        {
            throw place.Error(
                "these samples have only one of the stock's ages, so they tell nothing. Add the others, even as 0.");
        }

        var counts = new double[(samples.Max(sample => sample.Year) - firstYear + 1) * classes];
        foreach (var sample in samples)
        {
            var scale = sample.Size > 0 ? sample.Size / sample.Total : 1;
            sample.Cells.ForEach(cell =>
                counts[((sample.Year - firstYear) * classes) + cell.Age - firstAge] += scale * cell.Count);
        }

        return new(firstYear, firstAge, classes, counts);
    }

    /// <summary>One year's. Its size is NaN where the counts give it.</summary>
    private sealed record Sample(int Year, List<(int Age, double Count)> Cells, double Size)
    {
        public double Total { get; } = Cells.Sum(cell => cell.Count);
    }
}
