using Plimsoll.Files.Output;
using Plimsoll.Metrics;

namespace Plimsoll.Files.Results;

/// <summary>risk.csv: each year's chance that SSB is below B_lim. It has no rows for a stock that states none.</summary>
internal sealed class RiskTable(string folder) : IDisposable
{
    public const string Name = "risk.csv";

    private readonly Csv _table = Csv.Create(
        Path.Combine(folder, Name), 6, "stock", "scenario", "procedure", "year", "p_below_b_lim", "se", "calendar_year");

    /// <summary>
    /// As [replicate][year], under the procedure that was last loaded: 1 where it is below, or else 0. It is NaN
    /// outside the period, and for a stock that has no B_lim.
    /// </summary>
    public static double[][] IsBelow(CaseResults results, Period period)
    {
        var cases = results.Cases.SelectMany(each => Enumerable.Repeat(each, each.Replicates));
        double[] Of(PlannedCase planned, int replicate)
        {
            var steps = period.StepsIn(planned.ProjectedYears);
            var limit = planned.BLim;
            var ssb = results.Future[Stored.Ssb, replicate];
            var isBelow = new double[ssb.Length];
            Array.Fill(isBelow, double.NaN);
            for (var step = steps.Start.Value; limit is not null && step < steps.End.Value; step++)
            {
                isBelow[step] = ssb[step] < limit ? 1 : 0;
            }

            return isBelow;
        }

        return [.. cases.Select(Of)];
    }

    /// <summary>Adds the procedure that was last loaded.</summary>
    public void Add(CaseResults results, int procedure)
    {
        var planned = results.Planned;
        if (results.Cases.Any(each => each.BLim is null))
        {
            return;
        }

        var isBelow = IsBelow(results, Period.Whole);
        for (var step = 0; step < planned.Years; step++)
        {
            var inYear = Array.ConvertAll(isBelow, replicate => replicate[step]);
            _table.Text(planned.Stock, planned.Scenario, planned.Procedures[procedure].Id)
                .Numbers(step + 1, results.Set.Mean(inYear), results.Set.StandardError(inYear))
                .Numbers(planned.CalendarYearOf(step + 1) ?? double.NaN)
                .End();
        }
    }

    public void Dispose() => _table.Dispose();
}
