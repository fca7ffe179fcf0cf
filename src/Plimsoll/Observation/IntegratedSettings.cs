namespace Plimsoll.Observation;

/// <summary>How a stock's scientists configure its integrated model.</summary>
internal sealed record IntegratedSettings
{
    /// <summary>Whether every selectivity is taken as known, even where there are ages to estimate it from.</summary>
    public bool HoldsSelectivity { get; init; }

    /// <summary>Null is the life history's.</summary>
    public double? Steepness { get; init; }

    /// <summary>How far the fit lets log recruitment stray from its curve. Null is the life history's SD.</summary>
    public double? RecruitmentSd { get; init; }

    /// <summary>For an index that states none.</summary>
    public double IndexSd { get; init; } = 0.2;

    /// <summary>For a catch that states none.</summary>
    public double CatchSd { get; init; } = 0.05;

    /// <summary>The highest F that it may advise.</summary>
    public double MaxF { get; init; } = 3;
}
