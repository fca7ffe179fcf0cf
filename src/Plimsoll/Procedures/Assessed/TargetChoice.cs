using Plimsoll.Assessment;
using Plimsoll.Biology;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Assessed;

/// <summary>What a control rule takes for F_MSY and SSB_MSY. Null leaves the choice to the stock's [reference_points].</summary>
internal sealed record TargetChoice(ReferenceBasis? Basis, double? Spr)
{
    private static readonly Setting<ReferenceBasis> BasisKey = Setting.Choice<ReferenceBasis>(
        "reference_points",
        "What stands for F_MSY and SSB_MSY in this procedure: the fit's own, their proxies, or the stated f_msy and b_trigger. "
        + "By default, what the stock's [reference_points] uses.");

    private static readonly Setting<double> SprKey = Setting.Number(
        "spr",
        "The share of unfished spawning per recruit that the proxies leave. By default, the stock's.",
        Bounds.Inside(0, 1));

    public static IReadOnlyList<Setting> Keys { get; } = [BasisKey, SprKey];

    public static TargetChoice Read(SettingsTable settings) => (settings.Find(BasisKey), settings.Find(SprKey)) switch
    {
        (null or ReferenceBasis.Spr, { } share) => new(ReferenceBasis.Spr, share),
        (var basis, null) => new(basis, null),
        _ => throw settings.PlaceOf(SprKey).Error("spr has no effect here. Set reference_points = \"spr\", or remove it."),
    };

    /// <summary>The kinds of reference point that a procedure's keys ask for, whatever the stock uses.</summary>
    public static IEnumerable<ReferenceBasis> BasesIn(SettingsTable settings)
    {
        var rule = settings.Find(ProcedureKeys.Rule);
        if (rule == AssessmentRule.IcesMsy.Name || rule == AssessmentRule.IcesMsyShortcut.Name)
        {
            return [ReferenceBasis.Stated];
        }

        return Read(settings).Basis is { } basis ? [basis] : [];
    }

    /// <summary>Whether a procedure that fits a model aims at that model's own F_MSY.</summary>
    /// <param name="procedure">The procedure.</param>
    /// <param name="ofStock">What the stock uses.</param>
    public static bool AimsAtFittedMsy(Procedure procedure, ReferenceBasis ofStock)
    {
        var hasNoChoice = !procedure.Keys.Contains(BasisKey) && !BasesIn(procedure.Settings).Any();
        return hasNoChoice || BasesIn(procedure.Settings).FirstOrDefault(ofStock) == ReferenceBasis.Msy;
    }

    public IEnumerable<string> Lacks(StockData data) => Basis == ReferenceBasis.Stated
        ? Needs.Missing(
            (data.Reference.Fmsy is not null, Needs.StatedFmsy),
            (data.Reference.StatedSsb is not null, Needs.StatedTrigger))
        : [];

    /// <summary>F is that of the most vulnerable age.</summary>
    public (double F, double Ssb) Of(StockEstimate estimate, RuleContext context)
    {
        var reference = context.Data.Reference;
        var basis = Basis ?? reference.Basis;
        if (basis == ReferenceBasis.Msy)
        {
            return (estimate.Fmsy, estimate.SsbMsy);
        }

        if (estimate is not AgeStructuredEstimate withAges)
        {
            context.Working?.Warn(
                $"this model has no ages, so it aims at its own F_MSY, and not at the stock's [reference_points]");
            return (estimate.Fmsy, estimate.SsbMsy);
        }

        if (basis == ReferenceBasis.Stated)
        {
            if (context.Working is { } working)
            {
                StatedUnits.Check(StatedUnits.LevelsOf(reference), estimate, working);
            }

            var f = withAges.FullF(reference.Fmsy!.Value, reference);
            context.Working?.Step(
                $"F_MSY is the stated {reference.Fmsy}, or {f} at the most vulnerable age; the stated {reference.StatedSsb} stands for SSB_MSY");
            return (f, reference.StatedSsb!.Value);
        }

        var share = Spr ?? reference.Spr;
        var proxy = withAges.AtSpr(share, reference.Recruits);
        context.Working?.Step($"at {100 * share}% of spawning per recruit, the proxy of F_MSY is {proxy.Fmsy}, and that of SSB_MSY is {proxy.SsbMsy}");
        return (proxy.Fmsy, proxy.SsbMsy);
    }
}
