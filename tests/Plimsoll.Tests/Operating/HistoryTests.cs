using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Operating;

public sealed class HistoryTests : IDisposable
{
    private const string Annual = "life_history = { first_age = 0, max_age = 1, plus_group = false, natural_mortality = 1.5, maturity_age_50 = 0.5, k = 0.8 }\n"
        + "fishery = { age_50 = 0.5, age_95 = 0.9 }\nhistory = { start_biomass = 0.4, start_relative_to = 'ssb0' }";

    private readonly ExampleStocks _stocks = new();

    public static TheoryData<string> MainRules =>
        [.. Catalogue.Rules.Where(rule => rule.Role == RuleRole.Main && rule.Name is not ("formula" or "external")).Select(rule => rule.Name)];

    public void Dispose() => _stocks.Dispose();

    [Fact]
    public void Each_replicate_takes_its_own_sample_and_they_start_again_when_they_run_out()
    {
        WriteSamples("history.csv", second: line => line.Split(',') is [var year, var age, var numbers, var f] ? $"{year},{age},{numbers}e1,{f}" : line);
        WriteSamples("biology.csv", second: line => line.Replace(",0.25,", ",0.4,"));
        _stocks.Folder.Write("parameters.csv", "sample,r0\n1,1000\n2,3000");
        var study = _stocks.Load(StockKind.Imported, "history.parameters = 'parameters.csv'", "");
        var replicates = Enumerable.Range(1, 3).Select(number => new Replicate(study.Cases[0], 1, number)).ToList();

        var lastSsb = replicates.ConvertAll(replicate => replicate.Run([]).History.Ssb[^1]);
        Near(10 * lastSsb[0], lastSsb[1], 1e-12);
        Assert.Equal(lastSsb[0], lastSsb[2]);
        Assert.Equal(
            [0.25, 0.4, 0.25],
            replicates.Select(replicate => replicate.Stock.Future.Years[0].Schedules.Life.NaturalMortality[0]));
        Assert.Equal([1000, 3000, 1000], replicates.Select(replicate => replicate.Stock.Dynamics.Recruitment.R0));
    }

    [Fact]
    public void Tables_whose_samples_differ_are_refused()
    {
        WriteSamples("biology.csv", second: line => line);
        _stocks.Folder.Write("parameters.csv", "sample,r0\n1,1000\n2,3000\n3,2000");
        Refused(() => _stocks.Load(StockKind.Imported, "history.parameters = 'parameters.csv'", ""), "parameters.csv", "biology.csv", "sample");
    }

    [Theory]
    [InlineData("history = { start_biomass = 1, start_relative_to = 'ssb0' }")]
    [InlineData("history = { start_biomass = 1, start_relative_to = 'b0', start_in_last_year = true }")]
    [InlineData("history = { start_biomass = 1, start_relative_to = 'ssb0' }\nareas = { count = 3, gravity = 1, residency = 2 }")]
    [InlineData("history = { start_biomass = 1, start_relative_to = 'ssb0' }\nlife_history = { first_age = 0, spawning_time = 0.5 }")]
    [InlineData("history.effort = 'no-effort.csv'")]
    public void A_stock_may_start_unfished(string settings)
    {
        _stocks.Folder.Write("no-effort.csv", "year,effort\n" + string.Join('\n', Enumerable.Range(2001, 10).Select(year => $"{year},0")));
        var result = Simulate(_stocks.Load(StockKind.Drawn, settings, ""));
        Assert.All(result.History.Catch, taken => Assert.Equal(0, taken));
        Near(result.ReferencePoints.Ssb0, result.History.Ssb[^1], 1e-6);
        Assert.True(result.Projections[0].Catch[0] > 0);
    }

    [Fact]
    public void An_annual_species_starts_where_it_is_asked_to_and_is_told_that_it_spawns_before_the_fishery()
    {
        var study = _stocks.Load(StockKind.Drawn, Annual, "life_history.spawning_time = 0.9");
        Assert.Contains("life_history.spawning_time", Assert.Single(study.Warnings));
        foreach (var (studyCase, spawningTime) in study.Cases.Zip([0, 0.9]))
        {
            var result = new Replicate(studyCase, 1, 1).Run([]);
            var weight = 1e-5 * Math.Pow(80 * (1 - Math.Exp(-0.8)), 3);
            var maturity = 1 / (1 + Math.Exp(-1));
            Near(1000 * Math.Exp(-1.5 * (1 + spawningTime)) * weight * maturity, result.ReferencePoints.Ssb0, 1e-12);
            Near(0.4, result.History.Ssb[^1] / result.ReferencePoints.Ssb0, 0.01);
        }
    }

    [Fact]
    public void A_stated_maximum_F_holds_an_annual_species_too() =>
        Refused(() => _stocks.Load(StockKind.Drawn, Annual, "fishery.max_f = 3").Check(), "start_biomass is 0.4", "can reach from");

    [Theory]
    [MemberData(nameof(MainRules))]
    public void Every_rule_meets_an_annual_species_without_a_crash(string rule)
    {
        var study = Load($"years = 4\n{QuietStock}[scenarios.annual]\n{Annual}\nobservation.length_sample_size = "
            + $"50\n[procedures.tried]\nrule = '{rule}'");
        var future = Simulate(study).Projections[0];
        Assert.All([.. future.Ssb, .. future.Catch], value => Assert.True(double.IsFinite(value)));
        Assert.DoesNotContain("Index", future.FirstFailure ?? "");
    }

    private void WriteSamples(string table, Func<string, string> second)
    {
        var lines = File.ReadAllLines(_stocks.Folder[table]);
        File.WriteAllLines(
            _stocks.Folder[table],
            [$"sample,{lines[0]}", .. lines[1..].Select(line => $"1,{line}"), .. lines[1..].Select(line => $"2,{second(line)}")]);
    }
}
