using Plimsoll.Files.Output;

namespace Plimsoll.Files.Results;

/// <summary>One series' quantiles over the replicates, in each of its years.</summary>
internal sealed class YearlyQuantiles
{
    /// <summary>The columns that <see cref="Write"/> adds after a row's names.</summary>
    public static readonly IReadOnlyList<string> Columns = ["year", .. QuantileColumns.Names, "calendar_year"];

    private readonly double[] _quantiles;
    private readonly int _firstYear, _years;

    /// <param name="loaded">History, or a projection.</param>
    /// <param name="series">One that it holds.</param>
    /// <param name="scales">What each replicate's values are multiplied by, if anything.</param>
    public YearlyQuantiles(LoadedSeries loaded, Stored series, double[]? scales = null)
    {
        _firstYear = loaded.FirstYear;
        _years = loaded.Years;
        _quantiles = new double[_years * QuantileColumns.Names.Count];

        var values = new double[loaded.Count];
        for (var step = 0; step < _years; step++)
        {
            loaded.CopyYear(series, step, values);
            for (var replicate = 0; replicate < scales?.Length; replicate++)
            {
                values[replicate] *= scales[replicate];
            }

            QuantileColumns.Find(values, In(step), loaded.Set);
        }
    }

    /// <summary>Adds a row for each year, which starts with these names.</summary>
    public void Write(Csv table, PlannedCase planned, string[] names)
    {
        for (var step = 0; step < _years; step++)
        {
            var year = _firstYear + step;
            table.Text(names).Numbers(year).Numbers(In(step)).Numbers(planned.CalendarYearOf(year) ?? double.NaN).End();
        }
    }

    private Span<double> In(int step) =>
        _quantiles.AsSpan(step * QuantileColumns.Names.Count, QuantileColumns.Names.Count);
}
