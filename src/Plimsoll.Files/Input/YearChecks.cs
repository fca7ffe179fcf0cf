using Plimsoll.Settings;

namespace Plimsoll.Files.Input;

/// <summary>Checks that a table's years are of one calendar, and that none was mistyped.</summary>
internal static class YearChecks
{
    /// <summary>No data resume after so long.</summary>
    private const int LongestBreak = 60;

    /// <summary>Catches have been rebuilt for single years centuries ago, but no further back than this.</summary>
    private const int LongestEarlyBreak = 400;

    private const int NotableBreak = 5, NotableEarlyBreak = 20;

    /// <param name="years">Each row's year, and where it is written.</param>
    /// <param name="notes">Where to warn.</param>
    public static void Check(IEnumerable<(int Year, Func<Place> Place)> years, Notes notes)
    {
        var sorted = years.DistinctBy(each => each.Year).OrderBy(each => each.Year).ToList();
        if (sorted.Count < 2)
        {
            return;
        }

        var widest = Enumerable.Range(1, sorted.Count - 1).MaxBy(after => sorted[after].Year - sorted[after - 1].Year);
        var gap = sorted[widest].Year - sorted[widest - 1].Year;
        var hasTwoDigits = sorted[0].Year >= 0 && sorted[^1].Year < 100;
        if (hasTwoDigits && gap > 100 - sorted[^1].Year + sorted[0].Year && gap > NotableEarlyBreak)
        {
            throw sorted[0].Place().Error(
                $"the years have two digits, and run from {sorted[widest].Year} across 2000 to "
                + $"{sorted[widest - 1].Year:00}. "
                + "Write each with four digits, as in 1999 and 2000.");
        }

        // The side of the gap with fewer years is the one in doubt.
        var isEarly = widest <= sorted.Count - widest;
        var stray = sorted[isEarly ? widest - 1 : widest];
        var finding = $"the year {stray.Year} is {gap} years {(isEarly ? "before" : "after")} "
            + $"{sorted[isEarly ? widest : widest - 1].Year}, with nothing between.";
        var lacksADigit = sorted[widest - 1].Year < 1000 && sorted[widest].Year >= 1000 && gap > LongestBreak;
        if (lacksADigit || gap > (isEarly ? LongestEarlyBreak : LongestBreak))
        {
            throw stray.Place().Error($"{finding} Correct it, and write every year with four digits.");
        }

        var standsAlone = widest == (isEarly ? 1 : sorted.Count - 1);
        var othersAreYearly = sorted[^1].Year - sorted[0].Year - gap == sorted.Count - 2 && sorted.Count > NotableBreak;
        if (standsAlone && othersAreYearly && gap > (isEarly ? NotableEarlyBreak : NotableBreak))
        {
            notes.Warn($"{stray.Place()}: {finding} If it was mistyped, correct it.");
        }
        else if (hasTwoDigits && sorted[0].Year >= 50)
        {
            notes.Warn(
                $"{sorted[0].Place()}: the years have two digits, "
                + $"and {sorted[0].Year} is read as the year {sorted[0].Year}. "
                + $"If it is {1900 + sorted[0].Year}, write each with four.");
        }
    }
}
