namespace Plimsoll.Operating;

/// <summary>A value for each of a stock's samples, or one value that they all share.</summary>
internal sealed class PerSample<T>(IReadOnlyList<T> values)
{
    public IReadOnlyList<T> All => values;

    /// <summary>Every sample has the same shape, so the first speaks for all in that.</summary>
    public T First => values[0];

    /// <summary>Replicate i takes sample i, starting again when they run out. Both count from 1.</summary>
    public T For(int replicate) => values[(replicate - 1) % values.Count];

    public PerSample<TOther> Map<TOther>(Func<T, TOther> convert) => new([.. values.Select(convert)]);
}
