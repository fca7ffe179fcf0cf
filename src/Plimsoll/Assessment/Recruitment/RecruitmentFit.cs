using Plimsoll.Biology;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Recruitment;

/// <summary>One year class: its recruits, and the spawning biomass of the year that it was born in.</summary>
internal readonly record struct YearClass(int Year, double Ssb, double Recruits);

/// <summary>
/// Median recruitment as a function of spawning biomass S. With x = S / Bend, it is Height times
///
///     Beverton-Holt   x / (1 + x)
///     Ricker          x exp(1 - x)
///     hockey stick    min(x, 1)
/// </summary>
/// <param name="Curve">One of those three.</param>
/// <param name="Height">The most recruits that it gives.</param>
/// <param name="Bend">The spawning biomass at which it is half way up, peaks, or breaks.</param>
internal sealed record RecruitmentFit(RecruitmentCurve Curve, double Height, double Bend)
{
    private const int ScannedBends = 60;

    /// <summary>In the order in which they are preferred where they fit equally well: the most cautious first.</summary>
    public static IReadOnlyList<RecruitmentCurve> Curves { get; } =
        [RecruitmentCurve.HockeyStick, RecruitmentCurve.BevertonHolt, RecruitmentCurve.Ricker];

    /// <summary>Whether the data would have put its bend higher than is allowed, since they show no levelling off.</summary>
    public bool StillRises { get; private init; }

    /// <summary>The curve a S / (1 + b S), or a S exp(-b S).</summary>
    public static RecruitmentFit FromSlope(RecruitmentCurve curve, double a, double b) =>
        new(curve, curve == RecruitmentCurve.Ricker ? a / (b * Math.E) : a / b, 1 / b);

    /// <summary>
    /// Least squares on the log of recruitment. The bend is kept near the spawning biomasses that have been seen, since
    /// the data say nothing beyond them: a hockey stick breaks within them.
    /// </summary>
    public static RecruitmentFit Of(RecruitmentCurve curve, IReadOnlyList<YearClass> classes, double lowestSsb, double highestSsb)
    {
        var low = curve == RecruitmentCurve.BevertonHolt ? lowestSsb / 20 : lowestSsb;
        var high = curve == RecruitmentCurve.Ricker ? 2 * highestSsb : highestSsb;
        RecruitmentFit With(double bend) => new RecruitmentFit(curve, 1, bend).Through(classes);
        double Closeness(double bend) => -With(bend).SumOfSquares(classes);

        // A hockey stick's fit has many peaks, so the whole range is scanned first.
        var step = Math.Pow(high / low, 1.0 / ScannedBends);
        var best = Enumerable.Range(0, ScannedBends + 1).Select(i => low * Math.Pow(step, i)).MaxBy(Closeness);
        var refined = Peak.Find(Closeness, Math.Max(low, best / step), best, Math.Min(high, best * step), 1e-7);
        best = refined.Height > Closeness(best) ? refined.At : best;
        return With(best) with { StillRises = best > 0.999 * high };
    }

    public double Median(double ssb)
    {
        var x = ssb / Bend;
        return Height * Curve switch
        {
            RecruitmentCurve.BevertonHolt => x / (1 + x),
            RecruitmentCurve.Ricker => x * Math.Exp(1 - x),
            _ => Math.Min(x, 1),
        };
    }

    /// <summary>Log recruits, less the curve's.</summary>
    public double[] Deviations(IReadOnlyList<YearClass> classes) =>
        [.. classes.Select(each => Math.Log(each.Recruits / Median(each.Ssb)))];

    public double SumOfSquares(IReadOnlyList<YearClass> classes) => Deviations(classes).Sum(deviation => deviation * deviation);

    /// <summary>The SD of the deviations, allowing for the curve's two parameters.</summary>
    public double Sd(IReadOnlyList<YearClass> classes) => Math.Sqrt(SumOfSquares(classes) / (classes.Count - 2));

    /// <summary>This curve, raised or lowered until the deviations average 0.</summary>
    public RecruitmentFit Through(IReadOnlyList<YearClass> classes) =>
        this with { Height = Height * Math.Exp(Statistics.Mean(Deviations(classes))) };

    /// <summary>Mean recruitment, where its log has this SD.</summary>
    public StockRecruitment Mean(double sd)
    {
        var steepness = Median(0.2 * Bend) / Median(Bend);
        return new(Curve, steepness, Median(Bend) * Math.Exp(sd * sd / 2), Bend);
    }
}
