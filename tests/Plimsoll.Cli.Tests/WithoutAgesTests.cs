namespace Plimsoll.Cli.Tests;

/// <summary>The commands, on stocks that have a catch and an index, or lengths alone.</summary>
public sealed class WithoutAgesTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void Catch_and_an_index_are_enough_to_assess_and_to_leave_interim_advice()
    {
        File.Copy(Repository.Shared("reference/surplus-production/hake/series.csv"), _folder["series.csv"]);
        var expected = Rows(Repository.Shared("reference/surplus-production/hake/default-expected.csv"))
            .ToDictionary(row => row["quantity"]);

        var shown = InProcess.Succeed("assess", _folder.Write("stock.toml", "data.series = "
            + "'series.csv'"), "--out", _folder["fit"]).Output;
        InProcess.Succeed("advise", _folder["fit/stock.toml"], "--procedure", "buffered-index", "--out", _folder["advice"]);

        Assert.Contains("the surplus-production model converged", shown);
        Assert.Equal(7, Rows(_folder["fit/checks.csv"]).Count);
        Near(
            expected["MSYs"].Number("value"),
            Rows(_folder["fit/estimates.csv"]).Single(row => row["quantity"] == "msy").Number("value"),
            0.005);
        Near(expected["catch_next_fmsy"].Number("value"), Rows(_folder["advice/advice.csv"]).Single().Number("tac"), 0.005);
    }

    [SkippableFact]
    public void A_production_fit_that_does_not_converge_gives_no_estimates()
    {
        var outcome = Tool.Run(
            "assess",
            Repository.Shared("reference/surplus-production/south-atlantic-swordfish/annual.toml"),
            "--out",
            _folder["fit"]);

        Assert.Equal(1, outcome.Status);
        Assert.Contains("did not converge", outcome.Error);
        Assert.Empty(Rows(_folder["fit/estimates.csv"]));
    }

    [Fact]
    public void Lengths_alone_give_spr_and_advice_on_effort_and_size_and_a_small_sample_is_named()
    {
        _folder.CopyFrom(Repository.File("examples/lengths"));
        var lines = File.ReadLines(_folder["lengths.csv"]).Select((line, row) => $"{line},{(row == 0 ? 2018 : row % 2)}");
        _folder.Write("lengths.csv", string.Join('\n', lines));

        var warnings = InProcess.Succeed("assess", _folder["stock.toml"], "--out", _folder["fit"]).Error;
        InProcess.Succeed("advise", _folder["stock.toml"], "--procedure", "effort-and-size", "--out", _folder["advice"]);

        var years = Rows(_folder["fit/series.csv"]);
        var advice = Rows(_folder["advice/advice.csv"]).Single();
        Assert.Contains("in 2018, the sample is too small to fit: it has 15 fish", warnings);
        Assert.Equal(("", "FALSE"), (years[0]["spr"], years[0]["converged"]));
        Assert.InRange(1.8, years[^1].Number("f_over_m_lower"), years[^1].Number("f_over_m_upper"));
        Assert.Equal(("2025", "", "35"), (advice["year"], advice["tac"], advice["minimum_length"]));
        Near(Math.Max(0.9, 1 + (0.2 * ((years[^1].Number("spr") / 0.4) - 1))), advice.Number("effort_multiplier"), 1e-6);
    }

    [Fact]
    public void Tune_searches_a_size_limit()
    {
        var study = _folder.Write(
            "study.toml",
            "replicates = 2\nyears = 20\nprocedures.size = { rule = 'current-effort', release_mortality = 0.1 }\n"
            + QuietStock);

        InProcess.Succeed(
            "tune",
            study,
            "--setting",
            "minimum_length",
            "--between",
            "0",
            "70",
            "--metric",
            "final_ssb_ssbmsy",
            "--target",
            "1.2",
            "--out",
            _folder["tuned"]);

        var answer = Rows(_folder["tuned/tuning.csv"])[0];
        Assert.InRange(answer.Number("value"), 35, 70);
        Assert.Equal(1.2, answer.Number("achieved"), 0.01);
    }
}
