using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.FisheryKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>
/// Reads a fishery's or a fleet's selectivity: the curve that its shape names, or that its keys imply, or the table's.
/// </summary>
internal sealed class SelectivityReader
{
    private static readonly Curve[] Curves =
    [
        new(VulnerabilityShape.Logistic, Key.Age50, Key.Age95),
        new(VulnerabilityShape.Dome, Key.Age5, Key.AgeFull),
        new(VulnerabilityShape.Length, Key.Length5, Key.LengthFull),
    ];

    private readonly Section _keys;
    private readonly bool _hasLengths;

    public SelectivityReader(Section keys, Tabulated tables, bool hasLengths)
    {
        _keys = keys;
        _hasLengths = hasLengths;
        var shape = keys.Get(Key.Vulnerability);
        var implied = Curves.Where(IsWhole).MaxBy(curve => keys.LayerOf(curve.Keys));
        if (shape != VulnerabilityShape.Table)
        {
            Stated = Read(Curves.Single(curve => curve.Shape == shape));
        }
        else if (tables.HasVulnerability)
        {
            Replacement = ReadReplacement(implied, tables);
        }
        else if (implied is not null)
        {
            Stated = Read(implied);
        }
        else
        {
            var table = IsFleet
                ? "its vulnerability to the table of fishery.at_age"
                : "a vulnerability column to the biology table";
            keys.Lack(
                $"{Whose} vulnerability is missing. Under [{keys.Name}], give age_50 and age_95 for a logistic curve, "
                + $"age_5 and age_full for a dome, or length_5 and length_full; or add {table}.");
        }
    }

    /// <summary>The stock's own curve, or null where its table gives the vulnerability.</summary>
    public Selectivity? Stated { get; }

    /// <summary>What takes the place of the table's.</summary>
    public Selectivity? Replacement { get; }

    private bool IsFleet => _keys.Name != Key.Section;

    private string Whose => IsFleet ? "the fleet's" : "the fishery's";

    /// <summary>The keys of every curve other than those that a table has begun to give.</summary>
    public static IEnumerable<Setting> KeysOfOtherCurves(SettingsTable table) =>
        Curves.Any(curve => curve.Keys.Any(table.Has))
        ? Curves.Where(curve => !curve.Keys.Any(table.Has)).SelectMany(curve => curve.Keys).Append(Key.Vulnerability)
        : [];

    private string HowToChoose(Curve curve) =>
        $"Set {_keys.Name}.vulnerability = {TextValue.Quote(Spelling.Of(curve.Shape))} to use it.";

    private bool IsWhole(Curve curve) =>
        _keys.Rises(curve.Lower, curve.Upper) && (_hasLengths || curve.Shape != VulnerabilityShape.Length);

    // The stock is whole without these keys, so half a curve is warned of, and not refused.
    private Selectivity? ReadReplacement(Curve? implied, Tabulated tables)
    {
        foreach (var curve in Curves.Where(curve => !IsWhole(curve)))
        {
            var lengths = curve.Shape == VulnerabilityShape.Length ? ", for a stock with lengths" : "";
            var reason = new Reason(
                "only a whole curve can take the place of the table's vulnerability",
                $"Give both {curve.Lower.Key} and a larger {curve.Upper.Key}{lengths}.");
            _keys.Explain(reason, curve.Keys);
        }

        var layer = _keys.LayerOf(implied?.Keys ?? []);
        var tableIsAskedFor = _keys.LayerOf(Key.Vulnerability) >= layer;
        if (implied is not null && tables.YieldsTo(layer) && !tableIsAskedFor)
        {
            _keys.Override(implied.Keys);
            return Read(implied);
        }

        const string FromTable = "the stock's table gives its vulnerability at each age";
        _keys.Explain(new(FromTable, "Give age_5 and age_full too, for a dome."), Key.OldestVulnerability);
        foreach (var curve in Curves)
        {
            _keys.Explain(new(FromTable, HowToChoose(curve)), curve.Keys);
        }

        return null;
    }

    private Selectivity Read(Curve chosen)
    {
        var because = $"{Whose} vulnerability is {TextValue.Quote(Spelling.Of(chosen.Shape))}";
        _keys.Explain(new(because, "Use it with vulnerability = \"dome\" or \"length\"."), Key.OldestVulnerability);
        foreach (var other in Curves)
        {
            _keys.Explain(
                new(because, $"{HowToChoose(other)} This curve's keys are {chosen.Lower.Key} and {chosen.Upper.Key}."),
                other.Keys);
        }

        if (chosen.Shape == VulnerabilityShape.Length && !_hasLengths)
        {
            _keys.Lack($"length_full needs the fishes' lengths. {LifeHistoryReader.NoLengths.Remedy}");
        }

        var points = _keys.Rising(chosen.Lower, chosen.Upper);
        return chosen.Shape switch
        {
            VulnerabilityShape.Logistic => new AgeLogistic(points),
            VulnerabilityShape.Dome => new AgeDome(points, _keys.Parameter(Key.OldestVulnerability)),
            _ => new LengthDome(points, _keys.Parameter(Key.OldestVulnerability)),
        };
    }

    /// <summary>A shape, and the two keys that it needs.</summary>
    private sealed record Curve(VulnerabilityShape Shape, Setting<ValueRange> Lower, Setting<ValueRange> Upper)
    {
        public Setting[] Keys => [Lower, Upper];
    }
}
