namespace Plimsoll.Biology.Structured;

/// <summary>One year's life of each part and fishing by each fleet, season by season. It never changes.</summary>
/// <param name="layout">The stock's.</param>
/// <param name="life">As [season][part].</param>
/// <param name="fleets">At least one.</param>
internal sealed class StructuredSchedules(StockLayout layout, LifeAtAge[][] life, IReadOnlyList<FleetYear> fleets)
{
    public StockLayout Layout => layout;

    public LifeAtAge[][] Life => life;

    public IReadOnlyList<FleetYear> Fleets => fleets;

    /// <summary>
    /// As [part][age]: each part's share of that age, for a year that starts from the whole stock's numbers.
    /// </summary>
    public required double[][] Mix { get; init; }

    public int Ages => life[0][0].Weight.Length;

    public FleetGroup[] Groups => field ??= FleetGroup.AllOf(this);

    /// <summary>Room for a value at each [season][part][age].</summary>
    public double[][][] Zeros() =>
        Each.Of(layout.Seasons.Count, _ => Each.Of(layout.Parts.Count, _ => new double[Ages]));

    public StructuredSchedules With(IEnumerable<FleetYear> others) => new(layout, life, [.. others]) { Mix = Mix };

    /// <summary>Every part changes alike, and each fleet's weights follow.</summary>
    public StructuredSchedules Times(LifeChange change)
    {
        var changed = Array.ConvertAll(life, season => Array.ConvertAll(season, part => part.Times(change)));
        IReadOnlyList<FleetYear> heavier = change.Weight is null
            ? fleets
            : [.. fleets.Select(fleet => fleet.With((fishing, _, _) => fishing.Heavier(change.Weight)))];
        return new(layout, changed, heavier) { Mix = Mix };
    }

    /// <summary>Every fleet releases the short fish that it would have landed.</summary>
    public StructuredSchedules Under(SizeLimit limit) => With(fleets.Select(fleet =>
        fleet.With((fishing, season, part) => fishing.Under(limit, life[season][part].Length!))));
}
