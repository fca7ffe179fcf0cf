namespace Plimsoll.Biology;

/// <summary>When in the year chance changes the numbers of fish.</summary>
internal enum SurvivalTiming
{
    /// <summary>At its start, so that the fishery meets the fish that there really are.</summary>
    BeforeCatch,

    /// <summary>
    /// Once its F and catch are settled. Spawning, surveys and survivors then have the changed numbers.
    /// </summary>
    AfterCatch,
}

/// <summary>How far one year's numbers at age stray from the survivors of the year before.</summary>
/// <param name="Multipliers">For each age. That of the recruits is 1.</param>
/// <param name="Timing">When they act.</param>
internal sealed record SurvivalLuck(double[] Multipliers, SurvivalTiming Timing);
