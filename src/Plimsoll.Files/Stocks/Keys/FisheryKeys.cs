using Plimsoll.Biology;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

internal enum VulnerabilityShape
{
    Table,
    Logistic,
    Dome,
    Length,
}

/// <summary>The <c>[fishery]</c> table of a stock.</summary>
internal static class FisheryKeys
{
    public const string Section = "fishery";

    public static readonly Setting<CatchEquation> Equation = Setting.Choice<CatchEquation>(
        "catch_equation", "Whether fish are caught at mid-year (Pope), all year (Baranov), or before any natural deaths.", CatchEquation.Baranov);

    public static readonly Setting<double> MaxF = Setting.Number(
        "max_f", "The highest F that the fishery can exert, per year. Where it binds, the catch falls short of the limit.", Bounds.Positive.AtMost(Limits.F), 3);

    public static readonly Setting<double> MaxFractionCaught = Setting.Number(
        "max_fraction_caught", "A second cap: F is at most -ln(1 - this), in every area.", Bounds.Positive.AtMost(1), 1);

    public static readonly Setting<double> FBeforeSpawning = Setting.Number(
        "f_before_spawning",
        "Under Baranov's equation, the share of a year's F that comes before spawning. By default, spawning_time.",
        Bounds.Fraction);

    public static readonly Setting<CatchBasis> LimitAppliesTo = Setting.Choice<CatchBasis>(
        "limit_applies_to", "What limits, catches and MSY count: landings alone, or with dead discards.", CatchBasis.Removals);

    public static readonly Setting<VulnerabilityShape> Vulnerability = Setting.Choice<VulnerabilityShape>(
        "vulnerability",
        "From the biology table's column; logistic (age_50, age_95); a dome (age_5, age_full, oldest_vulnerability); or a dome in length (length_5, length_full, oldest_vulnerability). Where it is left out, a curve's own keys choose that curve.",
        VulnerabilityShape.Table);

    public static readonly Setting<ValueRange> Age50 = Setting.Range("age_50", "The age at 50% vulnerability.", Bounds.NonNegative);
    public static readonly Setting<ValueRange> Age95 = Setting.Range("age_95", "The age at 95% vulnerability.", Bounds.Positive);
    public static readonly Setting<ValueRange> Age5 = Setting.Range("age_5", "The youngest age at 5% vulnerability.", Bounds.NonNegative);
    public static readonly Setting<ValueRange> AgeFull = Setting.Range("age_full", "The age at full vulnerability.", Bounds.Positive);
    public static readonly Setting<ValueRange> Length5 = Setting.Range("length_5", "The shortest length at 5% vulnerability.", Bounds.NonNegative);
    public static readonly Setting<ValueRange> LengthFull = Setting.Range("length_full", "The length at full vulnerability.", Bounds.Positive);

    public static readonly Setting<ValueRange> OldestVulnerability = Setting.Range(
        "oldest_vulnerability", "A dome's height at the oldest age, or at linf for a dome in length.", Bounds.Fraction, 1);

    public static readonly Setting<bool> RelativeToMaturity = Setting.Flag(
        "relative_to_maturity", "Whether this table's ages and lengths are multiples of those at 50% maturity.", false);

    public static readonly Setting<ValueRange> RetentionLength5 = Setting.Range(
        "retention_length_5", "The shortest length at which 5% of the fish caught are kept.", Bounds.NonNegative, 0);

    public static readonly Setting<ValueRange> RetentionLengthFull = Setting.Range(
        "retention_length_full", "The length at which retention peaks; 0 keeps fish of every length.", Bounds.NonNegative, 0);

    public static readonly Setting<ValueRange> RetentionAtLinf = Setting.Range(
        "retention_at_linf", "Retention at linf, relative to its peak.", Bounds.Fraction, 1);

    public static readonly Setting<ValueRange> DiscardRate = Setting.Range(
        "discard_rate",
        "The fraction of the catch thrown back whatever its length, which may be 1 only for one of several fleets. "
        + "Beside a landed_share column, it is of the fish that would have been landed.",
        Bounds.Fraction,
        0);

    public static readonly Setting<ValueRange> DiscardMortality = Setting.Range(
        "discard_mortality", "The fraction of discarded fish that die.", Bounds.Fraction, 1);

    public static readonly Setting<ValueRange> CatchOverLimit = Setting.Range(
        "catch_over_limit", "Implementation error: the mean catch as a multiple of the limit.", Bounds.Positive.AtMost(10), 1);

    public static readonly Setting<ValueRange> CatchOverLimitSd = Setting.Range(
        "catch_over_limit_sd", "The SD of the log of that multiple from year to year.", Bounds.Between(0, 2), 0);

    public static readonly Setting<string> AtAge = Setting.Text(
        "at_age",
        "A table of each fleet's vulnerability, landed_share, landings_weight and discard_weight, "
        + "by fleet and any of sample, year, morph, season and age.");

    public static readonly IReadOnlyList<Setting> OfRetention =
        [RetentionLength5, RetentionLengthFull, RetentionAtLinf];

    /// <summary>The ages and lengths, which may be relative to maturity.</summary>
    public static readonly IReadOnlyList<Setting> OfSize =
        [Age50, Age95, Age5, AgeFull, Length5, LengthFull, RetentionLength5, RetentionLengthFull];

    public static readonly IReadOnlyList<Setting> OfDiscards = [DiscardRate, DiscardMortality, .. OfRetention];

    /// <summary>Those that choose a curve of vulnerability.</summary>
    public static readonly IReadOnlyList<Setting> OfCurve = [Vulnerability, Age50, Age95, Age5, AgeFull, Length5, LengthFull];

    public static readonly IReadOnlyList<Setting> All =
    [
        Equation, MaxF, MaxFractionCaught, LimitAppliesTo, Vulnerability, Age50, Age95, Age5, AgeFull, Length5, LengthFull,
        OldestVulnerability, RelativeToMaturity, RetentionLength5, RetentionLengthFull, RetentionAtLinf, DiscardRate,
        DiscardMortality, CatchOverLimit, CatchOverLimitSd, FBeforeSpawning, AtAge,
    ];
}
