using System.Globalization;
using System.Text.RegularExpressions;

namespace Plimsoll.Files.Input;

/// <summary>Years and ages as people write them, where they are more than a plain number.</summary>
internal static partial class RowLabel
{
    /// <summary>A year from 1000 on, with any mark of a footnote; a date's year; or the first of a fishing year's two.</summary>
    public static int? CalendarYear(string text)
    {
        var found = Year().Match(text);
        if (!found.Success)
        {
            return DateLabel.Of(text)?.Year;
        }

        var year = int.Parse(found.Groups["year"].ValueSpan, CultureInfo.InvariantCulture);
        var next = found.Groups["next"];
        return !next.Success || $"{year + 1}".EndsWith(next.Value, StringComparison.Ordinal) ? year : null;
    }

    public static bool IsFishingYear(string text) => CalendarYear(text) is not null && Year().Match(text).Groups["next"].Success;

    /// <summary>An age such as 3, Age 3, X3 or 10+.</summary>
    public static int? Age(string text) => Aged().Match(Heading.NameOf(text)) is { Success: true } found
        ? int.Parse(found.Groups["age"].ValueSpan, CultureInfo.InvariantCulture)
        : null;

    /// <summary>Whether it stands for an age and all above, as 10+ does, and +gp, which gives no age.</summary>
    public static bool IsPlusGroup(string text)
    {
        var name = Heading.NameOf(text);
        return Aged().Match(name).Groups["plus"].Success || UnnumberedPlusGroup().IsMatch(name);
    }

    [GeneratedRegex(
        @"\A(?:x|y|fy ?)?(?<year>[12][0-9]{3})"
        + @"(?:\.0+|\s*[/–-]\s*(?<next>[0-9]{2}|[0-9]{4}))?"
        + @"\s*(?:[*†‡¹²³#]+|[a-z]|\([^()]*\))?\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Year();

    // R's read.csv turns 10+ into X10. and +gp into X.gp.
    [GeneratedRegex(@"\A(?:x(?<age>[0-9]{1,3})(?<plus>_)|(?:age|edad|idade|a|x)?_?(?<age>[0-9]{1,3})(?:_0+)?_?(?<plus>\+|plus|y_mas|et_plus)?)\z")]
    private static partial Regex Aged();

    [GeneratedRegex(@"\A(?:\+|x_|plus)_?(?:gp|grp|group)?\z")]
    private static partial Regex UnnumberedPlusGroup();
}
