using Plimsoll.Settings;

namespace Plimsoll.Procedures.Indices;

/// <summary>
/// With C the latest catch and s the slope of the log index, the limit is C (1 + k2 s) where the index is rising, and
/// C (1 - k1 |s|^gamma) where it is falling (the first southern bluefin tuna rule, in Carruthers et al. 2016).
/// </summary>
internal sealed class Sbt1(IndexTrend trend, double k1, double k2, double gamma) : IRule
{
    private static readonly Setting<int> Years = IndexTrend.YearsKey(10);
    private static readonly Setting<double> K1 = Setting.Number("k1", "How strongly the limit follows a falling index.", Bounds.Between(0, 20), 1.5);
    private static readonly Setting<double> K2 = Setting.Number("k2", "How strongly it follows a rising one.", Bounds.Between(0, 20), 3);
    private static readonly Setting<double> Gamma = Setting.Number("gamma", "The power of a falling slope.", Bounds.Positive.AtMost(5), 1);

    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "sbt1", RuleRole.Main, "Moves the latest catch with the index's trend, at one rate up and another down.", [Years, K1, K2, Gamma],
        settings => new Sbt1(new(settings.Get(Years)), settings.Get(K1), settings.Get(K2), settings.Get(Gamma)));

    public IEnumerable<string> Lacks(RuleContext context) => IndexTrend.LacksWithCatch(context.Data);

    public Advice Advise(RuleContext context)
    {
        if (trend.Slope(context) is not { } slope)
        {
            return trend.TooFewValues;
        }

        var lastCatch = LastCatch.Of(context);
        if (slope >= 0)
        {
            var raised = lastCatch * (1 + (k2 * slope));
            context.Working?.Step($"limit = C (1 + k2 x slope) = {lastCatch} x (1 + {k2} x {slope}) = {raised}");
            return Advice.FromLimit(raised);
        }

        var lowered = lastCatch * Math.Max(0, 1 - (k1 * Math.Pow(-slope, gamma)));
        context.Working?.Step($"limit = C (1 - k1 |slope|^gamma), or 0 if that is less = {lastCatch} x (1 - {k1} x {-slope}^{gamma}) = {lowered}");
        return Advice.FromLimit(lowered);
    }
}
