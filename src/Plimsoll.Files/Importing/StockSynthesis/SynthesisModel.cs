using Plimsoll.Operating.Traits;
using static Plimsoll.Files.Importing.StockSynthesis.SynthesisReport;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>The kinds of fleet, by their codes in the data file.</summary>
internal enum FleetType
{
    Catch = 1,
    Bycatch = 2,
    Survey = 3,
    Predator = 4,
}

/// <summary>A fleet, as a report defines it. What the report doesn't say is NaN.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Type">What it does.</param>
/// <param name="Area">Where it works.</param>
/// <param name="SurveyUnits">What its index counts: 0 for numbers, 1 for biomass, and higher for anything else.</param>
/// <param name="SurveyError">Its index's error: -1 for normal, and 0 for lognormal.</param>
internal sealed record SynthesisFleet(int Number, FleetType Type, double Area, double SurveyUnits, double SurveyError)
{
    public bool Fishes => Type is FleetType.Catch or FleetType.Bycatch;
}

/// <summary>The structure of a report's model, and its tables by year. Years are calendar years, and ages start at 0.</summary>
internal sealed class SynthesisModel
{
    private readonly ILookup<int, SynthesisRow> _series;

    public SynthesisModel(SynthesisReport report)
    {
        Report = report;
        _series = report[TimeSeries].Where(row => row.Word("Era") == "TIME").ToLookup(row => row.Year);
        Fish = report[Numbers].ToLookup(row => row.Year);
        Years = [.. Enumerable.Range(_series.Select(year => year.Key).DefaultIfEmpty().Min(), _series.Count)];
        AllAges = new(0, report[Numbers][0].AtAge.Length);
        var lacksYears = Years.Any(year => !Fish.Contains(year) || !_series.Contains(year));
        if (lacksYears || Years.Count is < 5 or > Limits.HistoricalYears || AllAges.Ages is < 2 or > Limits.OldestAge)
        {
            throw report.Place.Error(
                $"{TimeSeries} and {Numbers} must both cover every year of the model, of which there must be from 5 to {Limits.HistoricalYears}. Check that the run finished.");
        }

        SpawningTime = report.NumberAfter(Definitions, "Spawn_month") is > 1 and < 13 and var month ? (month - 1) / 12 : 0;
        Seasons = report.NumberAfter(Definitions, "N_seasons") is >= 1 and var seasons ? (int)seasons : 1;
        FishingFleets = [.. FleetsWithCatch().Select(Fleet).Where(fleet => fleet.Fishes)];
        SettlementAge = ReadSettlementAge();
    }

    public SynthesisReport Report { get; }

    public IReadOnlyList<int> Years { get; }

    public AgeTable AllAges { get; }

    /// <summary>The numbers at the start of each year, in a row for each area, sex and morph.</summary>
    public ILookup<int, SynthesisRow> Fish { get; }

    public double SpawningTime { get; }

    public int Seasons { get; }

    public IReadOnlyList<SynthesisFleet> FishingFleets { get; }

    /// <summary>The age at which recruits enter, which is also the number of years since they were spawned.</summary>
    public int SettlementAge { get; }

    public bool HasPredators => Report[Catches].Select(row => row.Fleet).Distinct().Any(number => Fleet(number).Type == FleetType.Predator);

    /// <summary>How many areas, sexes or morphs it has.</summary>
    public int Count(Func<SynthesisRow, int> kind) => Fish[Years[0]].Select(kind).Distinct().Count();

    public bool Has(string seriesColumn) => Report[TimeSeries][0].Columns.ContainsKey(seriesColumn);

    /// <summary>A column of the time series, summed over areas and seasons.</summary>
    public double Total(int year, string column) => _series[year].Sum(row => row.Amount(column));

    public double Ssb(int year) => Total(year, "SpawnBio");

    public double Removals(int year, SynthesisFleet fleet) => Total(year, $"dead(B):_{fleet.Number}");

    public double Landings(int year, SynthesisFleet fleet) => Has($"retain(B):_{fleet.Number}")
        ? Math.Min(Total(year, $"retain(B):_{fleet.Number}"), Removals(year, fleet))
        : Removals(year, fleet) * ShareLanded(year, fleet);

    /// <summary>Of the fish that a fleet killed.</summary>
    public double ShareLanded(int year, SynthesisFleet fleet) =>
        Total(year, $"dead(N):_{fleet.Number}") is > 0 and var dead ? Math.Min(1, Total(year, $"retain(N):_{fleet.Number}") / dead) : 1;

    /// <summary>Whether this is the year's spawning output, in all or in one area.</summary>
    public bool IsSpawningOutput(int year, double value) =>
        _series[year].Select(row => row.Number("SpawnBio")).Append(Ssb(year)).Any(ssb => Math.Abs((value / ssb) - 1) < 1e-4);

    /// <summary>The whole stock at the start of a year, with the recruits that settle later in it.</summary>
    public double[] NumbersIn(int year) =>
        AllAges.AtEach(age => age == SettlementAge && _series.Contains(year) ? Total(year, "Recruit_0") : Present(year, age));

    public SynthesisFleet Fleet(int number)
    {
        // Version 3.30 has a row for each fleet, numbered or not. Version 3.24 has a row for each setting.
        var definitions = Report[Definitions].Select(row => row.Words).ToList();
        var table = definitions.SkipWhile(words => !words.Any(word => word.StartsWith("fleet_type", StringComparison.Ordinal))).ToList();
        var row = table.Skip(1).TakeWhile(words => words.Length >= 8).ElementAtOrDefault(number - 1);
        var first = table is [["Fleet", ..], ..] ? 1 : 0;
        double Setting(int position, string oldName) =>
            Parse(row is null ? Report.After(Definitions, oldName).ElementAtOrDefault(number - 1) : row[first + position]);

        var unstatedType = FleetsWithCatch().Contains(number) ? FleetType.Catch : FleetType.Survey;
        var type = row is not null && Parse(row[first]) is >= 1 and <= 4 and var code ? (FleetType)code : unstatedType;
        return new(number, type, Setting(2, "fleet_area"), Setting(5, "Survey_units.*"), Setting(6, "Survey_error.*"));
    }

    private double Present(int year, int age) => Fish[year].Sum(fish => fish.AtAge[age]);

    private IEnumerable<int> FleetsWithCatch()
    {
        const string Start = "dead(B):_";
        var headings = Report[TimeSeries][0].Columns.Keys.Where(name => name.StartsWith(Start, StringComparison.Ordinal));
        return headings.Select(name => (int)Parse(name[Start.Length..]));
    }

    private int ReadSettlementAge()
    {
        var stated = Report.Optional(Settlements)
            .TakeWhile(row => double.IsFinite(row.Number("Settle#")))
            .Where(row => row.Number("Age") >= 0 && !(Parse(row.Words[^1]) <= 0))
            .Select(row => row.Whole("Age"))
            .Distinct()
            .ToList();
        if (stated.Count > 1 || stated.Any(age => age >= AllAges.Ages - 2))
        {
            throw Report.PlaceOf(Settlements).Error(
                $"its recruits settle at ages {string.Join(" and ", stated)}, and Plimsoll's all enter at one age, below the oldest two. So it can't simulate this model.");
        }

        bool RecruitsAreOfAgeOne(int year) => Present(year, 0) == 0 && Math.Abs((Present(year, 1) / Total(year, "Recruit_0")) - 1) < 1e-3;
        return stated is [var only] ? only : Years.All(RecruitsAreOfAgeOne) ? 1 : 0;
    }
}
