using Plimsoll.Biology;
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
    private readonly RandomKey _key;
    private readonly ObservationModel _observer;
    private readonly Logbook _book;
    private readonly Population _start;
    private readonly Trajectory _history;
    private readonly SharedFits _firstYear = new();
    private double? _referenceYield, _lateReferenceYield;

    /// <summary>Draws the stock, and runs its history. The scenario is no part of the key, so scenarios share their luck.</summary>
    public Replicate(StudyCase studyCase, long seed, int number, int rounds = Conditioning.MostRounds)
    {
        (_number, _key) = (number, RandomKey.FromSeed(seed).With(studyCase.Stock).With(number));
        Stock = Conditioning.Draw(studyCase.Model, _key, studyCase.Years, rounds);
        _observer = new(Stock);
        _book = _observer.NewLogbook();
        _history = new(Stock.HistoricalYears);
        _start = Stock.RunHistory((year, population) =>
        {
            _history.Record(year, population);
            _observer.Observe(_book, year, population);
        });
        _observer.EndHistory(_book);
    }

    public SimulatedStock Stock { get; }

    /// <summary>What is known when the first limit is set.</summary>
    public StockData FirstData => _observer.Before(_book, Stock.HistoricalYears);

    public ReplicateResult Run(IEnumerable<Procedure> procedures) => new()
    {
        Replicate = _number,
        ReferencePoints = Stock.ReferencePoints,
        ReferenceYield = _referenceYield ??= Stock.BestConstantYield(_start, Stock.ProjectedYears),
        LateReferenceYield = _lateReferenceYield ??= Stock.BestConstantYield(_start, LateYears),
        Parameters = Stock.Draws.Varying,
        Redraws = Stock.Redraws,
        History = _history,
        Projections = [.. procedures.Select(Project)],
    };

    public Trajectory Project(Procedure procedure)
    {
        using var manager = new Manager(procedure);
        var (population, book, future) = (_start.Copy(), _book.Copy(), new Trajectory(Stock.ProjectedYears));
        var (knowsBiology, key) = (procedure.KnowsBiology, _key.With("advice"));
        for (var step = 0; step < future.Years; step++)
        {
            var year = Stock.HistoricalYears + step;
            var (advice, events, failure) = manager.Decide(_observer.Before(book, year, knowsBiology), key.With(year), step == 0 && !knowsBiology ? _firstYear : null);

            Stock.Begin(population, year);
            var shortfall = Implement(advice, population, Stock.CatchOverLimit[step]);
            _observer.Observe(book, year, population);

            future.Record(step, population);
            (future.Limit[step], future.RejectedShare[step]) = (advice.Limit, advice.RejectedShare);
            future.Events[step] = events | (shortfall ? YearEvents.Shortfall : 0);
            future.FirstFailure ??= failure;
            if (advice.Estimate is { } estimate)
            {
                var fitted = estimate.LastYear - Stock.Draws.Model.FirstYear;
                future.SsbEstimateRatio[step] = estimate.LastSsb / (fitted < _history.Years ? _history.Ssb[fitted] : future.Ssb[fitted - _history.Years]);
            }
        }

        return future;
    }

    // Returns whether the maximum F kept the catch below what the fishery tried to take.
    private bool Implement(Advice advice, Population population, double catchOverLimit)
    {
        if (advice.Effort is var (multiple, basis))
        {
            var f = multiple * (basis == EffortBasis.Fmsy ? Stock.ReferencePoints.Fmsy : Stock.LastHistoricalF);
            population.FishAt(Math.Min(f, Stock.Dynamics.MaxF));
            return f > Stock.Dynamics.MaxF;
        }

        var target = advice.Limit * catchOverLimit;
        population.Take(target);
        return population.F == Stock.Dynamics.MaxF && population.Catch < target * (1 - 1e-9);
    }
}
