using MathNet.Numerics.RootFinding;
using Plimsoll.Assessment;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Assessed;

/// <summary>What is assumed of a year between an assessment's data and its advice.</summary>
internal enum IntermediateYear
{
    /// <summary>The limit in force is caught.</summary>
    LastLimit,

    /// <summary>F stays as it was last estimated.</summary>
    LastF,
}

/// <summary>
/// ICES's MSY advice rule. With SSB that of the advice year,
///
///     F = F_target x min(1, SSB / B_trigger).
///
/// If SSB is below B_trigger and that F would leave the next year's below B_lim, F is lowered until it doesn't, to 0 if need be.
/// Any <see cref="ControlLine"/> may take the place of min(1, SSB / B_trigger).
/// </summary>
internal sealed record IcesAdviceRule(double? FTarget, double? BTrigger, IntermediateYear Between, bool ProtectsBLim) : IControlRule
{
    private const int PassesForLateSpawners = 6;

    private static readonly Setting<double> FTargetKey = Setting.Number(
        "f_target",
        "F above the trigger, as a mean over the stock's ages of mean F. By default, its stated f_msy.",
        Bounds.Between(0, Limits.F));

    private static readonly Setting<double> BTriggerKey = Setting.Number(
        "b_trigger",
        "The spawning biomass below which F falls in proportion to it. By default, the stock's stated one.",
        Bounds.NonNegative);

    private static readonly Setting<IntermediateYear> BetweenKey = Setting.Choice<IntermediateYear>(
        "intermediate_year",
        "What the year between the data and the advice is taken to catch: "
        + "the limit in force, or whatever the last estimated F takes. "
        + "Before there is any limit, it is the second.",
        IntermediateYear.LastLimit);

    private static readonly Setting<bool> ProtectsKey = Setting.Flag(
        "protects_b_lim",
        "Whether F is cut further, even to 0, to bring the stock to its stated b_lim in the year after the advice.",
        true);

    private static readonly Setting<ListValue> PointsKey = ControlLine.KeyFor("SSB over b_trigger");

    public static IReadOnlyList<Setting> Keys { get; } = [FTargetKey, BTriggerKey, BetweenKey, ProtectsKey, PointsKey];

    public ControlLine? Line { get; init; }

    /// <summary>A procedure's own trigger, if it has one.</summary>
    public static double? TriggerIn(SettingsTable settings) => settings.Find(BTriggerKey);

    public static IcesAdviceRule Read(SettingsTable settings) =>
        new(settings.Find(FTargetKey), settings.Find(BTriggerKey), settings.Get(BetweenKey), settings.Get(ProtectsKey))
        {
            Line = ControlLine.Read(settings, PointsKey),
        };

    public IEnumerable<string> Lacks(RuleContext context)
    {
        var reference = context.Data.Reference;
        var stated = Needs.Missing(
            ((FTarget ?? reference.Fmsy) is not null, $"f_target, or {Needs.StatedFmsy}"),
            ((BTrigger ?? reference.BTrigger) is not null, $"its own b_trigger, or {Needs.StatedTrigger}"),
            (!ProtectsBLim || reference.BLim is not null, "b_lim under [reference_points], or protects_b_lim = false"));
        return stated.Concat(Line?.Lacks(context) ?? []);
    }

    public ControlOutcome Apply(StockEstimate estimate, RuleContext context)
    {
        var fit = (AgeStructuredEstimate)estimate;
        var (working, reference, year) = (context.Working, context.Data.Reference, context.Data.AdviceYear);
        var target = FTarget ?? reference.Fmsy!.Value;
        var trigger = BTrigger ?? reference.BTrigger!.Value;
        var fullTarget = fit.FullF(target, reference);
        var stock = AtAdviceYear(fit, context);
        if (working is not null)
        {
            StatedUnits.Check(StatedUnits.LevelsOf(reference with { BTrigger = trigger }), fit, working);
        }

        // Where fishing comes before spawning, F and SSB depend on each other.
        var advised = stock.FishedAt(fullTarget);
        var status = StockStatus.Of(fit, reference) with
        {
            Ssb = advised.Ssb,
            Fmsy = reference.Fmsy ?? target,
            SsbMsy = reference.StatedSsb ?? trigger,
        };
        double ShareAt(double ssb) =>
            Line?.At(ssb / trigger, context with { Status = status }) ?? (ssb < trigger ? ssb / trigger : 1);
        var share = 1.0;
        for (var pass = stock.SpawnsLate ? PassesForLateSpawners : 1; pass > 0 && ShareAt(advised.Ssb) != share; pass--)
        {
            share = ShareAt(advised.Ssb);
            advised = stock.FishedAt(share * fullTarget);
        }

        if (Line is null)
        {
            working?.Step(
                $"F = f_target x min(1, SSB in {year} / b_trigger) = {target} x min(1, {advised.Ssb} / {trigger}) = {share * target}");
        }
        else
        {
            working?.Step($"status = SSB in {year} / b_trigger = {advised.Ssb} / {trigger} = {advised.Ssb / trigger}");
            working?.Step(
                $"on the line through {Line.InWords(context with { Status = status })}, F = {target} x {share} = {share * target}");
        }

        status = status with { Ssb = advised.Ssb };
        var isBelowTrigger = Line is null ? share < 1 : advised.Ssb < trigger;
        if (ProtectsBLim && isBelowTrigger && advised.SsbAfter() < reference.BLim)
        {
            advised = Rebuilding(stock, advised.F, reference.BLim.Value);
            working?.Cap(
                $"that F leaves SSB below b_lim in {year + 1}, so F = {target * advised.F / fullTarget}, which leaves {advised.SsbAfter()}");
        }

        working?.Step($"limit = the catch in {year} at that F, which is {advised.F} at the most vulnerable age: {advised.Catch}");
        return new(advised.F, advised.Catch, status.WithForecast(() => stock, fit, reference) with
        {
            AdvisedF = fit.StatedF(advised.F, reference),
            AdvisedCatch = advised.Catch,
            SsbAfter = advised.SsbAfter,
        });
    }

    private static ForecastYear Rebuilding(ShortTermForecast stock, double highestF, double bLim)
    {
        var closed = stock.FishedAt(0);
        return closed.SsbAfter() <= bLim
            ? closed
            : stock.FishedAt(
                Brent.FindRoot(f => (stock.FishedAt(f).SsbAfter() / bLim) - 1, 0, highestF, accuracy: 1e-7));
    }

    // Only the last of the years between has the limit in force.
    private ShortTermForecast AtAdviceYear(AgeStructuredEstimate fit, RuleContext context)
    {
        var adviceYear = context.Data.AdviceYear;
        var (firstYear, stock) = fit.FirstYearWithoutCatch();
        if (firstYear == adviceYear)
        {
            context.Working?.Warn(
                $"no year lies between the data and the advice. For ICES's timing, add --year {adviceYear + 1}");
        }

        for (var year = firstYear; year < adviceYear; year++)
        {
            var inForce = context.OtherCatchInForce ?? context.LastLimit;
            var limit = Between == IntermediateYear.LastLimit && year == adviceYear - 1 ? inForce : null;
            var assumed = limit is null ? stock.FishedAt(fit.LastF) : stock.Taking(limit.Value);
            context.Working?.Step($"{year} is taken to catch {assumed.Catch}, {(limit is null ? "at the last estimated F" : "under the limit in force")}");
            stock = assumed.Next;
        }

        return stock;
    }
}
