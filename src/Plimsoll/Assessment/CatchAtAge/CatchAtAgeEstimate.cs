using System.Diagnostics.CodeAnalysis;
using Plimsoll.Biology;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>A fitted catch-at-age model's stock, kept apart from the memory that the next fit will use.</summary>
internal sealed unsafe class CatchAtAgeEstimate : AgeStructuredEstimate
{
    /// <summary>
    /// A fit can shrug off an index that falls away, by estimating a huge SD for it. Above this SD it has lost the
    /// stock.
    /// </summary>
    private const double MostIndexSd = 1;

    private readonly double _meanRecruits;

    [SetsRequiredMembers]
    public CatchAtAgeEstimate(CatchAtAgeObjective fitted)
    {
        var (p, r0) = (fitted.Problem, Math.Exp(fitted.Parameters[fitted.Problem.LogR0]));
        double[] ByAge(double* values) => new Span<double>(values, p.Ages).ToArray();
        var (weight, peak) = (ByAge(p.Weight), fitted.PeakVulnerability);
        var fishesFirst = p.ShareFishedBeforeSpawning > 0;
        var spawningTime = fishesFirst ? p.SpawningTime : 0;
        Measure = fishesFirst ? BiomassMeasure.Spawners : BiomassMeasure.SpawnersBeforeFishing;
        var life = new LifeAtAge
        {
            NaturalMortality = ByAge(p.NaturalMortality),
            Weight = weight,
            SpawningOutput = AtSpawningTime(ByAge(p.SpawningOutput), ByAge(p.NaturalMortality), spawningTime),
        };
        var vulnerability = Array.ConvertAll(ByAge(fitted.Vulnerability), value => value / peak);
        Schedules = new(life, new() { Vulnerability = vulnerability, CatchWeight = weight });
        Dynamics = new(p.IsBaranov ? CatchEquation.Baranov : CatchEquation.Pope, p.FirstAge, p.IsBaranov ? p.MaxRate : -Math.Log(1 - p.MaxRate))
        {
            SpawningTime = spawningTime,
            FBeforeSpawning = p.IsBaranov ? p.ShareFishedBeforeSpawning : null,
            Recruitment = new(RecruitmentCurve.BevertonHolt, p.Steepness, r0, r0 * p.SsbPerRecruit),
        };
        NextNumbers = ByAge(fitted.Numbers + (p.Years * p.Stride));
        PastSsb = new double[Math.Min(p.FirstAge, p.Years)];
        for (var back = 0; back < PastSsb.Length; back++)
        {
            PastSsb[back] = fitted.Ssb[p.Years - 1 - back];
        }

        (Fmsy, Msy, SsbMsy, _, Ssb0, _) = new Equilibrium(Dynamics, Schedules).FindMsy();
        (LastYear, LastSsb, NextSsb) = (p.FirstYear + p.Years - 1, fitted.Ssb[p.Years - 1], fitted.Ssb[p.Years]);
        var lastRate = fitted.Rate[p.Years - 1] * peak;
        LastF = p.IsBaranov ? lastRate : -Math.Log(1 - Math.Min(lastRate, p.MaxRate));
        for (var year = 0; year < p.Years; year++)
        {
            _meanRecruits += fitted.Numbers[year * p.Stride] / p.Years;
        }

        IsAtBound = Dynamics.IsAtMaxF(Fmsy);
        NextVulnerableBiomass = VulnerableBiomass(fitted, p.Years);
        for (var i = 0; i < p.IndexCount; i++)
        {
            FailsChecks |= p.Indices[i] is { Count: > 0, SdIsEstimated: true, ResidualSd: > MostIndexSd };
        }

        if (p.Indices[0] is { Count: > 0 } primary)
        {
            var catchability = Math.Exp(primary.LogCatchability);
            LastFittedIndex = catchability * primary.Abundance[p.Years - 1];
            NextFittedIndex = catchability * primary.Abundance[p.Years];
            IndexResidualSd = primary.ResidualSd;
        }
    }

    /// <summary>At mid-year under Pope's equation, and at the start of the year under Baranov's.</summary>
    public static double VulnerableBiomass(CatchAtAgeObjective fitted, int year)
    {
        var (p, biomass) = (fitted.Problem, 0.0);
        for (var a = 0; a < p.Ages; a++)
        {
            biomass += fitted.Numbers[(year * p.Stride) + a] * fitted.Vulnerability[a] * p.Weight[a];
        }

        return (p.IsBaranov ? biomass : fitted.MidYearBiomass[year]) / fitted.PeakVulnerability;
    }

    public override IEnumerable<string> Doubts(StockData data) => FailsChecks
        ? [$"the fit estimates an SD above {MostIndexSd} for an index, so it hardly follows that index. "
            + "If the stock has collapsed, the estimate may be far too high. State the index's sd"]
        : [];

    public override ReferencePoints AtSpr(double share, double? recruits) =>
        new Equilibrium(Dynamics, Schedules)
            .WithSprProxy(new(Fmsy, Msy, SsbMsy, double.NaN, Ssb0, double.NaN), share, recruits ?? _meanRecruits);

    // The model's spawning output allows for the natural deaths before spawning. Dynamics with a spawning time do that themselves.
    private static double[] AtSpawningTime(double[] output, double[] mortality, double time) =>
        time == 0 ? output : [.. output.Zip(mortality, (each, m) => each * Math.Exp(time * m))];
}
