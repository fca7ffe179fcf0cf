using System.Text.Json.Serialization;
using Plimsoll.Numerics;

namespace Plimsoll.Metrics;

[JsonConverter(typeof(JsonStringEnumConverter<PoolKind>))]
internal enum PoolKind
{
    /// <summary>The mean of the replicates' values.</summary>
    Mean,

    /// <summary>A quantile of the replicates' values.</summary>
    Quantile,

    /// <summary>A quantile of the values of every year of every replicate.</summary>
    PooledQuantile,

    /// <summary>The mean over replicates, in the year in which that is worst.</summary>
    WorstYear,
}

/// <summary>A metric's value in each replicate.</summary>
/// <param name="ByReplicate">Over its whole period.</param>
/// <param name="ByYear">As [replicate][year], where its pool goes by year. It is NaN outside its period.</param>
internal sealed record MetricValues(double[] ByReplicate, double[][]? ByYear = null);

/// <summary>A metric, once its replicates are pooled.</summary>
/// <param name="Value">The result.</param>
/// <param name="StandardError">Its Monte Carlo standard error.</param>
/// <param name="ByReplicate">Each one's own value: for the worst year, in that year.</param>
internal sealed record Pooled(double Value, double StandardError, double[] ByReplicate)
{
    /// <summary>
    /// What each replicate adds to the result, which is their mean. Two procedures are compared by these.
    /// </summary>
    public double[] Contributions { get; init; } = ByReplicate;
}

/// <summary>How a metric's replicates become one number.</summary>
/// <param name="Kind">Which way.</param>
/// <param name="Quantile">Its probability, for a quantile.</param>
internal sealed record Pool(PoolKind Kind, double Quantile = 0.5)
{
    private const double Z95 = 1.96;

    public static Pool Mean { get; } = new(PoolKind.Mean);

    public static Pool WorstYear { get; } = new(PoolKind.WorstYear);

    public bool GoesByYear() => Kind is PoolKind.PooledQuantile or PoolKind.WorstYear;

    /// <summary>A few words that follow a metric's label; or null for the mean.</summary>
    public string? InBrief() => Kind switch
    {
        PoolKind.Mean => null,
        PoolKind.WorstYear => "worst year",
        _ when Quantile == 0.5 => "median",
        _ => FormattableString.Invariant($"{100 * Quantile:0.###}% point"),
    };

    /// <summary>A sentence that follows a metric's own; or null for the mean.</summary>
    public string? InWords() => Kind switch
    {
        PoolKind.Mean => null,
        PoolKind.WorstYear => "Each year is taken alone, and this is the worst year's mean over the replicates.",
        PoolKind.Quantile => $"This is the {InBrief()} of the replicates, and not their mean.",
        _ => $"Each year is taken alone, and this is the {InBrief()} of all years of all replicates.",
    };

    public Pooled Of(MetricValues values, ReplicateSet set, bool higherIsBetter) => Kind switch
    {
        PoolKind.Mean => new(set.Mean(values.ByReplicate), set.StandardError(values.ByReplicate), values.ByReplicate),
        PoolKind.WorstYear => new WorstYear(values.ByYear!, set, higherIsBetter).Find(),
        PoolKind.Quantile => QuantileOf(Array.ConvertAll(values.ByReplicate, value => new[] { value }), values, set),
        _ => QuantileOf(values.ByYear!, values, set),
    };

    // Woodruff's method: the error of the share of values below the quantile, times the slope of the quantile by that
    // share.
    private Pooled QuantileOf(double[][] rows, MetricValues values, ReplicateSet set)
    {
        double[] all = [.. rows.SelectMany(row => row)];
        var value = set.Quantiles(all, Quantile)[0];
        var below = Array.ConvertAll(rows, row =>
            Statistics.Mean(Array.ConvertAll(Statistics.Finite(row), each => each <= value ? 1.0 : 0)));
        var share = set.Mean(below);
        var error = set.StandardError(below);
        if (double.IsNaN(value) || double.IsNaN(error))
        {
            return new(value, double.NaN, values.ByReplicate) { Contributions = [.. below.Select(_ => value)] };
        }

        // Where no value is above it, that share shows no error of its own.
        error = error > 0 ? error : Math.Sqrt(Quantile * (1 - Quantile) / set.Independent);
        var lower = Math.Max(0, Quantile - (Z95 * error));
        var upper = Math.Min(1, Quantile + (Z95 * error));
        var ends = set.Quantiles(all, lower, upper);
        var slope = (ends[1] - ends[0]) / (upper - lower);
        return new(value, slope * error, values.ByReplicate)
        {
            Contributions = Array.ConvertAll(below, own => value + (slope * (share - own))),
        };
    }
}
