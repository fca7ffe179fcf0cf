using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Resolving;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Studies;

/// <summary>A case of a study, with the account of the settings that it was read from.</summary>
internal sealed record ReadCase(StudyCase Case, StockSettings Settings, Place ScenarioPlace, SettingsTable StockFile);

/// <summary>Reads a study's stocks under its scenarios.</summary>
/// <param name="study">The study file.</param>
/// <param name="options">What the command line overrides in it.</param>
/// <param name="procedures">All of its procedures.</param>
/// <param name="notes">Where to say how its tables were read.</param>
internal sealed class CaseReader(SettingsTable study, SettingsTable options, IEnumerable<Procedure> procedures, Notes notes)
{
    private readonly TableCache _tables = new(notes);
    private readonly Dictionary<string, SettingsTable> _stockFiles = [];

    public ReadCase Read(Expanded stock, Expanded scenario)
    {
        var stockFile = StockFileOf(stock);
        var layers = new Dictionary<Layer, SettingsTable>
        {
            [Layer.Study] = study,
            [Layer.StockFile] = stockFile,
            [Layer.StockHeading] = stock.Settings,
            [Layer.Scenario] = scenario.Settings,
        };
        var sizes = study.OverriddenBy(stock.Settings).OverriddenBy(scenario.Settings).OverriddenBy(options);
        var years = sizes.Get(StudyKeys.Years);
        if (study.Find(StudyKeys.EndYear) is { } endYear && endYear > years)
        {
            throw study.PlaceOf(StudyKeys.EndYear).Error(
                $"end_year is {endYear}, but {stock.Id} is projected for only {years} years. Lower end_year or remove it, or raise years.");
        }

        var procedureChanges = scenario.Settings.Section(StudyKeys.Procedures);
        List<SettingsTable> ofProcedures = [.. procedures.Select(procedure => procedure.Settings), procedureChanges];
        var settings = new StockSettings(stock.Id, stockFile.Place, layers, _tables)
        {
            MayMeetSizeLimit = ofProcedures.Any(MinimumSize.IsProvidedFor),
            BasesOfProcedures = [.. ofProcedures.SelectMany(TargetChoice.BasesIn)],
        };
        var resolved = ResolvedStock.Read(settings, years, _tables);
        resolved.RefuseMissing();
        if (resolved.Model.Future.FixedCatches.Count is var fixedYears && fixedYears >= years)
        {
            throw settings[FutureKeys.Section].PlaceOf(FutureKeys.FixedCatches).Error(
                $"fixed_catches covers {fixedYears} years, and the projection has {years}, "
                + "so no procedure would decide anything. Shorten the list, or raise years.");
        }

        var replicates = sizes.Get(StudyKeys.Replicates);
        if (resolved.Model.Future.Recruitment?.All.Count is { } futures && replicates > futures)
        {
            notes.Warn(
                $"{stock.Id} has {replicates} replicates, and future.recruitment has the recruitment of only {futures}. "
                + "Those are repeated, so the results are less certain than their standard errors say. "
                + "To draw each replicate's own, remove future.recruitment.");
        }

        var studyCase = new StudyCase(stock.Id, scenario.Id, resolved.Model, resolved.Monitoring, years, replicates)
        {
            AsWritten = settings.AsWritten(),
            ProcedureChanges = procedureChanges,
            Labels = new()
            {
                Stock = stock.Settings.Find(StudyKeys.Label) ?? stockFile.Find(StockKeys.Name),
                Scenario = scenario.Settings.Find(StudyKeys.Label),
                Units = settings.Units,
                SsbUnits = StockKeys.SsbUnitsOf(stockFile, settings.Units, resolved.Columns),
            },
        };
        return new(studyCase, resolved.Settings, scenario.Settings.Place, stockFile);
    }

    // A stock that is described in the study has an empty one.
    private SettingsTable StockFileOf(Expanded stock)
    {
        if (!_stockFiles.TryGetValue(stock.Id, out var file))
        {
            stock.Settings.Check(StudyKeys.OfStock, StockKeys.SectionNames);
            var path = InputFiles.Locate(stock.Settings, StudyKeys.File);
            file = path is null ? SettingsTable.Empty(stock.Settings.Place) : StockKeys.ReadFile(path);
            StockKeys.WarningsOf(file).ForEach(warning => notes.Warn($"{stock.Id}'s {warning}"));
            _stockFiles.Add(stock.Id, file);
        }

        return file;
    }
}
