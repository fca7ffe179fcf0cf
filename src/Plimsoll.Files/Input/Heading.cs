using System.Text.RegularExpressions;

namespace Plimsoll.Files.Input;

/// <summary>A column's heading, taken apart.</summary>
/// <param name="Cell">As it was written.</param>
/// <param name="Name">In lower case with underscores, without accents or whatever is in brackets.</param>
/// <param name="Unit">What is in those brackets, or else in a row of units.</param>
internal sealed partial record Heading(Cell Cell, string Name, string? Unit)
{
    private const string Accented = "áàâãäåéèêëíìîïóòôõöúùûüñç";
    private const string Plain = "aaaaaaeeeeiiiiooooouuuunc";

    public string Text => Cell.Text;

    /// <summary>What the header's other rows say of the column, such as Catch over Trawl and Line.</summary>
    public string Group { get; init; } = "";

    /// <summary>All that the header says of the column.</summary>
    public string Words => $"{Group} {Text}".Trim();

    /// <summary>The name with what is in brackets, which tells CPUE (trawl) from CPUE (line).</summary>
    public string FullName => FullNameOf(Text);

    public static Heading Of(Cell cell)
    {
        var brackets = Brackets().Match(cell.Text);
        return new(cell, NameOf(cell.Text), brackets.Success ? brackets.Groups["unit"].Value.Trim() : null);
    }

    public static string NameOf(string text)
    {
        var name = Simplify(Brackets().Replace(WithoutFootnote(text), ""));
        return name is "years" or "yr" ? "year" : name;
    }

    public static string FullNameOf(string text) => Simplify(BracketMarks().Replace(text, " ")).Trim('_');

    private static string WithoutFootnote(string text) =>
        text.TrimEnd('*', '†', '‡') is { Length: > 0 } rest ? rest : text;

    private static string Simplify(string text)
    {
        var letters = text.Trim().ToLowerInvariant()
            .Where(letter => letter is < '\u0300' or > '\u036F')
            .Select(letter => Accented.IndexOf(letter) is >= 0 and var position ? Plain[position] : letter);
        return Gaps().Replace(string.Concat(letters), "_");
    }

    // R's read.csv turns "Catch (t)" into "Catch..t.".
    [GeneratedRegex(@"\s*[(\[](?<unit>.*)[)\]]\s*\z|(?<=\w)\.\.(?<unit>.+)\.\z")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"[()\[\]]")]
    private static partial Regex BracketMarks();

    [GeneratedRegex(@"[\s_.'’-]+")]
    private static partial Regex Gaps();
}
