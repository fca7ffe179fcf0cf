namespace Plimsoll.Simulation;

/// <summary>What a report calls one stock in one scenario, and the units of its amounts. Each is null where no file says.</summary>
internal sealed record CaseLabels
{
    public string? Stock { get; init; }

    public string? Scenario { get; init; }

    /// <summary>Those of catch and biomass.</summary>
    public string? Units { get; init; }

    /// <summary>Those of spawning biomass, which may be counted in eggs.</summary>
    public string? SsbUnits { get; init; }
}
