using Plimsoll.Biology;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Operating.Histories;

/// <summary>The luck of each projected year, which goes on from a history's own.</summary>
/// <param name="Drift">In mortality and growth.</param>
/// <param name="Recruitment">As multiples of the curve.</param>
internal sealed record Outlook(Drift[] Drift, double[] Recruitment)
{
    public int Years => Drift.Length;
}

/// <summary>One plausible past of a stock, whatever its source. Its arrays are by year, from 0, and never change.</summary>
internal sealed record History
{
    /// <summary>The parameters of the replicate that has it.</summary>
    public required Draws Draws { get; init; }

    public required StockTraits Traits { get; init; }

    /// <summary>The number of its first year: a calendar year, or 1 where there is no calendar.</summary>
    public required int FirstYear { get; init; }

    /// <summary>Biology and vulnerability at age.</summary>
    public required Schedules[] Schedules { get; init; }

    /// <summary>Fishing mortality at full vulnerability.</summary>
    public required double[] F { get; init; }

    /// <summary>F for each unit of effort, relative to the last year's.</summary>
    public required double[] Catchability { get; init; }

    /// <summary>The power of vulnerable biomass that effort follows among areas.</summary>
    public required double[] Targeting { get; init; }

    /// <summary>The numbers at age at the start of the first year.</summary>
    public required double[] FirstNumbers { get; init; }

    /// <summary>Recruits as a multiple of the curve's.</summary>
    public required double[] Recruitment { get; init; }

    /// <summary>
    /// Each area's recruitment multiplier over the stock's, by year and on through the outlook. Null where all are alike.
    /// </summary>
    public double[][]? AreaLuck { get; init; }

    /// <summary>Every year's numbers at age, where they are known. They overrule what the rest would give.</summary>
    public double[][]? KnownNumbers { get; init; }

    public required Outlook Outlook { get; init; }

    /// <summary>How many other pasts were tried and rejected before this one.</summary>
    public int Redraws { get; init; }

    public int Years => F.Length;

    public double LastF => F[^1];

    /// <summary>The mean of its years' recruits.</summary>
    public double MeanRecruits()
    {
        var total = 0.0;
        Replay((_, population) => total += population.Recruits);
        return total / Years;
    }

    /// <summary>Lives through it, and returns the stock as its last year leaves it.</summary>
    /// <param name="afterFishing">Told of each year and its population, once that has been fished.</param>
    public IPopulation Replay(Action<int, IPopulation>? afterFishing = null)
    {
        var population = Traits.Dynamics.Populate(Schedules[0], FirstNumbers);
        for (var year = 0; year < Years; year++)
        {
            population.Begin(Schedules[year], Recruitment[year], Targeting[year], KnownNumbers?[year], AreaLuck?[year]);
            population.FishAt(F[year]);
            afterFishing?.Invoke(year, population);
        }

        return population;
    }
}
