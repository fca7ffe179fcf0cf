using Plimsoll.Settings;

namespace Plimsoll.Operating;

/// <summary>A number of which each replicate has its own: fixed, drawn from a range, or its sample's.</summary>
/// <param name="Name">Names its random stream, and its rows in the result tables.</param>
/// <param name="Range">The values that it can take.</param>
/// <param name="Place">Where it was written, for an error that only a simulation can find.</param>
internal sealed record Parameter(string Name, ValueRange Range, Place Place)
{
    /// <summary>Each sample's value, which takes the place of a draw.</summary>
    public PerSample<double>? BySample { get; init; }

    public bool IsAlways(double value) => Range.Min == value && Range.Max == value;
}

/// <summary>Two parameters of which the second must be the larger, such as the ages at 50% and 95% maturity.</summary>
internal sealed record RisingPair(Parameter Lower, Parameter Upper)
{
    /// <summary>Where their ranges overlap, the lower gives way.</summary>
    public (double Lower, double Upper) Draw(Draws draws)
    {
        var upper = draws.Of(Upper);
        var lower = Math.Min(draws.Of(Lower), 0.999 * upper);
        return (lower, upper);
    }
}
