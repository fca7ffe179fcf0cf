using Plimsoll.Procedures.Plans;
using Plimsoll.Settings;

namespace Plimsoll.Procedures;

/// <summary>The value of the index that an assessment's limit is taken to go with.</summary>
internal enum ReferenceIndexReading
{
    /// <summary>Catchability times the abundance of the year after the last one fitted (Huynh et al. 2020, Equation 6).</summary>
    Forecast,

    /// <summary>As fitted in the last year.</summary>
    Fitted,

    /// <summary>As observed in that year (Klibansky et al. 2022).</summary>
    Observed,
}

/// <summary>The keys that every procedure has. Its rules add their own.</summary>
internal static class ProcedureKeys
{
    public static readonly Setting<string> Label = Setting.Text("label", "What reports call it.");

    public static readonly Setting<string> Warning = Setting.Text(
        "warning",
        "A doubt about it, which its results and its advice repeat. "
        + "'tune' writes one where fresh replicates don't bear it out.");

    public static readonly Setting<string> Rule = Setting.Text("rule", "The rule that sets the limit in assessment years.", "catch-at-age");

    public static readonly Setting<int> Interval = Setting.Whole(
        "interval", "The years from one assessment to the next; 0 sets the limit only once.", Bounds.Between(0, Limits.ProjectedYears), 1);

    public static readonly Setting<string> Interim = Setting.Text("interim", "The rule that adjusts the limit in the years between.", "fixed");

    public static readonly Setting<ReferenceIndexReading> ReferenceIndex = Setting.Choice<ReferenceIndexReading>(
        "reference_index",
        "The index value that an assessment's limit goes with: as forecast for the next year, or as fitted or observed in its last. Without a fit it is the observed one.",
        ReferenceIndexReading.Forecast);

    public static readonly Setting<double> Scalar = Setting.Number("scalar", "Multiplies the rule's limit.", Bounds.Between(0, 100), 1);

    public static readonly Setting<double> PStar = Setting.Number(
        "p_star", "The accepted chance of overfishing. With sigma, it multiplies the rule's limit by exp(sigma x z(p_star)).", Bounds.Inside(0, 1));

    public static readonly Setting<double> Sigma = Setting.Number("sigma", "The log SD of the overfishing limit, for p_star.", Bounds.Between(0, 5));

    public static readonly Setting<int> AssessmentLag = Lag("assessment_lag", "of all data that an assessment lacks");
    public static readonly Setting<int> CatchLag = Lag("catch_lag", "of catch and effort that no rule has yet");
    public static readonly Setting<int> IndexLag = Lag("index_lag", "of indices and estimates of biomass that no rule has yet");
    public static readonly Setting<int> AgeLag = Lag("age_lag", "of age and length samples that no rule has yet");

    public static readonly Setting<bool> KnowsBiology = Setting.Flag(
        "knows_biology", "For reference, in a simulation: it is told mortality, growth, maturity and steepness without their biases.", false);

    public static readonly Setting<double> StartingLimit = Setting.Number(
        "starting_limit",
        "The limit in force before the first decision, which rules and caps first move from. "
        + "Without it, caps move from the last catch.",
        Bounds.NonNegative);

    /// <summary>Those that mean nothing for advice on effort.</summary>
    public static readonly IReadOnlyList<Setting> OfCatchLimits =
        [StartingLimit, .. ChangeLimits.AmountKeys, .. LimitRange.Keys, .. AccountTerms.Keys];

    public static readonly IReadOnlyList<Setting> All =
    [
        Label, Warning, Rule, Interval, Interim, ReferenceIndex, Scalar, PStar, Sigma,
        AssessmentLag, CatchLag, IndexLag, AgeLag,
        KnowsBiology, StartingLimit, .. ChangeLimits.Keys, .. LimitRange.Keys, .. AccountTerms.Keys,
        Clause.Key, .. MinimumSize.Keys,
    ];

    /// <summary>Those that no clause may change.</summary>
    public static readonly IReadOnlyList<Setting> Unchanging =
    [
        Label, Warning, Rule, Interim, ReferenceIndex, AssessmentLag, CatchLag, IndexLag, AgeLag, KnowsBiology,
        StartingLimit, Clause.Key, .. MinimumSize.Keys,
    ];

    private static Setting<int> Lag(string key, string what) =>
        Setting.Whole(
            key, $"In a study, and in advice that follows one, the number of latest years {what}.",
            Bounds.Between(0, 20), 0);
}
