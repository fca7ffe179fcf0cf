using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Resolving;
using Plimsoll.Observation;
using Plimsoll.Operating.Conditioning;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Life = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Conditioning;

/// <summary>A stock file, read as a problem of conditioning.</summary>
internal sealed class ConditioningInput
{
    /// <summary>The log SD that takes the catches as they are reported.</summary>
    private const double ExactCatch = 0.01;

    /// <summary>For a start that is only said to be fished.</summary>
    private static readonly ValueRange AnyFishedStart = new(0.2, 0.9);

    private readonly Notes _notes;

    public ConditioningInput(string path, Notes notes, IReadOnlyList<string>? series = null)
    {
        _notes = notes;
        var stated = TomlFile.IsNamedSo(path)
            ? StockKeys.WithSeries(StockKeys.ReadFile(path), series, notes)
            : throw new Place(path).Error("a stock file (.toml) is needed here. To make one from a table, use 'plimsoll init TABLE DIR'.");
        StockKeys.CheckSections(stated);
        StockKeys.WarningsOf(stated).ForEach(notes.Warn);
        RefuseWhatCantBeFitted(stated);

        Name = stated.Find(StockKeys.Name) ?? Path.GetFileNameWithoutExtension(path);
        Data = new(stated, notes);
        var biology = new DerivedBiology(WithAgeZeroIfSampled(stated), Data.Biology?.Schedules.First, Data.Units);
        File = biology.File;
        Derived = biology.Derived;

        var (traits, hasDiscards) = ReadTraits();
        var data = Data.ToFit(traits.Tables.First);
        Problem = WithDepletion(new() { Traits = traits, Data = data with { Assessment = ReadAssessment(data, hasDiscards) } });
    }

    public string Name { get; }

    /// <summary>The stock file, with what was derived for it.</summary>
    public SettingsTable File { get; }

    public IReadOnlyList<DerivedKey> Derived { get; }

    public ConditioningData Data { get; }

    public ConditioningProblem Problem { get; }

    /// <summary>Whether the file says nothing of the stock's state when its catches begin.</summary>
    public bool StartIsUnstated =>
        !File.Section(ConditioningKeys.Section).Has(ConditioningKeys.FirstDepletion)
        && !File.Section(AssessmentKeys.Section).Has(AssessmentKeys.FishedStart);

    public bool EstimatesVulnerability => Problem.Data.Assessment.Vulnerability != FittedVulnerability.Given;

    private static void RefuseWhatCantBeFitted(SettingsTable file)
    {
        if (StructureReader.IsIn(file))
        {
            var written = file[PopulationKeys.Section] ?? file[FleetKeys.Section]!;
            throw written.Place.Error(
                "condition fits one fleet and one sex, so it can't use [fleets.ID] or [population]. "
                + "Condition the summed stock without them, and add them to the stock file that it writes.");
        }

        var problems = new Problems();
        void Refuse(bool isRefused, SettingsTable table, Setting key, string problem)
        {
            if (isRefused)
            {
                problems.Try(() => throw table.PlaceOf(key).Error(problem));
            }
        }

        var history = file.Section(HistoryKeys.Section);
        Refuse(history.Has(HistoryKeys.AtAge), history, HistoryKeys.AtAge, "this stock has a history already. Run a study of it instead.");
        Refuse(history.Has(HistoryKeys.Parameters), history, HistoryKeys.Parameters, "condition draws its own samples. Give ranges instead.");

        var life = file.Section(Life.Section);
        var hasOtherCurve = life.Get(Life.Recruitment) != RecruitmentCurve.BevertonHolt;
        Refuse(hasOtherCurve, life, Life.Recruitment, "condition fits only Beverton and Holt's curve. Remove this key.");
        Refuse(life.Has(Life.SsbAtR0), life, Life.SsbAtR0, "condition finds the stock's size itself. Remove this key.");
        Refuse(!life.Get(Life.PlusGroup), life, Life.PlusGroup, "condition keeps older fish in the oldest age. Remove this key.");

        var fishery = file.Section(FisheryKeys.Section);
        var hasOtherEquation = fishery.Get(FisheryKeys.Equation) != CatchEquation.Baranov;
        Refuse(hasOtherEquation, fishery, FisheryKeys.Equation, "condition uses Baranov's catch equation. Remove this key.");
        problems.ThrowIfAny();
    }

    private SettingsTable WithAgeZeroIfSampled(SettingsTable file)
    {
        var samplesAgeZero = Data is { Biology: null, AgeSamples.FirstAge: 0 } && !file.Section(Life.Section).Has(Life.FirstAge);
        return samplesAgeZero ? file.With([Life.Section, Life.FirstAge.Key], new NumberValue(0, file.Place)) : file;
    }

    private (TraitsModel Traits, bool HasDiscards) ReadTraits()
    {
        var cache = new TableCache(new());
        var settings = new StockSettings(Name, File.Place, new Dictionary<Layer, SettingsTable> { [Layer.StockFile] = File }, cache);
        var tables = new StockTables(settings, cache);
        var life = new LifeHistoryReader(settings, tables);
        var fishery = new FisheryReader(settings, tables, life.HasLengths);
        var traits = ResolvedStock.TraitsOf(settings, life, fishery);
        if (settings.Missing.Count > 0)
        {
            throw new InputException(string.Join('\n', settings.Missing));
        }

        var lifeKeys = settings[Life.Section];
        lifeKeys.Use(Life.ForAdviceOnly);
        lifeKeys.Cancel(new("the data set its size", "Remove it."), Life.R0);
        foreach (var idle in lifeKeys.Unused().Concat(settings[FisheryKeys.Section].Unused()))
        {
            _notes.Warn(idle.InWords("the conditioned stock"));
        }

        return (traits, fishery.HasDiscards);
    }

    // Samples of the landings say nothing of the fish that are thrown back.
    private AssessmentSettings ReadAssessment(StockData data, bool hasDiscards)
    {
        var keys = File.Section(AssessmentKeys.Section);
        var stated = AssessmentKeys.Read(keys);
        var catchSd = keys.Find(AssessmentKeys.CatchSd) ?? File.Section(ObservationKeys.Section).Find(ObservationKeys.CatchSd)?.At(0.5);
        return stated with
        {
            Vulnerability = data.CatchAtAge is null || hasDiscards ? FittedVulnerability.Given : stated.Vulnerability,
            CatchSd = Math.Max(catchSd ?? 0, ExactCatch),
        };
    }

    private ConditioningProblem WithDepletion(ConditioningProblem problem)
    {
        var keys = File.Section(ConditioningKeys.Section);
        var first = keys.Find(ConditioningKeys.FirstDepletion) ?? (problem.Data.Assessment.FishedStart == true ? AnyFishedStart : 1);
        problem = problem with { FirstDepletion = first.Min < 1 ? first : null, FinalDepletion = keys.Find(ConditioningKeys.FinalDepletion) };

        // A stock that was described for simulation has its range under [history].
        var history = File.Section(HistoryKeys.Section);
        var reference = history.Get(HistoryKeys.StartRelativeTo);
        var isOfSpawners = reference is BiomassReference.Ssb0 or BiomassReference.SsbMsy;
        var takesStart = problem.FinalDepletion is null && history.Has(HistoryKeys.StartBiomass) && isOfSpawners;
        Setting[] used = takesStart ? [HistoryKeys.StartBiomass, HistoryKeys.StartRelativeTo, HistoryKeys.StartInLastYear] : [];
        if (HistoryKeys.All.Except(used).Where(history.Has).Select(key => key.Key).ToList() is [_, ..] ignored)
        {
            _notes.Warn($"{history.Place}: the data decide the history, so condition leaves out {Spelling.List(ignored)}.");
        }

        return takesStart
            ? problem with { FinalDepletion = history.Get(HistoryKeys.StartBiomass), FinalIsOverMsy = reference == BiomassReference.SsbMsy }
            : problem;
    }
}
