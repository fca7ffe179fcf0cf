namespace Plimsoll.Observation;

/// <summary>One value a year, with NaN for a year that has none. The default is a series with no years.</summary>
public readonly struct Series
{
    private readonly ReadOnlyMemory<double> _values;

    /// <summary>Wraps values that the caller will not change.</summary>
    /// <param name="firstYear">The year of the first value.</param>
    /// <param name="values">One value for each consecutive year.</param>
    public Series(int firstYear, ReadOnlyMemory<double> values) => (FirstYear, _values) = (firstYear, values);

    /// <summary>The first year covered, which may have no value.</summary>
    public int FirstYear { get; }

    /// <summary>The last year covered, which may have no value.</summary>
    public int LastYear => FirstYear + _values.Length - 1;

    /// <summary>Every year's value, oldest first, gaps included.</summary>
    public ReadOnlySpan<double> Values => _values.Span;

    /// <summary>The most recent value, or NaN where there is none.</summary>
    public double Latest => LatestYear is { } year ? this[year] : double.NaN;

    /// <summary>The most recent year that has a value.</summary>
    public int? LatestYear
    {
        get
        {
            var position = Values.LastIndexOfAnyExcept(double.NaN);
            return position < 0 ? null : FirstYear + position;
        }
    }

    /// <summary>The number of years that have a value.</summary>
    public int Count => _values.Length - Values.Count(double.NaN);

    internal bool HasGaps => Count < _values.Length;

    internal IEnumerable<int> YearsWithValues
    {
        get
        {
            var series = this;
            return Enumerable.Range(FirstYear, _values.Length).Where(year => !double.IsNaN(series[year]));
        }
    }

    /// <summary>A year's value, or NaN in a gap or outside the series.</summary>
    /// <param name="year">The calendar year.</param>
    public double this[int year] => (uint)(year - FirstYear) < (uint)_values.Length ? Values[year - FirstYear] : double.NaN;

    /// <summary>The part of the series from one year to another, both included.</summary>
    /// <param name="firstYear">The first year to keep.</param>
    /// <param name="lastYear">The last year to keep.</param>
    public Series Between(int firstYear, int lastYear)
    {
        var start = (int)Math.Clamp((long)firstYear - FirstYear, 0, _values.Length);
        var end = (int)Math.Clamp((long)lastYear - FirstYear + 1, start, _values.Length);
        return new(FirstYear + start, _values[start..end]);
    }

    /// <summary>The span of this many years that ends at the most recent value. It may hold gaps.</summary>
    /// <param name="years">The span's length.</param>
    public Series Recent(int years) => LatestYear is { } year ? Between(year - years + 1, year) : default;

    /// <summary>The values that are present, oldest first.</summary>
    public double[] Observed()
    {
        var observed = new double[Count];
        var next = 0;
        foreach (var value in Values)
        {
            if (!double.IsNaN(value))
            {
                observed[next++] = value;
            }
        }

        return observed;
    }

    /// <summary>The mean of the values that are present, or NaN where there are none.</summary>
    public double Mean()
    {
        var (sum, count) = (0.0, 0);
        foreach (var value in Values)
        {
            if (!double.IsNaN(value))
            {
                sum += value;
                count++;
            }
        }

        return sum / count;
    }

    /// <summary>The least-squares slope of the logarithm of the values that are present, per year.</summary>
    internal double LogSlope()
    {
        double n = 0, x = 0, y = 0, xx = 0, xy = 0;
        for (var i = 0; i < _values.Length; i++)
        {
            if (Math.Log(Values[i]) is var log && !double.IsNaN(log))
            {
                (n, x, y, xx, xy) = (n + 1, x + i, y + log, xx + (i * i), xy + (i * log));
            }
        }

        return ((n * xy) - (x * y)) / ((n * xx) - (x * x));
    }

    /// <summary>The series from its first value to its last.</summary>
    internal Series Trimmed() => LatestYear is { } last ? Between(FirstYear + Values.IndexOfAnyExcept(double.NaN), last) : default;

    /// <summary>The same years, with each value that is present changed.</summary>
    internal Series Map(Func<double, double> change) =>
        new(FirstYear, Array.ConvertAll(_values.ToArray(), value => double.IsNaN(value) ? value : change(value)));

    internal Series Through(int lastYear) => Between(FirstYear, lastYear);

    internal Series From(int firstYear) => Between(firstYear, LastYear);
}
