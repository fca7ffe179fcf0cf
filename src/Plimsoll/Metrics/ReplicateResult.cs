using Plimsoll.Biology;
using Plimsoll.Settings;

namespace Plimsoll.Metrics;

/// <summary>One simulated stock, and its future under each procedure of a case.</summary>
internal sealed record ReplicateResult
{
    /// <summary>Its number, from 1.</summary>
    public required int Replicate { get; init; }

    /// <summary>Its F_MSY is measured as the trajectories' F is.</summary>
    public required ReferencePoints ReferencePoints { get; init; }

    /// <summary>As its history numbers them.</summary>
    public YearSpan ProjectedYears { get; init; }

    public ReferenceSettings Stated { get; init; } = ReferenceSettings.None;

    /// <summary>The highest mean catch over the whole projection that any constant F gives (Huynh et al. 2020).</summary>
    public required double ReferenceYield { get; init; }

    /// <summary>The highest mean catch over the last five years that any constant F gives (Carruthers et al. 2014).</summary>
    public required double LateReferenceYield { get; init; }

    /// <summary>Each parameter and observation bias that varies among replicates. Every replicate of a case has the same names.</summary>
    public required IReadOnlyList<KeyValuePair<string, double>> Parameters { get; init; }

    /// <summary>How often its history was drawn again because no effort could reach the starting biomass.</summary>
    public required int Redraws { get; init; }

    public required Trajectory History { get; init; }

    /// <summary>One for each of the case's procedures, in their order.</summary>
    public required IReadOnlyList<Trajectory> Projections { get; init; }
}
