using Plimsoll.Operating.Histories;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The <c>[history]</c> table of a stock: either an assessment's estimates, or effort and a starting biomass.</summary>
internal static class HistoryKeys
{
    public const string Section = "history";

    public static readonly Setting<string> AtAge = Setting.Text(
        "at_age",
        "A table of an assessment's estimates, one row a year and age: year, age, numbers, f, and any column of the biology table that changed with time. With a sample column it holds several histories. It takes the place of effort and the starting biomass.");

    public static readonly Setting<string> Parts = Setting.Text(
        "parts",
        "Beside at_age, a table of each part's numbers: year, morph, area, age and numbers. "
        + "Without it, each age is shared among the parts as in the unfished stock.");

    public static readonly Setting<string> Fleets = Setting.Text(
        "fleets",
        "Beside at_age, a table of each fleet's F: year, fleet, season and f. "
        + "Without it, each age's F is shared among the fleets as their usual F would share it.");

    public static readonly Setting<string> Parameters = Setting.Text(
        "parameters",
        "A table of each sample's own values, one row a sample: sample, and any keys that could take a range. "
        + "Those outside [life_history] are headed with their table, as in fishery.length_5. "
        + "A column named recruitment gives each its own curve: beverton-holt, ricker or hockey-stick.");

    public static readonly Setting<string> Effort = Setting.Text(
        "effort", "A table of year and effort, or of year, lower and upper, between which effort is drawn. Without it, effort is generated. If it is 0 throughout, the stock starts unfished.");

    public static readonly Setting<string> Recruitment = Setting.Text(
        "recruitment",
        "A table of past recruitment deviations: year, log_mean and perhaps log_sd. "
        + "A year's recruits are the curve's times exp(log_mean + log_sd z), with z standard normal. Other years' are drawn.");

    public static readonly Setting<bool> EffortLessMinimum = Setting.Flag(
        "effort_less_minimum", "Whether the lowest year's effort is taken from every year's.", false);

    public static readonly Setting<int> Years = Setting.Whole(
        "years", "The length of a generated history.", Bounds.Between(5, Limits.HistoricalYears), 50);

    public static readonly Setting<ValueRange> FirstEffortSlope = Setting.Range(
        "first_effort_slope", "Generated effort's yearly change at the start.", Bounds.Positive, 0.5);

    public static readonly Setting<ValueRange> FinalEffortSlope = Setting.Range(
        "final_effort_slope", "Its yearly change at the end. A slope that would make effort negative is drawn again.", Bounds.Any, 0);

    public static readonly Setting<ValueRange> EffortSd = Setting.Range(
        "effort_sd", "The SD of log effort about its trend.", Bounds.Between(0, 2), 0);

    public static readonly Setting<ValueRange> CatchabilityGrowth = Setting.Range(
        "catchability_growth", "What catchability is multiplied by in each historical year.", Bounds.Between(0.8, 1.2), 1);

    public static readonly Setting<ValueRange> StartBiomass = Setting.Range(
        "start_biomass", "Biomass when the projection starts, as a multiple of start_relative_to. Effort is scaled to reach it.", Bounds.Positive);

    public static readonly Setting<BiomassReference> StartRelativeTo = Setting.Choice<BiomassReference>(
        "start_relative_to", "Spawning or total biomass, at MSY or unfished.", BiomassReference.SsbMsy);

    public static readonly Setting<bool> StartInLastYear = Setting.Flag(
        "start_in_last_year", "Whether start_biomass is that of the last historical year, as in openMSE, and not of the first projected one.", false);

    public static readonly Setting<bool> StartAtMostUnfished = Setting.Flag(
        "start_at_most_unfished", "Whether a range of start_biomass is cut off at each replicate's unfished biomass.", false);

    public static readonly Setting<bool> StartIgnoresCatchabilityGrowth = Setting.Flag(
        "start_ignores_catchability_growth",
        "Whether effort is scaled to reach start_biomass at the first year's catchability. Its growth then carries the stock elsewhere.",
        false);

    public static readonly Setting<double> KeepAbove = Setting.Number(
        "keep_above", "Histories that end below this biomass are discarded, and others drawn. It is a multiple of keep_relative_to.", Bounds.Positive);

    public static readonly Setting<double> KeepBelow = Setting.Number(
        "keep_below", "The same, for those that end at or above this biomass.", Bounds.Positive);

    public static readonly Setting<BiomassReference> KeepRelativeTo = Setting.Choice<BiomassReference>(
        "keep_relative_to", "What keep_above and keep_below are multiples of. By default, start_relative_to.");

    public static readonly IReadOnlyList<Setting> All =
    [
        AtAge, Parameters, Effort, Recruitment, EffortLessMinimum, Years, FirstEffortSlope, FinalEffortSlope, EffortSd, CatchabilityGrowth,
        StartBiomass, StartRelativeTo, StartInLastYear, StartAtMostUnfished, StartIgnoresCatchabilityGrowth, KeepAbove, KeepBelow, KeepRelativeTo,
        Parts, Fleets,
    ];

    /// <summary>Those that mean nothing for a stock that has never been fished.</summary>
    public static readonly IReadOnlyList<Setting> ForFishedHistory =
        [.. All.Except([AtAge, Parts, Fleets, Parameters, Effort, Recruitment, Years, FirstEffortSlope, FinalEffortSlope])];
}
