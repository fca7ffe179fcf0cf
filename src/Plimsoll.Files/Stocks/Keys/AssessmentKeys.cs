using Plimsoll.Files.Input;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The <c>[assessment]</c> table of a stock: how its catch-at-age model is configured.</summary>
internal static class AssessmentKeys
{
    public const string Section = "assessment";

    private static readonly AssessmentSettings Usual = new();

    public static readonly Setting<FittedCatchEquation> CatchEquation = Setting.Choice<FittedCatchEquation>(
        "catch_equation", "Pope's takes the catch as exact; Baranov's estimates each year's F.", Usual.CatchEquation);

    public static readonly Setting<FittedVulnerability> Vulnerability = Setting.Choice<FittedVulnerability>(
        "vulnerability",
        "The fishery's vulnerability at age: a curve to estimate; free, with a value to estimate at each age; or given, as the stock's own.",
        Usual.Vulnerability);

    public static readonly Setting<int> LastFreeAge = Setting.Whole(
        "last_free_age",
        "Older fish share this age's free vulnerability. By default, the samples' oldest class, but at most 15 years above the first.",
        Table.Ages);

    public static readonly Setting<bool> FishedStart = Setting.Flag(
        "fished_start", "Whether the stock starts at equilibrium under an estimated F. If it is left out, the stock starts unfished, with a warning where its ages say otherwise.");

    public static readonly Setting<int> SamplePlusGroup = Setting.Whole(
        "sample_plus_group", "The age from which the fish in the age samples are pooled. By default, the last column's, if it is headed like 8+.", Table.Ages);

    public static readonly Setting<bool> FishingBeforeSpawning = Setting.Flag(
        "fishing_before_spawning", "Whether spawning biomass leaves out the fish caught before life_history.spawning_time.");

    public static readonly Setting<bool> CatchWeights = Setting.Flag(
        "catch_weights", "Whether the catch has the biology table's landings_weight and discard_weight, and not the stock's weights.");

    public static readonly Setting<double> CatchSd = Setting.Number(
        "catch_sd", "The SD of log catch, for Baranov's equation.", Bounds.Positive.AtMost(2), Usual.CatchSd);

    public static readonly Setting<double> MaxSampleSize = Setting.Number(
        "max_sample_size", "The most fish that one year's age sample counts as.", Bounds.Positive, Usual.MaxSampleSize);

    public static readonly Setting<double> MaxF = Setting.Number(
        "max_f", "The highest F that the Baranov model may estimate or advise.", Bounds.Positive.AtMost(10), Usual.MaxF);

    public static readonly Setting<int> FirstYearWithDeviations = Setting.Whole(
        "first_year_with_deviations", "The first year whose recruitment is estimated. By default, one generation before the first age sample.", Bounds.Any);

    public static readonly Setting<int> LateYearsWithoutDeviations = Setting.Whole(
        "late_years_without_deviations",
        "How many final years take their recruitment from the curve. By default, the number of ages below the modal one with under half its catch.",
        Bounds.Between(0, 100));

    public static readonly IReadOnlyList<Setting> All =
    [
        CatchEquation, Vulnerability, LastFreeAge, FishedStart, SamplePlusGroup, FishingBeforeSpawning, CatchWeights, CatchSd,
        MaxSampleSize, MaxF, FirstYearWithDeviations, LateYearsWithoutDeviations,
    ];

    public static AssessmentSettings Read(SettingsTable table) => new()
    {
        CatchEquation = table.Get(CatchEquation),
        Vulnerability = table.Get(Vulnerability),
        LastFreeAge = table.Find(LastFreeAge),
        FishedStart = table.Find(FishedStart),
        SamplePlusGroup = table.Find(SamplePlusGroup),
        FishingBeforeSpawning = table.Find(FishingBeforeSpawning) == true,
        CatchWeights = table.Find(CatchWeights) == true,
        CatchSd = table.Get(CatchSd),
        MaxSampleSize = table.Get(MaxSampleSize),
        MaxF = table.Get(MaxF),
        FirstYearWithDeviations = table.Find(FirstYearWithDeviations),
        LateYearsWithoutDeviations = table.Find(LateYearsWithoutDeviations),
    };
}
