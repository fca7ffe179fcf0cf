using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>One table of a stock's settings, with an account of which keys were read, and why the others weren't.</summary>
internal sealed class Section(StockSettings settings, string name, SettingsTable table)
{
    private static readonly Reason Unexplained = new("nothing in the stock's model reads it", "Remove it.");

    // Each key that was read, with its value; or with null where that is only its default.
    private readonly SortedDictionary<string, string?> _read = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Reason> _reasons = [];
    private readonly HashSet<string> _cancelled = [];

    public Place Place => table.Place;

    /// <summary>Its heading, without the brackets.</summary>
    public string Name => name;

    /// <summary>
    /// In a fleet's table, the keys that it takes from <c>[fishery]</c>. They keep that table's name.
    /// </summary>
    public IReadOnlyList<string> Inherited { get; init; } = [];

    /// <summary>The keys that act, but less than they seem to.</summary>
    public List<IdleKey> Cautions { get; } = [];

    public bool Has(Setting key) => table.Has(key);

    public Place PlaceOf(Setting key) => table.PlaceOf(key);

    public string NameOf(Setting key) => NameOf(key.Key);

    /// <summary>The last layer that has any of these keys, or null where none is written.</summary>
    public Layer? LayerOf(params IEnumerable<Setting> keys) =>
        keys.Where(Has).Max(key => (Layer?)settings.LayerOf(table[key.Key]!));

    /// <summary>A value that is written or has a default, without counting that as a use of it.</summary>
    public T Peek<T>(Setting<T> key) => table.Get(key);

    /// <summary>The value given, or else the default. A key with neither is noted as missing, and reading goes on.</summary>
    public T Get<T>(Setting<T> key)
    {
        if (!Has(key) && key.DefaultText is null)
        {
            Lack($"{NameOf(key)} is missing for {settings.Stock}. {key.HowToAdd}");
            return key.Default;
        }

        Use([key]);
        return table.Get(key);
    }

    /// <summary>The value given, or else null.</summary>
    public T? Find<T>(Setting<T> key)
        where T : struct => Has(key) ? Get(key) : null;

    /// <summary>The path of the file that a key names, or null where it isn't set.</summary>
    public string? File(Setting<string> key)
    {
        var path = InputFiles.Locate(table, key);
        _read[key.Key] = path is null ? null : Path.GetFullPath(path);
        return path;
    }

    /// <summary>The same for a key that may name several.</summary>
    public List<string> Files(Setting<IReadOnlyList<string>> key)
    {
        var paths = InputFiles.LocateAll(table, key);
        _read[key.Key] = paths.Count == 0 ? null : string.Join(", ", paths.Select(Path.GetFullPath));
        return paths;
    }

    public Parameter Parameter(Setting<ValueRange> key) =>
        new(NameOf(key), Get(key), PlaceOf(key)) { BySample = settings.SamplesOf(table[key.Key]) };

    /// <summary>Each sample's own curve, where a column of <c>history.parameters</c> stands for this key.</summary>
    public PerSample<RecruitmentCurve>? CurvesOf(Setting<RecruitmentCurve> key) => settings.CurvesOf(table[key.Key]);

    /// <summary>Two parameters of which the second must be able to be the larger.</summary>
    public RisingPair Rising(Setting<ValueRange> lower, Setting<ValueRange> upper)
    {
        var pair = new RisingPair(Parameter(lower), Parameter(upper));
        if (IsKnown(lower) && IsKnown(upper) && !Rises(lower, upper))
        {
            throw PlaceOf(upper).Error($"{upper.Key} is {Peek(upper)}, but must be above {lower.Key}, which is {Peek(lower)}.");
        }

        return pair;
    }

    /// <summary>Whether <see cref="Rising"/> would find both keys, and accept them.</summary>
    public bool Rises(Setting<ValueRange> lower, Setting<ValueRange> upper) =>
        IsKnown(lower) && IsKnown(upper) && Peek(lower).Min < Peek(upper).Max;

    /// <summary>Notes something that the stock needs and doesn't have.</summary>
    public void Lack(string problem)
    {
        var message = $"{Place}: {problem}";
        settings.Missing.AddRange(settings.Missing.Contains(message) ? [] : [message]);
    }

    /// <summary>Counts these keys, where written, as used.</summary>
    public void Use(IEnumerable<Setting> keys)
    {
        foreach (var key in keys.Where(Has))
        {
            var text = table[key.Key]!.Text;
            _read[key.Key] = text == key.DefaultText ? null : text;
        }
    }

    /// <summary>Notes that these keys, where written, take the place of something else that the stock has.</summary>
    public void Override(params IEnumerable<Setting> keys) => settings.Overrides.UnionWith(keys.Where(Has).Select(NameOf));

    /// <summary>Gives the reason to report for any of these keys that ends up unread. A key keeps its first reason.</summary>
    public void Explain(Reason reason, params IEnumerable<Setting> keys)
    {
        foreach (var key in keys)
        {
            _reasons.TryAdd(key.Key, reason);
        }
    }

    /// <summary>Reports these keys even if they are read, since the other settings leave them nothing to change.</summary>
    public void Cancel(Reason reason, params IEnumerable<Setting> keys)
    {
        foreach (var key in keys.Where(key => _cancelled.Add(key.Key)))
        {
            _reasons[key.Key] = reason;
        }
    }

    /// <summary>Warns of these keys, where written, although they have some effect.</summary>
    public void Caution(string failing, Reason reason, params IEnumerable<Setting> keys) =>
        Cautions.AddRange(keys.Where(Has).Select(key => new IdleKey(Written(key.Key), reason) { Failing = failing }));

    public IEnumerable<WrittenKey> Used() => table.Entries.Select(entry => entry.Key).Where(Acts).Select(Written);

    public IEnumerable<IdleKey> Unused() => table.Entries
        .Where(entry => !Acts(entry.Key))
        .Select(entry => new IdleKey(Written(entry.Key), _reasons.GetValueOrDefault(entry.Key, Unexplained)));

    /// <summary>The values that act and aren't defaults.</summary>
    public string Signature() => string.Join(
        ", ", _read.Where(key => key.Value is not null && Acts(key.Key)).Select(key => $"{name}.{key.Key} = {key.Value}"));

    private string NameOf(string key) => $"{(Inherited.Contains(key) ? FisheryKeys.Section : name)}.{key}";

    private bool IsKnown(Setting key) => Has(key) || key.DefaultText is not null;

    private bool Acts(string key) => _read.ContainsKey(key) && !_cancelled.Contains(key);

    private WrittenKey Written(string key) => new(NameOf(key), table[key]!.Place, settings.LayerOf(table[key]!));
}
