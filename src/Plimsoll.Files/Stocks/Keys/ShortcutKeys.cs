using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The <c>[shortcut]</c> table of a stock: the errors with which a shortcut assessment observes it.</summary>
internal static class ShortcutKeys
{
    public const string Section = "shortcut";

    public static readonly Setting<ValueRange> BiomassBias = Bias("biomass_bias", "biomass");
    public static readonly Setting<ValueRange> BiomassCv = Cv("biomass_cv", "biomass", 0.2);
    public static readonly Setting<ValueRange> FmsyBias = Bias("fmsy_bias", "F_MSY");
    public static readonly Setting<ValueRange> FmsyCv = Cv("fmsy_cv", "F_MSY", 0.1);

    public static readonly Setting<ValueRange> Autocorrelation = Setting.Range(
        "autocorrelation", "The correlation of each log error with that of the year before.", Bounds.Inside(-1, 1), 0.5);

    public static readonly IReadOnlyList<Setting> All = [BiomassBias, BiomassCv, FmsyBias, FmsyCv, Autocorrelation];

    private static Setting<ValueRange> Bias(string key, string of) =>
        Setting.Range(key, $"A lasting multiplier on observed {of}: 1.2 is 20% too high.", Bounds.Positive.AtMost(10), 1);

    private static Setting<ValueRange> Cv(string key, string of, double fallback) =>
        Setting.Range(key, $"The CV of the yearly error in observed {of}.", Bounds.Between(0, 3), fallback);
}
