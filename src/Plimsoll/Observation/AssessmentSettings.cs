namespace Plimsoll.Observation;

/// <summary>The catch equations that the catch-at-age model can fit.</summary>
internal enum FittedCatchEquation
{
    Pope,
    Baranov,
}

/// <summary>The shapes of vulnerability that the catch-at-age model can fit.</summary>
internal enum FittedVulnerability
{
    Logistic,
    Dome,

    /// <summary>A value of its own at each age.</summary>
    Free,

    /// <summary>That of the stock's biology, and not estimated.</summary>
    Given,
}

/// <summary>How a stock's scientists configure its catch-at-age model.</summary>
internal sealed record AssessmentSettings
{
    private static readonly FitPriors NoPriors = new();

    public FittedCatchEquation CatchEquation { get; init; } = FittedCatchEquation.Pope;

    public FittedVulnerability Vulnerability { get; init; } = FittedVulnerability.Logistic;

    /// <summary>Older fish share this age's free vulnerability. Null leaves it to the model.</summary>
    public int? LastFreeAge { get; init; }

    /// <summary>Whether the stock starts at equilibrium under an estimated F. Null is false, where nobody has said.</summary>
    public bool? FishedStart { get; init; }

    /// <summary>The age from which the samples' fish are pooled, where that is below the model's oldest.</summary>
    public int? SamplePlusGroup { get; init; }

    /// <summary>Whether spawners that are caught before spawning time are left out of spawning biomass.</summary>
    public bool FishingBeforeSpawning { get; init; }

    /// <summary>Whether the catch has weights of its own, and not the stock's.</summary>
    public bool CatchWeights { get; init; }

    /// <summary>The SD of log catch, for Baranov's equation.</summary>
    public double CatchSd { get; init; } = 0.05;

    /// <summary>The most fish that one year's age sample counts as.</summary>
    public double MaxSampleSize { get; init; } = 50;

    /// <summary>The highest F that the Baranov model may estimate or advise.</summary>
    public double MaxF { get; init; } = 3;

    /// <summary>Null for one generation before the first age sample.</summary>
    public int? FirstYearWithDeviations { get; init; }

    /// <summary>Null for the number of ages below the modal one that have under half its catch.</summary>
    public int? LateYearsWithoutDeviations { get; init; }

    public FitPriors Priors { get; init; } = NoPriors;

    /// <summary>Whether the model lets any of a year's catch come before spawning. Pope's equation takes it all at mid-year.</summary>
    public bool FishesBeforeSpawningAt(double spawningTime, double? fBeforeSpawning) =>
        FishingBeforeSpawning
            && (CatchEquation == FittedCatchEquation.Pope ? spawningTime > 0.5 : (fBeforeSpawning ?? spawningTime) > 0);
}
