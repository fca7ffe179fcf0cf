using Plimsoll.Assessment;

namespace Plimsoll.Procedures;

/// <summary>A rule's answer for one year.</summary>
public sealed record Advice
{
    private Advice()
    {
    }

    /// <summary>The catch limit in the catch's units, or NaN where the rule failed or sets effort.</summary>
    public double Limit { get; internal init; } = double.NaN;

    /// <summary>Why the rule gave no answer, or null where it gave one.</summary>
    public string? Failure { get; private init; }

    /// <summary>In place of a limit: F as a multiple of a true value, which the simulation supplies and no rule sees.</summary>
    internal (double Multiple, EffortBasis Basis)? Effort { get; private init; }

    /// <summary>The fit behind the limit, if there was one.</summary>
    internal StockEstimate? Estimate { get; init; }

    /// <summary>The F that the control rule chose from the fit.</summary>
    internal double TargetF { get; init; } = double.NaN;

    /// <summary>A stochastic method's accepted draws of the limit, in rising order.</summary>
    internal ReadOnlyMemory<double> Draws { get; init; }

    /// <summary>The share of a method's draws that were rejected or bounded; 1 where its only input was bounded.</summary>
    internal double RejectedShare { get; init; }

    /// <summary>Whether the fit behind it fails one of its model's checks.</summary>
    internal bool FailsChecks { get; init; }

    /// <summary>A catch limit. One that is negative or not finite is a failure.</summary>
    /// <param name="limit">The limit, in the catch's units.</param>
    public static Advice FromLimit(double limit) => double.IsFinite(limit) && limit >= 0
        ? new() { Limit = limit }
        : Failed(FormattableString.Invariant($"the rule gave a limit of {limit}"));

    /// <summary>No answer. A simulation takes the fallback, and counts it.</summary>
    /// <param name="reason">A phrase such as "the fit did not converge".</param>
    public static Advice Failed(string reason) => new() { Failure = reason };

    internal static Advice FromEffort(double multiple, EffortBasis basis) => new() { Effort = (multiple, basis) };
}

/// <summary>The true F that a reference procedure's effort is a multiple of.</summary>
internal enum EffortBasis
{
    LastHistoricalYear,
    Fmsy,
}
