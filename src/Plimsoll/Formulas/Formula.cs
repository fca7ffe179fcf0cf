using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.Settings;

namespace Plimsoll.Formulas;

/// <summary>Arithmetic over named numbers and series, written as R writes it, and compiled once.</summary>
/// <param name="Text">As it was written.</param>
/// <param name="Inputs">What it reads, in order.</param>
/// <param name="Root">The whole of it, which is one number.</param>
internal sealed record Formula<T>(string Text, IReadOnlyList<Input<T>> Inputs, Term<T> Root)
{
    /// <summary>The years that stand as plain numbers in its square brackets.</summary>
    public IReadOnlyList<int> PickedYears { get; init; } = [];

    /// <summary>The plain numbers that it compares with <c>year</c>.</summary>
    public IReadOnlyList<int> ComparedYears { get; init; } = [];

    public bool Reads(string name) => Inputs.Any(input => input.Name == name);

    public double Evaluate(T source) => Root.At(source, 0);
}

/// <summary>Something that a formula reads, as the formula spells it.</summary>
internal sealed record Input<T>(string Name, Term<T> Term)
{
    public bool IsMissing(T source) =>
        Term.IsSeries ? Term.Evaluate(source).Count == 0 : double.IsNaN(Term.At(source, 0));
}

/// <summary>Reads formulas by recursive descent. A mistake is reported with its column.</summary>
internal sealed partial class FormulaReader<T>
{
    private const int MostTokens = 1000, Deepest = 40;

    // Loosest first.
    private static readonly Dictionary<string, Func<double, double, double>>[] Levels =
    [
        new() { ["|"] = Test((a, b) => a != 0 || b != 0) },
        new() { ["&"] = Test((a, b) => a != 0 && b != 0) },
        new()
        {
            ["<"] = Test((a, b) => a < b),
            ["<="] = Test((a, b) => a <= b),
            [">"] = Test((a, b) => a > b),
            [">="] = Test((a, b) => a >= b),
            ["=="] = Test((a, b) => a == b),
            ["!="] = Test((a, b) => a != b),
        },
        new() { ["+"] = (a, b) => a + b, ["-"] = (a, b) => a - b },
        new() { ["*"] = (a, b) => a * b, ["/"] = (a, b) => a / b },
    ];

    private readonly string _text;
    private readonly Place _place;
    private readonly Vocabulary<T> _vocabulary;
    private readonly List<Match> _tokens;
    private readonly List<Input<T>> _used = [];
    private int _next, _depth;

    private FormulaReader(string text, Place place, Vocabulary<T> vocabulary)
    {
        _text = text;
        _place = place;
        _vocabulary = vocabulary;
        _tokens = [.. Token().Matches(text).Take(MostTokens + 1)];
    }

    private string Next => _next < _tokens.Count ? _tokens[_next].Value : "";

    public static Formula<T> Read(string text, Place place, Vocabulary<T> vocabulary)
    {
        var reader = new FormulaReader<T>(text.ReplaceLineEndings(" ").Replace('\t', ' '), place, vocabulary);
        var root = reader._tokens.Count <= MostTokens ? reader.Binary(0) : throw place.Error($"the formula has more than {MostTokens} parts. Write so long a rule as a program.");
        return reader.Next != "" ? throw reader.Mistake($"'{reader.Next}' is out of place. An operator such as + or * may be missing.")
            : root.IsSeries ? throw reader.Mistake("the result is a series of years, and must be one number. Use last(...) or mean(...).", 0)
            : new(reader._text.Trim(), [.. reader._used.DistinctBy(input => input.Name)], root)
            {
                PickedYears = reader.WholeNumbers(reader.IsInBrackets),
                ComparedYears = reader.WholeNumbers(reader.IsComparedWithYear),
            };
    }

    [GeneratedRegex(@"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[A-Za-z_][A-Za-z0-9_]*|`[^`]+`|[<>=!]=|\S")]
    private static partial Regex Token();

    private static Func<double, double, double> Test(Func<double, double, bool> test) =>
        (a, b) => double.IsNaN(a) || double.IsNaN(b) ? double.NaN : test(a, b) ? 1 : 0;

    private InputException Mistake(string problem, int? token = null)
    {
        var column = (token ?? _next) < _tokens.Count ? _tokens[token ?? _next].Index : _text.Length;
        return _place.Error($"in the formula, at column {column + 1}: {problem}\n  {_text}\n  {new string(' ', column)}^");
    }

    private string At(int position) => _tokens.ElementAtOrDefault(position)?.Value ?? "";

    private bool IsInBrackets(int position) => At(position - 1) is "[" or ":" && At(position + 1) is "]" or ":";

    private bool IsComparedWithYear(int position)
    {
        static bool EndsTest(string token) => token is "" or "&" or "|" or "(" or ")" or ",";
        bool HasYearOn(int side) => At(position + side) is "<" or "<=" or ">" or ">=" or "==" or "!="
            && At(position + (2 * side)) == "year"
            && EndsTest(At(position + (3 * side)))
            && EndsTest(At(position - side));
        return HasYearOn(-1) || HasYearOn(1);
    }

    private List<int> WholeNumbers(Func<int, bool> isWanted)
    {
        List<int> numbers = [];
        foreach (var position in Enumerable.Range(0, _tokens.Count).Where(isWanted))
        {
            if (int.TryParse(At(position), NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            {
                numbers.Add(number);
            }
        }

        return numbers;
    }

    private bool Take(string token)
    {
        var found = Next == token;
        _next += found ? 1 : 0;
        return found;
    }

    private Term<T> Closed(Term<T> term, string bracket) => Take(bracket) ? term : throw Mistake($"'{bracket}' is missing.");

    private Term<T> Binary(int level)
    {
        if (level == Levels.Length)
        {
            return Signed();
        }

        var term = Binary(level + 1);
        while (Levels[level].TryGetValue(Next, out var operation))
        {
            _next++;
            term = term.Zip(Binary(level + 1), operation);
        }

        return term;
    }

    // As in R, -2^2 is -4 and 2^3^2 is 512.
    private Term<T> Signed()
    {
        if (++_depth > Deepest)
        {
            throw Mistake($"it is nested more than {Deepest} deep. Simplify it.");
        }

        var term = Take("-") ? Signed().Map(x => -x) : Take("+") ? Signed() : Indexed();
        term = Take("^") ? term.Zip(Signed(), Math.Pow) : term;
        _depth--;
        return term;
    }

    private Term<T> Indexed()
    {
        var (term, bracket) = (Primary(), _next);
        if (!Take("["))
        {
            return term;
        }

        var from = Binary(0);
        var to = Take(":") ? Binary(0) : null;
        var yearOfSeries = _vocabulary.YearOfSeries;
        int Year(Term<T> written, T source) => yearOfSeries(source, written.Whole(source));
        var picked = to is null
            ? Term<T>.Number(source => term.In(source, Year(from, source)))
            : term.Within(source => (Year(from, source), Year(to, source)));
        return !term.IsSeries || from.IsSeries || to?.IsSeries == true
            ? throw Mistake("square brackets pick a year, or years, from a series: index[2019] or index[2010:2019].", bracket)
            : Closed(picked, "]");
    }

    private Term<T> Primary()
    {
        var (token, position) = (Next, _next++);
        if (token == "(")
        {
            return Closed(Binary(0), ")");
        }

        if (token is [(>= '0' and <= '9') or '.', ..] && double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return new((_, _) => number);
        }

        if (token is not [var first, ..] || !(char.IsAsciiLetter(first) || first == '_'))
        {
            throw Mistake(token == "" ? "it ends where a number or a name should be." : $"'{token}' stands where a number or a name should be.", position);
        }

        if (Take("("))
        {
            return Call(token, position);
        }

        if (_vocabulary.Lists.TryGetValue(token, out var findMember) && !_vocabulary.Names.ContainsKey(token))
        {
            var member = Take("$") && Next is [(>= 'A' and <= 'z' and not ('[' or ']' or '^')), ..]
                ? _tokens[_next++].Value.Trim('`')
                : throw Mistake($"choose one of them by its name, as in {token}$survey or {token}$`spring survey`.");
            return Used(position, findMember(member));
        }

        return Used(position, _vocabulary.Names.GetValueOrDefault(token)
            ?? throw Mistake(
                Spelling.Unknown("name", token, _vocabulary.Names.Keys.Concat(_vocabulary.Lists.Keys)), position));
    }

    private Term<T> Call(string name, int position)
    {
        var own = _vocabulary.Functions.GetValueOrDefault(name);
        var function = own ?? Functions<T>.All.GetValueOrDefault(name) ?? throw Mistake(
            Spelling.Unknown("function", name, Functions<T>.All.Keys.Concat(_vocabulary.Functions.Keys)), position);
        List<Term<T>> arguments = [Binary(0)];
        while (Take(","))
        {
            arguments.Add(Binary(0));
        }

        var term = Closed(function.Make([.. arguments]) ?? throw Mistake($"write {function.Usage}.", position), ")");
        return own is null ? term : Used(position, term);
    }

    // Notes an input that runs from this token to the latest one read.
    private Term<T> Used(int position, Term<T> term)
    {
        var last = _tokens[_next - 1];
        _used.Add(new(_text[_tokens[position].Index..(last.Index + last.Length)], term));
        return term;
    }
}
