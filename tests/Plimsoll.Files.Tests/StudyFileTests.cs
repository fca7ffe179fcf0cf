using Plimsoll.Files.Studies;

namespace Plimsoll.Files.Tests;

public class StudyFileTests
{
    [Theory]
    [InlineData("[scenarios.bad]\nlife_history.steepnes = 0.5", "line 34", "The nearest is 'steepness'")]
    [InlineData("[scenarios.bad]\nlife_history.steepness = 1.3", "line 34", "above 0.2 and at most 1")]
    [InlineData("[scenarios.bad]\nobservation.catch_sd = { min = -0.1, max = 0.2 }", "from 0 to 3")]
    [InlineData("[scenarios.bad]\nreplicates = 0", "from 1 to 100000")]
    [InlineData("[scenarios.bad]\nyears = 501", "from 1 to 500")]
    [InlineData("[scenarios.bad]\nareas.count = 21", "from 1 to 20")]
    [InlineData("[scenarios.bad]\nlife_history.max_age = 251", "from 1 to 250")]
    [InlineData("[scenarios.bad]\nprocedures.f_multiplyer = 2", "'f_multiplier'")]
    [InlineData("[scenarios.bad]\ndata.biology = 'nowhere.csv'", "nowhere.csv", "doesn't exist")]
    [InlineData("[procedures.bad]\nrule = 'dbsra'", "Did you mean 'db-sra'")]
    [InlineData("[procedures.bad]\nrule = 'buffered-index'", "interim = \"buffered-index\"")]
    [InlineData("[procedures.bad]\nwindow = 3", "setting of averaged-index")]
    [InlineData("[procedures.bad]\np_star = 0.4", "Give both")]
    [InlineData("[procedures.bad]\ninterval = []", "at least one value")]
    [InlineData("[procedures.bad]\nrule = 'external'\nprogram = 'anything'", "--allow-external")]
    [InlineData("[objectives.gmri]\nat_least = 1", "Did you mean 'gmry'")]
    [InlineData("[metrics.gmry]\nformula = '1'", "can't name a metric")]
    [InlineData("[procedure.bad]", "The nearest is 'procedures'")]
    public void A_mistake_gets_its_file_and_a_remedy(string addition, params string[] phrases) => Refused(() => Load(Small + addition), ["study.toml", .. phrases]);

    [Fact]
    public void An_unknown_choice_lists_the_known_ones()
    {
        Refused(() => Load(Small, new() { Stocks = ["hake"] }), "no stock 'hake'", "cod");
        Refused(() => Load(Small, new() { Scenarios = ["bse"] }), "no scenario 'bse'", "base");
        Refused(() => Load(Small, new() { Procedures = ["x"] }), "annual, buffered, dcac");
        Refused(() => StudyFile.Load("south-atlantik"), "Did you mean 'south-atlantic'");
    }

    [Fact]
    public void Lists_expand_into_a_named_grid()
    {
        var study = Load(
            Small + "[procedures.grid]\ninterim = 'buffered-index'\nb = [0.5, 2]\ninterval = [5, 10]\n[scenarios.m]\nlife_history.natural_mortality = [0.2, { min = 0.3, max = 0.4 }]",
            new() { Procedures = ["grid"], Scenarios = ["m"] });
        Assert.Equal(["grid_b=0.5_interval=5", "grid_b=0.5_interval=10", "grid_b=2_interval=5", "grid_b=2_interval=10"], study.Procedures.Select(procedure => procedure.Id));
        Assert.Equal([5, 10, 5, 10], study.Procedures.Select(procedure => procedure.Interval));
        Assert.Equal(["m_natural_mortality=0.2", "m_natural_mortality=0.3to0.4"], study.Cases.Select(each => each.Scenario));
    }

    [Fact]
    public void A_scenario_changes_only_the_procedures_that_have_its_key()
    {
        var each = Load(Small + "[scenarios.high]\nprocedures.f_multiplier = 1.25").Cases[1];
        Assert.Equal(["1.25", "1.25", null], each.Procedures.Select(procedure => procedure.Settings["f_multiplier"]?.Text));
    }

    [Theory]
    [InlineData("interim-procedures", 9, 7, 2250)]
    [InlineData("interim-procedures-extended", 18, 9, 4500)]
    [InlineData("south-atlantic", 28, 9, 2200)]
    [InlineData("south-atlantic-fleets", 24, 9, 2000)]
    [InlineData("data-limited", 35, 25, 7000)]
    [InlineData("simple-procedures", 6, 19, 1200)]
    [InlineData("no-ages", 3, 11, 300)]
    public void Each_built_in_study_is_whole_and_possible(string name, int cases, int procedures, int replicates)
    {
        var study = StudyFile.Load(name);
        Assert.Equal((cases, procedures, replicates), (study.Check().Count, study.Procedures.Count, study.Cases.Sum(each => each.Replicates)));
    }
}
