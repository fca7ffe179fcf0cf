namespace Plimsoll.Metrics;

/// <summary>Which way a metric is better.</summary>
internal enum Preference
{
    Higher,
    Lower,
}

/// <summary>One number for one procedure in one replicate.</summary>
/// <param name="Name">Its column in the result tables.</param>
/// <param name="Label">A few words for an axis or a heading.</param>
/// <param name="Summary">One plain sentence on what it measures.</param>
/// <param name="Better">Which way is better; or null where nobody has said.</param>
/// <param name="Measure">Its value, from a replicate and one of its projections.</param>
internal sealed record Metric(
    string Name, string Label, string Summary, Preference? Better, Func<ReplicateResult, Trajectory, double> Measure)
{
    /// <summary>Whether a study's file defines it.</summary>
    public bool IsOwn { get; init; }

    /// <summary>What a study file said of it that changes its values, by which saved results are recognised.</summary>
    public string? Definition { get; init; }

    /// <summary>Set for ICES's <see cref="Risk"/> alone, which no one replicate can measure.</summary>
    public Period? RiskPeriod { get; init; }
}

/// <summary>A bound that a metric's mean over replicates should keep to, in every scenario.</summary>
internal sealed record Objective(string Metric, double? AtLeast, double? AtMost)
{
    /// <summary>How far a mean is outside the bounds; negative for one inside them.</summary>
    public double Shortfall(double mean) => double.IsNaN(mean) ? 1e100 : Math.Max(AtLeast - mean ?? double.MinValue, mean - AtMost ?? double.MinValue);
}
