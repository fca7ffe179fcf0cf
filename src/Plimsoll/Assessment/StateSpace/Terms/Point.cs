using Plimsoll.Numerics;

namespace Plimsoll.Assessment.StateSpace.Terms;

/// <summary>
/// The parameters and states at which the model is evaluated, with the exponentials that its terms share.
/// </summary>
internal sealed class Point(int parameters, int states)
{
    public double[] Parameters { get; } = new double[parameters];

    /// <summary>The exponential of minus each parameter, which for the log of an SD is one over that SD.</summary>
    public double[] InverseExps { get; } = new double[parameters];

    public double[] States { get; } = new double[states];

    /// <summary>The exponential of each state: a number of fish, or an F.</summary>
    public double[] Exps { get; } = new double[states];

    public void SetParameters(ReadOnlySpan<double> values)
    {
        values.CopyTo(Parameters);
        for (var i = 0; i < values.Length; i++)
        {
            InverseExps[i] = Math.Exp(-values[i]);
        }
    }

    public void SetStates(ReadOnlySpan<double> values)
    {
        values.CopyTo(States);
        Vectors.Exp(States, Exps);
    }

    /// <summary>A parameter; or 0 where there is none.</summary>
    public double ValueOf(int parameter) => parameter < 0 ? 0 : Parameters[parameter];
}
