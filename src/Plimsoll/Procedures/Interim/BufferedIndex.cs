using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Interim;

/// <summary>
/// limit = reference catch x (latest index + b SD) / (reference index + b SD) (Huynh et al. 2020, Equation 7). The SD is
/// in the index's own units, so the advice doesn't depend on them.
/// </summary>
internal sealed class BufferedIndex(double b) : IRule
{
    private static readonly Setting<double> B = Setting.Number(
        "b", "The buffer in SDs of the index. The larger it is, the less the limit moves.", Bounds.Between(0, 1e6), 1);

    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "buffered-index", RuleRole.Interim, "Scales the assessment's limit by the latest index over its reference value, damped by the index's noise.", [B],
        settings => new BufferedIndex(settings.Get(B)));

    public IEnumerable<string> Lacks(RuleContext context) => Needs.Missing(
        (context.Data.Index.Count > 0, Needs.Index),
        (context.LastAssessment?.ReferenceIndex > 0, "the last assessment's reference_index"),
        (context.LastAssessment?.BufferSd >= 0, "the last assessment's buffer_sd or index_cv"));

    public Advice Advise(RuleContext context)
    {
        var (assessment, index) = (context.LastAssessment!, context.Data.Index.Latest);
        var buffer = b * assessment.BufferSd;
        var limit = assessment.ReferenceCatch * (index + buffer) / (assessment.ReferenceIndex + buffer);

        context.Working?.Input("reference catch", assessment.ReferenceCatch);
        context.Working?.Input("reference index", assessment.ReferenceIndex);
        context.Working?.Input($"index in {context.Data.Index.LatestYear}", index);
        context.Working?.Step($"buffer = b x SD = {b} x {assessment.BufferSd} = {buffer}");
        context.Working?.Step($"limit = reference catch x (index + buffer) / (reference index + buffer) = {assessment.ReferenceCatch} x ({index} + {buffer}) / ({assessment.ReferenceIndex} + {buffer}) = {limit}");
        return Advice.FromLimit(limit);
    }
}
