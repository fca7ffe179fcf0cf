using Plimsoll.Biology;

namespace Plimsoll.Operating.Histories;

/// <summary>What the starting biomass is a multiple of.</summary>
internal enum BiomassReference
{
    SsbMsy,
    Ssb0,
    BMsy,
    B0,
}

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
            population.Begin(schedules, history.Outlook.Recruitment[0], traits.Dynamics.Areas.Targeting);

            // Fish that spawn late in the first projected year meet history's last F first.
            population.FishAt(history.LastF);
        }

        return (IsSpawning ? population.Ssb : population.Biomass) / Reference(traits.ReferencePoints);
    }

    private double Reference(ReferencePoints points) => RelativeTo switch
    {
        BiomassReference.SsbMsy => points.SsbMsy,
        BiomassReference.Ssb0 => points.Ssb0,
        BiomassReference.BMsy => points.Bmsy,
        _ => points.B0,
    };
}
