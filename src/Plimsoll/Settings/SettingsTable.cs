using System.Text.RegularExpressions;

namespace Plimsoll.Settings;

/// <summary>
/// Keys and values in the order written. Overrides, sweeps and tuning all work by deriving one table from another,
/// and every value remembers where it came from.
/// </summary>
internal sealed partial record SettingsTable(IReadOnlyList<KeyValuePair<string, SettingValue>> Entries, Place Place)
    : SettingValue(Place)
{
    public override string Text =>
        $"{{ {string.Join(", ", Entries.Select(entry => $"{KeyText(entry.Key)} = {entry.Value.Text}"))} }}";

    public SettingValue? this[string key]
    {
        get
        {
            for (var i = 0; i < Entries.Count; i++)
            {
                if (Entries[i].Key == key)
                {
                    return Entries[i].Value;
                }
            }

            return null;
        }
    }

    public static SettingsTable Empty(Place place) => new([], place);

    /// <summary>A key as a file spells it, quoted where it must be.</summary>
    public static string KeyText(string key) => BareKey().IsMatch(key) ? key : TextValue.Quote(key);

    public bool Has(Setting setting) => this[setting.Key] is not null;

    /// <summary>Where a setting was written, or else where its table was.</summary>
    public Place PlaceOf(Setting setting) => this[setting.Key]?.Place ?? Place;

    /// <summary>The value given, or else the default. With neither, it is an error.</summary>
    public T Get<T>(Setting<T> setting) =>
        this[setting.Key] is { } value ? setting.Read(value)
        : setting.DefaultText is not null ? setting.Default
        : throw Missing(setting);

    /// <summary>Refuses a table that lacks any of these keys, and names all that it lacks.</summary>
    public void Require(params IEnumerable<Setting> settings)
    {
        var problems = new Problems();
        foreach (var setting in settings.Where(setting => !Has(setting)))
        {
            problems.Try(() => throw Missing(setting));
        }

        problems.ThrowIfAny();
    }

    /// <summary>The value given, or else null, whatever the default.</summary>
    public T? Find<T>(Setting<T> setting)
        where T : struct => this[setting.Key] is { } value ? setting.Read(value) : null;

    /// <summary>The text given, or else null, whatever the default.</summary>
    public string? Find(Setting<string> setting) => this[setting.Key] is { } value ? setting.Read(value) : null;

    /// <summary>A nested table, which is empty where it was left out.</summary>
    public SettingsTable Section(string key) => this[key] switch
    {
        null => Empty(Place),
        SettingsTable table => table,
        var other => throw other.Place.Error($"{key} must be a table of settings, under a heading in square brackets."),
    };

    /// <summary>The tables under a repeated heading, such as <c>[[index]]</c>.</summary>
    public IReadOnlyList<SettingsTable> Sections(string key) => this[key] switch
    {
        null => [],
        SettingsTable table => [table],
        ListValue list when list.Items.All(item => item is SettingsTable) => [.. list.Items.Cast<SettingsTable>()],
        var other => throw other.Place.Error($"{key} must be tables of settings, each under the heading [[{key}]]."),
    };

    public SettingsTable With(string key, SettingValue value) => this with
    {
        Entries = this[key] is null
            ? [.. Entries, new(key, value)]
            : [.. Entries.Select(entry => entry.Key == key ? new(key, value) : entry)],
    };

    /// <summary>Sets a value in a nested table, which is made if it isn't there.</summary>
    public SettingsTable With(string[] path, SettingValue value) => With(path[0], path.Length == 1 ? value : Section(path[0]).With(path[1..], value));

    /// <summary>Every value that isn't a table, with the keys that lead to it.</summary>
    public IEnumerable<(string[] Path, SettingValue Value)> Leaves() => Entries.SelectMany(entry => entry.Value is SettingsTable table
        ? table.Leaves().Select(leaf => ((string[])[entry.Key, .. leaf.Path], leaf.Value))
        : [([entry.Key], entry.Value)]);

    /// <summary>Those values as text, by their keys joined with dots.</summary>
    public SortedDictionary<string, string> Flatten() =>
        new(Leaves().ToDictionary(leaf => string.Join('.', leaf.Path), leaf => leaf.Value.Text), StringComparer.Ordinal);

    public SettingsTable Without(params string[] keys) =>
        this with { Entries = [.. Entries.Where(entry => !keys.Contains(entry.Key))] };

    /// <summary>Nested tables are merged key by key; every other value is replaced whole.</summary>
    public SettingsTable OverriddenBy(SettingsTable other) => other.Entries.Aggregate(
        Entries.Count == 0 ? Empty(other.Place) : this,
        (merged, entry) => merged.With(
            entry.Key,
            (merged[entry.Key], entry.Value) is (SettingsTable mine, SettingsTable theirs) ? mine.OverriddenBy(theirs) : entry.Value));

    /// <summary>Refuses every unknown key and invalid value, all in one error.</summary>
    /// <param name="settings">The keys that hold values.</param>
    /// <param name="otherKeys">Keys that are allowed, and checked elsewhere.</param>
    public void Check(IEnumerable<Setting> settings, params IEnumerable<string> otherKeys)
    {
        var known = settings.ToLookup(setting => setting.Key);
        var others = otherKeys.ToList();
        var problems = new Problems();
        foreach (var (key, value) in Entries.Where(entry => !others.Contains(entry.Key)))
        {
            problems.Try(() =>
            {
                var setting = known[key].FirstOrDefault() ?? throw value.Place.Error(
                    $"'{key}' is not a setting here. The nearest is '{Spelling.Nearest(key, known.Select(k => k.Key).Concat(others))}'.");
                setting.Check(value);
            });
        }

        problems.ThrowIfAny();
    }

    private InputException Missing(Setting setting) =>
        Place.Error($"{setting.Key} is missing. {setting.HowToAdd}");

    [GeneratedRegex(@"\A[A-Za-z0-9_-]+\z")]
    private static partial Regex BareKey();
}
