using System.Numerics.Tensors;
using Plimsoll.Observation;
using Plimsoll.Operating;

namespace Plimsoll.Sampling;

/// <summary>
/// Multinomial age samples for one replicate. A year's sample is a fixed set of sorted uniform numbers, read against
/// the catch's cumulative composition, so procedures whose catches are alike get samples that are alike.
/// </summary>
internal sealed class AgeSampler
{
    public const int LargestSample = 20_000;
    private const int RecentSamples = 5;
    private readonly Draws _draws;
    private readonly int[] _sizes;
    private readonly double[]?[] _positions;

    public AgeSampler(MonitoringModel model, Draws draws, int years)
    {
        _draws = draws;
        _positions = new double[years][];
        _sizes = new int[years];

        var choices = model.AgeSampleSize is { } size ? [draws.Of(size)] : RecentSizes(model.RealAgeSamples);
        var random = draws.Stream("age sample sizes");
        for (var year = 0; choices.Length > 0 && year < years; year++)
        {
            _sizes[year] = (int)Math.Min(Math.Round(choices[random.Next(choices.Length)]), LargestSample);
        }
    }

    public bool SamplesAny => _sizes.Any(size => size > 0);

    public void Sample(int year, ReadOnlySpan<double> landed, Span<double> counts)
    {
        var total = TensorPrimitives.Sum(landed);
        if (_sizes[year] == 0 || !(total > 0))
        {
            return;
        }

        var positions = _positions[year] ??= DrawPositions(year);
        var (scale, cumulative, taken) = (positions[^1] / total, 0.0, 0);
        for (var age = 0; age < landed.Length; age++)
        {
            cumulative += landed[age];
            var found = positions.AsSpan(taken, _sizes[year] - taken).BinarySearch(cumulative * scale);
            var fish = found < 0 ? ~found : found;
            counts[age] = fish;
            taken += fish;
        }
    }

    private static double[] RecentSizes(AgeSamples? real)
    {
        if (real is null)
        {
            return [];
        }

        var sizes = real.Years.Select(year => TensorPrimitives.Sum(real[year]));
        return [.. sizes.Where(size => size > 0).TakeLast(RecentSamples)];
    }

    // The running sums of n + 1 exponential numbers, over the last of them, are n sorted uniform ones.
    private double[] DrawPositions(int year)
    {
        var (random, positions) = (_draws.Stream($"ages {year}"), GC.AllocateUninitializedArray<double>(_sizes[year] + 1));
        for (var i = 0; i < positions.Length; i++)
        {
            positions[i] = random.NextDouble();
        }

        TensorPrimitives.Log<double>(positions, positions);
        var sum = 0.0;
        for (var i = 0; i < positions.Length; i++)
        {
            positions[i] = sum -= positions[i];
        }

        return positions;
    }
}
