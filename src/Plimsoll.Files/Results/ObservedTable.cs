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
        ["stock", "scenario", "procedure", "quantity", "name", "year", .. QuantileColumns.Names, "calendar_year"]);

    /// <summary>History's rows have no procedure.</summary>
    public void AddHistory(CaseResults results) => Add(results, procedure: null);

    /// <summary>Adds the procedure that was last loaded.</summary>
    public void AddProcedure(CaseResults results, int procedure) => Add(results, procedure);

    public void Dispose() => _table.Dispose();

    private void Add(CaseResults results, int? procedure)
    {
        if (!results.HasOtherObservations)
        {
            return;
        }

        var planned = results.Planned;
        var id = procedure is { } position ? planned.Procedures[position].Id : "";
        var years = procedure is null ? planned.HistoricalYears : planned.Years;
        var firstYear = procedure is null ? 1 - years : 1;
        var values = new double[results.Count];
        void AddSeries(string quantity, string name, Func<int, int, float> valueOfReplicateInYear)
        {
            for (var step = 0; step < years; step++)
            {
                for (var i = 0; i < values.Length; i++)
                {
                    values[i] = valueOfReplicateInYear(i, step);
                }

                var year = firstYear + step;
                _table.Text(planned.Stock, planned.Scenario, id, quantity, name)
                    .Numbers(year).Quantiles(values).Numbers(planned.CalendarYearOf(year)!.Value).End();
            }
        }

        var others = results.OtherObservations(procedure);
        AddSeries(Catch, "", (i, step) => others[i][step]);
        AddSeries(Index, planned.Indices![0],
            (i, step) => (procedure is null ? results.History(i, Stored.Index) : results.Future(i, Stored.Index))[step]);
        foreach (var (series, name) in planned.Indices.Index().Skip(1))
        {
            AddSeries(Index, name, (i, step) => others[i][(series * years) + step]);
        }

        if (procedure is not null)
        {
            AddSeries(Limit, "", (i, step) => results.Future(i, Stored.Limit)[step]);
        }
    }
}
