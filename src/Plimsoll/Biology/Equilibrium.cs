using MathNet.Numerics.RootFinding;
using Plimsoll.Numerics;

namespace Plimsoll.Biology;

/// <summary>The reference points of a stock that is fished at a constant F, without noise.</summary>
internal sealed class Equilibrium(Dynamics dynamics, Schedules schedules)
{
    private readonly ISteadyState _state = dynamics.SteadyState(schedules);

    /// <summary>The peak of yield over F up to the maximum.</summary>
    public ReferencePoints FindMsy()
    {
        var guess = schedules.Life.NaturalMortality[^1];
        var (f, _) = Peak.Find(f => At(f).Yield, Math.Min(1e-5, dynamics.MaxF / 10), guess, dynamics.MaxF, 1e-6);
        var (yield, ssb, biomass) = At(f);
        var unfished = dynamics.Recruitment.R0 * dynamics.UnfishedBiomassPerRecruit(schedules);
        return new(f, yield, ssb, biomass, dynamics.Recruitment.Ssb0, unfished);
    }

    /// <summary>
    /// The same, for a curve that was set under another biology, so that the unfished stock must be found too. It is null
    /// where the stock dies out even without fishing.
    /// </summary>
    public ReferencePoints? FindMsyAndUnfished()
    {
        var unfished = _state.Unfished();
        return unfished.Ssb > 0 ? FindMsy() with { Ssb0 = unfished.Ssb, B0 = unfished.Biomass } : null;
    }

    /// <summary>The F that leaves this share of unfished spawning per recruit, or NaN where none does.</summary>
    public double FAtSpr(double share)
    {
        var perRecruit = PerRecruit();
        var target = share * perRecruit._state.Unfished().Ssb;
        return Brent.TryFindRoot(f => (perRecruit.At(f).Ssb / target) - 1, 0, Limits.F, 1e-10, 200, out var root) ? root : double.NaN;
    }

    /// <summary>
    /// These points with a proxy in place of MSY: the F that leaves this share of unfished spawning per recruit, and what
    /// so many recruits a year give under it. Where no F leaves so little, it is the highest F there is.
    /// </summary>
    public ReferencePoints WithSprProxy(ReferencePoints points, double share, double recruits)
    {
        var f = FAtSpr(share) is >= 0 and var found ? found : Limits.F;
        var (yield, ssb, biomass) = PerRecruit().At(f);
        return points with { Fmsy = f, Msy = recruits * yield, SsbMsy = recruits * ssb, Bmsy = recruits * biomass };
    }

    /// <summary>The share of unfished spawning per recruit that this F leaves.</summary>
    public double SprAt(double f)
    {
        var perRecruit = PerRecruit();
        return perRecruit.At(f).Ssb / perRecruit._state.Unfished().Ssb;
    }

    public SteadyStock At(double f) => _state.At(f);

    private Equilibrium PerRecruit()
    {
        var oneRecruit = new StockRecruitment(RecruitmentCurve.BevertonHolt, Steepness: 1, R0: 1, Ssb0: 1);
        return new(dynamics with { MaxF = Limits.F, Recruitment = oneRecruit }, schedules);
    }
}
