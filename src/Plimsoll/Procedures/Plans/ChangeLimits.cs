using Plimsoll.Settings;

namespace Plimsoll.Procedures.Plans;

/// <summary>A size of change, as a fraction of the last limit, as an amount, or as both. Null is not set.</summary>
internal readonly record struct ChangeSize(double? Fraction, double? Amount)
{
    public bool IsSet => Fraction is not null || Amount is not null;
}

/// <summary>Bounds on each change of a limit: the caps, and then the least change.</summary>
internal sealed record ChangeLimits(ChangeSize MaxIncrease, ChangeSize MaxDecrease, ChangeSize MinChange)
{
    public static readonly Setting<double> IncreaseKey = Setting.Number(
        "max_increase",
        "The most that the limit, or effort, may rise each time it is set, as a fraction of the last. "
        + "A fixed limit is set once an assessment; under any other interim rule, it is set every year.",
        Bounds.NonNegative);

    private static readonly Setting<double> DecreaseKey = Fraction(
        "max_decrease", "The most that it may fall each time, as a fraction of the last.", fallback: null);

    private static readonly Setting<double> LeastKey = Fraction(
        "min_change", "A change smaller than this fraction leaves the limit as it is.", fallback: 0);

    private static readonly Setting<double> IncreaseAmountKey = AmountOf(IncreaseKey, "the tighter applies");
    private static readonly Setting<double> DecreaseAmountKey = AmountOf(DecreaseKey, "the tighter applies");
    private static readonly Setting<double> LeastAmountKey = AmountOf(LeastKey, "a change must reach each");

    /// <summary>Those that mean nothing for advice on effort.</summary>
    public static IReadOnlyList<Setting> AmountKeys { get; } = [IncreaseAmountKey, DecreaseAmountKey, LeastAmountKey];

    public static IReadOnlyList<Setting> Keys { get; } = [IncreaseKey, DecreaseKey, LeastKey, .. AmountKeys];

    /// <summary>Whether they can stop a limit part of the way to what a rule advises.</summary>
    public bool HasCap => MaxIncrease.IsSet || MaxDecrease.IsSet;

    /// <summary>Whether a cap allows only changes that the least change then undoes.</summary>
    public bool CapIsBelowLeastChange =>
        new[] { MaxIncrease, MaxDecrease }.Any(cap => cap.Fraction > 0 && cap.Fraction < MinChange.Fraction);

    public static ChangeLimits Read(SettingsTable settings)
    {
        foreach (var cap in new[] { IncreaseAmountKey, DecreaseAmountKey })
        {
            if (settings.Find(cap) > 0 && settings.Find(cap) < settings.Find(LeastAmountKey))
            {
                throw settings.PlaceOf(LeastAmountKey).Error(
                    $"{LeastAmountKey.Key} is above {cap.Key}, so no such change could be made. Lower it.");
            }
        }

        var leastFraction = settings.Find(LeastKey) is > 0 and var fraction ? fraction : (double?)null;
        return new(
            new(settings.Find(IncreaseKey), settings.Find(IncreaseAmountKey)),
            new(settings.Find(DecreaseKey), settings.Find(DecreaseAmountKey)),
            new(leastFraction, settings.Find(LeastAmountKey)));
    }

    public double Apply(double limit, double last, Working? working)
    {
        if (!(last >= 0) || limit == last)
        {
            return limit;
        }

        return AfterLeastChange(AfterCaps(limit, last, working), last, working);
    }

    private static Setting<double> Fraction(string key, string summary, double? fallback) =>
        Setting.Number(key, summary, Bounds.Fraction, fallback) with
        {
            Accepts = $"a number from 0 to 1 (for an amount, use {key}_amount)",
        };

    private static Setting<double> AmountOf(Setting fraction, string withBoth) => Setting.Number(
        $"{fraction.Key}_amount",
        $"As {fraction.Key}, in the catch's units. With both, {withBoth}.",
        Bounds.NonNegative);

    private double AfterCaps(double limit, double last, Working? working)
    {
        // No fraction of 0 would let a closed fishery reopen, so only an amount holds it back.
        var highestByFraction = last > 0 ? last * (1 + MaxIncrease.Fraction) : null;
        var highest = Math.Min(highestByFraction ?? double.MaxValue, (last + MaxIncrease.Amount) ?? double.MaxValue);
        var lowest = Math.Max((last * (1 - MaxDecrease.Fraction)) ?? 0, (last - MaxDecrease.Amount) ?? 0);
        var capped = Math.Clamp(limit, lowest, highest);
        if (working is null || !HasCap)
        {
            return capped;
        }

        var side = limit > last ? "above" : "below";
        if (capped == limit)
        {
            working.Step($"{limit} is within the caps on change from the last limit of {last}");
        }
        else if (capped == last + MaxIncrease.Amount || capped == last - MaxDecrease.Amount)
        {
            var amount = Math.Abs(capped - last);
            working.Cap($"{limit} is more than {amount} {side} the last limit of {last}, so limit = {capped}");
        }
        else
        {
            var percent = 100 * Math.Abs((capped / last) - 1);
            working.Cap($"{limit} is more than {percent}% {side} the last limit of {last}, so limit = {capped}");
        }

        return capped;
    }

    private double AfterLeastChange(double limit, double last, Working? working)
    {
        if (!MinChange.IsSet || limit == last)
        {
            return limit;
        }

        // A change that a cap has cut to exactly the least one is large enough, whatever the rounding.
        var change = Math.Abs(limit - last);
        if (change < MinChange.Amount - (1e-12 * last))
        {
            working?.Cap($"{limit} is within {MinChange.Amount} of the last limit, so limit = {last}");
            return last;
        }

        if (change < MinChange.Fraction * last)
        {
            working?.Cap($"{limit} is within {100 * MinChange.Fraction}% of the last limit, so limit = {last}");
            return last;
        }

        working?.Step($"a change of {change} from the last limit of {last} is large enough to be made");
        return limit;
    }
}
