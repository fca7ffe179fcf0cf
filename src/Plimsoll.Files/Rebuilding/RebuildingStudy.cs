using Plimsoll.Files.Importing;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;
using Plimsoll.Procedures.DataLimited;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Rebuilding;

/// <summary>The one case, or the one weighted pool, whose rebuilding is to be projected.</summary>
internal sealed record RebuildingStudy(Study Study, CaseGroup Group)
{
    /// <summary>For a stock file, which has no number of its own.</summary>
    private const int UsualReplicates = 1000;

    /// <summary>What concerns only a study's procedures.</summary>
    private static readonly string[] Irrelevant =
    [
        StudyKeys.Procedures, StudyKeys.Objectives, StudyKeys.Metrics, StudyKeys.Periods, StudyKeys.Risk,
        StudyKeys.Headline.Key, StudyKeys.Baseline.Key,
    ];

    public List<StudyCase> Cases => [.. Group.Members.Select(member => Study.Cases[member.Case])];

    /// <param name="path">A study, or a stock file that can be simulated.</param>
    /// <param name="options">Its choice of stock and scenario, and its size.</param>
    /// <param name="notes">Where to warn.</param>
    public static RebuildingStudy Read(string path, StudyOptions options, Notes notes)
    {
        var file = StudyFile.IsStudy(TomlFile.Read(path)) ? StudyFile.ReadTop(path) : StudyOfStock(path);
        var scenarios = StudyFile.ScenariosIn(file);
        if (options.Scenarios.Count == 0 && !scenarios.Any(scenario => scenario.Settings.Has(StudyKeys.Weight)))
        {
            var usual = scenarios.Find(scenario => scenario.Id == StudyKeys.BaseScenario) ?? scenarios[0];
            options = options with { Scenarios = [usual.Id] };
        }

        var study = StudyFile.Load(WithoutProcedures(file), path, options, notes);
        var groups = ReferenceSet.GroupsOf(study.Cases).FindAll(group => group.Role == Role.Reference);
        if (groups.Count > 1)
        {
            throw new Place(path).Error(
                "a rebuilding plan is for one stock in one scenario, "
                + $"and these are {Spelling.List(groups.Select(group => $"{group.Stock} in {group.Scenario}"))}. "
                + "Choose one with --stock and --scenario, or give them weights.");
        }

        var chosen = new RebuildingStudy(study, groups[0]);
        if (chosen.Cases.DistinctBy(FirstYearOf).Count() > 1)
        {
            throw new Place(path).Error(
                "the weighted cases start their plans in different years, so they have no one target year. "
                + "Give them the same fixed_catches, or choose one with --stock and --scenario.");
        }

        study.Check();
        return chosen;
    }

    /// <summary>That of the plan: a calendar year, or else counted from 1, the first projected.</summary>
    public static int FirstYearOf(StudyCase each) =>
        (each.HasCalendar ? each.ProjectedYears.First : 1) + each.Model.Future.FixedCatches.Count;

    private static SettingsTable StudyOfStock(string path)
    {
        var place = new Place(path);
        var name = StockKeys.ReadFile(path).Find(StockKeys.Name) ?? Path.GetFileNameWithoutExtension(path);
        return SettingsTable.Empty(place)
            .With(StudyKeys.Name.Key, new TextValue(name, place))
            .With(StudyKeys.Replicates.Key, new NumberValue(UsualReplicates, place))
            .With(
                [StudyKeys.Stocks, Importer.IdOf(name), StudyKeys.File.Key],
                new TextValue(Path.GetFileName(path), place));
    }

    // A study must have a procedure, so it gets one that needs no data.
    private static SettingsTable WithoutProcedures(SettingsTable file)
    {
        var scenarios = file.Section(StudyKeys.Scenarios);
        var plain = scenarios.Entries.Aggregate(
            scenarios, (all, entry) => all.With(entry.Key, scenarios.Section(entry.Key).Without(StudyKeys.Procedures)));
        return file.Without(Irrelevant)
            .With(StudyKeys.Scenarios, plain)
            .With(
                [StudyKeys.Procedures, "constant-f", ProcedureKeys.Rule.Key],
                new TextValue(ConstantEffort.Current.Name, file.Place));
    }
}
