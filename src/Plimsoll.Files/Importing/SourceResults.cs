using MathNet.Numerics.RootFinding;
using Plimsoll.Biology;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing;

/// <summary>The way in which a source reports F.</summary>
/// <param name="Convert">Turns our F, that of the most vulnerable age, into the source's. It rises with ours.</param>
/// <param name="Meaning">What the source's is, in words.</param>
internal sealed record FMeasure(Func<double, double> Convert, string Meaning)
{
    public const string AtTheMostVulnerableAge = "at the most vulnerable age";

    /// <summary>That of a stock's own results, with these schedules.</summary>
    public static FMeasure Of(Dynamics dynamics, Schedules schedules) =>
        new(f => dynamics.Reported(f, schedules), dynamics.Reference.FInWords ?? AtTheMostVulnerableAge);

    /// <summary>Our F that gives one of the source's; or null where none does.</summary>
    public double? Ours(double theirs) =>
        theirs > 0 && Brent.TryFindRoot(f => Convert(f) - theirs, 1e-9, Limits.F, 1e-9, 200, out var ours)
            ? ours
            : null;
}

/// <summary>A target that a source reports in place of MSY.</summary>
/// <param name="Name">In words, such as "F at 40% of spawning per recruit".</param>
/// <param name="Spr">The share of unfished spawning per recruit that it leaves.</param>
internal sealed record Proxy(string Name, double Spr)
{
    /// <summary>Whether its biomass and yield are those of a steady recruitment, and not of the curve's.</summary>
    public bool IsPerRecruit { get; private init; }

    /// <summary>That recruitment. Null is the mean of history's.</summary>
    public double? Recruits { get; private init; }

    public static Proxy PerRecruit(double spr, double? recruits = null) =>
        new(FormattableString.Invariant($"F at {100 * spr:0.#}% of spawning per recruit"), spr)
        {
            IsPerRecruit = true,
            Recruits = recruits,
        };
}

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

    /// <summary>A source with a structure leaves it out, since the structure says how F is reported.</summary>
    public FMeasure F { get; init; } = new(f => f, FMeasure.AtTheMostVulnerableAge);

    public double FSpr30 { get; init; } = double.NaN;

    public double FSpr40 { get; init; } = double.NaN;

    /// <summary>
    /// The position of the one year whose biology its reference points have, where that isn't the projection's.
    /// </summary>
    public int? BiologyYear { get; init; }

    /// <summary>The F of its proxy with the last year's biology, at the most vulnerable age.</summary>
    public double LastYearProxyF { get; init; } = double.NaN;

    public required double[] Ssb { get; init; }

    /// <summary>The standard error of its last year's SSB, over that SSB.</summary>
    public double FinalSsbCv { get; init; } = double.NaN;

    /// <summary>Likewise, of its F_MSY.</summary>
    public double FmsyCv { get; init; } = double.NaN;

    /// <summary>Its last year's F over its F_MSY, where it reports both in one way.</summary>
    public double FinalFRatio { get; init; } = double.NaN;

    /// <summary>Null where it has no ages of mean F.</summary>
    public double[]? MeanF { get; init; }

    /// <summary>Whether the next two are as reported, so that its model needn't match them year by year.</summary>
    public bool CatchIsObserved { get; init; }

    public required double[] Removals { get; init; }

    public required double[] Landings { get; init; }

    /// <summary>The features of this source that can part its reference points from ours, each as a clause.</summary>
    public IReadOnlyList<string> Causes { get; init; } = [];
}
