using System.Text.RegularExpressions;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>A BAM result's indices. Only abbreviations say what an index is, so the usual ones are listed here.</summary>
internal static class BamIndices
{
    private const double UsualCv = 0.2;

    // As in Klibansky et al. 2022, commercial catch rates are in weight, and all others in numbers.
    private static readonly (string Pattern, string Kind, bool IsSurvey, IndexUnits Units)[] Kinds =
    [
        ("s[A-Z][A-Za-z]|(?i:M?cvt|cvid|vid|video|M?bft|fst|vll|mm.*|marmap.*|serfs.*|seamap.*|trap)", "a survey", true, IndexUnits.Numbers),
        ("r[A-Z][A-Za-z].*|(?i:hb.*|gr|rec.*|mrip.*|mrfss.*)", "a recreational catch rate", false, IndexUnits.Numbers),
        ("c[A-Za-z]{1,3}|(?i:comm.*|hal)", "a commercial catch rate", false, IndexUnits.Weight),
    ];

    // The trap survey and its video counts share one selectivity, under any of these names.
    private static readonly string[] TrapNames = ["CVID", "CVT", "Mcvt", "sCT", "sTV", "sVD", "VID"];

    public static IEnumerable<SourceIndex> Read(BamFile bam, Account account) =>
        bam.Between("U.", ".ob").Select(name => Read(bam, name, account));

    private static SourceIndex Read(BamFile bam, string name, Account account)
    {
        var values = Array.ConvertAll(bam.ByYear($"U.{name}.ob")!, value => value > 0 ? value : double.NaN);
        var cvs = bam.ByYear($"cv.U.{name}") ?? bam.ByYear($"cv.I.{name}");
        var kind = Kinds.FirstOrDefault(kind => Regex.IsMatch(name, $"^(?:{kind.Pattern})$"));
        var (selectivityName, selectivity) = SelectivityOf(bam, name);
        string?[] doubts =
        [
            kind.Kind is null ? "its abbreviation is unknown, so it is taken as a catch rate in numbers (change its units under [[index]])" : null,
            selectivity is null ? "no selectivity has its name, so it follows the fishery (add a column to biology.csv, and name it under [[index]])" : null,
            cvs is null ? "it has no CVs, so they are taken as 0.2" : null,
        ];
        if (doubts.OfType<string>().ToList() is [_, ..] found)
        {
            account.Assumptions.Add($"Index {name}: {string.Join("; ", found)}.");
        }

        return new()
        {
            Name = name,
            Units = kind.Kind is null ? IndexUnits.Numbers : kind.Units,
            IsSurvey = kind.IsSurvey,
            Values = values,
            Fitted = bam.ByYear($"U.{name}.pr") ?? [],
            Sd = [.. values.Select((value, year) => double.IsNaN(value) ? value : Lognormal.SdOf(cvs?[year] is > 0 and var cv ? cv : UsualCv))],
            Selectivity = selectivity,
            Comment = $"BAM's {name}, taken as {kind.Kind ?? "a catch rate"}, with {selectivityName ?? "the fishery's selectivity"}",
        };
    }

    private static (string? Name, double[]? Values) SelectivityOf(BamFile bam, string index)
    {
        if (Regex.IsMatch(index, @"^s?JA$|YOY", RegexOptions.IgnoreCase))
        {
            return ("the youngest age alone", bam.Shape.AtEach(age => age == 0 ? 1 : 0));
        }

        var aliases = TrapNames.Contains(index, StringComparer.OrdinalIgnoreCase) ? TrapNames.Prepend(index) : [index, index.Replace('.', '_')];
        return aliases
            .SelectMany(alias => bam.NamesIn("sel.age").Where(column => Regex.IsMatch(column, $@"^sel\.[mv]\.{Regex.Escape(alias)}$", RegexOptions.IgnoreCase)))
            .Select(column => (Name: column, Values: bam.Whole(bam.Part("sel.age", column))))
            .FirstOrDefault(found => found.Values?.Max() > 0);
    }
}
