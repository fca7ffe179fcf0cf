using Plimsoll.Biology;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing;

/// <summary>The choices of an import. Null leaves each to it.</summary>
internal sealed record ImportOptions
{
    /// <summary>Which object of an R workspace to import, where it has several.</summary>
    public string? ObjectName { get; init; }

    /// <summary>The surveys that go with an FLStock: a file, or an object of the stock's own workspace.</summary>
    public string? Indices { get; init; }

    /// <summary>How many samples to draw. This and the next are for FLR, SAM, ASAP and WHAM.</summary>
    public int? Samples { get; init; }

    /// <summary>The one recruitment curve to fit, in place of all three or of the source's own.</summary>
    public RecruitmentCurve? Curve { get; init; }

    /// <summary>The years whose recruits the future's are to be like, in place of all.</summary>
    public YearSpan? RecruitmentYears { get; init; }

    /// <summary>
    /// Whether each sample's curve is fitted to its own year classes as they stand, and its future recruits are drawn
    /// from their residuals.
    /// </summary>
    public bool UsesResiduals { get; init; }

    /// <summary>For a state-space model: whether a last year that has surveys and no catch is projected.</summary>
    public bool EndsWithCatch { get; init; }

    /// <summary>
    /// Whether the source's sexes, areas, seasons and fleets are summed into one stock and one fishery.
    /// </summary>
    public bool Fold { get; init; }
}
