using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Files.Advising;

/// <summary>Finds in a study file the terms on which it applies its procedures to a real stock.</summary>
internal sealed class StudyTermsReader
{
    private readonly string _path;
    private readonly SettingsTable _study;

    /// <param name="study">The path of a study file, or the name of a built-in study.</param>
    public StudyTermsReader(string study)
    {
        _path = BuiltInStudies.Resolve(study);
        _study = StudyFile.ReadAlone(_path);
    }

    public List<Procedure> Procedures => Sweep.ProceduresIn(_study.Section(StudyKeys.Procedures));

    /// <summary>Some procedures, with that scenario's changes if it has one of the name.</summary>
    public List<Procedure> Under(string scenario, List<Procedure> procedures)
    {
        var found = StudyFile.ScenariosIn(_study).Find(each => each.Id == scenario);
        var changes = found?.Settings.Section(StudyKeys.Procedures);
        return changes is null ? procedures : procedures.ConvertAll(procedure => procedure.Under(changes));
    }

    public bool Has(string stock, string scenario) =>
        _study.Section(StudyKeys.Stocks)[stock] is not null
        && StudyFile.ScenariosIn(_study).Any(each => each.Id == scenario);

    /// <param name="stockPath">The real stock's file.</param>
    /// <param name="stock">
    /// Its name in the study. By default, the stock that has the same file, or else the same name.
    /// </param>
    /// <param name="scenario">By default the base, or else the first.</param>
    public StudyTerms Read(string stockPath, string? stock, string? scenario)
    {
        var scenarios = StudyFile.ScenariosIn(_study);
        var chosen = scenarios.Single(
            each => each.Id == TestedCase.ChooseScenario([.. scenarios.Select(each => each.Id)], scenario));
        var own = TomlFile.IsNamedSo(stockPath) ? StockKeys.ReadFile(stockPath) : SettingsTable.Empty(new(stockPath));
        var layers = new[] { _study, own, chosen.Settings }.Select(StockKeys.SectionsOf);
        var terms = new StudyTerms
        {
            Source = _path,
            Stock = null,
            Scenario = chosen.Id,
            Seed = _study.Get(StudyKeys.Seed),
            Procedures = Under(chosen.Id, Procedures),
            Settings = layers.Aggregate((merged, layer) => merged.OverriddenBy(layer)).Flatten(),
        };

        var stocks = Sweep.Expand("stock", _study.Section(StudyKeys.Stocks));
        if ((stock is null ? FindIn(stocks, own) : Sweep.Choose("stock", stocks, [stock])[0]) is not { } found)
        {
            var warning = $"this stock is none of those of {_path}, so that study didn't test these procedures on it. "
                + "If it is one of them, say which with --stock.";
            return terms with { Warnings = [warning] };
        }

        try
        {
            return OfStock(terms, found, chosen);
        }
        catch (InputException error)
        {
            var warning = $"{_path} can't simulate {found.Id}, so its settings for that stock, "
                + "and the year of its first limit, "
                + $"are left out. {error.Message.ReplaceLineEndings(" ")}";
            return terms with { Warnings = [warning] };
        }
    }

    private static Expanded? FindIn(List<Expanded> stocks, SettingsTable own)
    {
        string? PathOf(Expanded stock) => stock.Settings.Find(StudyKeys.File) is { } name
            ? InputFiles.Beside(stock.Settings.PlaceOf(StudyKeys.File).File, name)
            : null;
        bool HasSameFile(Expanded stock) =>
            PathOf(stock) is { } path && RealPath.Of(path) == RealPath.Of(own.Place.File);
        bool HasSameName(Expanded stock) => PathOf(stock) is { } path && InputFiles.Exists(path)
            && StockKeys.ReadFile(path).Find(StockKeys.Name) == own.Find(StockKeys.Name);

        var matches = stocks.FindAll(HasSameFile) is [_, ..] same ? same : stocks.FindAll(HasSameName);
        return matches.Count <= 1
            ? matches.FirstOrDefault()
            : throw new Place("--study").Error(
                $"this stock could be any of the study's {Spelling.List(matches.Select(each => each.Id))}. "
                + "Say which, with --stock.");
    }

    private StudyTerms OfStock(StudyTerms terms, Expanded stock, Expanded scenario)
    {
        var reader = new CaseReader(_study, SettingsTable.Empty(default), terms.Procedures, new());
        var studyCase = reader.Read(stock, scenario).Case;
        var histories = studyCase.Model.Histories;
        var ownData = stock.Settings.OverriddenBy(scenario.Settings)
            .Section(StockKeys.Data)
            .Entries.Select(entry => entry.Key);
        var ofData = Spelling.List(ownData.Select(key => $"{StockKeys.Data}.{key}"));
        return terms with
        {
            Warnings = ofData == ""
                ? []
                : [$"the study gives {stock.Id} its own {ofData}, and the advice goes by the stock's file."],
            Stock = stock.Id,
            Settings = studyCase.AsWritten,
            History = studyCase.HasCalendar ? new(histories.FirstYear, histories.LastYear) : null,
        };
    }
}
