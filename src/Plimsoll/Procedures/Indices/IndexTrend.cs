using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Indices;

/// <summary>The least-squares slope of the log index over its latest calendar years. It is the same in any units.</summary>
internal readonly record struct IndexTrend(int Years)
{
    /// <summary>The advice where there is no slope.</summary>
    public Advice TooFewValues => Advice.Failed($"the index has only one value in its last {Years} years");

    /// <summary>What is missing for a rule that moves the latest catch with the trend.</summary>
    public static IEnumerable<string> LacksWithCatch(StockData data) => Needs.Missing(
        (data.Index.Count >= 2, Needs.TwoIndexValues),
        (data.Catch.Count > 0, Needs.Catch));

    public static Setting<int> YearsKey(int fallback) =>
        Setting.Whole("years", "The years over which the slope is taken.", Bounds.Between(2, 100), fallback);

    /// <summary>Null where those years have only one value.</summary>
    public double? Slope(RuleContext context)
    {
        var recent = context.Data.Index.Recent(Years);
        if (recent.Count < 2)
        {
            return null;
        }

        var slope = recent.LogSlope();
        context.Working?.Input($"slope of the log index, {recent.FirstYear} to {recent.LastYear}", slope);
        return slope;
    }
}
