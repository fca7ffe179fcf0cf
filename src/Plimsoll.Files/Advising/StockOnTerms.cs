using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Resolving;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Settings;

namespace Plimsoll.Files.Advising;

/// <summary>Reads a real stock as a study's procedures saw it, and names whatever about it still differs.</summary>
internal sealed class StockOnTerms
{
    private const string Unset = "not set";

    /// <summary>The tables that configure a procedure's models and targets. They are part of what was tested.</summary>
    private static readonly string[] ModelSections =
        [ReferenceKeys.Section, AssessmentKeys.Section, IntegratedKeys.Section, ProductionKeys.Section];

    /// <summary>
    /// Beside the life history: the settings that a simulated procedure is told, and that a real one is too.
    /// </summary>
    private static readonly string[] Beliefs =
    [
        $"{FisheryKeys.Section}.{FisheryKeys.LimitAppliesTo.Key}",
        $"{FisheryKeys.Section}.{FisheryKeys.FBeforeSpawning.Key}",
    ];

    private static readonly (string Section, Setting<string> Key)[] BeliefTables =
    [
        (StockKeys.Data, StockKeys.Biology), (StockKeys.Data, DetailKeys.Selectivity),
        (StockKeys.Data, DetailKeys.YearlyBiology), (StockKeys.Data, DetailKeys.AgeingError),
        (HistoryKeys.Section, HistoryKeys.Parameters),
    ];

    private readonly StudyTerms _terms;

    public StockOnTerms(StudyTerms terms, string path, Notes notes, IReadOnlyList<string>? series)
    {
        _terms = terms;
        Differences = [.. terms.Warnings];
        Stock = StockFile.Load(path, notes, series, AsInTheStudy);
        var lost = ModelSections.Where(section => terms.SettingsUnder(section).Entries.Count > 0).ToList();
        if (Stock.Settings is null && lost.Count > 0)
        {
            Differences.Add(
                $"the study's {Spelling.List(lost.Select(section => $"[{section}]"))} can't be applied "
                + $"to {path}. Use a stock file (.toml).");
        }

        if (terms.History is { } history)
        {
            CompareYears(history);
            Stock = Stock.Data.AdviceYear > history.Last ? Stock : Stock.ForYear(history.Last + 1, FirstYearPlace);
        }
    }

    public StockFile Stock { get; }

    /// <summary>As warnings.</summary>
    public List<string> Differences { get; }

    /// <summary>The study's settings that the stock's file has nothing against, as it would write them.</summary>
    public List<string> Taken { get; } = [];

    private Place FirstYearPlace => new($"{_terms.Source}, its first projected year");

    /// <summary>
    /// A warning where a study's file no longer has the model settings that its results had; or null.
    /// </summary>
    public static string? ChangeSince(StudyTerms tested, StudyTerms now)
    {
        static bool IsOfModel(string key) => ModelSections.Contains(key.Split('.')[0]);

        var changes = Differing(Only(now.Settings, IsOfModel), Only(tested.Settings, IsOfModel))
            .Select(setting => $"{setting.Key} is {setting.Here ?? Unset}, and was {setting.There ?? Unset}")
            .ToList();
        return changes.Count == 0
            ? null
            : $"{now.Source} has changed since the test: {string.Join("; ", changes)}. The advice goes by the test.";
    }

    private static IEnumerable<(string Key, string? Here, string? There)> Differing(
        IReadOnlyDictionary<string, string> here,
        IReadOnlyDictionary<string, string> there) => here.Keys.Union(there.Keys)
        .Select(key => (Key: key, Here: here.GetValueOrDefault(key), There: there.GetValueOrDefault(key)))
        .Where(setting => setting.Here != setting.There);

    private static Dictionary<string, string> Only(
        IEnumerable<KeyValuePair<string, string>> settings, Func<string, bool> keeps) =>
        settings.Where(setting => keeps(setting.Key)).ToDictionary();

    private SettingsTable AsInTheStudy(SettingsTable file)
    {
        var changed = WithStudysStateSpace(ModelSections.Aggregate(file, WithStudysSection));
        if (_terms.Stock is null)
        {
            return changed;
        }

        CompareBeliefs(file);
        return WithStudysPrimaryIndex(changed);
    }

    private SettingsTable WithStudysSection(SettingsTable file, string section)
    {
        var studys = _terms.SettingsUnder(section).Section(section);
        var differing = Differing(file.Section(section).Flatten(), studys.Flatten()).ToList();
        differing.ForEach(setting => Note($"{section}.{setting.Key}", setting.Here, setting.There));
        return differing.Count > 0 ? file.With(section, studys) : file;
    }

    // The files that this table names are the stock's own, and its other keys are the study's.
    private SettingsTable WithStudysStateSpace(SettingsTable file)
    {
        const string Section = StateSpaceKeys.Section;
        var own = file.Section(Section);
        if (_terms.Stock is null || !own.Has(StateSpaceKeys.Configuration))
        {
            return file;
        }

        var studys = _terms.SettingsUnder(Section).Section(Section);
        foreach (var key in StateSpaceKeys.OfTheFit.Select(setting => setting.Key))
        {
            static SortedDictionary<string, string> Of(SettingsTable table, string key) =>
                (table with { Entries = [.. table.Entries.Where(entry => entry.Key == key)] }).Flatten();
            foreach (var (name, here, there) in Differing(Of(own, key), Of(studys, key)))
            {
                Note($"{Section}.{name}", here, there);
            }

            own = studys[key] is { } value ? own.With(key, value) : own.Without(key);
        }

        return file.With(Section, own);
    }

    private void Note(string key, string? here, string? there)
    {
        if (here is null)
        {
            Taken.Add($"{key} = {there}");
            return;
        }

        Differences.Add(
            $"{key} is {here} in the stock's file, and {there ?? Unset} in the study. The advice goes by the study.");
    }

    // A model's data grow each year, so only the files that configure it are compared.
    private bool HasOtherStateSpaceModel(SettingsTable file)
    {
        var key = StateSpaceKeys.Configuration;
        var tested = _terms.Settings.GetValueOrDefault($"{StateSpaceKeys.Section}.{key.Key}");
        if (tested is null || InputFiles.Locate(file.Section(StateSpaceKeys.Section), key) is not { } path)
        {
            return false;
        }

        static string Configuring(IEnumerable<string> fingerprints) => string.Join(
            "; ",
            fingerprints.Where((each, position) =>
                position == 0 || each.StartsWith(ModelFolder.Fixed, StringComparison.Ordinal)));
        return Configuring(new ModelFolder(path).Paths.Select(Checksum.Fingerprint)) != Configuring(tested.Split("; "));
    }

    // These describe the stock, and a scenario may only have supposed them, so the stock's own stand.
    private void CompareBeliefs(SettingsTable file)
    {
        static bool IsBelief(string key) => key.Split('.')[0] == LifeHistoryKeys.Section || Beliefs.Contains(key);

        var layers = new Dictionary<Layer, SettingsTable> { [Layer.StockFile] = file };
        var here = new StockSettings("", file.Place, layers, new(new())).Merged.Flatten();
        var differing = Differing(Only(here, IsBelief), Only(_terms.Settings, IsBelief))
            .Select(setting => $"{setting.Key} is {setting.Here ?? Unset} here, and {setting.There ?? Unset} there")
            .ToList();
        foreach (var (section, key) in BeliefTables)
        {
            var table = InputFiles.Locate(file.Section(section), key) is { } path ? Checksum.Fingerprint(path) : null;
            if (table != _terms.Settings.GetValueOrDefault($"{section}.{key.Key}"))
            {
                differing.Add($"the table of {section}.{key.Key} isn't the same");
            }
        }

        if (HasOtherStateSpaceModel(file))
        {
            differing.Add("the state-space model's configuration isn't the same");
        }

        if (differing.Count > 0)
        {
            Differences.Add(
                $"this stock isn't as the study had it: {string.Join("; ", differing)}. "
                + "The advice goes by the stock's file.");
        }
    }

    private SettingsTable WithStudysPrimaryIndex(SettingsTable file)
    {
        var here = IndexEntry.AllOf(file);
        var there = IndexEntry.AllOf(_terms.SettingsUnder(IndexKeys.Section));
        static string Describe(IEnumerable<IndexEntry> entries) =>
            Spelling.List(
                entries.Select(entry => $"{entry.Column} (in {Spelling.Of(entry.Settings.Get(IndexKeys.Units))})").Order());

        if (Describe(here) != Describe(there))
        {
            Differences.Add($"this stock's indices are {Describe(here)}, and the study's were {Describe(there)}.");
        }

        var primary = here.FirstOrDefault(entry => entry.Column == there[0].Column);
        if (primary is null || primary == here[0])
        {
            return file;
        }

        Differences.Add(
            $"the stock's file puts the index {here[0].Column} first, "
            + $"and the study's rules followed {primary.Column}. The advice goes by the study.");
        List<SettingValue> ordered = [.. here.OrderBy(entry => entry != primary).Select(entry => entry.Settings)];
        return file.With(IndexKeys.Section, new ListValue(ordered, file.Place));
    }

    private void CompareYears(HistoryYears history)
    {
        var data = Stock.Data;
        if (!data.BaselineMoves && Stock.Settings is not null && data.LastHistoricalYear != history.Last)
        {
            Differences.Add(
                $"in the simulation, the rules' baseline ended in {history.Last}, "
                + $"and last_historical_year is {data.LastHistoricalYear}. "
                + "The advice goes by the study.");
        }

        if (new[] { data.Catch, data.Index }.Any(series => series.Through(history.First - 1).Count > 0))
        {
            Differences.Add(
                $"the study's history starts in {history.First}, so its procedures aren't given the data of earlier years.");
        }
    }
}
