using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>What a table already says of a fishery or of one fleet, which keys may take the place of.</summary>
/// <param name="Schedules">Those of each sample, and for a fleet of each season and morph. Without a table,
/// none.</param>
/// <param name="Layer">Where the table is named.</param>
/// <param name="HistoryIsGiven">Whether history is an assessment's.</param>
internal sealed record Tabulated(IReadOnlyList<AgeTable> Schedules, Layer? Layer, bool HistoryIsGiven)
{
    public bool HasVulnerability => Schedules.Count > 0 && Schedules.All(table => table.Vulnerability is not null);

    public bool HasLandedShare => Schedules.Any(table => table.LandedShare is not null);

    /// <summary>
    /// Whether a column gives way to a key of this layer. A later layer always wins. Beside a given history, so does
    /// the table's own layer, since the key then speaks of the projection and the table of the past.
    /// </summary>
    public bool YieldsTo(Layer? key) => key > Layer || (HistoryIsGiven && key == Layer);
}
