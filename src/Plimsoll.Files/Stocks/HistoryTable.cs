using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>
/// A stock's history at age: one row for each year and age, and for each sample where there are several. A sample that
/// starts later than the first has the first's earlier years.
/// </summary>
internal sealed record HistoryTable(SampleList Samples, PerSample<AssessedPast> Pasts)
{
    public const int FewestYears = 5;

    /// <param name="path">The table.</param>
    /// <param name="biology">The biology table, whose ages it must have.</param>
    /// <param name="notes">Where to say how it was read.</param>
    public static HistoryTable Read(string path, AgeTable? biology, Notes notes)
    {
        var table = NumberTable.Read(path, "year");
        table.Header.Require(AgeColumns.Age, AgeColumns.Numbers, AgeColumns.F);
        var (samples, rows) = SampleList.Split(table);
        var years = rows.Map(sample => YearsOf(table, sample));

        var first = years.First;
        var ages = biology ?? first.Values[0].Ages;
        foreach (var sample in years.All)
        {
            RefuseOtherYears(sample, first);
            foreach (var (year, yearRows) in sample)
            {
                yearRows.RefuseOtherAges(ages, $"{year}", biology is null ? "the first year" : "the biology table");
            }
        }

        RefuseLength(table.Header, first.Count);
        var ofFirst = first.Values.Select(ReadYear).ToList();
        var pasts = years.Map(sample => new AssessedPast(
            first.Keys[0],
            sample == first ? ofFirst : [.. ofFirst[..^sample.Count], .. sample.Values.Select(ReadYear)]));
        var shorter = years.All.Count(sample => sample.Count < first.Count) is > 0 and var count
            ? $", of which {count} start later, and take the first's earlier years"
            : "";
        var schedules = AgeColumns.Schedules.Where(column => column != AgeColumns.Vulnerability && table.Header.Has(column));
        var columns = string.Join(", ", [AgeColumns.Numbers, AgeColumns.F, .. schedules]);
        table.Header.Describe(
            notes, $"{SpanOf(first)}, ages {AgeRows.SpanOf(ages)}, with {columns}{samples.InWords}{shorter}");
        return new(samples, pasts);
    }

    /// <summary>Refuses a history of any kind that is too short or too long.</summary>
    public static void RefuseLength(Table table, int years)
    {
        if (years is < FewestYears or > Limits.HistoricalYears)
        {
            throw table.Error($"it has {years} years, and a history must have from {FewestYears} to {Limits.HistoricalYears}.");
        }
    }

    private static string SpanOf(SortedList<int, AgeRows> years) => $"{years.Keys[0]} to {years.Keys[^1]}";

    private static SortedList<int, AgeRows> YearsOf(NumberTable table, IReadOnlyList<int> rows)
    {
        var byYear = table.Groups("year", Table.Years, rows);
        table.Consecutive("year", Table.Years, [.. byYear.Values.Select(year => year[0])]);
        return new(byYear.ToDictionary(year => year.Key, year => new AgeRows(table, year.Value)));
    }

    private static void RefuseOtherYears(SortedList<int, AgeRows> sample, SortedList<int, AgeRows> first)
    {
        if (sample.Keys[0] < first.Keys[0] || sample.Keys[^1] != first.Keys[^1])
        {
            throw sample.Values[0].Place.Error(
                $"this sample runs from {SpanOf(sample)}, but the first from {SpanOf(first)}. Use the same years throughout.");
        }
    }

    private static AssessedYear ReadYear(AgeRows rows) => AssessedYear.From(
        rows.Required(AgeColumns.Numbers, Bounds.NonNegative),
        rows.Required(AgeColumns.F, Bounds.Between(0, Limits.F)),
        rows.Schedules());
}
