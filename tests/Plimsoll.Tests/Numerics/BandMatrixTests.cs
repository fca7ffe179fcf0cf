using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Numerics;
using BandMatrix = Plimsoll.Numerics.BandMatrix;

namespace Plimsoll.Tests.Numerics;

public sealed class BandMatrixTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(7, 1)]
    [InlineData(9, 9)]
    [InlineData(40, 5)]
    [InlineData(60, 17)]
    public void It_solves_and_inverts_as_a_dense_matrix_does(int size, int reach)
    {
        // A third of the band is zeros, which the factor skips.
        var random = new Random(size);
        var lower = Matrix<double>.Build.Dense(size, size, (i, j) =>
            i == j ? reach + 0.5 : i > j && i - j <= reach && random.Next(3) > 0 ? random.NextDouble() - 0.5 : 0);
        var dense = lower + lower.Transpose();
        using var band = new BandMatrix(size, reach);
        foreach (var (i, j, value) in dense.EnumerateIndexed().Where(entry => entry.Item3 != 0))
        {
            band.Add(i, j, value);
        }

        Assert.True(band.Factor());

        Assert.Equal(dense.Cholesky().DeterminantLn, band.LogDeterminant, 1e-10);
        var vector = Each.Of(size, _ => random.NextDouble());
        var expected = dense.Solve(Vector<double>.Build.DenseOfArray(vector));
        band.Solve(vector);
        Assert.Equal(expected, vector, (one, other) => Math.Abs(one - other) < 1e-12);

        using var inverse = new BandInverse(size, reach);
        inverse.Set(band);
        Assert.All(
            dense.Inverse().EnumerateIndexed().Where(entry => Math.Abs(entry.Item1 - entry.Item2) <= reach),
            entry => Assert.Equal(entry.Item3, inverse[entry.Item1, entry.Item2], 1e-12));

        double[] ErrorsOf(int normal)
        {
            var errors = Each.Of(size, i => i == normal ? 1.0 : 0);
            band.ToErrors(errors);
            return errors;
        }

        var factor = Matrix<double>.Build.DenseOfColumnArrays(Each.Of(size, ErrorsOf));
        Assert.True(((factor * factor.Transpose()) - dense.Inverse()).InfinityNorm() < 1e-12);
    }

    [Fact]
    public void One_that_is_not_positive_definite_has_no_factor()
    {
        using var band = new BandMatrix(size: 2, reach: 1);
        band.Add(0, 0, 1);
        band.Add(1, 0, 2);
        band.Add(1, 1, 1);

        Assert.False(band.Factor());
    }
}
