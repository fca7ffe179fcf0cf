using Plimsoll.Files.Output;
using Plimsoll.Metrics;
using Plimsoll.Numerics;

namespace Plimsoll.Files.Results;

/// <summary>The tables made from yearly series: quantiles by year and by decade, and a few whole replicates.</summary>
internal sealed class SeriesTables(string folder) : IDisposable
{
    public const string Timeseries = "timeseries.csv", History = "history-timeseries.csv", Examples = "examples.csv";
    public const string Periods = "periods.csv";

    public const int ExampleReplicates = 3;

    private const int Period = 10;
    private static readonly Quantity[] Shown = [Quantity.SsbRatio, Quantity.FRatio, Quantity.CatchRatio];

    private static readonly Quantity[] ByPeriod =
        [.. Shown, Quantity.Catch, Quantity.Catch with { Name = "aavy" }, .. Quantity.Flows];

    private readonly Csv _timeseries = Csv.Create(
        Path.Combine(folder, Timeseries),
        6,
        ["stock", "scenario", "procedure", "quantity", .. YearlyQuantiles.Columns]);

    private readonly Csv _history = Csv.Create(
        Path.Combine(folder, History), 6, ["stock", "scenario", "quantity", .. YearlyQuantiles.Columns]);

    private readonly Csv _examples = Csv.Create(Path.Combine(folder, Examples), 5, ["stock", "scenario", "procedure", "replicate", "year", .. Shown.Select(quantity => quantity.Name)]);
    private readonly Csv _periods = Csv.Create(
        Path.Combine(folder, Periods), 6,
        ["stock", "scenario", "procedure", "quantity", "first_year", "last_year", .. QuantileColumns.Names]);

    public void AddHistory(CaseResults results)
    {
        var planned = results.Planned;
        foreach (var quantity in QuantitiesOf(results))
        {
            quantity.Quantiles(results, results.History)
                .Write(_history, planned, [planned.Stock, planned.Scenario, quantity.Name]);
        }
    }

    /// <summary>Adds the procedure that was last loaded.</summary>
    public void AddProcedure(CaseResults results, int procedure)
    {
        var planned = results.Planned;
        string[] names = [planned.Stock, planned.Scenario, planned.Procedures[procedure].Id];
        foreach (var quantity in QuantitiesOf(results))
        {
            quantity.Quantiles(results, results.Future).Write(_timeseries, planned, [.. names, quantity.Name]);
        }

        for (var i = 0; planned.Members is null && i < Math.Min(ExampleReplicates, results.Count); i++)
        {
            for (var year = 0; year < planned.Years; year++)
            {
                double Value(Quantity quantity) =>
                    results.Future[quantity.Series, i][year] * quantity.Scale(results, i);
                _examples.Text(names).Numbers(i + 1, year + 1).Numbers(Array.ConvertAll(Shown, Value)).End();
            }
        }

        AddPeriods(results, names);
    }

    public void Dispose()
    {
        using Csv a = _timeseries, b = _history, c = _examples, d = _periods;
    }

    // A pool's cases may follow different indices.
    private static IEnumerable<Quantity> QuantitiesOf(CaseResults results) => Quantity.Yearly
        .Where(quantity =>
            quantity.Series != Stored.Index || results.Cases.DistinctBy(each => each.Indices?[0]).Count() == 1);

    // Each replicate gives its mean over the period. AAVY includes the change into the period's first year.
    private void AddPeriods(CaseResults results, string[] names)
    {
        var (values, years) = (new double[results.Count], results.Planned.Years);
        Span<double> span = stackalloc double[Period + 1];
        foreach (var quantity in ByPeriod)
        {
            for (var first = 0; first < years; first += Period)
            {
                var (changes, end) = (quantity.Name == "aavy", Math.Min(first + Period, years));
                var start = changes ? Math.Max(0, first - 1) : first;
                for (var i = 0; i < values.Length; i++)
                {
                    var series = results.Future[quantity.Series, i];
                    for (var year = start; year < end; year++)
                    {
                        span[year - start] = series[year];
                    }

                    values[i] = changes ? StandardMetrics.Aavy(span[..(end - start)]) : Statistics.Mean(span[..(end - start)]) * quantity.Scale(results, i);
                }

                _periods.Text(names).Text(quantity.Name).Numbers(first + 1, end).Quantiles(values, results.Set).End();
            }
        }
    }
}
