using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Assessment.StateSpace.Terms;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>
/// The joint normal distribution of a fit's parameters and states. The parameters' covariance V is the inverse of the
/// objective's Hessian. Given them, the states have the covariance S about a mean that moves with them.
/// </summary>
internal sealed class JointErrors : IDisposable
{
    /// <summary>Of the central differences of the exact gradient.</summary>
    private const double Step = 1e-3;

    private const double ExactFall = 1e-15;

    /// <summary>A direction whose standard error is above this, on the scale of the logs, isn't identified.</summary>
    public const double MostError = 10;

    private readonly StateSpaceFit _fit;
    private readonly Laplace _laplace;

    // How the likeliest states move with each free parameter.
    private readonly Dictionary<int, double[]> _responses = [];
    private readonly Dictionary<int, double[]> _curvatures = [];
    private readonly Spreads _identified;

    /// <param name="fit">It has converged.</param>
    public JointErrors(StateSpaceFit fit)
    {
        _fit = fit;
        _laplace = new(new(fit.Data, fit.Parameters));
        foreach (var position in fit.Parameters.Free.Where(each =>
            !fit.Parameters.IsAtBound(each, fit.Best.Parameters[each])))
        {
            if ((Moved(position, Step), Moved(position, -Step)) is ({ } above, { } below))
            {
                _responses[position] = Slopes(above.States, below.States);
                _curvatures[position] = Slopes(above.Gradient, below.Gradient);
            }
        }

        _laplace.At(fit.Best.Parameters, fit.Best.States, ExactFall);
        _identified = Within(_ => MostError);
        Unidentified = [.. fit.Parameters.Free.Except(_identified.Positions)];
    }

    /// <summary>
    /// The parameters that the data don't settle, or press to a bound. Every error takes them as known.
    /// </summary>
    public int[] Unidentified { get; }

    /// <summary>The fit's terms, at its estimates.</summary>
    public Laplace Laplace => _laplace;

    /// <summary>NaN for one that is held, or isn't identified.</summary>
    public double OfParameter(int position) => Array.IndexOf(_identified.Positions, position) is >= 0 and var row
        ? _identified.Factor.Row(row).L2Norm()
        : double.NaN;

    /// <summary>The log of a quantity, and its standard error.</summary>
    public (double Log, double Error) Of(LogSum quantity)
    {
        var slopes = _laplace.SlopesOf(quantity);
        var byParameters = Vector<double>.Build.DenseOfEnumerable(
            _identified.Positions.Select(position => Vectors.Dot(slopes, _responses[position])));
        var ofParameters = _identified.Positions.Length == 0 ? 0 : (byParameters * _identified.Factor).L2Norm();
        return (quantity.Value, Math.Sqrt(_laplace.VarianceOf(slopes) + (ofParameters * ofParameters)));
    }

    /// <summary>
    /// The parameters that are left once each direction with a larger standard error has lost its chief one.
    /// </summary>
    /// <param name="mostError">For each parameter, by its position.</param>
    public Spreads Within(Func<int, double> mostError)
    {
        List<int> kept = [.. _curvatures.Keys];
        while (kept.Count > 0)
        {
            var hessian = Matrix<double>.Build.Dense(
                kept.Count, kept.Count, (i, j) => (_curvatures[kept[i]][kept[j]] + _curvatures[kept[j]][kept[i]]) / 2);
            var scaled = hessian.MapIndexed((i, j, entry) => entry * mostError(kept[i]) * mostError(kept[j]));
            var eigen = scaled.Evd(Symmetricity.Symmetric);
            if (eigen.D[0, 0] > 1)
            {
                return new([.. kept], hessian.Inverse().Cholesky().Factor);
            }

            kept.RemoveAt(eigen.EigenVectors.Column(0).AbsoluteMaximumIndex());
        }

        return new([], Matrix<double>.Build.Dense(1, 1));
    }

    /// <summary>Errors of all the parameters and states, to be added to their estimates.</summary>
    /// <param name="varying">The parameters that are drawn.</param>
    /// <param name="random">The source of the draws.</param>
    public (double[] Parameters, double[] States) Draw(Spreads varying, RandomStream random)
    {
        var states = Each.Of(_fit.States.Count, _ => random.Normal());
        _laplace.Hessian.ToErrors(states);
        var errors = varying.Factor * Vector<double>.Build.Dense(varying.Factor.RowCount, _ => random.Normal());
        var parameters = new double[_fit.Parameters.Count];
        foreach (var (i, position) in varying.Positions.Index())
        {
            parameters[position] = errors[i];
            Vectors.AddScaled(_responses[position], errors[i], states);
        }

        return (parameters, states);
    }

    public void Dispose() => _laplace.Dispose();

    private static double[] Slopes(double[] above, double[] below) =>
        Each.Of(above.Length, i => (above[i] - below[i]) / (2 * Step));

    private Evaluation? Moved(int position, double step)
    {
        double[] parameters = [.. _fit.Best.Parameters];
        parameters[position] += step;
        return _laplace.At(parameters, _fit.Best.States, ExactFall);
    }

    /// <summary>Some parameters, and a matrix that times its transpose is their covariance.</summary>
    internal sealed record Spreads(int[] Positions, Matrix<double> Factor);
}
