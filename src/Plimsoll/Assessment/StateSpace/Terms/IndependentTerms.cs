using MathNet.Numerics;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.StateSpace.Terms;

/// <summary>Deviations that are each a term of their own, so that P is 1.</summary>
internal sealed class IndependentTerms(Deviation[] deviations) : ITerms
{
    private readonly double[] _traces = new double[deviations.Length], _variances = new double[deviations.Length];

    public int Reach => deviations.Select(each => each.States.Max() - each.States.Min()).DefaultIfEmpty().Max();

    public void SetParameters(Point point)
    {
        // They share nothing that depends on the parameters alone.
    }

    public double Update(Point point)
    {
        var sum = deviations.Length * Constants.LogSqrt2Pi;
        foreach (var deviation in deviations)
        {
            deviation.Update(point);
            sum += (0.5 * deviation.Value * deviation.Value) + deviation.LogSd;
        }

        return sum;
    }

    public void AddSlopes(double[] slopes)
    {
        foreach (var deviation in deviations)
        {
            deviation.AddSlopes(slopes, deviation.Value);
        }
    }

    public void AddCurvature(BandMatrix hessian, bool isExact)
    {
        foreach (var deviation in deviations)
        {
            deviation.AddProducts(hessian, deviation, 1);
            if (isExact)
            {
                deviation.AddCurvature(hessian, deviation.Value);
            }
        }
    }

    public void AddDeterminantSlopes(BandInverse covariance, double[] slopes)
    {
        var spread = new double[deviations.Select(each => each.States.Length).DefaultIfEmpty().Max()];
        for (var position = 0; position < deviations.Length; position++)
        {
            var deviation = deviations[position];
            var states = deviation.States;
            var variance = 0.0;
            for (var i = 0; i < states.Length; i++)
            {
                spread[i] = deviation.CovarianceWith(states[i], covariance);
                variance += deviation.Slopes[i] * spread[i];
            }

            _variances[position] = variance;
            _traces[position] = deviation.Trace(covariance);
            deviation.AddTo(slopes, 0.5 * _traces[position]);
            deviation.AddDeterminantSlopes(covariance, spread.AsSpan(0, states.Length), deviation.Value, slopes);
        }
    }

    public void AddGradient(Point point, double[] response, double[] gradient)
    {
        for (var position = 0; position < deviations.Length; position++)
        {
            var deviation = deviations[position];
            var shift = (0.5 * _traces[position]) - deviation.Along(response);
            var influence = new Influence(deviation.Value, shift, deviation.Value + shift, _variances[position]);
            deviation.AddGradient(point, influence, response, gradient);
        }
    }

    public void AddInformation(Point point, AverageInformation information)
    {
        List<Effect> effects = [];
        foreach (var deviation in deviations)
        {
            effects.Clear();
            deviation.ListEffects(point, effects);
            effects.RemoveAll(effect => effect.Parameter < 0);
            double Moved(Effect effect) => effect.IsOnSd ? 2 * effect.Slope * deviation.Value : effect.Slope;
            foreach (var one in effects)
            {
                deviation.AddTo(information.SlopesOf(one.Parameter), Moved(one));
                foreach (var other in effects)
                {
                    information.Add(one.Parameter, other.Parameter, Moved(one) * Moved(other));
                }
            }
        }
    }
}
