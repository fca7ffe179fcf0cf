using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Input.R;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.Asap;

/// <summary>
/// The .rdat of the Age Structured Assessment Program, version 3. Its ages start at 1.
/// </summary>
internal sealed class AsapResult
{
    private const int MostFleets = 100;

    public AsapResult(RPart result)
    {
        Parts = result;
        YearCount = result["N.age"].Size(0, Limits.HistoricalYears);
        Ages = new(FirstAge: 1, result["N.age"].Size(1, Limits.OldestAge));
        FirstYear = result["parms"].Whole("styr", 0, 9999);
        Fleets = [.. Enumerable.Range(0, result["parms"].Whole("nfleets", 1, MostFleets))];
        MissingWeights = new(FirstYear, YearCount);
    }

    public RPart Parts { get; }

    public RPart Options => Parts["options"];

    public RPart Control => Parts["control.parms"];

    public AgeTable Ages { get; }

    public int FirstYear { get; }

    public int YearCount { get; }

    public IReadOnlyList<int> Fleets { get; }

    public MissingWeights MissingWeights { get; }

    /// <summary>Whether its reported F is a plain mean over ages, and not one weighted by numbers or biomass.</summary>
    public bool ReportsPlainMean => Options.Number("Freport.wtopt") == 1;

    /// <summary>The file doesn't have its fleets' names. Where none is directed, they all follow the advice.</summary>
    public AgeLayout Layout =>
        AgeLayout.OfFleets(Ages.FirstAge, Fleets.Select(fleet => new SourceFleet($"fleet{fleet + 1}", F: [])
        {
            HasFixedF = !IsDirected(fleet) && Fleets.Any(IsDirected),
        }));

    public static bool IsOne(RValue value) =>
        value["fleet.FAA"] is not null && value["N.age"] is not null && value["WAA.mats"] is not null;

    /// <summary>Whether a fleet's F moves with the reference points. The others' stays as it last was.</summary>
    public bool IsDirected(int fleet) => Control["directed.fleet"].At(fleet) == 1;

    /// <summary>One of WAA.mats in a year, by its position; or null.</summary>
    public double[]? Weights(string name, int year) =>
        Parts["WAA.mats"].Find(name) is { } matrix ? Weights(matrix, year, Row(Parts["N.age"], year)) : null;

    /// <summary>
    /// A fleet's matrix in a list, by the start of its name. With ten fleets or more, ASAP calls each fleet0.
    /// </summary>
    public RPart OfFleet(string list, string start, int fleet, string end = "")
    {
        var all = Parts[list].Value;
        var unnumbered = all.Names.Zip(all.Items).Where(each => each.First == $"{start}.fleet0{end}").ToList();
        return fleet < unnumbered.Count
            ? new(unnumbered[fleet].Second, Parts.Place, $"{list}${start}")
            : Parts[list][$"{start}.fleet{fleet + 1}{end}"];
    }

    /// <summary>The same, or null where there is none.</summary>
    public RPart? FindOfFleet(string list, string start, int fleet, string end = "") =>
        (Parts.Find(list)?.Find($"{start}.fleet0{end}")
            ?? Parts.Find(list)?.Find($"{start}.fleet{fleet + 1}{end}")) is null
            ? null
            : OfFleet(list, start, fleet, end);

    /// <summary>A fleet's weights in a year: of its "catch", or of its "discard".</summary>
    public double[] FleetWeights(string of, int fleet, int year)
    {
        var fishing = FishingBy(fleet, year, spawningTime: new double[Ages.Ages]);
        return of == "catch" ? fishing.LandingsWeight : fishing.DiscardWeight;
    }

    public SourceYear Year(int year)
    {
        var spawningTime = Ages.AtEach(_ => Options.Number("frac.yr.spawn"));
        var numbers = Row(Parts["N.age"], year);
        double Total(string name) => Fleets.Sum(fleet => Parts[name].At(fleet, year));
        double Observed(string what) => SourceYear.TotalCatch(
            [.. Fleets.Select(fleet => (Parts[$"{what}.obs"].At(fleet, year), Parts[$"{what}.pred"].At(fleet, year)))]);
        var fleets = Each.Of(Fleets.Count, fleet => FishingBy(fleet, year, spawningTime));
        return new()
        {
            Year = FirstYear + year,
            Numbers = numbers,
            NaturalMortality = Row(Parts["M.age"], year),
            MBeforeSpawning = spawningTime,
            Weight = Weights(Parts["WAA.mats"]["WAA.jan1"], year, numbers),
            SpawningOutput = SpawningOutput(year),
            Fishing = Fishing.OfFleets(fleets),
            Fleets = fleets,
            ReportedByFleet = Each.Of(
                Fleets.Count,
                fleet => new ReportedCatch(Parts["catch.pred"].At(fleet, year), Parts["discard.pred"].At(fleet, year))),
            ObservedCatch =
                Observed("catch") + (Observed("discard") is >= 0 and var seen ? seen : Total("discard.pred")),
            AgeSample = AgeSample(year),
            Reported = new(
                Parts["SSB"].At(year),
                ReportsPlainMean ? Parts["F.report"].At(year) : double.NaN,
                Total("catch.pred") + Total("discard.pred"),
                Total("catch.pred")),
        };
    }

    private double[] Row(RPart matrix, int year) => Ages.AtEach(age => matrix.At(year, age));

    private double[] Weights(RPart matrix, int year, double[] fish) =>
        MissingWeights.Row((each, age) => matrix.At(each, age), year, fish);

    // Its fecundity is maturity times weight, unless it was given as such.
    private double[] SpawningOutput(int year)
    {
        var output = Row(Parts["fecundity"], year);
        var weights = Parts["WAA.mats"].Find("WAA.ssb");
        if (Options.Number("isfecund") == 1 || weights is null || Parts.Find("maturity") is not { } mature)
        {
            return output;
        }

        var maturity = Row(mature, year);
        var weight = Weights(weights, year, maturity);
        return Ages.AtEach(age => weights.At(year, age) > 0 ? output[age] : maturity[age] * weight[age]);
    }

    private Fishing FishingBy(int fleet, int year, double[] spawningTime)
    {
        var landed = Row(OfFleet("fleet.FAA", "FAA.directed", fleet), year);
        var discarded = Row(OfFleet("fleet.FAA", "FAA.discarded", fleet), year);
        return new(
            Ages.AtEach(age => landed[age] + discarded[age]),
            spawningTime,
            Ages.AtEach(age => landed[age] / (landed[age] + discarded[age])),
            Weights(OfFleet("WAA.mats", "WAA.catch", fleet), year, landed),
            Weights(OfFleet("WAA.mats", "WAA.discard", fleet), year, discarded));
    }

    private double[]? AgeSample(int year) => SourceYear.Pooled(Fleets.Select(fleet => new FleetSample(
        Proportions(fleet, year),
        Parts["fleet.catch.Neff.init"].At(fleet, year),
        Parts["catch.obs"].At(fleet, year),
        Row(OfFleet("WAA.mats", "WAA.catch", fleet), year))));

    // The matrix has only the ages that the fleet catches.
    private double[] Proportions(int fleet, int year)
    {
        var matrix = OfFleet("catch.comp.mats", "catch", fleet, ".ob");
        var columns = matrix.Size(1, Ages.Ages);
        var skipped = columns < Ages.Ages ? Parts["fleet.sel.start.age"].WholeAt(1, Ages.Ages, fleet) - 1 : 0;
        return Ages.AtEach(age => age >= skipped && age < skipped + columns ? matrix.At(year, age - skipped) : 0);
    }
}
