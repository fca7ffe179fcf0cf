using MathNet.Numerics.LinearAlgebra;

namespace Plimsoll.Assessment.Diagnostics;

/// <summary>An estimate with its standard error, which is NaN where there is none.</summary>
internal readonly record struct Estimated(double Value, double StandardError)
{
    private const double Z = 1.959964;

    /// <summary>Whether it can't pass 1, and so nor can its interval.</summary>
    public bool IsShare { get; init; }

    /// <summary>Whether it could as well be negative, as a logarithm could.</summary>
    public bool IsSigned { get; init; }

    /// <summary>An end of the 95% interval, which for a positive quantity is symmetric in its logarithm.</summary>
    public double Lower => End(-Z);

    public double Upper => IsShare ? Math.Min(End(Z), 1) : End(Z);

    /// <summary>The standard error of its logarithm.</summary>
    public double LogError => StandardError / Value;

    /// <summary>Whether a value is outside the 95% interval.</summary>
    public bool Excludes(double value) => value < Lower || value > Upper;

    private double End(double z) =>
        Value > 0 && !IsSigned ? Value * Math.Exp(z * StandardError / Value) : Value + (z * StandardError);
}

/// <summary>Standard errors by the delta method, with the Hessian from central differences of the exact gradient.</summary>
internal static class Uncertainty
{
    private const double Step = 0.01;

    /// <summary>Every value that <paramref name="read"/> gives at the optimum. Errors are NaN where the Hessian isn't positive definite.</summary>
    public static Estimated[] Of(FittedModel model, Func<double[]> read)
    {
        var n = model.Point.Length;
        (Vector<double> Gradient, Vector<double> Values) At(int parameter, double step)
        {
            double[] x = [.. model.Point], gradient = new double[n];
            x[parameter] += step;
            model.Likelihood.Evaluate(x, gradient);
            return (Vector<double>.Build.Dense(gradient), Vector<double>.Build.Dense(read()));
        }

        var sides = Enumerable.Range(0, n).Select(i => (Up: At(i, Step), Down: At(i, -Step))).ToList();
        var hessian = Matrix<double>.Build.DenseOfColumnVectors(sides.Select(side => (side.Up.Gradient - side.Down.Gradient) / (2 * Step)));
        var slopes = Matrix<double>.Build.DenseOfRowVectors(sides.Select(side => (side.Up.Values - side.Down.Values) / (2 * Step)));
        var values = At(0, 0).Values;
        try
        {
            var variances = ((hessian + hessian.Transpose()) / 2).Cholesky().Solve(slopes).PointwiseMultiply(slopes).ColumnSums();

            // A value that doesn't move at all is held by a bound or a floor, and is no better known for that.
            return [.. values.Zip(variances, (value, variance) => new Estimated(value, Math.Sqrt(variance) is var error && error > 1e-5 * Math.Abs(value) ? error : double.NaN))];
        }
        catch (ArgumentException)
        {
            return [.. values.Select(value => new Estimated(value, double.NaN))];
        }
    }
}
