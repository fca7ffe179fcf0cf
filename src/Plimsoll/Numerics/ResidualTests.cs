using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Plimsoll.Numerics;

/// <summary>P-values of tests that residuals are independent and normal about 0. Each is NaN for too few of them.</summary>
internal static class ResidualTests
{
    private const int Fewest = 3, Lags = 4;

    /// <summary>Student's t, of a mean of 0.</summary>
    public static double Bias(double[] residuals)
    {
        if (residuals.Length < Fewest)
        {
            return double.NaN;
        }

        var t = Statistics.Mean(residuals) / Statistics.StandardError(residuals);
        return 2 * StudentT.CDF(0, 1, residuals.Length - 1, -Math.Abs(t));
    }

    /// <summary>
    /// Box and Pierce (1970): n times the sum of the first four squared autocorrelations is chi-squared. As in spict,
    /// the fit takes one of the four degrees of freedom.
    /// </summary>
    public static double Autocorrelation(double[] residuals)
    {
        var n = residuals.Length;
        if (n <= Lags)
        {
            return double.NaN;
        }

        var centred = Centred(residuals);
        double Products(int lag) => centred.Zip(centred.Skip(lag), (a, b) => a * b).Sum();
        var statistic = n * Enumerable.Range(1, Lags).Sum(lag => Math.Pow(Products(lag) / Products(0), 2));
        return 1 - ChiSquared.CDF(Lags - 1, statistic);
    }

    /// <summary>Shapiro and Wilk's W, by the approximations of Royston (1992).</summary>
    public static double Normality(double[] residuals)
    {
        var n = residuals.Length;
        if (n < Fewest)
        {
            return double.NaN;
        }

        var sorted = Centred(Statistics.Sorted(residuals));
        var w = Math.Pow(Weights(n).Zip(sorted, (a, x) => a * x).Sum(), 2) / sorted.Sum(x => x * x);
        if (n == 3)
        {
            return Math.Clamp((6 / Math.PI * Math.Asin(Math.Sqrt(w))) - 2, 0, 1); // This one is exact.
        }

        var log = Math.Log(1 - w);
        if (n >= 12)
        {
            var mean = Polynomial.Evaluate(Math.Log(n), -1.5861, -0.31082, -0.083751, 0.0038915);
            var logSd = Polynomial.Evaluate(Math.Log(n), -0.4803, -0.082676, 0.0030302);
            return 1 - Normal.CDF(mean, Math.Exp(logSd), log);
        }

        var smallMean = Polynomial.Evaluate(n, 0.5440, -0.39978, 0.025054, -0.0006714);
        var smallLogSd = Polynomial.Evaluate(n, 1.3822, -0.77857, 0.062767, -0.0020322);
        return 1 - Normal.CDF(smallMean, Math.Exp(smallLogSd), -Math.Log((0.459 * n) - 2.273 - log));
    }

    private static double[] Centred(double[] values)
    {
        var mean = Statistics.Mean(values);
        return Array.ConvertAll(values, value => value - mean);
    }

    // Normal scores whose squares sum to 1, with the outer two on each side corrected: one of 4 or 5, and none of 3.
    private static double[] Weights(int n)
    {
        double[] scores = [.. Enumerable.Range(1, n).Select(rank => Normal.InvCDF(0, 1, (rank - 0.375) / (n + 0.25)))];
        var length = Math.Sqrt(scores.Sum(score => score * score));
        if (n == 3)
        {
            return Array.ConvertAll(scores, score => score / length);
        }

        var u = 1 / Math.Sqrt(n);
        var last = Polynomial.Evaluate(u, scores[^1] / length, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056);
        var next = Polynomial.Evaluate(u, scores[^2] / length, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633);
        double[] outer = n > 5 ? [next, last] : [last];
        var inner = scores[outer.Length..^outer.Length];
        var scale = Math.Sqrt((1 - (2 * outer.Sum(weight => weight * weight))) / inner.Sum(score => score * score));
        return [.. outer.Select(weight => -weight).Reverse(), .. inner.Select(score => scale * score), .. outer];
    }
}
