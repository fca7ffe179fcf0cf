using Plimsoll.Biology;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads maturity, which can be stated in several ways. The way of the latest layer is the one that counts.</summary>
internal sealed class MaturityReader
{
    private static readonly Setting[] AgeKeys = [Key.MaturityAge50, Key.MaturityAge95, Key.MaturitySigma, Key.MaturitySigmaIsRelative];
    private static readonly Setting[] LengthKeys = [Key.MaturityLength50, Key.MaturityLengthSpan];
    private static readonly Setting[] AllKeys = [.. AgeKeys, .. LengthKeys];

    private readonly Section _keys;
    private readonly bool _hasLengths;

    public MaturityReader(Section keys, StockTables tables, bool hasLengths)
    {
        _keys = keys;
        _hasLengths = hasLengths;
        if (tables.Columns is not ({ Maturity: not null } or { SpawningOutput: not null }))
        {
            Stated = Read();
        }
        else if (tables.YieldTo(keys.LayerOf(AllKeys)))
        {
            Replacement = ReadReplacement(tables.Columns);
        }
        else
        {
            // Beside spawning output alone, a curve in length still says which fish are mature.
            Stated = tables.Columns.Maturity is null && keys.Has(Key.MaturityLength50) ? Read() : null;
            keys.Explain(StockTables.TakesItsPlace("maturity"), AllKeys);
        }
    }

    /// <summary>The stock's maturity, where its table doesn't give that.</summary>
    public MaturityModel? Stated { get; }

    /// <summary>What takes the place of the table's.</summary>
    public MaturityModel? Replacement { get; }

    private bool IsByLength =>
        _keys.Has(Key.MaturityLength50) && !(_keys.LayerOf(Key.MaturityAge50) > _keys.LayerOf(LengthKeys));

    private bool IsByTwoAges =>
        _keys.Has(Key.MaturityAge95) && !(_keys.LayerOf(Key.MaturitySigma) > _keys.LayerOf(Key.MaturityAge95));

    // Spawning output over weight can stand for maturity only if it levels off, as it doesn't where it counts eggs.
    private static bool LevelsOff(AgeTable table)
    {
        var perWeight = AtEachAge.Ratio(table.SpawningOutput!, table.Weight ?? table.ByAge(_ => 1));
        return perWeight[(table.Ages * 2 / 3)..].Min() >= 0.95 * perWeight.Max();
    }

    private MaturityModel Read()
    {
        if (IsByLength)
        {
            _keys.Explain(new("maturity_length_50 gives the maturity", "Change that key and maturity_length_span."), AgeKeys);
            if (!_hasLengths)
            {
                _keys.Lack($"maturity_length_50 needs the fishes' lengths. {LifeHistoryReader.NoLengths.Remedy}");
            }

            return new MaturityByLength(_keys.Parameter(Key.MaturityLength50), _keys.Parameter(Key.MaturityLengthSpan));
        }

        _keys.Explain(new("maturity_age_50 gives the maturity", "Change that key and maturity_age_95."), LengthKeys);
        _keys.Override(_keys.Has(Key.MaturityLength50) ? [Key.MaturityAge50] : []);
        if (IsByTwoAges)
        {
            _keys.Explain(new("maturity_age_95 gives the curve's spread", "Change that key."), Key.MaturitySigma, Key.MaturitySigmaIsRelative);
            return new MaturityByTwoAges(_keys.Rising(Key.MaturityAge50, Key.MaturityAge95));
        }

        _keys.Explain(new("maturity_sigma gives the curve's spread", "Change that key."), Key.MaturityAge95);
        _keys.Override(_keys.Has(Key.MaturityAge95) ? [Key.MaturitySigma] : []);
        return new MaturityByAgeAndSpread(_keys.Parameter(Key.MaturityAge50), _keys.Parameter(Key.MaturitySigma))
        {
            SigmaIsRelative = _keys.Get(Key.MaturitySigmaIsRelative),
        };
    }

    // The stock is whole without these keys, so half a curve is warned of, and not refused.
    private MaturityModel? ReadReplacement(AgeTable table)
    {
        var isWhole = IsByLength
            ? _hasLengths && _keys.Has(Key.MaturityLengthSpan)
            : _keys.Has(Key.MaturityAge50) && (!IsByTwoAges || _keys.Rises(Key.MaturityAge50, Key.MaturityAge95));
        if (!isWhole)
        {
            var reason = new Reason(
                "only a whole curve can take the place of the table's maturity",
                "Give maturity_age_50, and any maturity_age_95 above it; or maturity_length_50 and maturity_length_span, for a stock with lengths.");
            _keys.Explain(reason, AllKeys);
            return null;
        }

        var midpoint = IsByLength ? Key.MaturityLength50 : Key.MaturityAge50;
        _keys.Override(midpoint);
        if (table.Maturity is null && !LevelsOff(table))
        {
            var reason = new Reason(
                "the table has no maturity, and its spawning output over weight, which stands in for that, doesn't level off",
                "Add a maturity column to the biology table.");
            _keys.Caution("changes fecundity as well as maturity in", reason, midpoint);
        }

        return Read();
    }
}
