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
        Regions = new(this);
        Layout = Regions.Layout();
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

    public WhamRegions Regions { get; }

    public AgeLayout Layout { get; }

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

    /// <summary>A row of an array that is by stock, region, year and age.</summary>
    public double[] InRegion(string name, int region, int year) =>
        Ages.AtEach(age => _isVersion2 ? Report[name].At(0, region, year, age) : Report[name].At(year, age));

    public double[] Maturity(int year) =>
        Ages.AtEach(age => _isVersion2 ? Data["mature"].At(0, year, age) : Data["mature"].At(year, age));

    /// <summary>The position that an element of the data counts from 1; or 0 where there is no such element.</summary>
    public int Position(string name, int which, int count) => (Data.Find(name)?.WholeAt(1, count, which) ?? 1) - 1;

    public SourceYear Year(int year)
    {
        double Observed(int fleet) =>
            Data["use_agg_catch"].At(year, fleet) == 1 ? Data["agg_catch"].At(year, fleet) : double.NaN;
        double Predicted(int fleet) => Report["pred_catch"].At(year, fleet);

        // WHAM's mean F adds up the fleets' yearly rates, whatever their regions and seasons.
        var meanF = Layout.IsOneCell ? Report.Find("Fbar") : null;
        var removals = Fleets.Sum(Predicted);
        List<FleetSample> samples =
        [
            .. Fleets.Select(fleet => new FleetSample(
                Ages.AtEach(age => Data["catch_paa"].At(fleet, year, age)),
                Data["use_catch_paa"].At(year, fleet) * Data["catch_Neff"].At(year, fleet),
                Data["agg_catch"].At(year, fleet),
                Weights("waa_pointer_fleets", fleet, year))),
        ];
        return new WhamCells(this, WhamYears.Only(year)).Summed() with
        {
            ObservedCatch = SourceYear.TotalCatch([.. Fleets.Select(fleet => (Observed(fleet), Predicted(fleet)))]),
            AgeSample = SourceYear.Pooled(samples),
            CaughtNumbers = Fleets.All(fleet => Observed(fleet) >= 0) ? SourceYear.NumbersCaught(samples) : null,
            Reported = new(Report["SSB"].At(year), meanF?.At(year, meanF.Sizes[^1] - 1) ?? double.NaN, removals, removals),
            ReportedByFleet = [.. Fleets.Select(fleet => new ReportedCatch(Predicted(fleet), DeadDiscards: 0))],
        };
    }

    /// <summary>
    /// An index at each age in a year by its position, in numbers; or null where it has no ages then.
    /// </summary>
    public double[]? NumbersSeen(int index, int year)
    {
        const int InWeight = 1;
        if (Data["use_indices"].At(year, index) != 1 || Data.Find("use_index_paa")?.At(year, index) != 1)
        {
            return null;
        }

        var sharesAreOfWeight = Data["units_index_paa"].At(index) == InWeight;
        var totalIsOfWeight = Data["units_indices"].At(index) == InWeight;
        var weights = sharesAreOfWeight || totalIsOfWeight ? Weights("waa_pointer_indices", index, year) : null;
        var shares = Ages.AtEach(age => Data["index_paa"].At(index, year, age));
        var numbers = sharesAreOfWeight ? AtEachAge.Ratio(shares, weights!) : shares;
        var total = (totalIsOfWeight ? AtEachAge.Product(numbers, weights!) : numbers).Sum();
        return AtEachAge.Product(numbers, Data["agg_indices"].At(year, index) / total);
    }

    /// <summary>
    /// The SD of survival at each age but the first; or null where the fit doesn't give one for each.
    /// </summary>
    public double[]? SurvivalSds()
    {
        const int EveryAgeVaries = 2;
        var logs = Parts.Find("parList")?.Find("log_NAA_sigma");
        var varies = _isVersion2 ? Data.Number("NAA_re_model") == EveryAgeVaries : Data.Number("n_NAA_sigma") > 1;
        double LogAt(int age) => _isVersion2
            ? logs!.At(0, Regions.Natal, age)
            : logs!.At((int)(Data.Find("NAA_sigma_pointers")?.At(age) ?? 0) - 1);
        var sds = varies && logs is not null ? Ages.AtEach(age => Math.Exp(LogAt(age)))[1..] : null;
        return sds?.All(double.IsFinite) == true ? sds : null;
    }

    private void RefuseUnfit()
    {
        if (Parts.Find("opt") is null)
        {
            throw Place.Error("this WHAM model holds inputs and starting values, and no estimates. "
                + "Fit it with fit_wham(), and save that.");
        }

        if (Data.Number("n_stocks") > 1)
        {
            throw Place.Error("this WHAM model has several stocks, and Plimsoll simulates one. "
                + "Import a model of the one stock.");
        }
    }
}
