using Plimsoll.Files.Output;
using Plimsoll.Metrics;
using Plimsoll.Settings;

namespace Plimsoll.Files.Results;

/// <summary>
/// A folder of a study's results, held against other writers. The plan is saved among the batches when work starts.
/// run.json is written last and removed first, so a folder that has it is complete.
/// </summary>
internal sealed class ResultsFolder : IDisposable
{
    public const string Finished = "run.json", Shards = "shards", Jobs = "slurm";
    private const string Staging = "tables" + OutputFolder.Partial;

    private static readonly string[] Tables =
    [
        MetricTables.Metrics, MetricTables.Summary, MetricTables.Differences, MetricTables.Ranking, MetricTables.Settling, MetricTables.Sensitivity,
        MetricTables.Replicates, SeriesTables.Timeseries, SeriesTables.History, SeriesTables.Examples,
        SeriesTables.Periods, DiagnosticsTable.Name,
        RiskTable.Name, ObjectiveTable.Name, ObservedTable.Name, TrajectoryTable.Name,
        FleetTables.Projected, FleetTables.History, WeightTable.Name,
    ];

    private static readonly string[] Results = [Finished, OutputFolder.Report, .. Tables];
    private readonly FolderLock _lock;

    /// <summary>Takes a folder that is new, or holds this very study. With force, it takes any, and removes Plimsoll's own files from it.</summary>
    public ResultsFolder(string path, RunPlan plan, bool force)
    {
        (Root, Plan, Store) = (path, plan, new(plan));
        OutputFolder.RefuseInputs(path, Results);
        if (!force)
        {
            RefuseOther(path, plan);
        }

        _lock = new(path, In(BatchStore.Folder));
        try
        {
            if (force)
            {
                RemoveResults();
                Array.ForEach(Directory.GetFiles(In(BatchStore.Folder), "*.batch"), File.Delete);
                OutputFolder.RemoveRecords(path);
            }
            else
            {
                RefuseOther(path, plan); // Another run may have finished in between.
            }

            var unfinished = Store.Scan(path, plan);
            Damaged = [.. unfinished.Where(batch => batch.Damaged).Select(batch => batch.Batch.Name)];
            if (unfinished.Count > 0)
            {
                RemoveResults();
            }

            FullDisk.Guard(path, () => plan.Write(PlanPath(path)));
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    public string Root { get; }

    public RunPlan Plan { get; }

    public BatchStore Store { get; }

    /// <summary>The batches that were found damaged, and will be computed again.</summary>
    public IReadOnlyList<string> Damaged { get; }

    public static string PlanPath(string folder) => Path.Combine(folder, BatchStore.Folder, "plan.json");

    /// <summary>The plan of whatever results a folder holds, finished or not.</summary>
    public static RunPlan? Held(string folder) => new[] { Path.Combine(folder, Finished), PlanPath(folder) }.FirstOrDefault(File.Exists) is { } path ? RunPlan.Read(path) : null;

    public static void RefuseOther(string folder, RunPlan plan)
    {
        var entries = OutputFolder.Entries(folder);
        if (Held(folder) is not { } held)
        {
            var unstarted = OutputFolder.Entries(Path.Combine(folder, BatchStore.Folder))
                .All(FolderLock.Files.Contains);
            if (entries.FirstOrDefault(name => !(name == BatchStore.Folder && unstarted)) is { } other)
            {
                throw OutputFolder.Occupied(folder, other);
            }

            return;
        }

        var fewer = plan.Cases.Zip(held.Cases).FirstOrDefault(pair => pair.First.Replicates < pair.Second.Replicates && entries.Contains(Finished));
        var difference = plan.DifferenceFrom(held)
            ?? (held.Shard != plan.Shard ? $"the shard is {held.Shard} there, and {plan.Shard} here" : null)
            ?? (fewer.First is null ? null : $"there are {fewer.Second.Replicates} replicates there, and only {fewer.First.Replicates} here");
        if (difference is not null)
        {
            throw new Place(folder).Error($"this folder holds other results: {difference}. Choose a new folder, or add --force to replace them.");
        }
    }

    /// <summary>Saves a batch. Where a record is null, the one that was saved before is kept.</summary>
    public void Save(Batch batch, byte[]?[] records)
    {
        _lock.RefuseIfLost();
        FullDisk.Guard(Root, () => Store.Save(Root, batch, records));
    }

    /// <summary>Makes the tables from the batches, which must all be there. A shard has no tables of its own.</summary>
    /// <param name="addReport">
    /// Given a folder that holds the tables before they are put in place, and their plan.
    /// </param>
    /// <param name="cancellation">Stops it, and leaves the batches.</param>
    /// <returns>The plan as it is saved, with any warnings that the results call for.</returns>
    public RunPlan Finish(Action<string, RunPlan>? addReport, CancellationToken cancellation)
    {
        _lock.RefuseIfLost();
        var plan = Plan with { VectorBits = [.. Store.VectorBits] };
        FullDisk.Guard(Root, () =>
        {
            plan.Write(PlanPath(Root));
            if (Plan.Shard == Shard.Whole)
            {
                Migrate(cancellation);
                plan = Publish(plan, addReport, cancellation);
            }
        });
        return plan;
    }

    public void Dispose() => _lock.Dispose();

    private string In(string name) => Path.Combine(Root, name);

    private void RemoveResults() => Array.ForEach(Results, name => File.Delete(In(name)));

    // The tables are made only from records that name their series.
    private void Migrate(CancellationToken cancellation)
    {
        foreach (var batch in Batch.Of(Plan).Where(Store.NeedsMigration))
        {
            cancellation.ThrowIfCancellationRequested();
            Save(batch, new byte[batch.Replicates.Length][]);
        }
    }

    private RunPlan Publish(RunPlan plan, Action<string, RunPlan>? addReport, CancellationToken cancellation)
    {
        var staging = Directory.CreateDirectory(Path.Combine(Root, BatchStore.Folder, Staging)).FullName;
        try
        {
            var warnings = WriteTables(staging, cancellation);
            plan = plan with { Warnings = [.. plan.Warnings.Union(warnings.InWords())] };
            plan = plan.With(DiagnosticsTable.FindingsIn(staging, plan, File.Exists(In(OutputFolder.ProgramErrors))));
            ObjectiveTable.Write(staging, plan);
            WeightTable.Write(staging, plan);
            plan.Write(Path.Combine(staging, Finished));
            addReport?.Invoke(staging, plan);

            _lock.RefuseIfLost();
            RemoveResults();
            string[] made = addReport is null ? [.. Tables, Finished] : [.. Tables, OutputFolder.Report, Finished];
            Array.ForEach(made, name => File.Move(Path.Combine(staging, name), In(name), overwrite: true));
            return plan;
        }
        finally
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    private ResultWarnings WriteTables(string staging, CancellationToken cancellation)
    {
        using var metrics = new MetricTables(staging, Plan);
        using var series = new SeriesTables(staging);
        using var fleets = new FleetTables(staging);
        using var diagnostics = new DiagnosticsTable(staging);
        using var observed = new ObservedTable(staging);
        using var trajectories = new TrajectoryTable(staging);
        using var yearlyRisk = new RiskTable(staging);
        var warnings = new ResultWarnings(Plan);
        for (var index = 0; index < Plan.Cases.Count + Plan.Pools.Count; index++)
        {
            using var results = new CaseResults(Plan, index, Store);
            var isPool = results.Planned.Members is not null;
            List<Pooled[]> values = [];
            series.AddHistory(results);
            fleets.AddHistory(results);
            observed.AddHistory(results);
            for (var procedure = 0; procedure < results.Planned.Procedures.Count; procedure++)
            {
                cancellation.ThrowIfCancellationRequested();
                values.Add(PooledMetrics.Load(Plan, results, procedure));
                yearlyRisk.Add(results, procedure);
                series.AddProcedure(results, procedure);
                fleets.AddProcedure(results, procedure);
                observed.AddProcedure(results, procedure);
                if (!isPool)
                {
                    diagnostics.Add(results, procedure);
                    trajectories.Add(results, procedure).GetAwaiter().GetResult();
                }
            }

            metrics.AddSummaries(results, values);
            if (!isPool)
            {
                var byReplicate =
                    values.ConvertAll(procedure => Array.ConvertAll(procedure, metric => metric.ByReplicate));
                metrics.AddReplicates(results, byReplicate);
                warnings.Add(results, byReplicate);
            }
        }

        return warnings;
    }
}
