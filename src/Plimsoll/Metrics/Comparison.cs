using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using Plimsoll.Numerics;

namespace Plimsoll.Metrics;

/// <summary>One procedure less another, replicate by replicate. Both met the same luck, so most of the noise cancels.</summary>
/// <param name="Pairs">The replicates in which both have a value.</param>
/// <param name="Mean">The mean difference.</param>
/// <param name="StandardError">Its Monte Carlo standard error.</param>
/// <param name="ShareHigher">The share of replicates in which the first is higher, with ties as halves.</param>
internal readonly record struct Comparison(int Pairs, double Mean, double StandardError, double ShareHigher)
{
    /// <summary>With fewer pairs, a metric that is 0 or 1 can show no spread by chance, so nothing is called clear.</summary>
    public const int FewestPairs = 10;

    /// <summary>A difference of less than this share of the means doesn't show in their first three digits.</summary>
    private const double SmallestShare = 5e-4;

    private static readonly ConcurrentDictionary<int, double> Critical = [];

    /// <summary>Half the width of the 95% interval, by Student's t.</summary>
    public double Margin => Pairs < 2 ? double.NaN : StandardError * Critical.GetOrAdd(Pairs, pairs => StudentT.InvCDF(0, 1, pairs - 1, 0.975));

    /// <summary>Whether the difference is too small to show, however consistent it is.</summary>
    public bool IsNegligible { get; private init; }

    public bool IsClear => Pairs >= FewestPairs && Math.Abs(Mean) > Margin && !IsNegligible;

    /// <summary>The replicates that would give an 80% chance of a clear result, if the true difference is the one seen.</summary>
    public double ReplicatesNeeded => IsClear || IsNegligible
        ? double.NaN
        : Math.Max(FewestPairs, Math.Ceiling(Pairs * Math.Pow(2.8016 * StandardError / Mean, 2)));

    /// <param name="first">One procedure's metric, by replicate.</param>
    /// <param name="second">The other's.</param>
    /// <param name="resolution">The smallest amount of that metric that can be told from 0.</param>
    public static Comparison Of(double[] first, double[] second, double resolution = 0)
    {
        static double Size(double[] values) => Math.Abs(Statistics.Mean(Statistics.Finite(values)));

        var differences = Statistics.Finite([.. first.Zip(second, (a, b) => a - b)]);
        var mean = Statistics.Mean(differences);
        var shareHigher = differences.Sum(difference => (Math.Sign(difference) + 1) / 2.0) / differences.Length;
        var smallestShown = Math.Max(resolution, SmallestShare * Math.Max(Size(first), Size(second)));
        return new(differences.Length, mean, Statistics.StandardError(differences), shareHigher)
        {
            IsNegligible = Math.Abs(mean) <= smallestShown,
        };
    }
}
