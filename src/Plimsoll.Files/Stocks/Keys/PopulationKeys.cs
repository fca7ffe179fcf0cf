using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The <c>[population]</c> table of a stock: its sexes, named areas and seasons.</summary>
internal static class PopulationKeys
{
    public const string Section = "population";

    public static readonly Setting<IReadOnlyList<double>> Seasons = Shares(
        "seasons", "The length of each season, in years. By default, the year is one season.");

    public static readonly Setting<string> Parts = Setting.Text(
        "parts",
        "A table with a row for each sex or morph in each area: morph (or sex), area, recruit_share, settlement_age "
        + "and settlement_time. Without it, the morphs and areas of at_age share the recruits equally.");

    public static readonly Setting<string> AtAge = Setting.Text(
        "at_age",
        "A table of natural_mortality, weight, length, and maturity or spawning_output, "
        + "by any of sample, year, morph, area, season and age. What it leaves out is the summed stock's.");

    public static readonly Setting<string> Movement = Setting.Text(
        "movement",
        "A table of the fish that pass between two areas, or two sexes, at the end of a season: from, to and share, "
        + "by any of sample, morph, area, season and age.");

    public static readonly Setting<string> Surveys = Setting.Text(
        "surveys", "A table of what each index sees of each morph: index, morph, age, selectivity and perhaps weight.");

    public static readonly IReadOnlyList<Setting> All = [Seasons, Parts, AtAge, Movement, Surveys];

    /// <summary>A key with one share for each season.</summary>
    public static Setting<IReadOnlyList<double>> Shares(string key, string summary) =>
        new(
            key,
            summary,
            "a list of numbers from 0 to 1 that add to 1, such as [0.25, 0.75]",
            null,
            null!,
            ParseShares);

    private static (bool Valid, IReadOnlyList<double> Value) ParseShares(SettingValue value) =>
        value is ListValue { Items: [_, ..] items } && items.All(item => item is NumberValue { Value: >= 0 and <= 1 })
            ? (true, [.. items.Select(item => ((NumberValue)item).Value)])
            : (false, []);
}
