using Plimsoll.Files.Results;
using Plimsoll.Files.Studies;
using Plimsoll.Metrics;
using Plimsoll.Tuning;

namespace Plimsoll.Files.Tests;

/// <summary>A run says when to doubt it, and decides its objectives once.</summary>
public sealed class FindingTests : IDisposable
{
    private const string Sound = """
        replicates = 6
        years = 8
        objectives.final_ssb_ssbmsy = { at_least = 0.5 }
        procedures.sound = { rule = "true-fmsy" }

        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_sound_study_has_no_finding()
    {
        var plan = Run(
            procedure: "rule = 'catch-at-age'",
            scenario: "observation.index_sd = 0.1\nlife_history.recruitment_sd = 0.2");

        Assert.Empty(plan.Findings);
        Assert.All(
            Rows(_folder["out/objectives.csv"]), row => Assert.Equal(("TRUE", ""), (row["met"], row["findings"])));
    }

    [Theory]
    [InlineData(
        "far-from-truth",
        "rule = 'shortcut', f_multiplier = 0.1",
        "shortcut = { biomass_bias = 5, biomass_cv = 0 }", "5 times too high")]
    [InlineData(
        "far-from-truth",
        "rule = 'shortcut'",
        "shortcut = { biomass_bias = 0.2, biomass_cv = 0 }", "5 times too low")]
    [InlineData("failed", "rule = 'formula', formula = '0 - 1'", "", "at worst 100%, for doubted (cod, base)")]
    [InlineData("shortfall", "rule = 'formula', formula = '1e9'", "", "in 100% of the years of doubted (cod, base)")]
    [InlineData(
        "fit-at-bound",
        "rule = 'catch-at-age'",
        "assessment = { catch_equation = 'baranov', max_f = 0.25 }\nhistory.start_biomass = 2", "F_MSY")]
    [InlineData("procedure-warning", "rule = 'true-fmsy', warning = 'Beware.'", "", "doubted's warning says: Beware.")]
    public void What_goes_wrong_in_one_procedure_marks_its_verdicts_alone(
        string kind, string procedure, string scenario, string phrase)
    {
        var plan = Run(procedure, scenario);

        AssertFound(plan, kind, phrase);
        var marks = Rows(_folder["out/objectives.csv"]).ToDictionary(row => row["procedure"], row => row["findings"]);
        Assert.Contains(kind, marks["doubted"].Split(' '));
        Assert.Equal("", marks["sound"]);
    }

    [Theory]
    [InlineData("fmsy-at-bound", "fishery.max_f = 0.2\nhistory.start_biomass = 1.5", "only the highest F allowed")]
    [InlineData(
        "fmsy-near-crash",
        "life_history = { recruitment = 'hockey-stick', recruitment_break = 0.5 }\nhistory.start_biomass = 1.2",
        "dies out")]
    [InlineData(
        "fmsy-near-crash",
        "reference_points = { use = 'stated', f_msy = 2.9, b_trigger = 1 }\nlife_history.steepness = 0.3",
        "typically 2.9")]
    [InlineData(
        "selection-above-linf",
        "fishery = { vulnerability = 'length', length_5 = 30, length_full = 95 }",
        "above L_inf")]
    public void A_poor_yardstick_marks_every_verdict(string kind, string scenario, string phrase)
    {
        AssertFound(Run("rule = 'true-fmsy'", scenario), kind, phrase);
        Assert.All(Rows(_folder["out/objectives.csv"]), row => Assert.Contains(kind, row["findings"].Split(' ')));
    }

    [Fact]
    public void A_fitted_bound_is_no_finding_for_a_rule_that_aims_elsewhere()
    {
        var plan = Run(
            "spr = 0.6", "assessment = { catch_equation = 'baranov', max_f = 0.25 }\nhistory.start_biomass = 2");
        Assert.DoesNotContain(plan.Findings, finding => finding.Kind == "fit-at-bound");
    }

    [Fact]
    public void A_verdict_has_the_summarys_figures()
    {
        Run("rule = 'true-fmsy', scalar = 5", "");

        var summary = MetricSummary.Read(_folder["out"]).Where(row => row.Metric == "final_ssb_ssbmsy").ToList();
        var verdicts = Rows(_folder["out/objectives.csv"]);
        Assert.Equal(["stock", "scenario", "procedure", "metric", "value", "se", "met"], verdicts[0].Keys.Take(7));
        Assert.Equal(summary.Select(row => row.Mean), verdicts.Select(row => row.Number("value")));
        Assert.Equal(["TRUE", "FALSE"], verdicts.Select(row => row["met"]));
    }

    // With no failure in 12 replicates, the chance could still be well over 5%. Student's t is 2.201 for 12.
    [Theory]
    [InlineData(0, 0, 12, true)]
    [InlineData(0, 0, 100, false)]
    [InlineData(0.0720, 0.01, 12, true)]
    [InlineData(0.0721, 0.01, 12, false)]
    [InlineData(0.5, double.NaN, 1, true)]
    public void A_bound_near_the_mean_is_within_error(double mean, double error, int replicates, bool expected) =>
        Assert.Equal(expected, ObjectiveTable.IsWithinError(new("p_overfishing", null, 0.05), mean, error, replicates));

    [Theory]
    [InlineData(0.6, 0.59, 0.02, false)]
    [InlineData(0.6, 0.57, 0.005, true)]
    [InlineData(0.6, 0.40, 0.2, true)]
    [InlineData(0.6, 0.80, 0.2, true)]
    [InlineData(null, 0.80, 0.005, false)]
    [InlineData(null, 0.57, 0.005, true)]
    public void Fresh_replicates_bear_out_a_tuned_result_or_not(
        double? target, double fresh, double error, bool isDoubted)
    {
        Trial With(double mean) => new([1], [[new(mean, error, [mean])]]);
        var aim = new Aim([StandardMetrics.With(default)[1]], target, IsHighest: true, Limits: []);

        Assert.Equal(isDoubted, FreshCheck.Doubt(With(0.6), With(fresh), aim) is not null);
    }

    private static void AssertFound(RunPlan plan, string kind, string phrase)
    {
        var text = Assert.Single(plan.Findings, finding => finding.Kind == kind).Text;
        Assert.Contains(phrase, text);
        Assert.Contains(text, plan.Warnings.Take(plan.Findings.Count));
    }

    private RunPlan Run(string procedure, string scenario)
    {
        var text = $"{Sound}procedures.doubted = {{ {procedure} }}\n{QuietStock}[scenarios.base]\n{scenario}";
        StudyRunner.Run(StudyFile.Load(_folder.Write("study.toml", text)), _folder["out"]);
        return RunPlan.Read(_folder["out/run.json"]);
    }
}
