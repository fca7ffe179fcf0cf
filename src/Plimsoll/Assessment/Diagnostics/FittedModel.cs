using Plimsoll.Biology;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Diagnostics;

/// <summary>One observation beside its fitted value. The residual is in standard deviations.</summary>
internal sealed record Residual(string Data, int Year, int? Age, double Observed, double Fitted, double Standardised);

/// <summary>A point of the likelihood profile: the negative log-likelihood and its parts, with R0 held.</summary>
internal sealed record ProfilePoint(double R0, double Total, IReadOnlyList<(string Part, double Value)> Parts);

/// <summary>How exposed one age is to fishing, and its spawning output for its weight. Each is relative to its highest.</summary>
internal sealed record Selected(int Age, double Selectivity, double Maturity);

/// <summary>
/// One series' selectivity at one age, in a block of years. Each is relative to the source's highest.
/// </summary>
/// <param name="Series">Its label.</param>
/// <param name="Years">The block's first and last.</param>
/// <param name="Age">In years.</param>
/// <param name="Selectivity">As fitted.</param>
/// <param name="Source">That which the fit started from.</param>
/// <param name="IsEstimated">Whether the fit could change it.</param>
internal sealed record BlockAtAge(
    string Series, (int First, int Last) Years, int Age, double Selectivity, double Source, bool IsEstimated);

/// <summary>A model tightly fitted to one stock's data, open to inspection.</summary>
internal abstract class FittedModel : IDisposable
{
    /// <summary>Null where the fit did not converge.</summary>
    public StockEstimate? Estimate { get; protected init; }

    public string? Failure { get; protected init; }

    public Minimum Minimum { get; protected init; }

    public int FirstYear { get; protected init; }

    /// <summary>The negative log-likelihood, in parameters whose standard errors are of the order of 1.</summary>
    public IObjective Likelihood { get; protected init; } = null!;

    /// <summary>The optimum, in those parameters.</summary>
    public double[] Point { get; protected init; } = [];

    /// <summary>The name of its yearly measure of fishing, among <see cref="Series"/>.</summary>
    public abstract string RateName { get; }

    /// <summary>That of the stock's reference points, where its results follow them. Null is its own MSY.</summary>
    public virtual ReferenceBasis? Basis => null;

    /// <summary>Named results, from the point at which the likelihood was last evaluated.</summary>
    public abstract List<(string Name, double Value)> Quantities();

    /// <summary>Yearly results, from the point at which the likelihood was last evaluated.</summary>
    public abstract List<(string Name, double[] Values)> Series();

    public abstract IEnumerable<Residual> Residuals();

    /// <summary>Empty for a model without ages.</summary>
    public virtual IEnumerable<Selected> Selectivity() => [];

    /// <summary>Empty for a model with one selectivity.</summary>
    public virtual IEnumerable<BlockAtAge> Blocks() => [];

    /// <summary>Each parameter at a bound, in words.</summary>
    public abstract IEnumerable<string> AtBounds();

    /// <summary>Refits with ln R0 held at each of these distances from its estimate in turn, each from the last. It spoils the fit.</summary>
    public abstract IEnumerable<ProfilePoint> Profile(IEnumerable<double> distances);

    public virtual void Dispose()
    {
    }

    protected static List<(string Name, double Value)> Common(StockEstimate estimate, double r0, bool harvestRates) =>
        Common(estimate, r0, harvestRates, new(estimate.Fmsy, estimate.Fmsy, estimate.Msy, estimate.SsbMsy));

    protected static List<(string Name, double Value)> Common(
        StockEstimate estimate, double r0, bool harvestRates, Targets targets) =>
    [
        ("r0", r0),
        ("ssb0", estimate.Ssb0),
        .. harvestRates ? [("u_msy", 1 - Math.Exp(-targets.FullF))] : Array.Empty<(string, double)>(),
        ("f_msy", targets.ReportedF),
        .. targets.Yield is { } yield ? [("msy", yield)] : Array.Empty<(string, double)>(),
        ("ssb_msy", targets.Ssb),
        ("next_vulnerable_biomass", estimate.NextVulnerableBiomass),
        ("next_ssb", estimate.NextSsb),
        ("next_ssb_ssbmsy", estimate.NextSsb / targets.Ssb),
        ("next_ssb_ssb0", estimate.NextSsb / estimate.Ssb0),
        ("tac", estimate.CatchAt(targets.FullF)),
    ];

    /// <summary>What stands for the levels at MSY.</summary>
    /// <param name="FullF">That of the most vulnerable age.</param>
    /// <param name="ReportedF">The same, on the basis of the model's series of F.</param>
    /// <param name="Yield">Null where none is stated.</param>
    /// <param name="Ssb">Spawning biomass.</param>
    protected sealed record Targets(double FullF, double ReportedF, double? Yield, double Ssb);
}
