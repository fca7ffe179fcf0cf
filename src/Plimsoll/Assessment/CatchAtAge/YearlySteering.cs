using System.Runtime.CompilerServices;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>Turns each yearly parameter's best response to ln numbers into the form that <see cref="Steering"/> holds.</summary>
internal sealed unsafe class YearlySteering<T>(CatchAtAgeObjective model)
    where T : struct, ILanes<T>
{
    /// <summary>Added to the reference numbers, so that the square of a scarcity stays finite.</summary>
    private const double FewestFish = 1e-100;

    private readonly CatchAtAgeProblem _problem = model.Problem;
    private readonly Steering _steering = model.Steering;

    /// <summary>Makes the stock as last evaluated the reference, from this year on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReferToStock(int firstYear)
    {
        nint ages = _problem.Ages, stride = _problem.Stride;
        for (nint y = firstYear; y < _problem.Years; y++)
        {
            var expected = model.ExpectedRecruits[y];
            for (nint a = 0, cell = y * stride; a < ages; a += T.Count, cell += T.Count)
            {
                var older = T.Load(model.Numbers + cell) * T.Load(model.OlderAges + a);
                var reference = T.MultiplyAdd(T.All(expected), T.Load(model.IsRecruit + a), older + T.All(FewestFish));
                reference.Store(_steering.Reference + cell);
                (T.All(1) / (older + reference)).Store(_steering.Scarcity + cell);
            }

            _steering.RecruitScarcity[y] = 1 / (expected + (expected + FewestFish));
        }
    }

    /// <summary>Stores a parameter's response, about its present value.</summary>
    /// <param name="parameter">A deviation or a catch error.</param>
    /// <param name="year">Its year.</param>
    /// <param name="gains">The slopes of its logarithm by the state of <see cref="Linearisation{T}"/>.</param>
    /// <param name="curvature">The objective's, by that logarithm.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep(int parameter, int year, double* gains, double curvature)
    {
        var p = _problem;
        var x = model.Parameters;
        var perLog = 1 / p.Scale[parameter];
        double* reference = _steering.Reference + (year * p.Stride), scarcity = _steering.Scarcity + (year * p.Stride);
        var ageGains = _steering.AgeGains + (parameter * p.Stride);

        // At the reference, a unit of ln N is worth -1 / (4 N) of scarcity.
        var responses = default(T);
        for (nint a = 0; a < p.Ages; a += T.Count)
        {
            var gain = T.Load(gains + a) * T.Load(model.OlderAges + a) * T.All(-4 * perLog) * T.Load(reference + a);
            gain.Store(ageGains + a);
            responses = T.MultiplyAdd(gain, T.Load(scarcity + a), responses);
        }

        var recruitGain = gains[0] * perLog;
        _steering.ExpectedGain[parameter] = -4 * recruitGain * reference[0];
        var response = responses.Sum() + (_steering.ExpectedGain[parameter] * _steering.RecruitScarcity[year]);

        // A catch error meets the year's real recruits, and so their deviation too.
        var deviation = p.DeviationOf(year);
        if (parameter != deviation)
        {
            _steering.DeviationGain[parameter] = recruitGain * p.Scale[deviation];
            response += _steering.DeviationGain[parameter] * x[deviation];
        }

        for (var i = 0; i < p.Shared; i++)
        {
            var gain = gains[p.Stride + i] * perLog;
            _steering.SharedGains[(i * _steering.ParameterStride) + parameter] = gain;
            response += gain * x[p.FirstShared + i];
        }

        _steering.Base[parameter] = x[parameter] - response;
        _steering.Step[parameter] = perLog / Math.Sqrt(curvature);
    }
}
