using MathNet.Numerics;
using Plimsoll.Biology;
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

/// <summary>The codes of conf$keyBiomassTreat: what a survey without ages measures.</summary>
internal enum SamTotal
{
    None = -1,
    Ssb = 0,
    CatchIndex = 1,
    FishableBiomass = 2,
    Catch = 3,
    Landings = 4,
    Biomass = 5,
    Numbers = 6,
}

/// <summary>A fit of the state-space assessment model, by the names that its R package uses.</summary>
internal sealed class SamFit
{
    private const int MostFleets = 200;

    private readonly RPart _fit;
    private readonly Dictionary<(int Fleet, int Year, int Age), double> _observations = [], _weights = [];

    public SamFit(RPart fit)
    {
        _fit = fit;
        Data = fit["data"];
        Conf = fit["conf"];
        Estimates = fit["pl"];
        Ages = new(Conf.Whole("minAge", 0, Limits.OldestAge), Estimates["logN"].Size(0, Limits.OldestAge));
        YearCount = Estimates["logN"].Size(1, Limits.HistoricalYears);
        FirstYear = UsableYears.FirstOf(Data["years"].Numbers, fit);
        MissingWeights = new(FirstYear, YearCount);
        Fleets = [.. Data["fleetTypes"].Numbers.Take(Data["fleetTypes"].Size(0, MostFleets)).Select(code => (SamFleet)code)];
        CatchFleets = [.. Enumerable.Range(0, Fleets.Count).Where(fleet => Fleets[fleet] == SamFleet.Catch)];
        if (CatchFleets.Count == 0 || Ages.Ages < 2)
        {
            throw Place.Error("this SAM fit has no catch fleet, or only one age, so it has no fishery to simulate.");
        }

        var (keys, logs) = (Data["aux"], Data["logobs"]);
        var weights = Data.Find("weight");
        foreach (var (row, log) in logs.Numbers.Index())
        {
            var cell = ((int)keys.At(row, 1) - 1, (int)keys.At(row, 0), (int)keys.At(row, 2));
            _observations[cell] = double.IsFinite(log) ? Math.Exp(log) : double.NaN;
            _weights[cell] = weights?.At(row) ?? double.NaN;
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

    public MissingWeights MissingWeights { get; }

    public IReadOnlyList<SamFleet> Fleets { get; }

    public IReadOnlyList<int> CatchFleets { get; }

    public bool HasConverged => !(_fit.Find("opt")?.Number("convergence") > 0) && Sdrep?.Number("pdHess") is not 0;

    public AgeLayout Layout =>
        AgeLayout.OfFleets(Ages.FirstAge, CatchFleets.Select(fleet => new SourceFleet(NameOf(fleet), F: [])));

    public static bool IsOne(RValue value) => value["pl"]?["logN"] is not null && value["conf"] is not null;

    public string NameOf(int fleet) => Data.Value.Slot("fleetNames").Texts.ElementAtOrDefault(fleet) ?? $"fleet {fleet + 1}";

    /// <summary>By calendar year and age; or NaN. A survey without ages has the age -1.</summary>
    public double Observed(int fleet, int year, int age) => _observations.GetValueOrDefault((fleet, year, age), double.NaN);

    /// <summary>That observation's weight in the fit; or NaN.</summary>
    public double WeightOf(int fleet, int year, int age) => _weights.GetValueOrDefault((fleet, year, age), double.NaN);

    /// <summary>Those of the fit in which a fleet has rows, even of missing values; or null.</summary>
    public YearSpan? YearsOf(int fleet)
    {
        var years = _observations.Keys.Where(cell => cell.Fleet == fleet).Select(cell => cell.Year)
            .Where(year => year >= FirstYear && year < FirstYear + YearCount)
            .ToList();
        return years.Count > 0 ? new(years.Min(), years.Max()) : null;
    }

    public AgeRange AgesOf(int fleet)
    {
        var first = Data["minAgePerFleet"].WholeAt(0, Limits.OldestAge, fleet);
        return new(first, Data["maxAgePerFleet"].WholeAt(first, Limits.OldestAge, fleet));
    }

    /// <summary>The SD of survival at each age but the first; or null where the fit has none.</summary>
    public double[]? SurvivalSds()
    {
        var sds = Ages.AtEach(age => Conf.Find("keyVarLogN")?.At(age) is >= 0 and var key
            ? Math.Exp(Estimates.Find("logSdLogN")?.At((int)key) ?? double.NaN)
            : double.NaN)[1..];
        return Array.TrueForAll(sds, double.IsFinite) ? sds : null;
    }

    /// <summary>Whether a fleet's oldest age holds all older fish. Older fits say so only of the catch.</summary>
    public bool HasPlusGroup(int fleet) => Conf["maxAgePlusGroup"].Numbers.ElementAtOrDefault(fleet) == 1;

    public SamTotal TotalOf(int fleet) =>
        Fleets[fleet] == SamFleet.TotalSurvey && Conf.Find("keyBiomassTreat")?.At(fleet) is >= 0 and var code
            ? (SamTotal)code
            : SamTotal.None;

    /// <summary>The power of abundance that a survey follows at an age, by position.</summary>
    public double PowerOf(int fleet, int age) => Keyed("keyQpow", "logQpow", fleet, age);

    public double CatchabilityOf(int fleet) => Keyed("keyLogFpar", "logFpar", fleet, age: 0);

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

    /// <summary>The weight that a fleet killed in a year, both by position, as SAM reports it; or NaN.</summary>
    public double ReportedCatchOf(int fleet, int year)
    {
        var years = Data["catchMeanWeight"].Sizes[0];
        return year < years ? Math.Exp(Reported("logCatchByFleet", (fleet * years) + year)) : double.NaN;
    }

    /// <summary>A year by its position.</summary>
    public SourceYear Year(int year)
    {
        var numbers = Ages.AtEach(age => Math.Exp(Estimates["logN"].At(age, year)));
        var weight = MissingWeights.Row(
            Schedule("stockMeanWeight", "stockWeightModel", "logSW", Math.Exp), year, numbers);
        var maturity = Row(Schedule("propMat", "matureModel", "logitMO", SpecialFunctions.Logistic), year);
        var fleets = CatchFleets.Select(fleet => FishingBy(fleet, year)).ToList();
        var estimated = new SourceYear
        {
            Year = FirstYear + year,
            Numbers = numbers,
            NaturalMortality = Row(Schedule("natMor", "mortalityModel", "logNM", Math.Exp), year),
            MBeforeSpawning = Row("propM", year),
            Weight = weight,
            SpawningOutput = Biology.AtEachAge.Product(weight, maturity),
            Fishing = Fishing.OfFleets(fleets),
            Fleets = fleets,
            Reported = new(
                Math.Exp(Reported("logssb", year)),
                Math.Exp(Reported("logfbar", year)),
                Math.Exp(Reported("logCatch", year)),
                Math.Exp(Reported("logLand", year))),
        };
        return new SamCatch(this, estimated).AddedToYear();
    }

    // A parameter that a key points to, out of its logarithm. A key of -1 stands for 1.
    private double Keyed(string key, string logs, int fleet, int age) =>
        Conf.Find(key)?.At(fleet, age) is >= 0 and var position
        ? Math.Exp(Estimates[logs].At((int)position))
        : 1;

    private double[] Row(string name, int year, int fleet = 0) => Ages.AtEach(age => Data[name].At(year, age, fleet));

    private double[] Row(Func<int, int, double> schedule, int year) => Ages.AtEach(age => schedule(year, age));

    // By year and age. SAM may estimate a schedule, in which case the data are only observations of it.
    private Func<int, int, double> Schedule(
        string name, string model, string estimate, Func<double, double> transform, int fleet = 0) =>
        Conf.Number(model) > 0
            ? (year, age) => transform(Estimates[estimate].At(year, age, fleet))
            : (year, age) => Data[name].At(year, age, fleet);

    private Fishing FishingBy(int fleet, int year)
    {
        // Without these three, the whole catch is landed.
        double[] Optional(string name) => Data.Find(name) is null ? Ages.AtEach(_ => double.NaN) : Row(name, year, fleet);
        var stated = new Fishing(
            Ages.AtEach(age => F(fleet, year, age)),
            Row("propF", year, fleet),
            Array.ConvertAll(Optional("landFrac"), share => share >= 0 ? Math.Min(share, 1) : double.NaN),
            Optional("landMeanWeight"),
            Optional("disMeanWeight"));
        return stated.Weighing(Row(Schedule("catchMeanWeight", "catchWeightModel", "logCW", Math.Exp, fleet), year));
    }
}
