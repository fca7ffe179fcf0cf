using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Structured;
using Plimsoll.Operating;
using Plimsoll.Operating.Structured;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.FleetKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads where, when and how hard one fleet fishes.</summary>
/// <param name="id">The fleet's.</param>
/// <param name="keys">Its table.</param>
/// <param name="structure">The stock's.</param>
internal sealed class FleetReader(string id, Section keys, StructureReader structure)
{
    /// <summary>Of the two ways to give its F, that of the later layer counts.</summary>
    public bool HasFixedF => keys.Has(Key.FixedF) && !(keys.LayerOf(Key.RelativeF) > keys.LayerOf(Key.FixedF));

    /// <summary>The fleet, without its gear or catchability.</summary>
    /// <param name="isAlone">Whether no other fleet follows the limit.</param>
    public FleetModel Read(bool isAlone)
    {
        RefuseBesideFixedF(Key.RelativeF, "Keep one of the two.");
        RefuseBesideFixedF(Key.CatchShare, "A fleet at a fixed F has no share of the limit, so keep one of the two.");
        keys.Explain(new("the fleet has a fixed_f", "Remove one of the two."), Key.RelativeF, Key.CatchShare);
        keys.Explain(new("the fleet has a relative_f", "Remove one of the two."), Key.FixedF, Key.CountsAgainstLimit);
        return new()
        {
            Id = id,
            Area = keys.Has(Key.Area) ? structure.AreaNamed(keys.Get(Key.Area), keys.PlaceOf(Key.Area)) : null,
            F = HasFixedF ? keys.Parameter(Key.FixedF) : ReadRelativeF(isAlone),
            HasFixedF = HasFixedF,
            SeasonShares = ReadSeasonShares(),
            CountsAgainstLimit = ReadCountsAgainstLimit(),
            CatchShare = HasFixedF ? null : keys.Find(Key.CatchShare),
            Place = keys.Place,
        };
    }

    private void RefuseBesideFixedF(Setting key, string remedy)
    {
        if (HasFixedF && keys.LayerOf(key) >= keys.LayerOf(Key.FixedF))
        {
            throw keys.PlaceOf(key).Error($"fleet {id} has both {key.Key} and fixed_f. {remedy}");
        }
    }

    private Parameter ReadRelativeF(bool isAlone)
    {
        if (keys.Has(Key.RelativeF))
        {
            return keys.Parameter(Key.RelativeF);
        }

        if (!isAlone)
        {
            keys.Lack(
                $"fleet {id} has no relative_f, which says how hard it fishes beside the other fleets, "
                + "in the reference points and in a drawn history too. Add it; or for a bycatch fleet, add fixed_f.");
        }

        return new(keys.NameOf(Key.RelativeF), 1, keys.Place);
    }

    private double[]? ReadSeasonShares()
    {
        if (!keys.Has(Key.SeasonShares))
        {
            return null;
        }

        var shares = keys.Get(Key.SeasonShares);
        var place = keys.PlaceOf(Key.SeasonShares);
        var seasons = structure.Files.Names.Seasons;
        if (shares.Count != seasons)
        {
            throw place.Error(
                $"season_shares has {shares.Count} numbers, "
                + $"and the stock's year has {seasons} season{(seasons == 1 ? "" : "s")}. "
                + $"Give one for each of {PopulationKeys.Section}.{PopulationKeys.Seasons.Key}.");
        }

        return Shares.Whole(shares, place, $"the season_shares of fleet {id}");
    }

    private bool ReadCountsAgainstLimit()
    {
        if (HasFixedF || keys.Peek(Key.CountsAgainstLimit))
        {
            return keys.Get(Key.CountsAgainstLimit);
        }

        var wasFixed = keys.Has(Key.FixedF) && keys.LayerOf(Key.RelativeF) > keys.LayerOf(Key.CountsAgainstLimit);
        return wasFixed
            ? true
            : throw keys.PlaceOf(Key.CountsAgainstLimit).Error(
                $"fleet {id} follows the limit, so its catch must count against it. Give it a fixed_f, "
                + "or remove this key.");
    }
}
