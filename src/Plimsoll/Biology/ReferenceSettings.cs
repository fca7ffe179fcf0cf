using Plimsoll.Biology.Structured;

namespace Plimsoll.Biology;

/// <summary>What stands for F_MSY and SSB_MSY.</summary>
internal enum ReferenceBasis
{
    /// <summary>The peak of the model's own yield curve.</summary>
    Msy,

    /// <summary>
    /// The F that leaves a share of unfished spawning per recruit, and the biomass that mean recruitment then gives.
    /// </summary>
    Spr,

    /// <summary>The F_MSY, and the SSB_MSY or B_trigger, that have been adopted for the stock.</summary>
    Stated,
}

/// <summary>A stock's reference points as its council defines them. Null is not stated.</summary>
internal sealed record ReferenceSettings
{
    public const double UsualSpr = 0.4;

    public static ReferenceSettings None { get; } = new();

    public ReferenceBasis Basis { get; init; }

    /// <summary>The share of unfished spawning per recruit.</summary>
    public double Spr { get; init; } = UsualSpr;

    /// <summary>The recruitment that turns it into a biomass. Null is the mean of history's.</summary>
    public double? Recruits { get; init; }

    /// <summary>As a mean over <see cref="MeanFAges"/>, where those are stated.</summary>
    public double? Fmsy { get; init; }

    public double? Msy { get; init; }

    /// <summary>This and the next two are spawning biomasses.</summary>
    public double? SsbMsy { get; init; }

    public double? BTrigger { get; init; }

    public double? BLim { get; init; }

    /// <summary>The minimum stock size threshold, as a fraction of SSB_MSY.</summary>
    public double? MsstOverSsbMsy { get; init; }

    /// <summary>The limit reference point, where that is a fraction of SSB_MSY and not a biomass.</summary>
    public double? LimitOverSsbMsy { get; init; }

    /// <summary>What stands for SSB_MSY where the stated points are used.</summary>
    public double? StatedSsb => SsbMsy ?? BTrigger;

    /// <summary>Where this is null, F is reported at the most vulnerable age.</summary>
    public AgeRange? MeanFAges { get; init; }

    /// <summary>
    /// How results give F, in a stock with fleets or parts. Settings such as f_msy aren't on this basis.
    /// </summary>
    public FReporting Reporting { get; init; }

    /// <summary>What F and the points of MSY stand for, in sentences; or null where they are as usual.</summary>
    public string? InWords => FInWords is null ? BasisInWords : $"F is {FInWords}. {BasisInWords}".TrimEnd();

    /// <summary>What F is, as a phrase; or null where it is that of the most vulnerable age.</summary>
    public string? FInWords => Reporting.InWords ?? (MeanFAges is null ? null : $"the mean over ages {MeanFAges}");

    private string? BasisInWords => Basis switch
    {
        ReferenceBasis.Spr => FormattableString.Invariant(
            $"F_MSY, SSB_MSY and MSY stand for their proxies at {100 * Spr:0.#}% of unfished spawning per recruit."),
        ReferenceBasis.Stated when SsbMsy is not null => "F_MSY and SSB_MSY are the stated ones.",
        ReferenceBasis.Stated => "F_MSY is the stated one, and SSB_MSY stands for the stated B_trigger.",
        _ => null,
    };

    /// <summary>The limit reference point, however it is stated, for a stock with this SSB_MSY.</summary>
    public double? LimitAt(double ssbMsy) => BLim ?? (LimitOverSsbMsy * ssbMsy);

    /// <summary>The F that is reported when that of the most vulnerable age is 1.</summary>
    public double ReportedShare(Schedules schedules, int firstAge) =>
        MeanFAges?.Mean(schedules.Fishing.Vulnerability, firstAge) ?? 1;
}
