using System.Text;
using Plimsoll.Files.Input;
using Plimsoll.Files.Results;
using Plimsoll.Settings;

namespace Plimsoll.Cli.Slurm;

/// <summary>One job.</summary>
/// <param name="File">The name of its script.</param>
/// <param name="Log">The pattern of its log's name.</param>
/// <param name="OwnOptions">Its options for sbatch, apart from those that every job has.</param>
/// <param name="Command">What it runs.</param>
internal sealed record JobScript(string File, string Log, IReadOnlyList<string> OwnOptions, string Command)
{
    public IReadOnlyList<string> Options => [.. OwnOptions, "--requeue", "--open-mode=append"];

    public string Text =>
        $"#!/bin/bash\n{string.Concat(Options.Append($"--output={Log}").Select(option => $"#SBATCH {option}\n"))}{Command}\n";
}

/// <summary>The scripts of a study's job array and of its merge. Users' text appears only inside the shell's single quotes.</summary>
/// <param name="folder">The results folder, in full.</param>
/// <param name="shards">The number of shards.</param>
/// <param name="study">The study and its options, as arguments of <c>run</c>.</param>
/// <param name="directives">Options for sbatch, whose values have been checked.</param>
internal sealed class JobScripts(string folder, int shards, IReadOnlyList<string> study, IReadOnlyList<string> directives)
{
    /// <summary>The same for every submission to this folder, so that a later one can find the earlier one's jobs.</summary>
    public string Name { get; } = $"plimsoll-{Checksum.Of(Encoding.UTF8.GetBytes(folder)):x8}";

    public string MergeName => $"{Name}-merge";

    // This very program, whether it is an executable or is run by dotnet.
    private static string[] Plimsoll => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
        : [Environment.ProcessPath!];

    public string ShardFolder(int shard) => Path.Combine(folder, ResultsFolder.Shards, $"{shard}");

    public JobScript Tasks(IReadOnlyList<int> missing) => new(
        "shards.sh",
        "shard-%a.log",
        [$"--job-name={Name}", $"--array={Ranges(missing)}", .. directives],
        $"exec {Line([.. Plimsoll, "run", .. study])} --shard \"$SLURM_ARRAY_TASK_ID\"/{shards} --out {Line(Path.Combine(folder, ResultsFolder.Shards))}/\"$SLURM_ARRAY_TASK_ID\"");

    public JobScript Merge() => new(
        "merge.sh",
        "merge.log",
        [$"--job-name={MergeName}", .. directives.Where(directive => !directive.StartsWith("--cpus-per-task", StringComparison.Ordinal))],
        $"exec {Line([.. Plimsoll, "merge"])} {Line(Path.Combine(folder, ResultsFolder.Shards))}/{{1..{shards}}} --out {Line(folder)}");

    private static string Line(params string[] words) => words.FirstOrDefault(word => word.Any(char.IsControl)) is { } odd
        ? throw new Place("submit").Error($"{TextValue.Quote(odd)} has a line break or another control character, which a job script can't hold safely. Rename it.")
        : Shell.Line(words);

    private static string Ranges(IReadOnlyList<int> numbers) => string.Join(',', numbers.Index().GroupBy(each => each.Item - each.Index, each => each.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
