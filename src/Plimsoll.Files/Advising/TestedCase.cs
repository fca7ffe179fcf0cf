using Plimsoll.Files.Input;
using Plimsoll.Files.Results;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Custom;
using Plimsoll.Procedures.Interim;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Advising;

/// <summary>One stock and scenario of a study's saved results.</summary>
internal sealed record TestedCase(string Folder, RunPlan Plan, PlannedCase Planned)
{
    /// <summary>What new data are set beside: the weighted pool that holds the case, or else the case itself.</summary>
    public PlannedCase Judged { get; private init; } = Planned;

    /// <param name="folder">The results.</param>
    /// <param name="stock">By default their pool. Without weights, it is needed where they hold several.</param>
    /// <param name="scenario">By default their pool; or else the base, or the first.</param>
    /// <param name="stockFile">The real stock's, by which a pool's member is recognised.</param>
    public static TestedCase Read(string folder, string? stock, string? scenario, string? stockFile = null)
    {
        var path = Path.Combine(folder, ResultsFolder.Finished);
        var plan = File.Exists(path)
            ? RunPlan.Read(path)
            : throw new Place(folder).Error("there are no finished results of a study here. Name a folder that 'run' or 'merge' wrote.");

        string? PooledIf(Func<PlannedCase, string> name) =>
            plan.Pools.Any(pool => name(pool) == ReferenceSet.Pooled) ? ReferenceSet.Pooled : null;
        stock ??= PooledIf(pool => pool.Stock);
        scenario ??= PooledIf(pool => pool.Scenario);
        var stocks = plan.CasesAndPools.Select(each => each.Stock).Distinct().ToList();
        stock ??= stocks is [var only]
            ? only
            : throw new Place(folder).Error(
                $"these results hold several stocks: {Spelling.List(stocks)}. Say which this is, with --stock.");

        var ofStock = plan.CasesAndPools.Where(each => each.Stock == stock).ToList();
        if (ofStock.Count == 0)
        {
            throw new Place("--stock").Error(Spelling.Unknown("stock", stock, stocks));
        }

        scenario = ChooseScenario(ofStock.ConvertAll(each => each.Scenario), scenario);
        var chosen = ofStock.Single(each => each.Scenario == scenario);
        return chosen.CalendarYearOf(1) is not null
            ? new(folder, plan, MemberFor(stockFile, chosen, plan)) { Judged = chosen }
            : throw new Place(folder).Error(
                $"{stock} was simulated without calendar years, so no real year can be set beside it. "
                + "Run a study of the stock that 'condition' or 'import' wrote.");
    }

    /// <summary>The one that is named; or else the base, or the first.</summary>
    public static string ChooseScenario(List<string> scenarios, string? named) => named switch
    {
        null => scenarios.Contains(StudyKeys.BaseScenario) ? StudyKeys.BaseScenario : scenarios[0],
        _ when scenarios.Contains(named) => named,
        _ => throw new Place("--scenario").Error(Spelling.Unknown("scenario", named, scenarios)),
    };

    /// <summary>Those of the test. Its procedures leave out any that need a program.</summary>
    public StudyTerms Terms() => new()
    {
        Source = Folder,
        Stock = Planned.Stock,
        Scenario = Planned.Scenario,
        Seed = Plan.Seed,
        Procedures = [.. Planned.Procedures.Select(Rebuild).OfType<Procedure>()],
        Settings = Planned.Settings,
        History = new(Planned.FirstProjectedYear - Planned.HistoricalYears, Planned.FirstProjectedYear - 1),
    };

    /// <summary>The test's findings that bear on any of these procedures, as warnings.</summary>
    public IEnumerable<string> FindingsOn(IReadOnlyList<string> procedures) =>
        from finding in Plan.Findings
        let doubted = procedures.Where(procedure =>
            Plan.CasesOf(Judged).Any(each => finding.Doubts(each.Stock, each.Scenario, procedure))).ToList()
        where doubted.Count > 0
        select $"the test of {Spelling.List(doubted)} rests on a finding: {finding.Text}";

    /// <summary>
    /// Whether the test moved this procedure's fixed limit every year, as the first releases did under a cap.
    /// </summary>
    public bool WasPhasedIn(string id)
    {
        var planned = Planned.Procedures.Single(each => each.Id == id);
        return AsSaved(planned) is { CapsOnceACycle: true } && !planned.Settings.ContainsKey(PlannedProcedure.CapsAct);
    }

    /// <summary>How a procedure departs from the tested one of its name, in words; or null.</summary>
    public string? DifferenceFrom(Procedure procedure)
    {
        const string Unset = "not set";
        var tested = Planned.Procedures.Single(each => each.Id == procedure.Id).Settings;
        var applied = Planner.Plan(procedure).Settings;

        // A program's folder is relative to whichever file names it, and its scripts are compared by their contents.
        bool Counts(string key) => key is not PlannedProcedure.CapsAct && key != ExternalProgram.FolderKey.Key;
        var differences = applied.Keys.Union(tested.Keys)
            .Where(key => Counts(key) && applied.GetValueOrDefault(key) != tested.GetValueOrDefault(key))
            .Select(key => $"{key} is {applied.GetValueOrDefault(key, Unset)} here, "
                + $"and was {tested.GetValueOrDefault(key, Unset)} in the test")
            .ToList();
        if (differences.Count == 0 && procedure.CapsOnceACycle && !tested.ContainsKey(PlannedProcedure.CapsAct))
        {
            return "its cap acts once an assessment, "
                + "and in the test it acted every year, as interim = \"phase-in\" does";
        }

        return differences.Count > 0 ? string.Join("; ", differences) : null;
    }

    // A procedure is applied on the terms of one case. It is one with this stock's history, and the base, if there is
    // any.
    private static PlannedCase MemberFor(string? stockFile, PlannedCase chosen, RunPlan plan)
    {
        if (chosen.Members is not { } members)
        {
            return chosen;
        }

        var history = stockFile is not null && TomlFile.IsNamedSo(stockFile)
            ? InputFiles.Locate(StockKeys.ReadFile(stockFile).Section(HistoryKeys.Section), HistoryKeys.AtAge)
            : null;
        var fingerprint = history is null ? null : Checksum.Fingerprint(history);
        bool HasHistory(PlannedCase each) =>
            fingerprint is not null
                && each.Settings.GetValueOrDefault($"{HistoryKeys.Section}.{HistoryKeys.AtAge.Key}") == fingerprint;
        return members
            .OrderByDescending(member => HasHistory(plan.Cases[member.Case]))
            .ThenByDescending(member => plan.Cases[member.Case].Scenario == StudyKeys.BaseScenario)
            .ThenByDescending(member => member.Weight)
            .Select(member => plan.Cases[member.Case])
            .First();
    }

    private Procedure? Rebuild(PlannedProcedure planned)
    {
        var phaseIn = SettingsTable.Empty(default)
            .With(ProcedureKeys.Interim.Key, new TextValue(FixedLimit.PhaseIn.Name, default));
        return WasPhasedIn(planned.Id) ? AsSaved(planned)!.OverriddenBy(phaseIn) : AsSaved(planned);
    }

    // Saved settings have their defaults filled in, and a rule refuses some of those where it has no use for them.
    private Procedure? AsSaved(PlannedProcedure planned)
    {
        RuleKind? KindOf(Setting key, RuleRole role) =>
            Catalogue.Rules.FirstOrDefault(kind => kind.Role == role && TextValue.Quote(kind.Name) == planned.Settings.GetValueOrDefault(key.Key));

        var main = KindOf(ProcedureKeys.Rule, RuleRole.Main);
        var interim = KindOf(ProcedureKeys.Interim, RuleRole.Interim);
        if (main is not { Program: null } || interim is not { Program: null })
        {
            return null;
        }

        var defaults = main.Settings.Concat(interim.Settings).Select(setting => KeyValuePair.Create(setting.Key, setting.DefaultText!));
        var lines = planned.Settings.Except(defaults)
            .Where(setting => setting.Key != PlannedProcedure.CapsAct)
            .Select(setting => $"{setting.Key} = {setting.Value}");
        var settings = TomlFile.Parse(string.Join('\n', lines), Path.Combine(Folder, ResultsFolder.Finished));
        if (planned.Label is not null)
        {
            settings = settings.With(ProcedureKeys.Label.Key, new TextValue(planned.Label, default));
        }

        return Procedure.Read(planned.Id, settings);
    }
}
