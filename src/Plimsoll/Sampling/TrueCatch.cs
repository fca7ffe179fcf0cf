using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Observation;

namespace Plimsoll.Sampling;

/// <summary>Some fish that were killed, at each age.</summary>
/// <param name="Numbers">How many.</param>
/// <param name="Weight">That of them all.</param>
internal sealed record Taken(double[] Numbers, double[] Weight)
{
    public double Total(IndexUnits units) => Numerics.Vectors.Sum(units == IndexUnits.Weight ? Weight : Numbers);
}

/// <summary>What each fleet landed and discarded at each age, in a year that has been lived.</summary>
internal sealed class TrueCatch
{
    private readonly Taken[] _landed, _discarded; // By fleet.

    public TrueCatch(IPopulation population)
    {
        var schedules = population.Schedules;
        Taken None(int _) => new(new double[schedules.Ages], new double[schedules.Ages]);
        _landed = Each.Of(schedules.Structure?.Fleets.Count ?? 1, None);
        _discarded = Each.Of(_landed.Length, None);
        if (population is StructuredPopulation structured)
        {
            structured.Year.ForEachCatch(Add);
            return;
        }

        var killed = new double[schedules.Ages];
        population.Landings(killed, withDiscards: true);
        Add(fleet: 0, schedules.Fishing, killed);
    }

    /// <param name="fleet">Its position. Null is all of them.</param>
    /// <param name="kind">Which of the fish that it killed.</param>
    public Taken Of(int? fleet, CatchKind kind)
    {
        var ages = _landed[0].Numbers.Length;
        var sum = new Taken(new double[ages], new double[ages]);
        void Include(Taken some)
        {
            YearTotals.AddProduct(some.Numbers, values: null, sum.Numbers);
            YearTotals.AddProduct(some.Weight, values: null, sum.Weight);
        }

        for (var each = fleet ?? 0; each <= (fleet ?? (_landed.Length - 1)); each++)
        {
            if (kind != CatchKind.Discards)
            {
                Include(_landed[each]);
            }

            if (kind != CatchKind.Landings)
            {
                Include(_discarded[each]);
            }
        }

        return sum;
    }

    private void Add(int fleet, FishingAtAge fishing, double[] killed)
    {
        for (var age = 0; age < killed.Length; age++)
        {
            var landedShare = fishing.LandedShare?[age] ?? 1;
            _landed[fleet].Numbers[age] += killed[age] * landedShare;
            _landed[fleet].Weight[age] += killed[age] * fishing.LandedWeight[age];
            _discarded[fleet].Numbers[age] += killed[age] * (1 - landedShare);
            _discarded[fleet].Weight[age] += killed[age] * (fishing.DiscardedWeight?[age] ?? 0);
        }
    }
}
