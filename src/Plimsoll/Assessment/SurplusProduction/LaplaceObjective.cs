using System.Runtime.CompilerServices;
using Plimsoll.Numerics;
using static Plimsoll.Assessment.SurplusProduction.ProductionParameters;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>
/// The negative log-likelihood of the parameters, by Laplace's approximation: J at the best states, plus half the log
/// determinant of its Hessian H there, plus the priors.
/// </summary>
/// <remarks>
/// The gradient is exact. With S the inverse of H held fixed, the determinant's term changes as T = trace(S H) / 2 does.
/// That needs only the entries of S that lie where H has its own. T also changes through the states, by v'u with v its
/// slopes by them, which takes one more solve.
/// </remarks>
internal sealed class LaplaceObjective : IObjective
{
    /// <summary>
    /// Where H nears singularity the approximation falls without end, and the states are found ever more slowly. A search
    /// is ended after this much work, which is three times what the slowest reference stock needs.
    /// </summary>
    private const int MostPassesEachParameter = 100;

    private readonly JointLikelihood _joint;
    private readonly PointCovariance[] _covariances;
    private readonly State[] _byStates, _adjoint;
    private double _lowest = double.PositiveInfinity;
    private double _bestLogCatchability;

    /// <param name="data">What is fitted.</param>
    /// <param name="start">Parameters near those that will be tried first.</param>
    /// <param name="states">A guess at the states that go with them.</param>
    public LaplaceObjective(ProductionData data, ProductionParameters start, State[] states)
    {
        _joint = new(data);
        _covariances = new PointCovariance[data.Points];
        _byStates = new State[data.Points];
        _adjoint = new State[data.Points];
        _bestLogCatchability = start.LogCatchability(0);
        BestStates = [.. states];
    }

    /// <summary>Those of the lowest value so far, from which each search for the states begins.</summary>
    public State[] BestStates { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        if (_joint.Passes > MostPassesEachParameter * x.Length)
        {
            return double.NaN;
        }

        var parameters = new ProductionParameters(x.ToArray(), _joint.Data.Settings);
        var states = _joint.States;

        // The index holds q B nearly still, and the catch holds F B.
        var shift = parameters.LogCatchability(0) - _bestLogCatchability;
        for (var i = 0; i < states.Length; i++)
        {
            states[i] = new(BestStates[i].B - shift, BestStates[i].F + shift);
        }

        gradient.Clear();
        var value = _joint.FindStates(parameters);
        if (double.IsNaN(value))
        {
            return value;
        }

        _joint.Hessian.Invert(_covariances);
        AddStepsTrace(gradient);
        AddObservationsTrace(gradient);

        // The states are a hair short of their minimum. Allowing for that last step makes the error its square.
        var last = _joint.NewtonStep;
        value += (_joint.Hessian.LogDeterminant / 2) - JointLikelihood.Dot(_byStates, last);
        _joint.Hessian.Solve(_byStates, _adjoint);
        for (var i = 0; i < states.Length; i++)
        {
            _adjoint[i] = new(_adjoint[i].B + last[i].B, _adjoint[i].F + last[i].F);
        }

        ParameterSlopes.Add(_joint, 1, _adjoint, gradient);
        value += ProductionPriors.Add(parameters, _joint.Data, gradient);
        if (value < _lowest)
        {
            _lowest = value;
            _bestLogCatchability = parameters.LogCatchability(0);
            for (var i = 0; i < states.Length; i++)
            {
                BestStates[i] = new(states[i].B - last[i].B, states[i].F - last[i].F);
            }
        }

        return value;
    }

    // A step adds weight x (the variance of its shock e + e x the mean curvature of e) / 2 to T.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddStepsTrace(Span<double> gradient)
    {
        var chain = new StepChain(_joint);
        var power = _joint.Parameters.Shape - 1;
        var weight = _joint.BiomassWeight;
        double biomassTrace = 0, fishingTrace = 0, byPower = 0, fromStepBefore = 0;
        for (var i = 0; i < _joint.Steps.Length; i++)
        {
            ref var step = ref _joint.Steps[i];
            ref var own = ref _covariances[i].States;
            ref var next = ref _covariances[i + 1].States;
            var (shockByB, shockByF) = (step.Crowding - 1, step.Fishing);
            var shockWithB = (shockByB * own.BB) + (shockByF * own.BF) + own.BNextB;
            var shockWithF = (shockByB * own.BF) + (shockByF * own.FF) + own.FNextB;
            var shockWithNext = (shockByB * own.BNextB) + (shockByF * own.FNextB) + next.BB;
            var variance = (shockByB * shockWithB) + (shockByF * shockWithF) + shockWithNext;

            var byShock = ((power * step.Crowding * own.BB) + (step.Fishing * own.FF)) / 2;
            var byCrowding = shockWithB + (step.BiomassShock * power * own.BB / 2);
            var byFishing = shockWithF + (step.BiomassShock * own.FF / 2);
            var byB = fromStepBefore + (byShock * shockByB) + (byCrowding * power * step.Crowding);
            _byStates[i] = new(weight * byB, weight * (byShock + byFishing) * step.Fishing);
            fromStepBefore = byShock;

            chain.Add(i, byShock, byCrowding);
            byPower += step.BiomassShock * step.Crowding * own.BB / 2;
            biomassTrace += variance + (2 * step.BiomassShock * byShock);
            fishingTrace += own.FF - (2 * own.FNextF) + next.FF;
        }

        _byStates[^1] = new(weight * fromStepBefore, 0);
        chain.ByPower = byPower;
        chain.AddTo(gradient);
        gradient[BiomassSdAt] -= weight * biomassTrace;
        gradient[FishingSdAt] -= _joint.FishingWeight * fishingTrace;
    }

    // A catch adds weight x (V + residual x (U - V)) / 2 to T. V is the variance of the year's log catch, and U is the
    // mean variance of its points' b + f, weighted by their shares.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddObservationsTrace(Span<double> gradient)
    {
        var steps = _joint.Data.StepsPerYear;
        var shares = _joint.Hessian.Shares;
        for (var year = 0; year < _joint.CatchResiduals.Length; year++)
        {
            var residual = _joint.CatchResiduals[year];
            if (double.IsNaN(residual))
            {
                continue;
            }

            var ofYear = _covariances[year * steps].TT;
            var ofPoints = 0.0;
            for (var i = year * steps; i < (year + 1) * steps; i++)
            {
                ofPoints += shares[i] * VarianceOfSum(_covariances[i].States);
            }

            var weight = _joint.CatchWeights[year];
            gradient[CatchSdAt] -= weight * (ofYear + (residual * (ofPoints - ofYear)));
            for (var i = year * steps; i < (year + 1) * steps; i++)
            {
                var throughYear = 2 * (1 - residual) * (_covariances[i].WithYear - ofYear);
                var throughPoints = residual * (VarianceOfSum(_covariances[i].States) - ofPoints);
                var slope = weight * shares[i] * (throughYear + throughPoints + ofPoints - ofYear) / 2;
                _byStates[i] = new(_byStates[i].B + slope, _byStates[i].F + slope);
            }
        }

        for (var i = 0; i < _joint.IndexWeights.Length; i++)
        {
            ref var value = ref _joint.Data.IndexValues[i];
            gradient[IndexSdAt(value.Index)] -= _joint.IndexWeights[i] * _covariances[value.Point].States.BB;
        }
    }

    private static double VarianceOfSum(in Block covariance) => covariance.BB + (2 * covariance.BF) + covariance.FF;
}
