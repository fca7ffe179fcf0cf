using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>
/// The <c>[bias_cv]</c> table of a stock. Each replicate draws one lognormal multiplier with mean 1 for each key, and
/// its scientists are wrong by that much for ever.
/// </summary>
internal static class BiasKeys
{
    public const string Section = "bias_cv";

    public static readonly Setting<double> Catch = Cv("catch", "reported catch");
    public static readonly Setting<double> NaturalMortality = Cv("natural_mortality", "M");
    public static readonly Setting<double> Steepness = Cv("steepness", "steepness");
    public static readonly Setting<double> Linf = Cv("linf", "the asymptotic length");
    public static readonly Setting<double> K = Cv("k", "the growth rate");
    public static readonly Setting<double> T0 = Cv("t0", "the age at length zero");
    public static readonly Setting<double> MaturityAge50 = Cv("maturity_age_50", "the age at 50% maturity");
    public static readonly Setting<double> MaturityAge95 = Cv("maturity_age_95", "the age at 95% maturity, which otherwise moves with that at 50%");
    public static readonly Setting<double> VulnerabilityAge50 = Cv("vulnerability_age_50", "the age at 50% vulnerability");
    public static readonly Setting<double> LengthAtFirstCapture = Cv("length_at_first_capture", "the length at first capture");
    public static readonly Setting<double> FmsyOverM = Cv("fmsy_over_m", "F_MSY/M");
    public static readonly Setting<double> BmsyOverB0 = Cv("bmsy_over_b0", "B_MSY/B0");
    public static readonly Setting<double> Bmsy = Cv("bmsy", "B_MSY");
    public static readonly Setting<double> Msy = Cv("msy", "MSY");
    public static readonly Setting<double> Depletion = Cv("depletion", "estimated depletion");
    public static readonly Setting<double> Biomass = Cv("biomass", "estimated biomass");

    public static readonly IReadOnlyList<Setting> All =
    [
        Catch, NaturalMortality, Steepness, Linf, K, T0, MaturityAge50, MaturityAge95, VulnerabilityAge50,
        LengthAtFirstCapture, FmsyOverM, BmsyOverB0, Bmsy, Msy, Depletion, Biomass,
    ];

    private static Setting<double> Cv(string key, string of) => Setting.Number(key, $"The CV of the bias in {of}.", Bounds.Between(0, 5), 0);
}
