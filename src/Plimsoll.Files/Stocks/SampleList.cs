using Plimsoll.Files.Input;
using Plimsoll.Operating;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>The samples that one of a stock's tables holds.</summary>
/// <param name="Path">The table.</param>
/// <param name="Numbers">Their numbers, rising. It is empty for a table without a sample column, which serves them all.</param>
internal sealed record SampleList(string Path, IReadOnlyList<int> Numbers)
{
    public const string Column = "sample";

    /// <summary>Words that end a description of the table.</summary>
    public string InWords => Numbers.Count == 0 ? "" : $"; {Numbers.Count} samples";

    /// <summary>Each sample's number; or one null, for a table that serves them all.</summary>
    public IReadOnlyList<int?> Keys => Numbers.Count == 0 ? [null] : [.. Numbers.Select(number => (int?)number)];

    /// <summary>A table's rows, sample by sample.</summary>
    public static (SampleList Samples, PerSample<IReadOnlyList<int>> Rows) Split(NumberTable table)
    {
        var path = table.Header.Path;
        var everyRow = Enumerable.Range(0, table.Count);
        if (!table.Header.Has(Column))
        {
            return (new(path, []), new([[.. everyRow]]));
        }

        var samples = table.Groups(Column, Bounds.Between(0, int.MaxValue), everyRow);
        return (new(path, [.. samples.Keys]), new([.. samples.Values]));
    }

    /// <summary>Samples are paired among tables, so those that have any must all have the same ones.</summary>
    public static void RefuseUnpaired(IEnumerable<SampleList?> tables)
    {
        var sampled = tables.OfType<SampleList>().Where(table => table.Numbers.Count > 0).ToList();
        foreach (var (table, other) in sampled.SelectMany(table => sampled.Select(other => (table, other))))
        {
            if (other.Numbers.Except(table.Numbers).ToList() is [var missing, ..])
            {
                throw new Place(table.Path).Error(
                    $"it has no sample {missing}, which {other.Path} has. Give the same samples in both.");
            }
        }
    }
}
