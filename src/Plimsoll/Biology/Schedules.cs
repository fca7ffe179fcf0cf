using Plimsoll.Biology.Structured;

namespace Plimsoll.Biology;

/// <summary>One year's life and fishing at each age, youngest first, for the stock as a whole.</summary>
internal sealed class Schedules(LifeAtAge life, FishingAtAge fishing)
{
    public LifeAtAge Life => life;

    public FishingAtAge Fishing => fishing;

    /// <summary>
    /// Its parts and fleets, where it has any. They are then the truth, and the rest is their summary.
    /// </summary>
    public StructuredSchedules? Structure { get; init; }

    public int Ages => life.Weight.Length;

    /// <summary>Exposure times weight.</summary>
    public double[] VulnerableWeight => field ??= AtEachAge.Product(fishing.Exposure, life.Weight);

    /// <summary>These schedules with M multiplied by one number, and all weights and spawning output by another.</summary>
    public Schedules Times(double mortality, double weight)
    {
        var change = new LifeChange(AtEachAge.Multiplier(Ages, mortality), AtEachAge.Multiplier(Ages, weight));
        return change == default ? this : Times(change);
    }

    public Schedules Times(LifeChange change) =>
        new(life.Times(change), fishing.Heavier(change.Weight)) { Structure = Structure?.Times(change) };

    public Schedules With(StructuredSchedules? structure) => new(life, fishing) { Structure = structure };

    /// <summary>For a stock with one fleet.</summary>
    public Schedules WithVulnerability(double[]? vulnerability) =>
        vulnerability is null ? this : new(life, fishing.WithVulnerability(vulnerability));

    public Schedules WithMortality(double[] naturalMortality)
    {
        if (ReferenceEquals(naturalMortality, life.NaturalMortality))
        {
            return this;
        }

        var changed = new LifeAtAge
        {
            NaturalMortality = naturalMortality,
            Weight = life.Weight,
            SpawningOutput = life.SpawningOutput,
            Length = life.Length,
        };
        var change = new LifeChange(AtEachAge.Ratio(naturalMortality, life.NaturalMortality));
        return new(changed, fishing) { Structure = Structure?.Times(change) };
    }

    /// <summary>These schedules when short fish that would have been landed are released.</summary>
    public Schedules Under(SizeLimit limit) =>
        new(life, fishing.Under(limit, life.Length!)) { Structure = Structure?.Under(limit) };

    /// <summary>M as one number: its mean over the unfished stock's spawning.</summary>
    public static double AdultMortality(double[] mortality, double[] spawningOutput)
    {
        double alive = 1, spawning = 0, sum = 0;
        for (var age = 0; age < mortality.Length; age++)
        {
            spawning += alive * spawningOutput[age];
            sum += alive * spawningOutput[age] * mortality[age];
            alive *= Math.Exp(-mortality[age]);
        }

        return sum / spawning;
    }
}
