namespace Plimsoll.Observation;

/// <summary>How a stock's scientists configure its surplus-production model. Each prior is of a logarithm.</summary>
internal sealed record ProductionSettings
{
    public int StepsPerYear { get; init; } = 16;

    /// <summary>The production curve's n, where it is fixed. 2 is Schaefer's curve.</summary>
    public double? Shape { get; init; }

    /// <summary>Whether n is drawn toward 2, and each observation's SD toward that of its process.</summary>
    public bool DefaultPriors { get; init; } = true;

    public NormalPrior? GrowthRate { get; init; }

    /// <summary>Of the first year's biomass over the carrying capacity.</summary>
    public NormalPrior? FirstDepletion { get; init; }

    public NormalPrior? BiomassSd { get; init; }

    public NormalPrior? IndexSd { get; init; }

    public NormalPrior? CatchSd { get; init; }
}
