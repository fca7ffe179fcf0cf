using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Indices;

/// <summary>
/// With I the index's mean over four years, I0 a fifth of its mean over five, and T its value at MSY, the limit is
/// MSY (w + (1 - w) (I - I0)/(T - I0)) from I0 up, and w MSY (I/I0)^2 below. It stays within a band about the latest catch
/// (Geromont and Butterworth, in Carruthers et al. 2016).
/// </summary>
internal sealed class GbTarget(double w, double? statedTarget, double band) : IRule
{
    private const int UnfishedYears = 5;

    private static readonly Setting<double> Weight = Setting.Number(
        "w", "The share of MSY that the limit is at the index I0.", Bounds.Fraction, 0.5);

    private static readonly Setting<double> Target = Setting.Number(
        "target_index", "The index at MSY. By default, bmsy_over_b0 times the mean of its first five years, which are taken as unfished.", Bounds.Positive);

    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "gb-target", RuleRole.Main, "Steers the catch toward MSY, and the index toward its value at MSY.", [Weight, Target, LastCatch.Band],
        settings => new GbTarget(settings.Get(Weight), settings.Find(Target), settings.Get(LastCatch.Band)));

    public IEnumerable<string> Lacks(RuleContext context) => Needs.Missing(
        (context.Data.Index.Count > 0, Needs.Index),
        (context.Data.Catch.Count > 0, Needs.Catch),
        (context.Data.LifeHistory.Msy is not null, Needs.Msy),
        ((statedTarget ?? context.Data.LifeHistory.BmsyOverB0) is not null, "target_index or bmsy_over_b0"));

    public Advice Advise(RuleContext context)
    {
        var working = context.Working;
        var lastCatch = LastCatch.Of(context);
        var msy = context.Data.LifeHistory.Msy!.Value;
        var target = statedTarget ?? TargetFromFirstYears(context);
        var recent = context.Data.Index.Recent(4);
        var longer = context.Data.Index.Recent(5);
        var index = recent.Mean();
        var floor = 0.2 * longer.Mean();
        working?.Mean("index I", recent);
        working?.Step($"I0 = 0.2 x the mean index of {longer.FirstYear} to {longer.LastYear} = {floor}; T = {target}");

        double limit;
        if (index < floor)
        {
            limit = w * msy * Math.Pow(index / floor, 2);
            working?.Step($"limit = w MSY (I/I0)^2 = {w} x {msy} x ({index}/{floor})^2 = {limit}");
        }
        else if (target > floor)
        {
            limit = msy * (w + ((1 - w) * (index - floor) / (target - floor)));
            working?.Step($"limit = MSY (w + (1 - w) (I - I0)/(T - I0)) = {msy} x ({w} + {1 - w} x ({index} - {floor})/({target} - {floor})) = {limit}");
        }
        else
        {
            // As T falls to I0 the formula grows without bound. Beyond, it would cut the catch of a thriving stock.
            limit = (1 + band) * lastCatch;
            working?.Cap($"the index is over five times its target, where the formula breaks down, so the limit is the top of the band, {limit}");
        }

        return LastCatch.Within(band, limit, lastCatch, working);
    }

    private static double TargetFromFirstYears(RuleContext context)
    {
        var index = context.Data.Index.Trimmed();
        var first = index.Through(index.FirstYear + UnfishedYears - 1);
        var peak = context.Data.LifeHistory.BmsyOverB0!.Value;
        context.Working?.Mean("index", first);
        context.Working?.Step($"T = B_MSY/B0 x that mean = {peak} x {first.Mean()} = {peak * first.Mean()}");
        context.Working?.Warn($"its target takes the stock to be unfished in {first.FirstYear} to {first.LastYear}. If it wasn't, set target_index");
        return peak * first.Mean();
    }
}
