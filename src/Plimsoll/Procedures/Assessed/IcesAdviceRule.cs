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

    public static IReadOnlyList<Setting> Keys { get; } = [FTargetKey, BTriggerKey, BetweenKey, ProtectsKey];

    /// <summary>A procedure's own trigger, if it has one.</summary>
    public static double? TriggerIn(SettingsTable settings) => settings.Find(BTriggerKey);

    public static IcesAdviceRule Read(SettingsTable settings) =>
        new(settings.Find(FTargetKey), settings.Find(BTriggerKey), settings.Get(BetweenKey), settings.Get(ProtectsKey));

    public IEnumerable<string> Lacks(StockData data) => Needs.Missing(
        ((FTarget ?? data.Reference.Fmsy) is not null, $"f_target, or {Needs.StatedFmsy}"),
        ((BTrigger ?? data.Reference.BTrigger) is not null, $"its own b_trigger, or {Needs.StatedTrigger}"),
        (!ProtectsBLim || data.Reference.BLim is not null, "b_lim under [reference_points], or protects_b_lim = false"));

    public (double F, double Limit) Apply(StockEstimate estimate, RuleContext context)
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
        var share = 1.0;
        for (var pass = stock.SpawnsLate ? PassesForLateSpawners : 1; pass > 0 && (advised.Ssb < trigger || share < 1); pass--)
        {
            share = Math.Min(1, advised.Ssb / trigger);
            advised = stock.FishedAt(share * fullTarget);
        }

        working?.Step($"F = f_target x min(1, SSB in {year} / b_trigger) = {target} x min(1, {advised.Ssb} / {trigger}) = {share * target}");
        if (ProtectsBLim && share < 1 && SsbAfter(advised) < reference.BLim)
        {
            advised = Rebuilding(stock, advised.F, reference.BLim.Value);
            working?.Cap($"that F leaves SSB below b_lim in {year + 1}, so F = {target * advised.F / fullTarget}, which leaves {SsbAfter(advised)}");
        }

        working?.Step($"limit = the catch in {year} at that F, which is {advised.F} at the most vulnerable age: {advised.Catch}");
        return (advised.F, advised.Catch);
    }

    // Any fishing before the next year's spawning is at the same F.
    private static double SsbAfter(ForecastYear year) => year.Next.FishedAt(year.F).Ssb;

    private static ForecastYear Rebuilding(ShortTermForecast stock, double highestF, double bLim)
    {
        var closed = stock.FishedAt(0);
        return SsbAfter(closed) <= bLim
            ? closed
            : stock.FishedAt(Brent.FindRoot(f => (SsbAfter(stock.FishedAt(f)) / bLim) - 1, 0, highestF, accuracy: 1e-7));
    }

    // Only the last of the years between has the limit in force.
    private ShortTermForecast AtAdviceYear(AgeStructuredEstimate fit, RuleContext context)
    {
        var adviceYear = context.Data.AdviceYear;
        if (fit.NextYear == adviceYear)
        {
            context.Working?.Warn(
                $"no year lies between the data and the advice. For ICES's timing, add --year {adviceYear + 1}");
        }

        var stock = fit.StartForecast();
        for (var year = fit.NextYear; year < adviceYear; year++)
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
