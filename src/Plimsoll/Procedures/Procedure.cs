using MathNet.Numerics.Distributions;
using Plimsoll.Assessment;
using Plimsoll.Observation;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Procedures.Custom;
using Plimsoll.Procedures.Plans;
using Plimsoll.Settings;
using Key = Plimsoll.Procedures.ProcedureKeys;

namespace Plimsoll.Procedures;

/// <summary>
/// A way to set a stock's limit: a main rule at an interval, an interim rule between, and limits on change. It is
/// immutable, and each replicate gets fresh rules from it.
/// </summary>
public sealed class Procedure
{
    private static readonly string[] CautionKeys =
        ["f_multiplier", "fixed_f", "control_rule", "control_points", "scalar", "p_star"];

    private Procedure(
        string id, SettingsTable settings, Func<IRule>? main, Func<IRule>? interim, bool isVariant = false)
    {
        RuleKind Kind(Setting<string> key, RuleRole role) => Catalogue.Find(settings.Get(key), role, settings.PlaceOf(key));
        var (mainKind, interimKind) = (Kind(Key.Rule, RuleRole.Main), Kind(Key.Interim, RuleRole.Interim));
        var hasFormulas = isVariant
            || settings.Has(Clause.Key)
            || settings.Has(ControlRule.PointsKey)
            || settings.Has(ControlRule.FixedFKey);
        Keys = [.. Key.All, .. mainKind.Settings, .. interimKind.Settings, .. hasFormulas ? RuleFormulas.Keys : []];
        Catalogue.RefuseOtherRulesKeys(settings, Keys);
        settings.Check(Keys);
        if (settings.Has(Key.PStar) != settings.Has(Key.Sigma))
        {
            throw settings.Place.Error("p_star and sigma work together. Give both, or neither.");
        }

        if (mainKind.ChangesEffort && !ReferenceEquals(interimKind, Interim.FixedLimit.Kind))
        {
            throw settings.PlaceOf(Key.Interim).Error(
                $"{mainKind.Name} sets no catch limit for an interim rule to adjust, "
                + "and effort stays as it is between its years. Remove interim.");
        }

        KeyOfCatchLimits = Key.OfCatchLimits.FirstOrDefault(settings.Has);
        if (mainKind.SetsF && KeyOfCatchLimits is { } idle)
        {
            throw settings.PlaceOf(idle).Error(
                $"{mainKind.Name} sets no catch limit for {idle.Key} to act on. Remove it, or change the rule.");
        }

        if (mainKind.UsualAssessmentLag is { } lag && !settings.Has(Key.AssessmentLag))
        {
            settings = settings.With(Key.AssessmentLag.Key, new NumberValue(lag, settings.Place));
        }

        (Id, Settings, OwnMain, OwnInterim) = (id, settings, main, interim);
        (NewMain, NewInterim) = (main ?? mainKind.Configure(settings), interim ?? interimKind.Configure(settings));
        Programs = [.. new[] { mainKind.Program, interimKind.Program }.OfType<Setting<string>>().Select(key => ExternalProgram.For(settings, key))];
        (Interval, ReferenceIndex, Scalar) = (settings.Get(Key.Interval), settings.Get(Key.ReferenceIndex), settings.Get(Key.Scalar));
        Buffer = settings.Find(Key.PStar) is { } chance ? Math.Exp(settings.Get(Key.Sigma) * Normal.InvCDF(0, 1, chance)) : 1;
        StartingLimit = settings.Find(Key.StartingLimit);
        ChangeLimits = ChangeLimits.Read(settings);
        LimitRange = LimitRange.Read(settings);
        Account = AccountTerms.Read(settings);
        InterimLags = new(settings.Get(Key.CatchLag), settings.Get(Key.IndexLag), settings.Get(Key.AgeLag));
        MainLags = InterimLags.AtLeast(settings.Get(Key.AssessmentLag));
        MainKind = mainKind;
        Model = mainKind.ModelIn(settings);
        InterimKind = interimKind;
        MinimumSize = MinimumSize.Read(settings);
        KnowsBiology = settings.Get(Key.KnowsBiology);
        Cautions =
        [
            .. CautionKeys
                .Where(key => settings[key] is not (null or NumberValue { Value: 1 }))
                .Select(key => $"{key} = {settings[key]!.Text}"),
        ];
        CombinedIndex = CombinedIndex.Read(settings);
        Clauses = Clause.AllIn(settings, Keys, [.. Key.Unchanging, .. mainKind.FixedKeys, .. interimKind.FixedKeys]);
        Variants = [this, .. Enumerable.Range(1, (1 << Clauses.Count) - 1).Select(Variant)];
        if (!isVariant && !HasAccount
            && Variants.FirstOrDefault(each => each.Account.Ceiling is not null) is { } capped)
        {
            throw capped.Settings.PlaceOf(AccountTerms.CeilingKey).Error(
                "ceiling bounds a quota account, and there is none. Add carry_over or use; "
                + "or, to bound the limit itself, use max_limit.");
        }
    }

    /// <summary>Its name in the result tables.</summary>
    public string Id { get; }

    internal SettingsTable Settings { get; }

    /// <summary>Every key that its rules accept.</summary>
    internal IReadOnlyList<Setting> Keys { get; }

    /// <summary>The main rule that its settings name.</summary>
    internal RuleKind MainKind { get; }

    internal RuleKind InterimKind { get; }

    /// <summary>The model that the main rule fits, if any.</summary>
    internal ModelKind? Model { get; }

    /// <summary>Whether the limit stays as it is between assessments.</summary>
    internal bool IsFixed => OwnInterim is null && ReferenceEquals(InterimKind, Interim.FixedLimit.Kind);

    /// <summary>Whether a cap may leave a fixed limit short of the assessment's for a whole cycle.</summary>
    internal bool CapsOnceACycle => IsFixed && ChangeLimits.HasCap && Interval != 1 && !MainKind.ChangesEffort;

    internal bool IsShortcut => Model is { IsShortcut: true };

    /// <summary>Whether its rules are given the catch and surveys at age.</summary>
    internal bool ReadsNumbersAtAge =>
        Model is { ReadsNumbersAtAge: true } || Variants.Any(each => each.Settings.Find(NumbersAtAgeJson.Key) == true);

    /// <summary>Its description for reports. A shortcut's always says that it is one.</summary>
    internal string? Label => (Settings.Find(Key.Label), IsShortcut) switch
    {
        (var label, true) when label?.Contains("shortcut", StringComparison.OrdinalIgnoreCase) != true => $"{label ?? Id} (shortcut assessment)",
        (var label, _) => label,
    };

    internal string? Warning => Settings.Find(Key.Warning);

    internal Func<IRule> NewMain { get; }

    internal Func<IRule> NewInterim { get; }

    /// <summary>A rule that a program gave in place of the one that the settings name.</summary>
    internal Func<IRule>? OwnMain { get; }

    internal Func<IRule>? OwnInterim { get; }

    /// <summary>The other programs that its rules would start.</summary>
    internal IReadOnlyList<ExternalProgram> Programs { get; }

    internal int Interval { get; }

    internal bool KnowsBiology { get; }

    /// <summary>Each setting that lowers an assessment's limit, as its file spells it.</summary>
    internal IReadOnlyList<string> Cautions { get; }

    internal ReferenceIndexReading ReferenceIndex { get; }

    internal double Scalar { get; }

    /// <summary>The P* multiplier.</summary>
    internal double Buffer { get; }

    /// <summary>One of its keys that only a catch limit can honour, if it has any.</summary>
    internal Setting? KeyOfCatchLimits { get; }

    internal double? StartingLimit { get; }

    internal ChangeLimits ChangeLimits { get; }

    internal LimitRange LimitRange { get; }

    internal AccountTerms Account { get; }

    internal bool HasAccount => Variants.Any(each => each.Account.Act);

    internal CombinedIndex? CombinedIndex { get; }

    /// <summary>In their order.</summary>
    internal IReadOnlyList<Clause> Clauses { get; }

    /// <summary>
    /// It under each combination of its clauses. Bit i of a position says whether clause i is in force.
    /// </summary>
    internal IReadOnlyList<Procedure> Variants { get; }

    /// <summary>Its main rule's control rule, if that has one.</summary>
    internal IControlRule? Control => field ??= MainKind.ControlIn(Settings);

    /// <summary>Whether its advice depends on more of its own past than the last limit and assessment.</summary>
    internal bool HasMemory => HasAccount || Clauses.Any(clause => clause.HasMemory);

    internal MinimumSize? MinimumSize { get; }

    internal Lags MainLags { get; }

    internal Lags InterimLags { get; }

    /// <summary>A procedure that applies your own rule, and keeps its limit until it is applied again.</summary>
    /// <param name="id">Its name in the result tables.</param>
    /// <param name="rule">Makes a fresh rule for each replicate, on any thread.</param>
    /// <param name="interval">The years from one use to the next; 0 uses it only once.</param>
    public static Procedure FromRule(string id, Func<IRule> rule, int interval = 1)
    {
        ArgumentNullException.ThrowIfNull(rule);
        var place = new Place($"procedure {id}");
        return new(id, SettingsTable.Empty(place).With(Key.Interval.Key, new NumberValue(interval, place)), rule, null);
    }

    /// <summary>This procedure under a new name, with your own rule in the years between its assessments.</summary>
    /// <param name="id">The new name.</param>
    /// <param name="interimRule">Makes a fresh rule for each replicate, on any thread.</param>
    public Procedure WithInterimRule(string id, Func<IRule> interimRule)
    {
        ArgumentNullException.ThrowIfNull(interimRule);
        return new(id, Settings, OwnMain, interimRule);
    }

    /// <summary>
    /// Applies the procedure to one year's data, by the very code that a simulation tests. Where its rule fails, or lacks
    /// something, the advice says why and has no limit. A quota account, or a clause that lasts until a test holds,
    /// starts afresh at each call.
    /// </summary>
    /// <param name="context">What is known. With a last assessment that is still within the interval, the interim rule is applied.</param>
    public Advice Advise(RuleContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        using var manager = Manager.Resumed(this, context);
        if (manager.Lacks(context.Data, ahead: false).ToList() is [_, ..] lacking)
        {
            return Advice.Failed($"it lacks {string.Join("; ", lacking)}");
        }

        var (advice, _, failure) = manager.Decide(context.Data, context.RandomKey);
        return failure is null ? advice : Advice.Failed(failure) with { RejectedShare = advice.RejectedShare };
    }

    internal static Procedure Read(string id, SettingsTable settings) => new(id, settings, null, null);

    /// <summary>Every setting that bears on its advice, as text, with the defaults filled in.</summary>
    internal SortedDictionary<string, string> ResolvedSettings()
    {
        var resolved = Settings.Without(Key.Label.Key, Key.Warning.Key).Flatten();
        foreach (var setting in Keys.Where(setting => setting.DefaultText is not null))
        {
            resolved.TryAdd(setting.Key, setting.DefaultText!);
        }

        foreach (var (key, order) in Clauses.Select(clause => clause.SavedOrder))
        {
            resolved[key] = order;
        }

        return resolved;
    }

    /// <summary>It, with the changes of those of its clauses that are in force.</summary>
    internal Procedure With(bool[] isInForce) =>
        Variants[Enumerable.Range(0, isInForce.Length).Sum(position => isInForce[position] ? 1 << position : 0)];

    internal Procedure WithMainRule(Func<IRule> rule) => new(Id, Settings, rule, OwnInterim);

    /// <summary>With those of a scenario's changes that it has keys for.</summary>
    internal Procedure Under(SettingsTable changes) =>
        OverriddenBy(changes with
        {
            Entries = [.. changes.Entries.Where(change => Keys.Any(setting => setting.Key == change.Key))],
        });

    internal Procedure OverriddenBy(SettingsTable settings) =>
        settings.Entries.Count == 0 ? this : new(Id, Settings.OverriddenBy(settings), OwnMain, OwnInterim);

    private Procedure Variant(int combination)
    {
        var inForce = Clauses.Where((_, position) => (combination & (1 << position)) != 0).ToList();
        var settings = inForce.Aggregate(Settings.Without(Clause.Key.Key), (changed, clause) => clause.Change(changed));
        try
        {
            return new(Id, settings, OwnMain, OwnInterim, isVariant: true);
        }
        catch (InputException error)
        {
            var names = Spelling.List(inForce.Select(clause => clause.Name));
            var context = $" That is with {names} in force. A clause can drop a key with suspend = [\"KEY\"].";
            throw new InputException(
                [.. error.Problems.Select(problem => problem with { Text = problem.Text + context })]);
        }
    }
}

/// <summary>How many of the latest years each source of data lacks.</summary>
internal readonly record struct Lags(int Catch, int Index, int Ages)
{
    public Lags AtLeast(int years) => new(Math.Max(Catch, years), Math.Max(Index, years), Math.Max(Ages, years));

    public StockData Apply(StockData data) =>
        this == default ? data : data.Through(data.AdviceYear - 1 - Catch, data.AdviceYear - 1 - Index, data.AdviceYear - 1 - Ages);
}
