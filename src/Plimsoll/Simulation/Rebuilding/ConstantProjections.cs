using Plimsoll.Biology;
using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Operating;

namespace Plimsoll.Simulation.Rebuilding;

/// <summary>One replicate's course under a constant F, by year from a plan's first.</summary>
/// <param name="Status">SSB over SSB_MSY.</param>
/// <param name="Catch">The weight that counts against the limit.</param>
/// <param name="FirstF">F in the first year, as results report it, over F_MSY.</param>
internal sealed record Course(double[] Status, double[] Catch, double FirstF)
{
    public double IsRebuiltAt(int time) => CommissionMetrics.IsRebuilt(Status[time]) ? 1 : 0;
}

/// <summary>
/// The replicates of a case or a pool, after any fixed catches, to be projected at constant F. That F is achieved
/// exactly: nothing is observed, assessed or overrun.
/// </summary>
internal sealed class ConstantProjections
{
    /// <summary>The longest time that is projected.</summary>
    public const int Horizon = 200;

    private readonly Start[] _starts;
    private readonly int _threads;
    private readonly CancellationToken _cancellation;

    public ConstantProjections(Study study, CaseGroup group, int threads, CancellationToken cancellation)
    {
        _threads = threads;
        _cancellation = cancellation;
        Set = group.ReplicatesIn(study.Cases);
        var replicates = group.Members
            .Select(member => study.Cases[member.Case])
            .SelectMany(each => Enumerable.Range(1, each.Replicates), (each, number) => (Case: each, Number: number))
            .ToList();
        _starts = ForEach(position => Draw(replicates[position].Case, study.Seed, replicates[position].Number));
    }

    public ReplicateSet Set { get; }

    public double GenerationTime => Median(stock => Generations.Time(UsualOf(stock).Life, stock.Dynamics));

    /// <summary>This and the next two are medians, and F is as the stock's settings state it.</summary>
    public double Fmsy => Median(stock => Stated(stock.ReferencePoints.Fmsy, stock));

    public double LastF => Median(stock => Stated(stock.History.LastF, stock));

    public double MaxF => Median(stock => Stated(stock.Dynamics.MaxF, stock));

    public double SsbMsy => Median(stock => stock.ReferencePoints.SsbMsy);

    /// <summary>Each replicate's, up to and including this time.</summary>
    public Course[] At(ConstantF f, int time) => ForEach(position => Project(_starts[position], f, time));

    /// <summary>The chance of being rebuilt in each year, up to and including this time.</summary>
    public double[] Chances(ConstantF f, int time) => Chances(At(f, time));

    public double[] Chances(Course[] courses) =>
        Each.Of(
            courses[0].Status.Length, time => Set.Mean(Array.ConvertAll(courses, course => course.IsRebuiltAt(time))));

    private static Schedules UsualOf(SimulatedStock stock) => stock.History.Traits.Biology.Usual;

    private static double Stated(double f, SimulatedStock stock) => stock.Dynamics.Stated(f, UsualOf(stock));

    // It has the luck of the same replicate in a study.
    private static Start Draw(StudyCase each, long seed, int number)
    {
        var years = each.Model.Future.FixedCatches.Count + Horizon + 1;
        var stock = each.Model.Draw(new(Replicate.KeyOf(each.Stock, seed, number), number, years));
        var population = stock.StartProjection(stock.History.Replay());
        for (var year = stock.History.Years; year < stock.FirstManagedYear; year++)
        {
            stock.LiveThrough(population, year, f: 0);
        }

        return new(stock, population);
    }

    private static Course Project(Start start, ConstantF f, int time)
    {
        var stock = start.Stock;
        var dynamics = stock.Dynamics;
        var points = stock.ReferencePoints;

        // With fleets, the stated F takes a search, so that is made only for the first year's selectivity.
        double FullF(int year) =>
            f.IsShareOfFmsy ? f.Value * points.Fmsy : dynamics.FromStated(f.Value, stock.InYear(year).Schedules);
        double? steadyF = UsualOf(stock).Structure is null ? null : FullF(stock.FirstManagedYear);

        var population = start.Population.Copy();
        var status = new double[time + 1];
        var caught = new double[time + 1];
        var firstF = 0.0;
        for (var step = 0; step <= time; step++)
        {
            var year = stock.FirstManagedYear + step;
            stock.LiveThrough(population, year, Math.Min(steadyF ?? FullF(year), dynamics.MaxF));
            status[step] = population.Ssb / points.SsbMsy;
            caught[step] = population.Catch;
            firstF = step == 0 ? population.ReportedF / stock.Future.ReportedFmsy : firstF;
        }

        return new(status, caught, firstF);
    }

    private T[] ForEach<T>(Func<int, T> make)
    {
        var made = new T[Set.Count];
        Workers.Run(made.Length, _threads, position => made[position] = make(position), _cancellation);
        return made;
    }

    private double Median(Func<SimulatedStock, double> value) =>
        Set.Quantiles(ForEach(position => value(_starts[position].Stock)), 0.5)[0];

    private sealed record Start(SimulatedStock Stock, IPopulation Population);
}
