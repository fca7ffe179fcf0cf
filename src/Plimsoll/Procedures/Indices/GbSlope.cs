using Plimsoll.Settings;

namespace Plimsoll.Procedures.Indices;

/// <summary>
/// limit = C (1 + lambda x the slope of the log index), within a band about the latest catch C
/// (Geromont and Butterworth, in Carruthers et al. 2016).
/// </summary>
internal sealed class GbSlope(double lambda, IndexTrend trend, double band) : IRule
{
    private static readonly Setting<double> Lambda = Setting.Number("lambda", "How strongly the limit follows the slope.", Bounds.Between(0, 10), 1);
    private static readonly Setting<int> Years = IndexTrend.YearsKey(5);

    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "gb-slope", RuleRole.Main, "Moves the latest catch with the index's recent trend.", [Lambda, Years, LastCatch.Band],
        settings => new GbSlope(settings.Get(Lambda), new(settings.Get(Years)), settings.Get(LastCatch.Band)));

    public IEnumerable<string> Lacks(RuleContext context) => IndexTrend.LacksWithCatch(context.Data);

    public Advice Advise(RuleContext context)
    {
        if (trend.Slope(context) is not { } slope)
        {
            return trend.TooFewValues;
        }

        var lastCatch = LastCatch.Of(context);
        var limit = lastCatch * (1 + (lambda * slope));
        context.Working?.Step($"limit = C (1 + lambda x slope) = {lastCatch} x (1 + {lambda} x {slope}) = {limit}");
        return LastCatch.Within(band, limit, lastCatch, context.Working);
    }
}
