using System.Text.RegularExpressions;

namespace Plimsoll.Files.Input;

/// <summary>Words that mean one thing, in several languages, in lower case and without accents.</summary>
/// <param name="words">With spaces between them.</param>
internal sealed partial class WordList(string words)
{
    /// <summary>What a label has if it stands for others together.</summary>
    public static readonly WordList Total = new(
        "total totals totales totaux totais totale totaal totalt tot all sum subtotal grandtotal overall combined "
        + "todos todas tous toutes ensemble suma somme soma gesamt insgesamt summe alle samtals tutti yhteensa razem");

    private readonly HashSet<string> _words = [.. words.Split(' ')];

    /// <summary>The words of a heading, a title or a file's name. TotalCatch has two.</summary>
    public static IEnumerable<string> WordsOf(string text) =>
        Word().Matches(Heading.FullNameOf(Capital().Replace(text, " "))).Select(word => word.Value);

    public bool Has(string word) => _words.Contains(word);

    public bool IsIn(string text) => WordsOf(text).Any(Has);

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex Capital();
}
