using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Input.Lowestoft;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>
/// One stock's settings in one scenario, merged from their layers. They are read only through a <see cref="Section"/>,
/// which keeps account, so that a key either reaches the model or is reported.
/// </summary>
internal sealed class StockSettings
{
    private readonly Dictionary<SettingValue, Layer> _layers = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<SettingsTable, Section> _sections = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, Section> _named = [];
    private readonly Dictionary<SettingValue, PerSample<double>> _sampled = new(ReferenceEqualityComparer.Instance);
    private readonly List<IdleKey> _replacedBySamples = [];
    private readonly List<Section> _fleets = [];
    private readonly SettingsTable _study;
    private SampledCurves? _curves;

    /// <param name="stock">The stock's name.</param>
    /// <param name="place">Where its own settings are.</param>
    /// <param name="layers">The tables that describe it.</param>
    /// <param name="cache">Reads its table of parameters.</param>
    public StockSettings(string stock, Place place, IReadOnlyDictionary<Layer, SettingsTable> layers, TableCache cache)
    {
        Stock = stock;
        Units = layers.GetValueOrDefault(Layer.StockFile)?.Find(StockKeys.Units);
        var merged = BeforeScenario = SettingsTable.Empty(place);
        foreach (var (layer, table) in layers.OrderBy(each => each.Key))
        {
            var sections = StockKeys.SectionsOf(table);
            NoteLayer(sections, layer);
            merged = merged.OverriddenBy(sections);
            BeforeScenario = layer == Layer.Scenario ? BeforeScenario : merged;
        }

        Merged = WithSamples(merged, cache) with { Place = place };
        _study = StockKeys.SectionsOf(layers.GetValueOrDefault(Layer.Study) ?? SettingsTable.Empty(place));
        StockKeys.CheckSections(Merged);
    }

    public string Stock { get; }

    /// <summary>Those of its catch, where its file states them.</summary>
    public string? Units { get; }

    /// <summary>Whether a procedure may make its fishery release fish.</summary>
    public bool MayMeetSizeLimit { get; init; }

    /// <summary>The kinds of reference point that some procedure asks for itself.</summary>
    public IReadOnlyList<ReferenceBasis> BasesOfProcedures { get; init; } = [];

    public SettingsTable Merged { get; }

    /// <summary>The stock's own settings, without its scenario's or its table of parameters.</summary>
    public SettingsTable BeforeScenario { get; }

    /// <summary>The fleets that its scenario names, and that it lacks.</summary>
    public Dictionary<string, Place> UnknownFleets { get; } = [];

    /// <summary>Each key that is needed and isn't there, as a whole message.</summary>
    public List<string> Missing { get; } = [];

    /// <summary>Each key that takes the place of a table's column, or of another way to say the same thing.</summary>
    public SortedSet<string> Overrides { get; } = new(StringComparer.Ordinal);

    /// <summary>Each survey or sample that its real years show not to be yearly, in words.</summary>
    public SortedSet<string> Cadences { get; } = new(StringComparer.Ordinal);

    /// <summary>A table that a stock has one of.</summary>
    public Section this[string name]
    {
        get
        {
            if (!_named.TryGetValue(name, out var section))
            {
                section = SectionFor(name, Merged.Section(name));
                _named.Add(name, section);
            }

            return section;
        }
    }

    /// <summary>The account of one table, which may be one of several under a repeated heading.</summary>
    public Section SectionFor(string name, SettingsTable table)
    {
        if (!_sections.TryGetValue(table, out var section))
        {
            section = new Section(this, name, table);
            _sections.Add(table, section);
        }

        return section;
    }

    /// <summary>A new account of a fleet's table, which has some keys of <c>[fishery]</c> for defaults.</summary>
    public Section SectionOfFleet(string id, SettingsTable table, SettingsTable defaults)
    {
        var whole = defaults.OverriddenBy(table) with { Place = table.Place };
        var section = new Section(this, $"{FleetKeys.Section}.{id}", whole)
        {
            Inherited = [.. defaults.Entries.Select(entry => entry.Key).Where(key => table[key] is null)],
        };
        _fleets.Add(section);
        return section;
    }

    /// <summary>A table that was merged from several layers belongs to the last.</summary>
    public Layer LayerOf(SettingValue value) => _layers.TryGetValue(value, out var layer)
        ? layer
        : ((SettingsTable)value).Entries.Max(entry => LayerOf(entry.Value));

    /// <summary>Each sample's own value, where this is the range of a column of <c>history.parameters</c>.</summary>
    public PerSample<double>? SamplesOf(SettingValue? value) => value is null ? null : _sampled.GetValueOrDefault(value);

    /// <summary>Each sample's own curve, where this value stands for that column of <c>history.parameters</c>.</summary>
    public PerSample<RecruitmentCurve>? CurvesOf(SettingValue? value) => ReferenceEquals(value, _curves?.Widest)
        ? _curves?.Values
        : null;

    /// <summary>The keys that reach the model.</summary>
    public IEnumerable<WrittenKey> Used() => AllSections().SelectMany(section => section.Used());

    /// <summary>The keys that don't.</summary>
    public IEnumerable<IdleKey> Unused()
    {
        // A key may be offered to several fleets. It is idle if none takes it, and the last to refuse it says why.
        var used = Used().ToHashSet();
        return AllSections().SelectMany(section => section.Unused())
            .Where(idle => !used.Contains(idle.Key))
            .GroupBy(idle => idle.Key, (_, refusals) => refusals.Last())
            .Concat(Shadowed())
            .Concat(_replacedBySamples);
    }

    /// <summary>The keys that do less than they seem to.</summary>
    public IEnumerable<IdleKey> Cautions() => AllSections().SelectMany(section => section.Cautions).Distinct();

    /// <summary>Two stocks that have the same signature are simulated alike.</summary>
    public string Signature() => string.Join(
        '\n', AllSections()
            .Select(section => section.Signature())
            .Where(text => text != "")
            .Distinct()
            .Concat(Overrides));

    /// <summary>Every setting as text, with a checksum for each file, by which saved results are recognised.</summary>
    public SortedDictionary<string, string> AsWritten()
    {
        var written = Merged.Flatten();
        foreach (var (section, key) in StockKeys.FileKeys)
        {
            if (InputFiles.LocateAll(Merged.Section(section), key) is [_, ..] paths)
            {
                var files = key == StateSpaceKeys.Configuration
                    ? new StateSpace.ModelFolder(paths[0]).Paths
                    : paths.SelectMany(LowestoftFolder.WithCompanions).Distinct();
                written[$"{section}.{key.Key}"] = string.Join("; ", files.Select(Checksum.Fingerprint));
            }
        }

        // Results that were saved when these keys had no effect lack this entry, and so aren't taken for the same.
        if (Overrides.Count > 0)
        {
            written["the list of keys that override the stock's own"] = string.Join(", ", Overrides);
        }

        // So do those that were saved when all monitoring was yearly.
        if (Cadences.Count > 0)
        {
            written["the monitoring that isn't yearly"] = string.Join("; ", Cadences);
        }

        return written;
    }

    // A table that no reader opened is among them, so that nothing in it goes unreported.
    private IEnumerable<Section> AllSections() => StockKeys.SectionNames.SelectMany(name =>
        name == FleetKeys.Section ? _fleets : Merged.Sections(name).Select(table => SectionFor(name, table)));

    // A study's own setting looks as if it overrode a stock file's, and it is the other way round.
    private IEnumerable<IdleKey> Shadowed()
    {
        var reason = new Reason("the stock's file overrides the study's own tables", "Set it under [stocks.ID], or in a scenario.");
        var winners = Merged.Leaves().ToDictionary(leaf => string.Join('.', leaf.Path), leaf => leaf.Value);
        foreach (var (path, value) in _study.Leaves())
        {
            var name = string.Join('.', path);
            if (winners.TryGetValue(name, out var winner) && LayerOf(winner) == Layer.StockFile && winner.Text != value.Text)
            {
                yield return new(new(name, value.Place, Layer.Study), reason);
            }
        }
    }

    // A column of parameters is a key of the layer that names its table, so only a later layer overrides it.
    private SettingsTable WithSamples(SettingsTable merged, TableCache cache)
    {
        var history = merged.Section(HistoryKeys.Section);
        if (InputFiles.Locate(history, HistoryKeys.Parameters) is not { } path)
        {
            return merged;
        }

        var layer = LayerOf(history[HistoryKeys.Parameters.Key]!);
        var reason = new Reason("history.parameters gives each sample its own", "To override that, set the key under [stocks.ID], or in a scenario.");
        void Put(string section, string key, SettingValue standIn)
        {
            if (merged.Section(section)[key] is { } written)
            {
                if (LayerOf(written) > layer)
                {
                    return;
                }

                _replacedBySamples.Add(new(new($"{section}.{key}", written.Place, LayerOf(written)), reason));
            }

            NoteLayer(standIn, layer);
            merged = merged.With([section, key], standIn);
        }

        var parameters = cache.Parameters(path);
        foreach (var column in parameters.Columns)
        {
            var span = column.Span();
            _sampled.Add(span, column.Values);
            Put(column.Section, column.Key, span);
        }

        _curves = parameters.Curves;
        if (_curves is not null)
        {
            Put(LifeHistoryKeys.Section, LifeHistoryKeys.Recruitment.Key, _curves.Widest);
        }

        return merged;
    }

    private void NoteLayer(SettingValue value, Layer layer)
    {
        _layers[value] = layer;
        var parts = value switch
        {
            SettingsTable table => table.Entries.Select(entry => entry.Value),
            ListValue list => list.Items,
            _ => [],
        };
        foreach (var part in parts)
        {
            NoteLayer(part, layer);
        }
    }
}
