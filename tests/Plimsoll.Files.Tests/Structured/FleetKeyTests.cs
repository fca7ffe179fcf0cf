using Plimsoll.Files.Conditioning;
using Plimsoll.Files.Studies;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Tests.Structured;

/// <summary>The keys of <c>[fleets.ID]</c>, in stocks and in scenarios.</summary>
public sealed class FleetKeyTests : HandWrittenTest
{
    [Fact]
    public void A_fleet_takes_each_key_that_it_lacks_from_the_fishery()
    {
        var study = Drawn("""
            fishery.discard_mortality = 0.4
            fleets.trawl = { relative_f = 3, age_50 = 4, discard_rate = 0.2 }
            fleets.net = { relative_f = 1, age_5 = 1, age_full = 3 }
            """);

        var fishery = TraitsOf(study).Fishery;
        var trawl = Assert.IsType<AgeLogistic>(fishery.Fleets[0].Selectivity).Ages;
        Assert.Equal([4, 5], new[] { trawl.Lower.Range.Min, trawl.Upper.Range.Min });
        Assert.Equal(0.4, fishery.Fleets[0].Discarding.Mortality.Range.Min);
        Assert.IsType<AgeDome>(fishery.Fleets[1].Selectivity);
        Assert.Null(fishery.Fleets[1].Discarding);
        Assert.Null(fishery.Selectivity);
        Assert.Null(study.Cases[0].Model.Future.Fishery);
        Warned(study, "fishery.age_50 has no effect", "every fleet has its own");
        Assert.DoesNotContain(study.Warnings, warning => warning.Contains("age_95") || warning.Contains("discard"));
    }

    [Fact]
    public void A_fleets_own_ages_are_not_multiples_of_maturity_because_the_fisherys_are()
    {
        var study = Drawn("""
            fishery = { relative_to_maturity = true, age_50 = 1, age_95 = 1.5 }
            fleets.own = { relative_f = 1, age_50 = 3, age_95 = 4.5 }
            fleets.usual = { relative_f = 1 }
            fleets.mixed = { relative_f = 1, age_95 = 2 }
            """);

        var fleets = TraitsOf(study).Draw(new(default, 1)).Biology.Structure.Usual.Fleets;
        Assert.Equal(fleets[0].AtAge[0][0].Vulnerability, fleets[1].AtAge[0][0].Vulnerability);
        Assert.Contains(
            "fleets.mixed.age_95 is a multiple of the age or length at maturity",
            Assert.Single(study.Warnings, Speaks));
        static bool Speaks(string warning) => warning.Contains("fleets.");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_scenario_changes_a_fleet_in_the_projection_alone(bool isImported)
    {
        const string Change =
            "fleets.net = { age_5 = 1, age_full = 3, discard_rate = 0.3, fixed_f = 0.1, catchability = 2 }";
        var study = isImported ? Imported(TwoFleets, Change) : Drawn(TwoFleets, Change);

        var net = ProjectedFleetsOf(study, 1)[1];
        Assert.Equal(TraitsOf(study, 0).Fishery.Fleets, TraitsOf(study, 1).Fishery.Fleets);
        Assert.Equal(TraitsOf(study, 0).Fishery.Fleets[0], ProjectedFleetsOf(study, 1)[0]);
        Assert.IsType<AgeDome>(net.Selectivity);
        Assert.True(net.HasFixedF);
        Assert.Equal(
            [0.1, 0.3, 2], new[] { net.F, net.Discarding.Rate, net.Catchability }.Select(value => value.Range.Min));
        Assert.DoesNotContain(study.Warnings, warning => warning.Contains("fleets.net"));
    }

    [Fact]
    public void Beside_a_given_history_a_curve_replaces_a_table_only_in_the_projection()
    {
        var study = Imported(Table("fishery.at_age", "fleet,vulnerability|trawl,0.5") + """
            fleets.trawl = { relative_f = 3, age_50 = 2, age_95 = 4, discard_rate = 0.1, catchability = 2 }
            fleets.net = { relative_f = 1, age_5 = 1, age_full = 3 }
            """);

        var own = TraitsOf(study).Fishery.Fleets;
        var trawl = ProjectedFleetsOf(study, 0)[0];
        Assert.True(own[0] is { Selectivity: null, Discarding: null, Catchability: null });
        Assert.True(trawl is { Selectivity: AgeLogistic, Discarding: not null, Catchability: not null });
        Assert.IsType<AgeDome>(own[1].Selectivity);
    }

    [Fact]
    public void A_fleets_keys_can_be_swept_and_its_seasons_are_no_sweep()
    {
        var study = Drawn(TwoFleets, TwoSeasons + "fleets.net = { relative_f = [2, 4], season_shares = [1, 0] }");

        Assert.Equal(
            ["base", "changed_relative_f=2", "changed_relative_f=4"], study.Cases.Select(each => each.Scenario));
        Assert.Equal(4, ProjectedFleetsOf(study, 2)[1].F.Range.Min);
        Assert.Equal([1, 0], ProjectedFleetsOf(study, 2)[1].SeasonShares);
    }

    [Fact]
    public void A_scenarios_fleet_must_be_in_some_stock_and_is_warned_of_in_the_others()
    {
        string Study(string fleet) => Folder.Write("study.toml", $"""
            stocks.plain.file = "drawn.toml"
            scenarios.changed.fleets.{fleet}.relative_f = 2
            procedures.truth.rule = "true-fmsy"
            [stocks.split]
            file = "drawn.toml"
            {TwoFleets}
            """);

        Refused(() => StudyFile.Load(Study("nett")), "line 2", "there is no fleet 'nett'. Did you mean 'net'?");
        var alone = StudyFile.Load(Study("net"), new() { Stocks = ["plain"] });
        Warned(alone, "fleets.net.relative_f has no effect on plain in scenario changed, because it has no fleet net");
        Assert.Empty(alone.Cases[0].Fleets);
    }

    [Fact]
    public void Rounded_catch_shares_are_made_whole()
    {
        var study = Drawn(
            string.Concat("abc".Select(id => $"fleets.{id} = {{ relative_f = 1, catch_share = 0.33 }}\n")));
        Assert.All(TraitsOf(study).Fishery.Fleets, fleet => Near(1.0 / 3, fleet.CatchShare.Value, 1e-12));
    }

    [Theory]
    [InlineData("fleets = { a = { relative_f = 1 }, b = { age_50 = 2 } }", "fleet b has no relative_f")]
    [InlineData("fleets.a = { relative_f = 1, fixed_f = 0.1 }", "both relative_f and fixed_f")]
    [InlineData("fleets = { a = {}, b = { fixed_f = 0.1, catch_share = 0.2 } }", "both catch_share and fixed_f")]
    [InlineData("fleets.a.fixed_f = 0.1", "no fleet of fish follows the limit")]
    [InlineData("fleets.a.relative_f = 0", "no fleet of fish follows the limit")]
    [InlineData("fleets.a.counts_against_limit = false", "Give it a fixed_f")]
    [InlineData("fleets.a.catch_share = 0.8", "add to 0.8, and no fleet is left")]
    [InlineData("fleets = { a = { relative_f = 1, catch_share = 0.8 }, b = { relative_f = 1, catch_share = 0.4 } }", "add to 1.2")]
    [InlineData("fleets = { a = { relative_f = 1 }, b = { relative_f = 0, catch_share = 0.4 } }", "can't take it")]
    [InlineData("fleets.a.area = 'north'", "there is no area 'north'")]
    [InlineData("fleets.a.season_shares = [0.5, 0.5]", "the stock's year has 1 season")]
    [InlineData(TwoSeasons + "fleets.a.season_shares = [0.5, 0.4]", "add to 0.9")]
    [InlineData("fleets.a.age_5 = 1", "the fleet's vulnerability is missing. Under [fleets.a]")]
    [InlineData("fleets.a.relativ_f = 1", "The nearest is 'relative_f'")]
    [InlineData("fleets.relative_f = 1", "belongs to no fleet")]
    [InlineData("fleets = { net = {}, NET = {} }", "Rename \"NET\"")]
    [InlineData("population.seasons = [0.5, 0.6]", "lengths add to 1.1")]
    [InlineData("population.seasons = [1, 0]", "at least a day")]
    [InlineData(TwoSeasons + "fishery.f_before_spawning = 0.2", "for a year of one season")]
    [InlineData(TwoFleets + "areas.count = 3", "[areas] draws areas at random")]
    [InlineData(TwoFleets + "reference_points = { f_basis = 'pooled-ages', f_basis_last_age = 20 }", "ages of f_basis are 1 to 20")]
    [InlineData("fishery.discard_rate = 1", "would land nothing")]
    public void What_cannot_be_simulated_is_refused_by_its_line(string keys, string phrase) =>
        Refused(() => Drawn(keys), "two-scenarios.toml, line", phrase);

    [Theory]
    [InlineData("", "reference_points.f_basis = 'sum-of-fleets'", "f_basis has no effect on fish in scenario changed, because it has neither")]
    [InlineData("fleets.a = {}", "fleets.a.catchability = 2", "catchability changes no catch under a limit")]
    [InlineData("fleets.a = {}", "fleets.a.relative_f = 2", "relative_f changes no catch under a limit")]
    [InlineData(TwoFleets, "fleets.net.relative_f = 1", "scenario changed is the same as base")]
    [InlineData(TwoFleets, "fleets.net.discard_mortality = 0.5", "the fleet discards nothing")]
    [InlineData(TwoFleets, "fleets.net = { age_50 = 90, age_95 = 91 }", "fleet net of fish catches no fish")]
    [InlineData(TwoFleets, "fleets.net.catch_share = 0.5", "catch shares of fish have no effect under truth")]
    public void What_does_less_than_it_seems_to_is_warned_of(string stock, string scenario, string phrase) =>
        Warned(Drawn(stock, scenario), phrase);

    [Fact]
    public void Conditioning_refuses_fleets_by_name()
    {
        var path = Folder.Write("fleets.toml", "[data]\nseries = 'series.csv'\n[fleets.net]\nrelative_f = 1");
        Refused(() => _ = new ConditioningInput(path, new()), "fleets.toml", "condition fits one fleet and one sex");
    }
}
