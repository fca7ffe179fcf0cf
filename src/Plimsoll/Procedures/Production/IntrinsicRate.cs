using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using Plimsoll.Biology;
using Plimsoll.Observation;

namespace Plimsoll.Procedures.Production;

/// <summary>
/// The yearly rate r at which a very small, unfished stock grows (McAllister et al. 2001). It solves the Euler-Lotka
/// equation, sum over ages a of (a's share of lifetime spawning) x exp(-r a) = (1 - h) / (4 h), with h steepness.
/// </summary>
internal static class IntrinsicRate
{
    private const double Highest = 5;

    /// <summary>Without a schedule of maturity, the age at which a fish matures is lognormal with this SD.</summary>
    private const double MaturityLogSd = 0.2;

    public static IEnumerable<string> Lacks(StockData data)
    {
        var life = data.LifeHistory;
        var withoutTable = Needs.Growth(life).Concat(Needs.Missing(
            (life.NaturalMortality is not null, Needs.NaturalMortality),
            (life.MaturityAge50 is not null, "maturity_age_50")));
        return Needs.Missing((life.Steepness is not null, "steepness")).Concat(data.Biology is null ? withoutTable : []);
    }

    public static double Of(StockData data)
    {
        var biology = data.Biology ?? FromLifeHistory(data.LifeHistory);
        var steepness = Math.Min(data.LifeHistory.Steepness!.Value, 0.99);
        var replacement = (1 - steepness) / (4 * steepness);
        var lifetime = DiscountedSpawning(biology, 0);
        double Excess(double rate) => (DiscountedSpawning(biology, rate) / lifetime) - replacement;
        return Excess(Highest) >= 0 ? Highest : Excess(0) <= 0 ? 0 : Brent.FindRoot(Excess, 0, Highest, 1e-9);
    }

    // A recruit's spawning through its life, with each age's discounted at this rate. The oldest age holds all older fish.
    private static double DiscountedSpawning(BiologyAtAge biology, double rate)
    {
        var alive = Math.Exp(-rate * biology.FirstAge);
        var total = 0.0;
        for (var age = 0; age < biology.Ages; age++)
        {
            var carried = Math.Exp(-biology.NaturalMortality.Span[age] - rate);
            var years = age == biology.Ages - 1 ? 1 / (1 - carried) : 1;
            total += alive * years * biology.SpawningOutput.Span[age];
            alive *= carried;
        }

        return total;
    }

    private static BiologyAtAge FromLifeHistory(LifeHistory life)
    {
        var growth = new Growth(life.Linf!.Value, life.K!.Value, life.T0 ?? 0);
        var ages = Enumerable.Range(1, Limits.OldestAge).ToArray();
        double Weight(int age) => Math.Pow(growth.LengthAt(age), life.WeightB ?? 3);
        double Mature(int age) => LogNormal.CDF(Math.Log(life.MaturityAge50!.Value), MaturityLogSd, age);
        return new()
        {
            FirstAge = 1,
            NaturalMortality = Array.ConvertAll(ages, _ => life.NaturalMortality!.Value),
            Weight = Array.ConvertAll(ages, Weight),
            SpawningOutput = Array.ConvertAll(ages, age => Weight(age) * Mature(age)),
        };
    }
}
