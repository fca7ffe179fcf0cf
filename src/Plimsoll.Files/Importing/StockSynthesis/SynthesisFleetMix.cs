using Plimsoll.Biology;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>How a report's benchmarks share F among its fishing fleets and seasons.</summary>
/// <param name="model">The report's.</param>
/// <param name="profile">Its yield curve.</param>
/// <param name="removalsPerRecruit">Each fleet's, with the benchmarks' schedules, at an F for each
/// [fleet][season].</param>
/// <param name="account">Where to say what was assumed.</param>
internal sealed class SynthesisFleetMix(
    SynthesisModel model, SynthesisProfile profile, Func<double[][], double[]> removalsPerRecruit, Account account)
{
    private const int RecentYears = 3;

    private IReadOnlyList<SynthesisFleet> Fleets => model.FishingFleets;

    /// <summary>The yearly rates of the fleets that scale add to 1, as the report's relative F does.</summary>
    public List<SourceFleet> Read()
    {
        var fleets = Printed() ?? Fitted() ?? Recent();
        var total = fleets
            .Where(fleet => !fleet.HasFixedF)
            .Sum(fleet => fleet.F.Select((f, season) => f / model.OverSeason(season, 1)).Sum());
        if (!(total > 0))
        {
            throw model.Report.Place.Error(
                "its benchmarks have no fleet whose F can change, so there is no fishery to manage. "
                + "Check the relative F in forecast.ss.");
        }

        var uncounted = Uncounted();
        foreach (var fleet in uncounted.Where(fleet => !fleets[fleet].HasFixedF))
        {
            account.Warnings.Add(
                $"its MSY leaves out the catch of {fleets[fleet].Name}, whose F rises with the other fleets'. "
                + "Plimsoll can leave out only a fleet at a fixed F, so its MSY and limits count this one.");
        }

        return
        [
            .. fleets.Select((fleet, position) => fleet.HasFixedF
                ? fleet with { CountsAgainstLimit = !uncounted.Contains(position) }
                : fleet with { F = AtEachAge.Product(fleet.F, 1 / total) }),
        ];
    }

    // The benchmark year's rows of F are each fleet's F times its selectivity. They began in version 3.30.13.
    private List<SourceFleet>? Printed()
    {
        var sums = model.Report[ReportTable.AgeSelex]
            .Where(row =>
                row.Factor is Factors.FishingMortality or Factors.ByAgeAndLength && row.Year == model.BenchmarkYear)
            .ToLookup(row => (row.Factor, row.Fleet, row.Season), row => row.Values.Sum());
        double[] FOf(SynthesisFleet fleet) => Each.Of(model.Seasons.Count, season =>
        {
            var selected = sums[(Factors.ByAgeAndLength, fleet.Number, season)].Sum();
            var f = sums[(Factors.FishingMortality, fleet.Number, season)].Sum();
            return selected > 0 ? model.OverSeason(season, f / selected) : 0;
        });

        var rates = Fleets.Select(FOf).ToList();
        return model.HasBenchmarks && rates.Exists(f => f.Max() > 0)
            ? [.. rates.Select((f, fleet) => new SourceFleet(Fleets[fleet].Name, f) { HasFixedF = f.Max() > 0 && IsFixed(fleet) })]
            : null;
    }

    // The yield curve's first pass leaves out the fleets whose F is fixed.
    private bool IsFixed(int fleet)
    {
        if (Fleets[fleet].Type != FleetType.Bycatch)
        {
            return false;
        }

        if (profile.WithoutFixedFleets.Count > 0)
        {
            return profile.WithoutFixedFleets.TrueForAll(point => point.Removals[fleet] == 0);
        }

        account.Warnings.Add(
            $"it lacks the yield curve ({ReportTable.Profile}) that shows whether the bycatch of {Fleets[fleet].Name} "
            + "rises "
            + "with the other fleets' F. That fleet was given a fixed F, and its catch counts against limits.");
        return true;
    }

    // Older reports have only the yield curve. Two of its points show each fleet's F, and whether that scales.
    // Both are well below the peak, where catch still rises with F.
    private List<SourceFleet>? Fitted()
    {
        if (profile.Points.MaxBy(point => point.Removals.Sum()) is not { } peak
            || (Fleets.Count == 1 && model.Seasons.Count == 1))
        {
            return null;
        }

        ProfilePoint Near(double shareOfPeak) =>
            profile.Points.MinBy(point => Math.Abs(Math.Log(point.Multiplier / peak.Multiplier / shareOfPeak)))!;

        var (higher, lower) = (Near(0.3), Near(0.1));
        if (higher == lower || FThatTakes(higher) is not { } atHigher || FThatTakes(lower) is not { } atLower)
        {
            return null;
        }

        if (model.Seasons.Count > 1)
        {
            account.Assumptions.Add(
                "The report doesn't give its benchmarks' F by season, so each fleet keeps its recent seasons.");
        }

        var halfway = Math.Sqrt(higher.Multiplier / lower.Multiplier);
        return
        [
            .. Fleets.Select((fleet, position) => new SourceFleet(fleet.Name, atHigher[position])
            {
                HasFixedF = fleet.Type == FleetType.Bycatch
                    && atHigher[position].Sum() < halfway * atLower[position].Sum(),
            }),
        ];
    }

    // From a tiny F, each fleet's is scaled by its share of the catch still wanted, until none moves. Null if that
    // fails.
    private double[][]? FThatTakes(ProfilePoint point)
    {
        const int MostRounds = 500;
        const double Tiny = 1e-6, Tolerance = 1e-7;
        double[] Seasons(SynthesisFleet fleet) => RecentF(fleet) is var f && f.Max() > 0 ? f : [.. model.Seasons];

        double[][] f = [.. Fleets.Select(Seasons).Select(seasons => AtEachAge.Product(seasons, Tiny / seasons.Sum()))];
        for (var round = 0; round < MostRounds; round++)
        {
            var taken = removalsPerRecruit(f);
            var scales = Each.Of(Fleets.Count, fleet =>
                taken[fleet] > 0 ? point.Removals[fleet] / point.Recruits / taken[fleet] : 0);
            f = [.. f.Zip(scales, AtEachAge.Product)];
            if (scales.All(scale => scale == 0 || Math.Abs(scale - 1) < Tolerance))
            {
                return f;
            }

            if (!f.All(seasons => seasons.Sum() < Limits.F))
            {
                break;
            }
        }

        return null;
    }

    private List<SourceFleet> Recent()
    {
        if (Fleets.Count > 1 || model.Seasons.Count > 1)
        {
            account.Assumptions.Add(
                "The report doesn't give its benchmarks' relative F, "
                + $"so fleets and seasons keep that of the last {RecentYears} fished years.");
        }

        return
        [
            .. Fleets.Select((fleet, position) =>
                new SourceFleet(fleet.Name, RecentF(fleet)) { HasFixedF = RecentF(fleet).Max() > 0 && IsFixed(position) }),
        ];
    }

    private double[] RecentF(SynthesisFleet fleet)
    {
        var recent = model.Years
            .Where(year => Fleets.Any(each => each.Type == FleetType.Catch && model.Removals(year, each) > 0))
            .TakeLast(RecentYears)
            .DefaultIfEmpty(model.LastYear)
            .Select(year => model.F(year, fleet))
            .ToList();
        return Each.Of(model.Seasons.Count, season => recent.Average(year => year[season]));
    }

    // The bycatch fleets whose catch at MSY makes up the gap between all the fleets' and the report's MSY.
    private List<int> Uncounted()
    {
        const double Rounding = 3e-5;
        const int MostFleets = 16;
        if (profile.AtMsy is not { Removals: var removals })
        {
            return [];
        }

        List<List<int>> choices = [[]];
        var bycatch = Enumerable.Range(0, Fleets.Count)
            .Where(fleet => Fleets[fleet].Type == FleetType.Bycatch && removals[fleet] > 0);
        foreach (var fleet in bycatch.Take(MostFleets))
        {
            choices.AddRange(choices.ConvertAll(others => (List<int>)[.. others, fleet]));
        }

        var gap = removals.Sum() - model.Report.Derived(SynthesisBenchmarks.DeadCatchAtMsy);
        return choices.Find(choice => Math.Abs(gap - choice.Sum(fleet => removals[fleet])) < Rounding * removals.Sum())
            ?? [];
    }
}
