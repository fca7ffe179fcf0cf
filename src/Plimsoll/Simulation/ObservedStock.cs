using Plimsoll.Assessment;
using Plimsoll.Biology;
using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating;
using Plimsoll.Procedures;
using Plimsoll.Sampling;

namespace Plimsoll.Simulation;

/// <summary>
/// A stock that has lived through its history, with the data that it gave. Every procedure starts from it.
/// </summary>
internal sealed class ObservedStock
{
    private readonly Observer _observer;
    private readonly Logbook _pastData;
    private readonly SharedFits _firstFits = new();

    /// <param name="stock">The truth.</param>
    /// <param name="monitoring">How it is observed.</param>
    /// <param name="adviceKey">Names its rules' draws.</param>
    public ObservedStock(SimulatedStock stock, MonitoringModel monitoring, RandomKey adviceKey)
    {
        Stock = stock;
        AdviceKey = adviceKey;
        _observer = new(monitoring, stock);
        _pastData = _observer.NewLogbook();
        Past = new(firstYear: 0, stock.History.Years, stock.History.Traits.Gear.Model.Fleets.Count);
        Truth = new(stock.Years);
        EndOfHistory = stock.History.Replay((year, population) =>
        {
            Past.Record(year, population);
            Truth.Record(year, population);
            _observer.ObserveHistory(_pastData, year, population);
        });
        _observer.EndHistory(_pastData);
        Past.RecordObservations(_pastData);
    }

    public SimulatedStock Stock { get; }

    public RandomKey AdviceKey { get; }

    public Trajectory Past { get; }

    public Truth Truth { get; }

    /// <summary>It must be copied before it is carried on.</summary>
    public IPopulation EndOfHistory { get; }

    /// <summary>What is known when the first limit is set.</summary>
    public StockData FirstData => _observer.DataBefore(_pastData, Stock.History.Years, knowsBiology: false);

    public Monitoring MonitoringBy(Procedure procedure) => new(_observer, _pastData, procedure);

    /// <summary>Procedures have the same data at their first decision, and so can share their fits then.</summary>
    public SharedFits? FitsSharedIn(int year, Procedure procedure) =>
        year == Stock.FirstManagedYear && !procedure.KnowsBiology ? _firstFits : null;

    /// <summary>A fit is judged by its last year, which must have been lived through.</summary>
    public double RatioToTruth(StockEstimate estimate) =>
        estimate.LastSsb / Truth.In(estimate.LastYear - Stock.History.FirstYear, estimate.Measure);

    public double TrueSprIn(int calendarYear) => Truth.SprIn(calendarYear - Stock.History.FirstYear, Stock.Dynamics);
}
