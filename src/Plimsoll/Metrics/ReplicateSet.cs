using Plimsoll.Numerics;

namespace Plimsoll.Metrics;

/// <summary>One stock and scenario among those that are pooled.</summary>
/// <param name="Stock">Its scenarios share their luck, replicate by replicate. Different stocks share none.</param>
/// <param name="Weight">Its share of the pool.</param>
/// <param name="Replicates">How many it has.</param>
internal sealed record Stratum(string Stock, double Weight, int Replicates);

/// <summary>
/// The replicates that a result rests on: those of one case, or those of several in turn. Each of a case's n replicates
/// has 1/n of its weight. One that has no finite value leaves its share to the others of its case.
/// </summary>
internal sealed class ReplicateSet
{
    private readonly int[] _starts;

    /// <param name="strata">Their weights must add up to 1.</param>
    public ReplicateSet(IReadOnlyList<Stratum> strata)
    {
        Strata = strata;
        IsWeighted = true;
        _starts = Each.Of(strata.Count + 1, position => strata.Take(position).Sum(stratum => stratum.Replicates));
    }

    public IReadOnlyList<Stratum> Strata { get; }

    public bool IsWeighted { get; private init; }

    public int Count => _starts[^1];

    public int Stocks => Strata.DistinctBy(stratum => stratum.Stock).Count();

    /// <summary>How many of them are independent of one another.</summary>
    public int Independent => Strata.GroupBy(stratum => stratum.Stock).Sum(stock => stock.Max(each => each.Replicates));

    public static ReplicateSet OfOneCase(int replicates) => new([new("", 1, replicates)]) { IsWeighted = false };

    /// <summary>Where a stratum's replicates are among them all.</summary>
    public Range RangeOf(int stratum) => _starts[stratum].._starts[stratum + 1];

    /// <summary>It is NaN where any case has no value at all.</summary>
    public double Mean(double[] values) => Strata
        .Select((stratum, position) =>
            stratum.Weight * Statistics.Mean(Statistics.Finite(values.AsSpan(RangeOf(position)))))
        .Sum();

    /// <summary>
    /// That of <see cref="Mean"/>. A stock's replicate adds its weighted departures from all its scenarios' means, and
    /// only those sums are independent.
    /// </summary>
    public double StandardError(double[] values)
    {
        if (!IsWeighted)
        {
            return Statistics.StandardError(Statistics.Finite(values));
        }

        var variance = 0.0;
        foreach (var stock in Strata.Index().GroupBy(each => each.Item.Stock))
        {
            var sums = new double[stock.Max(each => each.Item.Replicates)];
            foreach (var (position, stratum) in stock)
            {
                var own = values.AsSpan(RangeOf(position));
                var finite = Statistics.Finite(own);
                if (finite.Length < 2)
                {
                    return double.NaN;
                }

                var mean = Statistics.Mean(finite);
                var scale = stratum.Weight / Math.Sqrt(finite.Length * (finite.Length - 1.0));
                for (var replicate = 0; replicate < own.Length; replicate++)
                {
                    sums[replicate] += double.IsFinite(own[replicate]) ? scale * (own[replicate] - mean) : 0;
                }
            }

            variance += sums.Sum(sum => sum * sum);
        }

        return Math.Sqrt(variance);
    }

    /// <summary>
    /// In a pool, each is the least value whose cumulative weight reaches its probability. In one case, they are
    /// interpolated as R does by default.
    /// </summary>
    /// <param name="values">The same number for each replicate, in turn. They are left in no useful order.</param>
    /// <param name="probabilities">In rising order.</param>
    /// <param name="quantiles">Receives one for each.</param>
    /// <param name="needsAll">
    /// Whether they are NaN where any case has no value. Otherwise the others share its weight.
    /// </param>
    public void Quantiles(
        Span<double> values, ReadOnlySpan<double> probabilities, Span<double> quantiles, bool needsAll = true)
    {
        if (!IsWeighted)
        {
            Numerics.Quantiles.Of(values, probabilities, quantiles);
            return;
        }

        var each = values.Length / Count;
        var weights = new double[values.Length];
        var kept = 0;
        var total = 0.0;
        foreach (var (position, stratum) in Strata.Index())
        {
            var finite = Statistics.KeepFinite(values[(each * _starts[position])..(each * _starts[position + 1])]);
            if (finite.IsEmpty && needsAll)
            {
                quantiles.Fill(double.NaN);
                return;
            }

            weights.AsSpan(kept, finite.Length).Fill(stratum.Weight / finite.Length);
            finite.CopyTo(values[kept..]);
            kept += finite.Length;
            total += finite.IsEmpty ? 0 : stratum.Weight;
        }

        values[..kept].Sort(weights.AsSpan(0, kept));
        var rank = 0;
        var reached = weights[0];
        for (var i = 0; i < probabilities.Length; i++)
        {
            const double Rounding = 1e-9;
            while (rank < kept - 1 && reached < (probabilities[i] * total) - Rounding)
            {
                reached += weights[++rank];
            }

            quantiles[i] = kept > 0 ? values[rank] : double.NaN;
        }
    }

    /// <summary>The same, for values that are left as they are.</summary>
    public double[] Quantiles(double[] values, params double[] probabilities)
    {
        var quantiles = new double[probabilities.Length];
        Quantiles([.. values], probabilities, quantiles);
        return quantiles;
    }
}
