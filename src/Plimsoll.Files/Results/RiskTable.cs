using Plimsoll.Files.Output;
using Plimsoll.Metrics;

namespace Plimsoll.Files.Results;

/// <summary>risk.csv: each year's chance that SSB is below B_lim. It has no rows for a stock that states none.</summary>
internal sealed class RiskTable(string folder) : IDisposable
{
    public const string Name = "risk.csv";

    private readonly Csv _table = Csv.Create(
        Path.Combine(folder, Name), 6, "stock", "scenario", "procedure", "year", "p_below_b_lim", "se", "calendar_year");

    /// <summary>ICES's risk under the procedure that was last loaded.</summary>
    public static Risk Over(Period period, CaseResults results) => results.Planned.BLim is { } bLim
        ? Risk.Of(YearsBelow(results, period, bLim), results.Planned.Years)
        : Risk.Unknown(results.Count);

    /// <summary>Adds the procedure that was last loaded.</summary>
    public void Add(CaseResults results, int procedure)
    {
        var planned = results.Planned;
        if (planned.BLim is not { } bLim)
        {
            return;
        }

        foreach (var (step, chance) in Risk.ByYear(YearsBelow(results, Period.Whole, bLim), planned.Years).Index())
        {
            _table.Text(planned.Stock, planned.Scenario, planned.Procedures[procedure].Id)
                .Numbers(
                    step + 1,
                    chance,
                    Math.Sqrt(chance * (1 - chance) / (results.Count - 1)),
                    planned.CalendarYearOf(step + 1) ?? double.NaN)
                .End();
        }
    }

    public void Dispose() => _table.Dispose();

    private static int[][] YearsBelow(CaseResults results, Period period, double bLim)
    {
        int[] Of(int replicate) => Risk.YearsBelow(period.Of(results.Future[Stored.Ssb, replicate]), bLim);
        return [.. Enumerable.Range(0, results.Count).Select(Of)];
    }
}
