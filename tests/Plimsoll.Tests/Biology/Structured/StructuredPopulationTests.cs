using Plimsoll.Biology;
using Plimsoll.Biology.Structured;

namespace Plimsoll.Tests.Biology.Structured;

public class StructuredPopulationTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 45)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Without_noise_F_MSY_leads_to_MSY_and_no_other_F_yields_more(int seed)
    {
        var stock = new RandomStock(seed);
        var points = new Equilibrium(stock.Dynamics, stock.Schedules).FindMsy();
        StructuredPopulation SettledAt(double f)
        {
            var population = stock.After(years: 250, f);
            population.FishAt(f);
            return population;
        }

        var settled = SettledAt(points.Fmsy);
        Near(points.Msy, settled.Catch, 1e-6, "the catch");
        Near(points.SsbMsy, settled.Ssb, 1e-6, "SSB");
        Near(points.Bmsy, settled.Biomass, 1e-6, "biomass");
        Near(stock.Dynamics.Reported(points.Fmsy, stock.Schedules), settled.ReportedF, 1e-6, "F");
        Assert.True(SettledAt(0.95 * points.Fmsy).Catch < points.Msy);
        Assert.True(stock.Dynamics.IsAtMaxF(points.Fmsy) || SettledAt(1.05 * points.Fmsy).Catch < points.Msy);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_summed_year_has_the_same_catch_spawning_and_survivors_with_one_fleet(int seed)
    {
        var stock = new RandomStock(seed);
        var population = stock.After(years: 6, f: 0.2);
        population.FishAt(0.5);
        var summed = new SummedYear(population.Year);

        var one = new Population(stock.Dynamics, summed.Numbers);
        one.Begin(summed.Schedules(), deviation: 1, numbers: summed.Numbers);
        one.FishAt(summed.F);
        Near(population.Catch, one.Catch, 1e-9, "the catch");
        Near(population.Ssb, one.Ssb, 1e-9, "SSB");

        var killed = new double[RandomStock.Ages];
        one.Landings(killed, withDiscards: true);
        var landings = killed.Select((fish, age) => fish * summed.LandedShare[age] * summed.LandingsWeight[age]).Sum();
        Near(population.Removals.Landings, landings, 1e-9, "the landings");

        one.Begin(summed.Schedules(), deviation: 0);
        Near(population.Year.Next.Sum(part => part.Sum()), one.Numbers().Sum(), 1e-6, "the survivors");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_fleet_takes_its_share_of_a_limit_or_its_shortfall_is_recorded(int seed)
    {
        var stock = new RandomStock(seed);
        double[] ownShares = [0.5, 0.3];
        var following = stock.Structure.Fleets.Count(fleet => !fleet.HasFixedF);
        var fleets = stock.Structure.Fleets
            .Select((fleet, position) =>
                fleet with { CatchShare = position < following - 1 ? ownShares[position] : null })
            .ToList();
        var schedules = stock.Schedules.With(stock.Structure.With(fleets));

        foreach (var shareOfStock in new[] { 0.03, 0.2, 0.5, 0.8, 5 })
        {
            var population = stock.After(years: 5, f: 0.1, schedules);
            population.FishAt(0);
            var limit = shareOfStock * population.Biomass;
            var wasTaken = population.Take(limit);

            var removed = population.Fleets.Select(fleet => fleet.Removals.Landings + fleet.Removals.DeadDiscards)
                .ToList();
            var left = limit - removed.Skip(following).Sum();
            for (var fleet = 0; fleet < following; fleet++)
            {
                var share = fleets[fleet].CatchShare ?? 1 - ownShares.Take(fleet).Sum();
                Near(share * left, removed[fleet] + population.Fleets[fleet].Shortfall, 1e-8, $"fleet {fleet}'s limit");
            }

            // A fleet falls short only at its cap, where its F is that of all the fleets at the maximum.
            var cap = stock.Dynamics.Intensity(stock.Dynamics.MaxF) * fleets.Take(following).Sum(fleet =>
                fleet.F.Sum());
            Assert.All(population.Fleets.Where(fleet => fleet.Shortfall > 0), fleet =>
                Near(cap, fleet.F, 1e-9, "its F"));
            Assert.Equal(wasTaken, population.Fleets.All(fleet => fleet.Shortfall == 0));
            Assert.True(shareOfStock != 0.03 || wasTaken);
            Assert.True(shareOfStock != 5 || !wasTaken);
        }
    }

    [Fact]
    public void Fleets_keep_their_relative_F_under_a_limit_and_a_fixed_F_goes_on_when_the_fishery_is_closed()
    {
        var stock = Enumerable.Range(1, 50)
            .Select(seed => new RandomStock(seed))
            .First(each => each.Structure.Fleets.Count == 4);
        var usual = stock.Structure.Fleets.Select(fleet => fleet.F.Sum()).ToList();
        var population = stock.After(years: 5, f: 0.1);

        Assert.True(population.Take(150));
        Near(150, population.Catch, 1e-9);
        Near(usual[1] / usual[0], population.Fleets[1].F / population.Fleets[0].F, 1e-12);
        Near(usual[2] / usual[0], population.Fleets[2].F / population.Fleets[0].F, 1e-12);
        Near(0.02, population.Fleets[3].F, 1e-12);

        Assert.True(population.Take(0));
        Assert.Equal([0, 0, 0], population.Fleets.Take(3).Select(fleet => fleet.F));
        Near(0.02, population.Fleets[3].F, 1e-12);
        Assert.True(population.Catch > 0);
    }

    [Fact]
    public void A_copy_goes_on_as_the_original_does()
    {
        var stock = new RandomStock(seed: 7);
        var original = stock.After(years: 4, f: 0.3);
        original.FishAt(0.3);
        var copy = original.Copy();
        foreach (var population in new[] { original, copy, original, copy })
        {
            population.Begin(stock.Schedules, deviation: 1.3);
            population.Take(40);
        }

        Assert.Equal(original.Numbers(), copy.Numbers());
        Assert.Equal(original.Ssb, copy.Ssb);
    }
}
