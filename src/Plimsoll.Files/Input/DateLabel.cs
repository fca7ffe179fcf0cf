using System.Globalization;
using System.Text.RegularExpressions;

namespace Plimsoll.Files.Input;

/// <summary>A date, or a month or quarter with its year, as people write them.</summary>
/// <param name="Year">It has four digits, so it is never in doubt.</param>
/// <param name="Month">
/// The month, or a quarter's first. Where the day may come first, this is the second number.
/// </param>
internal readonly partial record struct DateLabel(int Year, int Month)
{
    private const int MonthsInAQuarter = 3;

    private static readonly WordList[] Months =
    [
        new("jan january ene enero janv janvier janeiro"),
        new("feb february febrero fev fevr fevrier fevereiro"),
        new("mar march marzo mars marco"),
        new("apr april abr abril avr avril"),
        new("may mayo mai maio"),
        new("jun june junio juin junho"),
        new("jul july julio juil juillet julho"),
        new("aug august ago agosto aou aout"),
        new("sep sept september septiembre setiembre septembre set setembro"),
        new("oct october octubre octobre out outubro"),
        new("nov november noviembre novembre novembro"),
        new("dec december dic diciembre decembre dez dezembro"),
    ];

    /// <summary>In a date such as 01/02/2024, the first number, which is the month if the day isn't.</summary>
    public int? FirstNumber { get; private init; }

    public static DateLabel? Of(string text)
    {
        if (text.Length < "1/2000".Length || Date().Match(text) is not { Success: true } found)
        {
            return null;
        }

        int? Number(string part) => found.Groups[part] is { Success: true } digits
            ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture)
            : null;

        return (Number("month") ?? MonthOf(found.Groups["name"].Value)) is { } month
            ? new(Number("year")!.Value, month) { FirstNumber = Number("first") }
            : null;
    }

    /// <summary>The month that a name such as Feb or Q2 starts in. Null for any other text.</summary>
    public static int? MonthOf(string text)
    {
        var name = Heading.NameOf(text).Trim('_');
        if (Quarter().Match(name) is { Success: true } found)
        {
            return 1 + ((found.Groups["number"].Value[0] - '1') * MonthsInAQuarter);
        }

        return Array.FindIndex(Months, month => month.Has(name)) is >= 0 and var position ? position + 1 : null;
    }

    [GeneratedRegex(
        @"\A(?:(?<year>[12][0-9]{3})[-/.](?<month>[01]?[0-9])[-/.][0-3]?[0-9]" // 2024-02-01
        + @"|(?<first>[0-3]?[0-9])[-/.](?<month>[0-3]?[0-9])[-/.](?<year>[12][0-9]{3})" // 01/02/2024
        + @"|(?<month>0?[1-9]|1[0-2])[-/](?<year>[12][0-9]{3})" // 02/2024
        + @"|(?:[0-3]?[0-9][-/. ]*)?(?<name>\p{L}+[1-4]?)[-/., ]+(?:[0-3]?[0-9], *)?(?<year>[12][0-9]{3})" // 1 Feb 2024
        + @"|(?<year>[12][0-9]{3})[-/._ ]*(?<name>\p{L}+[1-4]?))" // 2024 Q1
        + @"(?:[T ]+[0-9]{1,2}:[0-9:.]+ ?(?:Z|UTC|[AP]M|[-+][0-9:]+)?)?\z")]
    private static partial Regex Date();

    [GeneratedRegex(@"\A(?:q|qtr|quarter|t|trim|trimestre)_?(?<number>[1-4])\z")]
    private static partial Regex Quarter();
}
