using Plimsoll.Biology;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Key = Plimsoll.Files.Stocks.Keys.FisheryKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads <c>[fishery]</c>, beside whatever the stock's tables give.</summary>
internal sealed class FisheryReader
{
    private readonly Section _keys;
    private readonly StockTables _tables;

    /// <param name="settings">The stock's.</param>
    /// <param name="tables">Those of the summed stock.</param>
    /// <param name="hasLengths">Whether the fishes' lengths are known.</param>
    /// <param name="fleets">Its fleets, where it has a structure. The fishery then has no gear of its own.</param>
    public FisheryReader(StockSettings settings, StockTables tables, bool hasLengths, FleetsReader? fleets = null)
    {
        _keys = settings[Key.Section];
        _tables = tables;

        var limitAppliesTo = _keys.Get(Key.LimitAppliesTo);
        var onlyRemovalsMatter = limitAppliesTo == CatchBasis.Removals;
        var selectivity = fleets is null ? new SelectivityReader(_keys, tables.Summed, hasLengths) : null;
        var discards = fleets is null ? new DiscardReader(_keys, tables.Summed, hasLengths, onlyRemovalsMatter) : null;
        var curve = selectivity?.Stated ?? selectivity?.Replacement;
        var discarding = discards?.Stated ?? discards?.Further;

        List<FleetModel> everyFleet = fleets is null ? [] : [.. fleets.Own, .. fleets.Projected];
        List<Discarding?> everyDiscarding = [discarding, .. everyFleet.Select(fleet => fleet.Discarding)];
        var isRelative = ReadRelativeToMaturity(_keys, curve, discarding);
        var scalesLengths = (isRelative && IsInLength(curve, discarding))
            || everyFleet.Exists(fleet => fleet.RelativeToMaturity && IsInLength(fleet.Selectivity, fleet.Discarding));

        var stated = new FisheryModel
        {
            Equation = _keys.Get(Key.Equation),
            MaxF = ReadMaxF(),
            FBeforeSpawning = ReadFBeforeSpawning(),
            LimitAppliesTo = limitAppliesTo,
            Selectivity = selectivity?.Stated,
            RelativeToMaturity = isRelative,
            MaturityLength = scalesLengths ? ReadMaturityLength(settings[LifeHistoryKeys.Section]) : null,
            Discarding = discards?.Stated,
            Fleets = fleets?.Own ?? [],
            CatchOverLimit = _keys.Parameter(Key.CatchOverLimit),
            CatchOverLimitSd = _keys.Parameter(Key.CatchOverLimitSd),
            Place = _keys.Place,
        };
        var overridden = stated with { Selectivity = curve, Discarding = discarding };
        Model = tables.HistoryIsGiven ? stated : overridden;
        var projected = overridden with { Fleets = fleets?.Projected ?? stated.Fleets };
        Projected = projected == Model ? null : projected;

        HasDiscards = settings.MayMeetSizeLimit || everyDiscarding.Exists(DiscardReader.ThrowsAnyBack)
            || fleets?.TablesHaveDiscards == true || AllTables().Any(table => table.LandedShare?.Min() < 1);
        if (!HasDiscards && limitAppliesTo == CatchBasis.Landings)
        {
            _keys.Cancel(DiscardReader.NoDiscards, Key.LimitAppliesTo);
        }
    }

    public FisheryModel Model { get; }

    /// <summary>The projection's, where keys change that alone.</summary>
    public FisheryModel? Projected { get; }

    public bool HasDiscards { get; }

    /// <summary>Whether the curves of a fishery or a fleet, if it has any, are relative to maturity.</summary>
    public static bool ReadRelativeToMaturity(Section keys, Selectivity? curve, Discarding? discarding)
    {
        var reason = new Reason(
            "the fishery has no curve for it to scale",
            $"Give one, such as {keys.Name}.age_50 and {keys.Name}.age_95.");
        keys.Explain(reason, Key.RelativeToMaturity);
        return (curve ?? discarding?.Retention) is not null && keys.Get(Key.RelativeToMaturity);
    }

    private static bool IsInLength(Selectivity? curve, Discarding? discarding) =>
        curve is LengthDome || discarding?.Retention is not null;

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
}
