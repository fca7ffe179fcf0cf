using Plimsoll.Files.Output;
using Plimsoll.Numerics;
using Plimsoll.Procedures.Custom;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Results;

/// <summary>How to run a study. Nothing here changes its results.</summary>
public sealed record RunOptions
{
    /// <summary>The number of threads. By default, one for each processor.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether to write to a folder that holds something else, replacing any results there.</summary>
    public bool Force { get; init; }

    /// <summary>Told the share of this run's work that is done, from any thread.</summary>
    public IProgress<double>? Progress { get; init; }

    internal int ThreadCount => Threads is null or (>= 1 and <= Workers.MostThreads)
        ? Threads ?? Environment.ProcessorCount
        : throw new Place("--threads").Error($"threads is {Threads}, but must be a whole number from 1 to {Workers.MostThreads}.");
}

/// <summary>Runs studies.</summary>
public static class StudyRunner
{
    /// <summary>Simulates whatever replicates the folder doesn't hold yet, and writes the result tables there.</summary>
    /// <param name="study">The study.</param>
    /// <param name="folder">A new folder, or one that holds part or all of this study's results.</param>
    /// <param name="options">How to run it.</param>
    /// <param name="cancellation">Stops the run. Finished batches are kept.</param>
    /// <returns>The rows of summary.csv.</returns>
    /// <exception cref="InputException">The study is impossible, or the folder holds something else.</exception>
    public static IReadOnlyList<MetricSummary> Run(Study study, string folder, RunOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        options ??= new();
        _ = options.ThreadCount;
        using var results = new ResultsFolder(folder, Planner.Plan(study), options.Force);
        Simulate(study, results, options, cancellation);
        results.Finish(addReport: null, cancellation);
        return MetricSummary.Read(folder);
    }

    /// <summary>Computes and saves the batches that are missing.</summary>
    internal static void Simulate(Study study, ResultsFolder results, RunOptions options, CancellationToken cancellation)
    {
        var (plan, store) = (results.Plan, results.Store);

        // Taking the cases in turn keeps the pace steady, and with it the estimate of the time left.
        var tasks = Batch.Of(plan).Where(batch => !store.Has(batch)).OrderBy(batch => batch.Position)
            .Select(batch => new OpenBatch(batch, [.. Enumerable.Range(0, batch.Replicates.Length).Where(slot => store[batch.Case, batch.Replicates[slot]].Path is null)]))
            .SelectMany(open => open.Slots.Select(slot => (Open: open, Slot: slot))).ToList();
        var done = 0;
        try
        {
            Workers.Run(tasks.Count, options.ThreadCount, task =>
            {
                var (open, slot) = tasks[task];
                var studyCase = study.Cases[open.Batch.Case];
                var result = new Replicate(studyCase, study.Seed, open.Batch.Replicates[slot]).Run(studyCase.Procedures);

                // Ctrl-C also reaches a rule's program, whose death mustn't be saved as a failure of the rule.
                cancellation.ThrowIfCancellationRequested();
                var record = ReplicateRecord.Of(result, plan.Cases[open.Batch.Case], study.Judging.Metrics);
                open.Records[slot] = RecordLayout.Write(record);
                if (open.FinishOne())
                {
                    results.Save(open.Batch, open.Records);
                    Array.Clear(open.Records);
                }

                options.Progress?.Report((double)Interlocked.Increment(ref done) / tasks.Count);
            }, cancellation);
        }
        finally
        {
            if (ExternalProgram.Stop(study.Cases.SelectMany(studyCase => studyCase.Procedures)) is not "" and var errors)
            {
                File.AppendAllText(Path.Combine(results.Root, OutputFolder.ProgramErrors), errors);
            }
        }
    }

    private sealed class OpenBatch(Batch batch, int[] slots)
    {
        private int _left = slots.Length;

        public Batch Batch => batch;

        public int[] Slots { get; } = slots;

        public byte[]?[] Records { get; } = new byte[batch.Replicates.Length][];

        public bool FinishOne() => Interlocked.Decrement(ref _left) == 0;
    }
}
