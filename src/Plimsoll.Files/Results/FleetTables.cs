using Plimsoll.Files.Output;

namespace Plimsoll.Files.Results;

/// <summary>
/// fleets.csv and history-fleets.csv: the time series of each fleet. A stock without fleets of its own has one, which
/// is its whole fishery.
/// </summary>
internal sealed class FleetTables(string folder) : IDisposable
{
    public const string Projected = "fleets.csv", History = "history-fleets.csv";
    public const string WholeFishery = "all";

    private const int Digits = 6;

    // Each is a quantity of the tables, by its name.
    private static readonly Stored[] OfHistory = [Stored.Landings, Stored.DeadDiscards, Stored.F];
    private static readonly Stored[] OfProjection = [.. OfHistory, Stored.Shortfall];

    private readonly Csv _projected = Csv.Create(
        Path.Combine(folder, Projected),
        Digits,
        ["stock", "scenario", "procedure", "fleet", "quantity", .. YearlyQuantiles.Columns]);

    private readonly Csv _history = Csv.Create(
        Path.Combine(folder, History), Digits, ["stock", "scenario", "fleet", "quantity", .. YearlyQuantiles.Columns]);

    public void AddHistory(CaseResults results)
    {
        var planned = results.Planned;
        Add(_history, [planned.Stock, planned.Scenario], OfHistory, results, procedure: null);
    }

    public void AddProcedure(CaseResults results, int procedure)
    {
        var planned = results.Planned;
        string[] names = [planned.Stock, planned.Scenario, planned.Procedures[procedure].Id];
        Add(_projected, names, OfProjection, results, procedure);
    }

    public void Dispose()
    {
        using var history = _history;
        _projected.Dispose();
    }

    // One series is in memory at a time, however many fleets there are.
    private static void Add(Csv table, string[] names, Stored[] quantities, CaseResults results, int? procedure)
    {
        var planned = results.Planned;
        foreach (var fleet in planned.Fleets ?? [WholeFishery])
        {
            foreach (var quantity in quantities)
            {
                var series = planned.Fleets is null ? quantity : quantity.Of(fleet);
                using var loaded = results.Read([series], procedure);
                new YearlyQuantiles(loaded, series).Write(table, planned, [.. names, fleet, quantity.Name]);
            }
        }
    }
}
