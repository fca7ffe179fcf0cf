using Plimsoll.Biology;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Metrics;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.FutureKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads <c>[future]</c>.</summary>
/// <param name="settings">The stock's.</param>
/// <param name="tables">Its other tables.</param>
/// <param name="cache">Reads those of its future.</param>
/// <param name="histories">Its past.</param>
internal sealed class FutureReader(
    StockSettings settings, StockTables tables, TableCache cache, HistorySource histories)
{
    private static readonly Setting<ValueRange>[] Multipliers =
        [Key.NaturalMortalityMultiplier, Key.RecruitmentMultiplier, Key.WeightMultiplier];

    private int FirstYear => histories.LastYear + 1;

    /// <param name="projectedYears">The length of the projection.</param>
    /// <param name="lifeHistory">The projection's, where other keys have changed it.</param>
    /// <param name="fishery">Likewise.</param>
    /// <param name="structure">The stock's parts and fleets, where it has any.</param>
    public FutureModel Read(
        int projectedYears, LifeHistoryModel? lifeHistory, FisheryModel? fishery, GivenStructure? structure)
    {
        var keys = settings[Key.Section];
        var change = new LastingChange
        {
            NaturalMortality = keys.Parameter(Key.NaturalMortalityMultiplier),
            Recruitment = keys.Parameter(Key.RecruitmentMultiplier),
            Weight = keys.Parameter(Key.WeightMultiplier),
            FromYear = Period.Counted(keys.Get(Key.FromYear), FirstYear),
            RampYears = keys.Get(Key.RampYears),
        };

        if (change.FromYear is < 1 or > Limits.ProjectedYears)
        {
            throw keys.PlaceOf(Key.FromYear).Error(
                $"from_year is {keys.Get(Key.FromYear)}, and the projection starts in {FirstYear}. "
                + "Give a year within it, or count from 1.");
        }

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

        var biology = ReadBiology(keys);
        var pastYears = new PastYearsReader(settings, histories);
        var recruitmentYears = pastYears.Recruitment();
        var recruitment = recruitmentYears is null ? ReadRecruitment(keys) : null;
        if (recruitmentYears is not null)
        {
            keys.Explain(new("future.recruitment_years takes its place", "Remove one of the two."), Key.Recruitment);
        }

        SampleList.RefuseUnpaired([.. tables.Samples, biology?.Samples, recruitment?.Samples]);

        var hasTables = biology is not null || structure?.Future.Count > 0;
        var changes = (hasMultiplier && comesInTime) || hasTables || lifeHistory is not null || fishery is not null
            || recruitmentYears is not null;
        var period = keys.Get(Key.ReferencePoints);
        if (!changes && period == ReferencePeriod.Future)
        {
            var reason = new Reason("nothing changes after its history", "Set a multiplier, such as future.natural_mortality_multiplier.");
            keys.Cancel(reason, Key.ReferencePoints);
        }

        return new()
        {
            Change = change,
            FixedCatches = keys.Has(Key.FixedCatches) ? keys.Get(Key.FixedCatches) : [],
            LifeHistory = lifeHistory,
            Fishery = fishery,
            AtAge = biology?.Years,
            Recruitment = recruitment?.Multipliers,
            RecruitmentYears = recruitmentYears,
            BiologyYears = pastYears.Biology(),
            SelectivityYears = pastYears.Selectivity(),
            SelectivitySample = pastYears.SelectivitySample(),
            Survival = ReadSurvival(keys, hasStructure: structure is not null),
            ReferencePoints = changes ? period : ReferencePeriod.History,
            Place = keys.PlaceOf(Key.ReferencePoints),
        };
    }

    private SurvivalModel? ReadSurvival(Section keys, bool hasStructure)
    {
        var sd = keys.Parameter(Key.SurvivalSd);
        if (sd.IsAlways(0))
        {
            var reason = new Reason("its survival doesn't vary", "Set future.survival_sd.");
            keys.Explain(reason, Key.SurvivalSdByAge, Key.SurvivalComes);
            return null;
        }

        var olderAges = histories.Traits.Tables.First.Ages - 1;
        var byAge = keys.Has(Key.SurvivalSdByAge) ? keys.Get(Key.SurvivalSdByAge) : [];
        if (keys.Has(Key.SurvivalSdByAge) && byAge.Count != olderAges && settings.Missing.Count == 0)
        {
            throw keys.PlaceOf(Key.SurvivalSdByAge).Error(
                $"survival_sd_by_age has {byAge.Count} values, and needs {olderAges}: one for each age but the first.");
        }

        var timing = keys.Get(Key.SurvivalComes);
        return hasStructure && timing == SurvivalTiming.AfterCatch
            ? throw keys.PlaceOf(Key.SurvivalComes).Error(
                "survival_timing can be \"after-catch\" only for a stock without fleets, parts or seasons. Remove it.")
            : new(sd, byAge, timing);
    }

    private FutureBiologyTable? ReadBiology(Section keys)
    {
        if (keys.File(Key.AtAge) is not { } path)
        {
            return null;
        }

        var biology = tables.Columns
            ?? throw keys.PlaceOf(Key.AtAge).Error("future.at_age replaces columns of the biology table, and the stock has none. Add data.biology.");
        return cache.FutureBiology(path, biology, FirstYear);
    }

    // A later layer that asks for other noise can have it only if recruitment is drawn.
    private FutureRecruitmentTable? ReadRecruitment(Section keys)
    {
        if (keys.File(Key.Recruitment) is not { } path)
        {
            return null;
        }

        var life = settings[LifeHistoryKeys.Section];
        Setting[] noise = [LifeHistoryKeys.RecruitmentSd, LifeHistoryKeys.RecruitmentAutocorrelation];
        var later = noise.Where(key => life.LayerOf(key) > keys.LayerOf(Key.Recruitment)).ToList();
        life.Override(later);
        return later.Count > 0 ? null : cache.FutureRecruitment(path, FirstYear);
    }
}
