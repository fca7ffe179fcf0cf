using System.Text.RegularExpressions;

namespace Plimsoll.Files.Input;

/// <summary>Units of weight as people write them, such as t, kg, '000 t or million lb.</summary>
internal static partial class WeightUnit
{
    private static readonly (double Tonnes, WordList Names)[] Units =
    [
        (1, new("t mt tm tn tonne tonnes ton tons metric_ton metric_tons metric_tonnes tonelada toneladas "
            + "toneladas_metricas tonn tonnen tonnellate")),
        (0.90718474, new("short_ton short_tons")),
        (1e3, new("kt kilotonnes")),
        (1e-3, new("kg kgs kilo kilos kilogram kilograms kilogramos kilogrammes quilos")),
        (0.45359237e-3, new("lb lbs pound pounds libras")),
        (0.45359237, new("klb")),
    ];

    private static readonly WordList Per = new("/ per por par");

    /// <summary>The tonnes in one of it, or null for anything else.</summary>
    public static double? Tonnes(string text)
    {
        var parts = Multiple().Match(Simplified(text));
        var multiple = parts.Groups["million"].Success ? 1e6 : parts.Groups["thousand"].Success ? 1e3 : 1;
        var name = parts.Groups["unit"].Value;
        return Units.Where(unit => unit.Names.Has(name))
            .Select(unit => (double?)(multiple * unit.Tonnes))
            .FirstOrDefault();
    }

    /// <summary>
    /// The one unit of weight that a title or a heading names, or null where it has none, or several.
    /// </summary>
    public static string? In(string text) => AllIn(text).DistinctBy(Tonnes).ToList() is [var only] ? only : null;

    /// <summary>
    /// Every unit of weight among some words. A rate such as kg/h is none, nor an amount such as 900 t.
    /// </summary>
    public static IEnumerable<string> AllIn(string text)
    {
        const int MostWords = 4;
        var words = Word().Matches(Simplified(text)).Select(word => word.Value).ToList();
        for (var first = 0; first < words.Count; first++)
        {
            string Phrase(int count) => string.Join(' ', words.Skip(first).Take(count));
            var most = Math.Min(MostWords, words.Count - first);
            var length = Enumerable.Range(1, most).LastOrDefault(count => Tonnes(Phrase(count)) is not null);
            if (length == 0)
            {
                continue;
            }

            var before = words.ElementAtOrDefault(first - 1) ?? "";
            var after = words.Skip(first + length).Take(MostWords).ToList();
            var isRate = Per.Has(before) || (after.Count > 0 && Per.Has(after[0]));
            var isAmount = length == 1 && before.Any(char.IsAsciiDigit) && RowLabel.CalendarYear(before) is null;
            if (!isRate && !isAmount)
            {
                // The multiple may follow, as in tonnes (x 1000).
                var multiple = string.Concat(after.SkipWhile(word => word is "x" or "in").Take(1));
                var unit = words[first] is "in" or "en" or "em" ? Phrase(length)[3..] : Phrase(length);
                var whole = $"{multiple} {unit}";
                yield return Tonnes(whole) > Tonnes(unit) ? whole : unit;
            }

            first += length - 1;
        }
    }

    /// <summary>A name such as catch_in_tonnes without its unit, and that unit. Null where it ends in none.</summary>
    public static (string Name, string Unit)? SplitOff(string name)
    {
        for (var gap = name.IndexOf('_'); gap > 0; gap = name.IndexOf('_', gap + 1))
        {
            if (Tonnes(name[(gap + 1)..]) is not null)
            {
                return (name[..gap].TrimEnd(','), name[(gap + 1)..].Replace('_', ' '));
            }
        }

        return null;
    }

    private static string Simplified(string text) =>
        Heading.FullNameOf(text.Replace(",", "").Replace("10^3", "1000").Replace("10³", "1000").Replace('×', 'x'));

    [GeneratedRegex(@"[a-z]+|[0-9]+s?|/")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"\A(?:(?:in|en|em)_)?(?:(?:(?<million>millions?|millones|milhoes)"
        + @"|(?<thousand>x?_?1?_?000s?|thousands?|miles|milliers|milhares|mil))_?(?:(?:of|de)_)?)?(?<unit>.*)\z")]
    private static partial Regex Multiple();
}
