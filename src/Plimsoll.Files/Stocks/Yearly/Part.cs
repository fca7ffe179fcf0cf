using Plimsoll.Files.Input;
using Plimsoll.Observation;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>
/// One of some series that may add up to a whole, such as a fleet's catch or a quarter's. It may be the whole itself.
/// </summary>
internal sealed record Part(string Name, Series Values)
{
    private static readonly WordList Filler = new("grand general areas year annual of de las los les in");

    /// <summary>Its labels in a long table, one for each column of them; or else its name alone.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [Name];

    /// <summary>Whether it is a month or a quarter, which is no total even if it equals the sum of others.</summary>
    public bool IsPeriod { get; init; }

    public IEnumerable<int> Years =>
        Enumerable.Range(Values.FirstYear, Values.Values.Length).Where(year => double.IsFinite(Values[year]));

    public bool IsCalledTotal => Labels.Any(IsTotal);

    /// <summary>Whether it is called the total of everything, as All gears is, and Total trawl is not.</summary>
    public bool IsCalledWhole => IsCalledTotal && Labels.All(IsGeneral);

    public static bool IsTotal(string label) => WordList.Total.IsIn(label) && !SeriesWords.Other.IsIn(label);

    /// <summary>Whether a label, such as Total landings, has no word that would tell one part from another.</summary>
    public static bool IsGeneral(string label) =>
        label == "" || (label.Any(char.IsLetter) && WordList.WordsOf(label).All(IsGeneralWord));

    /// <summary>The sum of what is known in each year.</summary>
    public static Series Sum(IReadOnlyCollection<Part> parts)
    {
        var filled = parts.Select(part => part.Values).Where(values => values.Values.Length > 0).ToList();
        if (filled.Count == 0)
        {
            return default;
        }

        var firstYear = filled.Min(values => values.FirstYear);
        var sums = Enumerable.Repeat(double.NaN, filled.Max(values => values.LastYear) - firstYear + 1).ToArray();
        foreach (var part in parts)
        {
            foreach (var year in part.Years)
            {
                var before = sums[year - firstYear];
                sums[year - firstYear] = part.Values[year] + (double.IsNaN(before) ? 0 : before);
            }
        }

        return new(firstYear, sums);
    }

    private static bool IsGeneralWord(string word) => WordList.Total.Has(word) || SeriesWords.Catch.Has(word)
        || SeriesWords.KindOfFleet.Has(word) || WeightUnit.Tonnes(word) is not null
        || Filler.Has(word);
}
