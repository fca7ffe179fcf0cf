using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Operating.Histories;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>
/// The uncertainty in the last year's log numbers and log F. An age's error is its row times a vector of independent
/// standard normals.
/// </summary>
/// <param name="OfNumbers">A row for each age.</param>
/// <param name="OfF">The same; or null where F is taken as known.</param>
/// <param name="InWords">Where it came from.</param>
internal sealed record LastYearError(double[][] OfNumbers, double[][]? OfF, string InWords)
{
    public int Normals => OfNumbers[0].Length;

    /// <summary>Rows whose products with one another are this covariance; or null where any of it is missing.</summary>
    public static double[][]? RowsOf(int size, Func<int, int, double> covariance)
    {
        var matrix = Matrix<double>.Build.Dense(size, size, covariance);
        if (!matrix.ForAll(double.IsFinite) || !(matrix.Trace() > 0))
        {
            return null;
        }

        var eigen = ((matrix + matrix.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        return (eigen.EigenVectors * eigen.D.Map(variance => Math.Sqrt(Math.Max(variance, 0)))).ToRowArrays();
    }

    /// <summary>
    /// From each age's standard error alone. All ages share one correlation: that which gives log SSB its own error.
    /// </summary>
    public static LastYearError? FromErrors(double[] errors, double ssbError, double[] spawners)
    {
        var parts = errors.Zip(spawners, (error, part) => error * part / spawners.Sum()).ToList();
        var ifIndependent = parts.Sum(part => part * part);
        var ifAlike = parts.Sum() * parts.Sum();
        var matching = ((ssbError * ssbError) - ifIndependent) / (ifAlike - ifIndependent);
        var correlation = double.IsFinite(matching) ? Math.Clamp(matching, 0, 1) : 0;
        double Covariance(int one, int other) => errors[one] * errors[other] * (one == other ? 1 : correlation);
        var inWords = FormattableString.Invariant($"their standard errors, with a correlation of {correlation:0.00} among the ages");
        return RowsOf(errors.Length, Covariance) is { } rows ? new(rows, OfF: null, inWords) : null;
    }

    /// <summary>The standard error that it gives the log of SSB, with these parts from each age.</summary>
    public double OfLogSsb(double[] spawners)
    {
        var slopes = Each.Of(Normals, normal => OfNumbers.Zip(spawners, (row, part) => row[normal] * part).Sum());
        return TensorPrimitives.Norm<double>(slopes) / spawners.Sum();
    }

    /// <summary>
    /// The year with these errors. A sum of lognormals has a median above the sum of theirs, so the numbers are scaled to
    /// make the error in log SSB the weighted mean of theirs, as the source's own standard error has it.
    /// </summary>
    public AssessedYear Applied(AssessedYear year, double[] spawners, double[] normals)
    {
        double ErrorOf(double[] row) => TensorPrimitives.Dot<double>(row, normals);
        var errors = Array.ConvertAll(OfNumbers, ErrorOf);
        var total = spawners.Sum();
        var wanted = Math.Exp(TensorPrimitives.Dot<double>(errors, spawners) / total);
        var found = errors.Zip(spawners, (error, part) => part * Math.Exp(error)).Sum() / total;
        double[] numbers = [.. year.Numbers.Zip(errors, (number, error) => number * Math.Exp(error) * wanted / found)];
        double[] f = OfF is null
            ? year.FAtAge
            : [.. year.FAtAge.Zip(OfF, (rate, row) => Math.Min(rate * Math.Exp(ErrorOf(row)), Limits.F))];
        return AssessedYear.From(numbers, f, year.Biology);
    }
}
