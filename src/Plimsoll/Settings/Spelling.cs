using System.ComponentModel;
using System.Reflection;

namespace Plimsoll.Settings;

/// <summary>Helps with names that people type.</summary>
internal static class Spelling
{
    /// <summary>The known name that takes the fewest edits to reach, or null where there are no names.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known) =>
        known.MinBy(name => Distance(typed.ToLowerInvariant(), name.ToLowerInvariant()));

    /// <summary>A sentence that refuses a name and lists the known ones, such as the stocks of a study.</summary>
    public static string Unknown(string what, string typed, IEnumerable<string> known)
    {
        var names = known.ToList();
        return names.Count == 0
            ? $"there is no {what} '{typed}', nor any other."
            : $"there is no {what} '{typed}'. Did you mean '{Nearest(typed, names)}'? Choose from: {string.Join(", ", names)}.";
    }

    /// <summary>The different names among these, as a sentence lists them. A long list is cut short.</summary>
    public static string List(IEnumerable<string> names)
    {
        const int MostShown = 6;
        var all = names.Distinct().ToList();
        List<string> shown = all.Count > MostShown ? [.. all.Take(MostShown - 1), $"{all.Count - MostShown + 1} others"] : all;
        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} and {shown[^1]}";
    }

    /// <summary>An enumeration's member as files spell it: FishingFirst is fishing-first, unless its description says otherwise.</summary>
    public static string Of(Enum value) =>
        value.GetType().GetField(value.ToString())?.GetCustomAttribute<DescriptionAttribute>()?.Description
            ?? string.Concat(value.ToString().Select((c, i) => char.IsUpper(c) && i > 0 ? $"-{c}" : $"{c}")).ToLowerInvariant();

    // The fewest insertions, deletions, substitutions and swaps of neighbours that turn one into the other.
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
