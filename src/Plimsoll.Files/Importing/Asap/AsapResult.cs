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
    }

    public RPart Parts { get; }

    public RPart Options => Parts["options"];

    public RPart Control => Parts["control.parms"];

    public AgeTable Ages { get; }

    public int FirstYear { get; }

    public int YearCount { get; }

    public IReadOnlyList<int> Fleets { get; }

    /// <summary>Whether its reported F is a plain mean over ages, and not one weighted by numbers or biomass.</summary>
    public bool ReportsPlainMean => Options.Number("Freport.wtopt") == 1;

    public static bool IsOne(RValue value) =>
        value["fleet.FAA"] is not null && value["N.age"] is not null && value["WAA.mats"] is not null;

    /// <summary>Whether a fleet's F moves with the reference points. The others' stays as it last was.</summary>
    public bool IsDirected(int fleet) => Control["directed.fleet"].At(fleet) == 1;

    public SourceYear Year(int year)
    {
        var spawningTime = Ages.AtEach(_ => Options.Number("frac.yr.spawn"));
        double Total(string name) => Fleets.Sum(fleet => Parts[name].At(fleet, year));
        return new()
        {
            Year = FirstYear + year,
            Numbers = Row(Parts["N.age"], year),
            NaturalMortality = Row(Parts["M.age"], year),
            MBeforeSpawning = spawningTime,
            Weight = Row(Parts["WAA.mats"]["WAA.jan1"], year),
            SpawningOutput = Row(Parts["fecundity"], year),
            Fishing = Fishing.OfFleets([.. Fleets.Select(fleet => FishingBy(fleet, year, spawningTime))]),
            ObservedCatch = Total("catch.obs") + Total("discard.obs"),
            AgeSample = AgeSample(year),
            Reported = new(
                Parts["SSB"].At(year),
                ReportsPlainMean ? Parts["F.report"].At(year) : double.NaN,
                Total("catch.pred") + Total("discard.pred"),
                Total("catch.pred")),
        };
    }

    private double[] Row(RPart matrix, int year) => Ages.AtEach(age => matrix.At(year, age));

    private Fishing FishingBy(int fleet, int year, double[] spawningTime)
    {
        var landed = Row(Parts["fleet.FAA"][$"FAA.directed.fleet{fleet + 1}"], year);
        var discarded = Row(Parts["fleet.FAA"][$"FAA.discarded.fleet{fleet + 1}"], year);
        var weights = Parts["WAA.mats"];
        return new(
            Ages.AtEach(age => landed[age] + discarded[age]),
            spawningTime,
            Ages.AtEach(age => landed[age] / (landed[age] + discarded[age])),
            Row(weights[$"WAA.catch.fleet{fleet + 1}"], year),
            Row(weights[$"WAA.discard.fleet{fleet + 1}"], year));
    }

    private double[]? AgeSample(int year) => SourceYear.Pooled(Fleets.Select(fleet => new FleetSample(
        Row(Parts["catch.comp.mats"][$"catch.fleet{fleet + 1}.ob"], year),
        Parts["fleet.catch.Neff.init"].At(fleet, year),
        Parts["catch.obs"].At(fleet, year),
        Row(Parts["WAA.mats"][$"WAA.catch.fleet{fleet + 1}"], year))));
}
