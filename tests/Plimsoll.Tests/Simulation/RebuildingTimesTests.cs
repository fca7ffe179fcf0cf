using Plimsoll.Biology;
using Plimsoll.Simulation.Rebuilding;

namespace Plimsoll.Tests.Simulation;

/// <summary>The worked example: B grows by 0.2 B (1 - B) - F B from 0.1. B_MSY is 0.5, and F_MSY is 0.1.</summary>
public sealed class RebuildingTimesTests
{
    private static RebuildingTimes From(double start) => new((f, time) => Chances(start, f, time), 200, Generation(20));

    [Fact]
    public void The_worked_example_has_its_times_and_its_f()
    {
        var times = From(0.1);

        Assert.Equal(12, times.Shortest);
        Assert.Equal(11.18, times.GenerationTime, 0.005);
        Assert.Equal(23.18, times.Longest(LongestTime.Generation).Value, 0.005);
        Assert.Equal(24, times.Longest(LongestTime.TwiceShortest));
        Assert.Equal(25, times.Longest(LongestTime.ReducedF));
        Assert.Equal(0.0713, times.FFor(23, probability: 0.5, highestF: 1).Value, 0.00005);
    }

    [Fact]
    public void A_stock_that_can_rebuild_in_ten_years_has_ten_by_every_method()
    {
        var times = From(0.3);

        Assert.InRange(times.Shortest.Value, 1, 10);
        Assert.All(Enum.GetValues<LongestTime>(), method => Assert.Equal(10, times.Longest(method)));
    }

    [Fact]
    public void No_f_rebuilds_before_t_min()
    {
        Assert.Null(From(0.1).FFor(11, probability: 0.5, highestF: 1));
        Assert.NotNull(From(0.1).FFor(12, probability: 0.5, highestF: 1));
    }

    [Fact]
    public void Generation_time_does_not_depend_on_where_the_plus_group_starts() =>
        Assert.Equal(Generation(oldest: 300), Generation(oldest: 6), 1e-9);

    // M is 0.15, and fecundity is level from age 5.
    private static double Generation(int oldest)
    {
        var life = new LifeAtAge
        {
            NaturalMortality = Each.Of(oldest, _ => 0.15),
            Weight = Each.Of(oldest, _ => 1.0),
            SpawningOutput = Each.Of(oldest, position => position + 1 >= 5 ? 1.0 : 0),
        };
        return Generations.Time(life, new(CatchEquation.Baranov, FirstAge: 1, MaxF: 3));
    }

    private static double[] Chances(double biomass, ConstantF rate, int time)
    {
        var f = rate.IsShareOfFmsy ? rate.Value * 0.1 : rate.Value;
        return Each.Of(time + 1, _ =>
        {
            var chance = biomass >= 0.5 ? 1.0 : 0;
            biomass += (0.2 * biomass * (1 - biomass)) - (f * biomass);
            return chance;
        });
    }
}
