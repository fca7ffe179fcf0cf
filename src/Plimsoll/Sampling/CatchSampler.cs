using Plimsoll.Numerics;
using Plimsoll.Operating;

namespace Plimsoll.Sampling;

/// <summary>
/// Multinomial samples of ages or lengths for one replicate. A year's sample is a fixed set of sorted uniform numbers, read against
/// the catch's cumulative composition, so procedures whose catches are alike get samples that are alike.
/// </summary>
internal sealed class CatchSampler
{
    public const int LargestSample = 20_000;
    private const int RecentSamples = 5;
    private readonly string _measured;
    private readonly Draws _draws;
    private readonly int[] _sizes;
    private readonly double[]?[] _positions;

    /// <param name="measured">What is taken of each fish, which names its random streams.</param>
    /// <param name="size">The number of fish in a year. Where it is null, each year draws one of the latest real sizes.</param>
    /// <param name="realSizes">Those of the real samples, oldest first.</param>
    /// <param name="draws">The replicate's.</param>
    /// <param name="isSampled">For each year of history and projection together.</param>
    public CatchSampler(string measured, Parameter? size, IEnumerable<double> realSizes, Draws draws, bool[] isSampled)
    {
        var years = isSampled.Length;
        _measured = measured;
        _draws = draws;
        _positions = new double[years][];
        _sizes = new int[years];

        double[] choices = size is null ? [.. realSizes.Where(real => real > 0).TakeLast(RecentSamples)] : [draws.Of(size)];
        var random = draws.Stream($"{measured} sample sizes");
        for (var year = 0; choices.Length > 0 && year < years; year++)
        {
            // Every year takes its draw, so that a cadence changes no other year's size.
            var fish = (int)Math.Min(Math.Round(choices[random.Next(choices.Length)]), LargestSample);
            _sizes[year] = isSampled[year] ? fish : 0;
        }
    }

    public bool SamplesAny => _sizes.Any(size => size > 0);

    public int SizeIn(int year) => _sizes[year];

    /// <summary>Gives one year a size of its own, before any sample is taken.</summary>
    public void SetSize(int year, double size) => _sizes[year] = (int)Math.Min(Math.Round(size), LargestSample);

    public void Sample(int year, ReadOnlySpan<double> landed, Span<double> counts)
    {
        var total = Vectors.Sum(landed);
        if (_sizes[year] == 0 || !(total > 0))
        {
            return;
        }

        var positions = _positions[year] ??= DrawPositions(year);
        var sorted = positions.AsSpan(0, _sizes[year]);
        var cumulative = 0.0;
        var taken = 0;
        for (var group = 0; group < landed.Length; group++)
        {
            cumulative += landed[group];
            var below = Math.Max(taken, CountBelow(sorted, cumulative * (positions[^1] / total)));
            counts[group] = below - taken;
            taken = below;
        }
    }

    // The gaps average 1, so the distance left says how far to jump. Halving would leave the cache at almost every step.
    private static int CountBelow(ReadOnlySpan<double> sorted, double position)
    {
        var count = (int)Math.Min(position, sorted.Length - 1);
        for (var jump = 0; jump < 2; jump++)
        {
            count = (int)Math.Clamp(count + position - sorted[count], 0, sorted.Length - 1);
        }

        while (count < sorted.Length && sorted[count] < position)
        {
            count++;
        }

        while (count > 0 && sorted[count - 1] >= position)
        {
            count--;
        }

        return count;
    }

    // The running sums of n + 1 exponential numbers, over the last of them, are n sorted uniform ones.
    private double[] DrawPositions(int year)
    {
        var positions = GC.AllocateUninitializedArray<double>(_sizes[year] + 1);
        _draws.Stream($"{_measured}s {year}").Fill(positions);
        Vectors.Log(positions, positions);
        var sum = 0.0;
        for (var i = 0; i < positions.Length; i++)
        {
            positions[i] = sum -= positions[i];
        }

        return positions;
    }
}
