using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Structured;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>
/// Reads which fish one fleet catches and keeps. That comes from its own keys, its rows of <c>fishery.at_age</c>, the
/// keys of <c>[fishery]</c> or the summed stock's table, in that order.
/// </summary>
/// <param name="stated">The fleet's table, without any scenario.</param>
/// <param name="rows">Its usual schedules in <c>fishery.at_age</c>.</param>
/// <param name="summed">The summed stock's.</param>
/// <param name="hasLengths">Whether the fishes' lengths are known.</param>
internal sealed class FleetGearReader(SettingsTable stated, Tabulated rows, Tabulated summed, bool hasLengths)
{
    private Tabulated OfVulnerability
    {
        get
        {
            if (rows.HasVulnerability)
            {
                return rows;
            }

            // Without rows, a fleet's own curve is what tells it from the others, in history too.
            var hasOwnCurve = SelectivityReader.KeysOfOtherCurves(stated).Any();
            return hasOwnCurve ? summed with { Schedules = [] } : summed;
        }
    }

    private Tabulated OfLandedShare => rows.HasLandedShare ? rows : summed;

    /// <summary>The keys of <c>[fishery]</c> that the fleet takes for defaults.</summary>
    /// <param name="fishery">That table.</param>
    /// <param name="fleet">The fleet's.</param>
    /// <param name="settings">Knows each value's layer.</param>
    public SettingsTable DefaultsIn(SettingsTable fishery, SettingsTable fleet, StockSettings settings)
    {
        bool IsOffered(Setting key)
        {
            var isTabulated = FisheryKeys.OfDiscards.Contains(key) ? rows.HasLandedShare : rows.HasVulnerability;
            return fishery[key.Key] is { } value && (!isTabulated || settings.LayerOf(value) > rows.Layer);
        }

        var offered = FleetKeys.OfGear.Except(SelectivityReader.KeysOfOtherCurves(fleet)).Where(IsOffered).ToList();

        // The fishery's ages and lengths may be multiples of maturity's. A fleet takes them with that meaning, or not
        // at all.
        var relative = FisheryKeys.RelativeToMaturity;
        var hasOtherUnits = fleet.Has(relative) && fleet.Get(relative) != fishery.Get(relative);
        offered.RemoveAll(key => key == relative || (hasOtherUnits && FisheryKeys.OfSize.Contains(key)));
        var takesSizes = offered.Exists(key => FisheryKeys.OfSize.Contains(key) && !fleet.Has(key));
        offered.AddRange(takesSizes ? [relative] : []);
        return fishery with
        {
            Entries = [.. fishery.Entries.Where(entry => offered.Exists(key => key.Key == entry.Key))],
        };
    }

    /// <summary>The fleet with its curve and discarding.</summary>
    /// <param name="fleet">All else about it.</param>
    /// <param name="keys">Its keys, with their defaults.</param>
    /// <param name="isOfHistory">Whether this is for its history and reference points, and not for the
    /// projection.</param>
    public FleetModel AddTo(FleetModel fleet, Section keys, bool isOfHistory)
    {
        var selectivity = new SelectivityReader(keys, OfVulnerability, hasLengths);
        var discards = new DiscardReader(keys, OfLandedShare, hasLengths, onlyRemovalsMatter: false);
        var isRelative = FisheryReader.ReadRelativeToMaturity(
            keys, selectivity.Stated ?? selectivity.Replacement, discards.Stated ?? discards.Further);
        if (isRelative && keys.Inherited.Contains(FisheryKeys.RelativeToMaturity.Key))
        {
            var reason = new Reason(
                "the fleet takes other ages or lengths from [fishery], where relative_to_maturity is true",
                $"Set {keys.Name}.relative_to_maturity, to say which you mean.");
            var own = FisheryKeys.OfSize.Where(key => !keys.Inherited.Contains(key.Key));
            keys.Caution("is a multiple of the age or length at maturity in", reason, own);
        }

        var keepsTables = isOfHistory && summed.HistoryIsGiven;
        if (keepsTables && rows.HasVulnerability)
        {
            return fleet;
        }

        var discarding = discards.Stated ?? (keepsTables ? null : discards.Further);
        return fleet with
        {
            Selectivity = selectivity.Stated ?? (keepsTables ? null : selectivity.Replacement),
            Discarding = DiscardReader.ThrowsAnyBack(discarding) ? discarding : null,
            RelativeToMaturity = isRelative,
        };
    }
}
