using Plimsoll.Biology;

namespace Plimsoll.Observation.AtAge;

/// <summary>How the yearly steps of F are correlated among its states. These are SAM's codes of corFlag.</summary>
internal enum StepCorrelation
{
    None = 0,

    /// <summary>Every pair has the same correlation.</summary>
    Alike = 1,

    /// <summary>It falls as a power of the distance between them.</summary>
    Falling = 2,
}

/// <summary>What recruits vary about. These are SAM's codes of stockRecruitmentModelCode.</summary>
internal enum RecruitmentProcess
{
    RandomWalk = 0,
    Ricker = 1,
    BevertonHolt = 2,

    /// <summary>One level for each block of years.</summary>
    Constant = 3,
}

/// <summary>How one year's errors are correlated among a fleet's ages: SAM's ID, AR and US.</summary>
internal enum AgeCorrelation
{
    None,
    ByDistance,
    Unstructured,
}

/// <summary>What an index without ages follows. These are SAM's codes of keyBiomassTreat.</summary>
internal enum BiomassKind
{
    Spawning = 0,
    Fishable = 2,
    Total = 5,
}

/// <summary>
/// A state-space model's configuration, as in SAM's model.cfg. A key gives each of the stock's ages the number of its
/// parameter, from 0. Ages with the same number share one, and <see cref="None"/> has none.
/// </summary>
internal sealed record StateSpaceSettings
{
    public const int None = -1;

    public required AgeRange Ages { get; init; }

    public required AgeRange MeanFAges { get; init; }

    /// <summary>The key of the states of log F: keyLogFsta.</summary>
    public required int[] FStates { get; init; }

    /// <summary>That of the SDs of their steps: keyVarF.</summary>
    public required int[] FSds { get; init; }

    public required StepCorrelation FCorrelation { get; init; }

    /// <summary>That of the SDs of recruitment and survival: keyVarLogN.</summary>
    public required int[] NumberSds { get; init; }

    public RecruitmentProcess Recruitment { get; init; }

    /// <summary>The last years of the blocks of constant recruitment: constRecBreaks.</summary>
    public IReadOnlyList<double> RecruitmentBreaks { get; init; } = [];

    /// <summary>For the catch, and then each survey.</summary>
    public required IReadOnlyList<FleetSettings> Fleets { get; init; }

    /// <summary>By year, the key of the factors by which the catch is misreported: keyParScaledYA.</summary>
    public IReadOnlyDictionary<int, int[]> CatchScales { get; init; } = new Dictionary<int, int[]>();

    /// <summary>The parameters that multiply single observations' SDs: keyXtraSd. Fleets count from 0.</summary>
    public IReadOnlyDictionary<(int Fleet, int Year, int Age), int> ExtraSds { get; init; } =
        new Dictionary<(int, int, int), int>();

    /// <summary>The parameters that are held, by SAM's names, such as logSdLogN.1.</summary>
    public IReadOnlyDictionary<string, double> Fixed { get; init; } = new Dictionary<string, double>();

    /// <summary>The first of the years whose recruits a forecast goes by. Null is the last ten.</summary>
    public int? RecruitsFrom { get; init; }

    /// <summary>Whether limits leave out dead discards.</summary>
    public bool CountsLandingsAlone { get; init; }

    public int AgeCount => Ages.Last - Ages.First + 1;

    public bool HasPlusGroup => Fleets[0].HasPlusGroup;

    /// <summary>Whether recruits depend on their spawners.</summary>
    public bool HasCurve => Recruitment is RecruitmentProcess.Ricker or RecruitmentProcess.BevertonHolt;

    /// <summary>What one fish caught at each age counts against a limit.</summary>
    public double[] CountedWeight(YearAtAge year) =>
        CountsLandingsAlone ? AtEachAge.Product(year.LandedShare, year.LandingsWeight) : year.CatchWeight;
}

/// <summary>The keys of the catch or of one survey. An index of biomass has its own at the youngest age.</summary>
internal sealed record FleetSettings
{
    /// <summary>Whether its oldest age holds all older fish.</summary>
    public required bool HasPlusGroup { get; init; }

    /// <summary>keyLogFpar.</summary>
    public required int[] Catchabilities { get; init; }

    /// <summary>Of abundance: keyQpow.</summary>
    public required int[] Powers { get; init; }

    /// <summary>keyVarObs.</summary>
    public required int[] Sds { get; init; }

    /// <summary>Of the links between a prediction and its variance: predVarObsLink.</summary>
    public required int[] SdLinks { get; init; }

    public AgeCorrelation Correlation { get; init; }

    /// <summary>Of the step from each age to the next: keyCorObs.</summary>
    public required int[] Distances { get; init; }

    public BiomassKind Biomass { get; init; }

    /// <summary>Whether an observation's weight is its variance, and not a multiple of its precision.</summary>
    public bool WeightIsVariance { get; init; }
}
