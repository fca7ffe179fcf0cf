using Plimsoll.Metrics;

namespace Plimsoll.Tuning;

/// <summary>Searches that use no slopes, since a mean over replicates moves in small steps.</summary>
internal static class Search
{
    private const int MostTrials = 30;

    /// <summary>
    /// The trial nearest a target, by false position with the Illinois rule; or null where neither end, nor the quarters
    /// between, lie on the target's other side.
    /// </summary>
    public static Trial? ForTarget(Trials trials, double target)
    {
        var tolerance = target == 0 ? 0 : Math.Min(0.002, 0.005 * Math.Abs(target));
        (double At, double Miss) Try(double at) => (at, trials.At(at).Achieved - target);
        var (low, high) = (Try(0), Try(1));
        foreach (var between in (double[])[0.5, 0.25, 0.75])
        {
            high = low.Miss * high.Miss > 0 && Math.Min(Math.Abs(low.Miss), Math.Abs(high.Miss)) > tolerance ? Try(between) : high;
        }

        Trial Nearest() => trials.Made.MinBy(trial => double.IsNaN(trial.Achieved) ? double.MaxValue : Math.Abs(trial.Achieved - target))!;
        var bracketed = low.Miss * high.Miss <= 0;
        for (var (step, side) = (0, 0); bracketed && step < MostTrials && Math.Abs(Nearest().Achieved - target) > tolerance && high.At - low.At > 1e-5; step++)
        {
            var next = Try(double.Lerp(low.At, high.At, Math.Clamp(low.Miss / (low.Miss - high.Miss), 0.05, 0.95)));
            (low, high, side) = next.Miss * low.Miss > 0
                ? (next, high with { Miss = high.Miss / (side < 0 ? 2 : 1) }, -1)
                : (low with { Miss = low.Miss / (side > 0 ? 2 : 1) }, next, 1);
        }

        return bracketed || Math.Abs(Nearest().Achieved - target) <= tolerance ? Nearest() : null;
    }

    /// <summary>
    /// The best trial found by a coarse grid, and then by steps around the best point that halve when none improves it.
    /// One that keeps the limits beats any that doesn't. The trials' metrics after the first are those of the limits.
    /// </summary>
    public static Trial ForBest(Trials trials, bool highest, IReadOnlyList<Objective> limits)
    {
        var knobs = trials.Knobs.Count;
        (double, double) Rank(double[] at) => RankOf(trials.At(at), highest, limits);
        IEnumerable<double[]> Grid(double[] levels) => Combinations(levels, knobs);

        var best = Grid(knobs <= 2 ? [0, 0.25, 0.5, 0.75, 1] : [0, 0.5, 1]).MinBy(Rank)!;
        for (var step = knobs <= 2 ? 0.125 : 0.25; step > 0.005 && trials.Made.Count < 80 * knobs;)
        {
            // Diagonal steps let the search follow a limit that runs across the axes.
            var around = Grid([0, -step, step]).Where(move => move.Count(part => part != 0) <= 2).Select(move => best.Zip(move, (at, by) => Math.Clamp(at + by, 0, 1)).ToArray());
            var next = around.MinBy(Rank)!;
            (best, step) = Rank(next).CompareTo(Rank(best)) < 0 ? (next, step) : (best, step / 2);
        }

        return trials.At(best);
    }

    /// <summary>The best of every combination of so many evenly spaced values of each setting, ranked in the same way.</summary>
    public static Trial OnGrid(Trials trials, int values, bool highest, IReadOnlyList<Objective> limits)
    {
        double[] levels = [.. Enumerable.Range(0, values).Select(level => level / (values - 1.0))];
        return Combinations(levels, trials.Knobs.Count).Select(at => trials.At(at))
            .MinBy(trial => RankOf(trial, highest, limits))!;
    }

    /// <summary>A limit's metric in the case, or the pool, where it has the least room.</summary>
    public static double Worst(Trial trial, IReadOnlyList<Objective> limits, int limit) =>
        WorstGroup(trial, limits, limit).Value;

    public static double ErrorOfWorst(Trial trial, IReadOnlyList<Objective> limits, int limit) =>
        WorstGroup(trial, limits, limit).StandardError;

    /// <summary>How far a trial is from keeping the limits, each in proportion to its size; 0 where it keeps them all.</summary>
    public static double Breach(Trial trial, IReadOnlyList<Objective> limits) =>
        limits.Select((limit, i) => Math.Max(0, limit.Shortfall(Worst(trial, limits, i))) / Math.Max(Math.Abs(limit.AtLeast ?? limit.AtMost ?? 1), 0.01)).Sum();

    private static Pooled WorstGroup(Trial trial, IReadOnlyList<Objective> limits, int limit) =>
        trial.Results[limit + 1].MaxBy(group => limits[limit].Shortfall(group.Value))!;

    // Lower is better.
    private static (double Breach, double Aim) RankOf(Trial trial, bool highest, IReadOnlyList<Objective> limits) =>
        double.IsNaN(trial.Achieved) ? (double.MaxValue, 0) : (Breach(trial, limits), highest ? -trial.Achieved : trial.Achieved);

    private static IEnumerable<double[]> Combinations(double[] levels, int knobs) => knobs == 0
        ? [[]]
        : Combinations(levels, knobs - 1).SelectMany(point => levels.Select(level => (double[])[.. point, level]));
}
