using Plimsoll.Assessment.StockReduction;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.DataLimited;

/// <summary>
/// Depletion-based stock reduction analysis (Dick and MacCall 2011). Each draw's overfishing limit is
/// U_MSY x K x depletion, with U_MSY = F/(F + M) x (1 - exp(-F - M)) and K from <see cref="StockReduction"/>.
/// </summary>
internal sealed class DbSra(Assumptions assumptions, double? fixedPeak, double? flatfishPeak) : IRule, IDisposable
{
    private const double LowestPeak = 0.05, HighestPeak = 0.95;

    private static readonly Setting<double> Peak = Setting.Number(
        "bmsy_over_b0", "B_MSY over unfished biomass, in place of the stock's own.", Bounds.Between(LowestPeak, HighestPeak));

    private static readonly Setting<double> FlatfishPeak = Setting.Number(
        "flatfish_bmsy_over_b0", "The same, where the stock is a flatfish.", Bounds.Between(LowestPeak, HighestPeak));

    private readonly StockReduction _reduction = new();

    public static RuleKind Kind { get; } = new(
        "db-sra", RuleRole.Main, "Depletion-based stock reduction analysis: finds the stock that the catches would have run down so far, and fishes it at F_MSY.",
        [.. Assumptions.Keys, Peak, FlatfishPeak],
        settings => () => new DbSra(new(settings, mortalitySd: 0.4), settings.Find(Peak), settings.Find(FlatfishPeak)));

    public IEnumerable<string> Lacks(RuleContext context) => assumptions.Lacks(context.Data).Concat(Needs.Missing(
        (!context.Data.Catch.Trimmed().HasGaps, Needs.UnbrokenCatch),
        ((FixedPeak(context) ?? context.Data.LifeHistory.BmsyOverB0) is not null, Peak.Key),
        (context.Data.LifeHistory.MaturityAge50 is not null, "maturity_age_50")));

    public Advice Advise(RuleContext context)
    {
        var (life, random) = (context.Data.LifeHistory, context.RandomKey.With("db-sra").Stream());
        var (next, bounded) = assumptions.Start(context, random);
        var meanPeak = Math.Clamp(FixedPeak(context) ?? life.BmsyOverB0!.Value, LowestPeak, HighestPeak);
        var peakSd = (FixedPeak(context) is null ? life.BmsyOverB0Cv * meanPeak : null) ?? 0.05;
        var nextPeak = Assumptions.BetaDraws(random, meanPeak, peakSd);
        var draws = new ReductionDraw[assumptions.Draws];
        for (var i = 0; i < draws.Length; i++)
        {
            var (mortality, ratio, depletion) = next();
            var peak = nextPeak();
            for (var attempt = 0; attempt < 20 && peak is < LowestPeak or > HighestPeak; attempt++)
            {
                peak = nextPeak();
            }

            draws[i] = new(ratio / (ratio + 1) * (1 - Math.Exp(-mortality * (1 + ratio))), Math.Clamp(peak, LowestPeak, HighestPeak), depletion);
        }

        var catches = context.Data.Catch.Trimmed().Through(assumptions.DepletionYear(context.Data) - 1);
        var age = (int)Math.Clamp(Math.Round(life.MaturityAge50!.Value), 1, Limits.OldestAge);
        var limits = _reduction.Solve(catches.Values, age, draws);
        for (var i = 0; i < draws.Length; i++)
        {
            limits[i] *= draws[i].Umsy * draws[i].Depletion;
        }

        context.Working?.Step($"B_MSY/B0 is beta, with mean {meanPeak} and SD {peakSd}; the age at maturity is {age}");
        context.Working?.Step($"each draw = U_MSY x K x depletion, with the K at which the catches of {catches.FirstYear} to {catches.LastYear} leave that depletion");
        return assumptions.Summarise(limits, bounded, context.Working);
    }

    public void Dispose() => _reduction.Dispose();

    private double? FixedPeak(RuleContext context) => (context.Data.LifeHistory.Flatfish ? flatfishPeak : null) ?? fixedPeak;
}
