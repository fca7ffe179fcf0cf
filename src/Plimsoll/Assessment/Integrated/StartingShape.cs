using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// A selectivity for a series that has age samples and states none. It is full from the age after the commonest, so the
/// fit has no dome. Each younger age starts at its share of the samples, allowing for the fish that die meanwhile.
/// </summary>
internal static class StartingShape
{
    /// <summary>These leave a younger age to be estimated.</summary>
    private const double Lowest = 0.002, Highest = 0.9;

    /// <summary>Null where there is no sample.</summary>
    public static double[]? Of(AgeSamples? samples, BiologyAtAge biology)
    {
        if (samples?.SampledYears.ToList() is not [_, ..] years)
        {
            return null;
        }

        var shares = new double[samples.Ages];
        years.ForEach(year => Vectors.AddScaled(samples[year], 1 / Vectors.Sum(samples[year]), shares));

        // The oldest class holds several ages, so it can't show which is the commonest.
        var classes = shares[..Math.Max(1, shares.Length - 1)];
        var firstClass = samples.FirstAge - biology.FirstAge;
        var commonest = firstClass + Array.IndexOf(classes, classes.Max());
        var shape = Each.Of(biology.Ages, age => age > commonest ? 1.0 : 0);
        var survival = 1.0;
        for (var age = commonest; age >= firstClass; age--)
        {
            var relative = survival * shares[age - firstClass] / shares[commonest - firstClass];
            shape[age] = relative > Lowest ? Math.Min(relative, Highest) : Lowest;
            survival *= age > 0 ? Math.Exp(-biology.NaturalMortality.Span[age - 1]) : 1;
        }

        return shape;
    }
}
