using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// One year's fish N and their total mortality Z, at each age, with the objective's slopes by both. The mean number
/// alive during the year is N m, where m = (1 - exp(-Z)) / Z.
/// </summary>
/// <param name="naturalMortality">Per year.</param>
internal sealed class Deaths(double[] naturalMortality)
{
    /// <summary>Beyond this Z no fish is left to count, and the arithmetic would soon lose them altogether.</summary>
    private const double HighestZ = 200;

    public double[] NaturalMortality => naturalMortality;

    /// <summary>At the start of the year.</summary>
    public double[] Numbers { get; } = new double[naturalMortality.Length];

    public double[] Z { get; } = new double[naturalMortality.Length];

    /// <summary>exp(-Z).</summary>
    public double[] Survival { get; } = new double[naturalMortality.Length];

    /// <summary>N m.</summary>
    public double[] MeanNumbers { get; } = new double[naturalMortality.Length];

    /// <summary>The slope of ln m by Z, which is 1 / (exp(Z) - 1) - 1 / Z.</summary>
    public double[] Lambda { get; } = new double[naturalMortality.Length];

    public double[] ByLogNumbers { get; } = new double[naturalMortality.Length];

    public double[] ByZ { get; } = new double[naturalMortality.Length];

    public int Ages => naturalMortality.Length;

    /// <summary>Makes it a year in which these fish meet one F.</summary>
    public void Set(double[] numbers, double[] selectivity, double f)
    {
        numbers.CopyTo(Numbers, 0);
        naturalMortality.CopyTo(Z, 0);
        Vectors.AddScaled(selectivity, f, Z);
        FollowZ();
    }

    /// <summary>Works out the rest, once Z has been filled in.</summary>
    public void FollowZ()
    {
        for (var age = 0; age < Ages; age++)
        {
            Survival[age] = -Math.Min(Z[age], HighestZ);
        }

        Vectors.Exp(Survival, Survival);
        for (var age = 0; age < Ages; age++)
        {
            var dying = 1 - Survival[age];
            var perZ = 1 / Z[age];
            MeanNumbers[age] = Numbers[age] * dying * perZ;
            Lambda[age] = (Survival[age] / dying) - perZ;
        }
    }

    /// <summary>Fills in the numbers that a series sees at its time of year.</summary>
    public void FindAlive(SurveyTime time, double[] alive)
    {
        if (time.IsYearRound || time.Fraction == 0)
        {
            (time.IsYearRound ? MeanNumbers : Numbers).CopyTo(alive, 0);
            return;
        }

        for (var age = 0; age < Ages; age++)
        {
            alive[age] = -time.Fraction * Math.Min(Z[age], HighestZ);
        }

        Vectors.Exp(alive, alive);
        Vectors.Multiply(alive, Numbers, alive);
    }
}
