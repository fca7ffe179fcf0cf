namespace Plimsoll.Biology.Structured;

/// <summary>One fleet in one year.</summary>
internal sealed record FleetYear
{
    /// <summary>As [season][part], and null for a part outside its area. Vulnerability is for its own F of 1.</summary>
    public required FishingAtAge?[][] AtAge { get; init; }

    /// <summary>
    /// Its own F in each season, when the stock's is 1; or its F itself, where that is fixed. Each is a yearly rate
    /// times the season's length, or under Pope's equation a share harvested.
    /// </summary>
    public required double[] F { get; init; }

    public bool HasFixedF { get; init; }

    public bool CountsAgainstLimit { get; init; } = true;

    /// <summary>Its own share, by catch, of what a limit leaves after the fleets with a fixed F.</summary>
    public double? CatchShare { get; init; }

    /// <summary>The same fleet, with a change to its fishing of each season and part.</summary>
    public FleetYear With(Func<FishingAtAge, int, int, FishingAtAge> change)
    {
        FishingAtAge? Changed(int season, int part) =>
            AtAge[season][part] is { } fishing ? change(fishing, season, part) : null;

        var parts = AtAge[0].Length;
        return this with { AtAge = Each.Of(AtAge.Length, season => Each.Of(parts, part => Changed(season, part))) };
    }
}
