using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Production;

/// <summary>
/// limit = F x the latest smoothed biomass, with F = F_MSY exp(-gain x G), held from half of F_MSY to twice it. G is
/// the slope of surplus production against biomass (Carruthers et al. 2016).
/// </summary>
internal sealed class DynF(int years, double gain) : ProductionRule(years)
{
    private static readonly Setting<int> Years = ProductionTrend.YearsKey(10);
    private static readonly Setting<double> Gain = ProductionTrend.GainKey(2);

    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "dyn-f", RuleRole.Main,
        "Fishes estimated biomass below F_MSY where surplus production grows with biomass, and above it where that shrinks.",
        [Years, Gain], settings => new DynF(settings.Get(Years), settings.Get(Gain)));

    protected override IEnumerable<string> AlsoLacks(StockData data) => FRange.Lacks(data.LifeHistory);

    protected override Advice Advise(RuleContext context, ProductionTrend production)
    {
        var working = context.Working;
        production.ShowSlope(working);
        var range = FRange.Of(context);
        var wanted = range.Fmsy * Math.Exp(-gain * production.Slope);
        var f = Math.Clamp(wanted, range.Lowest, range.Highest);
        working?.Step($"F = F_MSY exp(-gain x G) = {range.Fmsy} x exp(-{gain} x {production.Slope}) = {wanted}");
        if (f != wanted)
        {
            working?.Cap($"that is outside its range, so F = {f}");
        }

        return FRange.Harvest(f, production.Biomass[^1], working);
    }
}
