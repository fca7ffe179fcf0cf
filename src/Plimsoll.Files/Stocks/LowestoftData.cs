using System.Globalization;
using Plimsoll.Files.Input;
using Plimsoll.Files.Input.Lowestoft;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Yearly;
using Plimsoll.Numerics;
using Plimsoll.Settings;
using Kind = Plimsoll.Files.Input.Lowestoft.LowestoftKind;

namespace Plimsoll.Files.Stocks;

/// <summary>Makes a stock's usual tables from its Lowestoft files, and says what each leaves out.</summary>
internal sealed class LowestoftData(LowestoftFolder folder)
{
    /// <summary>The biology is the mean of this many years, as in ICES's forecasts.</summary>
    public const int RecentYears = 3;

    /// <summary>The files have numbers caught, and don't say how many fish were aged.</summary>
    private const double FishAged = 100;

    private readonly List<string> _warnings = [];

    /// <summary>The heading of each survey's series.</summary>
    public static List<string> HeadingsOf(IReadOnlyList<LowestoftSurvey> surveys)
    {
        var names = surveys.Select(survey => Heading.FullNameOf(survey.Name.TrimStart('#').Replace(':', ' '))).ToList();
        bool IsTaken(string name, int position) => name is "" or "year" or "age" || SeriesTable.Columns.Contains(name)
            || names.IndexOf(name) < position;

        string Unique(string name, int position) =>
            IsTaken(name, position) ? $"{name}_{position + 1}".TrimStart('_') : name;

        return [.. names.Select(Unique)];
    }

    /// <summary>The mean at an age over the latest years that have a value.</summary>
    public static double RecentMean(LowestoftTable table, int age, int lastYear, bool zeroIsMissing)
    {
        var values = table.Years.Each.Where(year => year <= lastYear).Select(year => table[year, age])
            .Where(value => zeroIsMissing ? value > 0 : value >= 0);
        return values.TakeLast(RecentYears)
            .DefaultIfEmpty(zeroIsMissing && table.Ages.Has(age) ? 0 : double.NaN)
            .Average();
    }

    /// <summary>The catch, or the surveys, by year.</summary>
    public TableCells Series() => folder.Kind switch
    {
        Kind.CatchNumbers => SumsOfProducts(),
        Kind.CatchTotals => StatedCatches(),
        Kind.Surveys => Surveys(),
        _ => throw WrongKind("series are read from cn.dat and survey.dat"),
    };

    /// <summary>The catch at age, as samples.</summary>
    public TableCells AgeSamples()
    {
        var numbers = folder.Kind == Kind.CatchNumbers
            ? Read(Kind.CatchNumbers)
            : throw WrongKind("catch_at_age is read from cn.dat");
        var isKnown = numbers.Years.Each.ToLookup(year => numbers.Ages.Each.All(age => numbers[year, age] >= 0));
        _warnings.Add(
            "its numbers are of the fish caught, and not of those aged, "
            + $"so each year counts as a sample of {FishAged}. "
            + $"{AssessmentKeys.MaxSampleSize.Key}, under [assessment], lowers that.");
        WarnOfYears(isKnown[false], "no age sample is taken, since an age is missing,");

        var ages = numbers.Ages.Each.Select(age => age == numbers.Ages.Last ? $"{age}+" : $"{age}");
        IEnumerable<double> RowOf(int year) => [year, .. numbers.Ages.Each.Select(age => numbers[year, age]), FishAged];
        return Made("catch numbers", ["year", .. ages, "sample_size"], isKnown[true].Select(RowOf));
    }

    /// <summary>Recent biology by age, with a selectivity for each survey that the stock uses.</summary>
    /// <param name="wanted">The names of the selectivity columns that the stock's indices would read.</param>
    public TableCells Biology(IReadOnlyList<string> wanted)
    {
        if (folder.Kind is not (Kind.StockWeights or Kind.NaturalMortality or Kind.Maturity))
        {
            throw WrongKind("biology is read from sw.dat, with nm.dat and mo.dat beside it");
        }

        var frame = folder.Table(Kind.CatchNumbers) ?? Read(folder.Kind);
        var ages = frame.Ages;
        Dictionary<string, double[]> columns = [];
        void Add(string column, Kind kind, bool zeroIsMissing)
        {
            if (folder.Find(kind) is not null && Read(kind) is var table)
            {
                columns[column] = [.. ages.Each.Select(age => RecentMean(table, age, frame.Years.Last, zeroIsMissing))];
                if (Array.FindIndex(columns[column], double.IsNaN) is >= 0 and var lacking)
                {
                    throw new Place(table.Path).Error(
                        $"it has no value for age {ages.First + lacking} by {frame.Years.Last}. "
                        + $"Give it the ages {ages}.");
                }
            }
        }

        Add(AgeColumns.NaturalMortality, Kind.NaturalMortality, zeroIsMissing: false);
        Add(AgeColumns.Weight, Kind.StockWeights, zeroIsMissing: true);
        Add(AgeColumns.Maturity, Kind.Maturity, zeroIsMissing: false);
        Add(AgeColumns.LandingsWeight, Kind.CatchWeights, zeroIsMissing: true);
        _warnings.Add(
            $"the biology is the mean of the {RecentYears} years to {frame.Years.Last}, "
            + "from this and the files beside it. "
            + "Its changes in earlier years aren't used.");
        AddSelectivities(columns, ages, wanted);
        var rows = ages.Each.Select(age => columns.Values.Select(values => values[age - ages.First]).Prepend(age));
        return Made("biology", ["age", .. columns.Keys], rows);
    }

    private InputException WrongKind(string rule) =>
        new Place(folder.Path).Error(
            $"this is a Lowestoft file of {Spelling.Of(folder.Kind)}, and {rule}. Name that instead.");

    private LowestoftTable Read(Kind kind)
    {
        var table = folder.Table(kind)!;
        WarnOfSurplus(table.Surplus, Path.GetFileName(table.Path), table.Ages);
        return table;
    }

    private void WarnOfSurplus(int count, string name, Run ages)
    {
        if (count > 0)
        {
            _warnings.Add($"{name} has the ages {ages}, so {count} numbers past the end of its rows are left out.");
        }
    }

    private void WarnOfYears(IEnumerable<int> years, string finding)
    {
        if (years.Any())
        {
            _warnings.Add($"{finding} in {Spelling.List(years)}.");
        }
    }

    private TableCells SumsOfProducts()
    {
        if (folder.Find(Kind.CatchWeights) is null)
        {
            throw new Place(folder.Path).Error(
                "this is a Lowestoft file of catch numbers at age, and the catch in weight needs their weights too. "
                + "Put cw.dat in the same folder.");
        }

        var numbers = Read(Kind.CatchNumbers);
        var weights = Read(Kind.CatchWeights);
        double WeightOf(int year, int age) => numbers[year, age] == 0 ? 0 : numbers[year, age] * weights[year, age];
        var catches = SumsOverAges(numbers, WeightOf);
        bool LacksAWeight(int year) => numbers.Ages.Each.Any(age => numbers[year, age] > 0 && weights[year, age] == 0);
        WarnOfYears(
            numbers.Years.Each.Where(LacksAWeight), "some fish that were caught have a weight of 0, and add nothing,");
        if (folder.Table(Kind.LandedFractions) is { } landed
            && landed.Years.Each.Any(
                year => landed.Ages.Each.Any(age => landed[year, age] < 1 && numbers[year, age] > 0)))
        {
            _warnings.Add(
                $"the catch, and so any limit, includes the discards that {Path.GetFileName(landed.Path)} shows.");
        }

        if (folder.Table(Kind.CatchTotals) is { IsAgeless: true } totals)
        {
            var apart = numbers.Years.Each.Where(
                year => Math.Abs((totals[year, totals.Ages.First] / catches[year]) - 1) > 0.05);
            var name = Path.GetFileName(totals.Path);
            WarnOfYears(
                apart, $"{name}, which series may name in its place, is over 5% from its numbers times their weights");
        }

        var form = $"catch numbers, multiplied by the weights in {Path.GetFileName(weights.Path)} and summed over ages "
            + $"{numbers.Ages} (thousands and kg give tonnes)";
        return Made(
            form, ["year", SeriesTable.Catch], numbers.Years.Each.Select(year => new[] { year, catches[year] }));
    }

    // A rare age is often written as missing where none was caught, since SAM can't fit a 0.
    private Dictionary<int, double> SumsOverAges(LowestoftTable frame, Func<int, int, double> value)
    {
        const double RareShare = 0.02;
        var missing = frame.Years.Each.ToDictionary(
            year => year, year => frame.Ages.Each.Where(age => double.IsNaN(value(year, age))).ToList());
        var complete = frame.Years.Each.Where(year => missing[year].Count == 0).ToList();
        var usual = frame.Ages.Each.ToDictionary(age => age, age => complete.Sum(year => value(year, age)));
        var isUsable = frame.Years.Each.Except(complete)
            .ToLookup(year => missing[year].Sum(age => usual[age]) < RareShare * usual.Values.Sum());

        WarnOfYears(isUsable[true], "an age that is under 2% of the catch in other years is missing, and counts as 0,");
        WarnOfYears(isUsable[false], "there is no catch, since numbers or weights are missing,");
        double SumIn(int year) => frame.Ages.Each.Except(missing[year]).Sum(age => value(year, age));
        return frame.Years.Each.ToDictionary(
            year => year, year => isUsable[false].Contains(year) ? double.NaN : SumIn(year));
    }

    private TableCells StatedCatches()
    {
        var totals = Read(Kind.CatchTotals);
        var rows = totals.Years.Each.Select(year => new[] { year, totals[year, totals.Ages.First] });
        return totals.IsAgeless
            ? Made("total catches", ["year", SeriesTable.Catch], rows)
            : throw new Place(folder.Path).Error(
                "this Lowestoft file is marked as total catches, but has a number for each age. "
                + "If they are catch numbers, name it cn.dat.");
    }

    private TableCells Surveys()
    {
        var surveys = LowestoftSurvey.AllIn(folder.Path);
        var headings = HeadingsOf(surveys);
        foreach (var (heading, survey) in headings.Zip(surveys))
        {
            WarnOfSurplus(survey.Surplus, heading, survey.Ages);
            bool IsPartial(int year) =>
                double.IsNaN(survey.TotalIn(year)) && survey.Rows[year - survey.Years.First].Any(double.IsFinite);
            WarnOfYears(survey.Years.Each.Where(IsPartial), $"{heading} is left out, since an age is missing,");
        }

        if (headings.Zip(surveys).Where(each => !each.Second.IsBiomass).ToList() is [_, ..] atAge)
        {
            _warnings.Add(
                "each survey's ages are added into one index of numbers: "
                + $"{Spelling.List(atAge.Select(each => $"{each.First} (ages {each.Second.Ages})"))}. "
                + "The [[index]] of each needs units = \"numbers\", which init writes.");
        }

        var years = new Run(surveys.Min(survey => survey.Years.First), surveys.Max(survey => survey.Years.Last));
        var rows = years.Each.Select(year => surveys.Select(survey => survey.TotalIn(year)).Prepend(year));
        var table = Made("surveys, each divided by its effort", ["year", .. headings], rows);
        return table with { Groups = new(0, [new("", 0, 0), new("index", 0, 1)]) };
    }

    // The files don't give a survey's selectivity, nor say what biomass an index follows. SAM's usual one is of SSB.
    private void AddSelectivities(Dictionary<string, double[]> columns, Run ages, IReadOnlyList<string> wanted)
    {
        var surveys = wanted.Count > 0 && folder.Find(Kind.Surveys) is { } path ? LowestoftSurvey.AllIn(path) : [];
        foreach (var (heading, survey) in HeadingsOf(surveys).Zip(surveys))
        {
            var column = IndexEntry.SelectivityColumnOf(heading);
            double[]? seen = survey.IsBiomass
                ? columns.GetValueOrDefault(AgeColumns.Maturity)
                : [.. ages.Each.Select(age => survey.Ages.Has(age) ? 1.0 : 0)];
            if (wanted.Contains(column) && seen is not null)
            {
                columns[column] = seen;
                _warnings.Add(survey.IsBiomass
                    ? "an index of biomass is taken to follow the mature fish. If it doesn't, "
                        + "give a biology table of your own."
                    : "each survey is taken to see all its ages alike, and no others. If it doesn't, "
                        + "give a biology table of your own.");
            }
        }
    }

    private TableCells Made(string contents, IEnumerable<string> headings, IEnumerable<IEnumerable<double>> rows)
    {
        static Cell CellOf(double value, int row, int column)
        {
            var rounded = Statistics.Round(value, 12);
            return double.IsFinite(value)
                ? new(rounded.ToString(CultureInfo.InvariantCulture), row, column, rounded)
                : new("", row, column);
        }

        static GridRow RowOf(IEnumerable<double> values, int number) =>
            new(number, [.. values.Select((value, column) => CellOf(value, number, column))]);

        var header = new GridRow(1, [.. headings.Select((heading, column) => new Cell(heading, 1, column))]);
        List<GridRow> data = [.. rows.Select((values, position) => RowOf(values, position + 2))];
        var grid = Grid.Made(folder.Path, $"a Lowestoft file of {contents}", [header, .. data], _warnings);
        return new(grid, header, data, KeyPosition: 0);
    }
}
