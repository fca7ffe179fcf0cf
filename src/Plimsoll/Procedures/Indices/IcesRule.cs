using Plimsoll.Observation;
using Plimsoll.Procedures.Lengths;
using Plimsoll.Procedures.Plans;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Indices;

/// <summary>
/// The ICES rules for category 3 stocks: rfb is A r f b m, rb is A r b m, and chr is I H b m. A is the last advice,
/// r the index's trend, f mean length over 0.75 Lc + 0.25 L_inf, I the latest index, H the target harvest rate, and
/// b = min(1, I / trigger). Where b is 1, the advice changes by at most +20% or -30%.
/// </summary>
internal sealed class IcesRule(IcesRule.Form form, SettingsTable settings) : IRule
{
    /// <summary>ICES (as its cat3advice package has it) uses rfb below the first of these values of k, and chr from there to the second.</summary>
    private const double FastestForRfb = 0.32, FastestForChr = 0.45;

    private static readonly ChangeLimits Stability =
        new(MaxIncrease: new(0.2, Amount: null), MaxDecrease: new(0.3, Amount: null), MinChange: default);

    private static readonly Setting<double> Trigger = Setting.Number(
        "index_trigger", "The index below which the advice is cut further. By default, 1.4 times its lowest historical value.", Bounds.Positive);

    private static readonly Setting<double> Multiplier = Setting.Number(
        "multiplier", "The precautionary m. By default 0.5; for rfb, 0.95 where growth k is under 0.2, and otherwise 0.9.", Bounds.Between(0, 10));

    private static readonly Setting<double> HarvestRate = Setting.Number(
        "target_harvest_rate", "Catch over index. By default, its mean in the historical years whose mean length was above the reference.", Bounds.Positive);

    internal enum Form
    {
        Rfb,
        Rb,
        Chr,
    }

    public static RuleKind Rfb { get; } = Kind(Form.Rfb, "ICES: moves the last advice by the index's trend and the catch's mean length.");

    public static RuleKind Rb { get; } = Kind(Form.Rb, "ICES: halves the last advice, and moves it by the index's trend.");

    public static RuleKind Chr { get; } = Kind(Form.Chr, "ICES: takes a constant harvest rate from the latest index.", HarvestRate);

    private bool UsesLength => form == Form.Rfb || (form == Form.Chr && !settings.Has(HarvestRate));

    /// <summary>Whether ICES gives this rule's advice for two years at a time, as it was tested.</summary>
    public static bool IsBiennial(RuleKind kind) => kind == Rfb || kind == Rb;

    public IEnumerable<string> Lacks(RuleContext context)
    {
        var data = context.Data;
        var length = LengthIn(data);
        return Needs.Missing(
            form == Form.Chr ? (data.Index.Count > 0, Needs.Index) : TwoOverThree.TrendIsKnown(data.Index),
            (data.Index.Count == 0 || data.HistoricalIndex.Count > 0 || settings.Has(Trigger), Trigger.Key),
            (context.LastLimit is not null || data.Catch.Count > 0, Needs.LastAdvice),
            (!UsesLength || length.Mean.Count > 0, "the catch's mean_length, or length samples"),
            (!UsesLength || data.LifeHistory.Linf is not null, "linf"),
            (!UsesLength || length.FirstCapture is not null, "length_at_first_capture"),
            (form != Form.Rfb || settings.Has(Multiplier) || data.LifeHistory.K is not null, "k"));
    }

    public Advice Advise(RuleContext context)
    {
        var (data, working) = (context.Data, context.Working);
        var (last, index) = (TwoOverThree.LastAdvice(context), data.Index.Latest);
        var trigger = settings.Find(Trigger) ?? (1.4 * data.HistoricalIndex.Observed().Min());
        var b = Math.Min(1, index / trigger);
        var m = settings.Find(Multiplier) ?? (form != Form.Rfb ? 0.5 : data.LifeHistory.K < 0.2 ? 0.95 : 0.9);
        working?.Step($"b = min(1, latest index / trigger) = min(1, {index} / {trigger}) = {b}");

        var length = LengthIn(data);
        if (length.Source is not null)
        {
            working?.Step($"mean length is from {length.Source}: Lc = {length.FirstCapture}");
        }

        double limit;
        if (form == Form.Chr)
        {
            var rate = settings.Find(HarvestRate) ?? HistoricalHarvestRate(data, length);
            if (double.IsNaN(rate))
            {
                return Advice.Failed("no historical year had a mean length above the reference, so chr needs a target_harvest_rate");
            }

            limit = index * rate * b * m;
            working?.Step($"limit = I x H x b x m = {index} x {rate} x {b} x {m} = {limit}");
        }
        else if (form == Form.Rfb)
        {
            var (r, f) = (TwoOverThree.Trend(context), length.Mean.Latest / ReferenceLength(data, length));
            limit = last * r * f * b * m;
            working?.Step(
                $"f = mean length / (0.75 Lc + 0.25 L_inf) = {length.Mean.Latest} / {ReferenceLength(data, length)} = {f}");
            working?.Step($"limit = A x r x f x b x m = {last} x {r} x {f} x {b} x {m} = {limit}");
        }
        else
        {
            var r = TwoOverThree.Trend(context);
            limit = last * r * b * m;
            working?.Step($"limit = A x r x b x m = {last} x {r} x {b} x {m} = {limit}");
        }

        if (double.IsNaN(limit))
        {
            return TwoOverThree.NoTrend;
        }

        limit = b < 1 ? limit : Stability.Apply(limit, last, working);
        Qualify(context);
        return Advice.FromLimit(limit);
    }

    private static RuleKind Kind(Form form, string summary, params Setting[] more) =>
        RuleKind.Stateless(Spelling.Of(form), RuleRole.Main, summary, [Trigger, Multiplier, .. more], settings => new IcesRule(form, settings));

    private static double ReferenceLength(StockData data, CaughtLength length) =>
        (0.75 * length.FirstCapture!.Value) + (0.25 * data.LifeHistory.Linf!.Value);

    private static double HistoricalHarvestRate(StockData data, CaughtLength length) => Enumerable
        .Range(data.HistoricalIndex.FirstYear, data.HistoricalIndex.Values.Length)
        .Where(year => length.Mean[year] > ReferenceLength(data, length))
        .Select(year => data.Catch[year] / data.Index[year])
        .Where(double.IsFinite)
        .DefaultIfEmpty(double.NaN)
        .Average();

    private CaughtLength LengthIn(StockData data) => UsesLength ? CaughtLength.Of(data) : default;

    // Says how ICES uses the rule, and where this stock departs from that.
    private void Qualify(RuleContext context)
    {
        if (context.Working is not { } working)
        {
            return;
        }

        var year = context.Data.AdviceYear;
        if (form != Form.Chr)
        {
            working.Step($"ICES gives this advice for two years at a time (biennial): {year} and {year + 1}");
        }

        var k = context.Data.LifeHistory.K;
        if ((form == Form.Rfb && k >= FastestForRfb) || (form == Form.Chr && k is < FastestForRfb or >= FastestForChr))
        {
            var uses = FormattableString.Invariant($"rfb for k under {FastestForRfb}, and chr from there to {FastestForChr}");
            working.Warn($"k is {k}, and ICES doesn't use {Spelling.Of(form)} for such a stock. It uses {uses}");
        }

        if (!settings.Has(Trigger))
        {
            context.WarnIfBaselineMoves("the lowest index, which sets the trigger");
        }

        if (form == Form.Chr && !settings.Has(HarvestRate))
        {
            context.WarnIfBaselineMoves("the target harvest rate");
        }
    }
}
