namespace Plimsoll.Biology;

/// <summary>A stock in its steady state. All three are negative at an F that it can't persist under.</summary>
/// <param name="Yield">The weight that counts against a limit.</param>
/// <param name="Ssb">At spawning time.</param>
/// <param name="Biomass">At the start of the year.</param>
internal readonly record struct SteadyStock(double Yield, double Ssb, double Biomass);

/// <summary>Finds where a stock settles when it is fished at a constant F, without noise.</summary>
internal interface ISteadyState
{
    SteadyStock At(double f);

    /// <summary>Without any fishing, even by fleets whose F is fixed.</summary>
    SteadyStock Unfished();
}
