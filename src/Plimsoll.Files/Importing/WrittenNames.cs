using Plimsoll.Biology.Structured;
using Plimsoll.Files.Input;

namespace Plimsoll.Files.Importing;

/// <summary>
/// A source's names, as a stock's files have them: in lower case, all different, and safe in a table's cell.
/// </summary>
internal sealed class WrittenNames(SourceStructure structure)
{
    private readonly List<string> _morphs = Distinct(structure.Layout.Morphs.Select(morph => morph.Name), "morph");
    private readonly List<string> _areas = Distinct(structure.Layout.Areas, "area");

    public IReadOnlyList<string> Fleets { get; } = Distinct(structure.Fleets.Select(fleet => fleet.Name), "fleet");

    /// <summary>Null, which is all, where the stock has only one.</summary>
    public string? Fleet(int? position) => Among(Fleets, position);

    /// <summary>Likewise.</summary>
    public string? Morph(int? position) => Among(_morphs, position);

    /// <summary>Likewise.</summary>
    public string? Area(int? position) => Among(_areas, position);

    /// <summary>Likewise. Seasons count from 1.</summary>
    public string? Season(int? position) =>
        position is null || structure.Layout.Seasons.Count == 1 ? null : $"{position + 1}";

    private static string? Among(IReadOnlyList<string> names, int? position) =>
        position is { } one && names.Count > 1 ? names[one] : null;

    private static List<string> Distinct(IEnumerable<string> names, string kind)
    {
        var plain = names.Select(name =>
            Cell.Clean(string.Concat(name.Select(c => char.IsControl(c) ? ' ' : c))).ToLowerInvariant())
            .ToList();
        bool IsMisread(string name) =>
            NumberReader.IsBlank(new(name, 0, 0))
                || name.StartsWith('#')
                || (name == StockLayout.Whole && plain.Count > 1);

        List<string> written = [];
        foreach (var name in plain)
        {
            var stem = IsMisread(name) ? $"{kind}_{name}".TrimEnd('_') : name;
            var unique = stem;
            for (var number = 2; written.Contains(unique, StringComparer.OrdinalIgnoreCase); number++)
            {
                unique = $"{stem}_{number}";
            }

            written.Add(unique);
        }

        return written;
    }
}
