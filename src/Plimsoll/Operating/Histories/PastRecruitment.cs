using Plimsoll.Numerics;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Operating.Histories;

/// <summary>
/// What an assessment says of past recruitment. A year's multiplier of the curve is exp(m + s z), with z standard normal.
/// These are estimates of what happened, so they get no bias correction.
/// </summary>
/// <param name="FirstYear">The first of its consecutive years.</param>
/// <param name="LogMean">m, by year.</param>
/// <param name="LogSd">s, by year.</param>
internal sealed record PastRecruitment(int FirstYear, double[] LogMean, double[] LogSd)
{
    /// <summary>Puts its years into a drawn series. The years after them are drawn again, to go on from its last.</summary>
    /// <param name="drawn">Multipliers by year.</param>
    /// <param name="firstDrawnYear">The year of the first of them. Anything earlier has no part in the stock.</param>
    /// <param name="noise">How the later years vary.</param>
    /// <param name="random">The source of z, and of the later years.</param>
    public double[] Within(double[] drawn, int firstDrawnYear, RecruitmentNoise noise, RandomStream random)
    {
        double[] known = [.. LogMean.Zip(LogSd, (mean, sd) => Math.Exp(mean + (sd * random.Normal())))];
        var before = drawn[..Math.Max(0, FirstYear - firstDrawnYear)];
        var during = known[Math.Max(0, firstDrawnYear - FirstYear)..];
        var after = noise.Draw(random, drawn.Length - before.Length - during.Length, previous: known[^1]);
        return [.. before, .. during, .. after];
    }
}
