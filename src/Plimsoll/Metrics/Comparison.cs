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
        : Math.Ceiling(
            Math.Max(FewestPairs, Math.Ceiling(Pairs * Math.Pow(2.8016 * StandardError / Mean, 2))) / Stocks);

    /// <summary>How many stocks the pairs are shared among.</summary>
    private int Stocks { get; init; } = 1;

    /// <param name="first">One procedure's metric, pooled in any way.</param>
    /// <param name="second">The other's.</param>
    /// <param name="set">The replicates of both.</param>
    /// <param name="resolution">The smallest amount of that metric that can be told from 0.</param>
    public static Comparison Of(Pooled first, Pooled second, ReplicateSet set, double resolution)
    {
        static double HigherBy(double a, double b) =>
            double.IsFinite(a - b) ? (Math.Sign(a - b) + 1) / 2.0 : double.NaN;
        var differences = Each.Of(set.Count, i => first.Contributions[i] - second.Contributions[i]);
        var shareHigher = set.Mean(Each.Of(set.Count, i => HigherBy(first.ByReplicate[i], second.ByReplicate[i])));
        var mean = set.Mean(differences);
        var pairs = double.IsNaN(mean) ? 0 : Math.Min(set.Independent, Statistics.Finite(differences).Length);
        var size = Math.Max(Math.Abs(first.Value), Math.Abs(second.Value));
        return new(pairs, mean, set.StandardError(differences), shareHigher)
        {
            IsNegligible = Math.Abs(mean) <= Math.Max(resolution, SmallestShare * size),
            Stocks = set.Stocks,
        };
    }
}
