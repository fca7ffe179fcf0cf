using Plimsoll.Files.Input;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Results;

/// <summary>Joins shards into the folder that one run would have made. It only reads them.</summary>
internal static class ShardMerger
{
    public static RunPlan Merge(
        IReadOnlyList<string> inputs,
        string output,
        bool force,
        Action<string, RunPlan>? addReport,
        CancellationToken cancellation)
    {
        static string Full(string path) =>
            Path.TrimEndingDirectorySeparator(RealPath.Of(path)) + Path.DirectorySeparatorChar;
        if (inputs.FirstOrDefault(input => Full(output).StartsWith(Full(input), StringComparison.Ordinal)) is { } enclosing)
        {
            throw new Place(output).Error($"this is within the shard {enclosing}, and merge leaves its inputs untouched. Choose another folder.");
        }

        var shards = inputs.Select(folder => (Folder: folder, Plan: ResultsFolder.Held(folder)
            ?? throw new Place(folder).Error("this folder holds no shard. Name the folders that 'run --shard' wrote."))).OrderBy(shard => shard.Plan.Shard.Number).ToList();
        var (first, plan) = (shards[0].Folder, shards[0].Plan with { Shard = Shard.Whole, VectorBits = [] });
        static IEnumerable<PoolMember> WeightsOf(RunPlan each) => each.Pools.SelectMany(pool => pool.Members!);
        var (problems, count, checker) = (new Problems(), shards[0].Plan.Shard.Count, new BatchStore(plan));
        foreach (var (folder, held) in shards)
        {
            problems.Try(() =>
            {
                var difference = plan.DifferenceFrom(held)
                    ?? (held.Shard.Count != count ? $"the number of shards is {held.Shard.Count} there, and {count} here" : null)
                    ?? (WeightsOf(held).SequenceEqual(WeightsOf(plan)) ? null : "the weights differ")
                    ?? plan.Cases.Zip(held.Cases).Where(pair => pair.First.Replicates != pair.Second.Replicates)
                        .Select(pair => $"the number of replicates is {pair.Second.Replicates} there, and {pair.First.Replicates} here").FirstOrDefault();
                if (difference is not null)
                {
                    throw new Place(first).Error($"this shard doesn't match {folder}: {difference}. Run all the shards with the same study and options.");
                }

                if (checker.Scan(folder, held) is [var (batch, damaged), ..] faulty)
                {
                    throw new Place(folder).Error(
                        $"shard {held.Shard} is {(damaged ? "damaged" : "unfinished")}: {batch.Name}{(faulty.Count > 1 ? $" and {faulty.Count - 1} more" : "")} {(damaged ? "can't be read" : "is missing")}. Run that shard again, which computes only what it lacks.");
                }
            });
        }

        foreach (var repeated in shards.GroupBy(shard => shard.Plan.Shard).Where(group => group.Count() > 1))
        {
            problems.Try(() => throw new InputException($"shard {repeated.Key} is repeated, in {string.Join(" and ", repeated.Select(shard => shard.Folder))}. Name it once."));
        }

        if (Enumerable.Range(1, count).Except(shards.Select(shard => shard.Plan.Shard.Number)).ToList() is [_, ..] missing)
        {
            problems.Try(() => throw new InputException($"missing shards: {string.Join(", ", missing.Take(50).Select(number => new Shard(number, count)))}. Run them, and name their folders too."));
        }

        problems.ThrowIfAny();
        using var results = new ResultsFolder(output, plan, force);
        var needed = Batch.Of(plan).Where(batch => !results.Store.Has(batch)).ToList();
        shards.ForEach(shard => results.Store.Scan(shard.Folder, shard.Plan));
        needed.ForEach(batch => results.Save(batch, new byte[batch.Replicates.Length][]));
        return results.Finish(addReport, cancellation);
    }
}
