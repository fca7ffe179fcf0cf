using MathNet.Numerics;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Input.R;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.Sam;

/// <summary>The codes of data$fleetTypes.</summary>
internal enum SamFleet
{
    Catch = 0,
    SurveyAtAge = 2,
    TotalSurvey = 3,
    SumOfCatches = 7,
}

/// <summary>A fit of the state-space assessment model, by the names that its R package uses.</summary>
internal sealed class SamFit
{
    private const int MostFleets = 200;

    private readonly RPart _fit;
    private readonly Dictionary<(int Fleet, int Year, int Age), double> _observations = [];

    public SamFit(RPart fit)
    {
        _fit = fit;
        Data = fit["data"];
        Conf = fit["conf"];
        Estimates = fit["pl"];
        Ages = new(Conf.Whole("minAge", 0, Limits.OldestAge), Estimates["logN"].Size(0, Limits.OldestAge));
        YearCount = Estimates["logN"].Size(1, Limits.HistoricalYears);
        FirstYear = UsableYears.FirstOf(Data["years"].Numbers, fit);
        Fleets = [.. Data["fleetTypes"].Numbers.Take(Data["fleetTypes"].Size(0, MostFleets)).Select(code => (SamFleet)code)];
        CatchFleets = [.. Enumerable.Range(0, Fleets.Count).Where(fleet => Fleets[fleet] == SamFleet.Catch)];
        if (CatchFleets.Count == 0 || Ages.Ages < 2)
        {
            throw Place.Error("this SAM fit has no catch fleet, or only one age, so it has no fishery to simulate.");
        }

        var (keys, logs) = (Data["aux"], Data["logobs"]);
        foreach (var (row, log) in logs.Numbers.Index().Where(each => double.IsFinite(each.Item)))
        {
            _observations[((int)keys.At(row, 1) - 1, (int)keys.At(row, 0), (int)keys.At(row, 2))] = Math.Exp(log);
        }
    }

    public Place Place => _fit.Place;

    public RPart Data { get; }

    public RPart Conf { get; }

    /// <summary>Its pl.</summary>
    public RPart Estimates { get; }

    /// <summary>Its plsd.</summary>
    public RPart? Errors => _fit.Find("plsd");

    public RPart? Sdrep => _fit.Find("sdrep");

    public AgeTable Ages { get; }

    public int FirstYear { get; }

    public int YearCount { get; }

    public IReadOnlyList<SamFleet> Fleets { get; }

    public IReadOnlyList<int> CatchFleets { get; }

    public bool HasConverged => !(_fit.Find("opt")?.Number("convergence") > 0) && Sdrep?.Number("pdHess") is not 0;

    public static bool IsOne(RValue value) => value["pl"]?["logN"] is not null && value["conf"] is not null;

    public string NameOf(int fleet) => Data.Value.Slot("fleetNames").Texts.ElementAtOrDefault(fleet) ?? $"fleet {fleet + 1}";

    /// <summary>By calendar year and age; or NaN. A survey without ages has the age -1.</summary>
    public double Observed(int fleet, int year, int age) => _observations.GetValueOrDefault((fleet, year, age), double.NaN);

    /// <summary>Whether a fleet's oldest age holds all older fish. Older fits say so only of the catch.</summary>
    public bool HasPlusGroup(int fleet) => Conf["maxAgePlusGroup"].Numbers.ElementAtOrDefault(fleet) == 1;

    /// <summary>The row of logF that a fleet has at an age, by position; or -1.</summary>
    public int StateOf(int fleet, int age) => Conf["keyLogFsta"].WholeAt(-1, Estimates["logF"].Sizes[0] - 1, fleet, age);

    public double F(int fleet, int year, int age) => StateOf(fleet, age) is >= 0 and var state
        ? Math.Exp(Estimates["logF"].At(state, year))
        : 0;

    /// <summary>One year's value of a reported series, such as logssb, from the value or the sd of sdrep; or NaN.</summary>
    public double Reported(string name, int year, string part = "value")
    {
        var names = Sdrep?.Find("value")?.Value.Names ?? [];
        var cell = Array.IndexOf(names, name) + year;
        return cell >= year && names.ElementAtOrDefault(cell) == name ? Sdrep!.Find(part)?.At(cell) ?? double.NaN : double.NaN;
    }

    /// <summary>A year by its position.</summary>
    public SourceYear Year(int year)
    {
        var weight = Smoothed("stockMeanWeight", "stockWeightModel", "logSW", Math.Exp, year);
        var maturity = Smoothed("propMat", "matureModel", "logitMO", SpecialFunctions.Logistic, year);
        var fleets = CatchFleets.Select(fleet => FishingBy(fleet, year)).ToList();
        var fishing = Fishing.OfFleets(fleets);
        var (caught, removals) = ObservedCatch(year, fleets, fishing);
        return new()
        {
            Year = FirstYear + year,
            Numbers = Ages.AtEach(age => Math.Exp(Estimates["logN"].At(age, year))),
            NaturalMortality = Smoothed("natMor", "mortalityModel", "logNM", Math.Exp, year),
            MBeforeSpawning = Row("propM", year),
            Weight = weight,
            SpawningOutput = Biology.AtEachAge.Product(weight, maturity),
            Fishing = fishing,
            ObservedCatch = removals,
            AgeSample = SourceYear.SampleOf(caught, AgeStock.UsualAgeSample),
            Reported = new(
                Math.Exp(Reported("logssb", year)),
                Math.Exp(Reported("logfbar", year)),
                Math.Exp(Reported("logCatch", year)),
                Math.Exp(Reported("logLand", year))),
        };
    }

    private double[] Row(string name, int year, int fleet = 0) => Ages.AtEach(age => Data[name].At(year, age, fleet));

    // SAM may estimate a schedule, in which case the data are only observations of it.
    private double[] Smoothed(string name, string model, string estimate, Func<double, double> transform, int year, int fleet = 0) =>
        Conf.Number(model) > 0 ? Ages.AtEach(age => transform(Estimates[estimate].At(year, age, fleet))) : Row(name, year, fleet);

    private Fishing FishingBy(int fleet, int year)
    {
        // Without these three, the whole catch is landed.
        double[] Optional(string name) => Data.Find(name) is null ? Ages.AtEach(_ => double.NaN) : Row(name, year, fleet);
        var stated = new Fishing(
            Ages.AtEach(age => F(fleet, year, age)),
            Row("propF", year, fleet),
            Optional("landFrac"),
            Optional("landMeanWeight"),
            Optional("disMeanWeight"));
        return stated.Weighing(Smoothed("catchMeanWeight", "catchWeightModel", "logCW", Math.Exp, year, fleet));
    }

    // SAM keeps a catch of 0 as a missing one. In some years, only the sum of several fleets may have been observed.
    private (double[] Numbers, double Weight) ObservedCatch(int year, List<Fishing> fleets, Fishing together)
    {
        var sums = Enumerable.Range(0, Fleets.Count).Where(fleet => Fleets[fleet] == SamFleet.SumOfCatches)
            .Select(fleet => (Fleet: fleet, Fishing: together));
        var parts = CatchFleets.Zip(fleets, (fleet, fishing) => (Fleet: fleet, Fishing: fishing)).Concat(sums).ToList();
        double Caught(int fleet, int age) => Observed(fleet, FirstYear + year, Ages.FirstAge + age) is > 0 and var some
            ? some
            : 0;

        var numbers = Ages.AtEach(age => parts.Sum(part => Caught(part.Fleet, age)));
        var weight = parts.Sum(
            part => part.Fishing.CatchWeight.Select((each, age) => each > 0 ? each * Caught(part.Fleet, age) : 0).Sum());
        return (numbers, weight > 0 ? weight : double.NaN);
    }
}
