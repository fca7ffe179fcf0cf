namespace Plimsoll.Operating.Structured;

/// <summary>Where, when and which fish a survey sees, in a stock with fleets or parts.</summary>
internal sealed record SurveyView
{
    /// <summary>The position of its area. Null is all of them.</summary>
    public int? Area { get; init; }

    /// <summary>The fraction of the year that has passed, which gives its season too.</summary>
    public double Timing { get; init; }

    /// <summary>As [morph][age]. Null is the index's own, or the fishery's, for every morph.</summary>
    public double[][]? Selectivity { get; init; }

    /// <summary>
    /// Of one fish seen, as [morph][age], with the usual biology. Null is its weight at the season's start.
    /// </summary>
    public double[][]? Weight { get; init; }
}
