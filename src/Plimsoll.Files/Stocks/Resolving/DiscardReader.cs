using Plimsoll.Operating.Traits;
using Key = Plimsoll.Files.Stocks.Keys.FisheryKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads what a fishery or a fleet throws back.</summary>
internal sealed class DiscardReader
{
    private readonly Section _keys;
    private readonly Tabulated _tables;
    private readonly bool _hasLengths;
    private readonly bool _onlyRemovalsMatter;

    /// <param name="keys">The fishery's or the fleet's.</param>
    /// <param name="tables">What its table gives.</param>
    /// <param name="hasLengths">Whether the fishes' lengths are known.</param>
    /// <param name="onlyRemovalsMatter">Whether it is the only fleet, and its limits count dead discards.</param>
    public DiscardReader(Section keys, Tabulated tables, bool hasLengths, bool onlyRemovalsMatter)
    {
        _keys = keys;
        _tables = tables;
        _hasLengths = hasLengths;
        _onlyRemovalsMatter = onlyRemovalsMatter;
        Stated = tables.HasLandedShare ? null : ReadDiscarding().Discarding;
        Further = tables.HasLandedShare ? ReadFurtherDiscarding() : null;
    }

    public static Reason NoDiscards { get; } = new(
        "its fishery discards nothing", "Set fishery.discard_rate or fishery.retention_length_full.");

    /// <summary>Its own discarding, or null where its table gives the landed share.</summary>
    public Discarding? Stated { get; }

    /// <summary>What it throws back of the table's landings.</summary>
    public Discarding? Further { get; }

    public static bool ThrowsAnyBack(Discarding? discarding) =>
        discarding is not null && (discarding.Retention is not null || !discarding.Rate.IsAlways(0));

    // The table has the fishery's dead discards already, and these keys throw back part of what it lands.
    private Discarding? ReadFurtherDiscarding()
    {
        if (!(_keys.LayerOf(Key.OfDiscards) >= _tables.Layer))
        {
            _keys.Explain(StockTables.TakesItsPlace("landed share"), Key.OfDiscards);
            return null;
        }

        var (discarding, changesAnything) = ReadDiscarding();
        _keys.Override(changesAnything ? [Key.DiscardRate, Key.RetentionLengthFull] : []);
        return changesAnything ? discarding : null;
    }

    private (Discarding Discarding, bool ChangesAnything) ReadDiscarding()
    {
        var discarding = new Discarding(
            _keys.Parameter(Key.DiscardRate), ReadRetention(), _keys.Parameter(Key.DiscardMortality));
        if (_keys.Name == Key.Section && discarding.Rate.Range.Max == 1)
        {
            throw discarding.Rate.Place.Error(
                "discard_rate must be below 1, or the fishery would land nothing. Lower it.");
        }

        if (!ThrowsAnyBack(discarding))
        {
            var because = _tables.HasLandedShare
                ? "its table has only the discards that die, and no others are thrown back"
                : $"{(_keys.Name == Key.Section ? "its fishery" : "the fleet")} discards nothing";
            var reason = new Reason(because, $"Set {_keys.Name}.discard_rate or {_keys.Name}.retention_length_full.");
            _keys.Cancel(reason, Key.DiscardMortality);
            return (discarding, false);
        }

        if (_onlyRemovalsMatter && LeavesRemovalsAlike(discarding))
        {
            var reason = new Reason(
                "its limits count dead discards with the landings, so the same fish die",
                "To test discards that come on top of the limit, set fishery.limit_applies_to = \"landings\".");
            if (_tables.HasLandedShare)
            {
                _keys.Cancel(reason, Key.DiscardRate, Key.DiscardMortality);
            }
            else if (_keys.LayerOf(Key.DiscardRate, Key.DiscardMortality) != Layer.StockFile)
            {
                // A stock's own file only describes its fishery, whereas a study that sets these means to test them.
                _keys.Caution(
                    "only moves catch from landings to dead discards in",
                    reason,
                    Key.DiscardRate,
                    Key.DiscardMortality);
            }

            return (discarding, false);
        }

        return (discarding, true);
    }

    // Whether the fish that a given weight of removals kills are the same with this discarding as without it.
    private bool LeavesRemovalsAlike(Discarding discarding)
    {
        static bool DiscardsWeighTheSame(AgeTable table) =>
            table.DiscardWeight is null
                || table.DiscardWeight.SequenceEqual(table.LandingsWeight ?? table.Weight ?? []);

        static bool LandsEveryAgeAlike(AgeTable table) => table.LandedShare?.Min() == table.LandedShare?.Max();

        var tables = _tables.Schedules;
        var killsTheSameAges = discarding.Mortality.IsAlways(1) || tables.All(LandsEveryAgeAlike);
        return discarding.Retention is null && killsTheSameAges && tables.All(DiscardsWeighTheSame);
    }

    private LengthDome? ReadRetention()
    {
        if (_keys.Peek(Key.RetentionLengthFull).Max == 0)
        {
            _keys.Use([Key.RetentionLengthFull]);
            _keys.Explain(
                new("fish of every length are kept", $"Set {_keys.Name}.retention_length_full too."), Key.OfRetention);
            return null;
        }

        if (!_hasLengths)
        {
            _keys.Explain(LifeHistoryReader.NoLengths, Key.OfRetention);
            return null;
        }

        return new(_keys.Rising(Key.RetentionLength5, Key.RetentionLengthFull), _keys.Parameter(Key.RetentionAtLinf));
    }
}
