using Plimsoll.Biology;
using Plimsoll.Files.Importing;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Operating;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Operating;

/// <summary>Futures that are like chosen years of the invented ICES stock, which runs from 1985 to 2024.</summary>
public sealed class PastYearsTests : IDisposable
{
    private const int FirstYear = 1985;

    private readonly ScratchFolder _folder = new();

    public PastYearsTests()
    {
        var import = Importer.Read(Repository.File("examples/ices/stock.rds"), new() { Samples = 2 });
        OutputFolder.Write(_folder["stock"], force: false, import.Files);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_large_stock_has_the_very_recruitments_of_the_chosen_years_equally_often()
    {
        var stock = Draw("future.recruitment_years = [2010, 2019]", years: 4020);
        List<(double Recruits, double Ssb)> past = [];
        var population = stock.StartProjection(stock.History.Replay((_, then) => past.Add((then.Recruits, then.Ssb))));
        var chosen = past.Skip(1).Zip(past, (year, before) => (year.Recruits, Spawners: before.Ssb))
            .Skip(2010 - FirstYear - 1).Take(10).ToList();

        var future = stock.ProjectedYears.Select(year =>
        {
            stock.LiveThrough(population, year, f: 0);
            return population.Recruits;
        }).Skip(20).ToList();

        // The curve is level above their mean spawning biomass, so the years that had more need no raising to it.
        var level = chosen.Where(year => year.Spawners > chosen.Average(each => each.Spawners)).ToList();
        Assert.NotEmpty(level);
        Assert.All(level, year => Assert.Contains(future, recruits => Math.Abs(recruits / year.Recruits - 1) < 1e-9));
        Assert.All(future.CountBy(recruits => recruits), value => Assert.InRange(value.Value, 320, 480));
    }

    [Fact]
    public void Each_year_has_the_weights_of_one_of_the_chosen_years()
    {
        var stock = Draw("future.biology_years = [2020, 2024]");
        var chosen = stock.History.Schedules.Skip(2020 - FirstYear).ToList();

        var drawn = stock.Future.Years
            .Select(year => chosen.FindIndex(past => Same(past.Life.Weight, year.Schedules.Life.Weight)))
            .ToList();

        Assert.Equal([0, 1, 2, 3, 4], drawn.Distinct().Order());
        Assert.All(stock.Future.Years.Zip(drawn), each =>
            Assert.True(Same(chosen[each.Second].Fishing.CatchWeight, each.First.Schedules.Fishing.CatchWeight)));
    }

    [Fact]
    public void A_scenarios_change_applies_to_the_years_that_are_drawn()
    {
        var plain = Draw("future.biology_years = [2020, 2024]").Future.Years;
        var changed = Draw("future = { biology_years = [2020, 2024], natural_mortality_multiplier = 2 }").Future.Years;

        Assert.All(plain.Zip(changed, (one, other) => (One: one.Schedules.Life, Other: other.Schedules.Life)), year =>
        {
            Assert.True(Same(year.One.Weight, year.Other.Weight));
            Assert.True(Same(AtEachAge.Product(year.One.NaturalMortality, 2), year.Other.NaturalMortality));
        });
    }

    [Fact]
    public void Selectivity_is_drawn_apart_from_biology()
    {
        // In 2024 the oldest fish escape.
        var lines = File.ReadAllLines(_folder["stock/history.csv"]).Select(line => line.Split(',')).ToList();
        lines.Single(cells => cells is ["2024", "8", ..])[3] = "0";
        File.WriteAllLines(_folder["stock/history.csv"], lines.Select(cells => string.Join(',', cells)));

        var years =
            Draw("future.selectivity_years = [2023, 2024]").Future.Years.Select(year => year.Schedules).ToList();

        Assert.InRange(years.Count(year => year.Fishing.Vulnerability[^1] == 0), 15, 45);
        Assert.All(years, year => Assert.Equal(1, year.Fishing.Vulnerability.Max(), 1e-6));
        Assert.All(years, year => Assert.True(Same(years[0].Life.Weight, year.Life.Weight)));
    }

    [SkippableFact]
    public void A_stock_with_fleets_takes_each_fleets_selectivity_and_its_parts_weights_from_those_years()
    {
        var source = Repository.Shared("data/sam/western-baltic-herring-four-fleets.rds");
        OutputFolder.Write(_folder["stock"], force: true, Importer.Read(source, new() { Samples = 2 }).Files);
        var last = Study("").Cases[0].Model.Histories.LastYear;
        var span = $"[{last - 9}, {last - 5}]";

        var stock = Draw($"future = {{ biology_years = {span}, selectivity_years = {span} }}");

        var chosen = stock.History.Schedules[^10..^5].Select(year => year.Structure).ToList();
        var future = stock.Future.Years.Select(year => year.Schedules.Structure).ToList();
        var ofWeights = future.Select(year =>
            chosen.FindIndex(past => Same(past.Life[0][0].Weight, year.Life[0][0].Weight)));
        var ofFleets = future.Select(year => chosen.FindIndex(past => past.Fleets.Zip(year.Fleets).All(fleet =>
            Same(fleet.First.AtAge[0][0].Vulnerability, fleet.Second.AtAge[0][0].Vulnerability))));
        Assert.Equal([0, 1, 2, 3, 4], ofWeights.Distinct().Order());
        Assert.Equal([0, 1, 2, 3, 4], ofFleets.Distinct().Order());
    }

    [Fact]
    public void Recent_recruitment_far_from_the_curve_is_warned_of_until_the_years_are_chosen()
    {
        const string Warning = "the recruitment of fish in 2015 to 2024 was typically";
        Assert.DoesNotContain(Study("").Warnings, warning => warning.Contains(Warning));

        // The same history, under a curve that promises far more.
        var parameters = Rows(_folder["stock/parameters.csv"]);
        parameters.ForEach(row => (row["recruitment"], row["steepness"], row["r0"]) = ("beverton-holt", "1", "150000"));
        var lines =
            parameters.Select(row => string.Join(',', row.Values)).Prepend(string.Join(',', parameters[0].Keys));
        File.WriteAllLines(_folder["stock/parameters.csv"], lines);

        Assert.Contains(Study("").Warnings, warning => warning.Contains(Warning) && warning.Contains("too hopeful"));
        var chosen = Study("future.recruitment_years = [2015, 2024]");
        Assert.DoesNotContain(chosen.Warnings, warning => warning.Contains(Warning));
    }

    [Theory]
    [InlineData("recruitment_years = [1970, 1990]", "the history of fish has 1985 to 2024")]
    [InlineData("recruitment_years = [2023, 2024]", "at least 4 years")]
    [InlineData("biology_years = [2020, 2030]", "Give years within it")]
    [InlineData("selectivity_years = [2024, 2020]", "selectivity_years")]
    public void Years_that_the_history_lacks_are_refused(string line, string phrase) =>
        Refused(() => Study($"future.{line}"), "study.toml", phrase);

    private static bool Same(double[] one, double[] other) =>
        one.Zip(other).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-9 * pair.First);

    private Study Study(string scenario) => StudyFile.Load(_folder.Write("study.toml", $"""
        replicates = 2
        stocks.fish.file = "stock/stock.toml"
        procedures.truth.rule = "true-fmsy"
        [scenarios.base]
        {scenario}
        """));

    private SimulatedStock Draw(string scenario, int years = 60) =>
        Study(scenario).Cases[0].Model.Draw(new(Replicate.KeyOf("fish", 1, 1), 1, years));
}
