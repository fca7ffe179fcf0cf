using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;

namespace Plimsoll.Operating;

/// <summary>
/// One replicate's truth: its past, and the future that awaits it whatever the procedure. Years count from 0, the first
/// of history.
/// </summary>
internal sealed record SimulatedStock(History History, Future Future)
{
    /// <summary>The number of years of history and projection together.</summary>
    public int Years => History.Years + Future.Years.Count;

    public IEnumerable<int> ProjectedYears => Enumerable.Range(History.Years, Future.Years.Count);

    /// <summary>What the replicate's results are measured against.</summary>
    public ReferencePoints ReferencePoints => Future.ReferencePoints;

    public Dynamics Dynamics => History.Traits.Dynamics;

    /// <summary>The year of a procedure's first decision, which follows any fixed catches.</summary>
    public int FirstManagedYear => History.Years + Future.FixedCatches.Count;

    /// <summary>Null from the first managed year on.</summary>
    public double? FixedCatchIn(int projectedYear) =>
        projectedYear < FirstManagedYear ? Future.FixedCatches[projectedYear - History.Years] : null;

    public FutureYear InYear(int projectedYear) => Future.Years[projectedYear - History.Years];

    /// <summary>A copy of the stock as history leaves it, ready to be projected.</summary>
    public IPopulation StartProjection(IPopulation endOfHistory) => endOfHistory.Copy(Future.Curve);

    /// <summary>Ages last year's survivors, and adds the recruits of a projected year.</summary>
    /// <param name="population">The stock.</param>
    /// <param name="projectedYear">The year.</param>
    /// <param name="managed">The year's schedules, where management has changed them.</param>
    public void Begin(IPopulation population, int projectedYear, Schedules? managed = null)
    {
        var year = InYear(projectedYear);
        var areaLuck = History.AreaLuck?[projectedYear];
        population.Begin(managed ?? year.Schedules, year.RecruitmentMultiplier, Dynamics.Areas.Targeting, areaLuck: areaLuck);
        if (Future.Survival is { } survival)
        {
            population.Vary(survival[projectedYear - History.Years]);
        }
    }

    /// <summary>Begins a projected year, and takes its fixed catch; or, if it has none, fishes it at this F.</summary>
    public void LiveThrough(IPopulation population, int projectedYear, double f)
    {
        Begin(population, projectedYear);
        if (FixedCatchIn(projectedYear) is { } fixedCatch)
        {
            population.Take(fixedCatch);
        }
        else
        {
            population.FishAt(f);
        }
    }

    /// <summary>The highest mean catch, over this many of the projection's last years, that any constant F gives.</summary>
    public double BestConstantYield(IPopulation start, int lastYears)
    {
        var countedYears = Math.Min(lastYears, Future.Years.Count);
        double MeanCatch(double f)
        {
            var population = StartProjection(start);
            var total = 0.0;
            for (var year = History.Years; year < Years; year++)
            {
                LiveThrough(population, year, f);
                total += year >= Years - countedYears ? population.Catch : 0;
            }

            return total / countedYears;
        }

        var guess = History.Traits.ReferencePoints.Fmsy;
        return Peak.Find(MeanCatch, guess / 1000, guess, Dynamics.MaxF, 1e-3).Height;
    }
}
