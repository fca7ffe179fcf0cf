using Plimsoll.Operating;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.FutureKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads <c>[future]</c>.</summary>
internal static class FutureReader
{
    private static readonly Setting<ValueRange>[] Multipliers =
        [Key.NaturalMortalityMultiplier, Key.RecruitmentMultiplier, Key.WeightMultiplier];

    /// <param name="settings">The stock's.</param>
    /// <param name="projectedYears">The length of the projection.</param>
    /// <param name="lifeHistory">The projection's, where other keys have changed it.</param>
    /// <param name="fishery">Likewise.</param>
    public static FutureModel Read(StockSettings settings, int projectedYears, LifeHistoryModel? lifeHistory, FisheryModel? fishery)
    {
        var keys = settings[Key.Section];
        var change = new LastingChange
        {
            NaturalMortality = keys.Parameter(Key.NaturalMortalityMultiplier),
            Recruitment = keys.Parameter(Key.RecruitmentMultiplier),
            Weight = keys.Parameter(Key.WeightMultiplier),
            FromYear = keys.Get(Key.FromYear),
            RampYears = keys.Get(Key.RampYears),
        };

        var hasMultiplier = Multipliers.Any(key => keys.Peek(key) != 1);
        var comesInTime = change.FromYear <= projectedYears;
        if (!hasMultiplier)
        {
            var reason = new Reason(
                "it times only the multipliers of [future], and none is set",
                "Set one, such as future.natural_mortality_multiplier.");
            keys.Cancel(reason, Key.FromYear, Key.RampYears);
        }
        else if (!comesInTime)
        {
            var reason = new Reason(
                $"the change comes in year {change.FromYear}, and the projection has {projectedYears} years",
                "Lower future.from_year, or raise years.");
            keys.Cancel(reason, [.. Multipliers, Key.FromYear, Key.RampYears]);
        }

        var changes = (hasMultiplier && comesInTime) || lifeHistory is not null || fishery is not null;
        var period = keys.Get(Key.ReferencePoints);
        if (!changes && period == ReferencePeriod.Future)
        {
            var reason = new Reason("nothing changes after its history", "Set a multiplier, such as future.natural_mortality_multiplier.");
            keys.Cancel(reason, Key.ReferencePoints);
        }

        return new()
        {
            Change = change,
            LifeHistory = lifeHistory,
            Fishery = fishery,
            ReferencePoints = changes ? period : ReferencePeriod.History,
            Place = keys.PlaceOf(Key.ReferencePoints),
        };
    }
}
