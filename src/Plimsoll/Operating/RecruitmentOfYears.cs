using MathNet.Numerics.Distributions;
using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Operating;

/// <summary>One replicate's recruitment, where that is to be like some past years'.</summary>
/// <param name="Curve">The one that it follows.</param>
/// <param name="Multipliers">Of that curve, in each projected year.</param>
/// <param name="MeanMultiplier">Their mean in the long run.</param>
/// <param name="MeanRecruits">Of the chosen years.</param>
internal sealed record DrawnRecruitment(
    StockRecruitment Curve, double[] Multipliers, double MeanMultiplier, double MeanRecruits);

/// <summary>
/// Future recruitment that is like that of some past years. The stock's curve is held level above their mean spawning
/// biomass, since a rise beyond that rests on other years. Each projected year takes one of their multipliers of that
/// curve, all equally often. Which it takes follows a normal series with the stock's autocorrelation, by rank, so that
/// good and bad years come in runs, and scenarios share their luck.
/// </summary>
/// <param name="Years">Those in which the recruits joined the stock.</param>
/// <param name="KeepsStockSpread">Whether only their mean is taken, with the stock's own noise about it.</param>
internal sealed record RecruitmentOfYears(YearSpan Years, bool KeepsStockSpread)
{
    /// <summary>Fewer say too little of how recruitment varies.</summary>
    public const int FewestYears = 4;

    public DrawnRecruitment After(History history)
    {
        var ssb = new double[history.Years];
        var recruits = new double[history.Years];
        history.Replay((year, population) =>
        {
            ssb[year] = population.Ssb;
            recruits[year] = population.Recruits;
        });

        // The first year's spawners stand for any before it.
        var dynamics = history.Traits.Dynamics;
        double SpawnersOf(int year) => ssb[Math.Max(0, year - dynamics.FirstAge)];
        var steps = Enumerable.Range(Years.First - history.FirstYear, Years.Count).ToList();
        var curve = dynamics.Recruitment with { LevelAbove = steps.Average(SpawnersOf) };
        double MultiplierIn(int year) => recruits[year] / curve.Recruits(SpawnersOf(year));
        var chosen = Statistics.Sorted([.. steps.Select(MultiplierIn)]);
        var mean = Statistics.Mean(chosen);
        var last = MultiplierIn(history.Years - 1);

        var random = history.Draws.Stream(AssessedHistories.RecruitmentStream);
        var noise = history.Traits.RecruitmentNoise;
        var multipliers = KeepsStockSpread
            ? AtEachAge.Product(noise.Draw(random, history.Outlook.Years, last / mean), mean)
            : Resample(chosen, last, noise.Autocorrelation, history.Outlook.Years, random);
        return new(curve, multipliers, mean, steps.Average(year => recruits[year]));
    }

    // Noise with an SD of 1 is exp(z - 1/2), for a standard normal z.
    private static double[] Resample(
        double[] sorted, double last, double autocorrelation, int years, RandomStream random)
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
