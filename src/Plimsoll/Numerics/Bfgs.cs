namespace Plimsoll.Numerics;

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

/// <summary>The BFGS quasi-Newton method, in its two-loop form (Nocedal and Wright 2006, chapter 7).</summary>
internal sealed class Bfgs
{
    /// <summary>A step that promises less than this, as g'Hg, is within a standard error.</summary>
    private const double ShortStep = 0.5;

    private readonly CurvaturePairs _pairs = new();
    private double[] _work = [];

    /// <summary>The most that any parameter may move in one step.</summary>
    public double LongestStep { get; init; } = double.MaxValue;

    /// <summary>
    /// A first guess at the inverse Hessian, row by row, for parameters that aren't scaled. Null is the identity.
    /// </summary>
    public double[][]? FirstGuess { get; init; }

    /// <summary>
    /// Whether to judge short steps by their slopes alone, where the objective offers that. The minimum's value is then
    /// only an estimate.
    /// </summary>
    public bool SkipsValues { get; set; }

    /// <summary>Moves x toward a minimum, for at most so many steps, or until the objective has fallen by <paramref name="mostFall"/>.</summary>
    public Minimum Minimise(IObjective objective, Span<double> x, Tolerance tolerance, int mostSteps, double mostFall = double.MaxValue)
    {
        var n = x.Length;
        if (_work.Length < 4 * n)
        {
            _work = new double[8 * n];
        }

        // g is the gradient, and hg is the inverse Hessian times it.
        var g = _work.AsSpan(0, n);
        var hg = _work.AsSpan(n, n);
        var start = objective.Evaluate(x, g);
        var line = new LineSearch(objective, start, trial: _work.AsSpan(2 * n, n), gradient: _work.AsSpan(3 * n, n));
        _pairs.Clear();
        for (var step = 0; double.IsFinite(line.Value); step++)
        {
            g.CopyTo(hg);
            _pairs.Unwind(hg);
            ApplyFirstGuess(hg, scratch: line.Trial);
            _pairs.Rewind(hg);

            var descent = Vectors.Dot(g, hg);
            var converged = descent >= 0 && descent < 2 * tolerance.Gain && Vectors.Largest(g) < tolerance.Gradient;
            if (converged || step == mostSteps || start - line.Value > mostFall)
            {
                return new(converged, line.Value, Vectors.Largest(g), line.Evaluations + 1);
            }

            var length = descent > 0 ? Step(ref line, x, hg, descent) : 0;
            if (length == 0)
            {
                return new(false, objective.Evaluate(x, g), Vectors.Largest(g), line.Evaluations + 2, Stuck: step == 0);
            }

            _pairs.Add(hg, length, g, line.Gradient, leastCurvature: 1e-8 * length * descent);
            line.Trial.CopyTo(x);
            line.Gradient.CopyTo(g);
        }

        return new(false, line.Value, double.NaN, line.Evaluations + 1, Stuck: true);
    }

    private double Step(ref LineSearch line, ReadOnlySpan<double> x, ReadOnlySpan<double> hg, double descent)
    {
        if (SkipsValues && descent < ShortStep && line.TakeShortStep(x, hg, descent))
        {
            return 1;
        }

        var longest = LongestStep == double.MaxValue ? 1e3 : LongestStep / Vectors.Largest(hg);
        return line.TakeStep(x, hg, descent, longest);
    }

    private void ApplyFirstGuess(Span<double> vector, Span<double> scratch)
    {
        if (FirstGuess is null)
        {
            return;
        }

        vector.CopyTo(scratch);
        for (var i = 0; i < vector.Length; i++)
        {
            vector[i] = Vectors.Dot(FirstGuess[i], scratch);
        }
    }
}
