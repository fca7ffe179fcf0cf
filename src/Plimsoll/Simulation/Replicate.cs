using Plimsoll.Assessment;
using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating;
using Plimsoll.Procedures;

namespace Plimsoll.Simulation;

/// <summary>The closed loop for one simulated stock: observe, advise, fish, and on to the next year.</summary>
internal sealed class Replicate
{
    private const int LateYears = 5;

    private readonly int _number;
    private readonly ObservedStock _observed;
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
        var stock = studyCase.Model.Draw(new(key, number, studyCase.Years) { IsTrial = isTrial });
        _observed = new(stock, studyCase.Monitoring, AdviceKeyOf(studyCase.Stock, seed, number));
    }

    public SimulatedStock Stock => _observed.Stock;

    /// <summary>What is known when the first limit is set.</summary>
    public StockData FirstData => _observed.FirstData;

    /// <summary>
    /// Names a replicate's random draws. The scenario is no part of it, so scenarios share their luck.
    /// </summary>
    public static RandomKey KeyOf(string stock, long seed, int number) =>
        RandomKey.FromSeed(seed).With(stock).With(number);

    /// <summary>Names its rules' draws, once a year is added, counted from 0 at the start of history.</summary>
    public static RandomKey AdviceKeyOf(string stock, long seed, int number) =>
        KeyOf(stock, seed, number).With("advice");

    /// <summary><see cref="FirstData"/>, as this procedure is told it.</summary>
    public StockData FirstDataOf(Procedure procedure) =>
        _observed.MonitoringBy(procedure).DataBefore(Stock.History.Years);

    public ReplicateResult Run(IEnumerable<Procedure> procedures) => new()
    {
        Replicate = _number,
        ReferencePoints = Stock.ReferencePoints with { Fmsy = Stock.Future.ReportedFmsy },
        ProjectedYears = new(Stock.History.FirstYear + Stock.History.Years, Stock.History.FirstYear + Stock.Years - 1),
        Stated = Stock.Dynamics.Reference,
        ReferenceYield = _referenceYield ??= BestConstantYield(Stock.Future.Years.Count),
        LateReferenceYield = _lateReferenceYield ??= BestConstantYield(LateYears),
        Parameters = Stock.History.Draws.Varying,
        Redraws = Stock.History.Redraws,
        History = _observed.Past,
        Projections = [.. procedures.Select(procedure => Project(procedure))],
    };

    public double RatioToTruth(StockEstimate estimate) => _observed.RatioToTruth(estimate);

    /// <param name="procedure">Manages the stock.</param>
    /// <param name="onDecision">Told of each year's data, before any lag, and of what was decided from them.</param>
    public Trajectory Project(Procedure procedure, Action<StockData, Decision>? onDecision = null)
    {
        using var stock = new ManagedStock(_observed, procedure);
        foreach (var year in Stock.ProjectedYears)
        {
            var data = stock.DataBefore(year);
            var decision = stock.Decide(data, year);
            onDecision?.Invoke(data, decision);
            stock.Fish(decision, year);
        }

        return stock.Finish();
    }

    private double BestConstantYield(int lastYears) => Stock.BestConstantYield(_observed.EndOfHistory, lastYears);
}
