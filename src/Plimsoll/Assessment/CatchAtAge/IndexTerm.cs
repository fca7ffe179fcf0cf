using System.Runtime.CompilerServices;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>
/// One index's part of the objective. Catchability is the unweighted mean log ratio. Where the SDs aren't given, one is
/// solved in closed form, with a floor: without it, deviations can fit a short-lived stock's index exactly.
/// </summary>
/// <remarks>
/// <see cref="Steering"/> must know catchability before the years are run. So the search has a parameter for it, the
/// anchor, with a penalty on its distance from the mean log ratio. At the optimum that penalty is 0.
/// </remarks>
internal unsafe struct IndexTerm
{
    public const double SdFloor = 0.05;

    /// <summary>At each age, what a fish adds to the index; where it follows the fishery, this times vulnerability.</summary>
    public double* Worth;

    /// <summary>By year: the abundance that it follows, its log residual, and the objective's slope by that abundance.</summary>
    public double* Abundance, Residual, AbundanceBar;

    public bool FollowsFishery;

    private double* _logObserved, _present, _precision;
    private bool _sdGiven;
    private double _scale, _anchorWeight;

    /// <summary>Whether it is a prior on depletion: an index of spawning biomass in the last year, whose catchability is 1 / SSB_0.</summary>
    public bool IsDepletion { get; private set; }

    public int Count { get; private set; }

    public readonly bool SdIsEstimated => !_sdGiven;

    public double LogCatchability { get; private set; }

    /// <summary>The root mean square of the log residuals.</summary>
    public double ResidualSd { get; private set; }

    public static IndexTerm Load(AbundanceIndex index, ReadOnlySpan<double> stockWeight, CatchAtAgeProblem problem, Arena memory)
    {
        var term = new IndexTerm { Worth = memory.Take(problem.Stride), FollowsFishery = index.Selectivity.IsEmpty };
        for (var a = 0; a < problem.Ages; a++)
        {
            var seen = !term.FollowsFishery ? index.Selectivity.Span[a] : problem.IsBaranov ? 1 : problem.HalfSurvival[a];
            term.Worth[a] = seen * (index.Units == IndexUnits.Weight ? stockWeight[a] : 1);
        }

        var years = problem.Years + 1;
        term.Abundance = memory.Take(years);
        term.Residual = memory.Take(years);
        term.AbundanceBar = memory.Take(years);
        term._logObserved = memory.Take(years);
        term._present = memory.Take(years);
        term._precision = memory.Take(years);
        term._sdGiven = index.Sd.LatestYear is not null;
        var usualSd = index.Sd.Mean();
        var observed = new Span<double>(term._logObserved, problem.Years);
        observed.Fill(1);
        for (var y = 0; y < problem.Years; y++)
        {
            if (index.Values[problem.FirstYear + y] is > 0 and var value)
            {
                var sd = !term._sdGiven ? 1 : index.Sd[problem.FirstYear + y] is > 0 and var given ? given : usualSd;
                observed[y] = value;
                term._present[y] = 1;
                term._precision[y] = 1 / (sd * sd);
                term.Count++;
            }
        }

        Vectors.Log(observed, observed);
        return term;
    }

    public static IndexTerm OfDepletion(NormalPrior logDepletion, CatchAtAgeProblem problem, Arena memory)
    {
        var lastYear = problem.FirstYear + problem.Years - 1;
        var index = new AbundanceIndex
        {
            Name = "depletion",
            Values = new(lastYear, new[] { Math.Exp(logDepletion.Mean) }),
            Sd = new(lastYear, new[] { logDepletion.Sd }),
            Units = IndexUnits.Numbers,
            Selectivity = new Span<double>(problem.SpawningOutput, problem.Ages).ToArray(),
        };
        return Load(index, [], problem, memory) with { IsDepletion = true, _scale = 1 };
    }

    /// <summary>What <see cref="Score"/> is for an index. Its anchor does nothing.</summary>
    public readonly double ScoreDepletion(int lastYear, double ssb0, out double logR0Bar)
    {
        var abundance = Abundance[lastYear] + CatchAtAgeProblem.Tiny;
        var residual = _logObserved[lastYear] - Math.Log(abundance / ssb0);
        logR0Bar = _precision[lastYear] * residual;
        AbundanceBar[lastYear] = -logR0Bar / abundance;
        return logR0Bar * residual / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Observes(nint year) => _present[year] > 0;

    /// <summary>One over the variance of a year's log value, as last scored; 0 where it has none.</summary>
    public readonly double Information(int year) => _scale * _precision[year];

    /// <summary>Ties the anchor as firmly as the data tie catchability, and returns the value at which it has no penalty.</summary>
    public double Anchor(int years)
    {
        _anchorWeight = _scale * Lanes.Dot<PortableLanes>(_precision, _present, years);
        return LogCatchability;
    }

    /// <summary>The negative log-likelihood of the abundances, whose slopes it leaves in <see cref="AbundanceBar"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Score<T>(int years, double anchor, out double anchorBar)
        where T : struct, ILanes<T>
    {
        anchorBar = 0;
        if (Count == 0)
        {
            return 0;
        }

        T tiny = T.All(CatchAtAgeProblem.Tiny), sum = default, squares = default, weighted = default, pull = default;
        for (var y = 0; y < years; y += T.Count)
        {
            var ratio = T.Load(_present + y) * (T.Load(_logObserved + y) - Lanes.Log(T.Load(Abundance + y) + tiny));
            ratio.Store(Residual + y);
            sum += ratio;
        }

        LogCatchability = sum.Sum() / Count;
        for (var y = 0; y < years; y += T.Count)
        {
            var residual = T.Load(Residual + y) - (T.Load(_present + y) * T.All(LogCatchability));
            residual.Store(Residual + y);
            squares = T.MultiplyAdd(residual, residual, squares);
            weighted = T.MultiplyAdd(residual * residual, T.Load(_precision + y), weighted);
            pull = T.MultiplyAdd(residual, T.Load(_precision + y), pull);
        }

        ResidualSd = Math.Sqrt(squares.Sum() / Count);
        var sd = _sdGiven ? 1 : Math.Max(ResidualSd, SdFloor);
        (_scale, anchorBar) = (1 / (sd * sd), _anchorWeight * (anchor - LogCatchability));
        T meanPull = T.All((pull.Sum() + (anchorBar / _scale)) / Count), scale = T.All(_scale);
        for (var y = 0; y < years; y += T.Count)
        {
            var byLog = (meanPull * T.Load(_present + y)) - (T.Load(Residual + y) * T.Load(_precision + y));
            (scale * byLog / (T.Load(Abundance + y) + tiny)).Store(AbundanceBar + y);
        }

        return (Count * Math.Log(sd)) + (((weighted.Sum() * _scale) + (anchorBar * (anchor - LogCatchability))) / 2);
    }
}
