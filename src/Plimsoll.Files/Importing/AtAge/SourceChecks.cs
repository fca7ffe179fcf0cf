using Plimsoll.Assessment.Recruitment;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>Doubts that any of the sources at age can raise.</summary>
internal static class SourceChecks
{
    /// <summary>A share may be this high by rounding or smoothing.</summary>
    public const double HighestShare = 1.05;

    /// <summary>
    /// A smooth curve that bends at this many times the highest SSB is within 5% of a straight line through the data.
    /// </summary>
    private const double FarthestBend = 20;

    /// <summary>A hockey stick is exactly straight up to its break.</summary>
    private const double FarthestBreak = 2;

    /// <summary>The source's curve; or null, with a warning, where the data give it no ceiling.</summary>
    public static RecruitmentFit? WithCeiling(RecruitmentFit? curve, IReadOnlyList<YearClass> classes, Account account)
    {
        var farthest = curve?.Curve == Biology.RecruitmentCurve.HockeyStick ? FarthestBreak : FarthestBend;
        if (curve is null || (curve.Bend <= farthest * classes.Max(each => each.Ssb) && double.IsFinite(curve.Height)))
        {
            return curve;
        }

        account.Warnings.Add(
            "the source's own recruitment curve has no ceiling: it is a straight line far beyond the highest SSB seen, "
            + "so it gives no unfished stock and no MSY. It was left out.");
        return null;
    }

    /// <summary>Warns where the share of fish that are mature is no share.</summary>
    public static void WarnOfMaturity(IEnumerable<double> maturity, Account account)
    {
        var highest = maturity.Where(double.IsFinite).DefaultIfEmpty().Max();
        if (highest > HighestShare)
        {
            account.Warnings.Add(
                FormattableString.Invariant(
                    $"its maturity reaches {highest:G4}, so it is a percentage or a fecundity. ")
                + "SSB is as the source has it, and isn't in the units of the catch.");
        }
    }

    /// <summary>Warns where the source let an index's catchability change from year to year.</summary>
    public static void WarnOfCatchability(string index, IEnumerable<double> yearly, Account account)
    {
        var known = yearly.Where(each => each > 0).DefaultIfEmpty(1).ToList();
        var range = known.Max() / known.Min();
        if (range > 1 + Gaps.Noticeable)
        {
            account.Warnings.Add(
                FormattableString.Invariant($"in the source, the catchability of {index} varies {range:0.0#}-fold. ")
                + "Here it has one value, fitted to all its years, so the index may jump when the projection starts.");
        }
    }
}
