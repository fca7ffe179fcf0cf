
using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>
/// What a state-space fit takes the coming years to be like. As in ICES's forecasts, selectivity and the catch's
/// weights are the means of the last three years with a catch, and the stock's biology that of those and any since.
/// </summary>
internal sealed class FittedOutlook
{
    public const int RecentYears = 3, UsualRecruitYears = 10;

    private const double LeastMaxF = 3;

    public FittedOutlook(StateSpaceFit fit)
    {
        var settings = fit.Data.Settings;
        var lastYear = fit.States.LastYear;
        var fished = fit.Data.Catch.YearsSeen.TakeLast(RecentYears).ToList();
        var since = Enumerable.Range(fished[^1] + 1, lastYear - fished[^1]);
        var life = YearAtAge.MeanOf([.. fished.Concat(since).Select(fit.Data.Biology.In)]);
        var vulnerability = Vulnerability(fit, fished);
        LastF = fit.MeanFIn(lastYear) / settings.MeanFAges.Mean(vulnerability, settings.Ages.First);

        var spawners = fit.SpawnersIn(lastYear);
        var ofM = Math.Min(Vectors.Dot(spawners, life.MBeforeSpawning) / Vectors.Sum(spawners), 0.999);
        var ofF = Vectors.Dot(spawners, life.FBeforeSpawning) / Vectors.Sum(spawners);
        var fishing = new FishingAtAge
        {
            Vulnerability = vulnerability,
            CatchWeight = settings.CountedWeight(YearAtAge.MeanOf([.. fished.Select(fit.Data.Biology.In)])),
        };
        Schedules = new(LifeOf(life, AtEachAge.Product(vulnerability, LastF), ofM, ofF), fishing);

        var firstRecruits = Math.Min(settings.RecruitsFrom ?? (lastYear - UsualRecruitYears + 1), lastYear);
        RecruitYears = new(Math.Max(firstRecruits, fit.States.FirstYear), lastYear);
        var level = Level(fit);
        var (median, mean) = fit.CurveAt(fit.Best.Parameters) is { } curve
            ? (curve.Mean(sd: 0), curve.Mean(fit.SdsOfNumbersAt(fit.Best.Parameters)[0]))
            : level;
        MeanCurve = mean;
        SteadyRecruits = level.Mean with { Floor = 1 };
        Dynamics = new(CatchEquation.Baranov, settings.Ages.First, Math.Min(Math.Max(LeastMaxF, LastF), Limits.F))
        {
            PlusGroup = settings.HasPlusGroup,
            SpawningTime = ofM,
            FBeforeSpawning = ofF,
            Recruitment = median,
        };
    }

    public Schedules Schedules { get; }

    /// <summary>Its recruitment is the median.</summary>
    public Dynamics Dynamics { get; }

    /// <summary>Mean recruitment, for the reference points.</summary>
    public StockRecruitment MeanCurve { get; }

    /// <summary>The mean of the recent recruits, whatever the spawners.</summary>
    public StockRecruitment SteadyRecruits { get; }

    /// <summary>The years whose recruits it goes by, where the model has no curve.</summary>
    public Settings.YearSpan RecruitYears { get; }

    /// <summary>The F at the most vulnerable age that gives the last year's mean F.</summary>
    public double LastF { get; }

    private static double[] Vulnerability(StateSpaceFit fit, List<int> years)
    {
        var sum = new double[fit.States.Ages];
        years.ForEach(year => Vectors.AddScaled(fit.FIn(year), 1 / fit.MeanFIn(year), sum));
        return AtEachAge.Product(sum, 1 / sum.Max());
    }

    // A forecast has one time of spawning for all ages, so spawning output takes up any difference.
    private static LifeAtAge LifeOf(YearAtAge life, double[] f, double ofM, double ofF)
    {
        double Timing(int age) => Math.Exp(
            ((ofM - life.MBeforeSpawning[age]) * life.NaturalMortality[age])
            + ((ofF - life.FBeforeSpawning[age]) * f[age]));
        return new()
        {
            NaturalMortality = life.NaturalMortality,
            Weight = life.Weight,
            SpawningOutput = Each.Of(f.Length, age => life.Weight[age] * life.Maturity[age] * Timing(age)),
        };
    }

    // A forecast has the same recruits whatever the spawners. An equilibrium loses them below the lowest SSB seen.
    private (StockRecruitment Median, StockRecruitment Mean) Level(StateSpaceFit fit)
    {
        var recruits = Each.Of(RecruitYears.Count, year => fit.RecruitsIn(RecruitYears.First + year));
        var lowestSsb = fit.States.Years.Min(fit.SsbIn);
        StockRecruitment Stick(double height) => new(RecruitmentCurve.HockeyStick, Steepness: 0.2, height, lowestSsb);
        return (Stick(Statistics.Median(recruits)) with { Floor = 1 }, Stick(Statistics.Mean(recruits)));
    }
}
