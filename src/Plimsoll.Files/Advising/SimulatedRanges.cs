using Plimsoll.Files.Output;
using Plimsoll.Files.Results;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Numerics;

namespace Plimsoll.Files.Advising;

/// <summary>The range that holds 90% of a test's values of one series in one year.</summary>
/// <param name="Procedure">Empty for a year of history.</param>
/// <param name="Quantity">As <see cref="ObservedTable"/> names it.</param>
/// <param name="Index">An index's name; or null for the primary one, and for any other quantity.</param>
/// <param name="Year">The calendar year.</param>
internal sealed record SimulatedRange(string Procedure, string Quantity, string? Index, int Year)
{
    public required double Low { get; init; }

    public required double Median { get; init; }

    public required double High { get; init; }
}

/// <summary>Reads from a test's results what a manager could have seen in it.</summary>
internal sealed class SimulatedRanges
{
    /// <summary>The 95% point of the standard normal.</summary>
    private const double Z95 = 1.6449;

    private readonly TestedCase _tested;

    public SimulatedRanges(TestedCase tested)
    {
        _tested = tested;
        All = File.Exists(Path.Combine(tested.Folder, ObservedTable.Name)) ? Read(ObservedTable.Name) : [];
        IsComplete = All.Count > 0;
        if (!IsComplete)
        {
            var error = ErrorOfReportedCatch();
            var future = Read(SeriesTables.Timeseries).Select(range => Widened(range, error));
            All = [.. Read(SeriesTables.History), .. future];
        }
    }

    public List<SimulatedRange> All { get; }

    /// <summary>Otherwise they hold only the primary index, and a catch that is worked out from the true one.</summary>
    public bool IsComplete { get; }

    // The catch's spread and its error of reporting are independent, so their squares add on the log scale.
    private static SimulatedRange Widened(SimulatedRange range, double error)
    {
        if (range.Quantity != ObservedTable.Catch || error == 0 || !(range.Median > 0))
        {
            return range;
        }

        double Reach(double end) => double.Hypot(Math.Log(end / range.Median), Z95 * error);
        return range with
        {
            Low = range.Median * Math.Exp(-Reach(range.Low)),
            High = range.Median * Math.Exp(Reach(range.High)),
        };
    }

    private double ErrorOfReportedCatch()
    {
        var terms = _tested.Terms();
        var yearly = terms.SettingsUnder(ObservationKeys.Section)
            .Section(ObservationKeys.Section)
            .Get(ObservationKeys.CatchSd);
        var lasting = terms.SettingsUnder(BiasKeys.Section).Section(BiasKeys.Section).Get(BiasKeys.Catch);
        return double.Hypot(yearly.At(0.5), Lognormal.SdOf(lasting));
    }

    private List<SimulatedRange> Read(string table)
    {
        var planned = _tested.Judged;
        List<SimulatedRange> ranges = [];
        SavedTable.Read(Path.Combine(_tested.Folder, table), row =>
        {
            string TextIn(string column) => row.Columns.Contains(column) ? row[column] : "";

            var isOfCase = row["stock"] == planned.Stock && row["scenario"] == planned.Scenario;
            var isObserved = row["quantity"] is ObservedTable.Catch or ObservedTable.Index or ObservedTable.Limit;
            if (isOfCase && isObserved && double.IsFinite(row.Number("q05")))
            {
                var index = TextIn("name") is not "" and var name && name != _tested.Planned.Indices?[0] ? name : null;
                var year = planned.FirstProjectedYear + (int)row.Number("year") - 1;
                ranges.Add(new(TextIn("procedure"), row["quantity"], index, year)
                {
                    Low = row.Number("q05"),
                    Median = row.Number("median"),
                    High = row.Number("q95"),
                });
            }
        });
        return ranges;
    }
}
