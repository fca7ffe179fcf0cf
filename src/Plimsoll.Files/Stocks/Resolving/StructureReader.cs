using Plimsoll.Biology.Structured;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Structured;
using Plimsoll.Observation;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.PopulationKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>
/// Reads <c>[population]</c>, and the keys of other tables that only a stock with fleets or parts can use.
/// </summary>
internal sealed class StructureReader
{
    /// <summary>A day.</summary>
    private const double ShortestSeason = 1 / 366.0;

    private readonly StockSettings _settings;
    private readonly StockTables _tables;

    private StructureReader(
        StockSettings settings, StockTables tables, NameList fleets, AgeTable ages, TableCache cache)
    {
        _settings = settings;
        _tables = tables;
        var keys = settings[Key.Section];
        var history = settings[HistoryKeys.Section];
        history.Explain(
            new("its history is drawn", "Give history.at_age too, which is the summed stock's history."),
            HistoryKeys.Parts,
            HistoryKeys.Fleets);
        var paths = new StructurePaths
        {
            Parts = keys.File(Key.Parts),
            Life = keys.File(Key.AtAge),
            Movement = keys.File(Key.Movement),
            Surveys = keys.File(Key.Surveys),
            Fishing = settings[FisheryKeys.Section].File(FisheryKeys.AtAge),
            PastNumbers = tables.HistoryIsGiven ? history.File(HistoryKeys.Parts) : null,
            PastF = tables.HistoryIsGiven ? history.File(HistoryKeys.Fleets) : null,
        };
        var seasons = ReadSeasons(keys);
        RefuseWhatCantBeCombined(seasons.Length);
        Files = cache.Structure(paths, new(new(ages.FirstAge, ages.Ages), seasons, fleets, settings.Merged.Place));
        tables.Pair(Files.Samples);
        Files.Surveys?.WarnOfOthers(tables.Indices, cache.Notes);
    }

    /// <summary>Why a key that needs a structure does nothing without one.</summary>
    public static Reason NoStructure { get; } = new(
        "it has neither fleets nor parts of its own",
        "Add a [fleets.ID] table for each fleet, or a [population] table.");

    public StructureFiles Files { get; }

    /// <summary>Whether a stock's settings give it fleets or parts.</summary>
    public static bool IsIn(SettingsTable stock) =>
        stock[Key.Section] is not null || stock.Section(FleetKeys.Section).Entries.Count > 0;

    /// <summary>
    /// Null for a stock that has neither fleets nor parts. A scenario's fleets only change the stock's own.
    /// </summary>
    public static StructureReader? Read(StockSettings settings, StockTables tables, AgeTable ages, TableCache cache)
    {
        var isStructured = IsIn(settings.BeforeScenario) || settings.Merged[Key.Section] is not null;
        var fleets = isStructured ? FleetsOf(settings) : null;
        NoteUnknownFleets(settings, fleets?.Names ?? []);
        if (fleets is null)
        {
            settings[FisheryKeys.Section].Explain(NoStructure, FisheryKeys.AtAge);
            settings[HistoryKeys.Section].Explain(NoStructure, HistoryKeys.Parts, HistoryKeys.Fleets);
            settings[ReferenceKeys.Section].Cancel(NoStructure, ReferenceKeys.OfReporting);
            return null;
        }

        // Until the missing keys are added, the stock's ages may be unknown.
        return ages.Ages < 2 ? null : new(settings, tables, fleets, ages, cache);
    }

    /// <summary>The position of an area where there are fish, or null for all areas.</summary>
    public int? AreaNamed(string name, Place place)
    {
        var areas = Files.Names.Areas;
        if (name.Trim().Equals(StockLayout.Whole, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var area = areas.PositionOf(name, place);
        return Files.Layouts.All.All(layout => HasFish(layout, area))
            ? area
            : throw place.Error(
                $"no fish ever reach area {areas[area]}. Give it a recruit_share in the table of population.parts, "
                + "or move fish there with population.movement.");
    }

    /// <summary>A fleet's usual schedules, in every sample, season and morph.</summary>
    public List<AgeTable> UsualFishingOf(int fleet) =>
    [
        .. from usual in Files.Usual.All
           from season in Enumerable.Range(0, Files.Names.Seasons)
           from morph in Enumerable.Range(0, Files.Names.Morphs.Count)
           select usual.FishingOf(fleet, season, morph),
    ];

    public PerSample<GivenStructure> Over(HistorySource history) =>
        Files.Over(new(history.FirstYear, history.LastYear, _tables.HistoryIsGiven));

    public SurveyView ViewOf(IndexEntry entry, Section keys) => (Files.Surveys?.ViewOf(entry) ?? new()) with
    {
        Area = keys.Has(IndexKeys.Area) ? AreaNamed(keys.Get(IndexKeys.Area), keys.PlaceOf(IndexKeys.Area)) : null,
        Timing = keys.Find(IndexKeys.YearRound) == true
            ? SurveyTime.YearRound.Fraction
            : keys.Find(IndexKeys.Timing) ?? 0,
    };

    public FReporting ReadReporting()
    {
        var keys = _settings[ReferenceKeys.Section];
        var basis = keys.Get(ReferenceKeys.BasisOfF);
        Setting[] ageKeys = [ReferenceKeys.BasisFirstAge, ReferenceKeys.BasisLastAge];
        if (basis is FBasis.AtAge or FBasis.SumOfFleets)
        {
            var reason = new Reason(
                $"its f_basis is {TextValue.Quote(Spelling.Of(basis))}, which pools no ages",
                "Change reference_points.f_basis; or for a mean over ages, use mean_f_first_age and mean_f_last_age.");
            keys.Cancel(reason, ageKeys);
            return new(basis);
        }

        keys.Use(ageKeys);
        var ages = Files.Names.Ages;
        return ReferenceKeys.ReadReporting(
            _settings.Merged.Section(ReferenceKeys.Section), new(ages.FirstAge, ages.OldestAge));
    }

    private static NameList FleetsOf(StockSettings settings)
    {
        var tables = settings.BeforeScenario.Section(FleetKeys.Section);
        List<string> ids = [.. tables.Entries.Select(entry => entry.Key).DefaultIfEmpty(StockLayout.Whole)];
        var fleets = new NameList(StructureColumns.Fleet, ids, "To add one, give it a [fleets.ID] table.")
            .AtMost(Limits.Fleets, tables.Place);
        foreach (var (position, id) in ids.Index())
        {
            if (string.IsNullOrWhiteSpace(id) || id.Any(char.IsControl) || fleets.Find(id) != position)
            {
                throw tables[id]!.Place.Error(
                    "each fleet needs a name of its own, on one line, and capitals don't tell two apart. "
                    + $"Rename {TextValue.Quote(id)}.");
            }
        }

        return fleets;
    }

    private static void NoteUnknownFleets(StockSettings settings, IReadOnlyList<string> ids)
    {
        var tables = settings.Merged.Section(FleetKeys.Section);
        foreach (var id in tables.Entries.Select(entry => entry.Key).Except(ids))
        {
            var keys = settings.SectionOfFleet(id, tables.Section(id), SettingsTable.Empty(tables.Place));
            keys.Explain(
                new($"it has no fleet {id}", "The scenario changes only the stocks that have one."), FleetKeys.All);
            settings.UnknownFleets[id] = keys.Place;
        }
    }

    private static double[] ReadSeasons(Section keys)
    {
        if (!keys.Has(Key.Seasons))
        {
            return [1];
        }

        var lengths = keys.Get(Key.Seasons);
        var place = keys.PlaceOf(Key.Seasons);
        if (lengths.Count > Limits.Seasons)
        {
            throw place.Error(
                $"there are {lengths.Count} seasons, and a year may have at most {Limits.Seasons}. "
                + "Combine some of them.");
        }

        return lengths.Min() >= ShortestSeason
            ? Shares.Whole(lengths, place, "the seasons' lengths")
            : throw place.Error("a season must last at least a day. Give each length as a fraction of the year.");
    }

    private static bool HasFish(StockLayout layout, int area)
    {
        var reached = Enumerable.Range(0, layout.Parts.Count)
            .Where(part => layout.Parts[part].RecruitShare > 0)
            .ToHashSet();
        var destinations = layout.Movements.Concat(layout.SexChanges)
            .ToLookup(transfer => transfer.From, transfer => transfer.To);
        var waiting = new Queue<int>(reached);
        while (waiting.TryDequeue(out var part))
        {
            foreach (var next in destinations[part].Where(reached.Add))
            {
                waiting.Enqueue(next);
            }
        }

        return reached.Any(part => layout.Parts[part].Area == area);
    }

    private void RefuseWhatCantBeCombined(int seasons)
    {
        var areas = _settings[AreaKeys.Section];
        if (areas.Peek(AreaKeys.Count) > 1)
        {
            throw areas.PlaceOf(AreaKeys.Count).Error(
                "[areas] draws areas at random, and can't be combined with [fleets.ID] or [population]. "
                + "Remove it, and name the areas in the table of population.parts.");
        }

        areas.Explain(
            new(
                "a stock with fleets or parts has only the areas that it names",
                "Use population.parts and population.movement."),
            AreaKeys.All);
        var fishery = _settings[FisheryKeys.Section];
        if (seasons > 1 && fishery.Has(FisheryKeys.FBeforeSpawning))
        {
            throw fishery.PlaceOf(FisheryKeys.FBeforeSpawning).Error(
                "f_before_spawning is for a year of one season. Remove it, "
                + "and time each fleet's fishing with its season_shares.");
        }
    }
}
