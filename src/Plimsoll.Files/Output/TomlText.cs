using System.Text;
using Plimsoll.Numerics;
using Plimsoll.Settings;

namespace Plimsoll.Files.Output;

/// <summary>Writes a study or stock file. Text from elsewhere stays text, in values and in comments alike.</summary>
internal sealed class TomlText
{
    private const int Width = 110;
    private readonly StringBuilder _text = new();

    public static string Number(double value) => FormattableString.Invariant($"{Statistics.Round(value, 8)}");

    /// <summary>A comment, wrapped to a readable width.</summary>
    public TomlText Comment(string comment)
    {
        var line = "#";
        foreach (var word in OneLine(comment).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length + word.Length > Width && line.Length > 4)
            {
                _text.Append(line).Append('\n');
                line = comment.StartsWith('-') ? "#  " : "#";
            }

            line += $" {word}";
        }

        _text.Append(line).Append('\n');
        return this;
    }

    /// <summary>A titled list of comments, after an empty one.</summary>
    public TomlText Comments(string title, IEnumerable<string> lines)
    {
        Comment("").Comment(title);
        lines.DefaultIfEmpty("Nothing.").ToList().ForEach(line => Comment($"- {line}"));
        return this;
    }

    public TomlText Heading(params string[] path) => Line($"\n[{string.Join('.', path.Select(SettingsTable.KeyText))}]");

    public TomlText RepeatedHeading(string name) => Line($"\n[[{name}]]");

    public TomlText Line(string line = "")
    {
        _text.Append(line).Append('\n');
        return this;
    }

    /// <summary>A key and its value, which may be text, a number, a flag, a range, a choice or a setting's value. Null and NaN write nothing.</summary>
    public TomlText Set(Setting key, object? value, string? comment = null) => Set(key.Key, value, comment);

    public TomlText Set(string key, object? value, string? comment = null) => value is null or double.NaN ? this : Line(
        $"{SettingsTable.KeyText(key)} = " + value switch
        {
            string text => TextValue.Quote(text),
            bool flag => flag ? "true" : "false",
            SettingValue given => given.Text,
            ValueRange range => (range with { Min = Statistics.Round(range.Min, 8), Max = Statistics.Round(range.Max, 8) }).ToString(),
            Enum choice => TextValue.Quote(Spelling.Of(choice)),
            _ => Number(Convert.ToDouble(value, provider: null)),
        } + (comment is null ? "" : $"  # {OneLine(comment)}"));

    /// <summary>A list of texts, one a line. An empty one writes nothing.</summary>
    public TomlText Sentences(Setting key, IReadOnlyList<string> sentences) => sentences.Count == 0
        ? this
        : Line($"{key.Key} = [\n{string.Concat(sentences.Select(sentence => $"    {TextValue.Quote(sentence)},\n"))}]");

    /// <summary>A whole table of settings: its values, and then its nested tables under their own headings.</summary>
    public TomlText Table(SettingsTable table, params string[] path)
    {
        if (path.Length > 0 && !(table.Entries.Count > 0 && table.Entries.All(entry => entry.Value is SettingsTable)))
        {
            Heading(path);
        }

        table.Entries.Where(entry => entry.Value is not SettingsTable).ToList().ForEach(entry => Set(entry.Key, entry.Value));
        table.Entries.Where(entry => entry.Value is SettingsTable).ToList().ForEach(entry => Table((SettingsTable)entry.Value, [.. path, entry.Key]));
        return this;
    }

    public override string ToString() => _text.ToString();

    private static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
