using Plimsoll.Settings;

namespace Plimsoll.Files.Importing;

/// <summary>One key of a stock file that is yet to be written.</summary>
/// <param name="Key">Its name.</param>
/// <param name="Value">Anything that a stock file can hold; or an array of numbers or of names, with one for each sample.</param>
/// <param name="Comment">What follows it on its line.</param>
internal sealed record DraftKey(string Key, object Value, string? Comment);

/// <summary>One table of a stock file that is yet to be written.</summary>
internal sealed class DraftSection(string name)
{
    public string Name => name;

    /// <summary>That of a fleet, which follows the name in its heading.</summary>
    public string? Id { get; init; }

    public List<DraftKey> Keys { get; } = [];

    /// <summary>Lines of comment that follow its keys.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>Replaces any earlier value. Null and NaN remove it, and samples that all agree become one number.</summary>
    public DraftSection Set(Setting key, object? value, string? comment = null)
    {
        Remove(key.Key);
        var simplest = value is Array samples && samples.Cast<object>().Distinct().ToList() is [var shared] ? shared : value;
        if (simplest is not (null or double.NaN))
        {
            Keys.Add(new(key.Key, simplest, comment));
        }

        return this;
    }

    public void Remove(string key) => Keys.RemoveAll(each => each.Key == key);
}
