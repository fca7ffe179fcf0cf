using Plimsoll.Files.Output;

namespace Plimsoll.Files.Results;

/// <summary>
/// observed.csv: what a manager would have seen, with its errors, and the limits that were set. Real values are judged
/// against it. It has no rows for a stock without a calendar, or whose replicates were saved without these.
/// </summary>
internal sealed class ObservedTable(string folder) : IDisposable
{
    public const string Name = "observed.csv";
    public const string Catch = "catch", Index = "index", Limit = "tac";

    private readonly Csv _table = Csv.Create(
        Path.Combine(folder, Name),
        digits: 6,
        ["stock", "scenario", "procedure", "quantity", "name", .. YearlyQuantiles.Columns]);

    /// <summary>History's rows have no procedure.</summary>
    public void AddHistory(CaseResults results) => Add(results, procedure: null);

    /// <summary>Adds the procedure that was last loaded.</summary>
    public void AddProcedure(CaseResults results, int procedure) => Add(results, procedure);

    public void Dispose() => _table.Dispose();

    private void Add(CaseResults results, int? procedure)
    {
        var planned = results.Planned;
        if (planned.Indices is not { } indices)
        {
            return;
        }

        List<Stored> otherSeries = [Stored.ReportedCatch, .. indices.Select(Stored.OfIndex)];
        if (!otherSeries.TrueForAll(series => results.Has(series, procedure)))
        {
            return;
        }

        using var others = results.Read(otherSeries, procedure);
        var id = procedure is { } position ? planned.Procedures[position].Id : "";
        void AddSeries(string quantity, string name, LoadedSeries loaded, Stored series) =>
            new YearlyQuantiles(loaded, series)
                .Write(_table, planned, [planned.Stock, planned.Scenario, id, quantity, name]);

        AddSeries(Catch, "", others, Stored.ReportedCatch);
        foreach (var (name, series) in indices.Zip(otherSeries.Skip(1)))
        {
            AddSeries(Index, name, others, series);
        }

        if (procedure is not null)
        {
            AddSeries(Limit, "", results.Future, Stored.Limit);
        }
    }
}
