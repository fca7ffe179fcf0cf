using System.Globalization;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>Writes values as R's dput does, so that a test can make a source without R.</summary>
internal static class RCode
{
    public static string Numbers(params IEnumerable<double> values) =>
        $"c({string.Join(", ", values.Select(value => value.ToString("G12", CultureInfo.InvariantCulture)))})";

    public static string Text(string text) => $"\"{text}\"";

    public static string List(params IEnumerable<string> items) => $"list({string.Join(",\n", items)})";

    public static string List(IReadOnlyDictionary<string, string> items) => List(Named(items));

    /// <summary>An S4 object, whose slots are its attributes.</summary>
    public static string Object(string className, IReadOnlyDictionary<string, string> slots) =>
        $"structure(list(), {string.Join(",\n", Named(slots).Append($"class = {Text(className)}"))})";

    /// <summary>An array of these dimensions, with a value for each cell's positions.</summary>
    public static string Array(int[] sizes, Func<int[], double> value)
    {
        int[] PositionsOf(int cell) => Each.Of(sizes.Length, dimension =>
            cell / sizes.Take(dimension).Aggregate(1, (cells, size) => cells * size) % sizes[dimension]);

        var values = Each.Of(sizes.Aggregate(1, (cells, size) => cells * size), cell => value(PositionsOf(cell)));
        return $"structure({Numbers(values)}, .Dim = c({string.Join(", ", sizes)}))";
    }

    /// <summary>A matrix whose rows are named by their years.</summary>
    public static string ByYear(int firstYear, double[][] rows)
    {
        var cells = Array([rows.Length, rows[0].Length], at => rows[at[0]][at[1]]);
        var years = string.Join(", ", rows.Select((_, year) => Text($"{firstYear + year}")));
        return $"structure({cells}, .Dimnames = list(c({years}), NULL))";
    }

    private static IEnumerable<string> Named(IReadOnlyDictionary<string, string> items) =>
        items.Select(item => $"`{item.Key}` = {item.Value}");
}
