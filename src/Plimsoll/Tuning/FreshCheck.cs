using Plimsoll.Numerics;
using static System.FormattableString;

namespace Plimsoll.Tuning;

/// <summary>Asks whether replicates that a search never saw bear out its answer.</summary>
internal static class FreshCheck
{
    /// <summary>
    /// As shares of the answer: a gap below the first never matters, and one above the second always does.
    /// </summary>
    private const double Negligible = 0.01, Large = 0.1;

    private const double StandardErrors = 1.96;

    /// <summary>Sentences on how they don't; or null where they do.</summary>
    /// <param name="answer">On the search's replicates.</param>
    /// <param name="check">On the fresh ones.</param>
    /// <param name="aim">What was sought.</param>
    public static string? Doubt(Trial answer, Trial check, Aim aim)
    {
        List<string> misses = [.. FallsAway(answer, check, aim), .. MissedLimits(check, aim)];
        if (misses.Count == 0)
        {
            return null;
        }

        var remedy = Search.Breach(check, aim.Limits) > 0
            ? "The best settings lie on a limit, so chance does that half the time; "
                + "for a margin, tighten it, or use more replicates."
            : "Tune it again with more replicates.";
        return $"the fresh replicates don't bear out the tuned result: {string.Join("; ", misses)}. {remedy}";
    }

    private static double Rounded(double value) => Statistics.Round(value, 4);

    private static IEnumerable<string> FallsAway(Trial answer, Trial check, Aim aim)
    {
        var change = check.Achieved - answer.Achieved;
        var loss = aim.Target is not null ? Math.Abs(change) : change * (aim.IsHighest ? -1 : 1);
        var size = Math.Abs(answer.Achieved);
        var isBeyondChance = loss > StandardErrors * double.Hypot(answer.StandardError, check.StandardError);
        if (loss > Large * size || (isBeyondChance && loss > Negligible * size))
        {
            var fresh = Rounded(check.Achieved);
            var searched = Rounded(answer.Achieved);
            yield return Invariant($"{aim.Metrics[0].Name} is {fresh} on them, and was {searched} in the search");
        }
    }

    private static IEnumerable<string> MissedLimits(Trial check, Aim aim)
    {
        foreach (var (position, limit) in aim.Limits.Index())
        {
            var worst = Search.Worst(check, aim.Limits, position);
            if (limit.Shortfall(worst) > 0)
            {
                yield return Invariant(
                    $"they miss a limit, with {limit.Metric} {Rounded(worst)} against {limit.AtLeast ?? limit.AtMost}");
            }
        }
    }
}
