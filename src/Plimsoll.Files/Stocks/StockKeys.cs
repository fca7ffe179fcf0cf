using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>The keys of a stock file that aren't the operating model's, and the check of all its tables.</summary>
internal static class StockKeys
{
    public const string Data = "data", LastAssessment = "last_assessment", Procedures = "procedures";

    public static readonly Setting<string> Name = Setting.Text("name", "The stock's name, for reports.");
    public static readonly Setting<string> Units = Setting.Text("units", "The units of catch and biomass, such as \"tonnes\", for reports.");

    public static readonly Setting<string> SsbUnits = Setting.Text(
        "ssb_units", "The units of spawning biomass, for reports, where a table's spawning_output makes them differ from those.");

    public static readonly Setting<string> Source = Setting.Text("source", "Where its figures came from.");

    public static readonly Setting<IReadOnlyList<string>> Warnings = Setting.Names(
        "warnings", "Doubts about the stock, which every command that uses it repeats. An import puts its own here.") with
    {
        Accepts = "a list of sentences in quotes",
    };

    public static readonly Setting<IReadOnlyList<string>> Series = Setting.OneOrMore(
        "series",
        "A table by year, or a list of them: catch and each index, with its NAME_sd or NAME_cv; "
        + "effort, mean_length, recruitment, depletion and biomass.");

    public static readonly Setting<string> CatchAtAge = Setting.Text(
        "catch_at_age", "The numbers of fish aged: year and a column an age, with sample_size if they are proportions; or year, age and count.");

    public static readonly Setting<string> Lengths = Setting.Text(
        "lengths",
        "The numbers of fish measured: length and a column a year; or year and a column a length; "
        + "or year, length and count; or a row a fish.");

    public static readonly Setting<string> Biology = Setting.Text(
        "biology", "A table by age: natural_mortality, weight, length, maturity, spawning_output, vulnerability, landed_share, landings_weight, discard_weight, and each index's selectivity. It may have a sample column.");

    public static readonly Setting<double> LastLimit = Setting.Number("last_limit", "The limit now in force, which rules and caps move from.", Bounds.NonNegative);

    public static readonly Setting<IReadOnlyDictionary<string, double>> AdoptedLimits = Setting.Numbers(
        "adopted_limits",
        "The limits that were really adopted. "
        + "Advice that follows a study goes on from these, and not from its own.") with
    {
        Accepts = "a limit for each year, such as { 2024 = 600, 2025 = 580 }",
    };

    public static readonly Setting<int> LastHistoricalYear = Setting.Whole(
        "last_historical_year", "The last year before the rule took charge, which ends its baseline. By default, the series' last.", Table.Years);

    public static readonly Setting<double> DepletionCv = Setting.Number("depletion_cv", "The CV of the depletion column.", Bounds.NonNegative);
    public static readonly Setting<double> BiomassCv = Setting.Number("biomass_cv", "The CV of the biomass column.", Bounds.NonNegative);

    public static readonly Setting<int> Year = Setting.Whole("year", "The last year of data in the assessment.", Table.Years);
    public static readonly Setting<double> ReferenceCatch = Setting.Number("reference_catch", "The limit that it advised.", Bounds.NonNegative);
    public static readonly Setting<double> ReferenceIndex = Setting.Number("reference_index", "The primary index's value that goes with that limit.", Bounds.Positive);
    public static readonly Setting<double> BufferSd = Setting.Number("buffer_sd", "The index's SD about its trend, in its own units.", Bounds.NonNegative);

    public static readonly Setting<double> IndexCv = Setting.Number(
        "index_cv", "In place of buffer_sd: that SD over the index's mean in the assessed years.", Bounds.Between(0, 5));

    public static readonly Setting<double> AssessedSsb = Setting.Number(
        "assessed_ssb",
        "Its estimate of spawning biomass in that year. Only your own rules and clauses read this and the next five.",
        Bounds.NonNegative);

    public static readonly Setting<double> AssessedF = Setting.Number(
        "assessed_f", "Its estimate of F in that year.", Bounds.Between(0, Limits.F));

    public static readonly Setting<double> ForecastSsb = Setting.Number(
        "ssb", "Its forecast of spawning biomass, by which the limit was set.", Bounds.NonNegative);

    public static readonly Setting<double> AssessedSsbMsy = Setting.Number(
        "ssb_msy", "Its SSB_MSY. By default, the one under [reference_points].", Bounds.Positive);

    public static readonly Setting<double> AssessedFmsy = Setting.Number(
        "f_msy", "Its F_MSY, likewise.", Bounds.Positive.AtMost(Limits.F));

    public static readonly Setting<double> AssessedSsb0 = Setting.Number(
        "ssb0", "Its unfished spawning biomass.", Bounds.Positive);

    public static readonly Setting<string> ComputedBy = Setting.Text(
        "computed_by", "What wrote this table: \"import\", or the model that 'assess' fitted.");

    public static readonly Setting<double> ComputedCatch = Setting.Number(
        "computed_catch",
        "The catch at F_MSY that it wrote. While reference_catch is the same, "
        + "it is no adopted limit, and stands for no other rule.",
        Bounds.NonNegative);

    public static readonly IReadOnlyList<Setting> Top = [TomlFile.FormatKey, Name, Units, SsbUnits, Source, Warnings];

    public static readonly IReadOnlyList<Setting> LastAssessmentKeys =
    [
        Year, ReferenceCatch, ReferenceIndex, BufferSd, IndexCv, AssessedSsb, AssessedF, ForecastSsb, AssessedSsbMsy,
        AssessedFmsy, AssessedSsb0, ComputedBy, ComputedCatch,
    ];

    /// <summary>The tables that describe a stock, which a study and its scenarios may override.</summary>
    public static readonly IReadOnlyList<(string Name, IReadOnlyList<Setting> Keys)> Sections =
    [
        (Data, [Series, CatchAtAge, Lengths, Biology, .. DetailKeys.All, .. LayoutKeys.All, LastLimit,
            AdoptedLimits, LastHistoricalYear, DepletionCv, BiomassCv]),
        (LifeHistoryKeys.Section, LifeHistoryKeys.All),
        (PopulationKeys.Section, PopulationKeys.All),
        (FisheryKeys.Section, FisheryKeys.All),
        (FleetKeys.Section, FleetKeys.All),
        (HistoryKeys.Section, HistoryKeys.All),
        (FutureKeys.Section, FutureKeys.All),
        (AreaKeys.Section, AreaKeys.All),
        (IndexKeys.Section, IndexKeys.All),
        (ObservationKeys.Section, ObservationKeys.All),
        (BiasKeys.Section, BiasKeys.All),
        (AssessmentKeys.Section, AssessmentKeys.All),
        (IntegratedKeys.Section, IntegratedKeys.All),
        (StateSpaceKeys.Section, StateSpaceKeys.All),
        (ProductionKeys.Section, ProductionKeys.All),
        (ShortcutKeys.Section, ShortcutKeys.All),
        (ReferenceKeys.Section, ReferenceKeys.All),
    ];

    /// <summary>The keys that name files.</summary>
    public static readonly IReadOnlyList<(string Section, Setting Key)> FileKeys =
    [
        (Data, Series), (Data, CatchAtAge), (Data, Lengths), (Data, Biology),
        (HistoryKeys.Section, HistoryKeys.AtAge), (HistoryKeys.Section, HistoryKeys.Parameters), (HistoryKeys.Section, HistoryKeys.Effort),
        (HistoryKeys.Section, HistoryKeys.Recruitment), (FutureKeys.Section, FutureKeys.AtAge), (FutureKeys.Section, FutureKeys.Recruitment),
        (PopulationKeys.Section, PopulationKeys.Parts), (PopulationKeys.Section, PopulationKeys.AtAge),
        (PopulationKeys.Section, PopulationKeys.Movement), (PopulationKeys.Section, PopulationKeys.Surveys),
        (FisheryKeys.Section, FisheryKeys.AtAge), (HistoryKeys.Section, HistoryKeys.Parts),
        (HistoryKeys.Section, HistoryKeys.Fleets),
        (StateSpaceKeys.Section, StateSpaceKeys.Configuration), (StateSpaceKeys.Section, StateSpaceKeys.Parameters),
        .. DetailKeys.All.Select(key => (Data, (Setting)key)),
    ];

    public static IEnumerable<string> SectionNames => Sections.Select(section => section.Name);

    /// <summary>The heading of one of those tables, as the manual writes it.</summary>
    public static string HeadingOf(string section) => section switch
    {
        IndexKeys.Section => $"[[{section}]]",
        FleetKeys.Section => $"[{section}.ID]",
        _ => $"[{section}]",
    };

    /// <summary>A table's stock sections alone.</summary>
    public static SettingsTable SectionsOf(SettingsTable table) => table with { Entries = [.. table.Entries.Where(entry => SectionNames.Contains(entry.Key))] };

    /// <summary>Reads a stock file, and refuses its unknown keys. Its sections are checked once any overrides are in.</summary>
    public static SettingsTable ReadFile(string path)
    {
        var file = TomlFile.Read(path);
        if (file["stocks"] is { } stocks)
        {
            throw stocks.Place.Error("this is a study file, and a stock file is needed here. Name one of its stocks' files.");
        }

        file.Check(Top, [.. SectionNames, ConditioningKeys.Section, LastAssessment, Procedures]);
        file.Section(ConditioningKeys.Section).Check(ConditioningKeys.All);
        file.Section(LastAssessment).Check(LastAssessmentKeys);
        return file;
    }

    /// <summary>The files of a stock's series, which it must have.</summary>
    public static List<string> SeriesFiles(SettingsTable data)
    {
        data.Get(Series);
        return InputFiles.LocateAll(data, Series);
    }

    /// <summary>
    /// A stock file with other files of series, if any are given. Their paths are from the working folder.
    /// </summary>
    public static SettingsTable WithSeries(SettingsTable file, IReadOnlyList<string>? series, Notes notes)
    {
        if (series is null or [])
        {
            return file;
        }

        var place = new Place("--series");
        if (series.FirstOrDefault(path => !File.Exists(path)) is { } missing)
        {
            throw place.Error($"there is no file '{missing}'. Check its name and folder.");
        }

        if (file.Section(Data)[Series.Key] is ListValue own && own.Items.Count > series.Count)
        {
            notes.Warn(
                $"--series takes the place of all the stock file's series, {own.Text}. "
                + "Repeat it for each file to be read.");
        }

        // A sheet that the stock file names can only be sought in another workbook.
        var data = file.Section(Data).With(Series.Key, LayoutKeys.ValueOf(series, place));
        var hasSheets = series.Any(path => Grid.IsWorkbook(InputFiles.Start(path)));
        return file.With(Data, hasSheets ? data : data.Without(LayoutKeys.Sheet.Key));
    }

    /// <summary>
    /// The units of spawning biomass: those that the file states; or else those of the catch, unless a table gives the
    /// spawning output at each age, whose units are then unknown.
    /// </summary>
    public static string? SsbUnitsOf(SettingsTable file, string? units, AgeTable? schedules) =>
        file.Find(SsbUnits) ?? (schedules?.SpawningOutput is null ? units : null);

    /// <summary>The doubts that a stock file states, each after the file's name.</summary>
    public static List<string> WarningsOf(SettingsTable file) =>
        file.Has(Warnings) ? [.. file.Get(Warnings).Select(warning => $"{Path.GetFileName(file.Place.File)} says: {warning}")] : [];

    public static void CheckSections(SettingsTable stock)
    {
        var problems = new Problems();
        foreach (var (name, keys) in Sections)
        {
            problems.Try(() =>
            {
                foreach (var table in TablesUnder(stock, name))
                {
                    problems.Try(() => table.Check(name == LifeHistoryKeys.Section ? keys.Prepend(LifeHistoryKeys.SteepnessOf(table)) : keys));
                }
            });
        }

        problems.ThrowIfAny();
    }

    private static IEnumerable<SettingsTable> TablesUnder(SettingsTable stock, string name) => name switch
    {
        IndexKeys.Section => stock.Sections(name),
        FleetKeys.Section => FleetsIn(stock),
        _ => [stock.Section(name)],
    };

    private static IEnumerable<SettingsTable> FleetsIn(SettingsTable stock)
    {
        const string Remedy = "Put each fleet's keys under a heading with its name, such as [fleets.trawl].";
        if (stock[FleetKeys.Section] is { } written and not SettingsTable)
        {
            throw written.Place.Error($"fleets must be a table for each fleet. {Remedy}");
        }

        return stock.Section(FleetKeys.Section).Entries.Select(entry => entry.Value as SettingsTable
            ?? throw entry.Value.Place.Error($"{entry.Key} belongs to no fleet. {Remedy}"));
    }
}
