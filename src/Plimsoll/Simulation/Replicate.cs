using Plimsoll.Biology;
using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating;
using Plimsoll.Procedures;
using Plimsoll.Sampling;

namespace Plimsoll.Simulation;

/// <summary>The closed loop for one simulated stock: observe, advise, fish, and on to the next year.</summary>
internal sealed class Replicate
{
    private const int LateYears = 5;

    private readonly int _number;
    private readonly RandomKey _adviceKey;
    private readonly Fishery _fishery;
    private readonly Observer _observer;
    private readonly Logbook _pastData;
    private readonly Trajectory _past;
    private readonly Population _endOfHistory;
    private readonly SharedFits _firstFits = new();
    private double? _referenceYield;
    private double? _lateReferenceYield;

    /// <summary>Draws the stock, and lives through its history.</summary>
    /// <param name="studyCase">The stock and scenario.</param>
    /// <param name="seed">The study's seed.</param>
    /// <param name="number">The replicate's number, from 1.</param>
    /// <param name="isTrial">Whether it is drawn only to check the study.</param>
    public Replicate(StudyCase studyCase, long seed, int number, bool isTrial = false)
    {
        // The scenario is no part of the key, so scenarios share their luck.
        var key = RandomKey.FromSeed(seed).With(studyCase.Stock).With(number);
        _number = number;
        _adviceKey = key.With("advice");

        Stock = studyCase.Model.Draw(new(key, number, studyCase.Years) { IsTrial = isTrial });
        _fishery = new(Stock);
        _observer = new(studyCase.Monitoring, Stock);
        _pastData = _observer.NewLogbook();
        _past = new(firstYear: 0, Stock.History.Years);
        _endOfHistory = Stock.History.Replay((year, population) =>
        {
            _past.Record(year, population);
            _observer.ObserveHistory(_pastData, year, population);
        });
        _observer.EndHistory(_pastData);
        _past.RecordIndex(_pastData.Indices[0]);
    }

    public SimulatedStock Stock { get; }

    /// <summary>What is known when the first limit is set.</summary>
    public StockData FirstData => _observer.DataBefore(_pastData, Stock.History.Years, knowsBiology: false);

    public ReplicateResult Run(IEnumerable<Procedure> procedures) => new()
    {
        Replicate = _number,
        ReferencePoints = Stock.ReferencePoints,
        ReferenceYield = _referenceYield ??= Stock.BestConstantYield(_endOfHistory, Stock.Future.Years.Count),
        LateReferenceYield = _lateReferenceYield ??= Stock.BestConstantYield(_endOfHistory, LateYears),
        Parameters = Stock.History.Draws.Varying,
        Redraws = Stock.History.Redraws,
        History = _past,
        Projections = [.. procedures.Select(Project)],
    };

    public Trajectory Project(Procedure procedure)
    {
        using var manager = new Manager(procedure);
        var population = _endOfHistory.Copy();
        var monitoring = new Monitoring(_observer, _pastData, procedure.KnowsBiology);
        var trajectory = new Trajectory(firstYear: Stock.History.Years, Stock.Future.Years.Count);

        foreach (var year in Stock.ProjectedYears)
        {
            var data = monitoring.DataBefore(year);
            var decision = manager.Decide(data, _adviceKey.With(year), FitsSharedIn(year, procedure));
            Stock.Begin(population, year);
            var outcome = _fishery.Implement(decision.Advice, population, year);
            monitoring.Observe(population, year);
            trajectory.Record(year, population, decision, outcome);
            RecordEstimate(trajectory, year, decision.Advice);
        }

        trajectory.RecordIndex(monitoring.PrimaryIndex);
        return trajectory;
    }

    private SharedFits? FitsSharedIn(int year, Procedure procedure) =>
        year == Stock.History.Years && !procedure.KnowsBiology ? _firstFits : null;

    // A fit is judged by its last year, which may be in history.
    private void RecordEstimate(Trajectory trajectory, int year, Advice advice)
    {
        if (advice.Estimate is { } estimate)
        {
            var fittedYear = estimate.LastYear - Stock.History.FirstYear;
            var truth = fittedYear < _past.Years ? _past : trajectory;
            trajectory.RecordSsbEstimateRatio(year, estimate.LastSsb / truth.SsbIn(fittedYear));
        }
    }
}
