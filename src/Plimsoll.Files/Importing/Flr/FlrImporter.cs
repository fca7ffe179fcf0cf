using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Numerics;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.Flr;

/// <summary>Turns an FLStock into a stock. Each of its iterations is a sample.</summary>
internal static class FlrImporter
{
    private const int MostAveragedYears = 10;

    public static StockDraft Read(FlStock stock, string name, FlIndices indices, ImportOptions options)
    {
        var account = new Account();
        var firstAge = stock.Ages.FirstAge;
        var meanFAges = AgeStock.MeanFAgesOf(stock.Range("minfbar"), stock.Range("maxfbar"), stock.Ages, stock.Place);
        var division = FlDivision.Of(stock);
        List<SourceYear> YearsOf(int iteration) =>
            [.. Enumerable.Range(0, stock.YearCount).Select(year => division.Year(year, iteration, meanFAges))];

        var given = WithoutForecastCatch(WithTotalCatch(YearsOf(0), stock));
        var first = new AgeHistory(UsableYears.Of(given, firstAge, account, stock.Place), firstAge);
        var withoutAges = first.Years.Where(year => year is { ObservedCatch: > 0, AgeSample: null }).ToList();
        if (withoutAges.Count > 0)
        {
            account.Assumptions.Add(
                "It has a total catch, but no whole catch at age, "
                + $"in {Spelling.List(withoutAges.Select(year => year.Year))}.");
        }

        AgeHistory Later(int iteration)
        {
            var place = new Place($"{stock.Place}, iteration {iteration + 1}");
            var years = YearsOf(iteration).GetRange(first.Past.FirstYear - stock.FirstYear, first.Years.Count)
                .Zip(first.Years, (year, ofFirst) => year with { ObservedCatch = ofFirst.ObservedCatch });
            return UsableYears.Of([.. years], firstAge, new(), place) is var usable && usable.Count == first.Years.Count
                ? new(usable, firstAge, times: first.Times)
                : throw place.Error("it lacks estimates in some years that the first iteration has. "
                + "Leave it out with iter(), and save the rest.");
        }

        var iterations = Math.Min(stock.Iterations, AgeSampler.MostSamples);
        var ageStock = new AgeStock
        {
            Histories = [first, .. Enumerable.Range(1, iterations - 1).Select(Later)],
            MeanFAges = meanFAges,
            Layout = LayoutOf(division, first, account),
            PlusGroup = HasPlusGroup(stock, first, account),
            Stated = FlReferencePoints.Read(stock.Value, account),
            Surveys = indices.Read(first, account),
        };
        Explain(stock, iterations, account);

        var units = FlUnits.Of(stock, first, account);
        var draft = new StockDraft
        {
            Place = stock.Place,
            Name = stock.Text("name") is { Length: > 0 } title and not "NA" ? title : name,
            Source = $"FLStock: {name}",
            Units = units,
            SsbUnits = units,
            Account = account,
            Results = ageStock.Results() with { CatchIsObserved = true },
        };
        return ageStock.WriteTo(draft, options);
    }

    private static AgeLayout? LayoutOf(FlDivision division, AgeHistory history, Account account)
    {
        var layout = division.Layout;
        if (division.AreasAreFleets)
        {
            account.Assumptions.Add(
                "Its areas, or units, all hold the same fish, so they are taken to be fleets that fish one stock.");
        }

        if (division.SeasonsWithSpawners.Count > 1)
        {
            account.Warnings.Add(
                $"it has mature fish and a time of spawning in {division.SeasonsWithSpawners.Count} seasons. "
                + $"SSB is that of season {division.SpawningSeason + 1} alone: to choose another, "
                + "set mat to 0 in the rest.");
        }

        if (FlTransfers.AreSeenIn(history, layout))
        {
            account.Warnings.Add(
                "its fish pass among its units or areas, and an FLStock doesn't say how. So they are summed into one "
                + "stock and one fishery, with the same numbers, deaths and catch at each age, and their recent mix.");
            return null;
        }

        if (layout.Stock.Parts.Count > 1)
        {
            account.Assumptions.Add(
                "No fish pass among its units or areas, and each has its mean share of the recruits. "
                + "SSB counts the mature fish of them all.");
        }

        if (layout.Stock.Seasons.Count > 1)
        {
            account.Assumptions.Add("Its seasons are of equal length, and its m and harvest are each season's own.");
        }

        return layout;
    }

    // A year may have a total catch without ages. The totals may be kept in other units, by some thousands.
    private static List<SourceYear> WithTotalCatch(List<SourceYear> years, FlStock stock)
    {
        double[] ratios =
            [.. years.Select((year, position) => year.RemovalsBy(year.Fishing) / stock.TotalCatch(position))];
        var scale = Math.Pow(1000, Math.Round(Math.Log10(Statistics.Median(Statistics.Finite(ratios))) / 3));
        SourceYear WithTotal(SourceYear year, double total) =>
            year with { ObservedCatch = total, Reported = year.Reported with { Removals = total } };
        return
        [
            .. years.Select((year, position) =>
                year.ObservedCatch >= 0 ? year : WithTotal(year, scale * stock.TotalCatch(position))),
        ];
    }

    // FLR's stf() gives each forecast year the mean weights of the years before, and fwd() then fills in a catch that nobody saw.
    private static List<SourceYear> WithoutForecastCatch(List<SourceYear> years)
    {
        var weights = years.ConvertAll(year => year.Fishing.CatchWeight.Concat(year.Weight).ToArray());
        var last = weights.FindLastIndex(each => each.All(double.IsFinite));
        var start = last < 0 ? 0 : weights.FindLastIndex(last, each => !SampleTables.Agree(each, weights[last])) + 1;
        bool IsMeanOfLast(int count) => SampleTables.Agree(
            years[start].Weight,
            years[start].AtEach(age => years.GetRange(start - count, count).Average(year => year.Weight[age])));

        var isForecast = start >= 2 && start < last && !SampleTables.Agree(years[start].Weight, years[start - 1].Weight)
            && Enumerable.Range(2, Math.Min(start, MostAveragedYears) - 1).Any(IsMeanOfLast);
        static SourceYear Unseen(SourceYear year) =>
            year with { ObservedCatch = double.NaN, AgeSample = null, CaughtNumbers = null };
        return isForecast
            ? [.. years.Take(start), .. years.Skip(start).Select(Unseen)]
            : years;
    }

    private static bool HasPlusGroup(FlStock stock, AgeHistory history, Account account)
    {
        if (stock.Range("plusgroup") >= 0)
        {
            return true;
        }

        var isOne = history.LooksLikePlusGroup();
        account.Assumptions.Add(
            $"Its range names no plus group. "
            + $"Age {stock.Ages.OldestAge} is taken {(isOne ? "to be one" : "not to be one")}, since its numbers behave so. "
            + "To change that, set plus_group.");
        return isOne;
    }

    private static void Explain(FlStock stock, int iterations, Account account)
    {
        account.Assumptions.Add($"Each year's catch at age counts as a sample of {AgeStock.UsualAgeSample} fish. "
            + "The fish killed are landed or discarded in the ratio of landings.n to discards.n.");
        stock.MissingWeights.Explain(account);
        if (stock.HasMaturityInPercent)
        {
            account.Warnings.Add("its mat is a percentage, and was divided by 100. "
                + "So its SSB is a hundredth of what FLR gives: check any reference points against it.");
        }
        else
        {
            SourceChecks.WarnOfMaturity(stock.Maturity, account);
        }

        if (iterations > 1)
        {
            account.Assumptions.Add($"Each of its {iterations} iterations is a sample. "
                + "The real catch, and the figures of agreement, are the first one's.");
        }

        if (iterations < stock.Iterations)
        {
            account.LeftOut.Add($"The iterations after the first {iterations}.");
        }

        if (stock.UnitsOf("harvest") != "f")
        {
            account.Assumptions.Add("Its harvest isn't marked \"f\", and is taken to be F.");
        }
    }
}
