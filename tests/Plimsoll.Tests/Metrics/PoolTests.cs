using Plimsoll.Metrics;
using Plimsoll.Numerics;

namespace Plimsoll.Tests.Metrics;

public sealed class PoolTests
{
    private static readonly ReplicateSet TwoModels = new([new("a", 0.75, 4), new("b", 0.25, 2)]);
    private static readonly double[] Statuses = [0.5, 0.9, 1.2, 1.4, 0.3, 0.8];

    [Fact]
    public void Two_weighted_models_give_the_figures_worked_by_hand()
    {
        var green = Array.ConvertAll(Statuses, status => CommissionMetrics.IsGreen(status, 0.5) ? 1.0 : 0);

        Assert.Equal(0.375, Pool.Mean.Of(new(green), TwoModels, true).Value);
        Assert.Equal(0.9, new Pool(PoolKind.Quantile).Of(new(Statuses), TwoModels, true).Value);
        Assert.Equal(0.5, new Pool(PoolKind.Quantile, 0.15).Of(new(Statuses), TwoModels, true).Value);
    }

    [Fact]
    public void A_quantile_is_the_least_value_whose_weight_reaches_it() =>
        Assert.Equal([0.3, 0.5, 0.5, 0.8], TwoModels.Quantiles(Statuses, 0.125, 0.126, 0.3125, 0.32));

    [Fact]
    public void A_model_without_any_value_leaves_the_pool_without_one()
    {
        double[] values = [1, 2, 3, 4, double.NaN, double.NaN];

        Assert.Equal(double.NaN, TwoModels.Mean(values));
        Assert.Equal([double.NaN], TwoModels.Quantiles(values, 0.5));
    }

    [Fact]
    public void The_worst_year_is_that_of_the_pool_and_not_of_each_model()
    {
        var set = new ReplicateSet([new("a", 0.5, 2), new("b", 0.5, 2)]);

        var worst = Pool.WorstYear.Of(new([], [[1, 0], [1, 0], [0, 1], [0, 0]]), set, higherIsBetter: false);

        Assert.Equal(0.5, worst.Value);
    }

    // Two scenarios of stock a share most of their luck, and stock b shares none.
    [Theory]
    [InlineData(PoolKind.Mean)]
    [InlineData(PoolKind.Quantile)]
    [InlineData(PoolKind.PooledQuantile)]
    [InlineData(PoolKind.WorstYear)]
    internal void A_standard_error_is_the_spread_over_repeated_studies(PoolKind kind)
    {
        var random = RandomKey.FromSeed(1).Stream();
        var set = new ReplicateSet([new("a", 0.4, 100), new("a", 0.4, 60), new("b", 0.2, 80)]);
        var pool = new Pool(kind, 0.3);
        Pooled Study(int _)
        {
            var luck = Each.Of(100, _ => random.Normal());
            double[] levels =
                [.. luck, .. luck[..60].Select(each => each + 0.5), .. Each.Of(80, _ => 2 * random.Normal())];
            var byYear = Array.ConvertAll(levels, level => Each.Of(3, year => level + year + (0.3 * random.Normal())));
            return pool.Of(new(Array.ConvertAll(byYear, years => years.Average()), byYear), set, higherIsBetter: true);
        }

        var studies = Each.Of(300, Study);

        Near(Statistics.Sd([.. studies.Select(each => each.Value)]), studies.Average(each => each.StandardError), 0.12);
        Assert.All(studies, each => Assert.Equal(each.Value, set.Mean(each.Contributions), 1e-9));
    }

    [Fact]
    public void Two_quantiles_are_compared_replicate_by_replicate()
    {
        var random = RandomKey.FromSeed(1).Stream();
        var set = ReplicateSet.OfOneCase(400);
        var median = new Pool(PoolKind.Quantile);
        var values = Each.Of(400, _ => random.Normal());
        var lower = median.Of(new(values), set, true);
        var higher = median.Of(new(Array.ConvertAll(values, value => value + 0.05)), set, true);

        var difference = Comparison.Of(higher, lower, set, resolution: 0);

        Assert.Equal(0.05, difference.Mean, 1e-9);
        Assert.True(difference.IsClear && lower.StandardError > 0.05);
    }
}
