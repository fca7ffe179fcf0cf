using Plimsoll.Files.Advising;
using Plimsoll.Files.Results;
using Plimsoll.Files.Studies;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Tests.Advising;

/// <summary>
/// Given a replicate's data as real files, <c>advise</c> gives that replicate's limit, year after year.
/// </summary>
public sealed class AsTestedProperty : IDisposable
{
    private const int Years = 6, Cases = 3, PlanCases = 4;

    // Its answer depends on what it remembers, and on its seed.
    private const string Program = """
        import json, sys
        for line in sys.stdin:
            data = json.loads(line)
            calls = (data.get("memory") or 0) + 1
            print(json.dumps({"tac": 400 + 30 * calls + data["seed"] % 50, "memory": calls}), flush=True)
        """;

    /// <summary>These are told the truth, which no real stock has.</summary>
    private static readonly string[] OnlySimulated = ["shortcut", "ices-msy-shortcut", "current-effort", "true-fmsy"];

    private static readonly string[] Fitting =
        ["catch-at-age", "ices-msy", "delay-difference", "surplus-production", "surplus-production-ices"];

    private readonly ExampleStocks _stocks = new();

    /// <summary>The state-space rule needs a stock with such a model, and has this test in InTheLoopTests.</summary>
    public static TheoryData<string> MainRules => [.. NamesOf(RuleRole.Main).Except([.. OnlySimulated, "state-space"])];

    public static TheoryData<string> InterimRules => [.. NamesOf(RuleRole.Interim)];

    public void Dispose() => _stocks.Dispose();

    [SkippableTheory]
    [MemberData(nameof(MainRules))]
    public void Of_every_main_rule(string rule)
    {
        string[] interims =
            rule == "spr-effort" ? ["fixed"] : ["fixed", "phase-in", "averaged-index", "buffered-index"];
        Check(rule, random => (rule, interims[random.Next(interims.Length)]), leastInterval: 0);
    }

    [SkippableTheory]
    [MemberData(nameof(InterimRules))]
    public void Of_every_interim_rule(string interim) =>
        Check(interim, _ => ("catch-at-age", interim), leastInterval: 2);

    [SkippableTheory]
    [InlineData("catch-at-age")]
    [InlineData("ices-msy")]
    [InlineData("formula")]
    [InlineData("external")]
    [InlineData("index-slope")]
    public void Of_plans(string rule)
    {
        string[] interims = ["fixed", "phase-in", "buffered-index"];
        for (var number = 0; number < PlanCases; number++)
        {
            var random = new Random((int)RandomKey.FromSeed(number).With($"plan of {rule}").Hash);
            var study = StudyOf(rule, interims[random.Next(interims.Length)], random.Next(1, 4), random);
            var catches = string.Join(", ", Enumerable.Range(0, random.Next(3)).Select(_ => random.Next(400, 700)));
            var fishery = $"future.fixed_catches = [{catches}]\nfishery.catch_over_limit_sd = 0.1";
            var text = study.Replace("[scenarios.base]", $"[scenarios.base]\n{fishery}") + PlanOf(rule, random);

            var compared = Compare(text, usesResults: number % 2 == 0, Fitting.Contains(rule) ? 1e-4 : 1e-9);

            Assert.InRange(compared, Years / 2, Years);
        }
    }

    private static string PlanOf(string rule, Random random)
    {
        string Sometimes(string line) => random.Next(3) > 0 ? line : "";
        var (low, recovered) = Fitting.Contains(rule)
            ? ("ssb < 1.02 * assessed_ssb", "ssb_after > 1.1 * ssb_msy")
            : ("last(combined_index) < 0.8", "last(length_quantile(0.5)) > mean(length_quantile(0.5))");
        var ofRule = rule switch
        {
            "catch-at-age" => "fixed_f = '0.5 * f_msy'",
            "ices-msy" => "control_points = [['b_lim / b_trigger', 0.25], [2, 1]]",
            "index-slope" => "lambda = 2",
            _ => "scalar = 0.8",
        };
        return $$"""

            {{Sometimes("starting_limit = 550")}}
            {{Sometimes("min_limit = 350")}}
            {{Sometimes("max_limit = 640")}}
            {{Sometimes("min_change_amount = 15")}}
            {{Sometimes("carry_over = 0.1\nceiling = 1.12")}}
            {{Sometimes("payback = 1")}}
            use = [-0.1, 0.1]
            max_decrease_amount = 60
            combined_index = { weights = { sct = 1 }, base_years = [2010, 2015] }
            clauses.z-first = { when = "cycle == 1 | year == 2024", max_decrease_amount = 20, interval = 2 }
            clauses.low = { when = "{{low}}", suspend = ["use"], max_decrease_amount = 200 }
            clauses.rebuilding = { when = "year - first_year == 1", until = "{{recovered}}", {{ofRule}} }
            """;
    }

    private static IEnumerable<string> NamesOf(RuleRole role) =>
        Catalogue.Rules.Where(kind => kind.Role == role).Select(kind => kind.Name);

    private void Check(string name, Func<Random, (string Rule, string Interim)> choose, int leastInterval)
    {
        var compared = 0;
        for (var number = 0; number < Cases; number++)
        {
            var random = new Random((int)RandomKey.FromSeed(number).With(name).Hash);
            var (rule, interim) = choose(random);
            var text = StudyOf(rule, interim, random.Next(leastInterval, 5), random);
            compared += Compare(
                text, usesResults: number != 0,
                tolerance: Fitting.Contains(rule) || rule.StartsWith("spr-", StringComparison.Ordinal) ? 1e-4 : 1e-9);
        }

        Assert.InRange(compared, Cases * Years / 2, Cases * Years);
    }

    private string StudyOf(string rule, string interim, int interval, Random random)
    {
        string Sometimes(string line) => random.Next(2) == 0 ? line : "";
        string Lag(string key) => Sometimes($"{key} = {random.Next(3)}");
        string Own(string kind, string prefix) => kind switch
        {
            "formula" => $"{prefix}formula = '0.7 * last_limit + 150 * last(index) / mean(index)'",
            "external" =>
                $"{prefix}program = '{Repository.Program("python3")} {Path.GetFileName(_stocks.Folder.Write("rule.py", Program))}'",
            _ => "",
        };

        return $"""
            replicates = 1
            years = {Years}
            seed = {random.Next(1000)}
            [stocks.fish]
            file = "stock.toml"
            reference_points.b_trigger = 1500
            reference_points.b_lim = 700
            reference_points.f_msy = 0.2
            {Sometimes("reference_points.use = 'stated'")}
            {Sometimes("assessment.vulnerability = 'dome'")}
            {Sometimes("index = [{ name = 'sct', units = 'numbers', interval = 2 }]")}
            production.shape = 2
            production.steps_per_year = {random.Next(1, 3)}
            observation.length_sample_size = 400
            [scenarios.base]
            {Sometimes("procedures.scalar = 0.9")}
            [procedures.mp]
            rule = "{rule}"
            interim = "{interim}"
            interval = {interval}
            {Own(rule, "")}
            {Own(interim, "interim_")}
            {Lag("catch_lag")}
            {Lag("index_lag")}
            {Lag("age_lag")}
            {Lag("assessment_lag")}
            {Sometimes("max_increase = 0.1")}
            {Sometimes("max_decrease = 0.15")}
            {Sometimes("min_change = 0.04")}
            """;
    }

    // It returns the number of years that had advice.
    private int Compare(string text, bool usesResults, double tolerance)
    {
        var folder = _stocks.Folder;
        var path = folder.Write("tested.toml", text);
        var study = StudyFile.Load(path, new() { AllowExternal = true });
        var procedure = study.Cases[0].Procedures[0];
        if (usesResults)
        {
            StudyRunner.Run(study, folder["results"], new() { Force = true });
        }

        List<(StockData Data, Decision Decision)> years = [];
        new Replicate(study.Cases[0], study.Seed, 1)
            .Project(procedure, (data, decision) => years.Add((data, decision)));
        Procedures.Custom.ExternalProgram.Stop([procedure]);
        foreach (var (data, decision) in years)
        {
            var options = new AdviceOptions(SimulatedAsReal.Write(folder, data))
            {
                Procedures = ["mp"],
                Study = usesResults && procedure.Programs.Count == 0 ? null : path,
                TestedIn = usesResults ? folder["results"] : null,
            };
            var candidate = new AdviceRequest(options, new()).Chosen.Single();
            var advised = Adviser.Advise(candidate);
            Procedures.Custom.ExternalProgram.Stop([candidate.Procedure]);

            var what = $"In {data.AdviceYear}, with\n{text}\n{advised.Working}\n{advised.Advice.Failure}\nthe advice";
            Assert.True(
                (decision.Failure is null) == (advised.Advice.Failure is null), $"{what} differs in failing: {decision.Failure}");
            if (decision.Failure is null)
            {
                Near(decision.Advice.Amount(), advised.Advice.Amount(), tolerance, what);
                if (decision.Advice.FromAccount is { } allowed)
                {
                    Near(allowed, advised.Advice.AllowedCatch, 10 * tolerance, $"{what}'s allowed catch");
                }
            }
        }

        return years.Count(year => year.Decision.Failure is null);
    }
}
