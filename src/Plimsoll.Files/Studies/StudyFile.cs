
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Resolving;
using Plimsoll.Files.Stocks.Structured;
using Plimsoll.Metrics;
using Plimsoll.Operating.Histories;
using Plimsoll.Procedures;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Studies;

/// <summary>Reads study files.</summary>
public static class StudyFile
{
    /// <summary>Reads a study, with its stocks and their tables.</summary>
    /// <param name="study">The path of a study file, or the name of a built-in study.</param>
    /// <param name="options">Changes to it.</param>
    /// <exception cref="InputException">Something in it is wrong. The message names the file, the line and the remedy.</exception>
    public static Study Load(string study, StudyOptions? options = null) => Load(BuiltInStudies.Resolve(study), options ?? new(), new Notes());

    internal static Study Load(string path, StudyOptions options, Notes notes) =>
        Load(AddedProcedures.AddTo(ReadTop(path), options), path, options, notes);

    /// <summary>The same, for a study whose file has been read, and perhaps changed.</summary>
    internal static Study Load(SettingsTable file, string path, StudyOptions options, Notes notes)
    {
        RefuseEmpty(file);
        var problems = new Problems();
        var entries = Sweep.Expand("procedure", file.Section(StudyKeys.Procedures));
        Dictionary<string, Procedure> read = [];
        entries.ForEach(entry => problems.Try(() => read[entry.Id] = Procedure.Read(entry.Id, entry.Settings)));

        var scenarios = ScenariosIn(file);
        scenarios.ForEach(scenario => problems.Try(() => CheckScenario(scenario.Settings, [.. read.Values])));
        var stocks = Sweep.Expand("stock", file.Section(StudyKeys.Stocks));
        foreach (var swept in stocks.Where(stock => stock.Point is not null).Take(1))
        {
            throw swept.Settings.Place.Error("a stock's setting can't be a list. For a range, write { min = 1, max = 2 }; for a sweep, put the list in a scenario.");
        }

        var overrides = Overrides(options);
        var chosenScenarios = Sweep.Choose("scenario", scenarios, options.Scenarios);
        var chosenStocks = Sweep.Choose("stock", stocks, options.Stocks);
        var chosenPairs = Pairs(chosenStocks, chosenScenarios);
        var cases = ReadCases(new(file, overrides, read.Values, notes), chosenPairs, problems);
        problems.Try(() =>
        {
            var ofStocks = Weighting.Read("stock", stocks, chosenStocks, notes);
            var ofScenarios = Weighting.Read("scenario", scenarios, chosenScenarios, notes);
            static double? Of(string id, Dictionary<string, double> weights) => weights.Count > 0 ? weights[id] : null;
            CaseWeights WeightsOf(StudyCase each) => new(Of(each.Stock, ofStocks), Of(each.Scenario, ofScenarios));
            cases = cases.ConvertAll(each => each with { Case = each.Case with { Weights = WeightsOf(each.Case) } });
        });
        var studyCases = cases.ConvertAll(each => each.Case);

        Judging judging = null!;
        var ids = entries.ConvertAll(entry => entry.Id);
        problems.Try(() => judging = new JudgingReader(file, studyCases, notes).Read(ids, options.Metrics));
        problems.ThrowIfAny();
        Weighting.Check(studyCases, file.Place, notes);

        // Whatever is wrong in a case that wasn't chosen stops nothing.
        var otherPairs = Pairs(stocks, scenarios).Except(chosenPairs);
        var otherCases = new Lazy<List<ReadCase>>(() => ReadCases(new(file, overrides, read.Values, new()), otherPairs, new()));
        FleetChecks.RefuseUnknown(cases, otherCases);
        IdleKeys.Warnings(cases, otherCases).ToList().ForEach(notes.Warn);
        cases.ForEach(each => NoteOverrides(each, notes));
        var disagreements = new Disagreements();
        studyCases.SelectMany(each => disagreements.In(each.Stock, each.Model)).ToList().ForEach(notes.Warn);

        var chosen = Sweep.Choose("procedure", entries, options.Procedures);
        List<Procedure> procedures = [.. chosen.Select(entry => read[entry.Id])];
        AssessmentWarnings.Of(studyCases, procedures).ToList().ForEach(notes.Warn);
        RecentRecruitment.Warnings(studyCases).ToList().ForEach(notes.Warn);
        ImportWarnings.Of(cases).ToList().ForEach(notes.Warn);
        CapWarnings.Of(studyCases, procedures).ToList().ForEach(notes.Warn);
        var resolved = studyCases.ConvertAll(each => each.With(procedures));
        resolved.ForEach(PlanChecks.RefuseOtherYears);
        PlanChecks.Warnings([.. resolved.SelectMany(each => each.Procedures)]).ToList().ForEach(notes.Warn);
        FleetChecks.Warnings(studyCases, procedures).ToList().ForEach(notes.Warn);
        StatedPoints.Warnings(studyCases, procedures).ToList().ForEach(notes.Warn);

        var name = file.Find(StudyKeys.Name) ?? Path.GetFileNameWithoutExtension(path);
        var seed = file.OverriddenBy(overrides).Get(StudyKeys.Seed);
        var study = new Study(name, seed, SameScenarios.Mark(cases, procedures, notes), procedures, judging)
        {
            Description = file.Find(StudyKeys.Description),
            Sweeps = [.. chosen.Concat(chosenScenarios).Select(entry => entry.Point).OfType<SweepPoint>()],
            Warnings = [.. notes.Warnings],
        };
        ExternalLeave.Check(study.Cases.SelectMany(studyCase => studyCase.Procedures), options);
        return study;
    }

    /// <summary>A study's own tables, without its stocks' files.</summary>
    internal static SettingsTable ReadAlone(string path)
    {
        var file = ReadTop(path);
        RefuseEmpty(file);
        return file;
    }

    /// <summary>A study that lists none has a base.</summary>
    internal static List<Expanded> ScenariosIn(SettingsTable file) =>
        Sweep.Expand("scenario", file.Section(StudyKeys.Scenarios)) is [_, ..] listed
            ? listed
            : [new(StudyKeys.BaseScenario, SettingsTable.Empty(file.Place), null)];

    internal static bool IsStudy(SettingsTable file) => new[] { StudyKeys.Stocks, StudyKeys.Scenarios, StudyKeys.Replicates.Key, StudyKeys.Years.Key }.Any(key => file[key] is not null);

    internal static SettingsTable ReadTop(string path)
    {
        var file = TomlFile.Read(path);
        if (!IsStudy(file) && file[StockKeys.Data] is not null)
        {
            throw file.Place.Error($"this is a stock file, and a study is needed here. Write one that names it: [stocks.NAME] file = {TextValue.Quote(Path.GetFileName(path))}.");
        }

        file.Check(StudyKeys.Top, [.. StudyKeys.Sections, .. StockKeys.SectionNames]);
        return file;
    }

    private static void RefuseEmpty(SettingsTable file)
    {
        string[] needed = [StudyKeys.Stocks, StudyKeys.Procedures];
        if (needed.FirstOrDefault(key => file.Section(key).Entries.Count == 0) is { } missing)
        {
            throw file.Place.Error(
                $"the study has no {missing}. Add one under a heading such as [{missing}.NAME]; "
                + "'plimsoll init' gives an example.");
        }
    }

    private static SettingsTable Overrides(StudyOptions options)
    {
        var table = SettingsTable.Empty(new("the options"));
        foreach (var (key, value) in new[] { (StudyKeys.Replicates, options.Replicates), (StudyKeys.Seed, options.Seed) })
        {
            table = value is { } given ? table.With(key.Key, new NumberValue(given, new($"--{key.Key}"))) : table;
        }

        table.Check(StudyKeys.Top);
        return table;
    }

    private static void CheckScenario(SettingsTable scenario, List<Procedure> procedures)
    {
        scenario.Check(StudyKeys.OfScenario, [StudyKeys.Procedures, .. StockKeys.SectionNames]);
        if (procedures.Count > 0)
        {
            scenario.Section(StudyKeys.Procedures).Check(procedures.SelectMany(procedure => procedure.Keys));
        }
    }

    private static List<(Expanded Stock, Expanded Scenario)> Pairs(List<Expanded> stocks, List<Expanded> scenarios) =>
        [.. stocks.SelectMany(stock => scenarios.Select(scenario => (stock, scenario)))];

    private static List<ReadCase> ReadCases(CaseReader reader, IEnumerable<(Expanded Stock, Expanded Scenario)> pairs, Problems problems)
    {
        List<ReadCase> cases = [];
        foreach (var (stock, scenario) in pairs)
        {
            problems.Try(() => cases.Add(reader.Read(stock, scenario)));
        }

        return cases;
    }

    private static void NoteOverrides(ReadCase each, Notes notes)
    {
        var ofScenario = each.Settings.Used().Where(key => key.Layer == Layer.Scenario).Select(key => key.Name);
        bool IsOfProjection(string key) => each.Case.Model.Histories is AssessedHistories
            || (key.StartsWith($"{FleetKeys.Section}.", StringComparison.Ordinal) && ofScenario.Contains(key));

        foreach (var keys in each.Settings.Overrides.GroupBy(IsOfProjection))
        {
            var when = keys.Key ? "in the projection alone" : "throughout";
            notes.Add(
                $"{each.Case.Stock}, {each.Case.Scenario}: "
                + $"the stock's own values give way {when} to {Spelling.List(keys)}.");
        }
    }

}
