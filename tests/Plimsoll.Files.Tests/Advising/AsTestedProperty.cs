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
    private const int Years = 6, Cases = 3;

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

    public static TheoryData<string> MainRules => [.. NamesOf(RuleRole.Main).Except(OnlySimulated)];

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
            }
        }

        return years.Count(year => year.Decision.Failure is null);
    }
}
