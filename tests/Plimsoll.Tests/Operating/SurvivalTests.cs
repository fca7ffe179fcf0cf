using Plimsoll.Files.Studies;
using Plimsoll.Numerics;
using Plimsoll.Operating;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Operating;

/// <summary>Survival that varies at random, and the other settings that ICES's evaluation of cod needs.</summary>
public sealed class SurvivalTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("north-sea-cod", "before-catch")]
    [InlineData("north-sea-cod", "after-catch")]
    [InlineData("red-porgy-fleets", "before-catch")]
    public void Numbers_stray_from_last_years_survivors_by_the_SD_and_the_catch_is_still_the_limit(
        string name, string timing)
    {
        const int Years = 300;
        var stock = Draw(name, $"survival_sd = 0.2\nsurvival_timing = '{timing}'", Years);
        var population = stock.StartProjection(stock.History.Replay());
        stock.LiveThrough(population, stock.History.Years, f: 0);
        List<double> strays = [];
        foreach (var year in stock.ProjectedYears.Skip(1))
        {
            var (survivors, limit) = (population.Survivors(), population.Biomass / 50);
            stock.Begin(population, year);
            Assert.True(population.Take(limit));

            var killed = new double[survivors.Length];
            population.Landings(killed, withDiscards: true);
            Near(limit, population.Catch, 1e-6);
            strays.AddRange(Each.Of(3, age => Math.Log(population.Numbers()[age + 1] / survivors[age])));
            if (name == "north-sea-cod")
            {
                var (life, fishing) = (population.Schedules.Life, population.Schedules.Fishing);
                var f = population.F * fishing.Vulnerability[2];
                var z = f + life.NaturalMortality[2];
                var fished = timing == "after-catch" ? survivors[1] : population.Numbers()[2];
                Near(fished * f / z * (1 - Math.Exp(-z)), killed[2], 1e-9);
                Near(Vectors.Dot(population.Numbers(), life.SpawningOutput), population.Ssb, 1e-9);
            }
        }

        Assert.Equal(0, strays.Average(), 0.02);
        Near(0.2, Statistics.Sd([.. strays]), 0.07);
    }

    [Fact]
    public void Each_age_may_have_its_own_SD()
    {
        var luck = Draw("north-sea-cod", "survival_sd = 0.1\nsurvival_sd_by_age = [0, 1, 1, 1, 3]", years: 400)
            .Future.Survival;

        double SdAt(int age) => Statistics.Sd([.. luck.Select(year => Math.Log(year.Multipliers[age]))]);
        Assert.Equal((0, 0), (SdAt(0), SdAt(1)));
        Near(0.3, SdAt(5), 0.1);
        Refused(() => Draw("north-sea-cod", "survival_sd_by_age = [1, 2]"), "needs 5");
        Refused(() => Draw("red-porgy-fleets", "survival_sd = 0.1\nsurvival_timing = 'after-catch'"), "without fleets");
    }

    [Fact]
    public void Replicates_may_all_have_one_samples_selectivity_and_a_short_sample_has_the_firsts_earlier_years()
    {
        const string OneYear = "selectivity_years = [2017, 2017]";
        var first = Draw("north-sea-cod", OneYear);
        var own = Draw("north-sea-cod", OneYear, replicate: 2);
        var shared = Draw("north-sea-cod", $"{OneYear}\nselectivity_sample = 1", replicate: 2);

        static double[] Selectivity(SimulatedStock stock) => stock.Future.Years[0].Schedules.Fishing.Vulnerability;
        Assert.Equal(Selectivity(first), Selectivity(shared));
        Assert.NotEqual(Selectivity(first), Selectivity(own));
        Assert.Equal(first.History.F[..^1], own.History.F[..^1]);
        Assert.NotEqual(first.History.F[^1], own.History.F[^1]);
    }

    private SimulatedStock Draw(string stock, string future, int years = 5, int replicate = 1)
    {
        var study = _folder.Write("study.toml", $"""
            years = {years}
            procedures.same.rule = 'current-catch'
            [stocks.fish]
            file = '{Repository.File($"studies/stocks/{stock}/stock.toml")}'
            [stocks.fish.future]
            {future}
            """);
        return new Replicate(StudyFile.Load(study).Cases[0], seed: 1, replicate).Stock;
    }
}
