using Plimsoll.Biology;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.FisheryKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads <c>[fishery]</c>, beside whatever the stock's tables give.</summary>
internal sealed class FisheryReader
{
    private static readonly Setting[] RetentionKeys = [Key.RetentionLength5, Key.RetentionLengthFull, Key.RetentionAtLinf];
    private static readonly Setting[] DiscardKeys = [Key.DiscardRate, Key.DiscardMortality, .. RetentionKeys];

    private readonly Section _keys;
    private readonly StockTables _tables;
    private readonly bool _hasLengths;

    public FisheryReader(StockSettings settings, StockTables tables, bool hasLengths)
    {
        _keys = settings[Key.Section];
        _tables = tables;
        _hasLengths = hasLengths;

        var selectivity = new SelectivityReader(_keys, tables, hasLengths);
        var limitAppliesTo = _keys.Get(Key.LimitAppliesTo);
        var tableHasLandings = tables.Columns?.LandedShare is not null;
        var statedDiscarding = tableHasLandings ? null : ReadDiscarding(limitAppliesTo).Discarding;
        var discarding = tableHasLandings ? ReadFurtherDiscarding(limitAppliesTo) : statedDiscarding;
        var curve = selectivity.Stated ?? selectivity.Replacement;
        var isRelative = ReadRelativeToMaturity(hasCurve: curve is not null || discarding?.Retention is not null);
        var hasCurveInLength = curve is LengthDome || discarding?.Retention is not null;

        var stated = new FisheryModel
        {
            Equation = _keys.Get(Key.Equation),
            MaxF = ReadMaxF(),
            FBeforeSpawning = ReadFBeforeSpawning(),
            LimitAppliesTo = limitAppliesTo,
            Selectivity = selectivity.Stated,
            RelativeToMaturity = isRelative,
            MaturityLength = isRelative && hasCurveInLength ? ReadMaturityLength(settings[LifeHistoryKeys.Section]) : null,
            Discarding = statedDiscarding,
            CatchOverLimit = _keys.Parameter(Key.CatchOverLimit),
            CatchOverLimitSd = _keys.Parameter(Key.CatchOverLimitSd),
            Place = _keys.Place,
        };
        var overridden = stated with { Selectivity = curve, Discarding = discarding };
        Model = tables.HistoryIsGiven ? stated : overridden;
        Projected = overridden == Model ? null : overridden;

        HasDiscards = settings.MayMeetSizeLimit || ThrowsAnyBack(discarding)
            || AllTables().Any(table => table.LandedShare?.Min() < 1);
        if (!HasDiscards && limitAppliesTo == CatchBasis.Landings)
        {
            _keys.Cancel(NoDiscards, Key.LimitAppliesTo);
        }
    }

    public static Reason NoDiscards { get; } = new("its fishery discards nothing", "Set fishery.discard_rate or fishery.retention_length_full.");

    public FisheryModel Model { get; }

    /// <summary>The projection's, where keys change that alone.</summary>
    public FisheryModel? Projected { get; }

    public bool HasDiscards { get; }

    private static bool ThrowsAnyBack(Discarding? discarding) =>
        discarding is not null && (discarding.Retention is not null || !discarding.Rate.IsAlways(0));

    private static Parameter? ReadMaturityLength(Section lifeHistory)
    {
        var (length, age) = (LifeHistoryKeys.MaturityLength50, LifeHistoryKeys.MaturityAge50);
        var isStated = lifeHistory.Has(length) && !(lifeHistory.LayerOf(age) > lifeHistory.LayerOf(length));
        return isStated ? lifeHistory.Parameter(length) : null;
    }

    private IEnumerable<AgeTable> AllTables()
    {
        var years = _tables.History?.Pasts.All.SelectMany(past => past.Years) ?? [];
        return (_tables.Schedules?.All ?? []).Concat(years.Select(year => year.Biology));
    }

    private double? ReadFBeforeSpawning()
    {
        _keys.Explain(
            new("its catch equation fixes when the fish are caught", "Set fishery.catch_equation = \"baranov\"."),
            Key.FBeforeSpawning);
        return _keys.Peek(Key.Equation) == CatchEquation.Baranov ? _keys.Find(Key.FBeforeSpawning) : null;
    }

    private double ReadMaxF()
    {
        var maxF = _keys.Get(Key.MaxF);
        var fraction = _keys.Get(Key.MaxFractionCaught);
        var fOfFraction = -Math.Log(1 - fraction);
        if (fOfFraction < maxF)
        {
            _keys.Cancel(new("max_fraction_caught is the tighter cap", "Change fishery.max_fraction_caught."), Key.MaxF);
        }
        else if (fraction < 1)
        {
            _keys.Cancel(new("max_f is the tighter cap", "Change fishery.max_f."), Key.MaxFractionCaught);
        }

        return Math.Min(maxF, fOfFraction);
    }

    private bool ReadRelativeToMaturity(bool hasCurve)
    {
        var reason = new Reason("the fishery has no curve for it to scale", "Give one, such as fishery.age_50 and fishery.age_95.");
        _keys.Explain(reason, Key.RelativeToMaturity);
        return hasCurve && _keys.Get(Key.RelativeToMaturity);
    }

    // The table has the fishery's dead discards already, and these keys throw back part of what it lands.
    private Discarding? ReadFurtherDiscarding(CatchBasis limitAppliesTo)
    {
        if (!(_keys.LayerOf(DiscardKeys) >= _tables.Layer))
        {
            _keys.Explain(StockTables.TakesItsPlace("landed share"), DiscardKeys);
            return null;
        }

        var (discarding, changesAnything) = ReadDiscarding(limitAppliesTo);
        _keys.Override(changesAnything ? [Key.DiscardRate, Key.RetentionLengthFull] : []);
        return changesAnything ? discarding : null;
    }

    private (Discarding Discarding, bool ChangesAnything) ReadDiscarding(CatchBasis limitAppliesTo)
    {
        var discarding = new Discarding(_keys.Parameter(Key.DiscardRate), ReadRetention(), _keys.Parameter(Key.DiscardMortality));
        if (!ThrowsAnyBack(discarding))
        {
            var reason = _tables.Columns?.LandedShare is null
                ? NoDiscards
                : NoDiscards with { Because = "its table has only the discards that die, and no others are thrown back" };
            _keys.Cancel(reason, Key.DiscardMortality);
            return (discarding, false);
        }

        if (limitAppliesTo == CatchBasis.Removals && LeavesRemovalsAlike(discarding))
        {
            var reason = new Reason(
                "its limits count dead discards with the landings, so the same fish die",
                "To test discards that come on top of the limit, set fishery.limit_applies_to = \"landings\".");
            _keys.Cancel(reason, Key.DiscardRate, Key.DiscardMortality);
            return (discarding, false);
        }

        return (discarding, true);
    }

    // Whether the fish that a given weight of removals kills are the same with this discarding as without it.
    private bool LeavesRemovalsAlike(Discarding discarding)
    {
        static bool DiscardsWeighTheSame(AgeTable table) =>
            table.DiscardWeight is null || table.DiscardWeight.SequenceEqual(table.LandingsWeight ?? table.Weight ?? []);

        static bool LandsEveryAgeAlike(AgeTable table) => table.LandedShare?.Min() == table.LandedShare?.Max();

        var tables = _tables.Schedules?.All ?? [];
        var killsTheSameAges = discarding.Mortality.IsAlways(1) || tables.All(LandsEveryAgeAlike);
        return discarding.Retention is null && killsTheSameAges && tables.All(DiscardsWeighTheSame);
    }

    private LengthDome? ReadRetention()
    {
        if (_keys.Peek(Key.RetentionLengthFull).Max == 0)
        {
            _keys.Use([Key.RetentionLengthFull]);
            _keys.Explain(new("fish of every length are kept", "Set fishery.retention_length_full too."), RetentionKeys);
            return null;
        }

        if (!_hasLengths)
        {
            _keys.Explain(LifeHistoryReader.NoLengths, RetentionKeys);
            return null;
        }

        return new(_keys.Rising(Key.RetentionLength5, Key.RetentionLengthFull), _keys.Parameter(Key.RetentionAtLinf));
    }
}
