using MathNet.Numerics.Statistics;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating.Traits;
using Plimsoll.Sampling;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Operating;

public class OperatingModelTests
{
    [Theory]
    [InlineData(0.8, 0.6)]
    [InlineData(0.3, -0.4)]
    public void Recruitment_has_the_mean_SD_and_autocorrelation_asked_for(double sd, double autocorrelation)
    {
        var multipliers = new RecruitmentNoise(sd, autocorrelation).Draw(RandomKey.FromSeed(1).Stream(), 400_000);
        var logs = Array.ConvertAll(multipliers, Math.Log);
        Near(1, multipliers.Average(), 0.01);
        Near(sd, logs.StandardDeviation(), 0.01);
        Near(autocorrelation, Correlation.Pearson(logs[1..], logs[..^1]), 0.01);
    }

    [Theory]
    [InlineData("")]
    [InlineData("areas = { count = 4, gravity = 2, residency = 2, targeting = 1 }")]
    [InlineData("life_history.k_trend = 0.002\nlife_history.natural_mortality_sd = 0.1")]
    public void Every_replicate_starts_at_the_biomass_asked_for(string change)
    {
        var study = With($"life_history.recruitment_sd = 0.5\n{change}");
        Assert.All(Enumerable.Range(1, 5).Select(number => Simulate(study, number)), result => Near(0.8 * result.ReferencePoints.SsbMsy, result.Projections[0].Ssb[0], 1e-6));
    }

    // The quiet stock's vulnerability is 5% at age 1 and 50% at age 3.
    [Theory]
    [InlineData("", 3)]
    [InlineData("observation.first_capture_at = 0.05", 1)]
    public void The_length_at_first_capture_is_where_vulnerability_reaches_the_share_asked_for(string change, double age)
    {
        var study = With(change);
        Near(80 * (1 - Math.Exp(-0.25 * age)), new Replicate(study.Cases[0], study.Seed, 1).FirstData.LifeHistory.LengthAtFirstCapture.Value, 1e-4);
    }

    [Fact]
    public void The_starting_biomass_may_be_that_of_the_last_historical_year()
    {
        var result = Simulate(With("history.start_in_last_year = true"));
        Near(0.8 * result.ReferencePoints.SsbMsy, result.History.Ssb[^1], 1e-6);
    }

    [Fact]
    public void An_unreachable_starting_biomass_names_the_setting_and_the_range() =>
        Refused(() => With("history.start_biomass = 9").Check(), "study.toml, line", "start_biomass is 9", "can reach from");

    [Fact]
    public void Without_noise_the_reference_yield_nears_MSY_in_a_long_projection()
    {
        var result = Simulate(With("years = 400"));
        Near(result.ReferencePoints.Msy, result.ReferenceYield, 0.01);
        Near(result.ReferencePoints.Msy, result.LateReferenceYield, 1e-4);
    }

    [Fact]
    public void A_limit_on_landings_has_reference_points_that_agree_with_it()
    {
        const string Discards = "years = 300\nfishery.discard_rate = 0.4\nfishery.discard_mortality = 0.5\nfishery.limit_applies_to = ";
        var (landings, removals) = (Simulate(With(Discards + "'landings'")), Simulate(With(Discards + "'removals'")));
        Near(0.6 / 0.8 * removals.ReferencePoints.Msy, landings.ReferencePoints.Msy, 1e-9);
        Near(landings.ReferencePoints.Msy, landings.Projections[0].Catch[^1], 1e-6);
    }

    [Fact]
    public void The_index_follows_abundance_to_its_power_and_then_drifts()
    {
        var study = With("years = 300\nobservation = { index_beta = 0.5, index_drift = -0.01, index_drift_after = 280 }");
        var (replicate, seen) = (new Replicate(study.Cases[0], 1, 1), (StockData)null);
        replicate.Project(Plimsoll.Procedures.Procedure.FromRule("spy", () => new Spy(context =>
        {
            seen = context.Data;
            return 0;
        })));
        Near(Math.Sqrt(seen.Biomass[20] / seen.Biomass[5]), seen.Index[20] / seen.Index[5], 1e-9);
        Near(0.9, seen.Index[30 + 290] / seen.Index[30 + 280], 1e-6);
    }

    [Fact]
    public void Age_samples_are_multinomial()
    {
        const int Years = 20_000;
        var sampler = new CatchSampler(
            "age", With("").Cases[0].Monitoring.AgeSampleSize, [], new(RandomKey.FromSeed(2), 1),
            [.. Enumerable.Repeat(true, Years)]);
        var samples = Enumerable.Range(0, Years).Select(year =>
        {
            var counts = new double[4];
            sampler.Sample(year, [1, 0, 6, 3], counts);
            return counts;
        }).ToList();
        Assert.All(samples, counts => Assert.Equal((200, 0), (counts.Sum(), counts[1])));
        Near(200 * 0.6, samples.Average(counts => counts[2]), 0.002);
        Near(200 * 0.3 * 0.7, samples.Select(counts => counts[3]).Variance(), 0.03);
    }

    [Fact]
    public void A_bias_has_mean_one_and_its_CV_and_reaches_the_rule()
    {
        var each = With("bias_cv.natural_mortality = 0.4").Cases[0];
        var biases = Enumerable.Range(1, 6000).Select(number => new Replicate(each, 1, number).FirstData.LifeHistory.NaturalMortality.Value / 0.3).ToList();
        Near(1, biases.Average(), 0.02);
        Near(0.4, biases.StandardDeviation(), 0.05);
    }

    private static Study With(string scenario) => Load($"{QuietStock}[scenarios.test]\n{scenario}\n[procedures.truth]\nrule = 'true-fmsy'");
}
