using Plimsoll.Assessment;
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
    private readonly Observer _observer;
    private readonly Logbook _pastData;
    private readonly Trajectory _past;
    private readonly Truth _truth;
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
        var key = KeyOf(studyCase.Stock, seed, number);
        _number = number;
        _adviceKey = AdviceKeyOf(studyCase.Stock, seed, number);

        Stock = studyCase.Model.Draw(new(key, number, studyCase.Years) { IsTrial = isTrial });
        _observer = new(studyCase.Monitoring, Stock);
        _pastData = _observer.NewLogbook();
        _past = new(firstYear: 0, Stock.History.Years);
        _truth = new(Stock.Years);
        _endOfHistory = Stock.History.Replay((year, population) =>
        {
            _past.Record(year, population);
            _truth.Record(year, population);
            _observer.ObserveHistory(_pastData, year, population);
        });
        _observer.EndHistory(_pastData);
        _past.RecordObservations(_pastData);
    }

    public SimulatedStock Stock { get; }

    /// <summary>What is known when the first limit is set.</summary>
    public StockData FirstData => _observer.DataBefore(_pastData, Stock.History.Years, knowsBiology: false);

    /// <summary>
    /// Names a replicate's random draws. The scenario is no part of it, so scenarios share their luck.
    /// </summary>
    public static RandomKey KeyOf(string stock, long seed, int number) =>
        RandomKey.FromSeed(seed).With(stock).With(number);

    /// <summary>Names its rules' draws, once a year is added, counted from 0 at the start of history.</summary>
    public static RandomKey AdviceKeyOf(string stock, long seed, int number) =>
        KeyOf(stock, seed, number).With("advice");

    /// <summary><see cref="FirstData"/>, as this procedure is told it.</summary>
    public StockData FirstDataOf(Procedure procedure) => new Monitoring(_observer, _pastData, procedure).DataBefore(Stock.History.Years);

    public ReplicateResult Run(IEnumerable<Procedure> procedures) => new()
    {
        Replicate = _number,
        ReferencePoints = Stock.ReferencePoints with { Fmsy = Stock.Future.ReportedFmsy },
        Stated = Stock.Dynamics.Reference,
        ReferenceYield = _referenceYield ??= Stock.BestConstantYield(_endOfHistory, Stock.Future.Years.Count),
        LateReferenceYield = _lateReferenceYield ??= Stock.BestConstantYield(_endOfHistory, LateYears),
        Parameters = Stock.History.Draws.Varying,
        Redraws = Stock.History.Redraws,
        History = _past,
        Projections = [.. procedures.Select(procedure => Project(procedure))],
    };

    /// <summary>A fit is judged by its last year, which must have been lived through.</summary>
    public double RatioToTruth(StockEstimate estimate) =>
        estimate.LastSsb / _truth.In(estimate.LastYear - Stock.History.FirstYear, estimate.Measure);

    /// <param name="procedure">Manages the stock.</param>
    /// <param name="onDecision">Told of each year's data, before any lag, and of what was decided from them.</param>
    public Trajectory Project(Procedure procedure, Action<StockData, Decision>? onDecision = null)
    {
        using var manager = new Manager(procedure);
        var fishery = new Fishery(Stock);
        var population = _endOfHistory.Copy();
        var monitoring = new Monitoring(_observer, _pastData, procedure);
        var trajectory = new Trajectory(firstYear: Stock.History.Years, Stock.Future.Years.Count);

        foreach (var year in Stock.ProjectedYears)
        {
            var data = monitoring.DataBefore(year);
            var decision = manager.Decide(data, _adviceKey.With(year), FitsSharedIn(year, procedure));
            onDecision?.Invoke(data, decision);
            var outcome = fishery.Implement(decision.Advice, population, year);
            monitoring.Observe(population, year);
            trajectory.Record(year, population, decision, outcome);
            _truth.Record(year, population);
            if (decision.Advice.Estimate is { } estimate)
            {
                trajectory.RecordEstimateRatio(year, RatioToTruth(estimate));
            }
            else if (decision.Advice.Spr is var (spr, sampleYear))
            {
                trajectory.RecordSprRatio(year, spr / _truth.SprIn(sampleYear - Stock.History.FirstYear, Stock.Dynamics));
            }
        }

        trajectory.RecordObservations(monitoring.Book);
        return trajectory;
    }

    private SharedFits? FitsSharedIn(int year, Procedure procedure) =>
        year == Stock.History.Years && !procedure.KnowsBiology ? _firstFits : null;
}
