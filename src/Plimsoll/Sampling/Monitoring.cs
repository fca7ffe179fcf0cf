using Plimsoll.Biology;
using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;
using Plimsoll.Procedures;

namespace Plimsoll.Sampling;

/// <summary>The data that one procedure gathers as it manages one replicate.</summary>
/// <param name="observer">The replicate's errors.</param>
/// <param name="history">What was seen before the procedure took charge.</param>
/// <param name="procedure">The procedure.</param>
internal sealed class Monitoring(Observer observer, Logbook history, Procedure procedure)
{
    private readonly Logbook _book = history.Copy();

    // By year, for a shortcut assessment alone.
    private readonly StockReading[]? _readings = procedure.IsShortcut ? observer.NewReadings() : null;

    // For a model that reads it alone.
    private readonly (DetailBook Book, DetailedData Believed)? _detail =
        procedure.Model is { ReadsDetail: true } && observer.Detail is not null
            ? (observer.NewDetailBook(), observer.BelievedDetail(procedure.KnowsBiology))
            : null;

    // Likewise.
    private readonly (List<CountedRow>[] Book, ByYear<YearAtAge> Believed)? _atAge =
        procedure.ReadsNumbersAtAge && observer.AtAge is not null
            ? (observer.AtAge.NewBook(), observer.BelievedYears(procedure.KnowsBiology))
            : null;

    /// <summary>All that has been observed so far.</summary>
    public Logbook Book => _book;

    /// <summary>What is known when this year's limit is set, before any lag.</summary>
    public StockData DataBefore(int year)
    {
        var data = observer.DataBefore(_book, year, procedure.KnowsBiology);
        if (_detail is var (book, believed))
        {
            data = data with { Detail = observer.Detail!.Show(believed, book, year) };
        }

        if (_atAge is var (rows, biology))
        {
            data = data with { AtAge = observer.AtAge!.Show(rows, biology, year) };
        }

        return _readings is null ? data : data with { Readings = _readings.AsMemory(0, year) };
    }

    /// <summary>Observes a year that has just been fished.</summary>
    public void Observe(IPopulation population, int year)
    {
        observer.Observe(_book, year, population);
        _readings?[year] = observer.Read(year, population);
        if (_detail is var (book, _))
        {
            observer.Detail!.Observe(book, year, population);
        }

        if (_atAge is var (rows, _))
        {
            observer.AtAge!.Observe(rows, year, population);
        }
    }
}
