using Plimsoll.Settings;

namespace Plimsoll.Procedures;

/// <summary>The latest catch, for the rules that move from it and not from the last limit.</summary>
internal static class LastCatch
{
    public static readonly Setting<double> Band = Setting.Number(
        "band", "The limit stays within this fraction of the latest catch.", Bounds.Between(0, 100), 0.2);

    public static double Of(RuleContext context)
    {
        var catches = context.Data.Catch;
        context.Working?.Input($"catch C in {catches.LatestYear}", catches.Latest);
        if (catches.Latest == 0)
        {
            context.Working?.Warn($"this rule moves from the latest catch, which is 0, so it is no guide to reopening a fishery");
        }

        return catches.Latest;
    }

    /// <summary>The limit, held within a fraction of the latest catch.</summary>
    public static Advice Within(double band, double limit, double lastCatch, Working? working) =>
        Between(Math.Max(0, 1 - band), 1 + band, limit, lastCatch, working);

    /// <summary>The limit, held between two multiples of the latest catch.</summary>
    public static Advice Between(double lowest, double highest, double limit, double lastCatch, Working? working)
    {
        var held = Math.Clamp(limit, lowest * lastCatch, highest * lastCatch);
        if (held != limit)
        {
            working?.Cap($"{limit} is outside {lowest} to {highest} times the catch of {lastCatch}, so the limit is {held}");
        }

        return Advice.FromLimit(held);
    }
}
