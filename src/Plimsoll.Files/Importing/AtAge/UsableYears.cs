using Plimsoll.Files.Input.R;
using Plimsoll.Files.Stocks;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>Finds the years of a source that are history, and names those that aren't.</summary>
internal static class UsableYears
{
    /// <summary>
    /// Years without estimates are left out at either end. The first of any later years without a catch is kept, since an
    /// assessment estimates its stock from that year's surveys; the rest are a forecast.
    /// </summary>
    /// <param name="years">All of the source's, in order.</param>
    /// <param name="firstAge">For errors.</param>
    /// <param name="account">Where to name them.</param>
    /// <param name="place">The source.</param>
    public static List<SourceYear> Of(IReadOnlyList<SourceYear> years, int firstAge, Account account, Place place)
    {
        var whole = years.Where(year => Lack(year) is null).Select(year => year.Year).ToList();
        List<SourceYear> kept = whole.Count == 0 ? [] : [.. years.Where(year => year.Year >= whole[0] && year.Year <= whole[^1])];
        if ((kept.Count == 0 ? years[0] : kept.Find(year => Lack(year) is not null)) is { } gap)
        {
            var (what, age) = Lack(gap)!.Value;
            throw place.Error($"its {what} at age {firstAge + age} in {gap.Year} is missing or negative. "
                + "Fill that in, or cut the years down, and save it again.");
        }

        kept.ForEach(year => RefuseLateSpawning(year, place));
        Name(years.Where(year => year.Year < kept[0].Year), $"the {Lack(years[0])?.What} is missing", account);
        Name(
            years.Where(year => year.Year > kept[^1].Year),
            $"only partly filled, or a forecast: the {Lack(years[^1])?.What} is missing",
            account);

        var lastCatch = kept.FindLastIndex(year => year.ObservedCatch >= 0);
        if (lastCatch >= 0 && lastCatch < kept.Count - 1)
        {
            Name(kept.Skip(lastCatch + 2), "a forecast", account);
            kept = kept[..(lastCatch + 2)];
            account.Assumptions.Add(
                $"{kept[^1].Year} is only partly filled: it has no catch of its own, so its F is the source's prediction. "
                + $"It stays as the last year of history, since it holds the latest numbers, "
                + $"and the first limit is for {kept[^1].Year + 1}.");
        }

        return kept.Count >= HistoryTable.FewestYears
            ? kept
            : throw place.Error(
                $"it has estimates for {kept.Count} years, and a history needs at least {HistoryTable.FewestYears}.");
    }

    /// <summary>Says why some consecutive years are left out, if there are any.</summary>
    public static void Name(IEnumerable<int> years, string why, Account account)
    {
        switch (years.ToList())
        {
            case [var only]:
                account.LeftOut.Add($"The year {only}: {why}.");
                break;
            case [var first, .., var last]:
                account.LeftOut.Add($"The years {first} to {last}: {why}.");
                break;
        }
    }

    /// <summary>The first of a source's years, which must be consecutive.</summary>
    public static int FirstOf(double[] years, RPart source) =>
        years is [>= 0 and <= 9999 and var first, ..] && years.Index().All(each => each.Item == Math.Floor(first) + each.Index)
            ? (int)first
            : throw source.Place.Error("its years aren't consecutive whole numbers. Plimsoll simulates one step a year.");

    private static void Name(IEnumerable<SourceYear> years, string why, Account account) =>
        Name(years.Select(year => year.Year), why, account);

    private static void RefuseLateSpawning(SourceYear year, Place place)
    {
        var shares = year.MBeforeSpawning.Concat(year.Fishing.BeforeSpawning);
        if (shares.FirstOrDefault(share => share is < 0 or > SourceChecks.HighestShare) is not 0 and var wrong)
        {
            throw place.Error(
                FormattableString.Invariant(
                    $"its share of M or F that comes before spawning is {wrong} in {year.Year}, ")
                + "and must be from 0 to 1. Correct that, and save it again.");
        }
    }

    // An age without fish needs no weight.
    private static (string What, int Age)? Lack(SourceYear year)
    {
        (string What, double[] Values)[] needed =
        [
            ("number of fish", year.Numbers),
            ("F", year.Fishing.F),
            ("natural mortality", year.NaturalMortality),
            ("weight", year.AtEach(age => year.Numbers[age] > 0 ? year.Weight[age] : 0)),
            ("maturity or time of spawning", year.Spawners),
        ];
        foreach (var (what, values) in needed)
        {
            if (Array.FindIndex(values, value => !(value >= 0 && double.IsFinite(value))) is >= 0 and var age)
            {
                return (what, age);
            }
        }

        return year.Numbers.Sum() > 0 ? null : ("number of fish", 0);
    }
}
