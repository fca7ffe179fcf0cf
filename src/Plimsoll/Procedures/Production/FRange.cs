using Plimsoll.Observation;

namespace Plimsoll.Procedures.Production;

/// <summary>From half of F_MSY to twice it, where F_MSY is M times the believed F_MSY/M.</summary>
internal readonly record struct FRange(double Fmsy)
{
    public double Lowest => Fmsy / 2;

    public double Highest => 2 * Fmsy;

    public static IEnumerable<string> Lacks(LifeHistory life) => Needs.Missing(
        (life.NaturalMortality is not null, Needs.NaturalMortality),
        (life.FmsyOverM is not null, "fmsy_over_m"));

    public static FRange Of(RuleContext context)
    {
        var life = context.Data.LifeHistory;
        var range = new FRange(life.FmsyOverM!.Value * life.NaturalMortality!.Value);
        context.Working?.Step($"F_MSY = F_MSY/M x M = {life.FmsyOverM} x {life.NaturalMortality} = {range.Fmsy}; F stays from {range.Lowest} to {range.Highest}");
        return range;
    }

    /// <summary>These rules take F x B as the catch, which is a fair reading only of a low F.</summary>
    public static Advice Harvest(double f, double biomass, Working? working)
    {
        working?.Step($"limit = F x B = {f} x {biomass} = {f * biomass}");
        if (f > 0.5)
        {
            working?.Warn($"F x B is far more than an F of {f} would catch. For so high an F, prefer f-ratio");
        }

        return Advice.FromLimit(f * biomass);
    }
}
