namespace Plimsoll.Observation;

/// <summary>What an index counts.</summary>
public enum IndexUnits
{
    /// <summary>Biomass.</summary>
    Weight,

    /// <summary>Fish.</summary>
    Numbers,
}

/// <summary>A survey or catch rate, taken to follow the stock at the start of each year.</summary>
public sealed record AbundanceIndex
{
    /// <summary>Its column in the stock's series.</summary>
    public required string Name { get; init; }

    /// <summary>Positive values, in any units.</summary>
    public required Series Values { get; init; }

    /// <summary>The SD of each year's log error. Where it has no values, an assessment estimates one SD.</summary>
    public Series Sd { get; init; }

    /// <summary>Whether it follows biomass or numbers.</summary>
    public IndexUnits Units { get; init; }

    /// <summary>Selectivity at each age. Empty where the index sees the fish that the fishery does.</summary>
    public ReadOnlyMemory<double> Selectivity { get; init; }

    /// <summary>The fraction of the year that has passed at the survey. Some models pass over it.</summary>
    internal double Timing { get; init; }

    internal AbundanceIndex Through(int lastYear) => this with { Values = Values.Through(lastYear), Sd = Sd.Through(lastYear) };
}
