using Plimsoll.Assessment.StateSpace;
using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Sampling.AtAge;

/// <summary>What each of a state-space model's observations is of, in a year that has just been lived.</summary>
internal sealed class TrueAtAge
{
    private readonly TrueNumbers _numbers;
    private readonly Schedules _schedules;
    private readonly double[] _killed;
    private readonly double _ssb;

    public TrueAtAge(IPopulation population)
    {
        _numbers = new(population);
        _schedules = population.Schedules;
        _ssb = population.Ssb;
        _killed = new double[_schedules.Ages];
        population.Landings(_killed, withDiscards: true);
    }

    public double Of(Cell cell, NumbersAtAge data, ErrorModel errors)
    {
        var fleet = data.Fleets[cell.Fleet];
        var age = errors.AgeOf(cell);
        if (cell.Fleet == 0)
        {
            return _killed[age];
        }

        var alive = _numbers.At(new(fleet.Timing));
        if (fleet.Ages is not null)
        {
            return errors.HoldsOlderFish(cell) ? Vectors.Sum(alive.AsSpan(age)) : alive[age];
        }

        return data.Settings.Fleets[cell.Fleet].Biomass switch
        {
            BiomassKind.Spawning => _ssb,
            BiomassKind.Fishable => Fishable(),
            _ => Vectors.Dot(alive, _schedules.Life.Weight),
        };
    }

    // The weight at the middle of the year, with each age counted by its share of the sum of F.
    private double Fishable()
    {
        var fishing = _schedules.Fishing;
        var weight = Each.Of(_schedules.Ages, age => fishing.LandedWeight[age] + (fishing.DiscardedWeight?[age] ?? 0));
        var exposed = AtEachAge.Product(_numbers.At(new(Fraction: 0.5)), fishing.Vulnerability);
        return Vectors.Dot(exposed, weight) / Vectors.Sum(fishing.Vulnerability);
    }
}
