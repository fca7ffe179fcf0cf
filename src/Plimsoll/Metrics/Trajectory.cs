using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating;
using Plimsoll.Procedures;
using Plimsoll.Sampling;

namespace Plimsoll.Metrics;

/// <summary>The true course of a stock over consecutive years, and the limits that it was managed by.</summary>
/// <param name="firstYear">Its first year, counted from 0 at the start of history. Its arrays start there.</param>
/// <param name="years">Its length.</param>
/// <param name="fleets">How many fleets of its own the stock has.</param>
internal sealed class Trajectory(int firstYear, int years, int fleets = 0)
{
    public int Years { get; } = years;

    /// <summary>Spawning biomass at spawning time.</summary>
    public double[] Ssb { get; } = new double[years];

    /// <summary>Total biomass at the start of the year.</summary>
    public double[] Biomass { get; } = new double[years];

    /// <summary>Fishing mortality averaged over areas: at full vulnerability, or over the stock's ages of mean F.</summary>
    public double[] F { get; } = new double[years];

    /// <summary>The weight that counts against the limit: removals or landings, as the stock says.</summary>
    public double[] Catch { get; } = new double[years];

    /// <summary>In weight, by all fleets.</summary>
    public double[] Landings { get; } = new double[years];

    /// <summary>In weight, by all fleets.</summary>
    public double[] DeadDiscards { get; } = new double[years];

    /// <summary>The weight that the whole fishery tried to take, and couldn't.</summary>
    public double[] Shortfall { get; } = new double[years];

    /// <summary>The number of fish that joined the stock.</summary>
    public double[] Recruits { get; } = new double[years];

    /// <summary>In the order of the stock's fleets. It is empty for a stock that has none of its own.</summary>
    public IReadOnlyList<FleetCourse> Fleets { get; } = Each.Of(fleets, _ => new FleetCourse(years));

    /// <summary>The primary index as observed, or NaN in a year without a survey.</summary>
    public double[] Index { get; } = new double[years];

    /// <summary>The catch as it was reported, and then each index after the primary one, as observed.</summary>
    public IReadOnlyList<ReadOnlyMemory<double>> OtherObservations { get; private set; } = [];

    /// <summary>The limit, or NaN where there was none: in history, and where a rule sets effort.</summary>
    public double[] Limit { get; } = Missing(years);

    /// <summary>The limit, with whatever a quota account adds or takes off.</summary>
    public double[] AllowedCatch { get; } = Missing(years);

    /// <summary>
    /// The SSB estimated by the fit that set this year's limit, over the truth of the same year (its last fitted), measured as
    /// that model measures it; or the same for SPR, where the year's events say so. NaN where no fit was made.
    /// </summary>
    public double[] EstimateRatio { get; } = Missing(years);

    /// <summary>The share of the rule's draws that were rejected or bounded.</summary>
    public double[] RejectedShare { get; } = new double[years];

    public YearEvents[] Events { get; } = new YearEvents[years];

    /// <summary>Why a rule first failed, or null where none did.</summary>
    public string? FirstFailure { get; private set; }

    /// <summary>Records a year that has just been fished.</summary>
    public void Record(int year, IPopulation population)
    {
        var step = year - firstYear;
        Ssb[step] = population.Ssb;
        Biomass[step] = population.Biomass;
        F[step] = population.ReportedF;
        Catch[step] = population.Catch;
        (Landings[step], DeadDiscards[step]) = population.Removals;
        Recruits[step] = population.Recruits;
        if (population is StructuredPopulation structured)
        {
            foreach (var (course, outcome) in Fleets.Zip(structured.Fleets))
            {
                course.Record(step, outcome);
            }
        }
    }

    /// <summary>Records a year that has just been fished, and how it was managed.</summary>
    public void Record(int year, IPopulation population, Decision decision, FishingOutcome outcome)
    {
        Record(year, population);
        var step = year - firstYear;
        Limit[step] = decision.Advice.Limit;
        AllowedCatch[step] = decision.Advice.AllowedCatch;
        RejectedShare[step] = decision.Advice.RejectedShare;
        Events[step] = decision.Events | (outcome == FishingOutcome.Shortfall ? YearEvents.Shortfall : YearEvents.None);
        FirstFailure ??= decision.Failure;
    }

    public void RecordShortfall(int year, double weight) => Shortfall[year - firstYear] = weight;

    public void RecordEstimateRatio(int year, double ratio) => EstimateRatio[year - firstYear] = ratio;

    public void RecordSprRatio(int year, double ratio)
    {
        RecordEstimateRatio(year, ratio);
        Events[year - firstYear] |= YearEvents.EstimatedSpr;
    }

    /// <summary>Records its own years of what was observed.</summary>
    public void RecordObservations(Logbook book)
    {
        book.Indices[0].AsSpan(firstYear, Years).CopyTo(Index);
        OtherObservations =
            [.. book.Indices.Skip(1).Prepend(book.Catch).Select(series => series.AsMemory(firstYear, Years))];
    }

    public int Count(YearEvents kind) => Events.Count(events => (events & kind) != 0);

    private static double[] Missing(int years)
    {
        var values = new double[years];
        Array.Fill(values, double.NaN);
        return values;
    }
}
