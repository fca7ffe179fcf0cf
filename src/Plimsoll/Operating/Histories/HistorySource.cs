using Plimsoll.Numerics;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Operating.Histories;

/// <summary>Asks for one replicate's history.</summary>
/// <param name="Key">Names the replicate's random draws.</param>
/// <param name="Replicate">Its number, from 1.</param>
/// <param name="ProjectedYears">How far the history's outlook must reach.</param>
internal readonly record struct HistoryRequest(RandomKey Key, int Replicate, int ProjectedYears)
{
    /// <summary>Whether this only checks a study, so that a search which is failing should give up soon.</summary>
    public bool IsTrial { get; init; }

    /// <summary>The replicate's parameters. A source that rejects them asks for those of the next round.</summary>
    public Draws DrawsOfRound(int round) => new(Key.With(round), Replicate);
}

/// <summary>Where a stock's plausible pasts come from. They all cover the same years and ages.</summary>
internal abstract record HistorySource(TraitsModel Traits)
{
    public abstract int FirstYear { get; }

    public abstract int Years { get; }

    public int LastYear => FirstYear + Years - 1;

    public abstract History Draw(HistoryRequest request);

    /// <summary>The first history, with its catch and its MSY counted in this way.</summary>
    public History FirstCounting(CatchBasis basis)
    {
        var traits = Traits with { Fishery = Traits.Fishery with { LimitAppliesTo = basis } };
        return (this with { Traits = traits }).Draw(new(default, Replicate: 1, ProjectedYears: 1));
    }

    /// <summary>The first history's spawning biomass in its first year, over that which R0 gives unfished with that year's biology.</summary>
    public double StartingDepletion()
    {
        var history = Draw(new(default, Replicate: 1, ProjectedYears: 1));
        var dynamics = history.Traits.Dynamics;
        var first = dynamics.Populate(history.Schedules[0], history.FirstNumbers);
        first.Begin(history.Schedules[0], deviation: 1, numbers: history.FirstNumbers);
        first.FishAt(0);
        return first.SsbBeforeFishing / (dynamics.Recruitment.R0 * dynamics.UnfishedSsbPerRecruit(history.Schedules[0]));
    }
}
