using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Custom;

/// <summary>What a user's own rule can read, by the names that formulas and programs share. Unknown values are NaN.</summary>
internal static class Observables
{
    public const string LastHistoricalYear = "last_historical_year";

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

    public static IReadOnlyDictionary<string, double> ConstantsOf(SettingsTable settings) =>
        settings.Has(Constants) ? settings.Get(Constants) : new Dictionary<string, double>();
}
