using MathNet.Numerics.Distributions;
using Plimsoll.Assessment.Diagnostics;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>
/// A fractile rule's advice, and the values that led to it. The limit is NaN where a standard error is lacking.
/// </summary>
/// <param name="Status">B/B_MSY at the start of the year, at its fractile.</param>
/// <param name="TargetF">Per year.</param>
/// <param name="Catch">The median catch at that F.</param>
/// <param name="Limit">Its fractile.</param>
internal sealed record FractileAdvice(double Status, double TargetF, Estimated Catch, double Limit);

/// <summary>
/// F = F_MSY x min(1, (B/B_MSY) / trigger), or 0 below the closure; and the limit is a fractile of the catch at that F
/// (Mildenberger et al. 2022). The defaults are those of ICES's advice for category 2 stocks in 2025.
/// </summary>
internal sealed record FractileRule
{
    public double FMultiplier { get; init; } = 1;

    /// <summary>This and the next are multiples of B_MSY.</summary>
    public double Trigger { get; init; } = 0.5;

    public double Closure { get; init; } = 0.3;

    public double CatchFractile { get; init; } = 0.35;

    /// <summary>Below 0.5, this and the next lower the target F and the biomass by their own uncertainty.</summary>
    public double FFractile { get; init; } = 0.5;

    public double BiomassFractile { get; init; } = 0.5;

    /// <summary>Advises for a year after the data. In any years between, F stays as it was.</summary>
    public FractileAdvice Advise(ProductionFit fit, int year)
    {
        var states = FittedStates.Through(year, fit);
        var start = fit.Data.StartOf(year);
        var biomass = states.BOverBmsy(start);
        var status = biomass.Value * Multiplier(BiomassFractile, biomass);
        if (status < Closure)
        {
            return new(status, TargetF: 0, Catch: default, Limit: 0);
        }

        var fullF = FMultiplier * fit.Parameters.Fmsy * Multiplier(FFractile, states.FOverFmsy(start));
        var f = fullF * Math.Min(1, status / Trigger);
        var caught = FittedStates.CatchAt(f, year, fit);
        return new(status, f, caught, caught.Value * Multiplier(CatchFractile, caught));
    }

    private static double Multiplier(double fractile, Estimated estimate) =>
        fractile == 0.5 ? 1 : Math.Exp(Normal.InvCDF(0, 1, fractile) * estimate.LogError);
}
