using Plimsoll.Files.Importing.AtAge;

namespace Plimsoll.Files.Importing.Sam;

/// <summary>
/// The catch that a SAM fit observed in one year: at age, for each fleet or for sums of them; or else only in total.
/// SAM keeps a catch of 0 as a missing one.
/// </summary>
/// <param name="sam">The fit.</param>
/// <param name="year">Its estimates for the year.</param>
internal sealed class SamCatch(SamFit sam, SourceYear year)
{
    private IEnumerable<int> AllFleets => Enumerable.Range(0, sam.Fleets.Count);

    public SourceYear AddedToYear()
    {
        var sums = AllFleets.Where(fleet => sam.Fleets[fleet] == SamFleet.SumOfCatches && IsObserved(fleet)).ToList();
        bool IsInASum(int fleet) => sums.Any(sum => sam.Data.Find("sumKey")?.At(sum, fleet) is not 0);
        var alone = sam.CatchFleets.Zip(year.Fleets, (fleet, fishing) => (Fleet: fleet, Fishing: fishing))
            .Where(each => !IsInASum(each.Fleet));
        var parts = alone.Concat(sums.Select(sum => (Fleet: sum, year.Fishing))).ToList();

        var atAge = SourceYear.TotalCatch(
            parts.ConvertAll(part => (WeightCaught(part.Fleet, part.Fishing), year.RemovalsBy(part.Fishing))));
        var numbers = year.AtEach(age => parts.Sum(part => Caught(part.Fleet, age)));
        return year with
        {
            ObservedCatch = atAge > 0
                ? atAge
                : AllFleets.Select(TotalFrom).FirstOrDefault(total => total > 0, double.NaN),
            AgeSample = SourceYear.SampleOf(numbers, AgeStock.UsualAgeSample),
            ReportedByFleet = [.. sam.CatchFleets.Zip(year.Fleets, Reported)],
        };
    }

    // SAM reports each fleet's whole catch, and its landFrac divides that.
    private ReportedCatch Reported(int fleet, Fishing fishing)
    {
        var removals = sam.ReportedCatchOf(fleet, year.Year - sam.FirstYear);
        var landings = removals * LandedShareOf(fishing);
        return new(landings, removals - landings);
    }

    private double LandedShareOf(Fishing fishing) => year.RemovalsBy(fishing.Landed) / year.RemovalsBy(fishing);

    private double Caught(int fleet, int age) =>
        sam.Observed(fleet, year.Year, sam.Ages.FirstAge + age) is > 0 and var some ? some : 0;

    private bool IsObserved(int fleet) => year.AtEach(age => Caught(fleet, age)).Sum() > 0;

    private double WeightCaught(int fleet, Fishing fishing) => IsObserved(fleet)
        ? fishing.CatchWeight.Select((weight, age) => weight > 0 ? weight * Caught(fleet, age) : 0).Sum()
        : double.NaN;

    // Landings alone are raised by the fit's own discards.
    private double TotalFrom(int fleet)
    {
        var observed = sam.Observed(fleet, year.Year, age: -1);
        return sam.TotalOf(fleet) switch
        {
            SamTotal.Catch => observed,
            SamTotal.Landings => observed / LandedShareOf(year.Fishing),
            SamTotal.CatchIndex => observed / sam.CatchabilityOf(fleet),
            _ => double.NaN,
        };
    }
}
