using Plimsoll.Files.Output;
using Plimsoll.Metrics;

namespace Plimsoll.Files.Results;

/// <summary>The five quantiles over replicates that a study's tables give.</summary>
internal static class QuantileColumns
{
    public static readonly IReadOnlyList<string> Names = ["q05", "q25", "median", "q75", "q95"];

    private static readonly double[] Probabilities = [0.05, 0.25, 0.5, 0.75, 0.95];

    /// <summary>The values are left in another order. The cases of a pool that have none are left out.</summary>
    public static void Find(Span<double> values, Span<double> quantiles, ReplicateSet set) =>
        set.Quantiles(values, Probabilities, quantiles, needsAll: false);

    /// <summary>Adds them to a row. The values are left in another order. Without a set, they count alike.</summary>
    public static Csv Quantiles(this Csv row, Span<double> values, ReplicateSet? set = null)
    {
        Span<double> quantiles = stackalloc double[Probabilities.Length];
        Find(values, quantiles, set ?? ReplicateSet.OfOneCase(values.Length));
        return row.Numbers(quantiles);
    }
}
