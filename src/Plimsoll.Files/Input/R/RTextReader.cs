using System.Globalization;
using System.Text;
using Plimsoll.Settings;

namespace Plimsoll.Files.Input.R;

/// <summary>Reads the text that dput and ADMB2R write, as data. It knows a few constructors by name, reads past functions and environments, and refuses every other call.</summary>
internal sealed class RTextReader(string text, string path)
{
    /// <summary>Starts what R can't write as text, such as an environment.</summary>
    private const string Opaque = "<";

    private int _position;
    private long _expanded;

    private char Next
    {
        get
        {
            while (_position < text.Length && (char.IsWhiteSpace(text[_position]) || text[_position] == '#'))
            {
                _position = text[_position] != '#' ? _position + 1 : text.IndexOf('\n', _position) is >= 0 and var end ? end : text.Length;
            }

            return _position < text.Length ? text[_position] : '\0';
        }
    }

    public static RValue Read(string text, string path)
    {
        var reader = new RTextReader(text, path);
        var value = reader.Value(0);
        return reader.Next == '\0' ? value : throw reader.Unexpected();
    }

    private static double? NumberOf(string word) => word switch
    {
        "TRUE" or "T" => 1,
        "FALSE" or "F" => 0,
        _ when double.TryParse(word.TrimEnd('L'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,

        // C++ runtimes have many spellings of a value that isn't a number.
        _ => word.TrimStart('-', '+').ToUpperInvariant() is "NA" or "NAN" or "INF" or ['N', 'A', '_', ..] or ['1', '.', '#', ..] ? double.NaN : null,
    };

    private InputException Error(string problem) => new Place(path, text.AsSpan(0, Math.Min(_position, text.Length)).Count('\n') + 1).Error(problem);

    private InputException Unexpected() => Error(Next == '\0'
        ? "the file is truncated: it ends in the middle of its data. Copy it again, or run the model again."
        : $"'{Next}' is out of place, so this isn't data as R or BAM writes it. Check that it is the file you meant.");

    private bool Take(char expected)
    {
        var found = Next == expected;
        _position += found ? 1 : 0;
        return found;
    }

    // Passes over a function or an <environment>, as far as the comma or bracket that ends it.
    private RValue PassCode()
    {
        for (var open = 0; open > 0 || Next is not (',' or ')');)
        {
            switch (Next)
            {
                case '\0':
                    throw Unexpected();
                case '"' or '\'' or '`':
                    Word();
                    break;
                default:
                    open += text[_position++] switch { '(' or '[' or '{' => 1, ')' or ']' or '}' => -1, _ => 0 };
                    break;
            }
        }

        return new();
    }

    private string Word()
    {
        if (Take('<'))
        {
            return Opaque;
        }

        if (Next is '"' or '\'' or '`')
        {
            var (quote, word) = (text[_position++], new StringBuilder());
            for (; _position < text.Length && text[_position] != quote; _position++)
            {
                word.Append(text[_position] == '\\' && _position + 1 < text.Length ? text[++_position] : text[_position]);
            }

            return Take(quote) ? word.ToString() : throw Unexpected();
        }

        var start = _position;
        while (_position < text.Length && (char.IsLetterOrDigit(text[_position]) || text[_position] is '.' or '_' or '+' or '-' || (text[_position] == '#' && text[_position - 1] == '.')))
        {
            _position++;
        }

        return _position > start ? text[start.._position] : throw Unexpected();
    }

    private RValue Value(int depth)
    {
        var quoted = Next is '"' or '\'';
        return Value(Word(), quoted, depth);
    }

    private RValue Value(string word, bool quoted, int depth)
    {
        if (quoted || word == "NULL")
        {
            return new() { Texts = quoted ? [word] : [] };
        }

        if (word is "function" or Opaque)
        {
            return PassCode();
        }

        if (Take('('))
        {
            return depth < RValue.Deepest ? Call(word, depth + 1) : throw Error($"it is nested more than {RValue.Deepest} deep, far past any real assessment.");
        }

        var first = NumberOf(word) ?? throw (Next == '\0' ? Unexpected() : Error($"'{word[..Math.Min(word.Length, 40)]}' isn't a value, so this isn't data as R or BAM writes it. Check that it is the file you meant."));
        var last = Take(':') ? NumberOf(Word()) ?? double.NaN : first;
        return last.Equals(first) ? new() { Numbers = [first] }
            : (_expanded += (long)Math.Min(Math.Abs(last - first), 1e12)) < 10_000_000 && double.IsFinite(last - first)
                ? new() { Numbers = [.. Enumerable.Range(0, (int)Math.Abs(last - first) + 1).Select(i => first + (i * Math.Sign(last - first)))] }
                : throw Error("this sequence is far longer than any in a real assessment.");
    }

    private RValue Call(string function, int depth)
    {
        if (function is not ("structure" or "list" or "c" or "character" or "numeric" or "integer" or "logical" or "nan" or "-nan"))
        {
            throw Error($"it calls {function}(), and Plimsoll reads R's text only as data, never running it. Write the file again with dput, or saveRDS.");
        }

        var (items, names) = (new List<RValue>(), new List<string>());
        while (!Take(')'))
        {
            var quoted = Next is '"' or '\'';
            var word = Word();
            names.Add(Take('=') ? word : "");
            items.Add(function.EndsWith("nan", StringComparison.Ordinal) ? new() : names[^1] == "" ? Value(word, quoted, depth) : Value(depth));
            if (!Take(',') && Next != ')')
            {
                throw Unexpected();
            }
        }

        switch (function)
        {
            case "structure" when items.Count > 0:
                foreach (var (name, attribute) in names.Zip(items).Skip(1))
                {
                    // R once wrote dim, dimnames and names as .Dim, .Dimnames and .Names.
                    items[0].Attributes[name.StartsWith('.') ? name[1..].ToLowerInvariant() : name] = attribute;
                }

                return items[0];
            case "list":
                return RValue.List(items, [.. names]);
            case "c" when items.Any(item => item.Texts.Length > 0):
                return new() { Texts = [.. items.SelectMany(item => item.Texts is [] ? item.Numbers.Select(_ => "") : item.Texts)] };
            default:
                return new() { Numbers = function == "c" ? [.. items.SelectMany(item => item.Numbers)] : function.EndsWith("nan", StringComparison.Ordinal) ? [double.NaN] : [] };
        }
    }
}
