using Plimsoll.Biology;
using Plimsoll.Procedures;

namespace Plimsoll.Metrics;

/// <summary>The true course of a stock over consecutive years, and the limits that it was managed by.</summary>
internal sealed class Trajectory(int years)
{
    public int Years { get; } = years;

    /// <summary>Spawning biomass at spawning time.</summary>
    public double[] Ssb { get; } = new double[years];

    /// <summary>Total biomass at the start of the year.</summary>
    public double[] Biomass { get; } = new double[years];

    /// <summary>Fishing mortality at full vulnerability, averaged over areas.</summary>
    public double[] F { get; } = new double[years];

    /// <summary>The weight that counts against the limit: removals or landings, as the stock says.</summary>
    public double[] Catch { get; } = new double[years];

    /// <summary>The limit, or NaN where there was none: in history, and where a rule sets effort.</summary>
    public double[] Limit { get; } = Missing(years);

    /// <summary>
    /// The SSB estimated by the fit that set this year's limit, over the true SSB of the same year (its last fitted);
    /// NaN where no fit was made.
    /// </summary>
    public double[] SsbEstimateRatio { get; } = Missing(years);

    /// <summary>The share of the rule's draws that were rejected or bounded.</summary>
    public double[] RejectedShare { get; } = new double[years];

    public YearEvents[] Events { get; } = new YearEvents[years];

    /// <summary>Why a rule first failed, or null where none did.</summary>
    public string? FirstFailure { get; set; }

    public void Record(int year, Population population) =>
        (Ssb[year], Biomass[year], F[year], Catch[year]) = (population.Ssb, population.Biomass, population.F, population.Catch);

    public int Count(YearEvents kind) => Events.Count(events => (events & kind) != 0);

    private static double[] Missing(int years)
    {
        var values = new double[years];
        Array.Fill(values, double.NaN);
        return values;
    }
}
