using Plimsoll.Biology;
using Plimsoll.Settings;

namespace Plimsoll.Operating.Histories;

/// <summary>What the starting biomass is a multiple of.</summary>
internal enum BiomassReference
{
    SsbMsy,
    Ssb0,
    BMsy,
    B0,
}

/// <summary>A class of starting biomass, into which histories are sorted once they are complete.</summary>
/// <param name="Above">Its lower edge, as a multiple of the reference.</param>
/// <param name="Below">Its upper edge.</param>
/// <param name="RelativeTo">The reference.</param>
/// <param name="Place">Where it was written.</param>
internal sealed record BiomassClass(double Above, double Below, BiomassReference RelativeTo, Place Place);

/// <summary>The biomass at which a drawn history must leave the stock.</summary>
internal sealed record StartingBiomass
{
    /// <summary>As a multiple of <see cref="RelativeTo"/>.</summary>
    public required Parameter Level { get; init; }

    public required BiomassReference RelativeTo { get; init; }

    /// <summary>Whether it is that of the last historical year, and not of the first projected one.</summary>
    public required bool InLastYear { get; init; }

    /// <summary>Whether its range is cut off at each replicate's unfished biomass.</summary>
    public required bool AtMostUnfished { get; init; }

    /// <summary>Null where every history that reaches its target is kept.</summary>
    public BiomassClass? Kept { get; init; }

    private bool IsSpawning => RelativeTo is BiomassReference.SsbMsy or BiomassReference.Ssb0;

    /// <summary>The level to reach, or null where the whole range is cut off.</summary>
    public double? DrawTarget(ReferencePoints points, Draws draws)
    {
        var range = Level.Range;
        if (!AtMostUnfished || range.IsFixed)
        {
            return draws.Of(Level);
        }

        var unfished = (IsSpawning ? points.Ssb0 : points.B0) / Reference(points);
        var reachable = range with { Max = Math.Min(range.Max, unfished) };
        return unfished <= range.Min ? null : draws.Of(Level with { Range = reachable });
    }

    /// <summary>The level that a history reaches. It owes nothing to what a scenario changes afterwards.</summary>
    public double ReachedBy(History history)
    {
        var traits = history.Traits;
        var population = history.Replay();
        if (!InLastYear)
        {
            var schedules = traits.Biology.In(history.Outlook.Drift[0]);
            var areaLuck = history.AreaLuck?[history.Years];
            population.Begin(schedules, history.Outlook.Recruitment[0], traits.Dynamics.Areas.Targeting, areaLuck: areaLuck);

            // Fish that spawn late in the first projected year meet history's last F first.
            population.FishAt(history.LastF);
        }

        return (IsSpawning ? population.Ssb : population.Biomass) / Reference(traits.ReferencePoints);
    }

    /// <summary>Whether a history ends in the class that is wanted.</summary>
    public bool Keeps(History history)
    {
        if (Kept is null)
        {
            return true;
        }

        var level = (this with { RelativeTo = Kept.RelativeTo }).ReachedBy(history);
        return level >= Kept.Above && level < Kept.Below;
    }

    private double Reference(ReferencePoints points) => RelativeTo switch
    {
        BiomassReference.SsbMsy => points.SsbMsy,
        BiomassReference.Ssb0 => points.Ssb0,
        BiomassReference.BMsy => points.Bmsy,
        _ => points.B0,
    };
}
