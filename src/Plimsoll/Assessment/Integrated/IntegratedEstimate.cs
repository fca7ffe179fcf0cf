using System.Diagnostics.CodeAnalysis;
using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// A fitted integrated model's stock. Its forecast and reference points have one fishery, in which each fleet has its
/// last selectivity and its geometric mean F of the last three years.
/// </summary>
internal sealed class IntegratedEstimate : AgeStructuredEstimate
{
    /// <summary>
    /// Above this standard error of the last ln SSB, most real fits have missed their sources' by over 20%.
    /// </summary>
    public const double WideLogSsbError = 0.25;

    /// <summary>
    /// An index is lost if this many of its latest standardised residuals have so high a root mean square.
    /// </summary>
    private const int CheckedResiduals = 5, WorstResiduals = 3;

    private readonly double _meanRecruits;
    private readonly List<string> _lostIndices;

    [SetsRequiredMembers]
    public IntegratedEstimate(IntegratedObjective fit, double logSsbError)
    {
        var problem = fit.Problem;
        var last = problem.Years[^1];
        LastYear = problem.Series.LastYear;
        LastSsb = last.Ssb;
        LastF = last.Deaths.Z.Zip(last.Life.NaturalMortality, (z, m) => z - m).Max();
        LogSsbError = logSsbError;
        Schedules = OutlookOf(problem);
        Dynamics = new(CatchEquation.Baranov, problem.FirstAge, problem.Data.Integrated.MaxF)
        {
            SpawningTime = problem.Spawning.OfM,
            FBeforeSpawning = problem.Spawning.OfF,
            Recruitment = problem.Recruitment.MeanCurve(fit.R0),
        };
        (Fmsy, Msy, SsbMsy, _, Ssb0, _) = new Equilibrium(Dynamics, Schedules).FindMsy();
        IsAtBound = Dynamics.IsAtMaxF(Fmsy);
        _meanRecruits = problem.Years.Average(year => year.Deaths.Numbers[0]);

        PastSsb = Each.Of(problem.FirstAge, back => problem.Years[Math.Max(0, problem.Years.Length - 1 - back)].Ssb);
        var next = new Population(Dynamics, fit.NextNumbers, PastSsb);
        next.Begin(Schedules, deviation: 1);
        next.FishAt(Math.Min(LastF, Dynamics.MaxF));
        NextNumbers = next.Numbers();
        NextSsb = next.Ssb;
        NextVulnerableBiomass = next.Total(Schedules.VulnerableWeight);

        _lostIndices = [.. problem.Indices.Where(index => IsLost(index, problem.Data)).Select(index => index.Name)];
        FailsChecks = _lostIndices.Count > 0;
        if (problem.Indices is [{ Points.Length: > 0 } primary, ..])
        {
            LastFittedIndex = primary.Catchability * SeenByPrimary(problem, LastYear, last.Deaths);
            NextFittedIndex = primary.Catchability * SeenByPrimary(problem, NextYear, NextDeaths(next.F));
            IndexResidualSd = Math.Sqrt(primary.Points.Average(point => point.Residual * point.Residual));
        }
    }

    /// <summary>The standard error of its last ln SSB.</summary>
    public double LogSsbError { get; }

    /// <summary>The fishery of its forecast and reference points, with next year's biology.</summary>
    public static Schedules OutlookOf(IntegratedProblem problem) =>
        new(problem.Series.LifeIn(problem.Series.LastYear + 1), RecentFishing(problem));

    public override ReferencePoints AtSpr(double share, double? recruits) => new Equilibrium(Dynamics, Schedules)
        .WithSprProxy(new(Fmsy, Msy, SsbMsy, double.NaN, Ssb0, double.NaN), share, recruits ?? _meanRecruits);

    public override IEnumerable<string> Doubts(StockData data)
    {
        if (LogSsbError > WideLogSsbError)
        {
            var factor = Math.Exp(2 * LogSsbError);
            yield return "the data settle the stock's size poorly: its spawning biomass in "
                + Invariant($"{LastYear} could be {1 / factor:0.00} to {factor:0.0} times the estimate");
        }

        if (_lostIndices.Count > 0)
        {
            yield return $"the fit has lost the last {CheckedResiduals} values of {Spelling.List(_lostIndices)}, "
                + $"whose residuals are typically over {WorstResiduals} SDs";
        }
    }

    // Real residuals can be so large in a fit that its reviewers accept, so only those after history count.
    private static bool IsLost(IndexTerm index, StockData data)
    {
        var latest = index.Points.Where(point => point.Year > data.LastHistoricalYear)
            .TakeLast(CheckedResiduals)
            .ToList();
        return latest.Count == CheckedResiduals
            && Math.Sqrt(latest.Average(point => Math.Pow(point.Residual / point.Sd, 2))) > WorstResiduals;
    }

    private static double SeenByPrimary(IntegratedProblem problem, int year, Deaths deaths)
    {
        var seen = problem.SightingOf(index: 0, year, deaths);
        seen.Look();
        return seen.Total;
    }

    private static FishingAtAge RecentFishing(IntegratedProblem problem)
    {
        var series = problem.Series;
        var landingsAlone = problem.Data.Detail?.CountsLandingsAlone == true;
        var killing = new double[problem.Ages];
        var counted = new double[problem.Ages];
        foreach (var (fleet, f, selectivity) in RecentFleet.In(problem))
        {
            var mortality = AtEachAge.Product(selectivity, f);
            Vectors.AddScaled(mortality, 1, killing);
            if (fleet.IsCounted(landingsAlone))
            {
                var weight = landingsAlone && fleet is { Kind: CatchKind.Removals, IsWholeCatch: false }
                    ? problem.Data.Biology!.CatchWeight!
                    : series.WeightOf(fleet, series.LastYear + 1);
                Vectors.AddScaled(AtEachAge.Product(mortality, weight), 1, counted);
            }
        }

        return new()
        {
            Vulnerability = AtEachAge.Product(killing, 1 / killing.Max()),
            CatchWeight = AtEachAge.Ratio(counted, killing),
        };
    }

    private Deaths NextDeaths(double f)
    {
        var deaths = new Deaths(Schedules.Life.NaturalMortality);
        deaths.Set(NextNumbers, Schedules.Fishing.Vulnerability, f);
        return deaths;
    }
}
