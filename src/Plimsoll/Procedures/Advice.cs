using Plimsoll.Assessment;
using Plimsoll.Biology;

namespace Plimsoll.Procedures;

/// <summary>A rule's answer for one year.</summary>
public sealed record Advice
{
    private Advice()
    {
    }

    /// <summary>The catch limit in the catch's units, or NaN where the rule failed or sets effort.</summary>
    public double Limit { get; internal init; } = double.NaN;

    /// <summary>What may be caught: the limit, with whatever a plan's quota account adds or takes off.</summary>
    public double AllowedCatch => FromAccount ?? Limit;

    /// <summary>Why the rule gave no answer, or null where it gave one.</summary>
    public string? Failure { get; private init; }

    /// <summary>In place of a limit: this year's effort as a multiple of last year's. Otherwise NaN.</summary>
    public double EffortMultiplier => Effort is (var multiple, EffortBasis.LastYear) ? multiple : double.NaN;

    /// <summary>The length below which fish must be released, or NaN where there is none.</summary>
    public double MinimumLength => SizeLimit?.Length ?? double.NaN;

    /// <summary>In place of a limit: F as a multiple of a true value, which the simulation supplies and no rule sees.</summary>
    internal (double Multiple, EffortBasis Basis)? Effort { get; init; }

    internal SizeLimit? SizeLimit { get; init; }

    /// <summary>The allowed catch, where the plan has a quota account.</summary>
    internal double? FromAccount { get; init; }

    /// <summary>The fit behind the limit, if there was one.</summary>
    internal StockEstimate? Estimate { get; init; }

    /// <summary>What that fit said of the stock.</summary>
    internal StockStatus Status { get; init; } = StockStatus.Unknown;

    /// <summary>The SPR behind it, if one was estimated, and the year of the latest sample.</summary>
    internal (double Value, int Year)? Spr { get; init; }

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

    /// <summary>A change in effort, with no limit on the catch. One that is negative or not finite is a failure.</summary>
    /// <param name="multiplier">This year's effort over last year's. After 0, no multiplier can reopen the fishery.</param>
    public static Advice FromEffortMultiplier(double multiplier) => double.IsFinite(multiplier) && multiplier >= 0
        ? FromEffort(multiplier, EffortBasis.LastYear)
        : Failed(FormattableString.Invariant($"the rule gave an effort multiplier of {multiplier}"));

    /// <summary>No answer. A simulation takes the fallback, and counts it.</summary>
    /// <param name="reason">A phrase such as "the fit did not converge".</param>
    public static Advice Failed(string reason) => new() { Failure = reason };

    /// <summary>This advice with a size limit, which stands until a rule gives another.</summary>
    /// <param name="length">The minimum legal length, above 0 and in the units of L_inf.</param>
    /// <param name="releaseMortality">The share of the released fish that die, from 0 to 1.</param>
    public Advice WithMinimumLength(double length, double releaseMortality) =>
        double.IsFinite(length) && length > 0 && releaseMortality is >= 0 and <= 1
            ? this with { SizeLimit = new(length, releaseMortality) }
            : Failed("the rule's minimum length isn't above 0, or its release mortality isn't from 0 to 1");

    internal static Advice FromEffort(double multiple, EffortBasis basis) => new() { Effort = (multiple, basis) };
}

/// <summary>The true F that an effort is a multiple of.</summary>
internal enum EffortBasis
{
    LastHistoricalYear,
    Fmsy,
    LastYear,
}
