using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The <c>[areas]</c> table of a stock (Carruthers et al. 2014, Appendix A).</summary>
internal static class AreaKeys
{
    public const string Section = "areas";

    public static readonly Setting<int> Count = Setting.Whole("count", "The number of areas.", Bounds.Between(1, Limits.Areas), 1);

    public static readonly Setting<ValueRange> Gravity = Setting.Range(
        "gravity", "The width of the range from which each area's pull is drawn; 0 spreads the stock evenly.", Bounds.Between(0, 10), 0);

    public static readonly Setting<ValueRange> Residency = Setting.Range(
        "residency", "The extra pull of the area that a fish is in; 0 mixes the stock each year.", Bounds.Between(0, 10), 0);

    public static readonly Setting<ValueRange> RefugeProbability = Setting.Range(
        "refuge_probability", "The expected share of areas that can't be fished. The first always can.", Bounds.Fraction, 0);

    public static readonly Setting<ValueRange> Targeting = Setting.Range(
        "targeting", "Effort in an area follows its vulnerable biomass to this power.", Bounds.Between(-2, 3), 0);

    public static readonly Setting<bool> TargetingGrows = Setting.Flag(
        "targeting_grows", "Whether targeting grows from 0 through history. Otherwise it is constant.", true);

    public static readonly Setting<bool> RecruitmentDiffers = Setting.Flag(
        "recruitment_differs", "Whether each area has its own recruitment deviations, so that the whole stock's vary less than recruitment_sd.", false);

    public static readonly IReadOnlyList<Setting> All =
        [Count, Gravity, Residency, RefugeProbability, Targeting, TargetingGrows, RecruitmentDiffers];
}
