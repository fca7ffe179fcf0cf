using Plimsoll.Files.Input;
using Plimsoll.Operating.Histories;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>Reads each historical year's effort, or the bounds between which it is drawn.</summary>
internal static class EffortTable
{
    public static BoundedEffort Read(string path, Notes notes)
    {
        var table = Table.Read(path, "year");
        var years = table.Consecutive("year", Table.Years);
        var (lower, upper) = table.Has("lower") || table.Has("upper") ? ("lower", "upper") : ("effort", "effort");
        double[] lows = [.. years.Values.Select(row => table.Required(row, lower, Bounds.NonNegative))];
        double[] highs = [.. years.Values.Select((row, year) => table.Required(row, upper, Bounds.AtLeast(lows[year])))];
        HistoryTable.RefuseLength(table, years.Count);
        table.Describe(notes, $"effort for {years.Keys[0]} to {years.Keys[^1]}");
        return new(years.Keys[0], lows, highs);
    }
}
