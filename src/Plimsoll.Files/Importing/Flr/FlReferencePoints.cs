using Plimsoll.Biology;
using Plimsoll.Files.Input.R;

namespace Plimsoll.Files.Importing.Flr;

/// <summary>
/// The reference points that come with an FLStock: in an FLPar or a named vector, called refpts or benchmark.
/// </summary>
internal static class FlReferencePoints
{
    private static readonly string[] Slots = ["refpts", "benchmark"];

    // Names are compared by their letters alone. ICES takes B_pa for the trigger where it has no other.
    private static readonly string[] Fmsy = ["fmsy"];
    private static readonly string[] SsbMsy = ["ssbmsy", "sbmsy", "bmsy"];
    private static readonly string[] Trigger = ["msybtrigger", "btrigger", "bpa"];
    private static readonly string[] Limit = ["blim"];

    public static ReferenceSettings Read(RValue stock, Account account)
    {
        var points = Slots.Select(stock.Slot).SelectMany(ValuesIn).Where(point => point.Value > 0).ToList();
        List<string> used = [];
        double? Take(string[] names, double most = double.MaxValue)
        {
            var found = names
                .SelectMany(name => points.Where(point => Letters(point.Name) == name && point.Value <= most))
                .ToList();
            used.AddRange(found.Take(1).Select(point => point.Name));
            return found.Count > 0 ? found[0].Value : null;
        }

        var trigger = Take(Trigger);
        var ssbMsy = Take(SsbMsy);
        var stated = new ReferenceSettings
        {
            Fmsy = (trigger ?? ssbMsy) is null ? null : Take(Fmsy, Limits.F),
            SsbMsy = ssbMsy,
            BTrigger = trigger,
            BLim = Take(Limit, trigger ?? double.MaxValue),
        };
        if (used.Count > 0)
        {
            account.Assumptions.Add($"Of its reference points, these were read: {string.Join(", ", used)}.");
        }

        if (points.Select(point => point.Name).Except(used).ToList() is [_, ..] others)
        {
            account.LeftOut.Add($"These of its reference points: {string.Join(", ", others)}.");
        }
        else if (points.Count == 0 && Slots.Any(slot => stock.Slot(slot).Numbers.Any(value => value > 0)))
        {
            account.LeftOut.Add(
                "Its refpts, which aren't one named value each. Put those that you need under [reference_points].");
        }

        return stated;
    }

    // An FLPar's first dimension names them, and its last counts its iterations. One with more holds other quantities
    // too.
    private static IEnumerable<(string Name, double Value)> ValuesIn(RValue slot)
    {
        var names = slot.Slot("dimnames").Items is [var first, ..] ? first.Texts : slot.Names;
        return slot.Dimensions.Skip(1).SkipLast(1).Any(size => size > 1) ? [] : names.Zip(slot.Numbers);
    }

    private static string Letters(string name) => string.Concat(name.Where(char.IsAsciiLetter)).ToLowerInvariant();
}
