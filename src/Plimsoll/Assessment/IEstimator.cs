using Plimsoll.Biology;
using Plimsoll.Observation;

namespace Plimsoll.Assessment;

/// <summary>A model fitted to observations. One instance follows one stock through time, and may start from its last fit.</summary>
internal interface IEstimator
{
    const string NotConverged = "the fit did not converge";
    const string Unbounded = $"{NotConverged}: the data put no upper limit on the stock's size";

    const string Unsettled = "the data can't settle the stock's size: "
        + "the 95% interval of its last spawning biomass spans more than a factor of 50";

    /// <summary>Above this standard error of its last ln SSB, a fit is <see cref="Unsettled"/>.</summary>
    const double MostLogSsbError = 1;

    /// <summary>Why the last fit gave no estimate, or null where it gave one.</summary>
    string? Failure { get; }

    /// <summary>What the model needs and these data lack, each as a short phrase.</summary>
    IEnumerable<string> Lacks(StockData data);

    /// <summary>Fits the model. Null means that the fit did not converge.</summary>
    /// <param name="data">What is known.</param>
    /// <param name="shared">Fits that others have made to these very data, if there are any.</param>
    StockEstimate? Estimate(StockData data, FitCache? shared);
}

/// <summary>What a model's spawning biomass is an estimate of.</summary>
internal enum BiomassMeasure
{
    /// <summary>The fish that are alive at spawning time.</summary>
    Spawners,

    /// <summary>Those that would be, but for the year's fishing.</summary>
    SpawnersBeforeFishing,

    /// <summary>The weight open to fishing at the start of the year.</summary>
    Vulnerable,
}

/// <summary>What a converged fit says of a stock.</summary>
internal abstract class StockEstimate
{
    /// <summary>The last year fitted.</summary>
    public required int LastYear { get; init; }

    /// <summary>The year that "next" means below.</summary>
    public virtual int NextYear => LastYear + 1;

    /// <summary>F_MSY, per year. For a model of harvest rates it is -ln(1 - U_MSY).</summary>
    public required double Fmsy { get; init; }

    public required double Msy { get; init; }

    public required double Ssb0 { get; init; }

    public required double SsbMsy { get; init; }

    /// <summary>Spawning biomass in the last year fitted.</summary>
    public required double LastSsb { get; init; }

    /// <summary>In the last year fitted: at the most vulnerable age, where the model has ages.</summary>
    public double LastF { get; protected init; } = double.NaN;

    public BiomassMeasure Measure { get; protected init; }

    public required double NextSsb { get; init; }

    public required double NextVulnerableBiomass { get; init; }

    /// <summary>The primary index as fitted in the last year, or NaN where the model has no index.</summary>
    public double LastFittedIndex { get; init; } = double.NaN;

    /// <summary>The primary index as the model expects it next year: catchability times that year's abundance.</summary>
    public double NextFittedIndex { get; init; } = double.NaN;

    /// <summary>The SD of the primary index's log residuals.</summary>
    public double IndexResidualSd { get; init; } = double.NaN;

    /// <summary>Whether a bound, and not the data, set one of the parameters that the limit rests on.</summary>
    public bool IsAtBound { get; init; }

    /// <summary>Whether it fails any of the checks that are quick enough to make of every fit.</summary>
    public bool FailsChecks { get; init; }

    /// <summary>What a user should know before trusting it. None has a full stop.</summary>
    /// <param name="data">What it was fitted to.</param>
    public virtual IEnumerable<string> Doubts(StockData data) => [];

    /// <summary>What it was fitted to and assumes, for the working of real advice. None has a full stop.</summary>
    public virtual IEnumerable<string> Explanations() => [];

    /// <summary>One of its F as the stock's settings state them: a mean over some ages, where they name any.</summary>
    public virtual double StatedF(double f, ReferenceSettings reference) => f;

    /// <summary>The F at the most vulnerable age that gives a stated one, under the estimated vulnerability.</summary>
    public double FullF(double statedF, ReferenceSettings reference) => statedF / StatedF(1, reference);

    /// <summary>Next year's catch at this F.</summary>
    public abstract double CatchAt(double f);

    /// <summary>The catches of next year and those after it, at a constant F with recruitment on its curve.</summary>
    public abstract double[] Forecast(double f, int years);
}
