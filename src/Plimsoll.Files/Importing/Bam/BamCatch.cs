using Plimsoll.Biology;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>One of the two kinds of catch in a BAM result, and the names under which the result keeps it.</summary>
/// <param name="Letter">What stands for it in those names.</param>
/// <param name="InWords">Its own name.</param>
internal sealed record BamCatch(char Letter, string InWords)
{
    public static BamCatch Landings { get; } = new('L', "landings");

    /// <summary>Those that die, since BAM has applied the discard mortality.</summary>
    public static BamCatch Discards { get; } = new('D', "dead discards");

    /// <summary>What starts the name of a fleet's matrix of numbers.</summary>
    public string InNumbers => $"{Letter}n.";

    /// <summary>Likewise, of weight.</summary>
    public string InWeight => $"{Letter}w.";

    /// <summary>One schedule over another, with a third at the ages where the second is 0.</summary>
    public static double[] RatioOr(double[] above, double[] below, double[] fallback) =>
        Each.Of(above.Length, age => below[age] > 0 ? above[age] / below[age] : fallback[age]);

    /// <summary>The weight of one such fish in BAM's benchmarks, which is a mean over the fleets.</summary>
    /// <param name="bam">The result.</param>
    /// <param name="units">Its units.</param>
    /// <param name="ofLastYear">That of the last year's catch, which serves where BAM states none.</param>
    public double[] BenchmarkWeight(BamFile bam, BamUnits units, double[] ofLastYear)
    {
        var ending = $@"\.wgted\.{Letter}\.{units.Suffix}";
        if (bam.ByAge($"wgt{ending}", $@"gut\w*{ending}", $@"\w+{ending}") is not { } stated || stated.Sum() == 0)
        {
            return ofLastYear;
        }

        // Where BAM counts fish in billions, its own is some thousands of times too small.
        var thousands = Math.Round(Math.Log10(ofLastYear.Sum() / stated.Sum()) / 3);
        return AtEachAge.Product(stated, Math.Pow(1000, thousands));
    }
}
