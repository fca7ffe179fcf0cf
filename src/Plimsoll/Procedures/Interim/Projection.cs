using Plimsoll.Observation;

namespace Plimsoll.Procedures.Interim;

/// <summary>The assessment's own forecast at its target F, with recruitment on its curve and no new data.</summary>
internal sealed class Projection : IRule
{
    private const string NeedsFit = "a model fitted by the same procedure";
    private LastAssessment? _source;
    private double[] _forecast = [];

    public static RuleKind Kind { get; } = new(
        "projection", RuleRole.Interim, "Follows the assessment's own forecast of catch at its target F.", [], _ => () => new Projection());

    public IEnumerable<string> Lacks(RuleContext context) =>
        Needs.Missing((context.LastAssessment is { Estimate: not null } or { WillBeFitted: true }, NeedsFit));

    public Advice Advise(RuleContext context)
    {
        if (context.LastAssessment is not { Estimate: { } estimate } assessment)
        {
            return Advice.Failed($"projection needs {NeedsFit}");
        }

        var ahead = context.Data.AdviceYear - assessment.AdviceYear;
        if (!ReferenceEquals(assessment, _source) || ahead >= _forecast.Length)
        {
            (_source, _forecast) = (assessment, estimate.Forecast(assessment.TargetF, Math.Max(10, 2 * ahead)));
        }

        // As a ratio, the forecast keeps any scalar or P* buffer that the assessment's limit had.
        var limit = _forecast[0] > 0 ? assessment.ReferenceCatch * _forecast[ahead] / _forecast[0] : 0;
        context.Working?.Step($"limit = the forecast catch {ahead} years on, at F = {assessment.TargetF}: {limit}");
        return Advice.FromLimit(limit);
    }
}
