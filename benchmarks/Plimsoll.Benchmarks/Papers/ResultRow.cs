using System.Globalization;
using Plimsoll.Files.Output;

namespace Plimsoll.Benchmarks.Papers;

/// <summary>A row of a result table, or of a paper's.</summary>
internal sealed class ResultRow(Dictionary<string, string> cells)
{
    /// <summary>The papers' figures, which aren't part of the checkout.</summary>
    public const string References = "../shared/reference";

    public string Stock => this["stock"];

    public string Scenario => this["scenario"];

    public string Procedure => this["procedure"];

    public string this[string column] => cells[column];

    public static List<ResultRow> Read(string path)
    {
        List<ResultRow> rows = [];
        SavedTable.Read(path, row => rows.Add(new(row.Columns.ToDictionary(column => column, column => row[column]))));
        return rows;
    }

    /// <summary>The rows of a reference table; or none, with a word on why.</summary>
    public static List<ResultRow> ReadReference(string name)
    {
        if (File.Exists($"{References}/{name}"))
        {
            return Read($"{References}/{name}");
        }

        Console.WriteLine($"\nThere is no {References}/{name} to compare with.");
        return [];
    }

    /// <summary>NaN for a blank.</summary>
    public double Number(string column) => this[column] == "" ? double.NaN : double.Parse(this[column], CultureInfo.InvariantCulture);
}
