using System.Text.RegularExpressions;
using Plimsoll.Files.Importing.Detail;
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

    /// <summary>One index; or one for each period, where its catchability jumps.</summary>
    /// <param name="bam">The result.</param>
    /// <param name="history">Its stock.</param>
    /// <param name="name">The index's.</param>
    /// <param name="fit">What its fitted values show it to follow. Without that, it goes by its name.</param>
    /// <param name="account">Where to say what was assumed.</param>
    public static IEnumerable<SourceIndex> Read(
        BamFile bam, BamHistory history, string name, BamIndexFit? fit, Account account)
    {
        var values = Array.ConvertAll(bam.ByYear($"U.{name}.ob")!, value => value > 0 ? value : double.NaN);
        var fitted = bam.ByYear($"U.{name}.pr") ?? [];
        var kind = Array.Find(Kinds, kind => Regex.IsMatch(name, $"^(?:{kind.Pattern})$"));
        var named = SelectivityOf(bam, name);
        var cvs = bam.ByYear($"cv.U.{name}") ?? bam.ByYear($"cv.I.{name}");
        (bool Holds, string Doubt)[] doubts =
        [
            (fit is null && kind is null,
                "its abbreviation is unknown, so it is taken as a catch rate in numbers "
                + "(change its units under [[index]])"),
            (fit is null && named is null,
                "no selectivity has its name, so it follows the fishery "
                + "(add a column to biology.csv, and name it under [[index]])"),
            (fit is null,
                "its fitted values don't show its time of year, so that is taken as the start "
                + "(set timing under [[index]])"),
            (fit is { Jumps: [_, ..] }, "its catchability jumps, so each earlier period is an index of its own"),
            (cvs is null, "it has no CVs, so they are taken as 0.2"),
        ];
        if (doubts.Where(each => each.Holds).Select(each => each.Doubt).ToList() is [_, ..] found)
        {
            account.Assumptions.Add($"Index {name}: {string.Join("; ", found)}.");
        }

        var index = new SourceIndex
        {
            Name = name,
            Units = kind?.Units ?? IndexUnits.Numbers,
            IsSurvey = kind?.IsSurvey == true,
            Values = values,
            Fitted = fitted,
            Sd = SdsOf(bam, name, values, fitted, cvs),
            Selectivity = named?.Latest,
            Comment = $"BAM's {name}, taken as {kind?.InWords ?? "a catch rate"}, with "
                + (fit?.View.Pattern is { Fleet: not null } pattern
                    ? $"the selectivity of {pattern.Name}"
                    : fit?.View.Pattern.Name ?? named?.Name ?? "the fishery's selectivity"),
        };
        return fit is null ? [index] : Periods(WithView(index, fit, bam, history), fit.Jumps, bam.FirstYear);
    }

    // A weight on an index divides its CVs. Some results list them before that, and only the likelihood shows which.
    private static double[] SdsOf(BamFile bam, string name, double[] values, double[] fitted, double[]? cvs)
    {
        double[] Sds(double weight) =>
            [.. values.Select((value, year) => value > 0
                ? Lognormal.SdOf((cvs?[year] is > 0 and var cv ? cv : UsualCv) / weight)
                : double.NaN)];
        double Miss(double[] sds)
        {
            var terms = fitted.Select((expected, year) =>
                Math.Pow(Math.Log(values[year] / expected) / sds[year], 2) / 2);
            return Math.Abs(terms.Where(double.IsFinite).Sum() - (bam.Likelihood($"lk.U.{name}") ?? double.NaN));
        }

        var weighted = Sds(bam.Likelihood($"w.U.{name}") is > 0 and var stated ? stated : 1);
        return Miss(weighted) < Miss(Sds(1)) ? weighted : Sds(1);
    }

    private static SourceIndex WithView(SourceIndex index, BamIndexFit fit, BamFile bam, BamHistory history)
    {
        var isWeighed = fit.View.Weights is not null;
        var selections = fit.View.Selections(bam.FirstYear);
        var latest = selections.Listed[^1].Value;
        var view = new SurveyView
        {
            Timing = fit.View.Time.Fraction,
            Selectivity = [latest.Selectivity],
            Weight = latest.Weight is null ? null : [latest.Weight],
        };
        return index with
        {
            Units = isWeighed ? IndexUnits.Weight : IndexUnits.Numbers,
            View = history.Structure is null ? null : view,
            Selectivity = history.Summed.SelectivityOf(view, isWeighed),
            Detail = new()
            {
                Name = index.Name,
                Time = fit.View.Time,
                SampleTime = fit.View.Time,
                Selectivity = selections,
                CatchabilitySd = fit.Wanders ? SourceDetail.WanderingSd : 0,
            },
        };
    }

    // The latest comes first, and keeps the name.
    private static IEnumerable<SourceIndex> Periods(SourceIndex index, List<int> jumps, int firstYear)
    {
        var end = index.Values.Length;
        foreach (var start in jumps.Prepend(0).Reverse())
        {
            double[] Within(double[] values) =>
                [.. values.Select((value, year) => year >= start && year < end ? value : double.NaN)];
            yield return index with
            {
                Name = end == index.Values.Length ? index.Name : $"{index.Name}_to_{firstYear + end - 1}",
                Values = Within(index.Values),
                Sd = Within(index.Sd),
            };
            end = start;
        }
    }

    private static NamedSelectivity? SelectivityOf(BamFile bam, string index)
    {
        if (Regex.IsMatch(index, @"^s?JA$|YOY", RegexOptions.IgnoreCase))
        {
            return new("the youngest age alone", bam.Shape.AtEach(age => age == 0 ? 1 : 0));
        }

        var aliases = TrapNames.Contains(index, StringComparer.OrdinalIgnoreCase) ? TrapNames.Prepend(index) : [index, index.Replace('.', '_')];
        var columns = aliases.SelectMany(alias => bam.NamesIn("sel.age")
            .Where(column => Regex.IsMatch(column, $@"^sel\.[mv]\.{Regex.Escape(alias)}$", RegexOptions.IgnoreCase)));
        foreach (var column in columns)
        {
            var part = bam.Part("sel.age", column);
            if (bam.Whole(part) is { } latest && latest.Max() > 0)
            {
                return new(column, latest);
            }
        }

        return null;
    }

    /// <summary>What the indices whose abbreviations fit a pattern usually are.</summary>
    private sealed record IndexKind(string Pattern, string InWords, bool IsSurvey, IndexUnits Units);

    /// <summary>The latest selectivity that has an index's name.</summary>
    private sealed record NamedSelectivity(string Name, double[] Latest);
}
