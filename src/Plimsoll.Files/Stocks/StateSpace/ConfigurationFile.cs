using System.Globalization;
using Plimsoll.Files.Input;
using Plimsoll.Observation.AtAge;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.StateSpace;

/// <summary>One line of a setting's values.</summary>
internal sealed record ConfigurationLine(IReadOnlyList<string> Words, Place Place);

/// <summary>One setting of SAM's model.cfg.</summary>
/// <param name="Name">Without its dollar sign.</param>
/// <param name="Lines">Its values. A matrix has a line for each row.</param>
/// <param name="Place">The line that names it.</param>
internal sealed record ConfigurationEntry(string Name, List<ConfigurationLine> Lines, Place Place)
{
    /// <summary>No real model has a parameter with so high a number.</summary>
    private const int HighestKey = 999;

    public List<string> Words => [.. Lines.SelectMany(line => line.Words)];

    /// <summary>The line of its first value.</summary>
    public Place PlaceOfValues => Lines is [var first, ..] ? first.Place : Place;

    /// <summary>Makes one that no file holds. NaN is written as NA.</summary>
    public static ConfigurationEntry Of(string name, IEnumerable<IEnumerable<double>> rows, Place place)
    {
        static string WordOf(double value) => double.IsNaN(value) ? "NA" : value.ToString(CultureInfo.InvariantCulture);
        return new(name, [.. rows.Select(row => new ConfigurationLine([.. row.Select(WordOf)], place))], place);
    }

    /// <summary>All its values, with NaN for NA.</summary>
    public double[] Numbers() => [.. Lines.SelectMany(NumbersOn)];

    /// <summary>All its values, as whole numbers. NA is <see cref="StateSpaceSettings.None"/>.</summary>
    public int[] Wholes() => [.. Lines.SelectMany(WholesOn)];

    public int[] WholesOn(ConfigurationLine line) => Array.ConvertAll(NumbersOn(line), value => value switch
    {
        double.NaN => StateSpaceSettings.None,
        _ when value == (int)value => (int)value,
        _ => throw line.Place.Error($"{Name} holds whole numbers, and this line has another. Correct it."),
    });

    /// <summary>The same, where it must have so many.</summary>
    /// <param name="count">How many.</param>
    /// <param name="what">What they are, such as "one for each age".</param>
    public int[] Wholes(int count, string what) => Wholes() is var values && values.Length == count
        ? values
        : throw PlaceOfValues.Error($"{Name} has {values.Length} values, and needs {count}: {what}. Correct it.");

    public int Whole() => Wholes(1, "a whole number")[0];

    /// <summary>A matrix of keys.</summary>
    public int[][] Keys(int rows, string ofRows, int columns, string ofColumns)
    {
        if (Lines.Count != rows)
        {
            throw (Lines.Count > rows ? Lines[rows].Place : Place).Error(
                $"{Name} has {Lines.Count} lines, and needs {rows}: one for {ofRows}. Correct it.");
        }

        if (Lines.Find(line => line.Words.Count != columns) is { } odd)
        {
            throw odd.Place.Error(
                $"this line of {Name} has {odd.Words.Count} values, and needs {columns}: one for {ofColumns}. "
                + "Correct it.");
        }

        return [.. Lines.Select(line => AsKeys(WholesOn(line), line.Place))];
    }

    public int[] AsKeys(int[] values, Place place) =>
        Array.TrueForAll(values, key => key is >= StateSpaceSettings.None and <= HighestKey)
            ? values
            : throw place.Error($"{Name} numbers its parameters from 0, with -1 or NA for none. Correct this line.");

    private double[] NumbersOn(ConfigurationLine line)
    {
        double NumberOf(string word) =>
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
                ? value
                : throw line.Place.Error($"'{word}' isn't a number, and {Name} holds numbers. Correct it.");
        return [.. line.Words.Select(word => word == "NA" ? double.NaN : NumberOf(word))];
    }

}

/// <summary>SAM's model.cfg. A line $name opens a setting, its values follow, and # starts a comment.</summary>
internal static class ConfigurationFile
{
    public const string UsualName = "model.cfg";

    private const int MostMegabytes = 2;

    private static readonly char[] Separators = [' ', '\t', '"', '\u00A0'];

    public static bool IsNamedSo(string path) => path.EndsWith(".cfg", StringComparison.OrdinalIgnoreCase);

    public static List<ConfigurationEntry> Read(string path)
    {
        var text = TextFile.Decode(InputFiles.ReadBytes(path, MostMegabytes), path).Text;
        List<ConfigurationEntry> entries = [];
        foreach (var (position, line) in text.Split('\n').Index())
        {
            var place = new Place(path, position + 1);
            var words = line.Split('#')[0].Split(Separators, StringSplitOptions.RemoveEmptyEntries);
            if (words is [['$', .. var name], .. var values])
            {
                if (entries.Find(entry => entry.Name == name) is { } earlier)
                {
                    throw place.Error($"{name} is already set on line {earlier.Place.Line}. Keep one of the two.");
                }

                entries.Add(new(name, [], place));
                words = values;
            }

            if (words.Length > 0)
            {
                var entry = entries.LastOrDefault() ?? throw place.Error(
                    "this isn't SAM's configuration, in which a line such as $minAge comes before each value. "
                    + "Write it with SAM's saveConf().");
                entry.Lines.Add(new(words, place));
            }
        }

        return entries;
    }

    /// <summary>As SAM can read it too.</summary>
    public static string Text(IEnumerable<ConfigurationEntry> entries, string comment)
    {
        static string Written(string word) => word == "NA" || !char.IsLetter(word[0]) ? word : $"\"{word}\"";
        static string LineOf(ConfigurationLine line) => $" {string.Join(' ', line.Words.Select(Written))}\n";
        var settings = entries.Select(entry => $"\n${entry.Name}\n{string.Concat(entry.Lines.Select(LineOf))}");
        return $"# {comment}\n{string.Concat(settings)}";
    }
}
