namespace Plimsoll.Observation;

/// <summary>What scientists believe of each age class, youngest first. All schedules have the same length.</summary>
public sealed record BiologyAtAge
{
    /// <summary>The age of recruits. They come from the spawning of that many years before.</summary>
    public required int FirstAge { get; init; }

    /// <summary>Natural mortality, per year.</summary>
    public required ReadOnlyMemory<double> NaturalMortality { get; init; }

    /// <summary>The weight of one fish, in the catch's units.</summary>
    public required ReadOnlyMemory<double> Weight { get; init; }

    /// <summary>What one fish adds to spawning biomass: usually weight times maturity, sometimes eggs.</summary>
    public required ReadOnlyMemory<double> SpawningOutput { get; init; }

    /// <summary>The number of age classes.</summary>
    public int Ages => Weight.Length;

    /// <summary>The weight that counts as catch for each fish killed. Null is <see cref="Weight"/>.</summary>
    internal double[]? CatchWeight { get; init; }

    /// <summary>The weight of one fish killed, whether it is landed or not. Null is <see cref="Weight"/>.</summary>
    internal double[]? KilledWeight { get; init; }

    /// <summary>The fishery's, where it is known.</summary>
    internal double[]? Vulnerability { get; init; }

    /// <summary>The fraction of the year whose natural deaths <see cref="SpawningOutput"/> allows for.</summary>
    internal double SpawningTime { get; private init; }

    /// <summary>The share of a year's F that comes before spawning, where that isn't <see cref="SpawningTime"/>.</summary>
    internal double? FBeforeSpawning { get; init; }

    /// <summary>The same, with spawning output that of a fish alive at spawning time.</summary>
    internal Biology.LifeAtAge AsLife() => new()
    {
        NaturalMortality = NaturalMortality.ToArray(),
        Weight = Weight.ToArray(),
        SpawningOutput = Each.Of(Ages, age =>
            SpawningOutput.Span[age] * Math.Exp(SpawningTime * NaturalMortality.Span[age])),
    };

    /// <summary>Assessments count spawners at the start of the year, so this discounts those that die before spawning.</summary>
    internal BiologyAtAge SpawningAt(double fractionOfYear) => this with
    {
        SpawningTime = fractionOfYear,
        SpawningOutput = SpawningOutput.ToArray()
            .Select((output, age) => output * Math.Exp(-fractionOfYear * NaturalMortality.Span[age]))
            .ToArray(),
    };
}
