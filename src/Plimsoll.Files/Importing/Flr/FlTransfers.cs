using Plimsoll.Files.Importing.AtAge;

namespace Plimsoll.Files.Importing.Flr;

/// <summary>Finds whether fish pass among an FLStock's units or areas, of which it keeps no record.</summary>
internal static class FlTransfers
{
    /// <summary>
    /// A part that gains or loses this share of an age in one step, over all years, doesn't do so by chance.
    /// </summary>
    private const double Noticeable = 0.1;

    /// <summary>Whether some part's share of a cohort changes by more than its own deaths explain.</summary>
    public static bool AreSeenIn(AgeHistory history, AgeLayout layout)
    {
        var parts = layout.Stock.Parts.Count;
        var seasons = layout.Stock.Seasons.Count;
        bool ChangesAfter(int season, int age)
        {
            var endsTheYear = season == seasons - 1;
            double Next(SourceYear year, SourceYear next, int part) =>
                endsTheYear ? next.CellOf(0, part).Numbers[age + 1] : year.CellOf(season + 1, part).Numbers[age];

            var pairs = history.Years.Zip(history.Years.Skip(1)).ToList();
            var expected = Each.Of(parts, part => pairs.Sum(pair => pair.First.CellOf(season, part).Survivors(age)));
            var found = Each.Of(parts, part => pairs.Sum(pair => Next(pair.First, pair.Second, part)));
            var (allExpected, allFound) = (expected.Sum(), found.Sum());
            return expected.Zip(found, (one, other) => (Expected: one / allExpected, Found: other / allFound))
                .Any(share =>
                    Math.Abs(share.Found - share.Expected) > Noticeable * Math.Max(share.Expected, Noticeable));
        }

        // Recruits settle during the year, and the plus group has survivors of its own.
        bool IsComparable(int season, int age) => season == seasons - 1 ? age < history.Shape.Ages - 2 : age > 0;
        return parts > 1 && Enumerable.Range(0, seasons).Any(season =>
            Enumerable.Range(0, history.Shape.Ages).Any(age => IsComparable(season, age) && ChangesAfter(season, age)));
    }
}
