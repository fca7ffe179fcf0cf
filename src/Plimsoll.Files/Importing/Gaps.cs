using Plimsoll.Procedures;

namespace Plimsoll.Files.Importing;

/// <summary>A difference between an import and its source.</summary>
/// <param name="Size">As a fraction of the source's figure.</param>
/// <param name="InWords">A warning of it.</param>
internal sealed record Gap(double Size, string InWords)
{
    /// <summary>Whether every run of the stock must repeat it.</summary>
    public bool IsSerious => Size > 0.1;
}

/// <summary>Finds where an import is more than 5% from its source.</summary>
internal static class Gaps
{
    public const double Noticeable = 0.05;
    private const int RecentYears = 5;

    /// <summary>A year with less than this share of a series' highest value is mostly rounding.</summary>
    private const double Negligible = 1e-3;

    /// <summary>The name of each reference point in a sentence.</summary>
    public static readonly IReadOnlyDictionary<string, string> Targets = new Dictionary<string, string>
    {
        [Agreement.Fmsy] = "F_MSY",
        [Agreement.Msy] = "MSY",
        [Agreement.SsbMsy] = "SSB_MSY",
    };

    public static List<Gap> In(Agreement agreement, SourceResults source)
    {
        Gap? InSeries(SeriesPair pair) => pair.Quantity switch
        {
            "catch" when source.CatchIsObserved => InRecentCatch(pair),
            "landings" when source.CatchIsObserved =>
                InLandings(pair, agreement.Series.First(each => each.Quantity == "catch")),
            _ => InHistory(pair, agreement.FirstYear),
        };
        return [.. agreement.Series.Select(InSeries).Prepend(InTargets(agreement, source)).OfType<Gap>()];
    }

    /// <summary>Finds where a study would give the stock another status than its source does.</summary>
    public static IEnumerable<Gap> InStatus(IEnumerable<Figure> status) => status
        .Where(figure => Math.Abs(figure.Gap) > Noticeable)
        .Select(figure => new Gap(
            Math.Abs(figure.Gap),
            "a study doesn't start from the source's status: "
            + $"{figure.Quantity} is {Beside(figure.Plimsoll, figure.Source)}."));

    // A model fits each year's catch with some error, so only a lasting difference matters.
    private static Gap? InRecentCatch(SeriesPair pair)
    {
        var recent = pair.Source.Zip(pair.Plimsoll).Where(year => year.First >= 0).TakeLast(RecentYears).ToList();
        var reported = recent.Sum(year => year.First);
        var ours = recent.Sum(year => year.Second);
        return Math.Abs((ours / reported) - 1) is > Noticeable and var size
            ? new(size, $"in its last {recent.Count} years with a catch, "
            + $"the source's numbers and F remove {Beside(ours, reported)} that it reports as caught. "
                + $"A limit counts all that F removes. See {Importer.SeriesTable}.")
            : null;
    }

    // In the recent years, or else in all together. A gap that the catch has too is warned of once.
    private static Gap? InLandings(SeriesPair landings, SeriesPair removals)
    {
        var known = landings.Source.Zip(landings.Plimsoll).Where(year => year.First > 0).ToList();
        Gap? InLast(int count)
        {
            var reported = known.TakeLast(count).Sum(year => year.First);
            var ours = known.TakeLast(count).Sum(year => year.Second);
            return Math.Abs((ours / reported) - 1) is > Noticeable and var size
                ? new(
                    size, $"in its last {Math.Min(count, known.Count)} years with landings, the source's numbers and F "
                    + $"land {Beside(ours, reported)} that it reports as landed. See {Importer.SeriesTable}.")
                : null;
        }

        var gap = InLast(RecentYears) ?? InLast(known.Count);
        var isRepeated = Math.Abs((gap?.Size - InRecentCatch(removals)?.Size) ?? 1) < Noticeable;
        return isRepeated ? null : gap;
    }

    private static Gap? InTargets(Agreement agreement, SourceResults source)
    {
        var apart = agreement.Figures.Where(figure => Targets.ContainsKey(figure.Quantity) && Math.Abs(figure.Gap) > Noticeable).ToList();
        if (apart.Count == 0)
        {
            return null;
        }

        var figures = string.Join("; ", apart.Select(figure => $"{Targets[figure.Quantity]} is {Beside(figure.Plimsoll, figure.Source)}"));
        var causes = source.Causes switch
        {
            _ when apart.Any(figure => figure.IsAtMaxF) =>
                "Yield still rises at max_f, so the stock has no true MSY, and each program's search stops at its own limit. Prefer a target in spawning per recruit.",
            [] => "The import found no cause, so read what it assumed and left out before relying on it.",
            var found => $"The source differs from the imported stock: {string.Join("; and ", found)}.",
        };
        return new(apart.Max(figure => Math.Abs(figure.Gap)), $"the reference points differ from the source's: {figures}. {causes}");
    }

    private static Gap? InHistory(SeriesPair pair, int firstYear)
    {
        var least = Negligible * pair.Source.Where(double.IsFinite).DefaultIfEmpty().Max();
        double SizeIn(int year) => pair.Source[year] > least ? Math.Abs((pair.Plimsoll[year] / pair.Source[year]) - 1) : 0;

        var worst = Enumerable.Range(0, pair.Source.Length).MaxBy(SizeIn);
        return SizeIn(worst) > Noticeable
            ? new(SizeIn(worst), $"the history differs from the source's: at worst, {pair.Quantity} in {firstYear + worst} is {Beside(pair.Plimsoll[worst], pair.Source[worst])}. See {Importer.SeriesTable}.")
            : null;
    }

    private static string Beside(double ours, double source) =>
        FormattableString.Invariant($"{Working.Format(ours)} against {Working.Format(source)} ({(ours / source) - 1:+0%;-0%})");
}
