using MathNet.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Production;

/// <summary>
/// limit = F x the latest smoothed biomass. F walks from half of F_MSY to twice it, on a logit scale: from the recent mean
/// of catch over biomass, by -gain x G. G is the slope of surplus production against biomass (Carruthers et al. 2016).
/// </summary>
internal sealed class FAdapt(int years, double gain) : ProductionRule(years)
{
    /// <summary>The logit that stands for a recent F outside the range, with its sign.</summary>
    private const double Outside = 2;

    private static readonly Setting<int> Years = ProductionTrend.YearsKey(7);
    private static readonly Setting<double> Gain = ProductionTrend.GainKey(1);

    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "f-adapt", RuleRole.Main, "Moves the recent F toward the one at which surplus production peaks.", [Years, Gain],
        settings => new FAdapt(settings.Get(Years), settings.Get(Gain)));

    protected override IEnumerable<string> AlsoLacks(StockData data) => FRange.Lacks(data.LifeHistory);

    protected override Advice Advise(RuleContext context, ProductionTrend production)
    {
        var working = context.Working;
        production.ShowSlope(working);
        var range = FRange.Of(context);
        var width = range.Highest - range.Lowest;
        var recentF = production.Catch.Zip(production.Biomass, (caught, biomass) => caught / biomass).Average();
        var start = ((recentF - range.Lowest) / width) switch
        {
            <= 0 => -Outside,
            >= 1 => Outside,
            var position => SpecialFunctions.Logit(position),
        };
        var f = range.Lowest + (width * SpecialFunctions.Logistic(start - (gain * production.Slope)));

        working?.Step($"the recent F, the mean of catch / B, is {recentF}; the logit of its place in that range is {start}");
        working?.Step($"F = {range.Lowest} + {width} x logistic({start} - {gain} x {production.Slope}) = {f}");
        return FRange.Harvest(f, production.Biomass[^1], working);
    }
}
