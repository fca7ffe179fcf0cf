namespace Plimsoll.Cli.Tests;

public sealed class GridImportTests : IDisposable
{
    private static readonly string Grid = Repository.File("examples/plans/tuna/grid");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_folder_of_assessments_becomes_one_weighted_study()
    {
        Import("grid", Grid, "--weights", "1", "0", "3");
        Import("alone", $"{Grid}/mid-m.rds");
        InProcess.Succeed("run", _folder["grid/study.toml"], "--replicates", "2", "--out", _folder["results"]);

        var weights = Rows(_folder["results/weights.csv"]).Select(row => (row["member_stock"], row.Number("weight")));
        Assert.Equal([("high-m", 0.25), ("mid-m", 0.75)], weights);
        Assert.Contains(Rows(_folder["results/summary.csv"]), row => row["stock"] == "low-m");
        SameFiles(_folder["alone"], _folder["grid/mid-m"], except: "report.html");
    }

    [Theory]
    [InlineData("1 2", "2 weights for 3 assessments")]
    [InlineData("0 0 0", "at least one must be above 0")]
    [InlineData("1 -1 1", "no weight may be negative")]
    public void Bad_weights_are_refused(string weights, string phrase)
    {
        var outcome = InProcess.Run(["import", Grid, "--out", _folder["out"], "--weights", .. weights.Split(' ')]);

        Assert.Equal(2, outcome.Status);
        Assert.Contains(phrase, outcome.Error);
        Assert.False(Directory.Exists(_folder["out"]));
    }

    [Fact]
    public void Curves_are_fitted_to_the_chosen_years_alone()
    {
        var source = Repository.File("examples/ices/stock.rds");
        double MeanR0(string name, params string[] flags)
        {
            Import(name, [source, "--recruitment", "hockey-stick", .. flags]);
            return Rows(_folder[$"{name}/parameters.csv"]).Average(row => row.Number("r0"));
        }

        var early = MeanR0("early", "--recruitment-years", "1986", "1995");
        var late = MeanR0("late", "--recruitment-years", "2010", "2019");

        var recruits = Rows(_folder["early/history.csv"]).Where(row => row["age"] == "1").ToList();
        double Mean(int first, int last) =>
            recruits.Where(row => row.Number("year") >= first && row.Number("year") <= last)
                .Average(row => row.Number("numbers"));
        Near(Mean(1986, 1995), early, 0.25);
        Assert.True(late < 0.6 * early && Mean(2010, 2019) < 0.6 * Mean(1986, 1995));
    }

    [Fact]
    public void A_source_with_its_own_curve_keeps_it_and_draws_from_the_chosen_years()
    {
        var source = Repository.File("examples/import/example.rdat");
        InProcess.Succeed("import", source, "--recruitment-years", "2010", "2019", "--out", _folder["out"]);

        Assert.Contains("recruitment_years = [2010, 2019]", File.ReadAllText(_folder["out/stock.toml"]));
        var outside = InProcess.Run("import", source, "--recruitment-years", "1950", "2019", "--out", _folder["other"]);
        Assert.Contains("has the recruits of 1990 to 2019", outside.Error);
    }

    private void Import(string name, params string[] arguments) =>
        InProcess.Succeed(["import", .. arguments, "--samples", "5", "--out", _folder[name]]);
}
