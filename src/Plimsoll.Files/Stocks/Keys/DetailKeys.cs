using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>
/// The keys of <c>[data]</c> that name the tables which the integrated model reads, and their columns.
/// </summary>
internal static class DetailKeys
{
    public static readonly Setting<string> FleetCatches = Setting.Text(
        "fleet_catches",
        "For the integrated model, each fleet's catch: fleet, year and catch; and perhaps kind, units, and sd or cv.");

    public static readonly Setting<string> AgeSamples = Setting.Text(
        "age_samples",
        "For it, the fish aged from each fleet and survey: fleet or survey, and year; then age and count, "
        + "or a column an age. "
        + "A year's total, or its sample_size, is the sample's effective size.");

    public static readonly Setting<string> AgeingError = Setting.Text(
        "ageing_error",
        "For it, how the ages of age_samples are misread: age, read_as and share. An age with no rows is read truly.");

    public static readonly Setting<string> Selectivity = Setting.Text(
        "selectivity",
        "For it, the selectivities to start from: fleet or survey, age and selectivity; and perhaps year, "
        + "weight and held.");

    public static readonly Setting<string> YearlyBiology = Setting.Text(
        "yearly_biology",
        "For it, biology that changes: year and age, with any of natural_mortality, weight, "
        + "maturity and spawning_output.");

    public static readonly IReadOnlyList<Setting<string>> All =
        [FleetCatches, AgeSamples, AgeingError, Selectivity, YearlyBiology];
}

/// <summary>The columns of those tables.</summary>
internal static class DetailColumns
{
    public const string Fleet = "fleet", Kind = "kind", Survey = "survey", Year = "year";
    public const string Units = "units", Catch = "catch", Sd = "sd", Cv = "cv";
    public const string Timing = "timing", Count = "count", SampleSize = "sample_size";
    public const string Selectivity = "selectivity", Held = "held";
    public const string ReadAs = "read_as", Share = "share";

    /// <summary>The timing of samples that are taken all year.</summary>
    public const string YearRound = "year-round";
}
