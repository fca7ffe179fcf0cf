using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.DelayDifference;

/// <summary>
/// The biology of the delay-difference model (Carruthers et al. 2014, B.12 to B.19). Fish recruit at one age and
/// weight, and from then on a year's growth is weight' = Alpha + Rho weight.
/// </summary>
/// <param name="RecruitAge">The years from spawning to recruitment.</param>
/// <param name="RecruitWeight">The weight of a recruit.</param>
/// <param name="Alpha">The Ford-Brody intercept.</param>
/// <param name="Rho">The Ford-Brody slope.</param>
/// <param name="Survival">Survival through a year without fishing, exp(-M).</param>
internal sealed record DelayDifferenceStock(int RecruitAge, double RecruitWeight, double Alpha, double Rho, double Survival)
{
    public static IEnumerable<string> Lacks(StockData data, RecruitmentAt recruitAt)
    {
        var life = data.LifeHistory;
        var growth = data.Biology is null ? Needs.Growth(life) : [];
        var ageKeys = recruitAt == RecruitmentAt.Maturity ? "maturity_age_50" : "vulnerability_age_50 or maturity_age_50";
        return growth.Concat(Needs.Missing(
            (life.NaturalMortality is not null || data.Biology is not null, Needs.NaturalMortality),
            (Age50(life, recruitAt) is not null, ageKeys)));
    }

    /// <summary>Null where growth, M or the age of recruitment is unknown.</summary>
    public static DelayDifferenceStock? From(StockData data, RecruitmentAt recruitAt = default)
    {
        var (life, table) = (data.LifeHistory, data.Biology);
        var mortality = life.NaturalMortality ?? table?.NaturalMortality.Span[^1];
        if (Age50(life, recruitAt) is not { } age50 || mortality is null)
        {
            return null;
        }

        var age = (int)Math.Clamp(Math.Round(age50), 1, Limits.OldestAge);
        Func<double, double>? weight = life is { Linf: { } linf, K: { } k }
            ? at => (life.WeightA ?? 1) * Math.Pow(new Growth(linf, k, life.T0 ?? 0).LengthAt(at), life.WeightB ?? 3)
            : table is null ? null : at => Curves.Interpolate(table.Weight.Span, Math.Min(at, 1e4) - table.FirstAge);
        if (weight is null)
        {
            return null;
        }

        var heaviest = weight(double.MaxValue);
        var rho = (heaviest - weight(age + 2)) / (heaviest - weight(age + 1)) is > 0 and var ratio ? Math.Min(ratio, 0.999) : 0;
        return new(age, weight(age), heaviest * (1 - rho), rho, Math.Exp(-mortality.Value));
    }

    /// <summary>Equilibrium biomass for one recruit a year, at this harvest rate (B.13).</summary>
    public Dual BiomassPerRecruit(Dual harvestRate)
    {
        var s = Survival * (1 - harvestRate);
        return ((Alpha * s / (1 - s)) + RecruitWeight) / (1 - (Rho * s));
    }

    /// <summary>Its slope by the harvest rate: -exp(-M) (Alpha/(1 - s)^2 + Rho B)/(1 - Rho s), which B.15 garbles.</summary>
    public Dual BiomassPerRecruitSlope(Dual harvestRate)
    {
        var s = Survival * (1 - harvestRate);
        return -Survival * ((Alpha / ((1 - s) * (1 - s))) + (Rho * BiomassPerRecruit(harvestRate))) / (1 - (Rho * s));
    }

    /// <summary>The slope of yield per recruit. U_MSY must lie where it is positive.</summary>
    public Dual YieldPerRecruitSlope(Dual harvestRate) => BiomassPerRecruit(harvestRate) + (harvestRate * BiomassPerRecruitSlope(harvestRate));

    /// <summary>The recruits from one unit of spawning biomass in an empty sea, which put the peak of yield at this rate (B.14).</summary>
    public Dual Productivity(Dual umsy) => 1 / ((1 - umsy) * (1 - umsy) * YieldPerRecruitSlope(umsy));

    private static double? Age50(LifeHistory life, RecruitmentAt recruitAt) =>
        recruitAt == RecruitmentAt.Maturity ? life.MaturityAge50 : life.VulnerabilityAge50 ?? life.MaturityAge50;
}
