using Plimsoll.Observation;
using Plimsoll.Operating;

namespace Plimsoll.Sampling;

/// <summary>How a simulation goes on with each fleet's catch, and with the ages of fleets and surveys.</summary>
/// <param name="Real">What has been seen in history, and what is known of the fleets, surveys and biology.</param>
internal sealed record DetailMonitoring(DetailedData Real)
{
    /// <summary>
    /// For each series of catch, the position of the simulated fleet that takes it. Null is all of them.
    /// </summary>
    public required IReadOnlyList<int?> Fleets { get; init; }

    /// <summary>For each of the sources, the years in which its fish are aged.</summary>
    public required IReadOnlyList<Cadence> AgeCadences { get; init; }

    /// <summary>The log SD of every simulated catch. Null is each series' own recent one.</summary>
    public Parameter? CatchSd { get; init; }

    /// <summary>That of every simulated sample. Null draws one of the series' own recent sizes.</summary>
    public Parameter? SampleSize { get; init; }

    /// <summary>
    /// Whether the stock has no real data, so that its fleets' history is simulated too, and their selectivities are
    /// told from the truth.
    /// </summary>
    public bool IsInvented { get; init; }

    /// <summary>Why it can't be simulated, as a clause with its remedy; or null.</summary>
    public string? Obstacle { get; init; }
}
