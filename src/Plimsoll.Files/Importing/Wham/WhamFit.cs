using Plimsoll.Biology;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Input.R;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.Wham;

/// <summary>
/// A fit of the Woods Hole Assessment Model, by the names that its R package uses. Version 2 puts
/// stock, region, fleet and index before the year in its arrays, and version 1 puts the year first. Ages start at 1.
/// </summary>
internal sealed class WhamFit
{
    private const int MostFleets = 200;

    private readonly bool _isVersion2;

    public WhamFit(RPart fit)
    {
        Parts = fit;
        Report = fit["rep"];
        Data = fit["input"]["data"];
        _isVersion2 = Report["NAA"].Sizes.Length == 4;
        RefuseUnfit();
        Ages = new(FirstAge: 1, Data.Whole("n_ages", 2, Limits.OldestAge));
        YearCount = Data.Whole("n_years_model", 1, Limits.HistoricalYears);
        FirstYear = UsableYears.FirstOf(fit["years"].Numbers, fit);
        Fleets = [.. Enumerable.Range(0, Data.Whole("n_fleets", 1, MostFleets))];
        IndexCount = Data.Whole("n_indices", 0, MostFleets);
        MissingWeights = new(FirstYear, YearCount);
        BenchmarkYears = WhamYears.OfBenchmark(Data, YearCount);
    }

    public Place Place => Parts.Place;

    public RPart Parts { get; }

    /// <summary>Its rep.</summary>
    public RPart Report { get; }

    /// <summary>Its input$data.</summary>
    public RPart Data { get; }

    public AgeTable Ages { get; }

    public int FirstYear { get; }

    /// <summary>Of those fitted.</summary>
    public int YearCount { get; }

    /// <summary>Of those fitted and projected.</summary>
    public int FullYearCount => Report["NAA"].Size(_isVersion2 ? 2 : 0, 2 * Limits.HistoricalYears);

    public IReadOnlyList<int> Fleets { get; }

    public int IndexCount { get; }

    public MissingWeights MissingWeights { get; }

    public WhamYears BenchmarkYears { get; }

    public bool HasConverged => !(Parts["opt"].Number("convergence") > 0) && Parts.Number("na_sdrep") is not 1;

    public static bool IsOne(RValue value) => value["rep"]?["NAA"] is not null && value["rep"]?["FAA"] is not null;

    /// <summary>The weights that one of the data's pointers names, in a year by its position.</summary>
    public double[] Weights(string pointer, int which, int year)
    {
        var matrix = Data[pointer].WholeAt(1, Data["waa"].Sizes[0], which) - 1;
        return MissingWeights.Row((each, age) => Data["waa"].At(matrix, each, age), year, Ages.AtEach(_ => 1));
    }

    /// <summary>What an index's stated SDs are multiplied by, as estimated or fixed.</summary>
    public double SdMultiplier(int index)
    {
        var logs = (Parts.Find("parList") ?? Parts["input"].Find("par"))?.Find("log_index_sig_scale");
        return Math.Exp(logs?.At(index) ?? 0);
    }

    /// <summary>A row of an array that is by fleet or index, year and age.</summary>
    public double[] Row(string name, int which, int year) =>
        Ages.AtEach(age => _isVersion2 ? Report[name].At(which, year, age) : Report[name].At(year, which, age));

    /// <summary>The fraction of the year that has passed at a time within a season, which counts from 1.</summary>
    public double TimeOf(double season, double withinSeason) =>
        withinSeason + (Data.Find("fracyr_seasons")?.Numbers.Where((_, earlier) => earlier + 1 < season).Sum() ?? 0);

    /// <summary>
    /// The last number of a reported element, which is the total where it has several, out of its logarithm; or NaN.
    /// </summary>
    public double TotalFromLog(string name) => Report.Find(name) is { Numbers: [.., var log] } ? Math.Exp(log) : double.NaN;

    public SourceYear Year(int year)
    {
        double Observed(int fleet) =>
            Data["use_agg_catch"].At(year, fleet) == 1 ? Data["agg_catch"].At(year, fleet) : double.NaN;
        double Predicted(int fleet) => Report["pred_catch"].At(year, fleet);

        var removals = Fleets.Sum(Predicted);
        var meanF = Report.Find("Fbar");
        return Averaged(WhamYears.Only(year)) with
        {
            ObservedCatch = SourceYear.TotalCatch([.. Fleets.Select(fleet => (Observed(fleet), Predicted(fleet)))]),
            AgeSample = SourceYear.Pooled(Fleets.Select(fleet => new FleetSample(
                Ages.AtEach(age => Data["catch_paa"].At(fleet, year, age)),
                Data["use_catch_paa"].At(year, fleet) * Data["catch_Neff"].At(year, fleet),
                Data["agg_catch"].At(year, fleet),
                Weights("waa_pointer_fleets", fleet, year)))),
            Reported = new(Report["SSB"].At(year), meanF?.At(year, meanF.Sizes[^1] - 1) ?? double.NaN, removals, removals),
        };
    }

    /// <summary>Each schedule's mean over its own years.</summary>
    public SourceYear Averaged(WhamYears years)
    {
        double[] Mean(IReadOnlyList<int> some, Func<int, double[]> row)
        {
            var rows = some.Select(row).ToList();
            return Ages.AtEach(age => rows.Average(each => each[age]));
        }

        Func<int, double[]> OfStock(string name) =>
            year => Ages.AtEach(age => _isVersion2 ? Report[name].At(0, 0, year, age) : Report[name].At(year, age));
        double[] Maturity(int year) =>
            Ages.AtEach(age => _isVersion2 ? Data["mature"].At(0, year, age) : Data["mature"].At(year, age));
        double[] WeightAt(string pointer) => Mean(years.OfSpawningWeight(0), year => Weights(pointer, 0, year));

        var withinSeason = years.OfSpawningWeight(0).Average(year => Data["fracyr_SSB"].At(year));
        var time = Ages.AtEach(_ => TimeOf(Data.Number("spawn_seasons"), withinSeason));
        var unexplainedDeaths = years.OfUnexplainedDeaths(0).Average(year => Report.Find("L")?.At(year) ?? 0);
        Fishing FishingBy(int fleet)
        {
            var weights = Mean(years.OfCatchWeight(fleet), year => Weights("waa_pointer_fleets", fleet, year));
            var f = Mean(years.OfF(fleet), year => Row("FAA", fleet, year));
            return new(f, time, LandedShare: Ages.AtEach(_ => 1), weights, weights);
        }

        return new()
        {
            Year = FirstYear + years.OfM(0)[^1],
            Numbers = Mean(years.OfM(0), OfStock("NAA")),
            NaturalMortality = Array.ConvertAll(Mean(years.OfM(0), OfStock("MAA")), m => m + unexplainedDeaths),
            MBeforeSpawning = time,
            Weight = WeightAt(Data.Find("waa_pointer_jan1") is null ? "waa_pointer_ssb" : "waa_pointer_jan1"),
            SpawningOutput = AtEachAge.Product(Mean(years.OfMaturity(0), Maturity), WeightAt("waa_pointer_ssb")),
            Fishing = Fishing.OfFleets([.. Fleets.Select(FishingBy)]),
            Reported = default,
        };
    }

    private void RefuseUnfit()
    {
        if (Parts.Find("opt") is null)
        {
            throw Place.Error("this WHAM model holds inputs and starting values, and no estimates. "
                + "Fit it with fit_wham(), and save that.");
        }

        if (Data.Number("n_stocks") > 1 || Data.Number("n_regions") > 1)
        {
            throw Place.Error("this WHAM model has several stocks or regions, and Plimsoll simulates one. "
                + "Import a model of the one stock.");
        }

        if (Data.Find("fleet_seasons")?.Numbers.Contains(0) == true)
        {
            throw Place.Error("a fleet of this WHAM model fishes in only some seasons, "
                + "and Plimsoll's fishery goes on all year. Import a model without seasons.");
        }
    }
}
