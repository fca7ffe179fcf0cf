using Plimsoll.Settings;

namespace Plimsoll.Procedures.Plans;

/// <summary>The lowest and highest limits that a plan allows, whatever its caps say. Null is none.</summary>
internal readonly record struct LimitRange(double? Lowest, double? Highest)
{
    private static readonly Setting<double> LowestKey = Setting.Number(
        "min_limit",
        "The lowest limit, in the catch's units. It comes after the caps, and overrides them.",
        Bounds.NonNegative);

    private static readonly Setting<double> HighestKey = Setting.Number(
        "max_limit", "The highest limit, likewise.", Bounds.NonNegative);

    public static IReadOnlyList<Setting> Keys { get; } = [LowestKey, HighestKey];

    public static LimitRange Read(SettingsTable settings)
    {
        var range = new LimitRange(settings.Find(LowestKey), settings.Find(HighestKey));
        return range.Lowest > range.Highest
            ? throw settings.PlaceOf(LowestKey).Error(FormattableString.Invariant(
                $"min_limit is {range.Lowest}, which is above the max_limit of {range.Highest}. Lower it, or raise that."))
            : range;
    }

    public double Apply(double limit, Working? working)
    {
        if (limit < Lowest)
        {
            working?.Cap($"{limit} is below min_limit, so limit = {Lowest}");
            return Lowest.Value;
        }

        if (limit > Highest)
        {
            working?.Cap($"{limit} is above max_limit, so limit = {Highest}");
            return Highest.Value;
        }

        if (this != default)
        {
            working?.Step($"{limit} is within the lowest and highest limits");
        }

        return limit;
    }
}
