using Plimsoll.Assessment;
using Plimsoll.Biology;

namespace Plimsoll.Procedures;

/// <summary>
/// What an assessment said of a stock, as its control rule read it. F is as the stock's settings state it. An unknown
/// value is NaN.
/// </summary>
internal sealed record StockStatus
{
    public static StockStatus Unknown { get; } = new();

    /// <summary>In its last year of data.</summary>
    public double AssessedSsb { get; init; } = double.NaN;

    /// <summary>In that same year.</summary>
    public double AssessedF { get; init; } = double.NaN;

    /// <summary>The forecast by which the control rule chose F.</summary>
    public double Ssb { get; init; } = double.NaN;

    /// <summary>This and the next are the fit's own, a proxy or a stated value, as the control rule has them.</summary>
    public double SsbMsy { get; init; } = double.NaN;

    public double Fmsy { get; init; } = double.NaN;

    public double Ssb0 { get; init; } = double.NaN;

    /// <summary>The F that the control rule chose.</summary>
    public double AdvisedF { get; init; } = double.NaN;

    /// <summary>Forecasts the spawning biomass of the year after the advice, under that F.</summary>
    public Func<double>? SsbAfter { get; init; }

    /// <summary>The catch at that F, before any scalar or limit on change.</summary>
    public double AdvisedCatch { get; init; } = double.NaN;

    /// <summary>
    /// Forecasts the F of the advice year, and the spawning biomass after it, under some other catch.
    /// </summary>
    public Func<double, (double F, double SsbAfter)>? Taking { get; init; }

    /// <summary>What a fit says, with its own MSY.</summary>
    public static StockStatus Of(StockEstimate estimate, ReferenceSettings reference) => new()
    {
        AssessedSsb = estimate.LastSsb,
        AssessedF = estimate.StatedF(estimate.LastF, reference),
        Ssb = estimate.NextSsb,
        SsbMsy = estimate.SsbMsy,
        Fmsy = estimate.StatedF(estimate.Fmsy, reference),
        Ssb0 = estimate.Ssb0,
    };

    /// <summary>
    /// Has a value for all that a model will estimate, so that a formula can be asked what it will lack.
    /// </summary>
    public static StockStatus StandIn(ModelKind? model) => model is null ? Unknown : new()
    {
        AssessedSsb = 1,
        AssessedF = 1,
        Ssb = 1,
        SsbMsy = 1,
        Fmsy = 1,
        Ssb0 = 1,
        AdvisedF = 1,
        AdvisedCatch = 1,
        SsbAfter = model.HasAges ? () => 1 : null,
        Taking = model.HasAges ? _ => (1, 1) : null,
    };

    /// <summary>The same, able to forecast any catch from a stock at the start of the advice year.</summary>
    public StockStatus WithForecast(Func<ShortTermForecast> stock, StockEstimate fit, ReferenceSettings reference) =>
        this with
        {
            Taking = weight => weight >= 0 && stock().Taking(weight) is var year
                ? (fit.StatedF(year.F, reference), year.SsbAfter())
                : (double.NaN, double.NaN),
        };
}
