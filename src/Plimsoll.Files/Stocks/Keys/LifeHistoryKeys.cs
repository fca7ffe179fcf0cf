using Plimsoll.Biology;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The <c>[life_history]</c> table of a stock.</summary>
internal static class LifeHistoryKeys
{
    public const string Section = "life_history";

    public static readonly Setting<int> FirstAge = Setting.Whole(
        "first_age", "The age of recruits, which come from the spawning of that many years before. The biology table's ages take its place.", Bounds.Between(0, 20), 1);

    public static readonly Setting<int> MaxAge = Setting.Whole(
        "max_age", "The oldest age. The biology table's ages take its place.", Bounds.Between(1, Limits.OldestAge));

    public static readonly Setting<bool> PlusGroup = Setting.Flag(
        "plus_group", "Whether the oldest age holds all older fish. Otherwise they die.", true);

    public static readonly Setting<ValueRange> NaturalMortality = Setting.Range(
        "natural_mortality", "Natural mortality M, per year, at every age.", Bounds.Positive.AtMost(5));

    public static readonly Setting<RecruitmentCurve> Recruitment = Setting.Choice<RecruitmentCurve>(
        "recruitment", "The curve that links spawning to recruitment.", RecruitmentCurve.BevertonHolt);

    public static readonly Setting<ValueRange> Steepness = Setting.Range(
        "steepness",
        "Recruitment at 20% of unfished spawning biomass, as a fraction of unfished recruitment. It may be above 1 for a Ricker curve, or one that has a recruitment_power.",
        Bounds.Above(0.2).AtMost(1));

    public static readonly Setting<ValueRange> R0 = Setting.Range(
        "r0", "Mean unfished recruitment, in fish. It sets the scale of biomass and catch.", Bounds.Positive.AtMost(1e20), 1000);

    public static readonly Setting<ValueRange> RecruitmentPower = Setting.Range(
        "recruitment_power", "The exponent that shapes a shepherd, ricker-power or survival curve.", Bounds.Positive.AtMost(20));

    public static readonly Setting<ValueRange> RecruitmentBreak = Setting.Range(
        "recruitment_break", "The fraction of unfished spawning biomass below which a hockey stick falls.", Bounds.Positive.AtMost(1));

    public static readonly Setting<ValueRange> RecruitmentFloor = Setting.Range(
        "recruitment_floor", "The fraction of r0 that a hockey stick falls to as the spawners vanish.", Bounds.NonNegative.Below(1), 0);

    public static readonly Setting<ValueRange> SsbAtR0 = Setting.Range(
        "ssb_at_r0",
        "For a curve that was fitted under another biology: the spawning biomass at which it gives r0, which its steepness and break are relative to. By default, the stock's own unfished spawning biomass.",
        Bounds.Positive);

    public static readonly Setting<ValueRange> RecruitmentSd = Setting.Range(
        "recruitment_sd", "The SD of log recruitment about its curve.", Bounds.Between(0, 3));

    public static readonly Setting<ValueRange> RecruitmentAutocorrelation = Setting.Range(
        "recruitment_autocorrelation", "The correlation of one year's log deviation with the next.", Bounds.Inside(-1, 1), 0);

    public static readonly Setting<ValueRange> Linf = Setting.Range("linf", "The von Bertalanffy asymptotic length.", Bounds.Positive);

    public static readonly Setting<ValueRange> K = Setting.Range("k", "The von Bertalanffy growth rate, per year.", Bounds.Positive.AtMost(10));

    public static readonly Setting<ValueRange> T0 = Setting.Range("t0", "The von Bertalanffy age at length zero.", Bounds.Between(-50, 10), 0);

    public static readonly Setting<ValueRange> LengthCv = Setting.Range(
        "length_cv", "The CV of length among fish of one age.", Bounds.Between(0, 0.5), 0.1);

    public static readonly Setting<ValueRange> WeightA = Setting.Range("weight_a", "The a of weight = a x length^b.", Bounds.Positive);

    public static readonly Setting<ValueRange> WeightB = Setting.Range("weight_b", "The b of weight = a x length^b.", Bounds.Between(1, 5), 3);

    public static readonly Setting<ValueRange> MaturityAge50 = Setting.Range(
        "maturity_age_50", "The age at which half the fish are mature.", Bounds.Between(0, Limits.OldestAge));

    public static readonly Setting<ValueRange> MaturityAge95 = Setting.Range(
        "maturity_age_95", "The age at which 95% are mature. Give this or maturity_sigma.", Bounds.Positive);

    public static readonly Setting<ValueRange> MaturitySigma = Setting.Range(
        "maturity_sigma", "The s of maturity = 1 / (1 + exp((maturity_age_50 - age) / s)), in years.", Bounds.Positive, 0.5);

    public static readonly Setting<bool> MaturitySigmaIsRelative = Setting.Flag(
        "maturity_sigma_is_relative", "Whether maturity_sigma is a multiple of maturity_age_50, and not in years.", false);

    public static readonly Setting<ValueRange> MaturityLength50 = Setting.Range(
        "maturity_length_50", "The length at which half the fish are mature, in place of the ages.", Bounds.Positive);

    public static readonly Setting<ValueRange> MaturityLengthSpan = Setting.Range(
        "maturity_length_span", "The growth in length from 50% to 95% maturity.", Bounds.Positive);

    public static readonly Setting<double> SpawningTime = Setting.Number(
        "spawning_time", "The fraction of the year that has passed at spawning.", Bounds.NonNegative.Below(1), 0);

    public static readonly Setting<ValueRange> NaturalMortalitySd = YearlySd("natural_mortality");
    public static readonly Setting<ValueRange> NaturalMortalityTrend = Trend("natural_mortality");
    public static readonly Setting<ValueRange> KSd = YearlySd("k");
    public static readonly Setting<ValueRange> KTrend = Trend("k");
    public static readonly Setting<ValueRange> LinfSd = YearlySd("linf");
    public static readonly Setting<ValueRange> LinfTrend = Trend("linf");

    public static readonly Setting<ValueRange> EpisodicMortality = Setting.Range(
        "episodic_mortality", "The chance in each projected year that M is multiplied by 1 + min(exp(N(0, 2^2)), 4).", Bounds.Fraction, 0);

    public static readonly Setting<bool> Flatfish = Setting.Flag(
        "flatfish", "Whether it is a flatfish, for which the Pacific council's methods assume B_MSY/B0 = 0.25.", false);

    public static readonly Setting<double> NaturalMortalityCv = Belief("natural_mortality_cv", "The CV of natural_mortality.", Bounds.NonNegative);
    public static readonly Setting<double> MOverK = Belief(
        "m_over_k", "M/K, for length-based methods; by default, natural_mortality over k.", Bounds.Between(0.05, 20));
    public static readonly Setting<double> VulnerabilityAge50 = Belief("vulnerability_age_50", "The age at 50% vulnerability.", Bounds.NonNegative);
    public static readonly Setting<double> LengthAtFirstCapture = Belief("length_at_first_capture", "Length at first capture.", Bounds.Positive);
    public static readonly Setting<double> FmsyOverM = Belief("fmsy_over_m", "F_MSY divided by M.", Bounds.Positive);
    public static readonly Setting<double> FmsyOverMCv = Belief("fmsy_over_m_cv", "The CV of fmsy_over_m.", Bounds.NonNegative);
    public static readonly Setting<double> BmsyOverB0 = Belief("bmsy_over_b0", "Biomass at MSY over unfished biomass.", Bounds.Inside(0, 1));
    public static readonly Setting<double> BmsyOverB0Cv = Belief("bmsy_over_b0_cv", "The CV of bmsy_over_b0.", Bounds.NonNegative);
    public static readonly Setting<double> Bmsy = Belief("bmsy", "Biomass at MSY.", Bounds.Positive);
    public static readonly Setting<double> Msy = Belief("msy", "Maximum sustainable yield.", Bounds.Positive);

    public static readonly IReadOnlyList<Setting> All =
    [
        FirstAge, MaxAge, PlusGroup, NaturalMortality, Recruitment, Steepness, R0, RecruitmentPower, RecruitmentBreak,
        RecruitmentFloor, SsbAtR0, RecruitmentSd, RecruitmentAutocorrelation,
        Linf, K, T0, LengthCv, WeightA, WeightB, MaturityAge50, MaturityAge95, MaturitySigma, MaturitySigmaIsRelative, MaturityLength50,
        MaturityLengthSpan, SpawningTime, NaturalMortalitySd, NaturalMortalityTrend, KSd, KTrend, LinfSd, LinfTrend,
        EpisodicMortality, Flatfish, NaturalMortalityCv, VulnerabilityAge50, LengthAtFirstCapture, FmsyOverM, FmsyOverMCv,
        BmsyOverB0, BmsyOverB0Cv, Bmsy, Msy, MOverK,
    ];

    /// <summary>The beliefs that only real advice takes from the file.</summary>
    public static readonly IReadOnlyList<Setting> ForAdviceOnly =
    [
        NaturalMortalityCv, VulnerabilityAge50, LengthAtFirstCapture, FmsyOverM, FmsyOverMCv, BmsyOverB0, BmsyOverB0Cv,
        Bmsy, Msy, MOverK,
    ];

    private static readonly Setting<ValueRange> DomedSteepness = Setting.Range(Steepness.Key, Steepness.Summary, Bounds.Above(0.2));

    /// <summary>Steepness, with the bounds of this table's curve.</summary>
    public static Setting<ValueRange> SteepnessOf(SettingsTable table) => SteepnessOf(table.Get(Recruitment));

    public static Setting<ValueRange> SteepnessOf(RecruitmentCurve curve) =>
        curve is RecruitmentCurve.Ricker or RecruitmentCurve.HockeyStick || HasPower(curve) ? DomedSteepness : Steepness;

    public static bool HasPower(RecruitmentCurve curve) =>
        curve is RecruitmentCurve.Shepherd or RecruitmentCurve.RickerPower or RecruitmentCurve.Survival;

    private static Setting<ValueRange> YearlySd(string of) =>
        Setting.Range($"{of}_sd", $"The SD of the log of {of} from year to year.", Bounds.Between(0, 1), 0);

    private static Setting<ValueRange> Trend(string of) =>
        Setting.Range($"{of}_trend", $"The yearly change in {of}, as a fraction; it has its stated value when history ends.", Bounds.Between(-0.05, 0.05), 0);

    private static Setting<double> Belief(string key, string summary, Bounds bounds) =>
        Setting.Number(key, $"{summary} For advise and assess; a simulation derives its own.", bounds);
}
