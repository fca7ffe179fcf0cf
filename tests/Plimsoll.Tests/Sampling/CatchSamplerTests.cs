using Plimsoll.Numerics;
using Plimsoll.Operating;
using Plimsoll.Sampling;

namespace Plimsoll.Tests.Sampling;

public class CatchSamplerTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(75)]
    [InlineData(CatchSampler.LargestSample)]
    public void Each_fish_falls_in_the_group_that_its_uniform_number_picks(int size)
    {
        const int Years = 10;
        double[] landed = [0, 5, 0.001, 0, 30, 12, 1, 0];
        var draws = new Draws(RandomKey.FromSeed(size), replicate: 1);
        var sampler = new CatchSampler(
            "age", size: null, realSizes: [size], draws, [.. Enumerable.Repeat(true, Years)]);
        for (var year = 0; year < Years; year++)
        {
            var random = draws.Stream($"ages {year}");
            var sum = 0.0;
            double[] sums = [.. Enumerable.Range(0, size + 1).Select(_ => sum -= Math.Log(random.NextDouble()))];
            var expected = new double[landed.Length];
            foreach (var position in sums[..size])
            {
                expected[Enumerable.Range(0, landed.Length).First(group => position / sum < landed[..(group + 1)].Sum() / landed.Sum())]++;
            }

            var counts = new double[landed.Length];
            sampler.Sample(year, landed, counts);
            Assert.Equal(expected, counts);
        }
    }
}
