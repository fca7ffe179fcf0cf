using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>The logarithm of something that the states give, with its slopes by them.</summary>
internal sealed record LogOfStates(double Value, State[] Slopes);

/// <summary>
/// The most likely states at a fit's parameters, and what follows from them, with standard errors by the delta method.
/// </summary>
internal sealed class FittedStates
{
    private readonly ProductionFit _fit;
    private readonly JointLikelihood _joint;
    private readonly State[] _states;
    private readonly bool _areFound;

    /// <param name="fit">Gives the parameters, and a first guess at the states.</param>
    /// <param name="data">The fit's data, on a grid of any length, and perhaps with some left out.</param>
    /// <param name="managed">A point at which log F is made to change, and by how much.</param>
    public FittedStates(ProductionFit fit, ProductionData data, (int Point, double Change) managed = default)
    {
        var guess = fit.StatesThrough(data.Points, managed);
        _fit = fit;
        _joint = new(data) { Managed = managed };
        guess.CopyTo(_joint.States, 0);
        _areFound = double.IsFinite(_joint.FindStates(fit.Parameters));
        _states = _areFound ? _joint.States : guess;
    }

    /// <summary>The last point of the last year of data.</summary>
    public int FinalPoint => Data.StartOf(Data.LastYear + 1) - 1;

    private ProductionData Data => _joint.Data;

    /// <summary>The states to the end of a year, with F unchanged after the data.</summary>
    public static FittedStates Through(int year, ProductionFit fit) => new(fit, fit.Data.Through(year));

    /// <summary>The catch of a coming year at an F above 0. Its error takes the change from the last F as known.</summary>
    public static Estimated CatchAt(double f, int year, ProductionFit fit)
    {
        var states = new FittedStates(fit, fit.Data.Through(year), fit.Managing(year, f));
        return states.Estimate(states.Catch(year));
    }

    public LogOfStates Biomass(int point) => new(_states[point].B, Slopes(point, [new(1, 0)]));

    public LogOfStates F(int point) =>
        new(Data.IsClosedAt(point) ? double.NegativeInfinity : _states[point].F, Slopes(point, [new(0, 1)]));

    public LogOfStates Catch(int year)
    {
        var first = Data.StartOf(year);
        var parts = Array.ConvertAll(_states[first..Data.StartOf(year + 1)], state => Data.Step * Math.Exp(state.B + state.F));
        var total = parts.Sum();
        return new(Math.Log(total), Slopes(first, [.. parts.Select(part => new State(part / total, part / total))]));
    }

    public Estimated BOverBmsy(int point) => Estimate(Biomass(point), parameters => 1 / parameters.Bmsy);

    public Estimated FOverFmsy(int point) => Estimate(F(point), parameters => 1 / parameters.Fmsy);

    /// <summary>A function of the parameters alone.</summary>
    public Estimated Estimate(Func<ProductionParameters, double> quantity) => Estimate(new(0, Slopes(0, [])), quantity);

    /// <summary>Something that the states give, times a function of the parameters. Its error allows for both.</summary>
    public Estimated Estimate(LogOfStates log, Func<ProductionParameters, double>? times = null)
    {
        times ??= _ => 1;
        var value = Math.Exp(log.Value) * times(_fit.Parameters);
        if (!_areFound)
        {
            return new(value, double.NaN);
        }

        var response = Response(log);
        var slopes = Curvature.Slopes(logs => Math.Log(Math.Abs(times(new(logs, Data.Settings)))), _fit.Parameters.Logs);
        ParameterSlopes.Add(_joint, 0, response, slopes);
        var logVariance = JointLikelihood.Dot(log.Slopes, response) + Curvature.Variance(_fit.Covariance, slopes);
        return new(value, Math.Abs(value) * Math.Sqrt(logVariance));
    }

    private State[] Response(LogOfStates log)
    {
        var response = new State[_states.Length];
        _joint.Hessian.Solve(log.Slopes, response);
        return response;
    }

    private State[] Slopes(int firstPoint, State[] nonZero)
    {
        var slopes = new State[_states.Length];
        nonZero.CopyTo(slopes, firstPoint);
        return slopes;
    }
}
