using Plimsoll.Numerics;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace.Terms;

/// <summary>
/// Any other deviation. Its prediction is a curve in the log m of a sum over ages, and its SD may follow that
/// prediction. Both are kept with their derivatives by m, and the chain rule gives the rest.
/// </summary>
/// <param name="target">What is predicted. An observation of NaN is a missing one, which has only its SD.</param>
/// <param name="sum">Gives m.</param>
/// <param name="curve">Gives the prediction.</param>
/// <param name="spread">Gives the SD.</param>
/// <param name="link">
/// With this parameter, the variance is ln(1 + exp(x)), where x is the spread's parameter plus exp(link) - 1 times the
/// prediction.
/// </param>
internal sealed class CurvedDeviation(
    Target target, LogSum sum, MeanCurve curve, Spread spread, int link = StateSpaceSettings.None)
    : Deviation(target.IsState ? [.. sum.States, target.State] : sum.States)
{
    private Jet _mean, _logSd, _precision, _deviation;

    // With g the slopes of m and S the states' covariance: g'Sg; the trace of m's curvature times S; and g' spread.
    private double _variance, _trace, _spreadOfSum;
    private double _spreadOfTarget;

    /// <summary>
    /// SAM lets the SD of such an observation move the states, and then leaves it out of the objective.
    /// </summary>
    public bool IsMissing => !target.IsState && double.IsNaN(target.Observed);

    public double Predicted => _mean.Value;

    public override void Update(Point point)
    {
        sum.Update(point);
        _mean = curve.At(sum.Value, point);
        var ofSpread = link < 0 ? new(point.ValueOf(spread.LogSd)) : 0.5 * Linked(point).Softplus().Log();
        _logSd = spread.LogFactor + point.ValueOf(spread.Extra) + ofSpread;
        _precision = (-_logSd).Exp();
        _deviation = IsMissing ? default : (target.At(point) + -_mean) * _precision;
        Value = _deviation.Value;
        LogSd = _logSd.Value;
        for (var i = 0; i < sum.Slopes.Length; i++)
        {
            Slopes[i] = _deviation.First * sum.Slopes[i];
        }

        if (target.IsState)
        {
            Slopes[^1] = _precision.Value;
        }
    }

    public override void AddSlopes(double[] slopes, double weight)
    {
        AddTo(slopes, weight);
        AddSumSlopes(slopes, _logSd.First);
    }

    public override void AddCurvature(BandMatrix hessian, double weight)
    {
        var force = (weight * _deviation) + _logSd;
        for (var i = 0; i < sum.States.Length; i++)
        {
            for (var j = 0; j < sum.States.Length; j++)
            {
                if (States[i] >= States[j])
                {
                    var product = sum.Slopes[i] * sum.Slopes[j];
                    hessian.Add(States[i], States[j], (force.Second * product) + (force.First * sum.Curvature(i, j)));
                }
            }
        }
    }

    public override double Trace(BandInverse covariance)
    {
        _variance = _trace = 0;
        for (var i = 0; i < sum.States.Length; i++)
        {
            for (var j = 0; j < sum.States.Length; j++)
            {
                _variance += sum.Slopes[i] * sum.Slopes[j] * covariance[States[i], States[j]];
                _trace += sum.Curvature(i, j) * covariance[States[i], States[j]];
            }
        }

        return (_deviation.Second * _variance) + (_deviation.First * _trace);
    }

    public override void AddDeterminantSlopes(
        BandInverse covariance, ReadOnlySpan<double> spread, double weight, double[] slopes)
    {
        var force = (weight * _deviation) + _logSd;
        _spreadOfSum = Vectors.Dot(sum.Slopes, spread);
        _spreadOfTarget = target.IsState ? spread[^1] : 0;
        for (var j = 0; j < sum.States.Length; j++)
        {
            var along = _deviation.First * spread[j];
            for (var k = 0; force.Second != 0 && k < sum.States.Length; k++)
            {
                along += force.Second * covariance[States[j], States[k]] * sum.Slopes[k];
            }

            for (var i = 0; i < sum.States.Length; i++)
            {
                slopes[States[i]] += sum.Curvature(i, j) * along;
            }
        }

        var ofForce = 0.5 * ((force.Third * _variance) + (force.Second * _trace));
        AddSumSlopes(slopes, (_deviation.Second * _spreadOfSum) + ofForce - (IsMissing ? _logSd.First : 0));
        sum.AddSlopesOfTrace(covariance, 0.5 * force.First, slopes);
    }

    public override void AddGradient(Point point, Influence influence, double[] response, double[] gradient)
    {
        var weight = influence.Weight;
        var shift = 0.5 * _trace;
        for (var i = 0; i < sum.States.Length; i++)
        {
            shift -= sum.Slopes[i] * response[States[i]];
        }

        var ofTarget = target.IsState ? _precision.Value * (_spreadOfTarget - (weight * response[target.State])) : 0;
        foreach (var (parameter, mean, logSd) in Changes(point))
        {
            var deviation = IsMissing ? default : -(mean * _precision) - (_deviation * logSd);
            var force = (weight * deviation) + logSd;
            gradient[parameter] += (deviation.Value * influence.Pull)
                + (IsMissing ? 0 : logSd.Value)
                + (deviation.First * _spreadOfSum)
                + (force.First * shift)
                + (0.5 * force.Second * _variance)
                - (logSd.Value * ofTarget);
        }
    }

    public override void ListEffects(Point point, List<Effect> effects)
    {
        foreach (var (parameter, mean, logSd) in IsMissing ? [] : Changes(point))
        {
            var isOnSd = mean == default;
            effects.Add(new(parameter, isOnSd ? logSd.Value : -mean.Value * _precision.Value, isOnSd));
        }
    }

    private Jet Linked(Point point) => point.ValueOf(spread.LogSd) + (LinkSlope(point) * _mean);

    private double LinkSlope(Point point) => Math.Exp(point.ValueOf(link)) - 1;

    private void AddSumSlopes(double[] slopes, double scale)
    {
        for (var i = 0; i < sum.States.Length; i++)
        {
            slopes[States[i]] += scale * sum.Slopes[i];
        }
    }

    // The slopes of the prediction and of the log SD, by each parameter that it has.
    private List<(int Parameter, Jet Mean, Jet LogSd)> Changes(Point point)
    {
        var byLinked = link < 0 ? new(1) : 0.5 * Linked(point).Logistic() * (-Linked(point).Softplus().Log()).Exp();
        List<(int, Jet, Jet)> changes = new(2);
        void Add(int parameter, Jet mean, Jet logSd)
        {
            if (parameter >= 0)
            {
                changes.Add((parameter, mean, logSd + (LinkSlope(point) * byLinked * mean)));
            }
        }

        Add(curve.Offset.Parameter, new(curve.Offset.Sign), default);
        Add(curve.Bend, curve.Bend < 0 ? default : curve.ByBend(sum.Value, point), default);
        Add(spread.LogSd, default, byLinked);
        Add(spread.Extra, default, new(1));
        Add(link, default, link < 0 ? default : (LinkSlope(point) + 1) * byLinked * _mean);
        return changes;
    }
}
