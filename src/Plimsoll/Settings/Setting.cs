using System.Globalization;

namespace Plimsoll.Settings;

/// <summary>
/// One key of a study or stock file. Its declaration is the only description of it, and feeds validation,
/// <c>plimsoll list</c> and the manual.
/// </summary>
/// <param name="Key">The key, in lower case with underscores.</param>
/// <param name="Summary">One sentence on what it means, with its units.</param>
/// <param name="Accepts">The valid values, in words.</param>
/// <param name="DefaultText">The default as a file would spell it, or null where there is none.</param>
internal abstract record Setting(string Key, string Summary, string Accepts, string? DefaultText)
{
    /// <summary>The remedy where it is missing.</summary>
    public string HowToAdd => $"Add it as {Accepts}. {Summary}";

    public static Setting<double> Number(string key, string summary, Bounds bounds, double? fallback = null) =>
        Make(key, summary, $"a number{bounds}", fallback, value => value is NumberValue n && bounds.Contains(n.Value) ? n.Value : null);

    public static Setting<int> Whole(string key, string summary, Bounds bounds, int? fallback = null) =>
        Make(key, summary, $"a whole number{bounds}", fallback, value =>
            value is NumberValue n && bounds.Contains(n.Value) && n.Value == (int)n.Value ? (int)n.Value : null);

    public static Setting<bool> Flag(string key, string summary, bool? fallback = null) =>
        Make(key, summary, "true or false", fallback, value => (value as FlagValue)?.Value, flag => flag ? "true" : "false");

    /// <summary>A number, or a range from which each replicate draws its own.</summary>
    public static Setting<ValueRange> Range(string key, string summary, Bounds bounds, double? fallback = null) =>
        Make<ValueRange>(key, summary, $"a number{bounds}, or a range of them", fallback, value => value switch
        {
            NumberValue n when bounds.Contains(n.Value) => n.Value,
            RangeValue r when bounds.Contains(r.Range.Min) && bounds.Contains(r.Range.Max) => r.Range,
            _ => (ValueRange?)null,
        });

    public static Setting<T> Choice<T>(string key, string summary, T? fallback = null)
        where T : struct, Enum => new Choices(typeof(T)).AsSetting<T>(key, summary, fallback);

    public static Setting<string> Text(string key, string summary, string? fallback = null) =>
        new(key, summary, "text in quotes", fallback is null ? null : TextValue.Quote(fallback), fallback!, value =>
            value is TextValue text ? (true, text.Value) : (false, ""));

    public static Setting<IReadOnlyDictionary<string, double>> Numbers(string key, string summary) =>
        new(key, summary, "a table of numbers, such as { b = 1 }", null, null!, value =>
        {
            // A name with a dot in it, and no quotes, is a table within the table.
            Dictionary<string, double> numbers = [];
            var isValid = value is SettingsTable table && table.Leaves().All(leaf =>
                leaf.Value is NumberValue { Value: var number }
                && double.IsFinite(number)
                && numbers.TryAdd(string.Join('.', leaf.Path), number));
            return (isValid, numbers);
        });

    /// <summary>A list by nature, which is no sweep. One number stands for a list of one.</summary>
    public static Setting<IReadOnlyList<double>> NumberList(string key, string summary, Bounds bounds) =>
        new(key, summary, $"a list of numbers{bounds}", null, null!, value =>
        {
            var items = value.AsList();
            return items.All(item => item is NumberValue number && bounds.Contains(number.Value))
                ? (true, [.. items.Select(item => ((NumberValue)item).Value)])
                : (false, null!);
        });

    /// <summary>A first and a last year, or one year alone.</summary>
    public static Setting<YearSpan> Years(string key, string summary)
    {
        static int? YearOf(SettingValue value) =>
            value is NumberValue { Value: >= 1 and <= 9999 and var year } && double.IsInteger(year) ? (int)year : null;
        return Make<YearSpan>(key, summary, "a first and a last year, such as [2015, 2019], or one year", null, value =>
        {
            var items = value.AsList();
            return items.Count is 1 or 2 && YearOf(items[0]) is { } first && YearOf(items[^1]) is { } last
                && first <= last
                ? new(first, last)
                : null;
        });
    }

    /// <summary>A nested table, whose own keys are checked by its reader.</summary>
    public static Setting<SettingsTable> Table(string key, string summary, string accepts) =>
        new(key, summary, accepts, null, null!, value => value is SettingsTable table ? (true, table) : (false, null!));

    public static Setting<IReadOnlyList<string>> Names(string key, string summary) =>
        new(key, summary, "a list of names in quotes", null, null!, value =>
            value is ListValue list && list.Items.All(item => item is TextValue)
                ? (true, [.. list.Items.Select(item => ((TextValue)item).Value)])
                : (false, null!));

    public static Setting<IReadOnlyList<string>> OneOrMore(string key, string summary)
    {
        var list = Names(key, summary);
        return list with
        {
            Accepts = "a name in quotes, or a list of them",
            Parse = value => value is TextValue one ? (true, [one.Value]) : list.Parse(value),
        };
    }

    /// <summary>Throws unless this setting accepts the value.</summary>
    public abstract void Check(SettingValue value);

    private static Setting<T> Make<T>(
        string key, string summary, string accepts, T? fallback, Func<SettingValue, T?> parse, Func<T, string>? spell = null)
        where T : struct
    {
        var text = fallback is { } given ? spell?.Invoke(given) ?? Convert.ToString(given, CultureInfo.InvariantCulture) : null;
        return new(key, summary, accepts, text, fallback.GetValueOrDefault(), value =>
            parse(value) is { } parsed ? (true, parsed) : (false, default));
    }
}

/// <summary>A setting, with the type that it is read as.</summary>
internal sealed record Setting<T>(
    string Key, string Summary, string Accepts, string? DefaultText, T Default, Func<SettingValue, (bool Valid, T Value)> Parse)
    : Setting(Key, Summary, Accepts, DefaultText)
{
    public T Read(SettingValue value) => Parse(value) is (true, var parsed)
        ? parsed
        : throw value.Place.Error($"{Key} is {value.Text}, but must be {Accepts}.");

    public override void Check(SettingValue value) => Read(value);
}
