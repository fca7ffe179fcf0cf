namespace Plimsoll.Observation;

/// <summary>
/// One fleet's part of a real stock's catch, in the same units. A year that its table lacks has no value.
/// </summary>
internal sealed record FleetCatch(string Name, Series Catch)
{
    /// <summary>What comes before its name in a heading.</summary>
    public const string Prefix = "catch of ";
}
