using Plimsoll.Biology;
using Plimsoll.Operating;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The <c>[future]</c> table of a stock: lasting changes in the projection, of which no procedure is told.</summary>
internal static class FutureKeys
{
    public const string Section = "future";

    public static readonly Setting<ValueRange> NaturalMortalityMultiplier = Multiplier(
        "natural_mortality_multiplier", "Multiplies natural mortality at every age.");

    public static readonly Setting<ValueRange> RecruitmentMultiplier = Multiplier(
        "recruitment_multiplier", "Multiplies the recruitment that any spawning biomass gives.");

    public static readonly Setting<ValueRange> WeightMultiplier = Multiplier(
        "weight_multiplier", "Multiplies every fish's weight and spawning output. Lengths stay as they are.");

    public static readonly Setting<int> FromYear = Setting.Whole(
        "from_year",
        "The first year that the multipliers change: a calendar year, or counted from 1, the first projected.",
        Bounds.Between(1, 9999),
        1);

    public static readonly Setting<int> RampYears = Setting.Whole(
        "ramp_years", "The number of equal yearly steps in which they come, the first in from_year. With 0 they come at once.", Bounds.Between(0, Limits.ProjectedYears), 0);

    public static readonly Setting<ReferencePeriod> ReferencePoints = Setting.Choice<ReferencePeriod>(
        "reference_points",
        "Whether results are measured against the stock at the end of history, or against the stock once the scenario's changes are complete.",
        ReferencePeriod.History);

    public static readonly Setting<string> AtAge = Setting.Text(
        "at_age",
        "A table of the projection's schedules: year, age, and any columns that the biology table has. Each year listed holds until the next. It may have a sample column.");

    public static readonly Setting<string> Recruitment = Setting.Text(
        "recruitment",
        "A table of year and multiplier: the projection's recruits as multiples of the curve's, in place of drawn ones. It may have a sample column. A later recruitment_sd or recruitment_autocorrelation overrides it.");

    public static readonly Setting<IReadOnlyList<double>> FixedCatches = Setting.NumberList(
        "fixed_catches",
        "The catches of the first projected years, which are already decided, and are taken without error. "
        + "Each procedure's first decision is for the year after them.",
        Bounds.NonNegative);

    public static readonly Setting<YearSpan> RecruitmentYears = Setting.Years(
        "recruitment_years",
        "Recruitment is like that of these years, in which the recruits joined the stock. "
        + "It falls with the curve below "
        + "their mean spawning biomass, and rises no further above it. With a later recruitment_sd, "
        + "only their mean is kept.");

    public static readonly Setting<YearSpan> BiologyYears = Setting.Years(
        "biology_years",
        "Each projected year takes the weights, maturity, natural mortality and discarding of one of these, "
        + "at random.");

    public static readonly Setting<YearSpan> SelectivityYears = Setting.Years(
        "selectivity_years", "Each takes the selectivity of one of these, by a draw of its own.");

    public static readonly Setting<int> SelectivitySample = Setting.Whole(
        "selectivity_sample",
        "The sample, counted from 1, whose past has those selectivities. By default, each replicate's own. "
        + "An import's first sample is its best fit.",
        Bounds.AtLeast(1));

    public static readonly Setting<ValueRange> SurvivalSd = Setting.Range(
        "survival_sd",
        "The SD of the yearly log error in the numbers of each age but the first, as a state-space assessment has it.",
        Bounds.Between(0, 2),
        0);

    public static readonly Setting<IReadOnlyList<double>> SurvivalSdByAge = Setting.NumberList(
        "survival_sd_by_age", "Multiples of that SD, for each age but the first.", Bounds.Between(0, 100));

    public static readonly Setting<SurvivalTiming> SurvivalComes = Setting.Choice<SurvivalTiming>(
        "survival_timing",
        "Whether that error comes at the start of the year, or once its F and catch are settled, "
        + "as in ICES's evaluation of North Sea cod.",
        SurvivalTiming.BeforeCatch);

    public static readonly IReadOnlyList<Setting> All =
    [
        FixedCatches, NaturalMortalityMultiplier, RecruitmentMultiplier, WeightMultiplier, FromYear, RampYears,
        ReferencePoints, AtAge, Recruitment, RecruitmentYears, BiologyYears, SelectivityYears, SelectivitySample,
        SurvivalSd, SurvivalSdByAge, SurvivalComes,
    ];

    private static Setting<ValueRange> Multiplier(string key, string summary) =>
        Setting.Range(key, summary, Bounds.Positive.AtMost(10), 1);
}
