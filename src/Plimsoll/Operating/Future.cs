using Plimsoll.Biology;

namespace Plimsoll.Operating;

/// <summary>What one projected year holds for a replicate, whatever the procedure.</summary>
/// <param name="Schedules">Its biology and fishery at age.</param>
/// <param name="RecruitmentMultiplier">Its recruits, as a multiple of the curve's.</param>
/// <param name="CatchOverLimit">Implementation error: the catch that the fishery tries for, over the limit.</param>
internal readonly record struct FutureYear(Schedules Schedules, double RecruitmentMultiplier, double CatchOverLimit);

/// <summary>A replicate's projected years, and the reference points that they are measured against.</summary>
/// <param name="Years">In order.</param>
/// <param name="ReferencePoints">With any proxy or stated value in place of MSY, and F at the most vulnerable age.</param>
/// <param name="ReportedFmsy">That F as results give it.</param>
internal sealed record Future(IReadOnlyList<FutureYear> Years, ReferencePoints ReferencePoints, double ReportedFmsy)
{
    /// <summary>Its recruitment curve, where that isn't history's.</summary>
    public StockRecruitment? Curve { get; init; }

    /// <summary>For each of its years, where survival varies at random.</summary>
    public IReadOnlyList<SurvivalLuck>? Survival { get; init; }

    /// <summary>The catches of its first years, which are already decided.</summary>
    public IReadOnlyList<double> FixedCatches { get; init; } = [];
}
