using Plimsoll.Numerics;

namespace Plimsoll.Operating;

/// <summary>
/// One replicate's parameters. Each is drawn from a stream named after it, so a scenario that changes one range leaves
/// the other parameters as they were, and puts its own at the same quantile.
/// </summary>
/// <param name="key">Names the replicate's streams.</param>
/// <param name="replicate">Its number, from 1, which chooses its sample.</param>
internal sealed class Draws(RandomKey key, int replicate)
{
    private readonly SortedDictionary<string, double> _varying = new(StringComparer.Ordinal);

    /// <summary>Those that differ among replicates, by name.</summary>
    public IReadOnlyList<KeyValuePair<string, double>> Varying => [.. _varying];

    public RandomStream Stream(string purpose) => key.With(purpose).Stream();

    public T Of<T>(PerSample<T> values) => values.For(replicate);

    public double Of(Parameter parameter)
    {
        if (parameter.Range.IsFixed)
        {
            return parameter.Range.Min;
        }

        var value = parameter.BySample is { } samples
            ? Of(samples)
            : parameter.Range.At(Stream(parameter.Name).NextDouble());
        return Record(parameter.Name, value);
    }

    /// <summary>Keeps a value for the tables of parameters and of sensitivity.</summary>
    public double Record(string name, double value) => _varying[name] = value;
}
