namespace Plimsoll.Biology.Structured;

/// <summary>What results mean by F, in a stock with fleets or parts.</summary>
internal enum FBasis
{
    /// <summary>
    /// ln(survivors under M alone / survivors) at each age: the highest of those, or their mean over the ages of mean
    /// F.
    /// </summary>
    AtAge,

    /// <summary>The same logarithm, of some ages' survivors together.</summary>
    PooledAges,

    /// <summary>The weight killed by fishing, over some ages' biomass at the start of the year.</summary>
    ShareOfBiomass,

    /// <summary>The number killed by fishing, over some ages' numbers at the start of the year.</summary>
    ShareOfNumbers,

    /// <summary>The sum of the fleets' own F.</summary>
    SumOfFleets,
}

/// <summary>How a stock's source reports F.</summary>
/// <param name="Basis">The measure.</param>
/// <param name="Ages">Those of a measure that has some. Null is all.</param>
internal readonly record struct FReporting(FBasis Basis, AgeRange? Ages = null)
{
    /// <summary>What F is, as a phrase; or null where it is as in any other stock.</summary>
    public string? InWords => Basis switch
    {
        FBasis.PooledAges => $"Z less M, for {AgesInWords} together",
        FBasis.ShareOfBiomass => $"removals over the biomass of {AgesInWords}",
        FBasis.ShareOfNumbers => $"the number killed over the numbers of {AgesInWords}",
        FBasis.SumOfFleets => "the sum of the fleets' F",
        _ => null,
    };

    private string AgesInWords => Ages is null ? "all ages" : $"ages {Ages}";
}
