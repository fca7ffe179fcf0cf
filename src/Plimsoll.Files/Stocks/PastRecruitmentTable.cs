using Plimsoll.Files.Input;
using Plimsoll.Operating.Histories;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>Reads the mean and SD of each past year's log recruitment deviation.</summary>
internal static class PastRecruitmentTable
{
    private const string LogMean = "log_mean";
    private const string LogSd = "log_sd";

    // A larger deviation is 22,000 times the curve: the column must hold recruits, or their logarithm.
    private static readonly Bounds Deviations = Bounds.Between(-10, 10);

    /// <param name="path">The table.</param>
    /// <param name="history">Its years must end among these.</param>
    /// <param name="notes">Where to say how it was read.</param>
    public static PastRecruitment Read(string path, EffortTrend history, Notes notes)
    {
        var table = Table.Read(path, "year");
        table.Require("year", LogMean);
        var years = table.Consecutive("year", Table.Years);
        var lastYear = years.Keys[^1];
        var endOfHistory = history.FirstYear + history.Years - 1;
        if (lastYear < history.FirstYear || lastYear > endOfHistory)
        {
            throw table.PlaceOf(years[lastYear], "year").Error(
                $"it ends in {lastYear}, but the history runs from {history.FirstYear} to {endOfHistory}. "
                + "Number its years as the history does, and put any projected ones in future.recruitment.");
        }

        double[] means = [.. years.Values.Select(row => table.Required(row, LogMean, Deviations))];
        double[] sds = [.. years.Values.Select(row => table.Has(LogSd) ? table.Required(row, LogSd, Bounds.Between(0, 3)) : 0)];
        var certainty = table.Has(LogSd) ? "" : ", the same in every replicate";
        table.Describe(notes, $"recruitment deviations for {years.Keys[0]} to {lastYear}{certainty}");
        return new(years.Keys[0], means, sds);
    }
}
