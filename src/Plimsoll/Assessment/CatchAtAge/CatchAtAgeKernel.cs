using System.Runtime.CompilerServices;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>
/// The objective and its exact gradient, with ages in vector lanes: a pass forward through the years, the likelihood,
/// and a pass backward. "xBar" is the objective's slope by x. The tests hold a plain version to check it against.
/// </summary>
/// <remarks>
/// <para>
/// With N numbers, v vulnerability, w weight and r the year's rate, the catch at age is r v N K, and N S survive.
/// Under Pope's equation K = exp(-M/2) and S = K^2 (1 - v r). Under Baranov's, with Z = M + v r, S = exp(-Z) and
/// K = (1 - S)/Z. The fish sampled, O, add -sum O ln(v N K) + (sum O) ln(sum v N K) to the objective.
/// </para>
/// <para>
/// Under Pope's, r is u = catch / mid-year vulnerable biomass. Under Baranov's it is u + u^2/2 + u^3/3, which is
/// near -ln(1 - u), with the catch in u times exp(that year's catch error). Any series of F can be reached in this way,
/// so the optimum is that of a model whose parameters are the Fs; and a new year starts with its catch nearly matched.
/// </para>
/// <para>
/// Where a share t of the fishing comes before spawning, spawning output is multiplied by exp(-t v r), or under Pope's
/// equation by 1 - v r. Recruits of age 0 help to decide their own year's rate, so their parents meet the year before's.
/// </para>
/// </remarks>
internal sealed unsafe partial class CatchAtAgeKernel<T>(CatchAtAgeProblem problem, Arena memory) : CatchAtAgeObjective(problem, memory)
    where T : struct, ILanes<T>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const double Tiny = CatchAtAgeProblem.Tiny;

    // By parameter: the slope by it.
    private readonly double* _xBar = memory.Take(problem.Parameters);

    // By age: v K under Pope's equation.
    private readonly double* _popeExposure = memory.Take(problem.Stride);

    // By year: sum v N K, and the slopes by that and by the fitted catch.
    private readonly double* _sampleTotal = memory.Take(problem.Years);
    private readonly double* _sampleTotalBar = memory.Take(problem.Years);
    private readonly double* _fittedCatchBar = memory.Take(problem.Years);

    // By year, under Baranov's equation: sum v N K w.
    private readonly double* _catchPerRate = memory.Take(problem.Years);

    private readonly SamplePlusGroup? _plusGroup = problem.PoolsAges ? new(problem, memory) : null;
    private readonly Arena _memory = memory;
    private Linearisation<T>? _linearisation;

    // Whether the stock in memory is the one that the parameters give, and whether z = 0 now stands for it.
    private bool _consistent, _atOrigin;

    // The parts of the value. The first, -sum O ln(N K), is the dearest, and is null until it is asked for.
    private double? _sampledLogs;
    private double _otherAgeTerms, _catchTerms, _indexTerms, _priors;

    public override (double Indices, double Ages, double Catch, double Priors) Parts =>
        (_indexTerms, _otherAgeTerms + (_sampledLogs ??= SumSampledLogs()), _catchTerms, _priors);

    private bool MakesSense => double.IsFinite(Ssb[Problem.Years]);

    public override void Steer(int firstYear = 0)
    {
        (_linearisation ??= new(this, Problem, _memory)).Steer(firstYear);
        _atOrigin = _consistent;
    }

    public override void MoveTo(ReadOnlySpan<double> x)
    {
        var p = Problem;
        if (!_atOrigin || Vectors.Largest(x) != 0)
        {
            BuildStock(x);
        }

        _atOrigin = false;
        _priors = ScorePriors();
        _indexTerms = 0;
        for (var i = 0; i < p.IndexCount; i++)
        {
            _indexTerms += p.Indices[i].IsDepletion
                ? p.Indices[i].ScoreDepletion(p.Years - 1, Ssb0, out _xBar[p.LogR0])
                : p.Indices[i].Score<T>(p.Years, Parameters[p.FirstShared + i], out _xBar[p.FirstShared + i]);
        }
    }

    public override double Value()
    {
        var (indices, ages, catches, priors) = Parts;
        return MakesSense ? indices + ages + catches + priors : double.NaN;
    }

    private void BuildStock(ReadOnlySpan<double> z)
    {
        var p = Problem;
        Steering.Apply<T>(z, Parameters);
        p.Curve.Evaluate(new(Parameters + p.FirstShape, p.Curve.Parameters), new(Vulnerability, p.Ages));
        Start?.Evaluate(Parameters[p.StartingF], new(Vulnerability, p.Ages));
        WeighAges();
        if (p.IsBaranov)
        {
            _catchTerms = Forward<Baranov>();
            PredictBaranovCatch();
            _catchTerms += ScoreCatch();
        }
        else
        {
            _catchTerms = Forward<Pope>();
            SumEachYear(_sampleTotal, _popeExposure, p.Years);
        }

        PredictIndices();
        _sampledLogs = null;
        _otherAgeTerms = ScoreSampleTotals() - p.Curve.SumOfLogs(new(p.SampledByAge, p.Ages));
        _otherAgeTerms += _plusGroup?.Score(this) ?? 0;
    }

    [MethodImpl(Hot)]
    private void WeighAges()
    {
        var p = Problem;
        for (var a = 0; a < p.Ages; a += T.Count)
        {
            var v = T.Load(Vulnerability + a);
            var half = T.Load(p.HalfSurvival + a);
            (p.IsBaranov ? default(T) - T.Load(p.NaturalMortality + a) : half * half).Store(_unfished + a);
            (default(T) - (p.IsBaranov ? v : v * half * half)).Store(_lessKilled + a);
            var exposure = v * half;
            exposure.Store(_popeExposure + a);
            (exposure * T.Load(p.Weight + a)).Store(MidYearWeight + a);
            for (var i = 0; i < p.IndexCount; i++)
            {
                var worth = T.Load(p.Indices[i].Worth + a);
                (p.Indices[i].FollowsFishery ? worth * v : worth).Store(IndexWeight + (i * p.Stride) + a);
            }
        }
    }

    [MethodImpl(Hot)]
    private void PredictIndices()
    {
        var p = Problem;
        for (var i = 0; i < p.IndexCount; i++)
        {
            SumEachYear(p.Indices[i].Abundance, IndexWeight + (i * p.Stride), p.Years + 1);
        }
    }

    // Numbers times a weight, summed over the ages. Two years go together, since each sum waits on itself.
    [MethodImpl(Hot)]
    private void SumEachYear(double* sums, double* weight, nint years)
    {
        nint ages = Problem.Ages, stride = Problem.Stride;
        var n = Numbers;
        for (nint y = 0; y < years; y += 2, n += 2 * stride)
        {
            T first = default, second = default;
            for (nint a = 0; a < ages; a += T.Count)
            {
                var weights = T.Load(weight + a);
                first = T.MultiplyAdd(T.Load(n + a), weights, first);
                second = T.MultiplyAdd(T.Load(n + stride + a), weights, second);
            }

            sums[y] = first.Sum();
            sums[y + 1] = second.Sum();
        }
    }

    // Fills in K, sum v N K and the catch.
    [MethodImpl(Hot)]
    private void PredictBaranovCatch()
    {
        var p = Problem;
        nint ages = p.Ages, stride = p.Stride, years = p.Years;
        double* vulnerability = Vulnerability, mortality = p.NaturalMortality, weight = p.Weight;
        double* numbers = Numbers, survival = _survival, exposure = Exposure;
        for (nint y = 0; y < years; y++)
        {
            var rate = T.All(Rate[y]);
            T total = default, caughtWeight = default;
            for (nint a = 0, cell = y * stride; a < ages; a += T.Count, cell += T.Count)
            {
                var v = T.Load(vulnerability + a);
                var k = (T.All(1) - T.Load(survival + cell)) / T.MultiplyAdd(v, rate, T.Load(mortality + a));
                k.Store(exposure + cell);
                var caught = T.Load(numbers + cell) * v * k;
                total += caught;
                caughtWeight = T.MultiplyAdd(caught, T.Load(weight + a), caughtWeight);
            }

            _sampleTotal[y] = total.Sum();
            _catchPerRate[y] = caughtWeight.Sum();
            FittedCatch[y] = Rate[y] * _catchPerRate[y];
        }
    }

    // -sum O ln(N K). Under Pope's equation K is a constant, and is left out.
    [MethodImpl(Hot)]
    private double SumSampledLogs()
    {
        var p = Problem;
        nint ages = p.Ages, stride = p.Stride;
        double* numbers = Numbers, exposure = Exposure, sampled = p.Sampled;
        var isBaranov = p.IsBaranov;
        var logs = default(T);
        for (nint y = 0; y < p.Years; y++)
        {
            var end = p.SampledByYear[y] > 0 ? (y * stride) + ages : 0;
            for (var cell = y * stride; cell < end; cell += T.Count)
            {
                var exposed = isBaranov ? T.Load(numbers + cell) * T.Load(exposure + cell) : T.Load(numbers + cell);
                logs = T.MultiplyAdd(T.Load(sampled + cell), Lanes.Log(exposed + T.All(Tiny)), logs);
            }
        }

        return -logs.Sum();
    }

    [MethodImpl(Hot)]
    private double ScoreSampleTotals()
    {
        var sum = default(T);
        for (var y = 0; y < Problem.Years; y += T.Count)
        {
            T size = T.Load(Problem.SampledByYear + y), total = T.Load(_sampleTotal + y) + T.All(Tiny);
            sum = T.MultiplyAdd(size, Lanes.Log(total), sum);
            (size / total).Store(_sampleTotalBar + y);
        }

        return sum.Sum();
    }

    // A year without catch has a fitted catch of 0 too, and so a residual of 0.
    [MethodImpl(Hot)]
    private double ScoreCatch()
    {
        var precision = 1 / (Problem.Settings.CatchSd * Problem.Settings.CatchSd);
        var squares = default(T);
        for (var y = 0; y < Problem.Years; y += T.Count)
        {
            var fitted = T.Load(FittedCatch + y) + T.All(Tiny);
            var residual = Lanes.Log(fitted / (T.Load(Problem.Catch + y) + T.All(Tiny)));
            squares = T.MultiplyAdd(residual, residual, squares);
            (residual * T.All(precision) / fitted).Store(_fittedCatchBar + y);
        }

        return precision * squares.Sum() / 2;
    }

    [MethodImpl(Hot)]
    private double ScorePriors()
    {
        var p = Problem;
        var squares = default(T);
        for (var i = 0; i < p.Parameters; i += T.Count)
        {
            var distance = T.Load(Parameters + i) - T.Load(p.Centre + i);
            var pull = distance * T.Load(p.Precision + i);
            pull.Store(_xBar + i);
            squares = T.MultiplyAdd(pull, distance, squares);
        }

        return squares.Sum() / 2;
    }
}
