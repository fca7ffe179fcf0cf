using System.Diagnostics;

namespace Plimsoll.Cli.Tests;

public sealed class OwnRuleTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData("formula", null)]
    [InlineData("r", "Rscript")]
    [InlineData("python", "python3")]
    public void The_buffered_rule_written_by_a_user_gives_the_built_in_results(string procedure, string? program)
    {
        Repository.Require(program is null || Tool.Run(new ProcessStartInfo(Repository.Program(program), program == "Rscript" ? ["-e", "library(jsonlite)"] : ["-V"])).Status == 0, "R's jsonlite");
        InProcess.Succeed("run", Repository.File("examples/rules/study.toml"), "--procedure", "built-in", "--procedure", procedure, "--allow-external", "--out", _folder["out"]);

        var rows = Rows(_folder["out/metrics.csv"]).ToLookup(row => row["procedure"]);
        Assert.Equal(10, rows[procedure].Count());
        Assert.All(rows["built-in"].Zip(rows[procedure]), pair => Assert.All(["gmry", "aavy", "rrb"], metric => Near(pair.First.Number(metric), pair.Second.Number(metric), 1e-6)));
    }

    [SkippableFact]
    public void A_program_may_advise_a_change_in_effort()
    {
        Repository.Program("python3");
        _folder.CopyFrom(Repository.File("examples/interim"));
        _folder.Write("rule.py", "import sys\nfor line in sys.stdin:\n    print('{\"effort_multiplier\": 0.8}', flush=True)\n");
        File.AppendAllText(_folder["stock.toml"], "\n[procedures.own]\nrule = 'external'\nprogram = 'python3 rule.py'\n");

        InProcess.Succeed("advise", _folder["stock.toml"], "--procedure", "own", "--allow-external", "--out", _folder["out"]);

        var advice = Rows(_folder["out/advice.csv"]).Single();
        Assert.Equal(("", "0.8"), (advice["tac"], advice["effort_multiplier"]));
    }

    [SkippableFact]
    public void A_program_sees_the_lengths_and_combined_index_that_a_formula_does()
    {
        Repository.Program("python3");
        _folder.Write("rule.py", """
            import json, sys
            for line in sys.stdin:
                data = json.loads(line)
                fish = data["catch_at_length"][-1]
                mean = sum(n * length for n, length in zip(fish, data["lengths"])) / sum(fish)
                print(json.dumps({"tac": mean * data["combined_index"][-1]}), flush=True)
            """);
        var study = _folder.Write("study.toml", WithLengths + """
            [procedures.program]
            rule = "external"
            program = "python3 rule.py"
            send_lengths = true
            combined_index.weights = { index = 1 }
            [procedures.formula]
            rule = "formula"
            formula = "last(mean_length_above(0)) * last(combined_index)"
            combined_index.weights = { index = 1 }
            """);
        InProcess.Succeed(
            "run", study, "--replicates", "2", "--procedure", "program", "--procedure", "formula",
            "--allow-external", "--out", _folder["out"]);

        var rows = Rows(_folder["out/metrics.csv"]).ToLookup(row => row["procedure"], row => row.Number("gmry"));
        Assert.All(Rows(_folder["out/diagnostics.csv"]), row => Assert.Equal(0, row.Number("failed_assessments")));
        Assert.All(rows["formula"].Zip(rows["program"]), pair => Near(pair.First, pair.Second, 1e-6));
    }

    [Fact]
    public void A_study_starts_a_program_only_with_leave()
    {
        var outcome = Tool.Run("run", Repository.File("examples/rules/study.toml"), "--out", _folder["out"]);
        Assert.Equal(2, outcome.Status);
        Assert.All(["--allow-external", "Rscript buffered.R"], phrase => Assert.Contains(phrase, outcome.Error));
    }

    [SkippableTheory]
    [InlineData("raise SystemExit('my own error')", "my own error")]
    [InlineData("time.sleep(600)", "gave no answer in 1 seconds")]
    [InlineData("print('hello', flush=True)", "isn't JSON with a tac")]
    public void A_broken_program_is_contained_counted_logged_and_ended(string fault, string logged)
    {
        Repository.Program("python3");
        _folder.Write("rule.py", $"import os, sys, time\nopen(f'{{os.getpid()}}.pid', 'w')\nfor line in sys.stdin:\n    {fault}\n");
        var study = _folder.Write("study.toml", $"{Small}[procedures.broken]\nrule = 'external'\nprogram = 'python3 rule.py'\ntimeout = 1\n");
        InProcess.Succeed("run", study, "--replicates", "3", "--allow-external", "--out", _folder["out"]);
        InProcess.Succeed("run", study, "--replicates", "3", "--procedure", "annual", "--out", _folder["alone"]);

        Assert.Contains(logged, File.ReadAllText(_folder["out/program-errors.log"]));
        Assert.Equal(3 * 12, Rows(_folder["out/diagnostics.csv"]).Single(row => row["procedure"] == "broken").Number("failed_assessments"));
        Assert.Equal(Rows(_folder["alone/metrics.csv"]), Rows(_folder["out/metrics.csv"]).Where(row => row["procedure"] == "annual"));
        Assert.NotEmpty(Directory.GetFiles(_folder.Root, "*.pid"));
        Assert.Empty(Process.GetProcesses().Select(process => _folder[$"{process.Id}.pid"]).Where(File.Exists).ToList());
    }

    [Fact]
    public void Tuning_reaches_its_target_and_its_study_gives_that_figure()
    {
        string[] tune = ["tune", _folder.Write("study.toml", Small), "--procedure", "buffered", "--setting", "f_multiplier", "--metric", "p_above_ssbmsy", "--out", _folder["tuned"]];
        var unreachable = Tool.Run([.. tune, "--between", "1.4", "1.5", "--target", "0.9"]);
        Assert.Equal(2, unreachable.Status);
        Assert.Matches("f_multiplier = 1.4 gives .* f_multiplier = 1.5 gives", unreachable.Error);

        Assert.Contains("on fresh replicates", InProcess.Succeed([.. tune, "--between", "0.1", "1.5", "--target", "0.5"]).Output);
        InProcess.Succeed("run", _folder["tuned/study.toml"], "--procedure", "buffered", "--out", _folder["out"]);
        var answer = Rows(_folder["tuned/tuning.csv"])[0];
        Assert.Equal("f_multiplier", answer["setting"]);
        Assert.Equal(0.5, answer.Number("achieved"), 0.01);
        Assert.Equal(answer.Number("achieved"), Mean("p_above_ssbmsy"), 1e-6);
    }

    [Fact]
    public void Tuning_finds_the_known_best_within_a_limit()
    {
        // Without noise, long-term yield rises with F up to F_MSY, so the best under a floor on biomass lies on that floor.
        var study = _folder.Write("study.toml", $"replicates = 2\nyears = 60\n{QuietStock}[procedures.truth]\nrule = 'true-fmsy'\n");
        string[] tune = ["tune", study, "--setting", "scalar", "--between", "0.3", "1.2", "--metric", "long_term_yield", "--maximise"];
        InProcess.Succeed([.. tune, "--out", _folder["free"]]);
        Assert.Equal(1, Rows(_folder["free/tuning.csv"])[0].Number("value"), 0.03);

        InProcess.Succeed([.. tune, "--at-least", "final_ssb_ssbmsy", "1.3", "--out", _folder["tuned"]]);
        InProcess.Succeed("run", _folder["tuned/study.toml"], "--out", _folder["out"]);
        Assert.InRange(Mean("final_ssb_ssbmsy"), 1.3, 1.33);
    }

    [Fact]
    public void A_tuned_result_that_fresh_replicates_do_not_bear_out_is_doubted_wherever_it_goes()
    {
        using var stocks = new ExampleStocks();
        var study = stocks.Folder.Write(
            "one.toml",
            "replicates = 1\nyears = 20\nstocks.fish.file = 'stock.toml'\n"
            + "procedures.mp.rule = 'current-catch'\nprocedures.mp.interval = 0");
        const string Doubt = "the fresh replicates don't bear out the tuned result";
        string[] aim =
            ["--setting", "scalar", "--between", "0.5", "1.5", "--metric", "final_ssb_ssbmsy", "--target", "1.2"];

        Assert.Contains(Doubt, InProcess.Succeed(["tune", study, .. aim, "--out", _folder["tuned"]]).Error);
        Assert.Contains(Doubt, InProcess.Succeed("run", _folder["tuned/study.toml"], "--out", _folder["out"]).Error);
        Assert.Contains(Doubt, File.ReadAllText(_folder["out/run.json"]));
        string[] advise = ["advise", stocks.Folder["stock.toml"], "--procedure", "mp"];
        Assert.Contains(
            Doubt, InProcess.Succeed([.. advise, "--study", _folder["tuned/study.toml"], "--out", _folder["one"]]).Output);
        Assert.Contains(
            Doubt, InProcess.Succeed([.. advise, "--tested-in", _folder["out"], "--out", _folder["two"]]).Error);
    }

    private double Mean(string metric) => Rows(_folder["out/summary.csv"]).Single(row => row["metric"] == metric).Number("mean");
}
