using System.Globalization;
using System.Text.RegularExpressions;
using Parquet.Serialization;
using Plimsoll.Files.Output;

namespace Plimsoll.Cli.Tests.Snapshots;

/// <summary>Copies a command's other numbers into CSV tables, so that one comparison serves for all.</summary>
internal static partial class OtherFormats
{
    /// <summary>What single precision can be trusted to.</summary>
    private const int TrajectoryDigits = 6;

    /// <summary>Adds trajectories.csv and stock-numbers.csv to a folder that has their sources.</summary>
    public static async Task AddTables(string folder)
    {
        var trajectories = Path.Combine(folder, "trajectories.parquet");
        if (File.Exists(trajectories))
        {
            File.WriteAllText(Path.Combine(folder, "trajectories.csv"), await Trajectories(trajectories));
        }

        var stock = Path.Combine(folder, "stock.toml");
        if (File.Exists(stock))
        {
            File.WriteAllText(Path.Combine(folder, "stock-numbers.csv"), Csv.Of(["key", "value"], NumbersIn(stock)));
        }
    }

    private static async Task<string> Trajectories(string path)
    {
        await using var file = File.OpenRead(path);
        var table = await ParquetSerializer.DeserializeUntypedAsync(file);
        var columns = table.Schema.DataFields.Select(field => field.Name).ToList();
        var rows = table.Data.Select(row => columns.Select(column => row.GetValueOrDefault(column)));
        return Csv.Of(columns, rows, TrajectoryDigits);
    }

    private static IEnumerable<object[]> NumbersIn(string stockFile)
    {
        var section = "";
        foreach (var line in File.ReadLines(stockFile))
        {
            if (Heading().Match(line) is { Success: true } heading)
            {
                section = heading.Groups["name"].Value + ".";
            }
            else if (NumericKey().Match(line) is { Success: true } setting)
            {
                var value = Convert.ToDouble(setting.Groups["value"].Value, CultureInfo.InvariantCulture);
                yield return [section + setting.Groups["key"].Value, value];
            }
        }
    }

    [GeneratedRegex(@"^\[+(?<name>[^\]]+)\]")]
    private static partial Regex Heading();

    [GeneratedRegex(@"^(?<key>[\w.]+) = (?<value>-?\d[\d.eE+-]*)\s*(#|$)")]
    private static partial Regex NumericKey();
}
