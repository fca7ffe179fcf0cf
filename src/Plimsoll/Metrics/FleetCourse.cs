using Plimsoll.Biology.Structured;

namespace Plimsoll.Metrics;

/// <summary>What one fleet did in each year of a trajectory.</summary>
internal sealed class FleetCourse(int years)
{
    /// <summary>In weight.</summary>
    public double[] Landings { get; } = new double[years];

    /// <summary>In weight.</summary>
    public double[] DeadDiscards { get; } = new double[years];

    /// <summary>Its own F, which multiplies its vulnerability, summed over the seasons.</summary>
    public double[] F { get; } = new double[years];

    /// <summary>The weight that it tried to take and couldn't.</summary>
    public double[] Shortfall { get; } = new double[years];

    public void Record(int step, FleetOutcome outcome)
    {
        (Landings[step], DeadDiscards[step]) = outcome.Removals;
        F[step] = outcome.F;
        Shortfall[step] = outcome.Shortfall;
    }
}
