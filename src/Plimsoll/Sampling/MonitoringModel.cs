using Plimsoll.Observation;
using Plimsoll.Operating;

namespace Plimsoll.Sampling;

/// <summary>How a stock is observed: what is collected, with what error, and what has really been seen so far.</summary>
internal sealed record MonitoringModel
{
    /// <summary>The name that its data carry.</summary>
    public required string StockName { get; init; }

    /// <summary>The real catches. Where history has one, it stands in place of a simulated observation.</summary>
    public Series RealCatch { get; init; }

    /// <summary>The SDs stated for those catches, which procedures are told. They set no simulated error.</summary>
    public Series RealCatchSd { get; init; }

    /// <summary>The real age samples, which stand in place of all of history's.</summary>
    public AgeSamples? RealAgeSamples { get; init; }

    /// <summary>The real length samples, likewise.</summary>
    public LengthSamples? RealLengths { get; init; }

    /// <summary>Null for a stock that has only its summed series.</summary>
    public DetailMonitoring? Detail { get; init; }

    /// <summary>Null for a stock that has no state-space model.</summary>
    public AtAge.AtAgeMonitoring? AtAge { get; init; }

    /// <summary>The first is the primary index.</summary>
    public required IReadOnlyList<Survey> Surveys { get; init; }

    /// <summary>The number of fish aged each year. Where it is null, sizes are drawn from the real samples'.</summary>
    public Parameter? AgeSampleSize { get; init; }

    /// <summary>The number measured, likewise.</summary>
    public Parameter? LengthSampleSize { get; init; }

    /// <summary>The years in which fish are aged.</summary>
    public Cadence AgeCadence { get; init; } = Cadence.Yearly;

    /// <summary>Those in which they are measured.</summary>
    public Cadence LengthCadence { get; init; } = Cadence.Yearly;

    /// <summary>Whether samples of ages and lengths include dead discards.</summary>
    public required bool SampleDiscards { get; init; }

    /// <summary>First capture is where the landings' vulnerability first reaches this share of its highest.</summary>
    public required double FirstCaptureAt { get; init; }

    /// <summary>Where this is given, first capture is instead the smallest of so many fish from history's catches.</summary>
    public int? FirstCaptureSample { get; init; }

    /// <summary>This and the next three are SDs of the yearly log error.</summary>
    public required Parameter CatchSd { get; init; }

    public required Parameter EffortSd { get; init; }

    public required Parameter MeanLengthSd { get; init; }

    public required Parameter RecruitmentSd { get; init; }

    /// <summary>This and the next are CVs of the yearly error.</summary>
    public required Parameter DepletionCv { get; init; }

    public required Parameter BiomassCv { get; init; }

    /// <summary>A lasting multiplier on estimated biomass.</summary>
    public required Parameter BiomassMultiplier { get; init; }

    public required Biases Biases { get; init; }

    /// <summary>Whether its scientists take it for a flatfish.</summary>
    public required bool Flatfish { get; init; }

    public required AssessmentSettings Assessment { get; init; }

    public IntegratedSettings Integrated { get; init; } = new();

    public required ProductionSettings Production { get; init; }

    public required ShortcutErrors Shortcut { get; init; }
}
