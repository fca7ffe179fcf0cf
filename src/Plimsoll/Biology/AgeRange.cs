using Plimsoll.Numerics;

namespace Plimsoll.Biology;

/// <summary>The ages that a mean F is taken over, both included.</summary>
internal readonly record struct AgeRange(int First, int Last)
{
    /// <summary>The plain mean of a schedule over these ages.</summary>
    /// <param name="atAge">The schedule, youngest first.</param>
    /// <param name="firstAge">The age that it starts at.</param>
    public double Mean(ReadOnlySpan<double> atAge, int firstAge) =>
        Statistics.Mean(atAge.Slice(First - firstAge, Last - First + 1));

    public override string ToString() => $"{First} to {Last}";
}
