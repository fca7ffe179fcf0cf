using Plimsoll.Assessment;
using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Assessment.DelayDifference;
using Plimsoll.Assessment.Integrated;
using Plimsoll.Assessment.StateSpace;
using Plimsoll.Assessment.SurplusProduction;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Assessed;

/// <summary>Fits a model, chooses F by a control rule, and advises the catch at that F.</summary>
internal sealed class AssessmentRule(ModelKind model, IEstimator estimator, IControlRule control) : IRule, IDisposable
{
    public static RuleKind CatchAtAge { get; } = Kind(
        Models.CatchAtAge,
        "Fits the statistical catch-at-age model that the stock's [assessment] describes.",
        TargetChoice.Keys,
        _ => new CatchAtAgeModel());

    public static RuleKind Integrated { get; } = Kind(
        Models.Integrated,
        "Fits the integrated model, which has fleets, blocks of selectivity, survey ages and biology by year.",
        [.. TargetChoice.Keys, IntegratedModel.HoldSelectivity],
        settings => new IntegratedModel(settings.Find(IntegratedModel.HoldSelectivity)));

    public static RuleKind StateSpace { get; } = Kind(
        Models.StateSpace,
        "Fits the state-space model, SAM, to the catch and surveys at age that the stock's [state_space] names.",
        TargetChoice.Keys,
        _ => new StateSpaceModel());

    public static RuleKind DelayDifference { get; } = Kind(
        Models.DelayDifference,
        "Fits a delay-difference model to catch and effort.",
        [DelayDifferenceModel.EffortFrom, DelayDifferenceModel.RecruitAt],
        settings => new DelayDifferenceModel(
            settings.Get(DelayDifferenceModel.EffortFrom),
            settings.Find(DelayDifferenceModel.RecruitAt) ?? RecruitmentAt.Vulnerability));

    public static RuleKind SurplusProduction { get; } = Kind(
        Models.SurplusProduction,
        "Fits the state-space surplus-production model that the stock's [production] describes.",
        [],
        _ => new ProductionModel());

    public static RuleKind SurplusProductionIces { get; } = new(
        "surplus-production-ices",
        RuleRole.Main,
        "ICES: fits that model, and advises the 35th percentile of the catch at F_MSY, cut where biomass is low.",
        FractileControl.Keys,
        settings => Maker(Models.SurplusProduction, () => new ProductionModel(), FractileControl.Read(settings)))
    {
        ModelIn = _ => Models.SurplusProduction,
        ControlIn = FractileControl.Read,
    };

    public static RuleKind Shortcut { get; } = Kind(
        Models.Shortcut,
        "In a simulation, fits no model: "
        + "it observes the stock's biomass and F_MSY with the errors of the stock's [shortcut].",
        TargetChoice.Keys,
        _ => new ShortcutModel());

    public static RuleKind IcesMsy { get; } = IcesKind(
        "ices-msy",
        "ICES's MSY advice rule: "
        + "fits a model with ages, projects the year between its data and the advice, and cuts F below the trigger.",
        [ModelChoice.Key, IntegratedModel.HoldSelectivity],
        ModelChoice.In);

    public static RuleKind IcesMsyShortcut { get; } = IcesKind(
        "ices-msy-shortcut",
        "The same rule on the shortcut assessment, in a simulation.",
        [],
        _ => new(Models.Shortcut, () => new ShortcutModel()));

    public IEnumerable<string> Lacks(RuleContext context) =>
        estimator.Lacks(context.Data).Concat(control.Lacks(context with { Status = StockStatus.StandIn(model) }));

    public Advice Advise(RuleContext context)
    {
        Warn(context.Working, () => model.Doubts(context.Data));
        if (estimator.Estimate(context.Data, context.SharedFits) is not { } estimate)
        {
            return Advice.Failed(estimator.Failure!);
        }

        var (working, next) = (context.Working, estimate.NextYear);
        foreach (var explanation in working is null ? [] : estimate.Explanations())
        {
            working!.Step($"{explanation}");
        }

        working?.Input("estimated F_MSY", estimate.Fmsy);
        working?.Input($"estimated vulnerable biomass in {next}", estimate.NextVulnerableBiomass);
        working?.Input($"estimated spawning biomass in {next}, over unfished", estimate.NextSsb / estimate.Ssb0);

        // Clauses go by the status that the procedure's own control rule reads, and may then put another in force.
        var inForce = context.ControlUnder?.Invoke(control.Apply(estimate, context with { Working = null }).Status);
        var (f, limit, status) = (inForce ?? control).Apply(estimate, context);
        if (estimate.IsAtBound)
        {
            working?.Warn($"a parameter of the fit is at its bound, so the data alone don't settle this limit");
        }

        Warn(working, () => estimate.Doubts(context.Data));
        return double.IsNaN(limit) && control is FractileControl
            ? Advice.Failed("the fit has no standard errors, which a fractile needs")
            : Advice.FromLimit(limit) with
            {
                Estimate = estimate,
                Status = status,
                TargetF = f,
                RejectedShare = estimate.IsAtBound ? 1 : 0,
                FailsChecks = estimate.FailsChecks,
            };
    }

    public void Dispose() => (estimator as IDisposable)?.Dispose();

    // Some doubts take fits of their own, so they are sought only where somebody will read them.
    private static void Warn(Working? working, Func<IEnumerable<string>> doubts)
    {
        foreach (var doubt in working is null ? [] : doubts())
        {
            working!.Warn($"{doubt}");
        }
    }

    private static RuleKind Kind(
        ModelKind model, string summary, IReadOnlyList<Setting> keys, Func<SettingsTable, IEstimator> estimator) =>
        new(model.Name, RuleRole.Main, summary, [.. ControlRule.Keys, .. keys], settings =>
            Maker(model, () => estimator(settings), ControlRule.Read(settings)))
        {
            ModelIn = _ => model,
            ControlIn = ControlRule.Read,
            FixedKeys = [.. keys.Except(TargetChoice.Keys)],
        };

    private static RuleKind IcesKind(
        string name, string summary, Setting[] keys, Func<SettingsTable, ModelChoice> choose) =>
        new(
            name,
            RuleRole.Main,
            $"{summary} Its assessment_lag is 1 by default.",
            [.. IcesAdviceRule.Keys, .. keys],
            settings =>
            Maker(choose(settings).Kind, choose(settings).NewEstimator, IcesAdviceRule.Read(settings)))
        {
            ModelIn = settings => choose(settings).Kind,
            ControlIn = IcesAdviceRule.Read,
            FixedKeys = keys,
            UsualAssessmentLag = 1,
        };

    private static Func<IRule> Maker(ModelKind model, Func<IEstimator> estimator, IControlRule control) =>
        () => new AssessmentRule(model, estimator(), control);
}
