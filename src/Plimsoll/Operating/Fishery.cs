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

/// <summary>Turns one procedure's advice into fishing, year after year.</summary>
internal sealed class Fishery(SimulatedStock stock)
{
    // Last year's F as it was meant to be, so that errors in following advice on effort don't pile up.
    private double _intendedF = stock.History.LastF;

    private (Schedules? Usual, Schedules? Limited) _lastLimited;

    /// <summary>
    /// The weight that it tried to take in its latest year, and couldn't. Advice on effort names none.
    /// </summary>
    public double Uncaught { get; private set; }

    private double MaxF => stock.Dynamics.MaxF;

    /// <summary>Begins a population's year, and fishes it.</summary>
    public FishingOutcome Implement(Advice advice, IPopulation population, int year)
    {
        Uncaught = 0;
        var (schedules, _, error) = stock.InYear(year);
        stock.Begin(population, year, advice.SizeLimit is { } limit ? Under(limit, schedules) : null);
        if (advice.Effort is (var change, EffortBasis.LastYear))
        {
            var f = _intendedF * change;
            _intendedF = Math.Min(f, MaxF);
            return FishAt(f * error, population);
        }

        var outcome = advice.Effort is var (multiple, basis)
            ? FishAt(multiple * TrueF(basis), population)
            : Take(advice.AllowedCatch * error, population);
        _intendedF = population.F;
        return outcome;
    }

    // Most years have the schedules of the year before.
    private Schedules Under(SizeLimit limit, Schedules usual)
    {
        if (!ReferenceEquals(usual, _lastLimited.Usual) || _lastLimited.Limited!.Fishing.Sizes!.Limit != limit)
        {
            _lastLimited = (usual, usual.Under(limit));
        }

        return _lastLimited.Limited!;
    }

    private double TrueF(EffortBasis basis) =>
        basis == EffortBasis.Fmsy ? stock.ReferencePoints.Fmsy : stock.History.LastF;

    private FishingOutcome FishAt(double f, IPopulation population)
    {
        population.FishAt(Math.Min(f, MaxF));
        return f > MaxF ? FishingOutcome.Shortfall : FishingOutcome.AsIntended;
    }

    private FishingOutcome Take(double target, IPopulation population)
    {
        if (population.Take(target))
        {
            return FishingOutcome.AsIntended;
        }

        Uncaught = Math.Max(0, target - population.Catch);
        return FishingOutcome.Shortfall;
    }
}
