using Plimsoll.Files.Stocks.Resolving;
using Plimsoll.Settings;

namespace Plimsoll.Files.Studies;

/// <summary>Warns of the keys of a study's stocks that don't do what their writer may think.</summary>
internal static class IdleKeys
{
    /// <param name="cases">The cases that will be run.</param>
    /// <param name="others">The file's other cases. They are read only if a key must be looked for in them.</param>
    public static IEnumerable<string> Warnings(IReadOnlyList<ReadCase> cases, Lazy<List<ReadCase>> others)
    {
        var usedHere = UsersOfKeys(cases);
        var usedElsewhere = new Lazy<ILookup<WrittenKey, string>>(() => UsersOfKeys(others.Value));

        // A key that is written for many cases is at work if any of them uses it. A scenario's must act in each.
        bool IsAtWork(WrittenKey key, string stock) => key.Layer switch
        {
            Layer.Study => usedHere.Contains(key) || usedElsewhere.Value.Contains(key),
            Layer.Scenario => false,
            _ => usedHere[key].Contains(stock) || usedElsewhere.Value[key].Contains(stock),
        };

        IEnumerable<IdleKey> IdleIn(ReadCase each) =>
            each.Settings.Unused().Where(idle => !IsAtWork(idle.Key, each.Case.Stock)).Concat(each.Settings.Cautions());

        return cases
            .SelectMany(each => IdleIn(each).Select(idle => (Idle: idle, each.Case)))
            .GroupBy(found => found.Idle, found => found.Case)
            .Select(group =>
            {
                var stocks = Spelling.List(group.Select(each => each.Stock));
                var scenarios = Spelling.List(group.Select(each => each.Scenario));
                return group.Key.InWords(group.Key.Key.Layer == Layer.Scenario ? $"{stocks} in scenario {scenarios}" : stocks);
            });
    }

    private static ILookup<WrittenKey, string> UsersOfKeys(IEnumerable<ReadCase> cases) => cases
        .SelectMany(each => each.Settings.Used().Select(key => (Key: key, each.Case.Stock)))
        .ToLookup(use => use.Key, use => use.Stock);
}
