using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// What one series sees of one year's fish. At a time t it is v = w s N exp(-t Z) at each age, and through the year it
/// is w s N m.
/// </summary>
/// <param name="deaths">The year.</param>
/// <param name="block">Its selectivity s.</param>
/// <param name="weight">Its w. Null counts the fish.</param>
/// <param name="time">When it looks.</param>
internal sealed class Sighting(Deaths deaths, SelectivityBlock block, double[]? weight, SurveyTime time)
{
    public SelectivityBlock Block => block;

    public SurveyTime Time => time;

    public double[]? Weight => weight;

    /// <summary>The sum of v.</summary>
    public double Total { get; private set; }

    /// <summary>Each age's share of that.</summary>
    public double[] Shares { get; } = new double[deaths.Ages];

    public void Look()
    {
        var shares = Shares;
        deaths.FindAlive(time, shares);
        Vectors.Multiply(shares, block.Values, shares);
        if (weight is not null)
        {
            Vectors.Multiply(shares, weight, shares);
        }

        Total = Vectors.Sum(shares);
        var perTotal = 1 / Total;
        for (var age = 0; age < shares.Length; age++)
        {
            shares[age] *= perTotal;
        }
    }

    /// <summary>Passes on a slope of the objective by the log of the total.</summary>
    public void PassBack(double slope)
    {
        for (var age = 0; age < Shares.Length; age++)
        {
            PassBack(slope, age);
        }
    }

    /// <summary>Passes on a slope by what it sees at one age, over the total.</summary>
    public void PassBack(double slope, int age)
    {
        var byLogSeen = slope * Shares[age];
        deaths.ByLogNumbers[age] += byLogSeen;
        deaths.ByZ[age] += byLogSeen * (time.IsYearRound ? deaths.Lambda[age] : -time.Fraction);
        block.Slopes[age] += byLogSeen;
    }
}
