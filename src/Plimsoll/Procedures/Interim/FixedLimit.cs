namespace Plimsoll.Procedures.Interim;

/// <summary>
/// The assessment's limit. Limits on change act on it once, and the <see cref="Manager"/> then holds the result until
/// the next assessment. As a phase-in, they act again each year, so the limit goes on moving toward the assessment's.
/// </summary>
internal sealed class FixedLimit : IRule
{
    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "fixed",
        RuleRole.Interim,
        "Keeps the limit that was set at the last assessment, after any limits on change.",
        [],
        _ => new FixedLimit());

    public static RuleKind PhaseIn { get; } = RuleKind.Stateless(
        "phase-in",
        RuleRole.Interim,
        "Moves toward the last assessment's limit each year, by as much as max_increase or max_decrease allows.",
        [],
        _ => new FixedLimit());

    public Advice Advise(RuleContext context)
    {
        context.Working?.Step($"limit = the reference catch of the assessment to {context.LastAssessment!.Year} = {context.LastAssessment.ReferenceCatch}");
        return Advice.FromLimit(context.LastAssessment!.ReferenceCatch);
    }
}
