using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The <c>[observation]</c> table of a stock: the errors of simulated data.</summary>
internal static class ObservationKeys
{
    public const string Section = "observation";

    public static readonly Setting<ValueRange> CatchSd = LogSd("catch_sd", "catch", 0);
    public static readonly Setting<ValueRange> EffortSd = LogSd("effort_sd", "effort", 0);

    public static readonly Setting<ValueRange> IndexSd = Setting.Range(
        "index_sd",
        "The SD of the yearly log error in an index that has no SDs of its own. Set for a stock with an assessed history, or in its scenario, it is that of every index in the projection.",
        Bounds.Between(0, 3),
        0.2);

    public static readonly Setting<ValueRange> MeanLengthSd = LogSd("mean_length_sd", "the catch's mean length", 0.03);
    public static readonly Setting<ValueRange> RecruitmentSd = LogSd("recruitment_sd", "the index of recruitment", 0.2);

    public static readonly Setting<ValueRange> IndexBeta = Setting.Range(
        "index_beta", "The primary index follows abundance to this power: below 1 it is hyperstable, above 1 hyperdepleted.", Bounds.Positive.AtMost(10), 1);

    public static readonly Setting<bool> IndexSeesAllAges = Setting.Flag(
        "index_sees_all_ages", "Whether the primary index follows the whole stock, whatever selectivity procedures take it to have.", false);

    public static readonly Setting<ValueRange> IndexSdMultiplier = Setting.Range(
        "index_sd_multiplier", "Multiplies the primary index's SD in projected years.", Bounds.Positive.AtMost(10), 1);

    public static readonly Setting<ValueRange> IndexDrift = Setting.Range(
        "index_drift", "The primary index's yearly change in catchability, as a fraction of its original value; negative for a loss.", Bounds.Between(-0.2, 0.2), 0);

    public static readonly Setting<int> IndexDriftAfter = Setting.Whole(
        "index_drift_after", "The number of projected years before the drift starts.", Bounds.NonNegative, 0);

    public static readonly Setting<ValueRange> AgeSampleSize = Setting.Range(
        "age_sample_size",
        "The number of fish aged in a sample. By default, sizes are drawn from the last five real samples; "
        + "with none, no fish are aged.",
        Bounds.Between(0, Sampling.CatchSampler.LargestSample));

    public static readonly Setting<ValueRange> LengthSampleSize = Setting.Range(
        "length_sample_size",
        "The number of fish measured in a sample. By default, sizes are drawn from the last five real samples; "
        + "with none, no fish are measured.",
        Bounds.Between(0, Sampling.CatchSampler.LargestSample));

    public static readonly Setting<int> AgeSampleInterval = SampleInterval("age");
    public static readonly Setting<int> LengthSampleInterval = SampleInterval("length");

    public static readonly Setting<bool> SampleDiscards = Setting.Flag(
        "sample_discards", "Whether simulated samples of ages and lengths include dead discards. Otherwise they are of the landings.", false);

    public static readonly Setting<double> FirstCaptureAt = Setting.Number(
        "first_capture_at", "The length at first capture is where the landings' vulnerability first reaches this share of its highest.", Bounds.Inside(0, 1), 0.5);

    public static readonly Setting<int> FirstCaptureSample = Setting.Whole(
        "first_capture_sample",
        "The number of fish measured through all of history. With it, the length at first capture is that of the smallest, and not set by first_capture_at.",
        Bounds.Between(1, 1_000_000));

    public static readonly Setting<ValueRange> DepletionCv = Setting.Range(
        "depletion_cv", "The CV of the yearly error in estimated depletion.", Bounds.Between(0, 5), 0);

    public static readonly Setting<ValueRange> BiomassCv = Setting.Range(
        "biomass_cv", "The CV of the yearly error in estimated biomass.", Bounds.Between(0, 5), 0);

    public static readonly Setting<ValueRange> BiomassMultiplier = Setting.Range(
        "biomass_multiplier", "A lasting multiplier on estimated biomass, for a bias that is given as a range.", Bounds.Positive, 1);

    public static readonly IReadOnlyList<Setting> All =
    [
        CatchSd, EffortSd, IndexSd, IndexBeta, IndexSeesAllAges, IndexSdMultiplier, IndexDrift, IndexDriftAfter, AgeSampleSize,
        LengthSampleSize, AgeSampleInterval, LengthSampleInterval, SampleDiscards, MeanLengthSd,
        FirstCaptureAt, FirstCaptureSample, RecruitmentSd,
        DepletionCv, BiomassCv, BiomassMultiplier,
    ];

    private static Setting<int> SampleInterval(string measured) => Setting.Whole(
        $"{measured}_sample_interval",
        $"The years from one simulated {measured} sample to the next, counted from the latest real one. "
        + "By default, the median of the last three real gaps; or else 1. "
        + "Real sampling that has ended starts again only if this or the size is given.",
        Bounds.Between(1, 100));

    private static Setting<ValueRange> LogSd(string key, string of, double fallback) =>
        Setting.Range(key, $"The SD of the yearly log error in {of}.", Bounds.Between(0, 3), fallback);
}
