using Plimsoll.Biology;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures;

/// <summary>The size limit that a procedure's keys set, whatever its rules.</summary>
/// <param name="Size">A length, or a multiple of the length at 50% maturity.</param>
/// <param name="IsOverMaturity">Which of the two.</param>
/// <param name="ReleaseMortality">The share of the released fish that die.</param>
internal sealed record MinimumSize(double Size, bool IsOverMaturity, double ReleaseMortality)
{
    public const string NeedsLengths = "a stock whose lengths are known (linf and k, or a length column), for its size limit";

    /// <summary>A longer minimum, as a multiple of L_inf, must be in other units.</summary>
    private const double LongestOverLinf = 2;

    private static readonly Setting<double> Length = Setting.Number(
        "minimum_length",
        "A size limit: shorter fish are caught and released. It is in the units of linf, and 0 is none.",
        Bounds.NonNegative);

    private static readonly Setting<double> OverMaturity = Setting.Number(
        "minimum_length_over_maturity",
        "In place of that: the size limit as a multiple of the length at 50% maturity.",
        Bounds.Between(0, 5));

    private static readonly Setting<double> Mortality = Setting.Number(
        "release_mortality", "The share of those released fish that die. A size limit needs it.", Bounds.Fraction);

    public static IReadOnlyList<Setting> Keys { get; } = [Length, OverMaturity, Mortality];

    /// <summary>Null where they set none.</summary>
    public static MinimumSize? Read(SettingsTable settings)
    {
        if (settings.Has(Length) && settings.Has(OverMaturity))
        {
            throw settings.PlaceOf(OverMaturity)
                .Error($"{Length.Key} and {OverMaturity.Key} say the same thing. Keep one of the two.");
        }

        var size = settings.Find(Length) ?? settings.Find(OverMaturity);
        return size > 0 ? new(size.Value, settings.Has(OverMaturity), settings.Get(Mortality)) : null;
    }

    /// <summary>Whether a procedure's settings, or a scenario's for it, provide for a size limit.</summary>
    public static bool IsProvidedFor(SettingsTable settings) => settings.Has(Mortality);

    /// <summary>Whether released fish would die, under the size limit that they set or that tuning may.</summary>
    public static bool KillsReleasedFish(SettingsTable settings) => settings.Find(Mortality) > 0;

    /// <summary>A simulated stock has a length at first capture if it has any lengths.</summary>
    public static bool CanApplyTo(StockData data) => !data.IsSimulated || data.LifeHistory.LengthAtFirstCapture is not null;

    public IEnumerable<string> Lacks(StockData data) => !CanApplyTo(data) ? [NeedsLengths] : Needs.Missing(
        (!IsOverMaturity || data.LifeHistory.MaturityLength50 is not null, "maturity_length_50"),
        (IsOverMaturity || !(Size > LongestOverLinf * data.LifeHistory.Linf), "a minimum_length in the units of linf"));

    public SizeLimit For(StockData data) =>
        new(IsOverMaturity ? Size * data.LifeHistory.MaturityLength50!.Value : Size, ReleaseMortality);
}
