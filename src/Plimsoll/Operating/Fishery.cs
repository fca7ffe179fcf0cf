using Plimsoll.Biology;
using Plimsoll.Procedures;

namespace Plimsoll.Operating;

/// <summary>What came of a year's advice.</summary>
internal enum FishingOutcome
{
    AsIntended,

    /// <summary>The maximum F kept the catch below what the fishery tried to take.</summary>
    Shortfall,
}

/// <summary>Turns advice into fishing.</summary>
internal sealed class Fishery(SimulatedStock stock)
{
    private double MaxF => stock.Dynamics.MaxF;

    /// <summary>Fishes a population whose year has begun.</summary>
    public FishingOutcome Implement(Advice advice, Population population, int year) => advice.Effort is { } effort
        ? FishAt(effort.Multiple * TrueF(effort.Basis), population)
        : Take(advice.Limit * stock.InYear(year).CatchOverLimit, population);

    private double TrueF(EffortBasis basis) =>
        basis == EffortBasis.Fmsy ? stock.ReferencePoints.Fmsy : stock.History.LastF;

    private FishingOutcome FishAt(double f, Population population)
    {
        population.FishAt(Math.Min(f, MaxF));
        return f > MaxF ? FishingOutcome.Shortfall : FishingOutcome.AsIntended;
    }

    private FishingOutcome Take(double target, Population population)
    {
        population.Take(target);
        var fellShort = population.F == MaxF && population.Catch < target * (1 - 1e-9);
        return fellShort ? FishingOutcome.Shortfall : FishingOutcome.AsIntended;
    }
}
