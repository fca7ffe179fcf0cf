using Plimsoll.Assessment;
using Plimsoll.Assessment.SurplusProduction;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Assessed;

/// <summary>A <see cref="FractileRule"/> as a procedure's keys set it, with its working.</summary>
internal sealed class FractileControl(FractileRule rule) : IControlRule
{
    private static readonly FractileRule Ices = new();

    private static readonly Setting<double> Multiplier = Setting.Number(
        "f_multiplier", "The target F, as a multiple of F_MSY.", Bounds.Positive.AtMost(10), Ices.FMultiplier);

    private static readonly Setting<double> Trigger = Setting.Number(
        "trigger_biomass", "The B/B_MSY below which F falls in proportion to biomass.", Bounds.Between(0, 10), Ices.Trigger);

    private static readonly Setting<double> Closure = Setting.Number(
        "closure_biomass", "The B/B_MSY below which the limit is 0.", Bounds.Between(0, 10), Ices.Closure);

    private static readonly Setting<double> OfCatch = Fractile(
        "catch", "the predicted catch that is the limit", Ices.CatchFractile);
    private static readonly Setting<double> OfF = Fractile("f", "F_MSY over the last F that sets the target", Ices.FFractile);
    private static readonly Setting<double> OfBiomass = Fractile(
        "biomass", "B/B_MSY that is taken for the status", Ices.BiomassFractile);

    public static IReadOnlyList<Setting> Keys { get; } = [Multiplier, Trigger, Closure, OfCatch, OfF, OfBiomass];

    public static FractileControl Read(SettingsTable settings) => new(new()
    {
        FMultiplier = settings.Get(Multiplier),
        Trigger = settings.Get(Trigger),
        Closure = settings.Get(Closure),
        CatchFractile = settings.Get(OfCatch),
        FFractile = settings.Get(OfF),
        BiomassFractile = settings.Get(OfBiomass),
    });

    public ControlOutcome Apply(StockEstimate estimate, RuleContext context)
    {
        var working = context.Working;
        var year = estimate.NextYear;
        var (status, f, caught, limit) = rule.Advise(((ProductionEstimate)estimate).Fit, year);
        var asRead = StockStatus.Of(estimate, context.Data.Reference) with
        {
            Ssb = status * estimate.SsbMsy,
            AdvisedF = f,
            AdvisedCatch = limit,
        };
        working?.Input($"B/B_MSY in {year}", status);
        if (status < rule.Closure)
        {
            working?.Cap($"B/B_MSY is below {rule.Closure}, so limit = 0");
            return new(f, limit, asRead);
        }

        working?.Step($"target F = {rule.FMultiplier} x F_MSY at its {rule.FFractile} fractile x min(1, {status} / {rule.Trigger}) = {f}");
        working?.Step($"the median catch in {year} at that F = {caught.Value}, with a log SE of {caught.LogError}");
        working?.Step($"limit = its {rule.CatchFractile} fractile = {limit}");
        return new(f, limit, asRead);
    }

    private static Setting<double> Fractile(string name, string of, double fallback) =>
        Setting.Number($"{name}_fractile", $"The fractile of {of}. Below 0.5, it is cautious.", Bounds.Inside(0, 1), fallback);
}
