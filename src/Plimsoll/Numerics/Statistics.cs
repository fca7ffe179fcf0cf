using System.Globalization;

namespace Plimsoll.Numerics;

/// <summary>Summaries of a sample. Each is NaN for a sample too small to have it.</summary>
internal static class Statistics
{
    public static double Mean(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum / values.Length;
    }

    public static double Sd(ReadOnlySpan<double> values)
    {
        var (mean, squares) = (Mean(values), 0.0);
        foreach (var value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        return values.Length < 2 ? double.NaN : Math.Sqrt(squares / (values.Length - 1));
    }

    public static double StandardError(ReadOnlySpan<double> values) => Sd(values) / Math.Sqrt(values.Length);

    /// <summary>A quantile of values in rising order, interpolated as R does by default.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double probability)
    {
        if (sorted.IsEmpty)
        {
            return double.NaN;
        }

        var position = probability * (sorted.Length - 1);
        var below = (int)position;
        return below == position ? sorted[below] : sorted[below] + ((position - below) * (sorted[below + 1] - sorted[below]));
    }

    /// <summary>The finite values, in rising order.</summary>
    public static double[] Sorted(ReadOnlySpan<double> values)
    {
        var kept = Finite(values);
        Array.Sort(kept);
        return kept;
    }

    /// <summary>Moves the finite values to the front, and returns them.</summary>
    public static Span<double> KeepFinite(Span<double> values) => values[..CopyFinite(values, values)];

    public static double[] Finite(ReadOnlySpan<double> values)
    {
        var kept = new double[values.Length];
        var count = CopyFinite(values, kept);
        return count == kept.Length ? kept : kept[..count];
    }

    /// <summary>A value to so many significant digits.</summary>
    public static double Round(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The correlation of each value with the next in its own series, about the mean of them all.</summary>
    public static double Autocorrelation(IReadOnlyList<double[]> series)
    {
        var mean = series.SelectMany(values => values).Average();
        var products = series.Sum(values => values.Zip(values.Skip(1), (a, b) => (a - mean) * (b - mean)).Sum());
        return products / series.Sum(values => values.Sum(value => (value - mean) * (value - mean)));
    }

    public static double Median(ReadOnlySpan<double> values)
    {
        Span<double> median = [0];
        Quantiles.Of(values.ToArray(), [0.5], median);
        return median[0];
    }

    private static int CopyFinite(ReadOnlySpan<double> values, Span<double> kept)
    {
        var count = 0;
        foreach (var value in values)
        {
            kept[count] = value;
            count += double.IsFinite(value) ? 1 : 0;
        }

        return count;
    }
}
