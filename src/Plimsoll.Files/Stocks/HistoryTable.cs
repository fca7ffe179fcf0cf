using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>A stock's history at age: one row for each year and age, and for each sample where there are several.</summary>
internal sealed record HistoryTable(SampleList Samples, PerSample<AssessedPast> Pasts)
{
    /// <param name="path">The table.</param>
    /// <param name="biology">The biology table, whose ages it must have.</param>
    /// <param name="notes">Where to say how it was read.</param>
    public static HistoryTable Read(string path, AgeTable? biology, Notes notes)
    {
        var table = Table.Read(path, "year");
        table.Require(AgeColumns.Age, AgeColumns.Numbers, AgeColumns.F);
        var (samples, rows) = SampleList.Split(table);
        var years = rows.Map(sample => YearsOf(table, sample));

        var first = years.First;
        var ages = biology is null ? first.Values[0].Span : AgeRows.SpanOf(biology);
        foreach (var sample in years.All)
        {
            RefuseOtherYears(sample, first);
            RefuseOtherAges(sample, ages, biology is null ? "the first year" : "the biology table");
        }

        RefuseLength(table, first.Count);
        var pasts = years.Map(sample => new AssessedPast(sample.Keys[0], [.. sample.Values.Select(ReadYear)]));
        var schedules = AgeColumns.Schedules.Where(column => column != AgeColumns.Vulnerability && table.Has(column));
        var columns = string.Join(", ", [AgeColumns.Numbers, AgeColumns.F, .. schedules]);
        table.Describe(notes, $"{SpanOf(first)}, ages {ages}, with {columns}{samples.InWords}");
        return new(samples, pasts);
    }

    /// <summary>Refuses a history of any kind that is too short or too long.</summary>
    public static void RefuseLength(Table table, int years)
    {
        if (years is < 5 or > Limits.HistoricalYears)
        {
            throw table.Error($"it has {years} years, and a history must have from 5 to {Limits.HistoricalYears}.");
        }
    }

    private static string SpanOf(SortedList<int, AgeRows> years) => $"{years.Keys[0]} to {years.Keys[^1]}";

    private static SortedList<int, AgeRows> YearsOf(Table table, IReadOnlyList<GridRow> rows)
    {
        var byYear = rows.ToLookup(row => table.Whole(row, "year", Table.Years));
        var years = table.Consecutive("year", Table.Years, byYear.Select(year => year.First()));
        return new(years.Keys.ToDictionary(year => year, year => new AgeRows(table, byYear[year])));
    }

    private static void RefuseOtherYears(SortedList<int, AgeRows> sample, SortedList<int, AgeRows> first)
    {
        if (SpanOf(sample) != SpanOf(first))
        {
            throw sample.Values[0].Place.Error(
                $"this sample runs from {SpanOf(sample)}, but the first from {SpanOf(first)}. Use the same years throughout.");
        }
    }

    private static void RefuseOtherAges(SortedList<int, AgeRows> sample, string ages, string source)
    {
        foreach (var (year, rows) in sample)
        {
            if (rows.Span != ages)
            {
                throw rows.Place.Error($"{year} has ages {rows.Span}, but {source} has {ages}. Use the same ages throughout.");
            }
        }
    }

    private static AssessedYear ReadYear(AgeRows rows)
    {
        var numbers = rows.Required(AgeColumns.Numbers, Bounds.NonNegative);
        var fAtAge = rows.Required(AgeColumns.F, Bounds.Between(0, 50));
        var highest = fAtAge.Max();
        var vulnerability = highest > 0 ? Array.ConvertAll(fAtAge, f => f / highest) : null;
        return new(numbers, highest, rows.Schedules() with { Vulnerability = vulnerability });
    }
}
