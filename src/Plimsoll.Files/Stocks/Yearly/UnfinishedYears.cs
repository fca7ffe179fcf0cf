using Plimsoll.Files.Input;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>
/// Finds the years whose months or quarters don't add up to a year's: a last that stops earlier than any other did, and
/// a first that starts later.
/// </summary>
internal static class UnfinishedYears
{
    /// <param name="columns">All the parts of one series, since one fleet's season says nothing of the year.</param>
    /// <param name="what">Its name.</param>
    /// <param name="notes">Where to warn.</param>
    public static HashSet<int> Of(IReadOnlyList<SeriesColumn> columns, string what, Notes notes)
    {
        var years = columns.SelectMany(PeriodsOf)
            .Where(each => each.Period is { Order: not null } period && !Part.IsTotal(period.Name))
            .GroupBy(each => each.Year, each => each.Period!)
            .OrderBy(year => year.Key)
            .ToList();
        if (years.Count < 2)
        {
            return [];
        }

        static int? Start(IEnumerable<Period> year) => year.Min(period => period.Order);
        static int? End(IEnumerable<Period> year) => year.Max(period => period.Order);
        var startsLate = Start(years[0]) > years.Skip(1).Max(Start);
        var endsEarly = End(years[^1]) < years.SkipLast(1).Min(End);
        var unfinished = years.FindAll(year => (startsLate && year == years[0]) || (endsEarly && year == years[^1]));
        foreach (var year in unfinished)
        {
            notes.Warn(
                $"{columns[0].Table.Source}: {year.Key} has only {Spelling.List(year.Select(period => period.Name))}, "
                + $"so its {what} is left out. If the year is complete, give 0 for the rest of it.");
        }

        return [.. unfinished.Select(year => year.Key)];
    }

    // A period may be a row's, or a column's.
    private static IEnumerable<(int Year, Period? Period)> PeriodsOf(SeriesColumn column)
    {
        var heading = DateLabel.MonthOf(column.Label) is { } month ? new Period(column.Label, month) : null;
        return column.Filled.Select(row => (row.Year, heading ?? row.Period));
    }
}
