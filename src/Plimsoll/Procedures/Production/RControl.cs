using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Production;

/// <summary>
/// As <see cref="GControl"/>, but with the slope of Schaefer's curve, G = r (1 - 2 D), at the estimated depletion D.
/// r is the stock's intrinsic rate of increase (Walters, in Carruthers et al. 2016).
/// </summary>
internal sealed class RControl(int years, double gain, double? statedRate) : ProductionRule(years)
{
    private static readonly Setting<double> Rate = Setting.Number(
        "intrinsic_rate", "r, per year. By default it is worked out from mortality, steepness, growth and maturity.", Bounds.Positive.AtMost(5));

    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "r-control", RuleRole.Main, "Takes less than the surplus production below half of unfished biomass, and more above.",
        [GControl.Years, GControl.Gain, Rate],
        settings => new RControl(settings.Get(GControl.Years), settings.Get(GControl.Gain), settings.Find(Rate)));

    protected override IEnumerable<string> AlsoLacks(StockData data) =>
    [
        .. Needs.Missing((data.Depletion.Count > 0, Needs.Depletion)),
        .. statedRate is null ? IntrinsicRate.Lacks(data) : [],
    ];

    protected override Advice Advise(RuleContext context, ProductionTrend production)
    {
        var working = context.Working;
        var rate = statedRate ?? IntrinsicRate.Of(context.Data);
        var estimates = context.Data.Depletion;
        var depletion = Math.Min(estimates.Latest, 1);
        var slope = rate * (1 - (2 * depletion));
        working?.Input(statedRate is null ? "r, from the life history by the Euler-Lotka equation" : "r", rate);
        working?.Input($"D, the depletion in {estimates.LatestYear}, at most 1", depletion);
        working?.Step($"G = r (1 - 2 D) = {rate} x (1 - 2 x {depletion}) = {slope}");
        return GControl.Apply(production, slope, gain, working);
    }
}
