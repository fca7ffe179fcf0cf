using Plimsoll.Settings;

namespace Plimsoll.Procedures.Production;

/// <summary>
/// limit = SP (1 - gain x G), held from half the latest smoothed catch to twice it. SP is the latest surplus production,
/// and G its slope against biomass (Walters, in Carruthers et al. 2016).
/// </summary>
internal sealed class GControl(int years, double gain) : ProductionRule(years)
{
    public static readonly Setting<int> Years = ProductionTrend.YearsKey(10);
    public static readonly Setting<double> Gain = ProductionTrend.GainKey(2);

    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "g-control", RuleRole.Main, "Takes less than the surplus production where that grows with biomass, and more where it shrinks.",
        [Years, Gain], settings => new GControl(settings.Get(Years), settings.Get(Gain)));

    /// <summary>The limit for a slope G, however that was found.</summary>
    public static Advice Apply(ProductionTrend production, double slope, double gain, Working? working)
    {
        // Two negative factors would raise the catch of a stock that is losing biomass, and is far below B_MSY.
        var surplus = Math.Max(0, production.Latest);
        var limit = surplus * (1 - (gain * slope));
        working?.Step($"SP, the latest surplus production on its trend, or 0 if that is less = {surplus}");
        working?.Step($"limit = SP (1 - gain x G) = {surplus} x (1 - {gain} x {slope}) = {limit}");
        return LastCatch.Between(0.5, 2, limit, production.Catch[^1], working);
    }

    protected override Advice Advise(RuleContext context, ProductionTrend production)
    {
        production.ShowSlope(context.Working);
        return Apply(production, production.Slope, gain, context.Working);
    }
}
