using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>Reads a stock's real series, one row a year.</summary>
internal sealed class SeriesTable
{
    private readonly Table _table;
    private readonly SortedList<int, GridRow> _years;
    private readonly List<string> _found = [];

    private SeriesTable(string path)
    {
        _table = Table.Read(path, "year");
        _years = _table.By("year", Table.Years);
    }

    /// <summary>The series alone, with no name or biology. Advice is for the year after the last that has a value.</summary>
    public static StockData Read(string path, IReadOnlyList<IndexEntry> indices, Notes notes) =>
        new SeriesTable(path).Read(indices, notes);

    private StockData Read(IReadOnlyList<IndexEntry> indices, Notes notes)
    {
        var data = new StockData
        {
            Name = "",
            AdviceYear = 0,
            LastHistoricalYear = 0,
            Catch = Column("catch", Bounds.NonNegative, "Correct it, or leave the cell empty where the catch is unknown."),
            Indices = [.. indices.Select(Index)],
            Effort = Column("effort", Bounds.NonNegative),
            MeanLength = Column("mean_length", Bounds.Positive),
            Recruitment = Column("recruitment", Bounds.NonNegative),
            Depletion = Column("depletion", Bounds.Positive.AtMost(3), "It is biomass as a fraction of unfished biomass, not a percentage."),
            Biomass = Column("biomass", Bounds.Positive),
        };
        _table.Describe(notes, string.Join(", ", _found));
        var latest = data.LatestYear ?? throw _table.Error(
            $"it has no catch, index or other series that Plimsoll reads. Its columns are {string.Join(", ", _table.Columns)}.");
        return data with { AdviceYear = latest + 1, LastHistoricalYear = latest };
    }

    private Series Column(string column, Bounds bounds, string remedy = "")
    {
        if (!_table.Has(column))
        {
            return default;
        }

        var firstYear = _years.Keys[0];
        var values = Enumerable.Range(firstYear, _years.Keys[^1] - firstYear + 1)
            .Select(year => _years.TryGetValue(year, out var row) ? _table.Number(row, column, bounds, remedy) : double.NaN);
        var series = new Series(firstYear, values.ToArray());

        var known = series.Trimmed();
        var contents = known.Count == 0 ? "empty" : $"{known.Count} values, {known.FirstYear} to {known.LastYear}";
        _found.Add($"{column} ({contents})");
        return series;
    }

    private AbundanceIndex Index(IndexEntry entry)
    {
        var column = entry.Column;
        if (entry.Settings.Has(IndexKeys.Name) && !_table.Has(column))
        {
            throw entry.Settings.PlaceOf(IndexKeys.Name).Error(
                $"in {_table.Path}, {Spelling.Unknown("column", column, _table.Columns)}");
        }

        var values = Column(column, Bounds.Positive, "An index can't be 0 or less; leave the cell empty for a year without a survey.");
        var hasSds = _table.Has($"{column}_sd");
        var errors = Column(hasSds ? $"{column}_sd" : $"{column}_cv", Bounds.Positive.AtMost(10));
        double SdIn(int year)
        {
            if (double.IsNaN(values[year]))
            {
                return double.NaN;
            }

            return hasSds ? errors[year] : Lognormal.SdOf(errors[year]);
        }

        var sds = Enumerable.Range(values.FirstYear, values.Values.Length).Select(SdIn);
        return entry.Empty() with { Values = values, Sd = new(values.FirstYear, sds.ToArray()) };
    }
}
