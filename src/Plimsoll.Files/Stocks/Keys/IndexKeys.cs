using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>An <c>[[index]]</c> table of a stock. The first is the primary index. Without any, there is one named "index".</summary>
internal static class IndexKeys
{
    public const string Section = "index";

    public static readonly Setting<string> Name = Setting.Text(
        "name", "Its column in the series. Its log SDs, if known, are in NAME_sd, or its CVs in NAME_cv.", "index");

    public static readonly Setting<IndexUnits> Units = Setting.Choice<IndexUnits>("units", "What it counts.", IndexUnits.Weight);

    public static readonly Setting<string> Selectivity = Setting.Text(
        "selectivity", "Its column in the biology table. By default NAME_selectivity, or failing that the fishery's vulnerability.");

    public static readonly Setting<double> Sd = Setting.Number(
        "sd", "The known SD of its log error, for years that the series gives none. If there are no such years, or a scenario sets it, it is the SD of every projected year.", Bounds.Positive.AtMost(3));

    public static readonly Setting<double> Timing = Setting.Number(
        "timing",
        "The fraction of the year that has passed at the survey; by default, 0. "
        + "The integrated and surplus-production models read it, and so does a simulation of a stock that has fleets, "
        + "parts, or the integrated model's tables. The others take every index at the start of the year.",
        Bounds.NonNegative.Below(1));

    public static readonly Setting<bool> YearRound = Setting.Flag(
        "year_round",
        "In place of timing, for the integrated model: whether it follows the mean numbers through the year, "
        + "as a catch rate does.");

    public static readonly Setting<double> CatchabilitySd = Setting.Number(
        "catchability_sd",
        "The SD of each year's random step in the log of its catchability. "
        + "The integrated model allows for those steps, and a projection goes on taking them.",
        Bounds.Between(0, 1));

    public static readonly Setting<double> Power = Setting.Number(
        "power",
        "A simulation has it follow abundance to this power, times observation.index_beta if it is the primary index. "
        + "Rules and assessments aren't told.",
        Bounds.Positive.AtMost(10),
        1);

    public static readonly Setting<string> Area = Setting.Text(
        "area", "The area that a simulated survey covers, as [population] names it. By default, all of them.");

    public static readonly Setting<bool> Continues = Setting.Flag(
        "continues",
        "Whether a simulation goes on collecting it. "
        + "By default it does unless a value is overdue at the end of history. "
        + "The primary index may be up to two years late.");

    public static readonly Setting<int> Interval = Setting.Whole(
        "interval",
        "The years from one simulated survey to the next, counted from the latest real one. "
        + "By default, the median of its last three real gaps; or else 1.",
        Bounds.Between(1, 100));

    public static readonly Setting<bool> ZeroIsMissing =
        Setting.Flag("zero_is_missing", "Whether a 0 in its column stands for a year without a value.", false);

    public static readonly Setting<double> ZeroAs = Setting.Number(
        "zero_as", "The small value that a 0 in its column is read as, for a survey that found nothing.", Bounds.Positive);

    public static readonly IReadOnlyList<Setting> All =
    [
        Name, Units, Selectivity, Sd, Timing, YearRound, CatchabilitySd, Power, Continues, Interval, ZeroIsMissing,
        ZeroAs, Area,
    ];
}
