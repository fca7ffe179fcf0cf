using System.CommandLine;
using Plimsoll.Files.Input;
using Plimsoll.Files.Results;
using Plimsoll.Files.Studies;
using Plimsoll.Settings;

namespace Plimsoll.Cli.Commands;

internal sealed class RunCommand : ICommand
{
    private static readonly Option<string> Out = new("--out") { Description = "The folder to write to.", HelpName = "DIR", DefaultValueFactory = _ => "results" };
    private static readonly Option<string> ShardOption = new("--shard") { Description = "Compute only part I of N, from 1, for 'merge' to join.", HelpName = "I/N" };

    public IReadOnlyList<string> Examples =>
    [
        "plimsoll run interim-procedures --out results",
        "plimsoll run my-study/study.toml --replicates 20 --stock capelin --procedure annual --procedure buffered-10",
        "plimsoll run data-limited --shard 2/4 --out part-2",
    ];

    public Command Build()
    {
        var command = new Command("run", "Simulate a study. Run it again to carry on after an interruption, or with more replicates.") { Options.Study, Out }
            .With([.. Options.OfStudy, .. Options.OfAddedProcedures, Options.Threads, ShardOption, Options.Force]);
        command.SetAction(parsed => Terminal.Interruptible("Finished batches are saved; the same command carries on from them.", stop => Run(parsed, stop)));
        return command;
    }

    private static Shard ReadShard(string? text) =>
        text is null ? Shard.Whole
        : text.Split('/') is [var i, var n] && int.TryParse(i, out var number) && int.TryParse(n, out var count) && new Shard(number, count) is { IsValid: true } shard ? shard
        : throw new Place("--shard").Error($"'{text}' must be I/N, such as 2/4, with I from 1 to N, and N at most {Shard.Most}.");

    private static void Run(ParseResult parsed, CancellationToken stop)
    {
        var (folder, shard, threads, notes) = (parsed.GetRequiredValue(Out), ReadShard(parsed.GetValue(ShardOption)), parsed.ThreadCount(), new Notes());
        var study = StudyFile.Load(BuiltInStudies.Resolve(parsed.GetRequiredValue(Options.Study)), parsed.StudyOptions(), notes);
        var plan = Planner.Plan(study) with { Shard = shard };
        using var results = new ResultsFolder(folder, plan, parsed.GetValue(Options.Force));
        Terminal.Warn(
            plan.Warnings.Concat(results.Damaged.Select(name => $"{name} is damaged, and will be computed again.")));

        var replicates = Batch.Of(plan).SelectMany(batch => batch.Replicates.Select(replicate => results.Store[batch.Case, replicate].Path is not null)).ToList();
        var saved = replicates.Count(isSaved => isSaved);
        Terminal.Tell($"{study.Name}: {replicates.Count - saved} replicates to simulate{(saved > 0 ? $" ({saved} are already saved)" : "")}; procedures: {study.Procedures.Count}; threads: {threads}");
        try
        {
            using (var progress = new ProgressLine())
            {
                StudyRunner.Simulate(study, results, new() { Threads = threads, Progress = progress }, stop);
            }

            var finished = results.Finish(StudySummary.AddReport, stop);
            if (shard == Shard.Whole)
            {
                StudySummary.Show(folder, finished, warned: plan.Warnings);
                return;
            }
        }
        catch (IOException error)
        {
            throw new IOException($"{error.Message.TrimEnd('.')}. Finished batches are saved; once that is mended, the same command carries on from them.", error);
        }

        Terminal.Say($"Shard {shard} is in {folder}. When all {shard.Count} are done, join them with 'plimsoll merge'.");
    }
}
