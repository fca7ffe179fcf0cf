using System.Runtime.CompilerServices;

namespace Plimsoll.Numerics;

/// <summary>A few quantiles of a sample, found without sorting all of it (Hoare's selection).</summary>
internal static class Quantiles
{
    /// <summary>The same as <see cref="Statistics.Quantile"/> gives for the finite values, which it leaves in no useful order.</summary>
    /// <param name="values">The sample.</param>
    /// <param name="probabilities">In rising order.</param>
    /// <param name="quantiles">Receives one for each.</param>
    public static void Of(Span<double> values, ReadOnlySpan<double> probabilities, Span<double> quantiles)
    {
        var finite = Statistics.KeepFinite(values);
        var placed = 0;
        for (var i = 0; i < probabilities.Length; i++)
        {
            // A quantile lies between two neighbouring ranks.
            var below = (int)(probabilities[i] * (finite.Length - 1));
            for (var rank = Math.Max(below, placed); rank <= below + 1 && rank < finite.Length; rank++)
            {
                Place(finite[placed..], rank - placed);
                placed = rank + 1;
            }

            quantiles[i] = Statistics.Quantile(finite, probabilities[i]);
        }
    }

    // Puts the value of this rank in its place, with none larger before it and none smaller after.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Place(Span<double> values, int rank)
    {
        while (values.Length > 1)
        {
            var pivot = values[values.Length / 2];
            var smaller = MoveSmallerFirst(values, pivot);
            if (rank < smaller)
            {
                values = values[..smaller];
                continue;
            }

            // Where the pivot is the least, its equals are set aside instead.
            var before = smaller > 0 ? smaller : MoveSmallerFirst(values, Math.BitIncrement(pivot));
            if (rank < before)
            {
                return;
            }

            values = values[before..];
            rank -= before;
        }
    }

    // It swaps whatever the comparison says, since a branch on that would be wrong half the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MoveSmallerFirst(Span<double> values, double limit)
    {
        var smaller = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            values[i] = values[smaller];
            values[smaller] = value;
            smaller += value < limit ? 1 : 0;
        }

        return smaller;
    }
}
