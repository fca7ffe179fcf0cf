using Plimsoll.Operating;

namespace Plimsoll.Sampling;

/// <summary>A lognormal multiplier with mean 1, by which a replicate's scientists are wrong for ever.</summary>
/// <param name="Name">Names its random stream, and its rows in the result tables.</param>
/// <param name="Cv">Its coefficient of variation among replicates.</param>
internal readonly record struct Bias(string Name, double Cv)
{
    public bool IsNone => Cv == 0;

    public double Draw(Draws draws) => IsNone ? 1 : draws.Record(Name, draws.Stream(Name).LognormalWithCv(Cv));
}

/// <summary>The lasting bias in each thing that scientists observe or believe. The default is none.</summary>
internal sealed record Biases
{
    public Bias Catch { get; init; }

    public Bias Depletion { get; init; }

    public Bias Biomass { get; init; }

    public Bias NaturalMortality { get; init; }

    public Bias Steepness { get; init; }

    public Bias Linf { get; init; }

    public Bias K { get; init; }

    public Bias T0 { get; init; }

    public Bias MaturityAge50 { get; init; }

    /// <summary>Without it, the age at 95% maturity moves with that at 50%.</summary>
    public Bias MaturityAge95 { get; init; }

    public Bias VulnerabilityAge50 { get; init; }

    public Bias LengthAtFirstCapture { get; init; }

    public Bias FmsyOverM { get; init; }

    public Bias BmsyOverB0 { get; init; }

    public Bias Bmsy { get; init; }

    public Bias Msy { get; init; }

    /// <summary>Whether any changes mortality, weight or maturity at age.</summary>
    public bool AreOfSchedules =>
        new[] { NaturalMortality, Linf, K, T0, MaturityAge50, MaturityAge95 }.Any(bias => !bias.IsNone);

    /// <summary>The biases that are left for scientists who know mortality, growth, maturity and steepness.</summary>
    public Biases KnowingBiology() => this with
    {
        NaturalMortality = default,
        Steepness = default,
        Linf = default,
        K = default,
        T0 = default,
        MaturityAge50 = default,
        MaturityAge95 = default,
    };
}
