using System.Globalization;

namespace Plimsoll.Settings;

/// <summary>A value as a person wrote it, before any check of its meaning.</summary>
internal abstract record SettingValue(Place Place)
{
    /// <summary>The value on one line, in the syntax of study files.</summary>
    public abstract string Text { get; }

    /// <summary>A list's items; or any other value, as a list of one.</summary>
    public IReadOnlyList<SettingValue> AsList() => this is ListValue list ? list.Items : [this];
}

internal sealed record NumberValue(double Value, Place Place) : SettingValue(Place)
{
    public override string Text => Value.ToString(CultureInfo.InvariantCulture);
}

internal sealed record FlagValue(bool Value, Place Place) : SettingValue(Place)
{
    public override string Text => Value ? "true" : "false";
}

internal sealed record TextValue(string Value, Place Place) : SettingValue(Place)
{
    public override string Text => Quote(Value);

    /// <summary>Any text as a quoted string that a study file reads back unchanged.</summary>
    public static string Quote(string text) =>
        "\"" + string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}")) + "\"";
}

internal sealed record RangeValue(ValueRange Range, Place Place) : SettingValue(Place)
{
    public override string Text => Range.ToString();
}

internal sealed record ListValue(IReadOnlyList<SettingValue> Items, Place Place) : SettingValue(Place)
{
    public override string Text => $"[{string.Join(", ", Items.Select(item => item.Text))}]";
}
