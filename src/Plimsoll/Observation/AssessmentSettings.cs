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
}

/// <summary>How a stock's scientists configure its catch-at-age model.</summary>
internal sealed record AssessmentSettings
{
    public FittedCatchEquation CatchEquation { get; init; } = FittedCatchEquation.Pope;

    public FittedVulnerability Vulnerability { get; init; } = FittedVulnerability.Logistic;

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
}
