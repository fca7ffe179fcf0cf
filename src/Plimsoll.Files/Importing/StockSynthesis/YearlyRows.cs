namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>
/// A table's rows by year. Some are printed only for years in which they change, so the latest one holds.
/// </summary>
/// <typeparam name="TKey">All that tells one year's rows apart.</typeparam>
internal sealed class YearlyRows<TKey>(
    SynthesisModel model, IEnumerable<SynthesisRow> rows, Func<SynthesisRow, TKey> keyOf)
{
    private readonly ILookup<TKey, Entry> _entries =
        rows.OrderBy(row => row.Year).ToLookup(keyOf, row => new Entry(row.Year, row.Values));

    /// <summary>
    /// Null where the report has none. The benchmark year gives the last year's, if the model ran without benchmarks.
    /// </summary>
    public double[]? In(int year, TKey key) => Find(year, key, isUsable: _ => true);

    /// <summary>The same, but it passes over the rows of zeros that some versions print outside history.</summary>
    public double[]? FilledIn(int year, TKey key) => Find(
        year, key, entry => (entry.Year >= model.Years[0] && entry.Year <= model.LastYear) || entry.Values.Max() > 0);

    private double[]? Find(int year, TKey key, Func<Entry, bool> isUsable)
    {
        if (year != model.BenchmarkYear)
        {
            return _entries[key].LastOrDefault(
                entry => entry.Year >= model.Years[0] && entry.Year <= year && isUsable(entry))?.Values;
        }

        var own = model.HasBenchmarks
            ? _entries[key].FirstOrDefault(entry => entry.Year == year && isUsable(entry))
            : null;
        return own?.Values ?? Find(model.LastYear, key, isUsable);
    }

    private sealed record Entry(int Year, double[] Values);
}
