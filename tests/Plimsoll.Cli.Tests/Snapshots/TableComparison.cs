using System.Globalization;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace Plimsoll.Cli.Tests.Snapshots;

/// <summary>
/// Finds each recorded cell in a fresh table, by its row's key and its column's name. Rows and columns that were added
/// since are passed over.
/// </summary>
/// <remarks>
/// Two numbers agree if |fresh - recorded| is at most tolerance x max(|recorded|, <see cref="SmallestScale"/>), plus
/// one unit of the last digit that the column is written to, since the least change can tip a rounding.
/// </remarks>
internal static class TableComparison
{
    /// <summary>A number near 0 is usually a difference of larger ones, and has their error.</summary>
    private const double SmallestScale = 0.01;

    /// <summary>No table is written to fewer, though a column of round numbers seems to be.</summary>
    private const int FewestDigits = 6;

    private static readonly string[] KeyColumns =
    [
        "stock", "scenario", "procedure", "replicate", "replicates", "sample", "metric", "parameter", "quantity",
        "name", "data", "curve", "key", "peel", "first_year", "year", "age",
    ];

    // In other tables, these columns hold results.
    private static readonly Dictionary<string, string[]> OwnKeyColumns = new()
    {
        ["length-fits.csv"] = ["length"],
        ["size-limits.csv"] = ["minimum_length", "release_mortality"],
    };

    // Sentences may be reworded.
    private static readonly string[] ProseColumns =
        ["note", "finding", "first_failure", "inputs", "working", "caps", "warnings"];

    // These describe the way that a search took, and not where it ended.
    private static readonly string[] SearchQuantities = ["largest_gradient", "evaluations"];

    /// <summary>A sentence for each recorded row, column or value that the fresh table lacks.</summary>
    public static List<string> Differences(string recordedPath, string freshPath, double tolerance)
    {
        var table = Path.GetFileName(recordedPath);
        if (!File.Exists(freshPath))
        {
            return [$"{table} is missing."];
        }

        var columns = ColumnsOf(recordedPath);
        var lostColumns = columns.Except(ColumnsOf(freshPath)).ToList();
        if (lostColumns.Count > 0)
        {
            return [.. lostColumns.Select(column => $"{table}: the column {column} is missing.")];
        }

        var keys = columns.Intersect([.. KeyColumns, .. OwnKeyColumns.GetValueOrDefault(table, [])]).ToList();
        var recorded = Rows(recordedPath).Where(IsResult).ToList();
        var fresh = Named(Rows(freshPath), keys).ToDictionary();
        var compared = columns.Except(ProseColumns).Select(column => (column, DigitsOf(recorded, column))).ToList();

        List<string> differences = [];
        foreach (var (name, was) in Named(recorded, keys))
        {
            if (!fresh.TryGetValue(name, out var now))
            {
                differences.Add($"{table}: the row [{name}] is missing.");
                continue;
            }

            foreach (var (column, digits) in compared)
            {
                if (!Agree(was[column], now[column], tolerance, digits))
                {
                    var place = $"{table}, row [{name}], column {column}";
                    differences.Add($"{place}: was '{was[column]}', is '{now[column]}'.");
                }
            }
        }

        return differences;
    }

    /// <summary>Fails with the first differences, in full, which an assertion on the list would cut short.</summary>
    public static void AssertNone(IReadOnlyList<string> differences, string advice)
    {
        const int Shown = 25;
        var first = string.Join('\n', differences.Take(Shown));
        Assert.True(differences.Count == 0, $"Differences: {differences.Count}. {advice}\n{first}");
    }

    private static string[] ColumnsOf(string path) => File.ReadLines(path).First().Split(',');

    private static bool IsResult(Row row) => !SearchQuantities.Contains(row.GetValueOrDefault("quantity"));

    // Rows that share a key, as in a table that has none, are told apart by their order.
    private static IEnumerable<(string Name, Row Row)> Named(List<Row> rows, List<string> keys)
    {
        foreach (var group in rows.GroupBy(row => string.Join(", ", keys.Select(key => $"{key}={row[key]}"))))
        {
            foreach (var (index, row) in group.Index())
            {
                var isNamedByKey = index == 0 && keys.Count > 0;
                yield return (isNamedByKey ? group.Key : $"{group.Key} #{index + 1}".TrimStart(), row);
            }
        }
    }

    private static int DigitsOf(List<Row> rows, string column)
    {
        var numbers = rows.Select(row => row[column]).Where(cell => IsNumber(cell, out _));
        var mantissas = numbers.Select(cell => cell.Split('E')[0].TrimStart('-', '0', '.'));
        return mantissas.Select(mantissa => mantissa.Count(char.IsAsciiDigit)).Append(FewestDigits).Max();
    }

    private static bool Agree(string recorded, string fresh, double tolerance, int digits)
    {
        if (recorded == fresh)
        {
            return true;
        }

        if (!IsNumber(recorded, out var was) || !IsNumber(fresh, out var now))
        {
            return false;
        }

        var size = Math.Abs(was);
        var lastDigit = size == 0 ? 0 : Math.Pow(10, Math.Floor(Math.Log10(size)) + 1 - digits);
        return Math.Abs(now - was) <= (tolerance * Math.Max(size, SmallestScale)) + lastDigit;
    }

    private static bool IsNumber(string cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
}
