using System.Runtime.CompilerServices;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>
/// Chooses the <see cref="Steering"/> about the stock as last evaluated, by the Riccati recursion of linear-quadratic
/// control. It need only be roughly right: an error here costs evaluations, never accuracy.
/// </summary>
/// <remarks>
/// The state s is ln numbers at each age, followed by the shared parameters. V is the Gauss-Newton Hessian, by s, of
/// all that the later years add to the objective when their parameters respond as well as they can. Going back a year
/// changes V by a shift and a few outer products, so it costs ages^2 and not ages^3.
/// </remarks>
internal sealed unsafe class Linearisation<T>
    where T : struct, ILanes<T>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const double Tiny = CatchAtAgeProblem.Tiny;

    private readonly CatchAtAgeObjective _model;
    private readonly CatchAtAgeProblem _problem;
    private readonly LaterCost<T> _v;
    private readonly HeadSteering<T> _head;
    private readonly YearlySteering<T> _responses;

    // The ages, the parameters of vulnerability, and the length of a vector over the state.
    private readonly nint _ages, _shapes, _size;

    // Where the state has the first shared parameter, the first of vulnerability, and the end.
    private readonly nint _firstShared, _firstShape, _end;

    // Vectors over the state. _moves are the slopes of ln survival by ln u and then by each parameter of vulnerability;
    // _pulls are V times those. _shape holds the slopes of ln vulnerability, and _caughtShape those of ln catch at age.
    private readonly double* _moves, _pulls, _shape, _caughtShape;

    // The slopes by the state of ln parents, of ln mid-year biomass, and of the logarithm of any other sum.
    private readonly double* _parents, _biomass, _shares;

    // The recruits' row of V, and a yearly parameter's response to the state.
    private readonly double* _recruitPull, _gain;

    // By age: v K, the slope of ln K by ln F, how survivors count in next year's ages, and room for a product.
    private readonly double* _exposure, _saturation, _fromOlder, _fromSame, _product;

    public Linearisation(CatchAtAgeObjective model, CatchAtAgeProblem problem, Arena memory)
    {
        _model = model;
        _problem = problem;
        _v = new(problem, memory, mostProducts: 7 + problem.IndexCount);
        _head = new(model, _v, memory);
        _responses = new(model);
        var size = LaterCost<T>.SizeOf(problem);
        var shapes = problem.Curve.Parameters;
        (_ages, _shapes, _size) = (problem.Ages, shapes, size);
        _firstShared = problem.Stride;
        _firstShape = _firstShared + problem.FirstShape - problem.FirstShared;
        _end = _firstShared + problem.Shared;

        _moves = memory.Take(Lanes.Padded(shapes + 1, 4) * size);
        _pulls = memory.Take(Lanes.Padded(shapes + 1, 4) * size);
        _shape = memory.Take(shapes * size);
        _caughtShape = problem.IsBaranov ? memory.Take(shapes * size) : _shape;
        _parents = memory.Take(size);
        _biomass = memory.Take(size);
        _shares = memory.Take(size);
        _recruitPull = memory.Take(size);
        _gain = memory.Take(size);
        _exposure = memory.Take(problem.Stride);
        _saturation = memory.Take(problem.Stride);
        _fromOlder = memory.Take(problem.Stride);
        _fromSame = memory.Take(problem.Stride);
        _product = memory.Take(problem.Stride);
    }

    /// <summary>As <see cref="CatchAtAgeObjective.Steer"/>.</summary>
    public void Steer(int firstYear)
    {
        var p = _problem;
        var isWhole = firstYear == 0;
        _v.Clear(keepsCorner: isWhole);
        for (var i = 0; i < _shapes; i++)
        {
            p.Curve.Slopes(i).CopyTo(new(_shape + (i * _size), p.Ages));
        }

        // The years that keep their steering respond to the anchors, so those can be moved only when none does.
        for (var i = 0; i < p.IndexCount; i++)
        {
            var anchor = p.Indices[i].Anchor(p.Years);
            _model.Parameters[p.FirstShared + i] = isWhole ? anchor : _model.Parameters[p.FirstShared + i];
        }

        _model.Steering.Recentre(_model.Parameters);
        _responses.ReferToStock(firstYear);
        for (var y = p.Years - 1; y >= firstYear; y--)
        {
            var recruitsCurvature = Unage(y);
            FindMoves(y);
            var rateCurvature = FindPulls() + _model.PenaltyCurvature[y];
            FindExposure(y);
            ObserveAges(y);
            Unspawn(y, recruitsCurvature);
            Unfish(y, rateCurvature);
            ObserveIndices(y);
            Unrecruit(y);
            _v.Flush();
        }

        if (isWhole)
        {
            _head.Steer();
        }
    }

    [MethodImpl(Inline)]
    private double OverAges(double* one, double* other) => Lanes.Dot<T>(one, other, _ages);

    // The slope by the state of ln sum(numbers x worth), where ln worth has these slopes by vulnerability, if any.
    [MethodImpl(Hot)]
    private void Shares(double* shares, int y, double* worth, double* shape)
    {
        var numbers = _model.Numbers + (y * _problem.Stride);
        var scale = T.All(1 / (OverAges(numbers, worth) + Tiny));
        for (nint a = 0; a < _ages; a += T.Count)
        {
            (T.Load(numbers + a) * T.Load(worth + a) * scale).Store(shares + a);
        }

        for (var slot = _firstShared; slot < _end; slot += T.Count)
        {
            default(T).Store(shares + slot);
        }

        for (nint i = 0; shape is not null && i < _shapes; i++)
        {
            shares[_firstShape + i] = OverAges(shares, shape + (i * _size));
        }
    }

    // Next year's plus group is a mean of this year's two oldest ages. It returns the recruits' own cell of V.
    [MethodImpl(Hot)]
    private double Unage(int y)
    {
        var oldest = _problem.Ages - 1;
        var n = _model.Numbers + (y * _problem.Stride);
        var stays = T.All(Math.Min(1, n[oldest] * _model.Survival(y, oldest) / (n[_problem.Stride + oldest] + Tiny)));
        for (nint a = 0; a < _ages; a += T.Count)
        {
            var hasNextAge = T.Load(_model.OlderAges + a + 1);
            (hasNextAge - (stays * T.Load(_model.IsOldest + a + 1))).Store(_fromOlder + a);
            (stays * T.Load(_model.IsOldest + a)).Store(_fromSame + a);
        }

        return _v.Unage(_fromOlder, _fromSame, _recruitPull);
    }

    [MethodImpl(Hot)]
    private void FindMoves(int y)
    {
        T rate = T.All(_model.Rate[y]), rateSlope = T.All(_model.RateSlope[y]);
        for (nint a = 0; a < _ages; a += T.Count)
        {
            var v = T.Load(_model.Vulnerability + a);
            var byKill = _problem.IsBaranov ? default(T) - v : v / ((v * rate) - T.All(1));
            (byKill * rateSlope).Store(_moves + a);
            for (nint i = 0; i < _shapes; i++)
            {
                (byKill * rate * T.Load(_shape + (i * _size) + a)).Store(_moves + ((i + 1) * _size) + a);
            }
        }
    }

    // With m a move and b what drives it, V gains (V m) b' and its mirror, and m'V m between each pair of drivers. A
    // parameter of vulnerability is its own driver, so its part of m'V m goes in the pulls, halved where both have it.
    // It returns m'V m for the rate.
    [MethodImpl(Hot)]
    private double FindPulls()
    {
        for (nint k = 0; k <= _shapes; k += 4)
        {
            _v.MultiplyFour(_moves + (k * _size), _pulls + (k * _size));
        }

        for (nint k = 0; k <= (_v.KeepsCorner ? _shapes : 0); k++)
        {
            double* move = _moves + (k * _size), pull = _pulls + (k * _size);
            for (var slot = _firstShared; slot < _end; slot++)
            {
                pull[slot] = OverAges(move, _v.Row(slot));
            }

            for (nint i = 0; i < _shapes; i++)
            {
                pull[_firstShape + i] += (k == 0 ? 1 : 0.5) * OverAges(_moves + ((i + 1) * _size), pull);
            }
        }

        return OverAges(_moves, _pulls);
    }

    [MethodImpl(Hot)]
    private void FindExposure(int y)
    {
        var p = _problem;
        for (nint a = 0; a < _ages; a += T.Count)
        {
            var v = T.Load(_model.Vulnerability + a);
            var k = T.Load(p.IsBaranov ? _model.Exposure + (y * p.Stride) + a : p.HalfSurvival + a);
            (v * k).Store(_exposure + a);
            if (p.IsBaranov)
            {
                var kill = v * T.All(_model.Rate[y]);
                var dying = k * (kill + T.Load(p.NaturalMortality + a));
                var saturation = kill * (T.All(1) - dying - k) / dying;
                saturation.Store(_saturation + a);
                for (nint i = 0; i < _shapes; i++)
                {
                    ((T.All(1) + saturation) * T.Load(_shape + (i * _size) + a)).Store(_caughtShape + (i * _size) + a);
                }
            }
        }
    }

    // The expected information in an age sample: its size times the variance, among the fish caught, of ln(N v).
    [MethodImpl(Hot)]
    private void ObserveAges(int y)
    {
        var sampled = _problem.SampledByYear[y];
        if (sampled == 0)
        {
            return;
        }

        Shares(_shares, y, _exposure, _caughtShape);
        for (nint a = 0; a < _ages; a++)
        {
            _v.Row(a)[a] += sampled * _shares[a];
        }

        for (nint i = 0; i < _shapes; i++)
        {
            var pull = _pulls + ((i + 1) * _size);
            for (nint a = 0; a < _ages; a += T.Count)
            {
                var weighted = T.All(sampled) * T.Load(_shares + a) * T.Load(_caughtShape + (i * _size) + a);
                weighted.Store(_product + a);
                (T.Load(pull + a) + weighted).Store(pull + a);
            }

            for (nint j = 0; _v.KeepsCorner && j < _shapes; j++)
            {
                pull[_firstShape + j] += OverAges(_product, _caughtShape + (j * _size)) / 2;
            }
        }

        _v.Add(-sampled, _shares, _shares);
    }

    // From next year's expected recruits to this year's numbers. They are of degree 1 in R0 and the parents together.
    [MethodImpl(Hot)]
    private void Unspawn(int y, double recruitsCurvature)
    {
        var elasticity = _model.RecruitElasticity[y + 1];
        Shares(_parents, y, _problem.SpawningOutput, null);
        Lanes.AddScaled<T>(_parents, elasticity - 1, _parents, _ages);
        _parents[_end - 1] = 1 - elasticity;
        for (nint k = 0; k <= _shapes; k++)
        {
            var pull = _pulls + (k * _size);
            var throughRecruits = OverAges(_moves + (k * _size), _recruitPull);
            Lanes.AddScaled<T>(pull, throughRecruits, _parents, _ages);
            pull[_end - 1] += throughRecruits * (1 - elasticity);
        }

        Lanes.AddScaled<T>(_recruitPull, recruitsCurvature / 2, _parents, _end);
        _v.Add(1, _recruitPull, _parents);
        _v.Add(1, _parents, _recruitPull);
    }

    // From the survivors to this year's numbers, through vulnerability and the rate.
    [MethodImpl(Hot)]
    private void Unfish(int y, double rateCurvature)
    {
        for (nint i = 0; i < _shapes; i++)
        {
            _v.AddCross(_firstShape + i, _pulls + ((i + 1) * _size));
        }

        var byRate = _pulls;
        Shares(_biomass, y, _model.MidYearWeight, _shape);
        if (_problem.IsBaranov)
        {
            SteerCatchError(y, byRate, rateCurvature);
            return;
        }

        // ln u moves against ln biomass.
        Lanes.AddScaled<T>(byRate, -rateCurvature / 2, _biomass, _end);
        _v.Add(-1, byRate, _biomass);
        _v.Add(-1, _biomass, byRate);
    }

    // ln u is free, at the price of a catch residual of response x ln u + ln(the catch at a given F).
    [MethodImpl(Hot)]
    private void SteerCatchError(int y, double* byRate, double rateCurvature)
    {
        var p = _problem;
        if (p.Catch[y] == 0)
        {
            return;
        }

        for (nint a = 0; a < _ages; a += T.Count)
        {
            (T.Load(_exposure + a) * T.Load(p.Weight + a)).Store(_product + a);
        }

        Shares(_shares, y, _product, _caughtShape);
        var precision = 1 / (p.Settings.CatchSd * p.Settings.CatchSd);
        var response = _model.RateSlope[y] / _model.Rate[y] * (1 + OverAges(_shares, _saturation));
        var curvature = rateCurvature + (precision * response * response) + 0.01;
        Lanes.AddScaled<T>(byRate, precision * response, _shares, _end);
        _v.Add(precision, _shares, _shares);
        _v.Add(-1 / curvature, byRate, byRate);
        for (nint i = 0; i < _end; i += T.Count)
        {
            T.MultiplyAdd(T.Load(byRate + i), T.All(-1 / curvature), T.Load(_biomass + i)).Store(_gain + i);
        }

        _responses.Keep(p.CatchErrorOf(y), y, _gain, curvature);
    }

    // The expected information in the year's indices.
    [MethodImpl(Hot)]
    private void ObserveIndices(int y)
    {
        var p = _problem;
        for (var i = 0; i < p.IndexCount; i++)
        {
            if (p.Indices[i].Information(y) is > 0 and var information)
            {
                Shares(_shares, y, _model.IndexWeight + (i * p.Stride), p.Indices[i].FollowsFishery ? _shape : null);
                var (slot, slope) = p.Indices[i].IsDepletion ? (_end - 1, -1) : (_firstShared + i, 1);
                _shares[slot] = slope;
                _v.Add(information, _shares, _shares);
            }
        }
    }

    // From this year's recruits to those expected, through a deviation that is free at the price of its prior.
    [MethodImpl(Hot)]
    private void Unrecruit(int y)
    {
        var deviation = _problem.DeviationOf(y);
        var sd = _problem.Scale[deviation];
        if (sd == 0)
        {
            return;
        }

        _v.FirstRow(_recruitPull);
        var curvature = (1 / (sd * sd)) + Math.Max(_recruitPull[0], 0);
        for (nint i = 0; i < _end; i += T.Count)
        {
            (T.Load(_recruitPull + i) * T.All(-1 / curvature)).Store(_gain + i);
        }

        _v.Add(1, _gain, _recruitPull);
        _responses.Keep(deviation, y, _gain, curvature);
    }
}
