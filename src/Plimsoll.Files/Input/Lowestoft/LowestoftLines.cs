using System.Globalization;
using Plimsoll.Settings;

namespace Plimsoll.Files.Input.Lowestoft;

/// <summary>A range of years or ages, with both ends in it.</summary>
internal readonly record struct Run(int First, int Last)
{
    public int Count => Last - First + 1;

    public IEnumerable<int> Each => Enumerable.Range(First, Count);

    public bool Has(int value) => value >= First && value <= Last;

    public override string ToString() => First == Last ? $"{First}" : $"{First} to {Last}";
}

/// <summary>The lines of a Lowestoft file after its first two, without blank ones, to be read in order.</summary>
internal sealed class LowestoftLines
{
    private const int MostMegabytes = 8;

    private static readonly char[] Separators = [' ', '\t', ',', '"'];

    private readonly string _path;
    private readonly List<(int Number, string Text)> _lines;
    private int _next;

    public LowestoftLines(string path)
        : this(path, TextFile.Decode(InputFiles.ReadBytes(path, MostMegabytes), path).Text)
    {
    }

    public LowestoftLines(string path, string text)
    {
        _path = path;
        var all = text.Split('\n');
        Codes = LeadingNumbers(all.ElementAtOrDefault(1) ?? "");
        var filled = all.Select((line, i) => (Number: i + 1, Text: line)).Skip(2)
            .Where(line => line.Text.Trim().Trim(Separators) != "")
            .ToList();

        // A # starts a comment, unless it starts a survey's name.
        bool IsComment(int position) => filled[position].Text.TrimStart().StartsWith('#')
            && !(position + 2 < filled.Count && AreYears(LeadingNumbers(filled[position + 1].Text))
                && LeadingNumbers(filled[position + 2].Text).Length >= 4);
        _lines = [.. filled.Where((_, position) => !IsComment(position))];
    }

    /// <summary>The numbers on its second line, which in a table are a sex and a kind.</summary>
    public double[] Codes { get; }

    /// <summary>
    /// How many numbers above 0 stood past the oldest age of their rows. The format passes over them.
    /// </summary>
    public int Surplus { get; private set; }

    public bool AtEnd => _next == _lines.Count;

    /// <summary>The line that was read last.</summary>
    public Place Place => new(_path, _lines[Math.Max(_next - 1, 0)].Number);

    /// <summary>Whether it starts with years, ages and a format code.</summary>
    public bool IsTable => AreYears(Peek(0)) && AreAges(Peek(1)) && Peek(2) is [>= 0 and < 10, ..];

    /// <summary>Whether it starts with a survey's name, years, times and ages.</summary>
    public bool IsSurveys =>
        AreYears(Peek(1)) && Peek(2) is [_, _, >= 0 and <= 1, >= 0 and <= 1, ..] && AreAges(Peek(3));

    /// <summary>Whether it lists the names of a stock's other files.</summary>
    public bool IsList => _lines.Count > 2 && Codes.Length == 1 && _lines.TrueForAll(line => NamesAFile(line.Text));

    /// <summary>Whether the next survey starts here.</summary>
    public bool AtName => !AtEnd && Peek(0) is [] && AreYears(Peek(1));

    public string ReadName() =>
        AtEnd ? throw Truncated("a survey's name") : _lines[_next++].Text.Trim().Trim(Separators);

    /// <summary>A line of a header, on which a remark may follow the numbers.</summary>
    public double[] ReadHeader(int count, string what)
    {
        var numbers = AtEnd ? throw Truncated(what) : LeadingNumbers(_lines[_next++].Text);
        return numbers.Length >= count && numbers.Take(count).All(double.IsFinite)
            ? numbers[..count]
            : throw Place.Error(
                $"this line of a Lowestoft file should give {what}. Correct it, or the range of years above it.");
    }

    public Run ReadYears() => ReadHeader(2, "the first and last years") is var years && AreYears(years)
        ? new((int)years[0], (int)years[1])
        : throw Place.Error("this line should give the first and last years, each with four digits. Correct it.");

    public Run ReadAges() => ReadHeader(2, "the first and last ages") is var ages && AreAges(ages)
        ? new((int)ages[0], (int)ages[1])
        : throw Place.Error("this line should give the first and last ages. Correct it.");

    /// <summary>A row's first numbers, with NaN for NA. Any more are <see cref="Surplus"/>.</summary>
    public double[] ReadRow(int count, string what)
    {
        if (AtEnd || AtName)
        {
            throw Truncated(what);
        }

        var words = WordsOf(_lines[_next].Text);
        var numbers = LeadingNumbers(_lines[_next++].Text);
        if (numbers.Length < count)
        {
            throw Place.Error(numbers.Length < words.Length
                ? $"'{words[numbers.Length]}' isn't a number. Correct it, or write NA."
                : $"{what} has {numbers.Length} numbers, and needs {count}. Add the others, "
                    + "or correct the range of ages.");
        }

        if (HasDecimalCommas(_lines[_next - 1].Text))
        {
            throw Place.Error("this row seems to have decimal commas, and a Lowestoft file has points. Replace them.");
        }

        Surplus += numbers.Skip(count).Count(number => number > 0);
        return numbers[..count];
    }

    /// <summary>
    /// Refuses rows that the range of years leaves over, since it can't be told which years they are.
    /// </summary>
    public void RefuseMoreRows(Run years)
    {
        if (!AtEnd && !AtName)
        {
            throw new Place(_path, _lines[_next].Number).Error(
                $"there are more rows than the years {years} and the format need. Correct the years, or the rows.");
        }
    }

    private static string[] WordsOf(string line) =>
        line.Split('#')[0].Split(Separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static bool NamesAFile(string line) => Path.GetExtension(line.Trim()) is ['.', >= 'A' and <= 'z', _, _];

    private static bool HasDecimalCommas(string line) =>
        line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [_, _, ..] words
        && words.Any(word => word.Trim(',').Contains(','));

    private static double[] LeadingNumbers(string line)
    {
        static double? NumberOf(string word)
        {
            var isNumber = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
            return word == "NA" ? double.NaN : isNumber && !double.IsInfinity(value) ? value : null;
        }

        return [.. WordsOf(line).Select(NumberOf).TakeWhile(number => number is not null).OfType<double>()];
    }

    private static bool AreYears(double[] numbers) =>
        numbers is [>= 1000 and var first, < 3000 and var last, ..] && first <= last && AreWhole(first, last);

    private static bool AreAges(double[] numbers) =>
        numbers is [>= -9 and var first, <= Limits.OldestAge and var last, ..] && first <= last
            && AreWhole(first, last);

    private static bool AreWhole(double first, double last) => double.IsInteger(first) && double.IsInteger(last);

    private double[] Peek(int ahead) => _next + ahead < _lines.Count ? LeadingNumbers(_lines[_next + ahead].Text) : [];

    private InputException Truncated(string what) =>
        Place.Error($"{what} should follow this line. Add it, or correct the range of years.");
}
