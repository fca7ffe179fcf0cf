using System.Text.RegularExpressions;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating.Structured;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>A BAM result's indices. Only abbreviations say what an index is, so the usual ones are listed here.</summary>
internal static class BamIndices
{
    private const double UsualCv = 0.2;

    // As in Klibansky et al. 2022, commercial catch rates are in weight, and all others in numbers.
    private static readonly IndexKind[] Kinds =
    [
        new(
            "s[A-Z][A-Za-z]|(?i:M?cvt|cvid|vid|video|M?bft|fst|vll|mm.*|marmap.*|serfs.*|seamap.*|trap)",
            "a survey",
            true,
            IndexUnits.Numbers),
        new(
            "r[A-Z][A-Za-z].*|(?i:hb.*|gr|rec.*|mrip.*|mrfss.*)",
            "a recreational catch rate",
            false,
            IndexUnits.Numbers),
        new("c[A-Za-z]{1,3}|(?i:comm.*|hal)", "a commercial catch rate", false, IndexUnits.Weight),
    ];

    // The trap survey and its video counts share one selectivity, under any of these names.
    private static readonly string[] TrapNames = ["CVID", "CVT", "Mcvt", "sCT", "sTV", "sVD", "VID"];

    public static IEnumerable<SourceIndex> Read(BamFile bam, BamHistory history, Account account) =>
        bam.Between("U.", ".ob").Select(name => Read(bam, history, name, account));

    private static SourceIndex Read(BamFile bam, BamHistory history, string name, Account account)
    {
        var values = Array.ConvertAll(bam.ByYear($"U.{name}.ob")!, value => value > 0 ? value : double.NaN);
        var cvs = bam.ByYear($"cv.U.{name}") ?? bam.ByYear($"cv.I.{name}");
        var kind = Array.Find(Kinds, kind => Regex.IsMatch(name, $"^(?:{kind.Pattern})$"));
        var selectivity = SelectivityOf(bam, name);
        var fit = history.Fleets.Count > 1 && selectivity is not null
            ? BamIndexFit.Find(bam, history, name, selectivity.In)
            : null;
        string?[] doubts =
        [
            kind is null && fit is null ? "its abbreviation is unknown, so it is taken as a catch rate in numbers (change its units under [[index]])" : null,
            selectivity is null ? "no selectivity has its name, so it follows the fishery (add a column to biology.csv, and name it under [[index]])" : null,
            history.Structure is not null && fit is null ? "its fitted values don't show its time of year, so that is taken as the start (set timing under [[index]])" : null,
            cvs is null ? "it has no CVs, so they are taken as 0.2" : null,
        ];
        if (doubts.OfType<string>().ToList() is [_, ..] found)
        {
            account.Assumptions.Add($"Index {name}: {string.Join("; ", found)}.");
        }

        var index = new SourceIndex
        {
            Name = name,
            Units = fit?.Units ?? kind?.Units ?? IndexUnits.Numbers,
            IsSurvey = kind?.IsSurvey == true,
            Values = values,
            Fitted = bam.ByYear($"U.{name}.pr") ?? [],
            Sd = [.. values.Select((value, year) => double.IsNaN(value) ? value : Lognormal.SdOf(cvs?[year] is > 0 and var cv ? cv : UsualCv))],
            Selectivity = selectivity?.Latest,
            Comment =
                $"BAM's {name}, taken as {kind?.InWords ?? "a catch rate"}, "
                + $"with {selectivity?.Name ?? "the fishery's selectivity"}",
        };
        return fit is null ? index : WithView(index, fit, history.Summed);
    }

    private static SourceIndex WithView(SourceIndex index, BamIndexFit fit, Summing summed)
    {
        var view = new SurveyView
        {
            Timing = fit.Timing,
            Selectivity = [index.Selectivity!],
            Weight = fit.Weight is null ? null : [fit.Weight],
        };
        return index with { View = view, Selectivity = summed.SelectivityOf(view, fit.Units == IndexUnits.Weight) };
    }

    private static NamedSelectivity? SelectivityOf(BamFile bam, string index)
    {
        if (Regex.IsMatch(index, @"^s?JA$|YOY", RegexOptions.IgnoreCase))
        {
            return new("the youngest age alone", bam.Shape.AtEach(age => age == 0 ? 1 : 0), []);
        }

        var aliases = TrapNames.Contains(index, StringComparer.OrdinalIgnoreCase) ? TrapNames.Prepend(index) : [index, index.Replace('.', '_')];
        var columns = aliases.SelectMany(alias => bam.NamesIn("sel.age")
            .Where(column => Regex.IsMatch(column, $@"^sel\.[mv]\.{Regex.Escape(alias)}$", RegexOptions.IgnoreCase)));
        foreach (var column in columns)
        {
            var part = bam.Part("sel.age", column);
            if (bam.Whole(part) is { } latest && latest.Max() > 0)
            {
                return new(column, latest, bam.Matrix(part));
            }
        }

        return null;
    }

    /// <summary>What the indices whose abbreviations fit a pattern usually are.</summary>
    private sealed record IndexKind(string Pattern, string InWords, bool IsSurvey, IndexUnits Units);

    /// <summary>An index's selectivity: the latest, and each year's where it has its own.</summary>
    private sealed record NamedSelectivity(string Name, double[] Latest, double[]?[] Years)
    {
        public double[] In(int year) =>
            Years.ElementAtOrDefault(year) is { } own && own.Length == Latest.Length ? own : Latest;
    }
}
