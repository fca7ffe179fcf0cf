using System.Runtime.CompilerServices;
using Plimsoll.Numerics;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace.Terms;

/// <summary>What is predicted: a state, or else the log of an observation.</summary>
internal readonly record struct Target(int State, double Observed = double.NaN)
{
    public bool IsState => State >= 0;

    public static Target Observation(double log) => new(StateSpaceSettings.None, log);

    public double At(Point point) => IsState ? point.States[State] : Observed;
}

/// <summary>The parameters and the factor whose product is an SD. Either parameter may be none.</summary>
internal readonly record struct Spread(int LogSd, int Extra = StateSpaceSettings.None)
{
    public double InverseFactor { get; private init; } = 1;

    public double LogFactor { get; private init; }

    public Spread Times(double factor) => this with { InverseFactor = 1 / factor, LogFactor = Math.Log(factor) };
}

/// <summary>How one parameter moves a deviation: directly, or through the log of its SD.</summary>
internal readonly record struct Effect(int Parameter, double Slope, bool IsOnSd);

/// <summary>What the exact gradient needs to know of a deviation's surroundings.</summary>
/// <param name="Weight">Its entry of w = P z, where P is the precision of its term's deviations z.</param>
/// <param name="Shift">Its entry of eta: how far the Laplace approximation moves it.</param>
/// <param name="Pull">Its entry of P (z + eta).</param>
/// <param name="Leverage">
/// Its entry on the diagonal of P G S G', where G are the slopes and S the states' covariance.
/// </param>
internal readonly record struct Influence(double Weight, double Shift, double Pull, double Leverage);

/// <summary>
/// A state or an observation, less its prediction, over its SD. Its part of the joint negative log density is half its
/// square, where it is independent, plus the log of that SD.
/// </summary>
internal abstract class Deviation(int[] states)
{
    /// <summary>Those that it depends on. One may stand more than once.</summary>
    public int[] States { get; } = states;

    /// <summary>By each of those.</summary>
    public double[] Slopes { get; } = new double[states.Length];

    public double Value { get; protected set; }

    public double LogSd { get; protected set; }

    public abstract void Update(Point point);

    /// <summary>Its slopes times a vector of all the states.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Along(double[] direction)
    {
        var sum = 0.0;
        for (var i = 0; i < States.Length; i++)
        {
            sum += Slopes[i] * direction[States[i]];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(double[] slopes, double scale)
    {
        for (var i = 0; i < States.Length; i++)
        {
            slopes[States[i]] += scale * Slopes[i];
        }
    }

    /// <summary>Adds the products of its slopes with another's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProducts(BandMatrix hessian, Deviation other, double scale)
    {
        var (columns, otherSlopes) = (other.States, other.Slopes);
        for (var i = 0; i < States.Length; i++)
        {
            var (row, slope) = (States[i], scale * Slopes[i]);
            for (var j = 0; j < columns.Length; j++)
            {
                hessian.Add(row, columns[j], slope * otherSlopes[j]);
            }
        }
    }

    /// <summary>Its covariance with a state, to first order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CovarianceWith(int state, BandInverse covariance)
    {
        var sum = 0.0;
        for (var i = 0; i < States.Length; i++)
        {
            sum += Slopes[i] * covariance[States[i], state];
        }

        return sum;
    }

    /// <summary>Adds its part of the joint's slopes by the states.</summary>
    public virtual void AddSlopes(double[] slopes, double weight) => AddTo(slopes, weight);

    /// <summary>Adds what its own curvature, and its SD's, give the joint's Hessian.</summary>
    public abstract void AddCurvature(BandMatrix hessian, double weight);

    /// <summary>The trace of its curvature times the states' covariance.</summary>
    public abstract double Trace(BandInverse covariance);

    /// <summary>Adds what its curvature gives the slopes of half the log determinant, by the states.</summary>
    /// <param name="covariance">The states'.</param>
    /// <param name="spread">The covariance of its weight with each of its states.</param>
    /// <param name="weight">That weight.</param>
    /// <param name="slopes">By all the states.</param>
    public abstract void AddDeterminantSlopes(
        BandInverse covariance, ReadOnlySpan<double> spread, double weight, double[] slopes);

    /// <summary>Adds its part of the objective's gradient. It follows <see cref="AddDeterminantSlopes"/>.</summary>
    /// <param name="point">Where.</param>
    /// <param name="influence">Its own.</param>
    /// <param name="response">The inverse Hessian times the objective's slopes by the states.</param>
    /// <param name="gradient">By the parameters.</param>
    public abstract void AddGradient(Point point, Influence influence, double[] response, double[] gradient);

    /// <summary>Adds each of its parameters' to a list.</summary>
    public abstract void ListEffects(Point point, List<Effect> effects);
}
