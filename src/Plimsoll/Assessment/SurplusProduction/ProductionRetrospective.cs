using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>A fit with its latest years left out. Its values are at the start of each year, to the one after its data.</summary>
internal sealed record ProductionPeel(int Years, double[] BOverBmsy, double[] FOverFmsy);

/// <summary>The model fitted again without its latest one to five years of data.</summary>
internal sealed class ProductionRetrospective
{
    public const int MostPeels = 5;

    public ProductionRetrospective(StockData stock, ProductionFit whole)
    {
        var full = FittedStates.Through(whole.Data.LastYear + 1, whole);
        List<double> biomassErrors = [], fErrors = [];
        for (var years = 1; years <= MostPeels; years++)
        {
            if (Refit(stock, whole, whole.Data.LastYear - years) is not { } fit)
            {
                continue;
            }

            var states = FittedStates.Through(fit.Data.LastYear + 1, fit);
            var starts = fit.Data.Years.Append(fit.Data.LastYear + 1).Select(fit.Data.StartOf).ToList();
            double[] biomass = [.. starts.Select(point => Math.Exp(states.Biomass(point).Value) / fit.Parameters.Bmsy)];
            double[] f = [.. starts.Select(point => Math.Exp(states.F(point).Value) / fit.Parameters.Fmsy)];
            Peels.Add(new(years, biomass, f));

            var end = states.FinalPoint;
            var (peeledBiomass, fullBiomass) = (states.BOverBmsy(end).Value, full.BOverBmsy(end));
            var (peeledF, fullF) = (states.FOverFmsy(end).Value, full.FOverFmsy(end));
            biomassErrors.Add((peeledBiomass / fullBiomass.Value) - 1);
            fErrors.Add((peeledF / fullF.Value) - 1);
            PeelsOutside += fullBiomass.Excludes(peeledBiomass) || fullF.Excludes(peeledF) ? 1 : 0;
        }

        BiomassRho = Statistics.Mean(Statistics.Finite([.. biomassErrors]));
        FRho = Statistics.Mean(Statistics.Finite([.. fErrors]));
    }

    /// <summary>Those that converged.</summary>
    public List<ProductionPeel> Peels { get; } = [];

    /// <summary>How many end outside the full fit's 95% interval of B/B_MSY or F/F_MSY.</summary>
    public int PeelsOutside { get; }

    /// <summary>Mohn's rho: the mean relative difference of each peel's last B/B_MSY from the full fit's at that time.</summary>
    public double BiomassRho { get; }

    /// <summary>The same for F/F_MSY.</summary>
    public double FRho { get; }

    private static ProductionFit? Refit(StockData stock, ProductionFit whole, int lastYear)
    {
        var earlier = stock.Through(lastYear, lastYear, lastYear);
        var fit = ProductionData.Lacks(earlier).Any() ? null : ProductionFit.Near(whole, new(earlier));
        return fit is { Failure: null } ? fit : null;
    }
}
