using System.Text.RegularExpressions;
using Plimsoll.Files.Input.Lowestoft;
using Plimsoll.Settings;

namespace Plimsoll.Files.Input;

/// <summary>The headings that a user gives for one of Plimsoll's columns. Only the catch may have several, which are added.</summary>
internal sealed record NamedColumn(IReadOnlyList<string> Headings, Place Place);

/// <summary>The sheets that a user chooses, and the key that does so.</summary>
/// <param name="Names">Empty leaves the choice to the reader.</param>
/// <param name="Place">Where they were chosen.</param>
/// <param name="HowToChoose">The remedy where several would do, with {0} for a sheet's name in quotes.</param>
internal sealed record SheetChoice(IReadOnlyList<string> Names, Place Place, string HowToChoose)
{
    public static SheetChoice None { get; } = new([], default, "Keep one table in each file.");

    public string Remedy(string? sheet) => HowToChoose.Replace("{0}", TextValue.Quote(sheet ?? ""));
}

/// <summary>What helps to find a table in a file, and its columns in the table.</summary>
internal sealed partial record TableHints
{
    public IReadOnlyList<UsualNames> Usual { get; init; } = UsualNames.OfRows;

    /// <summary>By Plimsoll's name for the column.</summary>
    public IReadOnlyDictionary<string, NamedColumn> Named { get; init; } = new Dictionary<string, NamedColumn>();

    /// <summary>The columns that are wanted under their own names, and so stand for nothing else.</summary>
    public IReadOnlyList<string> Reserved { get; init; } = [];

    public SheetChoice Sheets { get; init; } = SheetChoice.None;

    /// <summary>Makes this table from a Lowestoft file, where one can hold it.</summary>
    public Func<LowestoftFolder, TableCells>? FromLowestoft { get; init; }

    /// <summary>Tests of whether a heading is this column's, best first.</summary>
    public IEnumerable<Func<Heading, bool>> TestsFor(string column)
    {
        if (Named.GetValueOrDefault(column) is { Headings: [var given] })
        {
            yield return heading => heading.FullName == Heading.FullNameOf(given);
            yield return heading => Heading.FullNameOf(heading.Words) == Heading.FullNameOf(given);
            yield return heading => heading.Name == Heading.NameOf(given);
        }

        yield return heading => heading.FullName == column;
        yield return heading => heading.Name == column;
        foreach (var names in Usual.Where(names => names.Column == column))
        {
            yield return heading => !Reserved.Contains(heading.Name) && IsAmong(heading.Name, names);
        }

        if (column == "year")
        {
            yield return heading => heading.Name is "year4" or "yyyy";
            yield return heading => Date().IsMatch(heading.Name);
        }
    }

    /// <summary>Whether a name is one that some column usually has.</summary>
    public bool IsUsual(string name) => Usual.Any(names => names.Column == name || names.Includes(name));

    // Such as sample_date.
    [GeneratedRegex(@"\A(?!.*update)[a-z]*_?date\z")]
    private static partial Regex Date();

    private static bool IsAmong(string name, UsualNames names) =>
        names.Includes(name) || (WeightUnit.SplitOff(name) is var (bare, _) && (bare == names.Column || names.Includes(bare)));
}
