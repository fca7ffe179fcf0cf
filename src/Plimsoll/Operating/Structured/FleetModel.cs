using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Operating.Structured;

/// <summary>
/// One fleet of a fishery: where and how hard it fishes, and any curves that take the place of its tables'.
/// </summary>
internal sealed record FleetModel
{
    public required string Id { get; init; }

    /// <summary>The position of the area that it works. Null is all of them.</summary>
    public int? Area { get; init; }

    /// <summary>
    /// Its F for the whole year, relative to the other fleets'; or its F itself, where that is fixed.
    /// </summary>
    public required Parameter F { get; init; }

    /// <summary>Whether it fishes at that F whatever the advice, as a bycatch fleet does.</summary>
    public bool HasFixedF { get; init; }

    /// <summary>The share of that F in each season. Null follows the seasons' lengths.</summary>
    public IReadOnlyList<double>? SeasonShares { get; init; }

    /// <summary>Whether limits, and so MSY, count its catch. Only a fleet at a fixed F may be left out.</summary>
    public bool CountsAgainstLimit { get; init; } = true;

    /// <summary>
    /// Its own share of each limit, by catch. Null shares what is left with the others, by relative F.
    /// </summary>
    public double? CatchShare { get; init; }

    /// <summary>Multiplies its F. Null is 1.</summary>
    public Parameter? Catchability { get; init; }

    /// <summary>Null where the tables give it.</summary>
    public Selectivity? Selectivity { get; init; }

    /// <summary>What it throws back, besides any dead discards that the tables have. Null is nothing.</summary>
    public Discarding? Discarding { get; init; }

    /// <summary>Whether the ages and lengths of its curves are multiples of those at 50% maturity.</summary>
    public bool RelativeToMaturity { get; init; }

    public required Place Place { get; init; }
}
