using System.Globalization;

namespace Plimsoll.Files.Input.R;

/// <summary>An object of a file. Only those of a workspace have names.</summary>
internal sealed record RObject(string Name, RValue Value);

/// <summary>An R value as plain data: numbers (NaN for NA), text, or a list of values, with its attributes.</summary>
internal sealed class RValue
{
    /// <summary>The deepest nesting that is read in text. Real files nest fewer than ten deep.</summary>
    public const int Deepest = 100;

    /// <summary>The most that a file may unpack to. Real ones are under 20 MB.</summary>
    public const int MostMegabytes = 512;

    public double[] Numbers { get; init; } = [];

    public string[] Texts { get; init; } = [];

    public IReadOnlyList<RValue> Items { get; init; } = [];

    public Dictionary<string, RValue> Attributes => field ??= [];

    public string[] Names => Attributes.GetValueOrDefault("names")?.Texts ?? [];

    public int[] Dimensions => [.. Attributes.GetValueOrDefault("dim")?.Numbers.Select(size => (int)size) ?? []];

    /// <summary>Its S3 or S4 class, or empty text.</summary>
    public string Class => Attributes.GetValueOrDefault("class")?.Texts.FirstOrDefault() ?? "";

    /// <summary>Its numbers, or the numbers that its text spells, as years and ages often are.</summary>
    public double[] AsNumbers => Texts is [] ? Numbers
        : Array.ConvertAll(Texts, text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN);

    /// <summary>A list's element, by its name.</summary>
    public RValue? this[string name] => Array.IndexOf(Names, name) is >= 0 and var position && position < Items.Count ? Items[position] : null;

    public static RValue List(IReadOnlyList<RValue> items, string[] names) => new() { Items = items, Attributes = { ["names"] = new() { Texts = names } } };

    /// <summary>An S4 object's slot, which is empty where it has none.</summary>
    public RValue Slot(string name) => Attributes.GetValueOrDefault(name) ?? new();

    /// <summary>The numbers that name a matrix's rows (0) or columns (1).</summary>
    public double[] Labels(int dimension) => Attributes.GetValueOrDefault("dimnames")?.Items.ElementAtOrDefault(dimension)?.AsNumbers ?? [];
}
