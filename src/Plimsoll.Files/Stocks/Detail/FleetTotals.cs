using Plimsoll.Biology;
using Plimsoll.Observation;
using Plimsoll.Procedures;

namespace Plimsoll.Files.Stocks.Detail;

/// <summary>Checks the fleets' catches against the stock's own series, which should be their sum.</summary>
internal static class FleetTotals
{
    /// <summary>An assessment's fitted total can be some way from the reported catches, but not this far.</summary>
    private const double Far = 1.3;

    /// <summary>A warning where they can't be the same fish in the same units; or null.</summary>
    public static string? Disagreement(DetailedData detail, Series total, LifeAtAge usual)
    {
        var fleets = detail.Fleets
            .Where(fleet => !fleet.IsWholeCatch && fleet.IsCounted(detail.CountsLandingsAlone))
            .ToList();
        var years = total.YearsWithValues.Where(year => fleets.Exists(fleet => fleet.Catch[year] >= 0)).ToList();

        // A catch in numbers weighs between what it would at its lightest age and at its heaviest.
        double Weighed(Func<double[], double> choose) =>
            fleets.Sum(fleet => years.Where(year => fleet.Catch[year] > 0).Sum(year =>
            fleet.Catch[year] * (fleet.Units == IndexUnits.Weight
                ? 1
                : choose(fleet.Selectivity?.In(year).Weight ?? usual.Weight))));
        var least = Weighed(weights => weights.Min());
        var most = Weighed(weights => weights.Max());
        var stated = years.Sum(year => total[year]);
        var holdsDiscards = detail.CountsLandingsAlone && fleets.Exists(fleet => fleet.Kind == CatchKind.Removals);
        if (stated <= Far * most && (holdsDiscards || stated >= least / Far))
        {
            return null;
        }

        var sum = least == most ? Working.Format(least) : $"from {Working.Format(least)} to {Working.Format(most)}";
        return $"in {years[0]} to {years[^1]}, these fleets' catches weigh {sum} in all, and the series' catch is "
            + $"{Working.Format(stated)}. The integrated model fits only the fleets'. Check their units, "
            + "and that none is missing.";
    }
}
