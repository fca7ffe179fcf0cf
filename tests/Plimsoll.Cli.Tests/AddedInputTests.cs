using Plimsoll.Files.Studies;
using Plimsoll.Simulation;

namespace Plimsoll.Cli.Tests;

/// <summary>Procedures and series that the command line adds to a study or stock file.</summary>
public sealed class AddedInputTests : IDisposable
{
    private const string Program = "[procedures.mine]\nrule = 'external'\nprogram = 'python3 rule.py'\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Added_procedures_follow_a_studys_own()
    {
        var study = Load(Small, "[procedures.mine]\ninterval = [2, 3]\n");

        Assert.Equal("annual", study.Procedures[0].Id);
        Assert.Equal(["mine_interval=2", "mine_interval=3"], study.Procedures.TakeLast(2).Select(each => each.Id));
    }

    [Theory]
    [InlineData("[procedures.annual]\ninterval = 2\n", "there is a procedure named annual already")]
    [InlineData("years = 5\n[procedures.mine]\n", "'years' would have no effect")]
    [InlineData("", "there is no procedure here")]
    public void A_file_of_added_procedures_holds_new_ones_and_nothing_else(string added, string refusal) =>
        Assert.Contains(refusal, Refusal(Small, added));

    [Fact]
    public void Leave_for_one_file_lets_its_programs_start() =>
        Assert.Single(Load(Small, Program).Procedures[^1].Programs);

    [Theory]
    [InlineData("[procedures.theirs]\nrule = 'external'\nprogram = 'python3 rule.py'\n")]
    [InlineData("[scenarios.swapped]\nprocedures.program = 'python3 other.py'\n")]
    [InlineData("[scenarios.moved]\nprocedures.program_folder = 'elsewhere'\n")]
    public void Leave_for_one_file_gives_none_to_the_study(string inStudy) =>
        Assert.Contains("--allow-external", Refusal(Small + inStudy, Program));

    [Fact]
    public void Another_series_replaces_a_workbooks_and_may_be_kept_beside_the_results()
    {
        var stock = _folder.Write("stock.toml", "[data]\nseries = 'gone.xlsx'\nsheet = 'Landings'\n");
        Directory.CreateDirectory(_folder["out/inputs"]);
        var series = _folder.Write("out/inputs/new.csv", "year,catch\n2030,10\n2031,20\n");
        var added = _folder.Write("added.toml", "[procedures.half]\nrule = 'formula'\nformula = 'last(catch) / 2'\n");

        InProcess.Succeed(
            "advise", stock, "--series", series, "--add-procedures", added, "--procedure", "half",
            "--out", _folder["out"]);

        var advice = Rows(_folder["out/advice.csv"]).Single();
        Assert.Equal(("2032", "10"), (advice["year"], advice["tac"]));
    }

    [Fact]
    public void An_added_interim_rule_on_its_own_needs_no_data_for_an_assessment()
    {
        var stock = Repository.File("examples/interim/stock.toml");
        var added = _folder.Write(
            "added.toml", "[procedures.half]\ninterim = 'formula'\ninterim_formula = 'reference_catch / 2'\n");

        InProcess.Succeed("advise", stock, "--add-procedures", added, "--procedure", "half", "--out", _folder["out"]);

        Assert.Equal(500, Rows(_folder["out/advice.csv"]).Single().Number("tac"));
    }

    [SkippableFact]
    public void A_program_that_answers_stop_ends_the_run_and_no_replicate_is_saved()
    {
        Repository.Program("python3");
        _folder.Write(
            "rule.py", "import sys\nfor line in sys.stdin:\n    print('{\"stop\": \"my own fault\"}', flush=True)\n");
        var study = _folder.Write("study.toml", Small + Program);

        var outcome = Tool.Run("run", study, "--procedure", "mine", "--allow-external", "--out", _folder["out"]);

        Assert.Equal(2, outcome.Status);
        Assert.Contains("my own fault", outcome.Error);
        Assert.Empty(Directory.GetFiles(_folder["out/batches"], "*.batch"));
    }

    private string Refusal(string study, string added) =>
        Assert.Throws<InputException>(() => Load(study, added)).Message;

    private Study Load(string study, string added)
    {
        var path = _folder.Write("added.toml", added);
        var options = new StudyOptions { AddedProcedures = path, AllowExternalFrom = path };
        return StudyFile.Load(_folder.Write("study.toml", study), options);
    }
}
