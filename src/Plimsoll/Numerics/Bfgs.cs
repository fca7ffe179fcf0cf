using System.Numerics.Tensors;

namespace Plimsoll.Numerics;

/// <summary>A negative log-likelihood, in parameters scaled so that its Hessian is roughly the identity.</summary>
internal interface IObjective
{
    /// <summary>The value and its exact gradient. A point that makes no sense gives NaN.</summary>
    double Evaluate(ReadOnlySpan<double> x, Span<double> gradient);
}

/// <summary>The test of convergence on the gradient g. Both parts must hold.</summary>
/// <param name="Gradient">No element of g may be larger than this.</param>
/// <param name="Gain">Nor may g'Hg/2, the fall that a Newton step promises, with H the inverse Hessian.</param>
internal readonly record struct Tolerance(double Gradient, double Gain)
{
    /// <summary>Leaves the estimates about 1/700 of a standard error from the optimum.</summary>
    public static Tolerance Standard => new(2e-3, 1e-6);

    /// <summary>For standard errors, and for checking the standard test.</summary>
    public static Tolerance Tight => new(2e-5, 1e-10);
}

/// <summary>Where a search ended. The objective was last evaluated there.</summary>
/// <param name="Converged">Whether the gradient passed the test.</param>
/// <param name="Value">The objective.</param>
/// <param name="LargestGradient">The gradient's largest element.</param>
/// <param name="Evaluations">How many the search took.</param>
/// <param name="Stuck">Whether it ended because no step would lower the objective.</param>
internal readonly record struct Minimum(bool Converged, double Value, double LargestGradient, int Evaluations, bool Stuck = false);

/// <summary>The BFGS quasi-Newton method, in its two-loop form, with a weak Wolfe line search (Nocedal and Wright 2006, chapters 3 and 7).</summary>
internal sealed class Bfgs
{
    private double[] _work = [];

    /// <summary>The most that any parameter may move in one step.</summary>
    public double LongestStep { get; init; } = double.MaxValue;

    /// <summary>
    /// A first guess at the inverse Hessian, row by row, for parameters that aren't scaled. Null is the identity.
    /// </summary>
    public double[][]? FirstGuess { get; init; }

    /// <summary>Moves x toward a minimum, for at most so many steps, or until the objective has fallen by <paramref name="mostFall"/>.</summary>
    public Minimum Minimise(IObjective objective, Span<double> x, Tolerance tolerance, int mostSteps, double mostFall = double.MaxValue)
    {
        var n = x.Length;
        if (_work.Length < ((2 * mostSteps) + 4) * n)
        {
            _work = new double[((2 * mostSteps) + 4) * (n + Math.Min(n, 64))];
        }

        Span<double> Row(int row) => _work.AsSpan(row * n, n);
        Span<double> g = Row(0), hg = Row(1), trial = Row(2), nextG = Row(3), curvature = stackalloc double[mostSteps], share = stackalloc double[mostSteps];
        var value = objective.Evaluate(x, g);
        var (start, evaluations, pairs) = (value, 1, 0);
        for (var step = 0; double.IsFinite(value); step++)
        {
            // Each past step s, and its change in gradient y, corrects the identity toward the inverse Hessian.
            g.CopyTo(hg);
            for (var i = pairs - 1; i >= 0; i--)
            {
                share[i] = TensorPrimitives.Dot<double>(Row(4 + (2 * i)), hg) / curvature[i];
                TensorPrimitives.MultiplyAdd(Row(5 + (2 * i)), -share[i], hg, hg);
            }

            ApplyFirstGuess(hg, scratch: trial);
            for (var i = 0; i < pairs; i++)
            {
                TensorPrimitives.MultiplyAdd(Row(4 + (2 * i)), share[i] - (TensorPrimitives.Dot<double>(Row(5 + (2 * i)), hg) / curvature[i]), hg, hg);
            }

            var descent = TensorPrimitives.Dot<double>(g, hg);
            var converged = descent >= 0 && descent < 2 * tolerance.Gain && Largest(g) < tolerance.Gradient;
            if (converged || step == mostSteps || start - value > mostFall)
            {
                return new(converged, value, Largest(g), evaluations);
            }

            var length = descent > 0 ? Search(objective, x, hg, descent, trial, nextG, ref value, ref evaluations) : 0;
            if (length == 0)
            {
                return new(false, objective.Evaluate(x, g), Largest(g), evaluations + 1, Stuck: step == 0);
            }

            Span<double> s = Row(4 + (2 * pairs)), y = Row(5 + (2 * pairs));
            TensorPrimitives.Multiply(hg, -length, s);
            TensorPrimitives.Subtract(nextG, g, y);
            curvature[pairs] = TensorPrimitives.Dot<double>(s, y);
            pairs += curvature[pairs] > 1e-8 * length * descent ? 1 : 0;
            trial.CopyTo(x);
            nextG.CopyTo(g);
        }

        return new(false, value, double.NaN, evaluations, Stuck: true);
    }

    private static double Largest(ReadOnlySpan<double> values) => Math.Abs(TensorPrimitives.MaxMagnitude(values));

    private void ApplyFirstGuess(Span<double> vector, Span<double> scratch)
    {
        if (FirstGuess is null)
        {
            return;
        }

        vector.CopyTo(scratch);
        for (var i = 0; i < vector.Length; i++)
        {
            vector[i] = TensorPrimitives.Dot<double>(FirstGuess[i], scratch);
        }
    }

    // Finds a length along -hg at which the value has fallen and the slope has eased, or returns 0.
    private double Search(
        IObjective objective, ReadOnlySpan<double> x, ReadOnlySpan<double> hg, double descent, Span<double> trial, Span<double> gradient, ref double value, ref int evaluations)
    {
        var longest = LongestStep == double.MaxValue ? 1e3 : LongestStep / Largest(hg);
        var (length, shortened) = (Math.Min(1, longest), false);
        var rounding = 1e-13 * Math.Abs(value);
        for (var attempt = 0; attempt < 25; attempt++)
        {
            TensorPrimitives.MultiplyAdd(hg, -length, x, trial);
            var reached = objective.Evaluate(trial, gradient);
            var slope = -TensorPrimitives.Dot<double>(gradient, hg);
            evaluations++;
            if (!(reached <= value - (1e-4 * length * descent) + rounding) || !double.IsFinite(slope))
            {
                var parabola = descent * length / (2 * (reached - value + (descent * length)));
                length *= parabola > 0.2 ? Math.Min(parabola, 0.5) : 0.2;
                shortened = true;
            }
            else if (slope < -0.9 * descent && !shortened && length < longest)
            {
                length = Math.Min(4 * length, longest);
            }
            else
            {
                value = reached;
                return length;
            }
        }

        return 0;
    }
}
