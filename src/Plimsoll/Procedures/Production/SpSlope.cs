using Plimsoll.Observation;
using Plimsoll.Procedures.Indices;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Production;

/// <summary>
/// With r next year's biomass, on its log-linear trend, over the latest, and C the mean recent catch, the limit is
/// C (1 - gain (1 - r)) where r is below 1 - threshold, and a share of the last surplus production where it is above
/// 1 + threshold. Otherwise it is C (Maunder 2014, in Carruthers et al. 2016).
/// </summary>
internal sealed class SpSlope(int years, double threshold, double gain, double share) : IRule
{
    private static readonly Setting<int> Years = Setting.Whole("years", "The latest years of the trend and the mean catch.", Bounds.Between(2, 100), 4);

    private static readonly Setting<double> Threshold = Setting.Number(
        "threshold", "The forecast change in biomass, as a fraction, within which the mean catch is kept.", Bounds.Fraction, 0.1);

    private static readonly Setting<double> Gain = Setting.Number("gain", "How strongly the limit follows a forecast fall.", Bounds.Between(0, 20), 1.5);
    private static readonly Setting<double> Share = Setting.Number("share", "The share of surplus production taken in a forecast rise.", Bounds.Between(0, 2), 0.9);

    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "sp-slope", RuleRole.Main, "Cuts the mean catch when biomass is forecast to fall, and takes most of the surplus production when to rise.",
        [Years, Threshold, Gain, Share],
        settings => new SpSlope(settings.Get(Years), settings.Get(Threshold), settings.Get(Gain), settings.Get(Share)));

    public IEnumerable<string> Lacks(RuleContext context) => ImpliedBiomass.Lacks(context.Data, indexValues: 2);

    public Advice Advise(RuleContext context)
    {
        var working = context.Working;
        var biomass = ImpliedBiomass.Recent(context, years);
        if (biomass.Count < 2)
        {
            return new IndexTrend(years).TooFewValues;
        }

        var catches = context.Data.Catch.Recent(years);
        var forecast = NextOnTrend(biomass);
        var growth = forecast / biomass.Latest;
        working?.Mean("catch C", catches);
        working?.Step($"r = next year's B on the trend of {biomass.FirstYear} to {biomass.LastYear} / the latest = {forecast} / {biomass.Latest} = {growth}");
        if (growth < 1 - threshold)
        {
            var lowered = catches.Mean() * Math.Max(0, 1 - (gain * (1 - growth)));
            working?.Step($"r is below {1 - threshold}, so limit = C (1 - {gain} (1 - r)), or 0 if that is less = {lowered}");
            return Advice.FromLimit(lowered);
        }

        if (growth <= 1 + threshold)
        {
            working?.Step($"r is within {threshold} of 1, so limit = C = {catches.Mean()}");
            return Advice.FromLimit(catches.Mean());
        }

        var limit = share * Math.Max(0, ImpliedBiomass.LatestProduction(context, biomass));
        working?.Step($"r is above {1 + threshold}, so limit = {share} x surplus production, or 0 if that is less = {limit}");
        return double.IsNaN(limit) ? Advice.Failed($"the catch of {biomass.LastYear - 1} is missing") : Advice.FromLimit(limit);
    }

    // The least-squares line of log B passes through its mean, in the mean of the years that have a value.
    private static double NextOnTrend(Series biomass)
    {
        var meanYear = Enumerable.Range(biomass.FirstYear, biomass.Values.Length).Where(year => biomass[year] > 0).Average();
        return Math.Exp(biomass.Map(Math.Log).Mean() + (biomass.LogSlope() * (biomass.LastYear + 1 - meanYear)));
    }
}
