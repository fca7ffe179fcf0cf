namespace Plimsoll.Cli.Tests;

public sealed class RebuildTests : IDisposable
{
    /// <summary>It has no calendar, so the plan starts in year 3.</summary>
    private const string Depleted = "replicates = 40\nyears = 14\n" + QuietStock + """
        [scenarios.base]
        history.start_biomass = 0.3
        life_history.recruitment_sd = 0.4
        future.fixed_catches = [1, 1]
        shortcut = { biomass_cv = 0, fmsy_cv = 0 }

        """;

    private const string Fleets = """
        [stocks.cod.fleets]
        trawl = { relative_f = 2, age_50 = 3, age_95 = 5 }
        net = { relative_f = 1, age_50 = 2, age_95 = 3 }

        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData(Fleets)]
    public void A_study_that_fishes_at_f_rebuild_has_the_chance_that_was_asked_for(string more)
    {
        var figures = Rebuild(Depleted + more, "--by", "11", "--probability", "0.7");

        // A limit is set before the year's recruits are known, so the F that it gives is not quite the one meant.
        var f = figures["f_rebuild"];
        var study = _folder.Write("plan.toml", FormattableString.Invariant($$"""
            {{Depleted}}{{more}}
            [procedures.below]
            rule = "shortcut"
            fixed_f = {{0.995 * f}}
            [procedures.above]
            rule = "shortcut"
            fixed_f = {{1.005 * f}}
            [metrics.p_rebuilt]
            years = 11
            """));
        InProcess.Succeed("run", study, "--out", _folder["results"]);

        var chances = Rows(_folder["results/summary.csv"])
            .Where(row => row["metric"] == "p_rebuilt_11")
            .ToDictionary(row => row["procedure"], row => row.Number("mean"));
        Assert.Equal((3, 11), (figures["first_year"], figures["target_year"]));
        Assert.True(chances["below"] >= 0.7);
        Assert.True(chances["above"] < 0.7);
    }

    [Fact]
    public void T_min_is_the_first_year_with_an_even_chance_without_fishing()
    {
        var figures = Rebuild(Depleted);

        var unfished = Rows(_folder["out/rebuilding-series.csv"]).Where(row => row["option"] == "no-fishing").ToList();
        var first = unfished.First(row => row.Number("p_rebuilt") >= 0.5);
        Assert.Equal(figures["first_year"] + figures["t_min"], first.Number("year"));
        Assert.Equal(figures["first_year"] + 10, figures["target_year"]);
        Assert.All(unfished, row => Assert.Equal(0, row.Number("median_catch")));
    }

    [Theory]
    [InlineData("--by", "3", "The earliest year is ")]
    [InlineData("--by", "2", "can be projected from 3")]
    [InlineData("--probability", "1.5", "--probability")]
    public void A_target_out_of_reach_is_refused_and_nothing_is_written(string flag, string value, string phrase)
    {
        var outcome = InProcess.Run("rebuild", _folder.Write("study.toml", Depleted), flag, value, "--out", _folder["out"]);

        Assert.Equal(2, outcome.Status);
        Assert.Contains(phrase, outcome.Error);
        Assert.False(Directory.Exists(_folder["out"]));
    }

    private Dictionary<string, double> Rebuild(string study, params string[] flags)
    {
        InProcess.Succeed(["rebuild", _folder.Write("study.toml", study), "--out", _folder["out"], .. flags]);
        return Rows(_folder["out/rebuilding.csv"])
            .Where(row => row["value"] != "")
            .ToDictionary(row => row["quantity"], row => row.Number("value"));
    }
}
