using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Cli;

/// <summary>Shows a real stock's series as they were read.</summary>
internal static class SeriesView
{
    private const int FirstYears = 3, LatestYears = 5;

    public static void Show(StockData data)
    {
        IEnumerable<(string Name, Series Values)> all =
        [
            ("catch", data.Catch), .. data.Indices.Select(index => (index.Name, index.Values)), .. data.BeyondCatchAndIndices(),
            ("fish measured", Measured(data)),
        ];
        var series = all.Where(each => each.Values.Count > 0).ToList();
        IEnumerable<string> Row(int year) => series.Select(each => double.IsNaN(each.Values[year]) ? "-" : $"{each.Values[year]}").Prepend($"{year}");

        var last = series.Max(each => each.Values.LatestYear).GetValueOrDefault();
        var first = series.Min(each => (int?)each.Values.Trimmed().FirstYear) ?? last;
        var rows = Enumerable.Range(first, last - first + 1).Select(Row).ToList();
        rows = rows.Count > FirstYears + LatestYears + 1 ? [.. rows[..FirstYears], ["..."], .. rows[^LatestYears..]] : rows;

        Terminal.Say("The series, as read");
        Terminal.Table(1, rows.Prepend(series.Select(each => each.Name).Prepend("year")), indent: "  ");
        if (data.Fleets.Count > 0)
        {
            var fleets = Spelling.List(data.Fleets.Select(fleet => fleet.Name));
            Terminal.Say($"  The catch is kept by fleet: {fleets}. Models and rules use the total.");
        }
    }

    private static Series Measured(StockData data) => data.Lengths is { } lengths
        ? new Series(lengths.FirstYear, lengths.Years.Select(lengths.SizeIn).ToArray())
            .Map(size => size > 0 ? Math.Round(size) : double.NaN)
        : default;
}
