using System.Runtime.InteropServices;
using Plimsoll.Files.Output;
using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Procedures;

namespace Plimsoll.Files.Results;

/// <summary>The tables made from yearly series: quantiles by year and by decade, a few whole replicates, and diagnostics.</summary>
internal sealed class SeriesTables(string folder) : IDisposable
{
    public const string Timeseries = "timeseries.csv", History = "history-timeseries.csv", Examples = "examples.csv";
    public const string Periods = "periods.csv", Diagnostics = "diagnostics.csv";

    public const string FailedChecks = "failed_checks";

    public const int ExampleReplicates = 3;

    /// <summary>The last columns of the diagnostics, which older results lack.</summary>
    public static readonly IReadOnlyList<string> LaterDiagnostics =
        [FailedChecks, "spr_error_q05", "spr_error_q25", "spr_error_median", "spr_error_q75", "spr_error_q95"];

    private const int Period = 10;
    private static readonly string[] Quantiles = ["q05", "q25", "median", "q75", "q95"];
    private static readonly double[] Probabilities = [0.05, 0.25, 0.5, 0.75, 0.95];
    private static readonly string[] ByYear = ["year", .. Quantiles, "calendar_year"];
    private static readonly Quantity[] Shown = [Quantity.SsbRatio, Quantity.FRatio, Quantity.CatchRatio];

    private readonly Csv _timeseries = Csv.Create(Path.Combine(folder, Timeseries), 6, ["stock", "scenario", "procedure", "quantity", .. ByYear]);
    private readonly Csv _history = Csv.Create(Path.Combine(folder, History), 6, ["stock", "scenario", "quantity", .. ByYear]);
    private readonly Csv _examples = Csv.Create(Path.Combine(folder, Examples), 5, ["stock", "scenario", "procedure", "replicate", "year", .. Shown.Select(quantity => quantity.Name)]);
    private readonly Csv _periods = Csv.Create(Path.Combine(folder, Periods), 6, ["stock", "scenario", "procedure", "quantity", "first_year", "last_year", .. Quantiles]);

    private readonly Csv _diagnostics = Csv.Create(
        Path.Combine(folder, Diagnostics),
        6,
        [
            "stock", "scenario", "procedure", "years", "assessments", "failed_assessments", "failed_updates",
            "shortfall_years", "capped_years", "rejected_share", "redrawn_replicates",
            .. Quantiles.Select(quantile => $"ssb_error_{quantile}"), "first_failure", .. LaterDiagnostics,
        ]);

    private readonly List<double> _errors = [];

    public void AddHistory(CaseResults results)
    {
        var (planned, values) = (results.Planned, new double[results.Count]);
        foreach (var quantity in Quantity.Yearly)
        {
            for (var year = 0; year < planned.HistoricalYears; year++)
            {
                for (var i = 0; i < values.Length; i++)
                {
                    values[i] = results.History(i, quantity.Series)[year] * quantity.Scale(results, i);
                }

                EndYear(_history.Text(planned.Stock, planned.Scenario, quantity.Name), planned, year + 1 - planned.HistoricalYears, values);
            }
        }
    }

    /// <summary>Adds the procedure that was last loaded.</summary>
    public void AddProcedure(CaseResults results, int procedure)
    {
        var (planned, values) = (results.Planned, new double[results.Count]);
        string[] names = [planned.Stock, planned.Scenario, planned.Procedures[procedure].Id];
        foreach (var quantity in Quantity.Yearly)
        {
            for (var year = 0; year < planned.Years; year++)
            {
                for (var i = 0; i < values.Length; i++)
                {
                    values[i] = results.Future(i, quantity.Series)[year] * quantity.Scale(results, i);
                }

                EndYear(_timeseries.Text(names).Text(quantity.Name), planned, year + 1, values);
            }
        }

        for (var i = 0; i < Math.Min(ExampleReplicates, results.Count); i++)
        {
            for (var year = 0; year < planned.Years; year++)
            {
                _examples.Text(names).Numbers(i + 1, year + 1).Numbers(Array.ConvertAll(Shown, quantity => results.Future(i, quantity.Series)[year] * quantity.Scale(results, i))).End();
            }
        }

        AddPeriods(results, names);
        AddDiagnostics(results, procedure, names);
    }

    public void Dispose()
    {
        using Csv a = _timeseries, b = _history, c = _examples, d = _periods, e = _diagnostics;
    }

    private static Csv WithQuantiles(Csv row, Span<double> values)
    {
        Span<double> quantiles = stackalloc double[Probabilities.Length];
        Numerics.Quantiles.Of(values, Probabilities, quantiles);
        return row.Numbers(quantiles);
    }

    // Year 1 is the first projected.
    private static void EndYear(Csv row, PlannedCase planned, int year, Span<double> values) =>
        WithQuantiles(row.Numbers(year), values).Numbers(planned.CalendarYearOf(year) ?? double.NaN).End();

    // Each replicate gives its mean over the period. AAVY includes the change into the period's first year.
    private void AddPeriods(CaseResults results, string[] names)
    {
        var (values, years) = (new double[results.Count], results.Planned.Years);
        Span<double> span = stackalloc double[Period + 1];
        foreach (var quantity in Shown.Append(Quantity.Catch).Append(Quantity.Catch with { Name = "aavy" }))
        {
            for (var first = 0; first < years; first += Period)
            {
                var (changes, end) = (quantity.Name == "aavy", Math.Min(first + Period, years));
                var start = changes ? Math.Max(0, first - 1) : first;
                for (var i = 0; i < values.Length; i++)
                {
                    var series = results.Future(i, quantity.Series);
                    for (var year = start; year < end; year++)
                    {
                        span[year - start] = series[year];
                    }

                    values[i] = changes ? StandardMetrics.Aavy(span[..(end - start)]) : Statistics.Mean(span[..(end - start)]) * quantity.Scale(results, i);
                }

                WithQuantiles(_periods.Text(names).Text(quantity.Name).Numbers(first + 1, end), values).End();
            }
        }
    }

    private void AddDiagnostics(CaseResults results, int procedure, string[] names)
    {
        YearEvents[] kinds = [YearEvents.Assessed, YearEvents.AssessmentFailed, YearEvents.InterimFailed, YearEvents.Shortfall, YearEvents.Capped];
        var (counts, errors) = (new double[kinds.Length], _errors);
        errors.Clear();
        var (rejected, redrawn, firstToFail) = (0.0, 0, (int?)null);
        var failedChecks = 0;
        List<double> sprErrors = [];
        for (var i = 0; i < results.Count; i++)
        {
            redrawn += results.Head(i)[RecordLayout.HeadNames.Count - 1] > 0 ? 1 : 0;
            var events = results.Future(i, Stored.Events);
            var ratios = results.Future(i, Stored.EstimateRatio);
            var shares = results.Future(i, Stored.RejectedShare);
            for (var year = 0; year < events.Length; year++)
            {
                for (var kind = 0; kind < kinds.Length; kind++)
                {
                    counts[kind] += ((YearEvents)events[year] & kinds[kind]) != 0 ? 1 : 0;
                }

                failedChecks += ((YearEvents)events[year] & YearEvents.FailedChecks) != 0 ? 1 : 0;
                rejected += shares[year];
                if (float.IsFinite(ratios[year]))
                {
                    var isOfSpr = ((YearEvents)events[year] & YearEvents.EstimatedSpr) != 0;
                    (isOfSpr ? sprErrors : errors).Add(ratios[year] - 1.0);
                }
            }

            firstToFail ??= counts[1] + counts[2] > 0 ? i : null;
        }

        var row = _diagnostics.Text(names).Numbers(results.Count * results.Planned.Years).Numbers(counts).Numbers(rejected / counts[0], redrawn);
        WithQuantiles(row, CollectionsMarshal.AsSpan(errors))
            .Text(firstToFail is { } first ? results.FirstFailure(first, procedure) : "");
        WithQuantiles(row.Numbers(failedChecks), CollectionsMarshal.AsSpan(sprErrors)).End();
    }
}
