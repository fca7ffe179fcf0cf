using Plimsoll.Biology;

namespace Plimsoll.Operating.Traits;

/// <summary>A curve of how likely a fish is to be caught.</summary>
internal abstract record Selectivity;

/// <summary>A curve in age.</summary>
internal abstract record AgeSelectivity : Selectivity
{
    /// <param name="ages">The stock's ages.</param>
    /// <param name="scale">What the curve's own ages are multiples of.</param>
    /// <param name="draws">The replicate's parameters.</param>
    public abstract double[] Draw(AgeTable ages, double scale, Draws draws);
}

/// <summary>Logistic, through its ages at 50% and 95%.</summary>
internal sealed record AgeLogistic(RisingPair Ages) : AgeSelectivity
{
    public override double[] Draw(AgeTable ages, double scale, Draws draws)
    {
        var (age50, age95) = Ages.Draw(draws);
        return ages.ByAge(age => Curves.Logistic(age, scale * age50, scale * age95));
    }
}

/// <summary>A dome, through its ages at 5% and 100%, and its height at the oldest age.</summary>
internal sealed record AgeDome(RisingPair Ages, Parameter AtOldestAge) : AgeSelectivity
{
    public override double[] Draw(AgeTable ages, double scale, Draws draws)
    {
        var (age5, ageFull) = Ages.Draw(draws);
        var lastHeight = draws.Of(AtOldestAge);
        return ages.ByAge(age => Curves.DoubleNormal(age, scale * age5, scale * ageFull, ages.OldestAge, lastHeight));
    }
}

/// <summary>A dome, through its lengths at 5% and 100%, and its height at L_inf. It serves for retention too.</summary>
internal sealed record LengthDome(RisingPair Lengths, Parameter AtLinf) : Selectivity
{
    /// <param name="life">A life cycle whose lengths are known.</param>
    /// <param name="scale">What the curve's own lengths are multiples of.</param>
    /// <param name="draws">The replicate's parameters.</param>
    public Func<double, double> Draw(LifeCycle life, double scale, Draws draws)
    {
        var (length5, lengthFull) = Lengths.Draw(draws);
        var longest = life.Growth?.Linf ?? life.Length!.Max();
        var lastHeight = draws.Of(AtLinf);
        return length => Curves.DoubleNormal(length, scale * length5, scale * lengthFull, longest, lastHeight);
    }
}
