using Plimsoll.Files.Output;

namespace Plimsoll.Files.Results;

/// <summary>
/// weights.csv: each pool's cases, and their shares of it. It has no rows for a study without weights.
/// </summary>
internal static class WeightTable
{
    public const string Name = "weights.csv";

    public static void Write(string folder, RunPlan plan)
    {
        var rows =
            from pool in plan.Pools
            from member in pool.Members!
            let each = plan.Cases[member.Case]
            select new object?[]
            {
                pool.Stock, pool.Scenario, each.Stock, each.Scenario, member.Weight, each.Replicates,
            };
        string[] columns = ["stock", "scenario", "member_stock", "member_scenario", "weight", "replicates"];
        File.WriteAllText(Path.Combine(folder, Name), Csv.Of(columns, rows));
    }
}
