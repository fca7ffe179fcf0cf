using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>A fit with its latest years left out. Its values are at the start of each year, to the one after its data.</summary>
internal sealed record ProductionPeel(int Years, double[] BOverBmsy, double[] FOverFmsy);

/// <summary>
/// The model fitted again to the data as they stood one to five years before their last observation. So a survey that
/// is ahead of the catch stays ahead of it, and a series that ended long ago stays whole.
/// </summary>
internal sealed class ProductionRetrospective
{
    public const int MostPeels = 5;

    public ProductionRetrospective(StockData stock, ProductionFit whole)
    {
        var full = FittedStates.Through(whole.Data.LastYear + 1, whole);
        List<double> biomassErrors = [], fErrors = [];
        for (var years = 1; years <= MostPeels; years++)
        {
            if (Refit(stock, whole, years) is not { } fit)
            {
                continue;
            }

            var data = fit.Data;
            var states = FittedStates.Through(data.LastYear + 1, fit);
            var starts = data.Years.Append(data.LastYear + 1).Select(data.StartOf).ToList();
            double[] biomass = [.. starts.Select(point => Math.Exp(states.Biomass(point).Value) / fit.Parameters.Bmsy)];
            double[] f = [.. starts.Select(point => Math.Exp(states.F(point).Value) / fit.Parameters.Fmsy)];
            Peels.Add(new(years, biomass, f));

            var lastYear = Enumerable.Range(data.StartOf(data.LastWholeYear), data.StepsPerYear);
            double MeanOf(Func<int, Estimated> status) => lastYear.Average(point => status(point).Value);
            biomassErrors.Add((MeanOf(states.BOverBmsy) / MeanOf(full.BOverBmsy)) - 1);
            fErrors.Add((MeanOf(states.FOverFmsy) / MeanOf(full.FOverFmsy)) - 1);

            PeelsOutside += LeavesIntervals(data, states, full) ? 1 : 0;
        }

        BiomassRho = Statistics.Mean(Statistics.Finite([.. biomassErrors]));
        FRho = Statistics.Mean(Statistics.Finite([.. fErrors]));
    }

    /// <summary>Those that converged.</summary>
    public List<ProductionPeel> Peels { get; } = [];

    /// <summary>
    /// How many are outside the full fit's 95% interval of B/B_MSY or F/F_MSY, at the start of any year of their data
    /// or at their end.
    /// </summary>
    public int PeelsOutside { get; }

    /// <summary>
    /// Mohn's rho: the mean relative difference of the peels' B/B_MSY from the full fit's. As in spict, both are means
    /// over the points of the peel's last whole year.
    /// </summary>
    public double BiomassRho { get; }

    /// <summary>The same for F/F_MSY.</summary>
    public double FRho { get; }

    // After the last catch, F is only carried forward, and so isn't judged.
    private static bool LeavesIntervals(ProductionData data, FittedStates peel, FittedStates full)
    {
        IEnumerable<int> Through(int last) => data.Years.Select(data.StartOf).Where(point => point < last).Append(last);
        bool BiomassIsOutside(int point) => full.BOverBmsy(point).Excludes(peel.BOverBmsy(point).Value);
        bool FIsOutside(int point) => full.FOverFmsy(point).Excludes(peel.FOverFmsy(point).Value);
        return Through(data.LastObservedPoint).Any(BiomassIsOutside) || Through(data.LastCaughtPoint).Any(FIsOutside);
    }

    private static ProductionFit? Refit(StockData stock, ProductionFit whole, int years)
    {
        var earlier = Peeled(stock, whole.Data, years);
        var fit = ProductionData.Lacks(earlier).Any() ? null : ProductionFit.Near(whole, new(earlier));
        return fit is { Failure: null } ? fit : null;
    }

    // A year's catch is known before a survey at the very start of the next.
    private static StockData Peeled(StockData stock, ProductionData whole, int years)
    {
        var end = whole.End - years;
        var lastYear = whole.LastYear - years;
        int LastSurveyOf(AbundanceIndex index) =>
            Math.Min(lastYear, (int)Math.Floor(end - index.Timing + ProductionData.Rounding));

        return stock with
        {
            Catch = stock.Catch.Through((int)Math.Floor(end) - 1),
            Indices = [.. stock.Indices.Select(index => index.Through(LastSurveyOf(index)))],
        };
    }
}
