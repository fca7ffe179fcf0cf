using Plimsoll.Numerics;
using static Plimsoll.Assessment.SurplusProduction.ProductionParameters;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>Where a search begins.</summary>
/// <param name="Parameters">Its parameters.</param>
/// <param name="States">A guess at their states.</param>
/// <param name="Covariance">A guess at the inverse Hessian of the log parameters.</param>
internal sealed record ProductionStart(ProductionParameters Parameters, State[] States, double[][] Covariance)
{
    private const double FirstSd = 0.2;

    /// <summary>From the data alone: K is four times the largest catch, and the largest index is that of K.</summary>
    /// <param name="data">What is fitted.</param>
    /// <param name="scatter">Moves each parameter at random, for a start other than the usual one.</param>
    public static ProductionStart Cold(ProductionData data, RandomStream? scatter = null)
    {
        var logs = new double[CountFor(data)];
        Array.Fill(logs, Math.Log(FirstSd));
        logs[^1] = data.Settings.Shape is null ? Math.Log(2) : logs[^1];
        logs[MsyAt] = Math.Log(data.Catch.Mean());
        logs[CapacityAt] = Math.Log(4 * data.Catch.Observed().Max());
        for (var i = 0; scatter is not null && i < logs.Length; i++)
        {
            logs[i] += i == CapacityAt ? scatter.Uniform(-0.5, 2) : scatter.Uniform(-0.7, 0.7);
        }

        for (var index = 0; index < data.Indices.Count; index++)
        {
            logs[CatchabilityAt(index)] = Math.Log(data.Indices[index].Values.Observed().Max()) - logs[CapacityAt];
        }

        var states = new State[data.Points];
        var logBiomass = logs[CapacityAt] - Math.Log(2);
        var logCatch = data.LogCatch.First(double.IsFinite);
        for (var i = 0; i < states.Length; i++)
        {
            var caught = data.LogCatch[Math.Min(i / data.StepsPerYear, data.LogCatch.Length - 1)];
            logCatch = double.IsFinite(caught) ? caught : logCatch;
            states[i] = new(logBiomass, logCatch - logBiomass);
        }

        return new(new(logs, data.Settings), states, Vague(data));
    }

    /// <summary>From a fit to other years of the same data, with its states cut short or carried on.</summary>
    public static ProductionStart Warm(ProductionData data, ProductionFit last) =>
        new(last.Parameters, last.StatesThrough(data.Points), last.Covariance ?? Vague(data));

    // Rough variances, of the size that real fits have. A larger stock goes with a smaller catchability of every index.
    private static double[][] Vague(ProductionData data)
    {
        const double OfScale = 0.1, OfLevel = 0.02, OfSd = 0.05, OfShape = 0.2;
        var own = new double[CountFor(data)];
        var scale = new double[own.Length];
        Array.Fill(own, OfSd);
        own[^1] = data.Settings.Shape is null ? OfShape : OfSd;
        own[MsyAt] = OfLevel;
        own[CapacityAt] = OfLevel;
        scale[CapacityAt] = 1;
        for (var index = 0; index < data.Indices.Count; index++)
        {
            own[CatchabilityAt(index)] = OfLevel;
            scale[CatchabilityAt(index)] = -1;
        }

        double[] Row(double mine, int i) => [.. scale.Select((other, j) => (OfScale * mine * other) + (i == j ? own[i] : 0))];
        return [.. scale.Select(Row)];
    }
}
