namespace Plimsoll.Settings;

/// <summary>
/// An enumeration's members, by the names that files give them. It holds them boxed, since code for each enumeration's
/// own type would have to be compiled at every start.
/// </summary>
internal sealed class Choices
{
    private readonly Dictionary<string, Enum> _members = new(StringComparer.OrdinalIgnoreCase);

    public Choices(Type enumeration)
    {
        foreach (var name in Enum.GetNames(enumeration))
        {
            var member = (Enum)Enum.Parse(enumeration, name);
            _members.Add(Spelling.Of(member), member);
        }
    }

    private string Accepts => $"one of {string.Join(", ", _members.Keys.Select(TextValue.Quote))}";

    public Setting<T> AsSetting<T>(string key, string summary, Enum? fallback)
        where T : struct, Enum
    {
        var defaultText = fallback is null ? null : TextValue.Quote(Spelling.Of(fallback));
        return new(key, summary, Accepts, defaultText, fallback is null ? default : (T)fallback, Parse<T>);
    }

    private (bool Valid, T Value) Parse<T>(SettingValue value)
        where T : struct, Enum =>
        value is TextValue text && _members.TryGetValue(text.Value.Trim(), out var member) ? (true, (T)member) : (false, default);
}
