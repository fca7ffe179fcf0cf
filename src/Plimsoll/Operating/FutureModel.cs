using Plimsoll.Biology;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Operating;

/// <summary>Whose equilibrium the reference points are.</summary>
internal enum ReferencePeriod
{
    /// <summary>The stock's at the end of history.</summary>
    History,

    /// <summary>The stock's once the scenario's changes are complete.</summary>
    Future,
}

/// <summary>What a scenario does to a stock after its history. No procedure is told of it.</summary>
internal sealed record FutureModel
{
    public required LastingChange Change { get; init; }

    /// <summary>The projection's life history, where it isn't that of the end of history.</summary>
    public LifeHistoryModel? LifeHistory { get; init; }

    /// <summary>The projection's fishery, where it isn't that of the end of history.</summary>
    public FisheryModel? Fishery { get; init; }

    public required ReferencePeriod ReferencePoints { get; init; }

    /// <summary>Where that was chosen.</summary>
    public required Place Place { get; init; }

    public Future After(History history)
    {
        var draws = history.Draws;
        var outlook = history.Outlook;
        var fullChange = Change.Draw(draws);
        var biology = history.Traits.Biology.With(LifeHistory, Fishery, draws);
        var catchOverLimit = biology.Gear.Model.DrawCatchOverLimit(draws, outlook.Years);

        var years = new FutureYear[outlook.Years];
        for (var step = 0; step < years.Length; step++)
        {
            var change = fullChange.Partly(Change.ShareIn(step + 1));
            var schedules = biology.In(outlook.Drift[step]).Times(change.NaturalMortality, change.Weight);
            years[step] = new(schedules, outlook.Recruitment[step] * change.Recruitment, catchOverLimit[step]);
        }

        var points = ReferencePoints == ReferencePeriod.History
            ? history.Traits.ReferencePoints
            : ChangedReferencePoints(history.Traits.Dynamics, biology.Usual, fullChange);
        return new(years, points);
    }

    // The recruitment curve stays where history's biology put it, and is only scaled.
    private ReferencePoints ChangedReferencePoints(Dynamics dynamics, Schedules usual, Multipliers change)
    {
        var changed = dynamics with { Recruitment = dynamics.Recruitment with { Multiplier = change.Recruitment } };
        var equilibrium = new Equilibrium(changed, usual.Times(change.NaturalMortality, change.Weight));
        var unfished = equilibrium.At(0);
        if (unfished.Ssb <= 0)
        {
            throw Place.Error(
                "the changed stock dies out even without fishing, so it has no reference points of its own. "
                + "Use reference_points = \"history\", or make the change smaller.");
        }

        return equilibrium.FindMsy() with { Ssb0 = unfished.Ssb, B0 = unfished.Biomass };
    }
}
