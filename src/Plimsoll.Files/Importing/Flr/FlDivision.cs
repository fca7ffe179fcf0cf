using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Files.Importing.AtAge;

namespace Plimsoll.Files.Importing.Flr;

/// <summary>
/// What an FLStock's units, seasons and areas stand for. Each unit is a morph, and each area has a fleet. Where the
/// areas or the units all hold the one stock, as FLSAM and its forecasts leave them, they are only fleets.
/// </summary>
internal sealed class FlDivision
{
    private readonly FlStock _stock;

    /// <summary>For each unit, the season in which it first has recruits.</summary>
    private readonly int[] _settlementSeasons;

    private FlDivision(FlStock stock)
    {
        _stock = stock;
        AreasAreFleets = stock.Areas.Length > 1 && AreasShareTheirFish();
        _settlementSeasons = Each.Of(stock.Units.Length, unit =>
            Seasons.FirstOrDefault(season => HasRecruits(unit, season)));
        SeasonsWithSpawners = [.. Seasons.Where(HasSpawners)];
        SpawningSeason = SeasonsWithSpawners.LastOrDefault(
            season => season <= _settlementSeasons.Min(), SeasonsWithSpawners.FirstOrDefault());
        Layout = LayoutOf();
    }

    public AgeLayout Layout { get; }

    /// <summary>The seasons in which it has mature fish, and a time of spawning.</summary>
    public List<int> SeasonsWithSpawners { get; }

    /// <summary>The last of those that isn't after recruitment, or else the first.</summary>
    public int SpawningSeason { get; }

    public bool AreasAreFleets { get; }

    private IEnumerable<int> Seasons => Enumerable.Range(0, _stock.Seasons);

    private IEnumerable<int> Years => Enumerable.Range(0, _stock.YearCount);

    private IEnumerable<int> Ages => Enumerable.Range(0, _stock.Ages.Ages);

    private IEnumerable<int> Areas => Enumerable.Range(0, _stock.Areas.Length);

    public static FlDivision Of(FlStock stock)
    {
        var ofUnits = stock is { Units.Length: > 1, Areas.Length: 1 } ? new FlDivision(stock.WithUnitsAsAreas()) : null;
        return ofUnits is { AreasAreFleets: true } ? ofUnits : new(stock);
    }

    /// <summary>One year of one iteration, both by position.</summary>
    public SourceYear Year(int year, int iteration, AgeRange meanFAges)
    {
        var slices = Each.Of(_stock.Seasons, season => Each.Of(_stock.Units.Length, unit => Each.Of(
            _stock.Areas.Length,
            area => new FlSlice(_stock, year, new(unit, season, area, iteration), _settlementSeasons[unit]))));
        SourceYear[] CellsOf(int season) =>
            [.. Layout.Stock.Parts.Select(part => Cell(slices[season][part.Morph], part.Area, season))];
        var summed = Layout.Sum(Each.Of(_stock.Seasons, CellsOf));

        List<FlSlice> InArea(int area) => [.. slices.SelectMany(units => units).Select(areas => areas[area])];
        double[] CaughtIn(int area) => [.. InArea(area).SelectMany(slice => slice.Caught)];

        // Each fleet may have been given the catch of them all, as it was the numbers.
        var isRepeated = AreasAreFleets && Areas.All(area => CaughtIn(area).SequenceEqual(CaughtIn(0)));
        var all = isRepeated ? InArea(0) : [.. Areas.SelectMany(InArea)];
        var caught = all.Select(slice => slice.Caught)
            .Aggregate((sum, next) => summed.AtEach(age => sum[age] + next[age]));
        var removals = all.Sum(slice => slice.Removals);

        // FLR's mean F is the mean of the units' and areas', which is not the F of them all together.
        var meanF = Layout.IsOneCell ? meanFAges.Mean(summed.Fishing.F, _stock.Ages.FirstAge) : double.NaN;
        return summed with
        {
            ObservedCatch = removals,
            AgeSample = SourceYear.SampleOf(caught, AgeStock.UsualAgeSample),
            CaughtNumbers = caught.Any(number => number > 0) ? caught : null,
            Reported = new(summed.Spawners.Sum(), meanF, removals, all.Sum(slice => slice.Landings)),
        };
    }

    private SourceYear Cell(FlSlice[] areas, int area, int season)
    {
        var cell = areas[area].ToYear();
        var fleets = Each.Of(areas.Length, fleet => fleet switch
        {
            _ when fleet == area => cell.Fishing,
            _ when AreasAreFleets => areas[fleet].ToYear().Fishing,
            _ => cell.Fishing.Idle,
        });
        cell = cell with { Fleets = fleets, Fishing = AreasAreFleets ? Fishing.OfFleets(fleets) : cell.Fishing };
        var none = cell.AtEach(_ => 0);
        return season == SpawningSeason
            ? cell
            : cell with { SpawningOutput = none, MBeforeSpawning = none, Fishing = cell.Fishing with { BeforeSpawning = none } };
    }

    private AgeLayout LayoutOf()
    {
        var length = 1.0 / _stock.Seasons;
        string[] units = _stock.Units.Length == 1 ? [StockLayout.Whole] : _stock.Units;
        string[] areas = _stock.Areas.Length == 1 || AreasAreFleets ? [StockLayout.Whole] : _stock.Areas;
        var stock = new StockLayout
        {
            Seasons = Each.Of(_stock.Seasons, _ => length),
            Morphs = Each.Of(units.Length, unit =>
                new Morph(units[unit], _stock.Ages.FirstAge, _settlementSeasons[unit] * length)),
            Areas = areas,
            Parts =
            [
                .. units.SelectMany((_, unit) => Each.Of(areas.Length, area => new Part(unit, area, RecruitShare: 0))),
            ],
        };
        string[] fleets = _stock.Areas.Length == 1 ? ["fishery"] : _stock.Areas;
        return new(stock, Each.Of(fleets.Length, fleet => new SourceFleet(fleets[fleet], F: [])
        {
            Area = areas.Length > 1 ? fleet : null,
        }));
    }

    private bool HasRecruits(int unit, int season) =>
        Areas.Any(area => Years.Any(year => _stock.At("stock.n", 0, year, new(unit, season, area, 0)) > 0));

    private bool HasSpawners(int season) =>
        Enumerable.Range(0, _stock.Units.Length).Any(unit => Years.Any(year => Ages.Any(age =>
        _stock.At("mat", age, year, new(unit, season, 0, 0)) > 0
            && _stock.At("m.spwn", age, year, new(unit, season, 0, 0)) >= 0)));

    // Their numbers are all the same although their F isn't; or fall more nearly with the F of all than with that of
    // one.
    private bool AreasShareTheirFish()
    {
        double At(string slot, int age, int year, int area, int season = 0) =>
            _stock.At(slot, age, year, new(0, season, area, 0));
        bool AreAlike(string slot) => Years.All(year => Ages.All(age =>
            Areas.All(area => At(slot, age, year, area).Equals(At(slot, age, year, 0)))));
        double Misfit(IEnumerable<int> fishing)
        {
            double Z(int age, int year) =>
                Seasons.Sum(season =>
                    At("m", age, year, 0, season) + fishing.Sum(area => At("harvest", age, year, area, season)));
            double Gap(int age, int year) =>
                Math.Log(At("stock.n", age + 1, year + 1, 0) / At("stock.n", age, year, 0)) + Z(age, year);
            return Math.Abs(
                Years.SelectMany(year => Ages.SkipLast(2).Select(age => Gap(age, year))).Where(double.IsFinite).Sum());
        }

        return AreAlike("stock.n") && (!AreAlike("harvest") || Misfit(Areas) <= Misfit([0]));
    }
}
