using Plimsoll.Observation;

namespace Plimsoll.Procedures.DataLimited;

/// <summary>limit = biomass x (1 - exp(-F)), with F a multiple of M (Carruthers et al. 2014, B.5 and B.11).</summary>
internal sealed class FRatio(double? fixedRatio) : IRule
{
    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "f-ratio", RuleRole.Main, "Fishes estimated biomass at a multiple of natural mortality.", [Assumptions.FmsyOverM],
        settings => new FRatio(settings.Find(Assumptions.FmsyOverM)));

    /// <summary>The catch that an F takes from the latest estimate of biomass.</summary>
    public static Advice Harvest(RuleContext context, double f)
    {
        var biomass = context.Data.Biomass.Latest;
        var limit = biomass * (1 - Math.Exp(-f));
        context.Working?.Input($"biomass in {context.Data.Biomass.LatestYear}", biomass);
        context.Working?.Step($"limit = biomass x (1 - exp(-F)) = {biomass} x (1 - exp(-{f})) = {limit}");
        return Advice.FromLimit(limit);
    }

    public IEnumerable<string> Lacks(RuleContext context) => Needs.Missing(
        (context.Data.Biomass.Count > 0, Needs.Biomass),
        (context.Data.LifeHistory.NaturalMortality is not null, Needs.NaturalMortality),
        ((fixedRatio ?? context.Data.LifeHistory.FmsyOverM) is not null, Assumptions.FmsyOverM.Key));

    public Advice Advise(RuleContext context)
    {
        var life = context.Data.LifeHistory;
        var (ratio, mortality) = (fixedRatio ?? life.FmsyOverM!.Value, life.NaturalMortality!.Value);
        context.Working?.Step($"F = F_MSY/M x M = {ratio} x {mortality} = {ratio * mortality}");
        return Harvest(context, ratio * mortality);
    }
}
