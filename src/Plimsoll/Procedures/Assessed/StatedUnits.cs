using Plimsoll.Assessment;
using Plimsoll.Biology;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Assessed;

/// <summary>Tells when a stated spawning biomass is probably in other units than the stock's.</summary>
internal static class StatedUnits
{
    /// <summary>A level this many times beyond all that the stock has been is no level of that stock.</summary>
    private const double Far = 20;

    /// <summary>A warning without its full stop; or null.</summary>
    /// <param name="levels">Each one's key, with its value where it is stated.</param>
    /// <param name="biomasses">Spawning biomasses that span the stock's.</param>
    /// <param name="whatTheyAre">Such as "its past spawning biomass".</param>
    public static string? Doubt(
        IEnumerable<(string Key, double? Value)> levels, IReadOnlyList<double> biomasses, string whatTheyAre)
    {
        bool IsFar(double? level) => level > Far * biomasses.Max() || (level > 0 && level < biomasses.Min() / Far);
        var far = levels
            .Where(level => IsFar(level.Value))
            .Select(level => $"{level.Key} ({Working.Format(level.Value!.Value)})")
            .ToList();
        return far.Count == 0
            ? null
            : $"{Spelling.List(far)} {(far.Distinct().Count() > 1 ? "are" : "is")} far outside {whatTheyAre}, "
                + $"which runs from {Working.Format(biomasses.Min())} to {Working.Format(biomasses.Max())}. "
                + "Check the units";
    }

    /// <summary>Those of a stock's <c>[reference_points]</c>.</summary>
    public static List<(string Key, double? Value)> LevelsOf(ReferenceSettings stated) =>
        [("b_lim", stated.BLim), ("b_trigger", stated.BTrigger), ("ssb_msy", stated.SsbMsy)];

    /// <summary>Warns in the working of any level that a fit puts out of reach.</summary>
    public static void Check(IEnumerable<(string Key, double? Value)> levels, StockEstimate fit, Working working)
    {
        const string Fitted = "the fit's spawning biomass, now and unfished";
        if (Doubt(levels, [fit.LastSsb, fit.Ssb0], Fitted) is { } doubt)
        {
            working.Warn($"{doubt}");
        }
    }
}
