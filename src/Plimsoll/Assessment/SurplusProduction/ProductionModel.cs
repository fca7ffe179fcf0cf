using Plimsoll.Observation;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>
/// The state-space surplus-production assessment (Pedersen and Berg 2017). Each fit starts from the last that was
/// sound.
/// </summary>
internal sealed class ProductionModel : IEstimator
{
    private ProductionFit? _last;

    public string? Failure { get; private set; }

    public IEnumerable<string> Lacks(StockData data) => ProductionData.Lacks(data);

    public StockEstimate? Estimate(StockData data, FitCache? shared)
    {
        ProductionFit Fit() => _last is null ? ProductionFit.Cold(new(data)) : ProductionFit.Near(_last, new(data));
        var fit = shared?.GetOrFit(data.Production, Fit) ?? Fit();
        Failure = fit.Failure;
        _last = Failure is null && fit.Covariance is not null ? fit : _last;
        return Failure is null ? new ProductionEstimate(fit, data) : null;
    }
}
