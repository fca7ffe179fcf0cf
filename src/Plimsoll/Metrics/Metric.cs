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
/// <param name="Meaning">One plain sentence on what it measures, with <see cref="ItsYears"/> in place of those.</param>
/// <param name="Better">Which way is better; or null where nobody has said.</param>
/// <param name="Of">Its value.</param>
internal sealed record Metric(string Name, string Label, string Meaning, Preference? Better, Func<Outcome, double> Of)
{
    public const string ItsYears = "{years}";

    /// <summary>The years that it is measured on without a period, in words.</summary>
    public string UsualYears { get; init; } = Period.Whole.ToString();

    /// <summary>The years that a study has chosen for it.</summary>
    public Period? Years { get; init; }

    public Pool Pool { get; init; } = Pool.Mean;

    /// <summary>Whether it is a probability, which reports show as a percentage.</summary>
    public bool IsChance { get; init; } = IsNamedAsChance(Name);

    /// <summary>Whether its values are worked out from the saved series, and aren't saved themselves.</summary>
    public bool IsFromSeries { get; init; }

    public string Summary =>
        Meaning.Replace(ItsYears, Years?.ToString() ?? UsualYears, StringComparison.Ordinal);

    /// <summary>Whether a study's file defines it.</summary>
    public bool IsOwn { get; init; }

    /// <summary>What a study file said of it that changes its values, by which saved results are recognised.</summary>
    public string? Definition { get; init; }

    public static bool IsNamedAsChance(string name) =>
        name.StartsWith("p_", StringComparison.Ordinal) || name == IcesMetrics.RiskName;

    public double Measure(ReplicateResult replicate, Trajectory future) =>
        Of(new(replicate, future, Years?.StepsIn(replicate.ProjectedYears)));

    /// <summary>Its value in each projected year, taken alone. It is NaN outside its period.</summary>
    public double[] MeasureEachYear(ReplicateResult replicate, Trajectory future)
    {
        var steps = (Years ?? Period.Whole).StepsIn(replicate.ProjectedYears);
        return Each.Of(future.Years, step => step >= steps.Start.Value && step < steps.End.Value
            ? Of(new(replicate, future, step..(step + 1)))
            : double.NaN);
    }
}

/// <summary>A bound that a metric should keep to, once its replicates are pooled.</summary>
internal sealed record Objective(string Metric, double? AtLeast, double? AtMost)
{
    /// <summary>How far a mean is outside the bounds; negative for one inside them.</summary>
    public double Shortfall(double mean) => double.IsNaN(mean) ? 1e100 : Math.Max(AtLeast - mean ?? double.MinValue, mean - AtMost ?? double.MinValue);
}
