using Plimsoll.Biology;

namespace Plimsoll.Operating.Traits;

/// <summary>The share of fish that are mature at each age, and the ages at which it reaches 50% and 95%.</summary>
internal sealed record Maturity(double[] AtAge, double Age50, double Age95)
{
    public static Maturity Logistic(AgeTable ages, double age50, double age95) =>
        new(ages.ByAge(age => Curves.Logistic(age, age50, age95)), age50, age95);

    public static Maturity Tabulated(AgeTable ages, double[] atAge) => new(
        atAge,
        ages.FirstAge + Curves.FirstReaches(atAge, 0.5),
        ages.FirstAge + Curves.FirstReaches(atAge, 0.95));

    /// <summary>Where only spawning output is known, that over weight stands for maturity, with 1 at its highest.</summary>
    public static Maturity ImpliedBy(AgeTable ages, double[] spawningOutput, double[] weight)
    {
        var perWeight = AtEachAge.Ratio(spawningOutput, weight);
        var highest = perWeight.Max();
        return Tabulated(ages, Array.ConvertAll(perWeight, value => value / highest));
    }
}

/// <summary>A logistic curve of maturity, in one of the ways that it can be stated.</summary>
internal abstract record MaturityModel
{
    /// <param name="ages">The stock's ages.</param>
    /// <param name="lengths">Its mean lengths at age, which a curve in length must have.</param>
    /// <param name="draws">The replicate's parameters.</param>
    public abstract Maturity Draw(AgeTable ages, double[]? lengths, Draws draws);
}

/// <summary>By the ages at 50% and 95% maturity.</summary>
internal sealed record MaturityByTwoAges(RisingPair Ages) : MaturityModel
{
    public override Maturity Draw(AgeTable ages, double[]? lengths, Draws draws)
    {
        var (age50, age95) = Ages.Draw(draws);
        return Maturity.Logistic(ages, age50, age95);
    }
}

/// <summary>Maturity = 1 / (1 + exp((age50 - age) / sigma)).</summary>
internal sealed record MaturityByAgeAndSpread(Parameter Age50, Parameter Sigma) : MaturityModel
{
    /// <summary>Whether sigma is stated as a multiple of age50, and not in years.</summary>
    public bool SigmaIsRelative { get; init; }

    public override Maturity Draw(AgeTable ages, double[]? lengths, Draws draws)
    {
        var age50 = draws.Of(Age50);
        var sigma = draws.Of(Sigma) * (SigmaIsRelative ? age50 : 1);
        var age95 = age50 + (Math.Log(19) * sigma);
        return Maturity.Logistic(ages, age50, age95);
    }
}

/// <summary>By the length at 50% maturity, and the growth from there to 95%.</summary>
internal sealed record MaturityByLength(Parameter Length50, Parameter Span) : MaturityModel
{
    public override Maturity Draw(AgeTable ages, double[]? lengths, Draws draws)
    {
        var length50 = draws.Of(Length50);
        var length95 = length50 + draws.Of(Span);
        var atAge = Array.ConvertAll(lengths!, length => Curves.Logistic(length, length50, length95));
        return Maturity.Tabulated(ages, atAge);
    }
}
