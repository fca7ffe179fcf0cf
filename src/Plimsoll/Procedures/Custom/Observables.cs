using Plimsoll.Observation;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Custom;

/// <summary>What a user's own rule can read, by the names that formulas and programs share. Unknown values are NaN.</summary>
internal static class Observables
{
    public const string LastHistoricalYear = "last_historical_year";
    public const string FirstYear = "first_year", Cycle = "cycle";

    public static readonly Setting<IReadOnlyDictionary<string, double>> Constants =
        Setting.Numbers("constants", "Named numbers for the rule's own use, which sweeps and tuning reach as constants.NAME.");

    public static IReadOnlyList<(string Name, Func<StockData, Series> Read)> Series { get; } =
    [
        ("catch", data => data.Catch),
        ("index", data => data.Index),
        ("effort", data => data.Effort),
        ("mean_length", data => data.MeanLength),
        ("recruitment", data => data.Recruitment),
        ("depletion", data => data.Depletion),
        ("biomass", data => data.Biomass),
    ];

    public static IReadOnlyList<(string Name, Func<RuleContext, double?> Read)> Numbers { get; } =
    [
        ("year", context => context.Data.AdviceYear),
        (LastHistoricalYear, context => context.Data.LastHistoricalYear),
        ("last_limit", context => context.LastLimit ?? context.OtherCatchInForce ?? context.Data.Catch.Latest),
        ("natural_mortality", context => context.Data.LifeHistory.NaturalMortality),
        ("steepness", context => context.Data.LifeHistory.Steepness),
        ("linf", context => context.Data.LifeHistory.Linf),
        ("k", context => context.Data.LifeHistory.K),
        ("t0", context => context.Data.LifeHistory.T0),
        ("maturity_age_50", context => context.Data.LifeHistory.MaturityAge50),
        ("length_at_first_capture", context => context.Data.LifeHistory.LengthAtFirstCapture),
        ("fmsy_over_m", context => context.Data.LifeHistory.FmsyOverM),
        ("bmsy_over_b0", context => context.Data.LifeHistory.BmsyOverB0),
        ("bmsy", context => context.Data.LifeHistory.Bmsy),
        ("msy", context => context.Data.LifeHistory.Msy),
        ("assessment_year", context => context.LastAssessment?.Year),
        ("reference_catch", context => context.LastAssessment?.ReferenceCatch),
        ("reference_index", context => context.LastAssessment?.ReferenceIndex),
        ("buffer_sd", context => context.LastAssessment?.BufferSd),
    ];

    /// <summary>Those that need an assessment. Without one, stated values stand for the last two.</summary>
    private static IReadOnlyList<(string Name, Func<RuleContext, double?> Read)> Estimates { get; } =
    [
        ("assessed_ssb", context => context.Status.AssessedSsb),
        ("assessed_f", context => context.Status.AssessedF),
        ("ssb", context => context.Status.Ssb),
        ("advised_f", context => context.Status.AdvisedF),
        ("advised_catch", context => context.Status.AdvisedCatch),
        ("ssb_after", context => context.Status.SsbAfter?.Invoke()),
        ("ssb0", context => context.Status.Ssb0),
        ("ssb_msy", context => SsbMsyIn(context)),
        ("f_msy", context => double.IsNaN(context.Status.Fmsy) ? context.Data.Reference.Fmsy : context.Status.Fmsy),
    ];

    /// <summary>
    /// The numbers that a plan is written in: its own timing, the stock's status, and its reference points.
    /// </summary>
    public static IEnumerable<(string Name, Func<RuleContext, double?> Read)> OfPlan(SettingsTable settings)
    {
        var ownTrigger = IcesAdviceRule.TriggerIn(settings);
        return
        [
            (FirstYear, context => context.FirstYear),
            (Cycle, context => context.Cycle),
            .. Estimates,
            ("b_trigger", context => ownTrigger ?? context.Data.Reference.BTrigger),
            ("b_lim", context => context.Data.Reference.LimitAt(SsbMsyIn(context))),
            ("msst", context => context.Data.Reference.MsstOverSsbMsy * SsbMsyIn(context)),
        ];
    }

    /// <summary>A name that has no value, with where one would come from.</summary>
    public static string Explained(string name) => name switch
    {
        FirstYear or Cycle => $"{name} (from its study)",
        "b_trigger" or "b_lim" => $"{name} (under [reference_points])",
        "msst" => "msst (msst_over_ssb_msy under [reference_points], and an SSB_MSY)",
        _ when name == "ssb_after" || CatchFunctions.All.ContainsKey(name.Split('(')[0].Trim()) =>
            $"{name} (from a model with ages that it fits)",
        "advised_f" or "advised_catch" => $"{name} (from a model that it fits)",
        _ when Estimates.Any(each => each.Name == name) => $"{name} (from a model that it fits, or [last_assessment])",
        _ => name,
    };

    public static IReadOnlyDictionary<string, double> ConstantsOf(SettingsTable settings) =>
        settings.Has(Constants) ? settings.Get(Constants) : new Dictionary<string, double>();

    private static double SsbMsyIn(RuleContext context) =>
        double.IsNaN(context.Status.SsbMsy) ? context.Data.Reference.SsbMsy ?? double.NaN : context.Status.SsbMsy;
}
