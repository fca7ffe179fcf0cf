using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.StateSpace.Terms;

/// <summary>
/// A cheap stand-in for the objective's Hessian by the parameters. With m how one parameter moves a term's
/// deviations, and x the sum of G'Pm, an entry is the sum of m'Pm less x'Sx.
/// </summary>
internal sealed class AverageInformation(ParameterLayout parameters, int states)
{
    private readonly double[,] _products = new double[parameters.Count, parameters.Count];
    private readonly double[][] _slopes = Each.Of(parameters.Count, _ => new double[states]);

    /// <summary>The x of a parameter, to be added to.</summary>
    public double[] SlopesOf(int parameter) => _slopes[parameter];

    public void Add(int one, int other, double product) => _products[one, other] += product;

    /// <summary>For the free parameters. It is halved for two of variances, and 0 for one of each kind.</summary>
    /// <param name="hessian">The states', factored.</param>
    public Matrix<double> Finish(BandMatrix hessian)
    {
        var free = parameters.Free;
        var isOfVariance = Array.ConvertAll(free, position => parameters.BlockOf(position).IsOfVariance);
        var information = Matrix<double>.Build.Dense(free.Length, free.Length);
        for (var i = 0; i < free.Length; i++)
        {
            double[] response = [.. _slopes[free[i]]];
            hessian.Solve(response);
            for (var j = 0; j <= i; j++)
            {
                if (isOfVariance[i] == isOfVariance[j])
                {
                    var entry = _products[free[i], free[j]] - Vectors.Dot(response, _slopes[free[j]]);
                    information[i, j] = information[j, i] = isOfVariance[i] ? entry / 2 : entry;
                }
            }
        }

        return information;
    }
}
