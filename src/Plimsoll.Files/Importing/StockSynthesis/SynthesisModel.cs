using Plimsoll.Biology;
using Plimsoll.Operating.Traits;
using static Plimsoll.Files.Importing.StockSynthesis.ReportTable;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>
/// A report's years, seasons and fleets, and its time series. Years are calendar years, and ages start at 0.
/// </summary>
internal sealed class SynthesisModel
{
    private const int FewestYears = 5;

    private readonly ILookup<int, SynthesisRow> _series;

    public SynthesisModel(SynthesisReport report)
    {
        Report = report;
        _series = report[TimeSeries].Where(row => row.Era is "TIME" or "FORE").ToLookup(row => row.Year);
        Years = YearsOf("TIME");
        ForecastYears = YearsOf("FORE");
        AllAges = new(0, report[Numbers][0].Values.Length);
        var counted = report[Numbers].Select(row => row.Year).ToHashSet();
        var isWhole = Years.Count >= FewestYears
            && Years[^1] - Years[0] == Years.Count - 1
            && Years.All(counted.Contains);
        if (!isWhole || Years.Count > Limits.HistoricalYears || AllAges.Ages is < 2 or > Limits.OldestAge)
        {
            throw report.Place.Error(
                $"{TimeSeries} and {Numbers} must both cover every year of the model, "
                + $"of which there must be from {FewestYears} to {Limits.HistoricalYears}. "
                + "Check that the run finished.");
        }

        Seasons = ReadSeasons();
        Fleets = SynthesisFleet.Of(report);
        FishingFleets = [.. Fleets.Where(fleet => fleet.Fishes && Has($"dead(B):_{fleet.Number}"))];
        if (!Years.Any(year => FishingFleets.Any(fleet => Removals(year, fleet) > 0)))
        {
            throw report.PlaceOf(TimeSeries).Error("it has no catch in any year, so there is no fishery to project.");
        }

        Equation = Has($"Hrate:_{FishingFleets[0].Number}") ? CatchEquation.Pope : CatchEquation.Baranov;
        HasBenchmarks = report.Derived("SSB_unfished") > 0 || report.Derived("SSB_MSY") > 0;
        SpawningSeason = _series[LastYear].FirstOrDefault(row => row.Amount("SpawnBio") > 0)?.Season ?? 0;
    }

    public SynthesisReport Report { get; }

    /// <summary>Those of history.</summary>
    public IReadOnlyList<int> Years { get; }

    public IReadOnlyList<int> ForecastYears { get; }

    public int LastYear => Years[^1];

    /// <summary>The year under which the report prints the mean schedules of its benchmarks.</summary>
    public int BenchmarkYear => Years[0] - 3;

    public bool HasBenchmarks { get; }

    public AgeTable AllAges { get; }

    /// <summary>
    /// The length of each, in real years. Some models call each quarter a year, and then they add to 0.25.
    /// </summary>
    public IReadOnlyList<double> Seasons { get; }

    public double YearLength => Seasons.Sum();

    public int SpawningSeason { get; }

    public CatchEquation Equation { get; }

    public IReadOnlyList<SynthesisFleet> Fleets { get; }

    public IReadOnlyList<SynthesisFleet> FishingFleets { get; }

    public bool HasPredators => Fleets.Any(fleet => fleet.Type == FleetType.Predator);

    /// <summary>The fraction of the model's year that has passed, some real years after a season's start.</summary>
    public double TimeOfYear(int season, double elapsed) => (Seasons.Take(season).Sum() + elapsed) / YearLength;

    public bool Has(string seriesColumn) => Report[TimeSeries][0].Columns.ContainsKey(seriesColumn);

    public double Ssb(int year) => Total(year, "SpawnBio");

    public double Removals(int year, SynthesisFleet fleet) => Total(year, $"dead(B):_{fleet.Number}");

    public double Landings(int year, SynthesisFleet fleet) => Has($"retain(B):_{fleet.Number}")
        ? Math.Min(Total(year, $"retain(B):_{fleet.Number}"), Removals(year, fleet))
        : Removals(year, fleet);

    /// <summary>
    /// A fleet's F in each season: the yearly rate times the season's length, or the share harvested.
    /// </summary>
    public double[] F(int year, SynthesisFleet fleet) => Each.Of(Seasons.Count, season => OverSeason(
        season,
        _series[year]
            .Where(row => row.Season == season)
            .Sum(row => row.Amount($"F:_{fleet.Number}", $"Hrate:_{fleet.Number}"))));

    /// <summary>Turns an F as the report prints it into one for the whole season.</summary>
    public double OverSeason(int season, double f) => Equation == CatchEquation.Pope ? f : f * Seasons[season];

    /// <summary>Whether this is the year's spawning output, in all or in one area.</summary>
    public bool IsSpawningOutput(int year, double value) =>
        _series[year].Select(row => row.Number("SpawnBio")).Append(Ssb(year)).Any(ssb => Math.Abs((value / ssb) - 1) < 1e-4);

    // Over areas and seasons.
    private double Total(int year, string column) => _series[year].Sum(row => row.Amount(column));

    private int[] YearsOf(string era) =>
        [.. _series.Where(year => year.First().Era == era).Select(year => year.Key).Order()];

    private double[] ReadSeasons()
    {
        var count = _series[LastYear].Max(row => row.Season) + 1;
        if (count > Limits.Seasons)
        {
            throw Report.PlaceOf(TimeSeries).Error($"it has {count} seasons, and the limit is {Limits.Seasons}.");
        }

        var stated = Array.ConvertAll(Report.After(Definitions, "Season_Durations"), SynthesisRow.Parse);
        if (stated.Length == count && stated.All(length => length > 0))
        {
            return stated;
        }

        return count == 1 ? [1] : throw Report.PlaceOf(Definitions).Error(
            $"it doesn't give the lengths of its {count} seasons. Check that the report is whole.");
    }
}
