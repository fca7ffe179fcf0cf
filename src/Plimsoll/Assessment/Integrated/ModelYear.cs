using Plimsoll.Biology;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Integrated;

/// <summary>One year of the integrated model: its fish, its fishing, and what was observed of them.</summary>
/// <param name="life">Its biology. Spawning output is that of a fish alive at spawning time.</param>
/// <param name="deaths">Its fish.</param>
/// <param name="spawning">When they spawn.</param>
internal sealed class ModelYear(LifeAtAge life, Deaths deaths, SpawningShares spawning)
{
    /// <summary>A cohort that has been fished out keeps this many fish, so that its logarithm exists.</summary>
    private const double FewestFish = 1e-100;

    public LifeAtAge Life => life;

    public Deaths Deaths => deaths;

    public required Harvest Harvest { get; init; }

    public List<SampleTerm> Samples { get; } = [];

    public List<IndexPoint> IndexPoints { get; } = [];

    /// <summary>The position of its log recruits among the parameters.</summary>
    public int RecruitsParameter { get; set; }

    /// <summary>How many parameters can move this year or an earlier one. They come first.</summary>
    public int ParametersSoFar { get; set; }

    /// <summary>At spawning time.</summary>
    public double Ssb { get; private set; }

    /// <summary>Each age's share of that.</summary>
    public double[] SpawningShares { get; } = new double[deaths.Ages];

    /// <summary>Of the objective, by ln SSB.</summary>
    public double ByLogSsb { get; set; }

    /// <summary>Of the next year's plus group, the share that was in it already.</summary>
    public double ShareStaying { get; private set; }

    /// <summary>
    /// Counts the spawners and makes the observations, once Z is known. It returns the samples' term.
    /// </summary>
    public double Observe()
    {
        var shares = SpawningShares;
        for (var age = 0; age < shares.Length; age++)
        {
            var natural = deaths.NaturalMortality[age];
            shares[age] = -Math.Min((spawning.OfM * natural) + (spawning.OfF * (deaths.Z[age] - natural)), 200);
        }

        Vectors.Exp(shares, shares);
        Vectors.Multiply(shares, deaths.Numbers, shares);
        Vectors.Multiply(shares, life.SpawningOutput, shares);
        Ssb = Vectors.Sum(shares);
        for (var age = 0; age < shares.Length; age++)
        {
            shares[age] /= Ssb;
        }

        ByLogSsb = 0;
        IndexPoints.ForEach(point => point.Seen.Look());
        var value = 0.0;
        foreach (var sample in Samples)
        {
            value += sample.Evaluate();
        }

        return value;
    }

    /// <summary>Fills in next year's numbers, but for its recruits.</summary>
    public void Age(double[] next)
    {
        for (var age = 1; age < next.Length; age++)
        {
            next[age] = Math.Max(deaths.Numbers[age - 1] * deaths.Survival[age - 1], FewestFish);
        }

        var staying = deaths.Numbers[^1] * deaths.Survival[^1];
        next[^1] += staying;
        ShareStaying = staying / next[^1];
    }

    /// <summary>
    /// Finds the objective's slopes by this year's log numbers, and adds those by its own parameters.
    /// </summary>
    /// <param name="byLogNext">The slopes by next year's log numbers.</param>
    /// <param name="gradient">By the parameters.</param>
    public void PassBack(double[] byLogNext, Span<double> gradient)
    {
        var byLogNumbers = deaths.ByLogNumbers;
        byLogNext.AsSpan(1).CopyTo(byLogNumbers);
        byLogNumbers[^2] *= 1 - ShareStaying;
        byLogNumbers[^1] = byLogNext[^1] * ShareStaying;
        for (var age = 0; age < byLogNumbers.Length; age++)
        {
            var bySpawners = ByLogSsb * SpawningShares[age];
            deaths.ByZ[age] = -byLogNumbers[age] - (spawning.OfF * bySpawners);
            byLogNumbers[age] += bySpawners;
        }

        IndexPoints.ForEach(point => point.Seen.PassBack(point.Slope));
        Samples.ForEach(sample => sample.PassBack());
        Harvest.PassBack(gradient);
        gradient[RecruitsParameter] += byLogNumbers[0];
    }
}

/// <summary>The shares of a year's M and of its F that come before spawning.</summary>
internal readonly record struct SpawningShares(double OfM, double OfF);
