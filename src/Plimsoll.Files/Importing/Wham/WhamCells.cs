using Plimsoll.Biology;
using Plimsoll.Files.Importing.AtAge;

namespace Plimsoll.Files.Importing.Wham;

/// <summary>One year of a WHAM fit, or the mean of some, lived through its seasons and regions.</summary>
internal sealed class WhamCells(WhamFit wham, WhamYears years)
{
    private readonly WhamRegions _regions = wham.Regions;

    private double SpawningTime => wham.TimeOf(
        wham.Data.Number("spawn_seasons"),
        years.OfSpawningWeight(_regions.Natal).Average(year => wham.Data["fracyr_SSB"].At(year)));

    public SourceYear Summed()
    {
        var numbers = Each.Of(_regions.Count, region =>
            Mean(years.OfM(region), year => wham.InRegion("NAA", region, year)));
        var cells = new SourceYear[_regions.Seasons.Length][];
        for (var season = 0; season < cells.Length; season++)
        {
            cells[season] = Each.Of(_regions.Count, region => Cell(season, region, numbers[region]));
            numbers = Each.Of(_regions.Count, region => Arriving(cells[season], season, region));
        }

        return wham.Layout.Sum(cells);
    }

    private double[] Arriving(SourceYear[] cells, int season, int to)
    {
        var shares = Each.Of(cells.Length, from => _regions.Moving(new(season, from, to), years));
        return wham.Ages.AtEach(age => cells.Zip(shares, (cell, share) => cell.Survivors(age) * share[age]).Sum());
    }

    private SourceYear Cell(int season, int region, double[] numbers)
    {
        var length = wham.Layout.Stock.Seasons[season];
        var spawning = wham.Layout.Stock.At(SpawningTime);
        var beforeSpawning = wham.Ages.AtEach(_ => season == spawning.Season ? spawning.Elapsed / length : 0);
        Fishing FishingBy(int fleet)
        {
            var weights = Mean(years.OfCatchWeight(fleet), year => wham.Weights("waa_pointer_fleets", fleet, year));
            var f = AtEachAge.Product(Mean(years.OfF(fleet), year => wham.Row("FAA", fleet, year)), length);
            var fishing = new Fishing(f, beforeSpawning, LandedShare: wham.Ages.AtEach(_ => 1), weights, weights);
            return _regions.RegionOf(fleet) == region && _regions.Fishes(fleet, season) ? fishing : fishing.Idle;
        }

        var fleets = Each.Of(wham.Fleets.Count, FishingBy);
        var mortality = Mean(years.OfM(region), year => wham.InRegion("MAA", region, year));
        var unexplained = years.OfUnexplainedDeaths(region).Average(year =>
            wham.Report.Find("L")?.At(year, region) ?? 0);
        return new()
        {
            Year = wham.FirstYear + years.OfM(region)[^1],
            Numbers = numbers,
            NaturalMortality = Array.ConvertAll(mortality, m => (m + unexplained) * length),
            MBeforeSpawning = beforeSpawning,
            Weight = Weight(wham.Data.Find("waa_pointer_jan1") is null ? "waa_pointer_ssb" : "waa_pointer_jan1"),
            SpawningOutput = season == spawning.Season ? SpawningOutput(season, region) : wham.Ages.AtEach(_ => 0),
            Fishing = Fishing.OfFleets(fleets),
            Fleets = fleets,
            Reported = default,
        };
    }

    // Only fish in the natal region spawn, and WHAM counts them after that season's movement.
    private double[] SpawningOutput(int season, int region)
    {
        var output = AtEachAge.Product(
            Mean(years.OfMaturity(_regions.Natal), wham.Maturity), Weight("waa_pointer_ssb"));
        return AtEachAge.Product(output, _regions.Moving(new(season, region, _regions.Natal), years));
    }

    private double[] Weight(string pointer) =>
        Mean(years.OfSpawningWeight(_regions.Natal), year => wham.Weights(pointer, 0, year));

    private double[] Mean(IReadOnlyList<int> some, Func<int, double[]> row)
    {
        var rows = some.Select(row).ToList();
        return wham.Ages.AtEach(age => rows.Average(each => each[age]));
    }
}
