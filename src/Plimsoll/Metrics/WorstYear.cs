using Plimsoll.Numerics;

namespace Plimsoll.Metrics;

/// <summary>
/// Finds the year in which a metric's mean over replicates is worst, as ICES does for its risk. With few replicates
/// that is too bad, as the worst of several noisy means is. Its standard error is its SD over bootstrap resamples of
/// the replicates, in which the worst year may change.
/// </summary>
/// <param name="byYear">As [replicate][year]. A year in which any case has no value is left out.</param>
/// <param name="set">Those replicates.</param>
/// <param name="higherIsBetter">Whether the worst is the lowest.</param>
internal sealed class WorstYear(double[][] byYear, ReplicateSet set, bool higherIsBetter)
{
    private const int Resamples = 200;

    private readonly bool[] _isUsed =
        Each.Of(byYear[0].Length, year => byYear.Any(replicate => double.IsFinite(replicate[year])));

    // A risk is 0 in most years of most replicates, so only the other years are visited.
    private int[][] YearsToAdd => field ??= Array.ConvertAll(byYear, replicate =>
        Enumerable.Range(0, _isUsed.Length).Where(year => _isUsed[year] && replicate[year] != 0).ToArray());

    public Pooled Find()
    {
        var means = Means(set.Strata.Select(stratum => Enumerable.Range(0, stratum.Replicates).ToArray()).ToList());
        var worst = Worst(means);
        if (double.IsNaN(worst))
        {
            return new(double.NaN, double.NaN, [.. byYear.Select(_ => double.NaN)]);
        }

        var year = Array.IndexOf(means, worst);
        var error = set.Strata.All(stratum => stratum.Replicates > 1) ? BootstrapError() : double.NaN;
        return new(worst, error, Array.ConvertAll(byYear, replicate => replicate[year]));
    }

    private double Worst(double[] means) => Statistics.Finite(means) switch
    {
        [] => double.NaN,
        var known => higherIsBetter ? known.Min() : known.Max(),
    };

    // Each stratum has the replicates drawn for it, counted from 0.
    private double[] Means(List<int[]> drawn)
    {
        var means = Array.ConvertAll(_isUsed, isUsed => isUsed ? 0 : double.NaN);
        foreach (var (position, stratum) in set.Strata.Index())
        {
            var start = set.RangeOf(position).Start.Value;
            var sums = new double[means.Length];
            var missing = new int[means.Length];
            foreach (var replicate in drawn[position])
            {
                foreach (var year in YearsToAdd[start + replicate])
                {
                    var value = byYear[start + replicate][year];
                    sums[year] += double.IsFinite(value) ? value : 0;
                    missing[year] += double.IsFinite(value) ? 0 : 1;
                }
            }

            for (var year = 0; year < means.Length; year++)
            {
                means[year] += stratum.Weight * sums[year] / (drawn[position].Length - missing[year]);
            }
        }

        return means;
    }

    // A stock's scenarios share their luck, so they are resampled together.
    private double BootstrapError()
    {
        var random = RandomKey.FromSeed(1).With("risk").Stream();
        var sizes = set.Strata.GroupBy(stratum => stratum.Stock)
            .Select(stock => (Stock: stock.Key, Count: stock.Max(stratum => stratum.Replicates)))
            .ToList();
        double Resample(int _)
        {
            var drawn =
                sizes.ToDictionary(size => size.Stock, size => Each.Of(size.Count, _ => random.Next(size.Count)));
            int[] Of(Stratum stratum) => drawn[stratum.Stock].Length == stratum.Replicates
                ? drawn[stratum.Stock]
                : Array.FindAll(drawn[stratum.Stock], replicate => replicate < stratum.Replicates);
            return Worst(Means([.. set.Strata.Select(Of)]));
        }

        return Statistics.Sd(Statistics.Finite(Each.Of(Resamples, Resample)));
    }
}
