using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Indices;

/// <summary>limit = last limit x (1 + lambda x the slope of the log index) (Geromont and Butterworth 2015).</summary>
internal sealed class IndexSlope(double lambda, StartingCatch start, IndexTrend trend) : IRule
{
    public static RuleKind Kind { get; } = Preset("index-slope", "Moves the last limit with the index's recent trend.", 0.4, 0.2);

    public static RuleKind Cautious { get; } = Preset("index-slope-cautious", "The same, from a lower start and more slowly.", 0.2, 0.4);

    public IEnumerable<string> Lacks(RuleContext context) => Needs.Missing(
        (context.Data.Index.Count >= 2, Needs.TwoIndexValues),
        (context.LastLimit is not null || context.Data.HistoricalCatch.Count > 0, Needs.Catch));

    public Advice Advise(RuleContext context)
    {
        if (trend.Slope(context) is not { } slope)
        {
            return trend.TooFewValues;
        }

        var startsAsTested = context.Data is { FollowsTest: true, BaselineMoves: false };
        if (context.LastLimit is null && !startsAsTested)
        {
            context.Working?.Warn($"with no last_limit, it starts again from the recent catch. Once the rule is in force, set last_limit under [data] each year");
        }

        var last = context.LastLimit ?? start.From(context);
        var limit = last * Math.Max(0, 1 + (lambda * slope));
        context.Working?.Step($"limit = last limit x (1 + lambda x slope) = {last} x (1 + {lambda} x {slope}) = {limit}");
        return Advice.FromLimit(limit);
    }

    private static RuleKind Preset(string name, string summary, double lambda, double reduction)
    {
        var gain = Setting.Number("lambda", "How strongly the limit follows the slope.", Bounds.Between(0, 10), lambda);
        var cut = StartingCatch.Reduction(reduction);
        var years = IndexTrend.YearsKey(5);
        return RuleKind.Stateless(name, RuleRole.Main, summary, [gain, cut, years], settings =>
            new IndexSlope(settings.Get(gain), new(settings.Get(cut)), new(settings.Get(years))));
    }
}
