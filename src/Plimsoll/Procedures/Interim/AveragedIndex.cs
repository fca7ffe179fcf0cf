using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Interim;

/// <summary>limit = reference catch x mean recent index / reference index (Huynh et al. 2020, Equations 4 and 5).</summary>
internal sealed class AveragedIndex(int window) : IRule
{
    private static readonly Setting<int> Window = Setting.Whole(
        "window", "The years averaged, ending at the latest value. Gaps among them are left out.", Bounds.Between(1, 100), 3);

    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "averaged-index", RuleRole.Interim, "Scales the assessment's limit by the index's recent mean over its reference value.", [Window],
        settings => new AveragedIndex(settings.Get(Window)));

    public IEnumerable<string> Lacks(RuleContext context) => Needs.Missing(
        (context.Data.Index.Count > 0, Needs.Index), (context.LastAssessment?.ReferenceIndex > 0, "the last assessment's reference_index"));

    public Advice Advise(RuleContext context)
    {
        var (assessment, recent) = (context.LastAssessment!, context.Data.Index.Recent(window));
        var limit = assessment.ReferenceCatch * recent.Mean() / assessment.ReferenceIndex;

        context.Working?.Input("reference catch", assessment.ReferenceCatch);
        context.Working?.Input("reference index", assessment.ReferenceIndex);
        context.Working?.Mean("index", recent);
        context.Working?.Step($"limit = reference catch x mean index / reference index = {assessment.ReferenceCatch} x {recent.Mean()} / {assessment.ReferenceIndex} = {limit}");
        return Advice.FromLimit(limit);
    }
}
