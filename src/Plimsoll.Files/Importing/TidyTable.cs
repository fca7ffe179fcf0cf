using System.Text;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;

namespace Plimsoll.Files.Importing;

/// <summary>
/// The rows of a tidy table that have one key: a row for each age, or just one in a table without ages.
/// </summary>
/// <param name="Labels">The cell of each key column. Null is all.</param>
/// <param name="Columns">The values of each other column. Null leaves it empty.</param>
internal sealed record TidyRows(IReadOnlyList<string?> Labels, IReadOnlyList<double[]?> Columns)
{
    /// <summary>Whether two sets of columns differ by no more than the rounding of a table.</summary>
    public static bool Agree(IReadOnlyList<double[]?> first, IReadOnlyList<double[]?> second) =>
        first.Zip(second).All(pair =>
        ReferenceEquals(pair.First, pair.Second) || (pair is ({ } one, { } other) && SampleTables.Agree(one, other)));

    public bool Agrees(TidyRows other) => Labels.SequenceEqual(other.Labels) && Agree(Columns, other.Columns);
}

/// <summary>Writes a table of a stock's parts or fleets, without the columns that say nothing.</summary>
/// <param name="Keys">The headings of its labels.</param>
/// <param name="Values">Those of its other columns.</param>
/// <param name="FirstAge">Null for a table without ages.</param>
internal sealed record TidyTable(IReadOnlyList<string> Keys, IReadOnlyList<string> Values, int? FirstAge)
{
    // One more than other tables have, since shares and fleets are added together.
    private const int Digits = SampleTables.Digits + 1;

    /// <summary>The file, from each sample's rows; or null where there are none.</summary>
    public byte[]? Write(IEnumerable<IEnumerable<TidyRows>> rowsBySample)
    {
        var samples = rowsBySample.Select(rows => rows.ToList()).ToList();
        bool IsLikeTheFirst(List<TidyRows> sample) =>
            sample.Count == samples[0].Count && sample.Zip(samples[0]).All(pair => pair.First.Agrees(pair.Second));

        var differ = !samples.Skip(1).All(IsLikeTheFirst);
        var written = differ ? samples : samples[..1];
        var all = written.SelectMany(rows => rows).ToList();
        if (all.Count == 0)
        {
            return null;
        }

        var keys = Enumerable.Range(0, Keys.Count)
            .Where(key => all.Exists(rows => rows.Labels[key] is not null))
            .ToList();
        var values = Enumerable.Range(0, Values.Count)
            .Where(value => all.Exists(rows => rows.Columns[value] is not null))
            .ToList();
        List<string> headings = differ ? [SampleList.Column] : [];
        headings.AddRange(keys.Select(key => Keys[key]));
        headings.AddRange(FirstAge is null ? [] : [AgeColumns.Age]);
        headings.AddRange(values.Select(value => Values[value]));

        using var bytes = new MemoryStream();
        using (var table = new Csv(new StreamWriter(bytes, new UTF8Encoding(false), leaveOpen: true), Digits, headings))
        {
            foreach (var (position, sample) in written.Index())
            {
                string[] number = differ ? [$"{position + 1}"] : [];
                foreach (var rows in sample)
                {
                    Write(
                        table,
                        [.. number, .. keys.Select(key => rows.Labels[key] ?? "")],
                        values.ConvertAll(value => rows.Columns[value]));
                }
            }
        }

        return bytes.ToArray();
    }

    private void Write(Csv table, string[] labels, List<double[]?> columns)
    {
        var count = columns.Max(column => column?.Length ?? 0);
        for (var row = 0; row < count; row++)
        {
            table.Text(labels);
            if (FirstAge is { } firstAge)
            {
                table.Numbers(firstAge + row);
            }

            foreach (var column in columns)
            {
                table.Numbers(column?[row] ?? double.NaN);
            }

            table.End();
        }
    }
}
