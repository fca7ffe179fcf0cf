using Plimsoll.Assessment;
using Plimsoll.Procedures.Custom;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Assessed;

internal enum ControlShape
{
    ConstantF,
    HockeyStick,

    /// <summary>Spelt "40-10".</summary>
    [System.ComponentModel.Description("40-10")]
    FortyTen,
}

/// <summary>What falls in a straight line along a hockey stick.</summary>
internal enum ControlRamp
{
    F,
    Catch,
}

/// <summary>What the hockey stick's corners are fractions of.</summary>
internal enum ControlReference
{
    Ssb0,
    SsbMsy,
}

/// <summary>
/// Chooses F from a fit. It is a multiple of F_MSY; under a hockey stick it falls in a straight line from the trigger
/// biomass to none at the cut-off. The 40-10 preset has those at 40% and 10% of unfished spawning biomass. A fixed F
/// may take the place of that multiple, and any <see cref="ControlLine"/> the place of the hockey stick.
/// </summary>
/// <remarks>
/// The Pacific council, and by default Stock Synthesis, ramp the catch instead. Catch at a constant F already falls with
/// biomass B, so that takes the same share times trigger / B, and cuts less.
/// </remarks>
internal sealed record ControlRule(double FMultiplier, double Trigger, double CutOff, ControlReference Reference, ControlRamp Ramp)
    : IControlRule
{
    private static readonly Setting<ControlShape> Shape = Setting.Choice<ControlShape>(
        "control_rule", "How F depends on spawning biomass. 40-10 is the hockey stick with its default corners.", ControlShape.ConstantF);

    private static readonly Setting<double> Multiplier = Setting.Number("f_multiplier", "The target F, as a multiple of F_MSY.", Bounds.Between(0, 10), 1);

    private static readonly Setting<double> TriggerKey = Setting.Number(
        "trigger_biomass", "The spawning biomass below which a hockey stick lowers F.", Bounds.Positive.AtMost(10), 0.4);

    private static readonly Setting<double> CutOffKey = Setting.Number(
        "cutoff_biomass", "The spawning biomass at which it closes the fishery.", Bounds.Between(0, 10), 0.1);

    private static readonly Setting<ControlReference> ReferenceKey = Setting.Choice<ControlReference>(
        "biomass_relative_to",
        "What those two, or the statuses of control_points, are fractions of.",
        ControlReference.Ssb0);

    private static readonly Setting<ControlRamp> RampKey = Setting.Choice<ControlRamp>(
        "ramp", "What falls in a straight line below the trigger: by default F, as in openMSE; or the catch, "
        + "as in Stock Synthesis and the Pacific council's 40-10.");

    public static readonly Setting<SettingValue> FixedFKey = RuleNumber.Key(
        "fixed_f",
        "In place of f_multiplier: the target F itself, such as F_rebuild. "
        + "It is a mean over the stock's ages of mean F, where it has any.",
        Bounds.Between(0, Limits.F));

    public static readonly Setting<ListValue> PointsKey = ControlLine.KeyFor("SSB over biomass_relative_to");

    public static IReadOnlyList<Setting> Keys { get; } =
        [Multiplier, FixedFKey, Shape, TriggerKey, CutOffKey, ReferenceKey, RampKey, PointsKey];

    public RuleNumber? FixedF { get; init; }

    public ControlLine? Line { get; init; }

    public TargetChoice Target { get; init; } = new(Basis: null, Spr: null);

    /// <summary>Whether it only takes the catch at the stock's F_MSY.</summary>
    public bool IsPlainFmsy => FMultiplier == 1 && Trigger == 0 && (Target.Basis, FixedF, Line) is (null, null, null);

    public static ControlRule Read(SettingsTable settings)
    {
        RefuseBoth(settings, FixedFKey, Multiplier);
        RefuseBoth(settings, PointsKey, Shape, TriggerKey, CutOffKey, RampKey);
        var shape = settings.Get(Shape);
        Setting[] idle = shape switch
        {
            _ when settings.Has(PointsKey) => [],
            ControlShape.ConstantF => [TriggerKey, CutOffKey, ReferenceKey, RampKey],
            ControlShape.FortyTen => [TriggerKey, CutOffKey, ReferenceKey],
            _ => [],
        };
        if (idle.FirstOrDefault(settings.Has) is { } unused)
        {
            throw settings.PlaceOf(unused).Error($"{unused.Key} has no effect here. Set control_rule = \"hockey-stick\", or remove it.");
        }

        var ramp = settings.Find(RampKey) ?? ControlRamp.F;
        var rule = new ControlRule(
            settings.Get(Multiplier), settings.Get(TriggerKey), settings.Get(CutOffKey), settings.Get(ReferenceKey), ramp)
        {
            Target = TargetChoice.Read(settings),
            FixedF = settings.Has(FixedFKey) ? new(settings.Get(FixedFKey), settings) : null,
            Line = ControlLine.Read(settings, PointsKey),
        };
        return shape == ControlShape.ConstantF ? rule with { Trigger = 0, CutOff = 0 }
            : rule.CutOff < rule.Trigger ? rule
            : throw settings.PlaceOf(CutOffKey).Error("cutoff_biomass must be below trigger_biomass.");
    }

    public IEnumerable<string> Lacks(RuleContext context) =>
        [.. Target.Lacks(context.Data), .. FixedF?.Lacks(context) ?? [], .. Line?.Lacks(context) ?? []];

    public ControlOutcome Apply(StockEstimate estimate, RuleContext context)
    {
        var reference = context.Data.Reference;
        if (estimate.NextYear < context.Data.AdviceYear)
        {
            context.Working?.Warn(
                $"this rule projects no year between its data and its advice, so the limit is the one that it would set for {estimate.NextYear}");
        }

        var (fmsy, ssbMsy) = Target.Of(estimate, context);
        var status =
            StockStatus.Of(estimate, reference) with { Fmsy = estimate.StatedF(fmsy, reference), SsbMsy = ssbMsy };
        var assessed = context with { Status = status };
        var (f, limit) = Reduce(TargetF(estimate, fmsy, assessed), estimate, assessed);
        status = status with { AdvisedF = estimate.StatedF(f, reference), AdvisedCatch = limit };
        if (estimate is AgeStructuredEstimate fit)
        {
            status = status.WithForecast(fit.StartForecast, fit, reference) with
            {
                SsbAfter = () => fit.StartForecast().FishedAt(f).SsbAfter(),
            };
        }

        return new(f, limit, status);
    }

    private static void RefuseBoth(SettingsTable settings, Setting key, params Setting[] others)
    {
        if (settings.Has(key) && Array.Find(others, settings.Has) is { } other)
        {
            throw settings.PlaceOf(key).Error($"{key.Key} takes the place of {other.Key}. Keep one of the two.");
        }
    }

    private double TargetF(StockEstimate estimate, double fmsy, RuleContext context)
    {
        if (FixedF?.In(context) is not { } stated)
        {
            context.Working?.Step($"target F = f_multiplier x F_MSY = {FMultiplier} x {fmsy} = {FMultiplier * fmsy}");
            return FMultiplier * fmsy;
        }

        var f = estimate.FullF(stated, context.Data.Reference);
        context.Working?.Step($"target F = fixed_f = {stated}, which is {f / fmsy} of F_MSY");
        return f;
    }

    // Lowers the target F where the stock is small, and finds the catch.
    private (double F, double Limit) Reduce(double f, StockEstimate estimate, RuleContext context)
    {
        var working = context.Working;
        var status = estimate.NextSsb / (Reference == ControlReference.Ssb0 ? estimate.Ssb0 : context.Status.SsbMsy);
        if (Line?.At(status, context) is { } multiplier)
        {
            working?.Input($"spawning biomass over {Spelling.Of(Reference)}", status);
            working?.Step($"on the line through {Line.InWords(context)}, F = {f} x {multiplier} = {f * multiplier}");
            return (f * multiplier, CatchAt(estimate, f * multiplier, working));
        }

        if (status >= Trigger)
        {
            return (f, CatchAt(estimate, f, working));
        }

        var share = Math.Max(0, (status - CutOff) / (Trigger - CutOff));
        working?.Input($"spawning biomass over {Spelling.Of(Reference)}", status);
        working?.Step($"the ramp's share = max(0, ({status} - {CutOff}) / ({Trigger} - {CutOff})) = {share}");
        if (Ramp == ControlRamp.F)
        {
            working?.Cap($"below the trigger, F = {f} x {share} = {f * share}. This ramps F; for the catch, as in Stock Synthesis, set ramp = \"catch\"");
            return (f * share, CatchAt(estimate, f * share, working));
        }

        var cut = share > 0 ? share * Trigger / status : 0;
        var limit = cut * CatchAt(estimate, f, working);
        working?.Cap($"below the trigger, that catch x {share} x {Trigger} / {status} = {limit}. This ramps the catch, as in Stock Synthesis, and not F");
        return (f * cut, limit);
    }

    private static double CatchAt(StockEstimate estimate, double f, Working? working)
    {
        var limit = estimate.CatchAt(f);
        working?.Step($"limit = the catch in {estimate.NextYear} at F = {f}: {limit}");
        return limit;
    }
}
