using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.Settings;

namespace Plimsoll.Files.Input;

/// <summary>
/// Reads one file's numbers. Its decimal mark is the one that its unambiguous numbers use, such as 0,5 or 1,234.5.
/// Where nothing settles it, a number like 1,234 is refused, never guessed.
/// </summary>
internal sealed partial class NumberReader(Grid grid, char? separator)
{
    private static readonly HashSet<string> Blanks = new(
        [
            "", "NA", "N/A", "n.a.", "#N/A", "<NA>", "NaN", "NULL", "nd", "n.d.", "n/d", "s/d", "s.d.", "s/i",
            "-", "--", "–", "—", ".", "..", "...", "…",
        ],
        StringComparer.OrdinalIgnoreCase);

    private static readonly SearchValues<char> PlainDigits = SearchValues.Create("0123456789.");

    private (char Mark, Cell? Evidence)? _decimal;
    private bool? _minusOneIsACode;

    /// <summary>The codes such as -99 that have been read as missing.</summary>
    public SortedSet<string> MissingCodes { get; } = new(StringComparer.Ordinal);

    /// <summary>
    /// A number such as 1.020 whose point was taken for a decimal one, with nothing in the file to show it.
    /// </summary>
    public Cell? Unsettled { get; private set; }

    // A single -1 may be a slip.
    private bool MinusOneIsACode =>
        _minusOneIsACode ??= grid.Rows.SelectMany(row => row.Cells).Count(cell => Peek(cell) == -1) > 1;

    public static bool IsBlank(Cell cell) => Blanks.Contains(cell.Text);

    /// <summary>Whether it is a number with either decimal mark.</summary>
    public static bool LooksLikeNumber(Cell cell) => cell.Number is not null
        || TryParse(Unmarked(cell.Text), '.', out _)
        || TryParse(Unmarked(cell.Text), ',', out _);

    /// <summary>Whether it is text such as 1.020, whose one mark might group thousands.</summary>
    public static bool MightHaveThousands(Cell cell) =>
        cell.Number is null && DecimalMarkOf(Unmarked(cell.Text)) == '?';

    /// <summary>Its number as far as can be told, or NaN. This is for weighing evidence, and refuses nothing.</summary>
    public double Peek(Cell cell)
    {
        if (cell.Number is { } stored)
        {
            return stored;
        }

        var text = Unmarked(cell.Text);
        var mark = DecimalMarkOf(text) is null ? '.' : (_decimal ??= FindDecimalMark()).Mark;
        return TryParse(text, mark, out var value) ? value : double.NaN;
    }

    /// <summary>The cell's number, or NaN where it is blank.</summary>
    public double Read(Cell cell, string? heading, Bounds? bounds = null, string remedy = "")
    {
        if (IsBlank(cell))
        {
            return double.NaN;
        }

        var value = cell.Number ?? Parse(cell with { Text = Unmarked(cell.Text) }, heading);
        if ((bounds ?? Bounds.Any).Contains(value))
        {
            return value;
        }

        if (value is -9 or -99 or -999 or -9999 or -99999 or -99.9 or -999.9 || (value == -1 && MinusOneIsACode))
        {
            MissingCodes.Add(cell.Text);
            return double.NaN;
        }

        throw grid.PlaceOf(cell, heading).Error($"{cell.Text} must be a number{bounds}. {(remedy == "" ? "Correct it." : remedy)}");
    }

    /// <summary>A year or an age, which must be there.</summary>
    public int Whole(Cell cell, string heading, Bounds bounds) => Read(cell, heading, bounds) is var value && value == Math.Round(value)
        ? (int)value
        : throw grid.PlaceOf(cell, heading).Error(IsBlank(cell)
            ? $"this row has no {heading}. Fill it in, or remove the row."
            : $"{cell.Text} must be a whole number. Correct it.");

    /// <summary>The refusal of a number whose one mark might be either.</summary>
    public InputException Ambiguity(Cell cell, string? heading)
    {
        var text = Unmarked(cell.Text);
        return grid.PlaceOf(cell, heading).Error(
            $"{text} could be about {text[..^4]} or about {text[..^4]} thousand, "
            + "and no other number in the file shows which. "
            + $"Write it as {text.Remove(text.Length - 4, 1)} or as {text}0.");
    }

    // Without the mark of a footnote.
    private static string Unmarked(string text) =>
        text.TrimEnd('*', '†', '‡', '#').TrimEnd() is { Length: > 0 } rest ? rest : text;

    // The mark that must be this text's decimal one; '?' where its one mark might group thousands; null where it has none.
    private static char? DecimalMarkOf(string text)
    {
        var last = text.AsSpan().LastIndexOfAny('.', ',');
        return last < 0 ? null
            : text.IndexOf(text[last]) < last ? (text[last] == '.' ? ',' : '.')
            : Ambiguous().IsMatch(text) ? '?' : text[last];
    }

    private static bool TryParse(string text, char mark, out double value)
    {
        // Most cells are plain digits, or words.
        value = 0;
        if (!text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return false;
        }

        if (!text.AsSpan().ContainsAnyExcept(PlainDigits) && (mark == '.' || !text.Contains('.'))
            && double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        return (mark == '.' ? WithPoint() : WithComma()).IsMatch(text)
            && double.TryParse(Grouping().Replace(text, "").Replace(mark == '.' ? "," : ".", "").Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    [GeneratedRegex(@"\A[-+−]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex Ambiguous();

    [GeneratedRegex(@"\A[-+−]?(?:[0-9]*|[0-9]{1,3}(?:[,\s'’][0-9]{2,3})*[,\s'’][0-9]{3})(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?\z")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"\A[-+−]?(?:[0-9]*|[0-9]{1,3}(?:[.\s'’][0-9]{3})+)(?:,[0-9]*)?(?:[eE][-+]?[0-9]+)?\z")]
    private static partial Regex WithComma();

    [GeneratedRegex(@"[\s'’]")]
    private static partial Regex Grouping();

    private double Parse(Cell cell, string? heading)
    {
        var own = DecimalMarkOf(cell.Text);
        var (mark, evidence) = own is null ? ('.', null) : _decimal ??= FindDecimalMark();
        if (own == '?' && evidence is null && (cell.Text.Contains(',') || separator == ';'))
        {
            throw Ambiguity(cell, heading);
        }

        if (TryParse(cell.Text, mark, out var value))
        {
            // Commas between the cells go with a decimal point.
            Unsettled ??= own == '?' && evidence is null && separator != ',' ? cell : null;
            return value;
        }

        throw grid.PlaceOf(cell, heading).Error(own is ('.' or ',') and var other && TryParse(cell.Text, other, out _)
            ? $"{cell.Text} has another decimal mark than {evidence!.Value.Text} in row {evidence.Value.Row}. Use one mark throughout the file."
            : $"'{cell.Text}' isn't a number. Write a plain number, "
                + "with any unit in the heading or in a column of units; "
                + "or leave the cell empty. Start a row of notes with #.");
    }

    private (char, Cell?) FindDecimalMark()
    {
        var commonest = grid.Rows.SelectMany(row => row.Cells)
            .Select(cell => (Cell: cell, Mark: cell.Number is null ? DecimalMarkOf(cell.Text) : null))
            .Where(found => found.Mark is ('.' or ',') and var mark && TryParse(found.Cell.Text, mark, out _))
            .GroupBy(found => found.Mark!.Value)
            .MaxBy(group => group.Count());
        return commonest is null ? ('.', null) : (commonest.Key, commonest.First().Cell);
    }
}
