using Plimsoll.Files.Importing;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Simulation;

public sealed class IntegratedInTheLoopTests : IDisposable
{
    private const string TwoFleets = """
        [stocks.cod.fleets]
        trawl = { relative_f = 2, age_50 = 3, age_95 = 5 }
        net = { relative_f = 1, age_5 = 1, age_full = 4, oldest_vulnerability = 0.3 }

        """;

    private const string Annual = "[procedures.annual]\nrule = 'integrated'";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData(TwoFleets)]
    public void With_precise_data_annual_assessment_fishes_at_F_MSY(string fleets)
    {
        var result = Simulate(Load($"""
            years = 10
            {QuietStock}
            {fleets}
            [scenarios.exact]
            observation.age_sample_size = 20000
            assessment.max_sample_size = 20000
            integrated = {"{ index_sd = 0.01, catch_sd = 0.01 }"}
            [procedures.annual]
            rule = "integrated"
            """));

        Assert.All(result.Projections[0].F, f => Near(result.ReferencePoints.Fmsy, f, 0.02));
        Assert.All(result.Projections[0].EstimateRatio, ratio => Near(1, ratio, 0.02));
    }

    [Fact]
    public void Its_results_do_not_depend_on_its_companions()
    {
        var study = Load($"""
            years = 8
            {QuietStock}
            {TwoFleets}
            [scenarios.base]
            life_history.recruitment_sd = 0.4
            observation.index_sd = 0.2
            reference_points = {"{ f_msy = 0.25, b_trigger = 0.1 }"}
            [procedures]
            plain = {"{ rule = 'catch-at-age' }"}
            estimating = {"{ rule = 'integrated' }"}
            holding = {"{ rule = 'integrated', hold_selectivity = true }"}
            ices = {"{ rule = 'ices-msy', model = 'integrated' }"}
            buffered = {"{ rule = 'integrated', interval = 4, interim = 'buffered-index', control_rule = '40-10' }"}
            projected = {"{ rule = 'integrated', interval = 4, interim = 'projection', assessment_lag = 1 }"}
            """);
        var together = Simulate(study).Projections;

        Assert.Equal(together.Count, together.DistinctBy(course => course.Catch.Sum()).Count());
        foreach (var (position, procedure) in study.Procedures.Index())
        {
            Assert.Equal(Simulate(study.WithProcedures(procedure)).Projections[0].Catch, together[position].Catch);
            Assert.Equal(0, together[position].Count(YearEvents.AssessmentFailed));
        }
    }

    [Theory]
    [InlineData("fixed_f = 0.1", 1)]
    [InlineData("relative_f = 1", 0)]
    public void A_fleet_with_a_fixed_F_is_warned_of(string effort, int warnings)
    {
        var study = Load($"{QuietStock}{TwoFleets}shrimp.{effort}\n[procedures.annual]\nrule = 'integrated'");
        Assert.Equal(warnings, study.Warnings.Count(warning => warning.Contains("scale it with the other fleets")));
    }

    [Fact]
    public void Each_series_goes_on_as_it_really_does()
    {
        var stock = Fleets("snowy-grouper");
        var real = stock.Monitoring.Detail.Real;
        var last = stock.Model.Histories.LastYear;
        var seen = LastDataOf(stock).Detail;
        List<int> Simulated(DataSource source) => [.. source.SampledYears.Where(year => year > last)];

        Assert.All(real.Sources.Zip(seen.Sources), pair =>
        {
            Assert.Equal(pair.First.SampledYears, pair.Second.SampledYears.Where(year => year <= last));
            Assert.Equal(pair.First.SampledYears.Any(year => year > last - 3), Simulated(pair.Second).Count > 0);
            var sizes = pair.First.SampledYears.Select(pair.First.SampleSizeIn).ToList();
            Assert.All(Simulated(pair.Second), year =>
                Assert.InRange(pair.Second.SampleSizeIn(year), sizes.Min() - 1, sizes.Max() + 1));
        });
        Assert.All(real.Fleets.Zip(seen.Fleets), pair =>
        {
            Assert.Equal(pair.First.Catch[last], pair.Second.Catch[last]);
            Assert.Equal(pair.First.Sd[last], pair.Second.Sd[last + 5]);
        });
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("integrated.index_sd = 0.4", 0)]
    public void An_index_whose_SD_the_model_misjudges_is_warned_of(string told, int warnings)
    {
        var study = Load($"{QuietStock}[scenarios.noisy]\nobservation.index_sd = 0.4\n{told}\n{Annual}");
        Assert.Equal(warnings, study.Warnings.Count(warning => warning.Contains("isn't told the SD of an index")));
    }

    [Fact]
    public void A_scenario_changes_every_fleets_errors_and_samples()
    {
        var stock = Porgy("""
            [scenarios.poorer.observation]
            catch_sd = 0.3
            age_sample_size = 7
            age_sample_interval = 5
            """);
        var last = stock.Model.Histories.LastYear;
        var seen = LastDataOf(stock).Detail;

        Assert.All(seen.Fleets, fleet => Assert.Equal(0.3, fleet.Sd[last + 1]));
        var sampled = seen.Sources.Where(source => source.SampledYears.Any()).ToList();
        Assert.Equal(3, sampled.Count);
        Assert.All(sampled, source =>
        {
            Assert.Equal([last + 5, last + 10], source.SampledYears.Where(year => year > last));
            Assert.Equal(7, source.SampleSizeIn(last + 5));
        });
    }

    [Fact]
    public void A_fleet_of_the_tables_that_the_simulated_stock_lacks_is_refused()
    {
        _folder.CopyFrom(Repository.File("studies/stocks/red-porgy-fleets"));
        File.AppendAllText(_folder["fleet-catches.csv"], "divers,landings,weight,2017,5,0.05\n");
        var path = _folder.Write("study.toml", $"stocks.fish.file = 'stock.toml'\n{Annual}");
        Refused(() => StudyFile.Load(path).Check(), "landings of divers", "[fleets.divers]");
    }

    [Fact]
    public void Simulated_samples_are_misread_as_the_real_ones_are()
    {
        var stock = Fleets("vermilion-snapper");
        Assert.NotNull(stock.Monitoring.Detail.Real.Fleets[0].AgeingError);
        Near(1, new IntegratedTrial(stock).Sharp().Ratio, 0.01);
    }

    [SkippableFact]
    public void A_collapsing_stock_is_followed_where_catch_at_age_loses_it_and_says_so()
    {
        var source = Repository.Shared("cases/assessment-explodes/stock.rds");
        OutputFolder.Write(_folder["s"], force: false, Importer.Read(source, new() { Samples = 20 }).Files);
        var study = StudyFile.Load(_folder.Write("s/collapse.toml", """
            years = 50
            [stocks.fish]
            file = "stock.toml"
            [procedures]
            integrated = { rule = "integrated", f_multiplier = 3 }
            plain = { rule = "catch-at-age", f_multiplier = 3 }
            """));
        var results = Each.Of(6, number => Simulate(study, number + 1));
        List<Trajectory> Courses(int procedure) => [.. results.Select(result => result.Projections[procedure])];

        Assert.Contains(results, result => result.Projections[0].Ssb[^1] < 1e-4 * result.ReferencePoints.SsbMsy);
        var ratios = Courses(0).SelectMany(course => course.EstimateRatio).ToList();
        Assert.InRange(ratios.Count(ratio => ratio is > 0.5 and < 2), 0.95 * ratios.Count, ratios.Count);
        var exploded = Courses(1).FindAll(course => Statistics.Finite(course.EstimateRatio).Max() > 1000);
        Assert.NotEmpty(exploded);
        Assert.All(exploded, course => Assert.NotEqual(0, course.Count(YearEvents.FailedChecks)));
    }

    private static StudyCase Fleets(string stock) =>
        StudyFile.Load(
            "south-atlantic-fleets",
            new() { Stocks = [stock], Scenarios = ["base"], Procedures = ["fixed-10"] }).Cases[0];

    private static StockData LastDataOf(StudyCase stock)
    {
        StockData last = null;
        new Replicate(stock, seed: 1, number: 1).Project(stock.Procedures[0], (data, _) => last = data);
        return last;
    }

    private StudyCase Porgy(string scenario)
    {
        _folder.CopyFrom(Repository.File("studies/stocks/red-porgy-fleets"));
        var path = _folder.Write("study.toml", $"years = 12\nstocks.fish.file = 'stock.toml'\n{scenario}\n{Annual}");
        return StudyFile.Load(path).Cases[0];
    }
}
