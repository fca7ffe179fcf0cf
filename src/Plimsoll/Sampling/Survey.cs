using Plimsoll.Observation;
using Plimsoll.Operating;
using Plimsoll.Operating.Structured;

namespace Plimsoll.Sampling;

/// <summary>An index to simulate.</summary>
internal sealed record Survey
{
    /// <summary>Its name and units, with whatever real values and SDs it has in history.</summary>
    public required AbundanceIndex Real { get; init; }

    /// <summary>At each age. Null where it sees the fish that the fishery does.</summary>
    public PerSample<double[]>? Selectivity { get; init; }

    /// <summary>Set in a stock with fleets or parts, and in no other.</summary>
    public SurveyView? View { get; init; }

    /// <summary>Its time of year and selectivity by year, in a stock that has such detail.</summary>
    public SurveyData? Detail { get; init; }

    /// <summary>It follows abundance to this power, times that of any faults.</summary>
    public double Power { get; init; } = 1;

    /// <summary>The SD of its log error. Where it is null, each year draws one of the real SDs.</summary>
    public Parameter? Sd { get; init; }

    /// <summary>Whether procedures are told its SDs.</summary>
    public required bool SdIsKnown { get; init; }

    /// <summary>The years in which it is simulated. Real values stand in whichever years they have.</summary>
    public required Cadence Cadence { get; init; }

    /// <summary>Null for an index that follows abundance faithfully.</summary>
    public SurveyFaults? Faults { get; init; }
}

/// <summary>The ways in which an index misleads.</summary>
/// <param name="Beta">It follows abundance to this power.</param>
/// <param name="SdMultiplier">Multiplies its SD in projected years.</param>
/// <param name="Drift">The yearly change in its catchability, as a fraction of the original.</param>
/// <param name="DriftAfter">The number of projected years before that starts.</param>
internal sealed record SurveyFaults(Parameter Beta, Parameter SdMultiplier, Parameter Drift, int DriftAfter)
{
    /// <summary>Whether it follows fish of every age alike, whatever its selectivity is taken to be.</summary>
    public bool SeesAllAges { get; init; }
}
