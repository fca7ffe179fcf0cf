using Plimsoll.Observation;

namespace Plimsoll.Procedures.Production;

/// <summary>A rule that starts from the trend of surplus production in the latest years.</summary>
internal abstract class ProductionRule(int years) : IRule
{
    public IEnumerable<string> Lacks(RuleContext context) =>
        ImpliedBiomass.Lacks(context.Data, ProductionTrend.FewestValues).Concat(AlsoLacks(context.Data));

    public Advice Advise(RuleContext context)
    {
        if (ProductionTrend.Of(context, years) is { } production)
        {
            return Advise(context, production);
        }

        return Advice.Failed(
            $"the index's last {years} years have fewer than {ProductionTrend.FewestValues} values of it, or of the catch. Raise years");
    }

    /// <summary>What it needs beyond catch, an index and an estimate of biomass, and doesn't have.</summary>
    protected virtual IEnumerable<string> AlsoLacks(StockData data) => [];

    protected abstract Advice Advise(RuleContext context, ProductionTrend production);
}
