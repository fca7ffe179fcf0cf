using System.CommandLine;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Files.Tuning;
using Plimsoll.Metrics;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Custom;
using Plimsoll.Reports;
using Plimsoll.Settings;
using Plimsoll.Simulation;
using Plimsoll.Simulation.Findings;
using Plimsoll.Tuning;

namespace Plimsoll.Cli.Commands;

internal sealed class TuneCommand : ICommand
{
    private const int MostSettings = 4;
    private const int MostGridTrials = 10_000;

    private static readonly Option<string[]> Settings = new("--setting") { Description = "A numeric setting of the procedure. Repeat it for several.", HelpName = "KEY", Required = true };
    private static readonly Option<string[]> Between =
        Options.Words("--between", "LOW HIGH", "The range of each setting in turn.");
    private static readonly Option<string> MetricOption = new("--metric")
    {
        Description = "The metric to tune, averaged over the chosen stocks and scenarios; or, with weights, pooled.",
        HelpName = "NAME",
        Required = true,
    };
    private static readonly Option<string> Target = new("--target") { Description = "The value that the metric should have.", HelpName = "X" };
    private static readonly Option<bool> Maximise = new("--maximise", "--maximize") { Description = "In place of a target: make the metric as high as the limits allow." };
    private static readonly Option<bool> Minimise = new("--minimise", "--minimize") { Description = "Or as low." };
    private static readonly Option<string[]> AtLeast = Options.Words(
        "--at-least",
        "METRIC X",
        "A limit to keep in every chosen stock and scenario, or in their pool. Repeat it for several.");
    private static readonly Option<string[]> AtMost = Options.Words("--at-most", "METRIC X", "Likewise.");

    private static readonly Option<int?> Grid = new("--grid")
    {
        Description = "In place of a search: try every combination of this many evenly spaced values of each setting.",
        HelpName = "N",
    };

    public IReadOnlyList<string> Examples =>
    [
        "plimsoll tune interim-procedures --stock vermilion-snapper --scenario base --procedure buffered-10 --setting f_multiplier --between 0.2 1.5 --metric p_above_ssbmsy --target 0.6 --out tuned",
        "plimsoll tune south-atlantic --stock red-porgy --scenario base --procedure buffered-10 --setting b --between 0 10 --setting f_multiplier --between 0.5 1.2 --metric long_term_yield --maximise --at-least p_above_ssbmsy 0.5 --at-most aavy 0.1 --out best",
        "plimsoll tune study.toml --procedure ices --setting f_target --between 0.1 0.55 --setting b_trigger --between "
        + "200000 650000 --grid 10 --metric mean_catch --maximise --at-most ices_risk 0.05 --out grid",
    ];

    public Command Build()
    {
        var command = new Command("tune", "Search a procedure's settings for a target, or for the best of one metric within limits on others.") { Options.Study, Options.Out }
            .With([Settings, Between, MetricOption, Target, Maximise, Minimise, AtLeast, AtMost, Grid])
            .With([.. Options.OfStudy, .. Options.OfAddedProcedures, Options.Threads, Options.Force]);
        command.SetAction(parsed => Terminal.Interruptible("Nothing was written.", stop => Tune(parsed, stop)));
        return command;
    }


    private static string[][] PairsOf(ParseResult parsed, Option<string[]> option) => (parsed.GetValue(option) ?? []) is var words && words.Length % 2 == 0
        ? [.. words.Chunk(2)]
        : throw new Place(option.Name).Error($"it takes two words each time: {option.HelpName}.");

    private static Knob[] ReadKnobs(ParseResult parsed, Study study)
    {
        var (names, ranges) = (parsed.GetRequiredValue(Settings), PairsOf(parsed, Between));
        if (study.Procedures.Count != 1)
        {
            throw new Place("--procedure").Error($"name the one procedure to tune, from: {string.Join(", ", study.Procedures.Select(procedure => procedure.Id))}.");
        }

        if (names.Length != ranges.Length || names.Distinct().Count() != names.Length || names.Length > MostSettings)
        {
            throw new Place("--setting").Error($"give from 1 to {MostSettings} different settings, each with its own --between LOW HIGH.");
        }

        if (study.Cases.FirstOrDefault(each => each.ProcedureChanges.Leaves().Any(leaf => names.Contains(string.Join('.', leaf.Path)))) is { } overriding)
        {
            throw overriding.ProcedureChanges.Place.Error($"the scenario {overriding.Scenario} fixes a setting that is to be tuned. Choose the others with --scenario.");
        }

        return [.. names.Zip(
            ranges,
            (name, range) => Knob.Of(
                study.Procedures[0], name, Options.Number(Between, range[0]), Options.Number(Between, range[1])))];
    }

    private static IEnumerable<string> MissingValues(Trial answer, IReadOnlyList<Metric> metrics, Study study) =>
        from metric in metrics.Index()
        let missing = answer.Missing(metric.Index)
        where missing > 0
        select $"the metric {metric.Item.Name} is not a finite number in {missing} of {study.Cases.Sum(each => each.Replicates)} replicates, which its mean leaves out.";

    private static Aim ReadAim(ParseResult parsed, Study study, int knobs)
    {
        double? target = parsed.GetValue(Target) is { } text ? Options.Number(Target, text) : null;
        List<Objective> limits =
        [
            .. PairsOf(parsed, AtLeast).Select(pair => new Objective(pair[0], Options.Number(AtLeast, pair[1]), null)),
            .. PairsOf(parsed, AtMost).Select(pair => new Objective(pair[0], null, Options.Number(AtMost, pair[1]))),
        ];
        bool[] goals = [target is not null, parsed.GetValue(Maximise), parsed.GetValue(Minimise)];
        if (goals.Count(given => given) != 1 || (target is not null && knobs + limits.Count > 1))
        {
            throw new Place("tune").Error("give either --target, with one setting and no limits; or one of --maximise and --minimise.");
        }

        var gridSize = parsed.GetValue(Grid);
        if (gridSize is { } size && (target is not null || size < 2 || Math.Pow(size, knobs) > MostGridTrials))
        {
            throw new Place(Grid.Name).Error(
                $"it goes with --maximise or --minimise, and must be at least 2, for at most {MostGridTrials} combinations.");
        }

        Metric Named(string name) => study.Judging.Metrics.Single(each => each.Name == name);
        var names = limits.Select(limit => limit.Metric).Prepend(parsed.GetRequiredValue(MetricOption));
        return new([.. names.Select(Named)], target, parsed.GetValue(Maximise), limits) { GridSize = gridSize };
    }

    private static IEnumerable<string> Doubts(Trial answer, Aim aim, Knob[] knobs)
    {
        if (Math.Abs(answer.Achieved - aim.Target ?? 0) > 0.01)
        {
            yield return "the metric jumps past the target, and this is the nearest value. "
                + "More replicates make its steps smaller.";
        }

        var atEdge = knobs.Where((knob, i) => answer.Values[i] == knob.At(0) || answer.Values[i] == knob.At(1)).ToList();
        if (aim.Target is null && atEdge.Count > 0)
        {
            yield return $"the answer is at the end of the range of {Spelling.List(atEdge.Select(knob => knob.Name))}, "
                + "so a better one may lie beyond it.";
        }
    }

    private static void Tune(ParseResult parsed, CancellationToken stop)
    {
        var source = BuiltInStudies.Resolve(parsed.GetRequiredValue(Options.Study));
        var folder = parsed.GetRequiredValue(Options.Out);
        var notes = new Notes();
        var limited = PairsOf(parsed, AtLeast).Concat(PairsOf(parsed, AtMost)).Select(pair => pair[0]);
        var options = parsed.StudyOptions() with { Metrics = [parsed.GetRequiredValue(MetricOption), .. limited] };
        var study = StudyFile.Load(source, options, notes).WithoutRobustnessTests();
        var knobs = ReadKnobs(parsed, study);
        var aim = ReadAim(parsed, study, knobs.Length);
        var limits = aim.Limits;

        string Values(Trial trial) => string.Join(", ", knobs.Zip(trial.Values, (knob, value) => $"{knob.Name} = {value}"));
        string Results(Trial trial) => $"{aim.Metrics[0].Name} {Terminal.Number(trial.Achieved, 4)} (standard error "
            + $"{Terminal.Number(trial.StandardError, 2)})"
            + string.Concat(limits.Select((limit, i) => $", worst {limit.Metric} {Terminal.Number(Search.Worst(trial, limits, i), 4)}"));
        var trials = new Trials(study, knobs, aim.Metrics, parsed.ThreadCount(), stop)
        {
            OnTrial = trial => Terminal.Tell($"{Values(trial)}: {Results(trial)}"),
        };

        // Both ends of the ranges must be valid settings, and the study must be able to run between them.
        Procedure At(double fraction) =>
            study.Procedures[0].OverriddenBy(trials.SettingsFor([.. knobs.Select(knob => knob.At(fraction))]));
        At(0);
        At(1);
        study.WithProcedures(At(0.5)).Check();
        if (!parsed.GetValue(Options.Force))
        {
            OutputFolder.RefuseOccupied(folder, TuningFiles.Names);
        }

        OutputFolder.RefuseInputs(folder, [TuningFiles.Study]);
        notes.Warnings.InsertRange(0, new StudyFindings(study).OfStocks().Select(finding => finding.Text));
        Terminal.Warn(notes.Warnings);
        var answer = aim.Seek(trials) ?? throw new Place("--target").Error(
            $"{aim.Target} is out of reach in this range: {Values(trials.At(0))} gives {Results(trials.At(0))}, "
            + $"and {Values(trials.At(1))} gives {Results(trials.At(1))}. Widen --between, or change the target.");
        if (Search.Breach(answer, limits) > 0)
        {
            throw new Place("tune").Error(
                $"no setting tried keeps every limit. The nearest is {Values(answer)}, with {Results(answer)}. "
                + "Widen --between, or ease a limit.");
        }

        var check = trials.Check(answer);
        var result = new TunedResult(answer, check, FreshCheck.Doubt(answer, check, aim));
        var findings = new RuleFindings(check.Behaviours, "Run the tuned study, and see its diagnostics.").All();
        List<string> doubts =
        [
            .. result.Doubt is null ? [] : new[] { result.Doubt },
            .. findings.Select(finding => finding.Text),
            .. Doubts(answer, aim, knobs),
            .. MissingValues(answer, aim.Metrics, study),
        ];
        var files = TuningFiles.Of(
            source, parsed.StudyOptions(), study, trials, result, aim, folder, [.. doubts, .. notes.Warnings]);
        if (ExternalProgram.Stop(study.Cases.SelectMany(each => each.Procedures)) is not "" and var errors)
        {
            files.Insert(0, OutputFolder.Text(OutputFolder.ProgramErrors, errors));
        }

        var report = Report.WriteWith(files, folder, parsed.GetValue(Options.Force));
        Terminal.Say($"{study.Procedures[0].Id}, tuned {aim.InWords}, in {trials.Made.Count} trials: {Values(answer)}");
        if (trials.Groups.Any(group => group.IsPool))
        {
            Terminal.Say($"  for {TuningFiles.CasesInWords(study, trials, labelled: false)}");
        }

        Terminal.Say($"  on the search's replicates: {Results(answer)}\n  on fresh replicates:        {Results(check)}");
        Terminal.Warn(doubts);
        Terminal.Say($"Wrote {Path.Combine(folder, TuningFiles.Table)} and {Path.Combine(folder, TuningFiles.Study)}");
        Terminal.Say($"Open {report}");
    }
}
