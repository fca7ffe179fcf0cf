using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The point of its bin that a length in a table stands for.</summary>
internal enum BinLabel
{
    Midpoints,
    LowerEdges,
}

/// <summary>The keys of <c>[data]</c> that say where things are in its tables.</summary>
internal static class LayoutKeys
{
    public static readonly Setting<IReadOnlyList<string>> Sheet = Setting.OneOrMore(
        "sheet", "The sheet of a workbook that holds the series, or a list of them. "
        + "By default all are read, and no two may give the same series.");

    public static readonly Setting<string> CatchAtAgeSheet =
        Setting.Text("catch_at_age_sheet", "The sheet that holds catch_at_age, where several could.");

    public static readonly Setting<string> BiologySheet =
        Setting.Text("biology_sheet", "The sheet that holds the biology table, where several could.");

    public static readonly Setting<string> LengthsSheet =
        Setting.Text("lengths_sheet", "The sheet that holds the lengths, where several could.");

    public static readonly Setting<BinLabel> LengthsAre = Setting.Choice<BinLabel>(
        "lengths_are",
        "Whether that table names each bin by its middle, as LBSPR does, or by its lower edge. "
        + "Without this key, a heading such as Length (lower limit) decides.",
        BinLabel.Midpoints);

    public static readonly Setting<double> LengthBinWidth = Setting.Number(
        "length_bin_width", "Gathers those lengths into bins of this width, such as a twentieth of linf.", Bounds.Positive);

    public static readonly Setting<SettingsTable> Columns = Setting.Table(
        "columns",
        "Your own headings for any columns of these tables. A list of headings for the catch adds them up.",
        "a table of headings, such as { year = \"Season\", catch = [\"Trawl\", \"Line\"] }");

    public static readonly IReadOnlyList<Setting> OfLengths = [LengthsSheet, LengthsAre, LengthBinWidth];

    public static readonly IReadOnlyList<Setting> All = [Sheet, CatchAtAgeSheet, BiologySheet, .. OfLengths, Columns];

    /// <summary>The value of such a key as <see cref="Setting.OneOrMore"/> makes.</summary>
    public static SettingValue ValueOf(IEnumerable<string> names, Place place)
    {
        List<SettingValue> values = [.. names.Select(name => new TextValue(name, place))];
        return values is [var only] ? only : new ListValue(values, place);
    }
}
