using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing;

/// <summary>The way in which a source reports F.</summary>
/// <param name="Convert">Turns our F, that of the most vulnerable age, into the source's. It rises with ours.</param>
/// <param name="Meaning">What the source's is, in words.</param>
internal sealed record FMeasure(Func<double, double> Convert, string Meaning);

/// <summary>A target that a source reports in place of MSY.</summary>
/// <param name="Name">In words, such as "F at 40% of spawning per recruit".</param>
/// <param name="Spr">The share of unfished spawning per recruit that it leaves.</param>
internal sealed record Proxy(string Name, double Spr);

/// <summary>An assessment's own figures, which an import must reproduce. One that it lacks is NaN. Series start with history.</summary>
internal sealed record SourceResults
{
    public required double Fmsy { get; init; }

    public required double Msy { get; init; }

    public required double SsbMsy { get; init; }

    /// <summary>What its MSY counts.</summary>
    public required CatchBasis MsyBasis { get; init; }

    /// <summary>Set where those three belong to a proxy.</summary>
    public Proxy? Proxy { get; init; }

    public required FMeasure F { get; init; }

    public double FSpr30 { get; init; } = double.NaN;

    public double FSpr40 { get; init; } = double.NaN;

    public required double[] Ssb { get; init; }

    public required double[] Removals { get; init; }

    public required double[] Landings { get; init; }

    /// <summary>The features of this source that can part its reference points from ours, each as a clause.</summary>
    public IReadOnlyList<string> Causes { get; init; } = [];
}
