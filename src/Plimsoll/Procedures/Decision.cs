namespace Plimsoll.Procedures;

/// <summary>One year's limit, and how it came about.</summary>
/// <param name="Advice">What is to be done. It is a failure only where there is nothing to fall back on.</param>
/// <param name="Events">What happened on the way.</param>
/// <param name="Failure">Why a rule failed, even where a fallback stood in for it.</param>
internal readonly record struct Decision(Advice Advice, YearEvents Events, string? Failure)
{
    /// <summary>This decision with other advice, and the event that led to it.</summary>
    public Decision ChangedTo(Advice advice, YearEvents reason = YearEvents.None) =>
        new(advice, Events | reason, Failure);
}
