using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Key = Plimsoll.Files.Stocks.Keys.HistoryKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads <c>[history]</c> and <c>[areas]</c>: where a stock's pasts come from.</summary>
internal sealed class HistoryReader(StockSettings settings, StockTables tables, TableCache cache)
{
    private const double MaxFOnSpentFish = 100;

    private readonly Section _keys = settings[Key.Section];

    /// <summary>Null for one area.</summary>
    public AreaModel? ReadAreas(RecruitmentModel recruitment)
    {
        var keys = settings[AreaKeys.Section];
        if (tables.HistoryIsGiven || keys.Peek(AreaKeys.Count) == 1)
        {
            keys.Use(keys.Peek(AreaKeys.Count) == 1 ? [AreaKeys.Count] : []);
            var reason = tables.HistoryIsGiven
                ? new Reason("its history is an assessment's, which says nothing of areas", "Areas need a history that is drawn, from history.start_biomass.")
                : new Reason("it has one area", "Set areas.count.");
            keys.Explain(reason, AreaKeys.All);
            return null;
        }

        var areas = new AreaModel
        {
            Count = keys.Get(AreaKeys.Count),
            Gravity = keys.Parameter(AreaKeys.Gravity),
            Residency = keys.Parameter(AreaKeys.Residency),
            RefugeProbability = keys.Parameter(AreaKeys.RefugeProbability),
            Targeting = keys.Parameter(AreaKeys.Targeting),
            TargetingGrows = keys.Get(AreaKeys.TargetingGrows),
            RecruitmentDiffers = keys.Get(AreaKeys.RecruitmentDiffers),
        };
        if (areas.RecruitmentDiffers && recruitment.Sd.IsAlways(0))
        {
            keys.Cancel(new("recruitment_sd is 0", "Give recruitment_sd a positive value."), AreaKeys.RecruitmentDiffers);
        }
        else if (areas.RecruitmentDiffers && (_keys.Has(Key.Recruitment) || settings[FutureKeys.Section].Has(FutureKeys.Recruitment)))
        {
            var reason = new Reason(
                "from the first year of its table of recruitment, the whole stock varies as the table says, and then by all of recruitment_sd",
                "Lower recruitment_sd to the whole stock's, or remove the table.");
            keys.Caution("only shares recruits among the areas of", reason, AreaKeys.RecruitmentDiffers);
        }

        if (areas.Targeting.IsAlways(0))
        {
            keys.Cancel(new("its boats don't follow the fish", "Set areas.targeting."), AreaKeys.TargetingGrows);
        }

        var recruitsAlike = !areas.RecruitmentDiffers || recruitment.Sd.IsAlways(0);
        if (recruitsAlike && areas.Targeting.IsAlways(0) && areas.RefugeProbability.IsAlways(0))
        {
            var reason = new Reason("every area is fished alike", "Set areas.targeting or areas.refuge_probability.");
            keys.Cancel(reason, AreaKeys.Count, AreaKeys.Gravity, AreaKeys.Residency);
        }

        return areas;
    }

    public HistorySource Read(TraitsModel traits)
    {
        if (tables.History is { } given)
        {
            var reason = new Reason(
                "history.at_age gives its history",
                "To start from another state, give history.at_age another table. To change what follows, use [future].");
            _keys.Explain(reason, Key.All);
            return new AssessedHistories(traits, given.Pasts);
        }

        var trend = ReadTrend();
        if (trend.IsZero)
        {
            _keys.Cancel(new("its effort is 0 in every year", "Give history.effort a table with some fishing."), Key.ForFishedHistory);
        }

        var effort = new EffortModel
        {
            Trend = trend,
            LessMinimum = _keys.Get(Key.EffortLessMinimum),
            Sd = _keys.Parameter(Key.EffortSd),
            CatchabilityGrowth = _keys.Parameter(Key.CatchabilityGrowth),
            GrowthFollowsScaling = _keys.Get(Key.StartIgnoresCatchabilityGrowth),
            Place = _keys.PlaceOf(Key.Effort),
        };
        if (effort.GrowthFollowsScaling && effort.CatchabilityGrowth.IsAlways(1))
        {
            _keys.Cancel(new("its catchability is constant", "Set history.catchability_growth."), Key.StartIgnoresCatchabilityGrowth);
        }

        return new DrawnHistories(settings.Stock, traits, effort, trend.IsZero ? null : ReadStart())
        {
            MaxF = ReadMaxF(traits),
            Recruitment = _keys.File(Key.Recruitment) is { } path ? cache.PastRecruitment(path, trend) : null,
        };
    }

    // The fishery of an annual species may take little but spent fish, and then only a vast F lowers its spawning biomass.
    // A default maximum shouldn't keep such a stock from the start that its file asks for.
    private double? ReadMaxF(TraitsModel traits)
    {
        var life = settings[LifeHistoryKeys.Section];
        var isAnnual = tables.Schedules is null && life.Has(LifeHistoryKeys.MaxAge) && life.Peek(LifeHistoryKeys.MaxAge) == 1;
        if (!isAnnual || traits.PlusGroup || life.Has(LifeHistoryKeys.SpawningTime))
        {
            return null;
        }

        var hasStatedCap = settings[FisheryKeys.Section].LayerOf(FisheryKeys.MaxF, FisheryKeys.MaxFractionCaught) is not null;
        var reason = new Reason(
            "fish of age 1 spawn at the start of the year, before any are caught"
            + (hasStatedCap ? "" : "; so its history may take an F far above the default fishery.max_f"),
            "If the fishery comes before spawning, set life_history.spawning_time.");
        life.Caution("leaves fishing little hold on the spawners of", reason, LifeHistoryKeys.MaxAge);
        return hasStatedCap ? null : MaxFOnSpentFish;
    }

    private EffortTrend ReadTrend()
    {
        if (_keys.File(Key.Effort) is not { } path)
        {
            return ReadGeneratedTrend();
        }

        var reason = new Reason("history.effort gives its years and their effort", "Change that table.");
        _keys.Explain(reason, Key.Years, Key.FirstEffortSlope, Key.FinalEffortSlope);
        return cache.Effort(path);
    }

    private GeneratedEffort ReadGeneratedTrend()
    {
        var trend = new GeneratedEffort(_keys.Get(Key.Years), _keys.Parameter(Key.FirstEffortSlope), _keys.Parameter(Key.FinalEffortSlope));
        if (trend.FinalSlope.IsAlways(0))
        {
            var reason = new Reason("only the ratio of the two slopes shapes effort, and the final one is 0", "Set history.final_effort_slope.");
            _keys.Cancel(reason, Key.FirstEffortSlope);
        }

        return trend;
    }

    private StartingBiomass ReadStart()
    {
        var start = new StartingBiomass
        {
            Level = _keys.Parameter(Key.StartBiomass),
            RelativeTo = _keys.Get(Key.StartRelativeTo),
            InLastYear = _keys.Get(Key.StartInLastYear),
            AtMostUnfished = _keys.Get(Key.StartAtMostUnfished),
            Kept = ReadKeptClass(),
        };
        if (start.AtMostUnfished && start.Level.Range.IsFixed)
        {
            _keys.Cancel(new("start_biomass is one number", "Give history.start_biomass a range."), Key.StartAtMostUnfished);
        }

        return start;
    }

    private BiomassClass? ReadKeptClass()
    {
        var above = _keys.Find(Key.KeepAbove);
        var below = _keys.Find(Key.KeepBelow);
        if (above is null && below is null)
        {
            _keys.Explain(new("every history is kept", "Set history.keep_above or history.keep_below."), Key.KeepRelativeTo);
            return null;
        }

        var place = _keys.PlaceOf(below is null ? Key.KeepAbove : Key.KeepBelow);
        if (below <= above)
        {
            throw place.Error(FormattableString.Invariant($"keep_below is {below}, but must be above keep_above, which is {above}."));
        }

        var reference = _keys.Find(Key.KeepRelativeTo) ?? _keys.Get(Key.StartRelativeTo);
        return new(above ?? 0, below ?? double.PositiveInfinity, reference, place);
    }
}
