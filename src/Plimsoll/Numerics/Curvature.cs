using MathNet.Numerics.LinearAlgebra;

namespace Plimsoll.Numerics;

/// <summary>The uncertainty of a few parameters, from the curvature of their negative log-likelihood at its minimum.</summary>
internal static class Curvature
{
    /// <summary>
    /// The inverse of the Hessian, row by row, from central differences of the exact gradient. It is null where the
    /// Hessian isn't positive definite.
    /// </summary>
    public static double[][]? Covariance(IObjective objective, double[] minimum, double step)
    {
        var count = minimum.Length;
        Vector<double> GradientAt(int parameter, double offset)
        {
            double[] x = [.. minimum], gradient = new double[count];
            x[parameter] += offset;
            var value = objective.Evaluate(x, gradient);
            return double.IsFinite(value) ? Vector<double>.Build.Dense(gradient) : Vector<double>.Build.Dense(count, double.NaN);
        }

        var columns = Enumerable.Range(0, count).Select(i => (GradientAt(i, step) - GradientAt(i, -step)) / (2 * step));
        var hessian = Matrix<double>.Build.DenseOfColumnVectors(columns);
        try
        {
            // Solving for all the columns at once would wake other threads, which costs far more than the work.
            var factored = ((hessian + hessian.Transpose()) / 2).Cholesky();
            var inverse = Matrix<double>.Build.DenseIdentity(count).EnumerateColumns()
                .Select(unit => factored.Solve(unit).ToArray()).ToArray();
            return inverse.All(row => row.All(double.IsFinite)) ? inverse : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The variance of a quantity with these slopes by the parameters; NaN where they have no covariance.</summary>
    public static double Variance(double[][]? covariance, double[] slopes) =>
        covariance?.Zip(slopes, (row, slope) => slope * row.Zip(slopes, (entry, other) => entry * other).Sum()).Sum()
            ?? double.NaN;

    /// <summary>The slopes of a smooth function that costs little, by central differences.</summary>
    public static double[] Slopes(Func<double[], double> function, double[] x)
    {
        const double Step = 1e-5;
        double At(int moved, double offset) => function([.. x.Select((value, i) => i == moved ? value + offset : value)]);
        return [.. x.Select((_, i) => (At(i, Step) - At(i, -Step)) / (2 * Step))];
    }
}
