using System.Text;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing;

/// <summary>Writes an import's tables. Where all samples agree, a table has no sample column.</summary>
internal static class SampleTables
{
    public const int Digits = 7;

    /// <summary>A table with one row for each of consecutive whole numbers.</summary>
    public static byte[] ByRow(string heading, int first, IReadOnlyDictionary<string, double[]> columns) =>
        Write(heading, first, [.. columns.Keys], [[new(null, [.. columns.Values])]]);

    /// <summary>The same for each sample, whose columns have the same headings.</summary>
    public static byte[] ByRow(string heading, int first, IReadOnlyList<IReadOnlyDictionary<string, double[]>> samples) =>
        Write(heading, first, [.. samples[0].Keys], [.. samples.Select(columns => new List<Block> { new(null, [.. columns.Values]) })]);

    /// <summary>Rows of ages for each year of each sample.</summary>
    public static byte[] ByYearAndAge(
        int firstAge, IReadOnlyList<string> headings, IEnumerable<IEnumerable<(int Year, IEnumerable<double[]> Columns)>> samples) =>
        Write(AgeColumns.Age, firstAge, headings, [.. samples.Select(years => years.Select(year => new Block(year.Year, [.. year.Columns])).ToList())]);

    /// <summary>The schedules that a table has, by their headings.</summary>
    public static Dictionary<string, double[]> ColumnsOf(AgeTable table) => AgeColumns.Schedules
        .Where(column => AgeColumns.Of(table, column) is not null)
        .ToDictionary(column => column, column => AgeColumns.Of(table, column)!);

    /// <summary>Whether two schedules differ by no more than the rounding of a table.</summary>
    public static bool Agree(double[] first, double[] second)
    {
        var age = 0;
        while (age < first.Length && Math.Abs(first[age] - second[age]) <= 1e-8 * Math.Abs(first[age]))
        {
            age++;
        }

        return age == first.Length;
    }

    private static byte[] Write(string rowHeading, int firstRow, IReadOnlyList<string> headings, List<List<Block>> samples)
    {
        var differ = samples.Skip(1).Any(sample => !sample.Zip(samples[0]).All(pair => pair.First.Agrees(pair.Second)));
        List<string> keys = differ ? [SampleList.Column] : [];
        keys.AddRange(samples[0][0].Year is null ? [rowHeading] : ["year", rowHeading]);

        using var bytes = new MemoryStream();
        using (var table = new Csv(new StreamWriter(bytes, new UTF8Encoding(false), leaveOpen: true), Digits, [.. keys, .. headings]))
        {
            for (var sample = 0; sample < (differ ? samples.Count : 1); sample++)
            {
                foreach (var block in samples[sample])
                {
                    block.Write(table, differ ? sample + 1 : null, firstRow);
                }
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Consecutive rows of one sample, and of one year where the table has years.</summary>
    private sealed record Block(int? Year, double[][] Columns)
    {
        public bool Agrees(Block other) => Columns.Zip(other.Columns).All(pair => Agree(pair.First, pair.Second));

        public void Write(Csv table, int? sample, int firstRow)
        {
            double[] keys = [.. new[] { sample, Year }.OfType<int>()];
            for (var row = 0; row < Columns[0].Length; row++)
            {
                table.Numbers(keys).Numbers(firstRow + row);
                foreach (var column in Columns)
                {
                    table.Numbers(column[row]);
                }

                table.End();
            }
        }
    }
}
