using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Stocks.Structured;

/// <summary>Shares of a whole, which people round.</summary>
internal static class Shares
{
    /// <summary>Three thirds, written as 0.33, are this far from a whole.</summary>
    public const double Rounding = 0.01 + 1e-9;

    /// <summary>The same shares, adding to exactly 1.</summary>
    /// <param name="shares">As they were written.</param>
    /// <param name="place">Where that was.</param>
    /// <param name="what">Their name, in the plural.</param>
    public static double[] Whole(IReadOnlyList<double> shares, Place place, string what)
    {
        var sum = shares.Sum();
        return Math.Abs(sum - 1) <= Rounding
            ? [.. shares.Select(share => share / sum)]
            : throw place.Error(Invariant($"{what} add to {sum:G4}, and must add to 1. Correct them."));
    }
}
