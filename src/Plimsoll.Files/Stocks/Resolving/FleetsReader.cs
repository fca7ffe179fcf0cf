using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Structured;
using Plimsoll.Operating.Structured;
using Plimsoll.Settings;
using static System.FormattableString;
using Key = Plimsoll.Files.Stocks.Keys.FleetKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>
/// Reads every <c>[fleets.ID]</c> twice: as the stock has it, and as its scenario leaves it for the projection.
/// </summary>
internal sealed class FleetsReader
{
    private readonly StockSettings _settings;
    private readonly StructureReader _structure;
    private readonly FleetGearReader[] _gears;

    public FleetsReader(StockSettings settings, StockTables tables, StructureReader structure, bool hasLengths)
    {
        _settings = settings;
        _structure = structure;
        var fisheryKeys = settings[FisheryKeys.Section];
        var reason = new Reason(
            "every fleet has its own, from its keys or from fishery.at_age", "Set it under [fleets.ID], or remove it.");
        fisheryKeys.Explain(reason, Key.OfGear);

        var tableLayer = fisheryKeys.LayerOf(FisheryKeys.AtAge);
        _gears = Each.Of(Ids.Count, fleet => new FleetGearReader(
            TableOf(settings.BeforeScenario, fleet),
            new(structure.UsualFishingOf(fleet), tableLayer, tables.HistoryIsGiven),
            tables.Summed,
            hasLengths));

        var fishery = settings.Merged.Section(FisheryKeys.Section);
        Own = Read(
            settings.BeforeScenario, tables.HistoryIsGiven ? WithoutScenario(fishery) : fishery, isOfHistory: true);
        var projected = Read(settings.Merged, fishery, isOfHistory: false)
            .Zip(Own, (changed, own) => AreAlike(changed, own) ? own : changed)
            .ToList();
        Projected = projected.SequenceEqual(Own) ? Own : projected;
    }

    /// <summary>Those of history and the reference points.</summary>
    public IReadOnlyList<FleetModel> Own { get; }

    /// <summary>The same list, where the projection has no others.</summary>
    public IReadOnlyList<FleetModel> Projected { get; }

    public bool TablesHaveDiscards => _structure.Files.Schedules.Fishing?.All.Any(
        block => block.Columns.GetValueOrDefault(AgeColumns.LandedShare)?.Min() < 1) == true;

    private NameList Ids => _structure.Files.Names.Fleets;

    private static bool AreAlike(FleetModel one, FleetModel other) =>
        one with { SeasonShares = null } == other with { SeasonShares = null }
        && (one.SeasonShares ?? []).SequenceEqual(other.SeasonShares ?? []);

    private static bool CanFish(FleetModel fleet) =>
        !fleet.HasFixedF && !fleet.F.IsAlways(0) && fleet.Catchability?.IsAlways(0) != true;

    private static FleetModel WithCatchability(FleetModel fleet, Section keys) =>
        keys.Parameter(Key.Catchability) is var catchability && catchability.IsAlways(1)
            ? fleet
            : fleet with { Catchability = catchability };

    // A fleet's F matters under a limit only beside another's.
    private static void WarnOfLoneF(List<FleetModel> fleets, List<Section> keys)
    {
        var hasRivals = fleets.Count(fleet => !fleet.HasFixedF && fleet.CatchShare is null) > 1;
        var reason = new Reason(
            "the limit sets the fleet's catch, and no other fleet shares that by F",
            "To move catch between fleets, use catch_share; to make catches pass the limit, fishery.catch_over_limit.");
        foreach (var (fleet, section) in fleets.Zip(keys))
        {
            if (fleet.HasFixedF || (hasRivals && fleet.CatchShare is null))
            {
                continue;
            }

            const string Failing = "changes no catch under a limit in";
            section.Caution(Failing, reason, fleet.Catchability is null ? [] : [Key.Catchability]);

            // A scenario that gives a fleet its share may need to give it an F too.
            var changesOnlyF = section.LayerOf(Key.RelativeF) == Layer.Scenario
                && section.LayerOf(Key.CatchShare) != Layer.Scenario;
            section.Caution(Failing, reason, changesOnlyF ? [Key.RelativeF] : []);
        }
    }

    private static void RefuseShareWithoutF(FleetModel fleet, Section keys)
    {
        if (fleet.CatchShare > 0 && !CanFish(fleet))
        {
            throw keys.PlaceOf(Key.CatchShare).Error(
                $"fleet {fleet.Id} has a catch_share, and can't take it with a relative_f or a catchability of 0. "
                + "Raise that, or set its catch_share to 0.");
        }
    }

    // Shares that are the whole limit but for rounding become exactly that.
    private static List<FleetModel> WithWholeShares(List<FleetModel> fleets, List<Section> keys)
    {
        if (fleets.FindLastIndex(fleet => fleet.CatchShare is not null) is not (>= 0 and var last))
        {
            return fleets;
        }

        var sum = fleets.Sum(fleet => fleet.CatchShare ?? 0);
        var hasOthers = fleets.Exists(fleet => fleet.CatchShare is null && CanFish(fleet));
        var problem = Invariant($"the fleets' catch shares add to {sum:G4}");
        var place = keys[last].PlaceOf(Key.CatchShare);
        if (sum > 1 + Shares.Rounding)
        {
            throw place.Error($"{problem}, which is more than the whole limit. Lower them.");
        }

        if (!hasOthers && sum < 1 - Shares.Rounding)
        {
            throw place.Error(
                $"{problem}, and no fleet is left to take the rest of the limit. "
                + "Make them add to 1, or leave one fleet without a catch_share.");
        }

        return hasOthers && sum <= 1
            ? fleets
            : fleets.ConvertAll(fleet => fleet with { CatchShare = fleet.CatchShare / sum });
    }

    // A stock with [population] and no fleets has one, which has no table of its own.
    private SettingsTable TableOf(SettingsTable stock, int fleet)
    {
        var own = _settings.BeforeScenario.Section(Key.Section)[Ids[fleet]]?.Place
            ?? _settings[FisheryKeys.Section].Place;
        return stock.Section(Key.Section).Section(Ids[fleet]) with { Place = own };
    }

    private SettingsTable WithoutScenario(SettingsTable fishery) =>
        _settings.BeforeScenario.Section(FisheryKeys.Section)
        .OverriddenBy(fishery with { Entries = [.. fishery.Entries.Where(entry => _settings.LayerOf(entry.Value) < Layer.Scenario)] });

    private List<FleetModel> Read(SettingsTable stock, SettingsTable fishery, bool isOfHistory)
    {
        Section KeysOf(string id, int fleet)
        {
            var table = TableOf(stock, fleet);
            return _settings.SectionOfFleet(id, table, _gears[fleet].DefaultsIn(fishery, table, _settings));
        }

        var keys = Ids.Names.Select(KeysOf).ToList();
        var readers = Ids.Names.Zip(keys, (id, section) => new FleetReader(id, section, _structure)).ToList();
        var isAlone = readers.Count(reader => !reader.HasFixedF) == 1;
        var fleets = readers.Select(
            (reader, fleet) => _gears[fleet].AddTo(reader.Read(isAlone), keys[fleet], isOfHistory)).ToList();
        if (!isOfHistory)
        {
            fleets = [.. fleets.Zip(keys, WithCatchability)];
            WarnOfLoneF(fleets, keys);
        }
        else
        {
            keys.ForEach(section => section.Use([Key.Catchability]));
        }

        if (!fleets.Exists(CanFish))
        {
            var place = keys[^1].PlaceOf(fleets[^1].HasFixedF ? Key.FixedF : Key.RelativeF);
            throw place.Error(
                $"no fleet of {_settings.Stock} follows the limit, so no advice could act. "
                + "Give at least one a relative_f and a catchability above 0, and no fixed_f.");
        }

        foreach (var (fleet, section) in fleets.Zip(keys))
        {
            RefuseShareWithoutF(fleet, section);
        }

        return WithWholeShares(fleets, keys);
    }
}
