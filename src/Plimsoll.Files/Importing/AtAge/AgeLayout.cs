using Plimsoll.Biology.Structured;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>How a source at age is divided.</summary>
/// <param name="Stock">Its parts and seasons. Their shares of the recruits are yet to be found.</param>
/// <param name="Fleets">Its fleets. Their F and catch are yet to be found.</param>
internal sealed record AgeLayout(StockLayout Stock, IReadOnlyList<SourceFleet> Fleets)
{
    /// <summary>Whether it has one fleet, one part and one season, and so needs no structure.</summary>
    public bool IsPlain => Fleets.Count == 1 && IsOneCell;

    public bool IsOneCell => Stock.Parts.Count == 1 && Stock.Seasons.Count == 1;

    public static AgeLayout OfFleets(int firstAge, IEnumerable<SourceFleet> fleets) =>
        new(StockLayout.Undivided(firstAge), [.. fleets]);

    /// <summary>The season in which a part has its numbers of one age for the first time.</summary>
    public int FirstSeasonOf(int part, int age) =>
        age == 0 ? Stock.At(Stock.Morphs[Stock.Parts[part].Morph].SettlementTime).Season : 0;

    /// <summary>
    /// The share of each age's fish that are alive at a time of the year, and in an area if one is named.
    /// </summary>
    public double[] ShareAt(SourceYear year, double time, int? area)
    {
        var (season, elapsed) = Stock.At(time);
        double Alive(SourceYear cell, int age) => cell.Numbers[age]
            * Math.Exp(-(cell.NaturalMortality[age] + cell.Fishing.F[age]) * elapsed / Stock.Seasons[season]);

        var cells = Stock.Parts.Index()
            .Where(part => part.Item.Area == (area ?? part.Item.Area))
            .Select(part => year.CellOf(season, part.Index))
            .ToList();
        return year.AtEach(age => year.Numbers[age] > 0 ? cells.Sum(cell => Alive(cell, age)) / year.Numbers[age] : 0);
    }

    /// <summary>
    /// A year's cells, as [season][part], as one stock with the same numbers, deaths, catch and spawning.
    /// </summary>
    public SourceYear Sum(SourceYear[][] cells)
    {
        if (IsOneCell)
        {
            return cells[0][0];
        }

        var first = cells[0][0];
        List<SourceYear> all = [.. cells.SelectMany(season => season)];
        double[] Total(IEnumerable<SourceYear> some, Func<SourceYear, double[]> values) =>
            some.Select(values).Aggregate((sum, next) => first.AtEach(age => sum[age] + next[age]));
        double[] Mean(IReadOnlyList<SourceYear> some, Func<SourceYear, double[]> values) =>
            first.AtEach(age => MeanAt(some, values, age));
        double[] OverSeasons(Func<SourceYear, double[]> rates) =>
            first.AtEach(age => cells.Sum(season => MeanAt(season, rates, age)));
        SourceYear[] Entering(int age) => Each.Of(Stock.Parts.Count, part => cells[FirstSeasonOf(part, age)][part]);

        var numbers = first.AtEach(age => Entering(age).Sum(cell => cell.Numbers[age]));
        var killed = Total(all, cell => cell.Killed);
        var survivors = Total(cells[^1], cell => cell.AtEach(cell.Survivors));
        var meanM = OverSeasons(cell => cell.NaturalMortality);
        var meanF = OverSeasons(cell => cell.Fishing.F);
        var m = first.AtEach(
            age => numbers[age] > 0 ? Folding.NaturalMortality(numbers[age], killed[age], survivors[age]) : meanM[age]);
        var f = first.AtEach(
            age => numbers[age] > 0 ? Math.Max(0, Math.Log(numbers[age] / survivors[age]) - m[age]) : meanF[age]);

        var season = Math.Max(0, Array.FindIndex(cells, parts => parts.Any(cell => cell.Spawners.Sum() > 0)));
        var time = Array.ConvertAll(
            Mean(cells[season], cell => cell.MBeforeSpawning),
            share => Stock.StartOf(season) + (share * Stock.Seasons[season]));
        var fishing = Fishing.Mean(all.ConvertAll(cell => cell.Fishing), cell => all[cell].Killed);
        var summed = first with
        {
            Numbers = numbers,
            NaturalMortality = m,
            MBeforeSpawning = time,
            Weight = first.AtEach(age => MeanAt(Entering(age), cell => cell.Weight, age)),
            Fishing = fishing with { F = f, BeforeSpawning = cells.Length > 1 ? time : fishing.BeforeSpawning },
            Fleets = [],
            Cells = cells,
        };

        var spawners = Total(all, cell => cell.Spawners);
        var meanOutput = Mean(cells[season], cell => cell.SpawningOutput);
        return summed with
        {
            SpawningOutput = first.AtEach(
                age => numbers[age] > 0 ? spawners[age] / (numbers[age] * summed.AliveToSpawn(age)) : meanOutput[age]),
        };
    }

    private static double MeanAt(IReadOnlyList<SourceYear> cells, Func<SourceYear, double[]> values, int age) =>
        Folding.WeightedMean([.. cells.Select(cell => (values(cell)[age], cell.Numbers[age]))]);
}
