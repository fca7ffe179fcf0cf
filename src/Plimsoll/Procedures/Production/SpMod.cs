using Plimsoll.Settings;

namespace Plimsoll.Procedures.Production;

/// <summary>
/// With r the latest index over the one before, the limit is (1 - step) C where r is below 1 - threshold, and
/// (1 + step) x the last surplus production where it is above 1 + threshold. Otherwise it is the latest catch C
/// (Maunder 2014, in Carruthers et al. 2016).
/// </summary>
internal sealed class SpMod(double threshold, double step) : IRule
{
    private static readonly Setting<double> Threshold = Setting.Number(
        "threshold", "The yearly change in the index, as a fraction, within which the catch is kept.", Bounds.Fraction, 0.2);

    private static readonly Setting<double> Step = Setting.Number(
        "step", "The fraction taken off the catch after a fall, or added to surplus production after a rise.", Bounds.Fraction, 0.2);

    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "sp-mod", RuleRole.Main, "Cuts the catch when the index drops, and takes more than the surplus production when it jumps.", [Threshold, Step],
        settings => new SpMod(settings.Get(Threshold), settings.Get(Step)));

    public IEnumerable<string> Lacks(RuleContext context) => ImpliedBiomass.Lacks(context.Data, indexValues: 2);

    public Advice Advise(RuleContext context)
    {
        var working = context.Working;
        var lastCatch = LastCatch.Of(context);
        var biomass = ImpliedBiomass.Recent(context, context.Data.Index.Values.Length);
        var growth = ImpliedBiomass.LatestGrowth(biomass);
        working?.Input($"r, the index's growth in the year to {biomass.LastYear}", growth);
        if (growth < 1 - threshold)
        {
            working?.Step($"r is below {1 - threshold}, so limit = (1 - {step}) x {lastCatch} = {(1 - step) * lastCatch}");
            return Advice.FromLimit((1 - step) * lastCatch);
        }

        if (growth <= 1 + threshold)
        {
            working?.Step($"r is within {threshold} of 1, so limit = C = {lastCatch}");
            return Advice.FromLimit(lastCatch);
        }

        var limit = (1 + step) * ImpliedBiomass.LatestProduction(context, biomass);
        working?.Step($"r is above {1 + threshold}, so limit = (1 + {step}) x surplus production = {limit}");
        return double.IsNaN(limit) ? Advice.Failed($"the catch of {biomass.LastYear - 1} is missing") : Advice.FromLimit(limit);
    }
}
