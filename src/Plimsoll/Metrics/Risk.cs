using Plimsoll.Numerics;

namespace Plimsoll.Metrics;

/// <summary>Some of a projection's years, counted from 1. Those beyond its end are left out.</summary>
/// <param name="First">The first.</param>
/// <param name="Last">The last; or null for the projection's.</param>
internal sealed record Period(int First, int? Last)
{
    public static Period Whole { get; } = new(1, null);

    public ReadOnlySpan<T> Of<T>(ReadOnlySpan<T> years) => years[(First - 1)..Math.Min(Last ?? years.Length, years.Length)];

    public override string ToString() => (First, Last) switch
    {
        (1, null) => "the whole projection",
        (_, null) => $"the years from {First} on",
        _ => $"years {First} to {Last}",
    };
}

/// <summary>
/// ICES's risk: the highest, over a period's years, of the share of replicates with SSB below B_lim.
/// With few replicates it is too high, as the largest of several noisy shares is.
/// </summary>
/// <param name="Value">The risk.</param>
/// <param name="StandardError">Its SD over bootstrap resamples of the replicates, in which the worst year may change.</param>
/// <param name="InWorstYear">For each replicate, 1 if it was below in the worst year, or else 0. Their mean is the risk.</param>
internal sealed record Risk(double Value, double StandardError, double[] InWorstYear)
{
    private const int Resamples = 200;

    /// <summary>
    /// The years, by position, in which one replicate is below. SSB is in single precision, as results keep it.
    /// </summary>
    public static int[] YearsBelow(ReadOnlySpan<float> ssb, double bLim)
    {
        List<int> below = [];
        for (var year = 0; year < ssb.Length; year++)
        {
            if (ssb[year] < bLim)
            {
                below.Add(year);
            }
        }

        return [.. below];
    }

    /// <summary>For a stock that has no B_lim.</summary>
    public static Risk Unknown(int replicates) => new(double.NaN, double.NaN, [.. Enumerable.Repeat(double.NaN, replicates)]);

    /// <summary>The share of the replicates that are below in each year.</summary>
    public static double[] ByYear(IReadOnlyList<int[]> replicates, int years)
    {
        var counts = new double[years];
        foreach (var below in replicates)
        {
            foreach (var year in below)
            {
                counts[year]++;
            }
        }

        return Array.ConvertAll(counts, count => count / replicates.Count);
    }

    /// <param name="replicates">Each one's <see cref="YearsBelow"/>.</param>
    /// <param name="years">The length of the period, or more.</param>
    public static Risk Of(int[][] replicates, int years)
    {
        var shares = ByYear(replicates, years);
        var worstYear = Array.IndexOf(shares, shares.Max());
        double[] inWorstYear = [.. replicates.Select(below => below.Contains(worstYear) ? 1.0 : 0.0)];
        return new(shares[worstYear], replicates.Length > 1 ? BootstrapError(replicates, years) : double.NaN, inWorstYear);
    }

    private static double BootstrapError(int[][] replicates, int years)
    {
        var random = RandomKey.FromSeed(1).With("risk").Stream();
        var resample = new int[replicates.Length][];
        var risks = new double[Resamples];
        for (var i = 0; i < risks.Length; i++)
        {
            for (var slot = 0; slot < resample.Length; slot++)
            {
                resample[slot] = replicates[random.Next(replicates.Length)];
            }

            risks[i] = ByYear(resample, years).Max();
        }

        return Statistics.Sd(risks);
    }
}
