using Plimsoll.Biology;
using Plimsoll.Metrics;
using Plimsoll.Observation;
using Plimsoll.Operating;
using Plimsoll.Procedures;
using Plimsoll.Sampling;

namespace Plimsoll.Simulation;

/// <summary>
/// One stock under one procedure, from the end of its history on. Each year it is decided on, then fished.
/// </summary>
internal sealed class ManagedStock : IDisposable
{
    private readonly ObservedStock _observed;
    private readonly Procedure _procedure;
    private readonly Manager _manager;
    private readonly Fishery _fishery;
    private readonly IPopulation _population;
    private readonly Monitoring _monitoring;
    private readonly Trajectory _trajectory;

    public ManagedStock(ObservedStock observed, Procedure procedure)
    {
        var stock = observed.Stock;
        _observed = observed;
        _procedure = procedure;
        _manager = new(procedure);
        _fishery = new(stock);
        _population = stock.StartProjection(observed.EndOfHistory);
        _monitoring = observed.MonitoringBy(procedure);
        _trajectory = new(firstYear: stock.History.Years, stock.Future.Years.Count, observed.Past.Fleets.Count);
    }

    /// <summary>What is known when this year's limit is set, before any lag.</summary>
    public StockData DataBefore(int year) => _monitoring.DataBefore(year);

    public Decision Decide(StockData data, int year) => _observed.Stock.FixedCatchIn(year) is { } fixedCatch
        ? _manager.PassOver(fixedCatch)
        : _manager.Decide(data, _observed.AdviceKey.With(year), _observed.FitsSharedIn(year, _procedure));

    /// <summary>Fishes a year as it was decided, then observes and records it.</summary>
    public void Fish(Decision decision, int year)
    {
        var outcome = _fishery.Implement(decision.Advice, _population, year);
        _monitoring.Observe(_population, year);
        _trajectory.Record(year, _population, decision, outcome);
        _trajectory.RecordShortfall(year, _fishery.Uncaught);
        _observed.Truth.Record(year, _population);
        JudgeEstimate(decision.Advice, year);
    }

    /// <summary>Its course, once every year has been fished.</summary>
    public Trajectory Finish()
    {
        _trajectory.RecordObservations(_monitoring.Book);
        return _trajectory;
    }

    public void Dispose() => _manager.Dispose();

    private void JudgeEstimate(Advice advice, int year)
    {
        if (advice.Estimate is { } estimate)
        {
            _trajectory.RecordEstimateRatio(year, _observed.RatioToTruth(estimate));
        }
        else if (advice.Spr is var (spr, sampleYear))
        {
            _trajectory.RecordSprRatio(year, spr / _observed.TrueSprIn(sampleYear));
        }
    }
}
