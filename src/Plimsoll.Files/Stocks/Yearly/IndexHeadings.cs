using System.Text.RegularExpressions;
using Plimsoll.Files.Input;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>Recognises an index of abundance by the words of its heading, in English, Spanish, French and Portuguese.</summary>
internal static partial class IndexHeadings
{
    public static bool IsIndex(string column) => IndexWord().IsMatch(column) && !IsAboutAnIndex(column);

    public static bool IsAboutAnIndex(string column) => OtherWord().IsMatch(column);

    /// <summary>Whether a title, a file's name or the like has a word for an index.</summary>
    public static bool NamesAnIndex(string text) => WordList.WordsOf(text).Any(
        word => IndexWord().IsMatch(word) || word is "indices" || StartsWithIndexWord().IsMatch(word));

    /// <summary>Whether it may hold an index's own years, as year_index and spict's timeI do.</summary>
    public static bool IsTime(string column) =>
        column.StartsWith("year", StringComparison.Ordinal) || column.StartsWith("time", StringComparison.Ordinal);

    /// <summary>The columns that may hold an index's CVs, best first.</summary>
    public static string[] CvsOf(string column) => [$"{column}_cv", $"cv_{column}"];

    /// <summary>The same for the SDs of its logarithm.</summary>
    public static string[] SdsOf(string column) => [$"{column}_sd", $"{column}_log_sd", $"log_sd_{column}"];

    [GeneratedRegex(
        "(?<![a-z])(?:index|obsi|indice|cpue|lpue|n?pue|survey|abundance"
        + "|abundancia|abondance|campana|campagne|campanha|crucero|cruzeiro)(?![a-z])")]
    private static partial Regex IndexWord();

    // As surveyspring does.
    [GeneratedRegex(@"\A(?:cpue|lpue|survey|index)(?!se\z|sd\z|cv\z|year)")]
    private static partial Regex StartsWithIndexWord();

    // These make it something about an index, or an index of something else.
    [GeneratedRegex(
        @"(?<![a-z])(?:cv|sd|se|var|variance|error|ci|lower|upper|low|high|lci|uci|log|ln|pred|fitted"
        + "|n|tows|hauls|stations|month|timing|date|year|effort|price|length|recruit[a-z]*|reclut[a-z]*|recrut[a-z]*)(?![a-z])")]
    private static partial Regex OtherWord();
}
