using MathNet.Numerics.Distributions;
using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Operating;

/// <summary>
/// Future recruitment that is like that of some past years. Each year takes one of their multipliers of the curve, all
/// equally often. Which it takes follows a normal series with the stock's autocorrelation, by rank, so that good and bad
/// years come in runs, and scenarios share their luck.
/// </summary>
/// <param name="Years">Those in which the recruits joined the stock.</param>
/// <param name="KeepsStockSpread">Whether only their mean is taken, with the stock's own noise about it.</param>
internal sealed record RecruitmentOfYears(YearSpan Years, bool KeepsStockSpread)
{
    /// <summary>Fewer say too little of how recruitment varies.</summary>
    public const int FewestYears = 4;

    /// <summary>Each past year's recruits, as a multiple of the curve's.</summary>
    public static double[] MultipliersOf(History history)
    {
        var multipliers = new double[history.Years];
        history.Replay((year, population) => multipliers[year] = population.Recruits / population.ExpectedRecruits);
        return multipliers;
    }

    /// <summary>The projection's multipliers, their mean in the long run, and the mean recruits of the chosen years.</summary>
    public (double[] Multipliers, double Mean, double MeanRecruits) After(History history)
    {
        var past = MultipliersOf(history);
        var chosen = Statistics.Sorted(past.AsSpan(Years.First - history.FirstYear, Years.Count));
        var mean = Statistics.Mean(chosen);
        var recruits = 0.0;
        history.Replay((year, stock) => recruits += Years.Contains(history.FirstYear + year) ? stock.Recruits : 0);

        var random = history.Draws.Stream(AssessedHistories.RecruitmentStream);
        var noise = history.Traits.RecruitmentNoise;
        var multipliers = KeepsStockSpread
            ? Array.ConvertAll(noise.Draw(random, history.Outlook.Years, past[^1] / mean), each => mean * each)
            : Resample(chosen, past[^1], noise.Autocorrelation, history.Outlook.Years, random);
        return (multipliers, mean, recruits / Years.Count);
    }

    // Noise with an SD of 1 is exp(z - 1/2), for a standard normal z.
    private static double[] Resample(double[] sorted, double last, double autocorrelation, int years, RandomStream random)
    {
        var rankOfLast = (sorted.Count(each => each < last) + 0.5) / (sorted.Length + (sorted.Contains(last) ? 0 : 1));
        var start = Math.Exp(Normal.InvCDF(0, 1, rankOfLast) - 0.5);
        return Array.ConvertAll(new RecruitmentNoise(Sd: 1, autocorrelation).Draw(random, years, start), noise =>
        {
            var rank = (int)(Normal.CDF(0, 1, Math.Log(noise) + 0.5) * sorted.Length);
            return sorted[Math.Min(rank, sorted.Length - 1)];
        });
    }
}
