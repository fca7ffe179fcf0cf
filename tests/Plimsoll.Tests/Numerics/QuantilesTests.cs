using Plimsoll.Numerics;

namespace Plimsoll.Tests.Numerics;

public class QuantilesTests
{
    private static readonly double[] Probabilities = [0, 0.05, 0.25, 0.5, 0.5, 0.75, 0.95, 1];

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(1_000_000)]
    public void They_are_those_of_the_sorted_sample_however_many_values_are_tied(int distinct)
    {
        var random = RandomKey.FromSeed(distinct).Stream();
        double[] odd = [double.NaN, double.PositiveInfinity, double.MaxValue, -0.0];
        foreach (var count in Enumerable.Range(0, 120).Append(2500))
        {
            double[] values = [.. Enumerable.Range(0, count).Select(_ => random.Next(10) == 0 ? odd[random.Next(4)] : random.Next(distinct))];
            var sorted = Statistics.Sorted(values);
            var quantiles = new double[Probabilities.Length];
            Quantiles.Of(values, Probabilities, quantiles);
            Assert.Equal(Probabilities.Select(probability => Statistics.Quantile(sorted, probability)), quantiles);
        }
    }
}
