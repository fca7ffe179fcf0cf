using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing;

/// <summary>Sums one sample of a source's parts and fleets into one stock and one fishery.</summary>
/// <param name="fleets">The source's.</param>
/// <param name="given">The sample.</param>
/// <param name="dynamics">Its catch equation, first age, plus group and time of spawning.</param>
internal sealed class Summing(IReadOnlyList<SourceFleet> fleets, GivenStructure given, Dynamics dynamics)
{
    private readonly StockLayout _layout = given.Layout;

    /// <summary>The schedules of its reference points, in which F is that of the most vulnerable age.</summary>
    public StructuredSchedules Usual => field ??= SchedulesOf(given.Usual, [.. fleets.Select(fleet => fleet.F)]);

    /// <summary>The same, as a stock's schedules. Only their structure is filled in truly.</summary>
    public Schedules UsualStock =>
        new Schedules(Usual.Life[0][0], Usual.Fleets.SelectMany(FishingOf).First()).With(Usual);

    private AgeTable Shape => new(dynamics.FirstAge, given.Usual.LifeOf(0, 0).Ages);

    private UnfishedMix Mix => field ??= new(dynamics, _layout, LivesOf(given.Usual));

    /// <summary>Each year has the parts' numbers, deaths, landings, discards and spawning, at every age.</summary>
    public AssessedPast Past(int firstYear) =>
        new(firstYear, [.. given.Past.Select(year => Assessed(new(Live(year))))]);

    /// <summary>The usual schedules, with the mix of parts at each age that fishing at F40% leaves.</summary>
    public AgeTable Biology()
    {
        var proxy = new Equilibrium(dynamics, UsualStock).FAtSpr(ReferenceSettings.UsualSpr);
        var f = proxy > 0 ? proxy : dynamics.FOf(Math.Min(Usual.Life[0][0].NaturalMortality[^1], 0.5));
        return Assessed(new(new StructuredSteadyState(dynamics, Usual).PerRecruit(f))).Biology;
    }

    /// <summary>
    /// The selectivity that gives a survey's view from the summed stock at the start of history's last year.
    /// </summary>
    public double[] SelectivityOf(SurveyView view, bool isWeight)
    {
        var year = Live(given.Past[^1]);
        var summed = new SummedYear(year);
        var survey = new Sampling.SurveyOfParts(view, Usual, isWeight);
        var seen = survey.AtEachAge(year, summed.Vulnerability);
        var selectivity = AtEachAge.Ratio(
            seen, isWeight ? AtEachAge.Product(summed.Numbers, summed.Life.Weight) : summed.Numbers);
        return selectivity.Max() is > 0 and var highest ? AtEachAge.Product(selectivity, 1 / highest) : selectivity;
    }

    /// <summary>A year of history, lived from the source's own numbers at the source's own F.</summary>
    public StructuredYear Live(StructuredPastYear past)
    {
        var schedules = SchedulesOf(past.Tables, past.F!, scalesF: false);
        var year = new StructuredYear(dynamics, schedules);
        var start = new YearStart(year.Parts, year.Ages);
        start.Know(past.Numbers!, year.Settlements);
        year.Fish(schedules, Array.ConvertAll(schedules.Groups, _ => 1.0));
        year.Live(start);
        return year;
    }

    private static IEnumerable<FishingAtAge> FishingOf(FleetYear fleet) => fleet.AtAge[0].OfType<FishingAtAge>();

    private AssessedYear Assessed(SummedYear year) => new(year.Numbers, year.F, Shape with
    {
        NaturalMortality = year.Life.NaturalMortality,
        Weight = year.Life.Weight,
        Length = year.Life.Length,
        SpawningOutput = year.Life.SpawningOutput,
        Vulnerability = year.F > 0 ? year.Vulnerability : null,
        LandedShare = year.LandedShare,
        LandingsWeight = year.LandingsWeight,
        DiscardWeight = year.DiscardWeight,
    });

    private LifeAtAge[][] LivesOf(StructureTables tables)
    {
        var first = tables.LifeOf(0, 0);
        var any = new LifeAtAge
        {
            NaturalMortality = first.NaturalMortality!,
            Weight = first.Weight!,
            SpawningOutput = first.SpawningOutput!,
        };
        return new PartLives(any, any).Of(_layout, tables);
    }

    private StructuredSchedules SchedulesOf(StructureTables tables, double[][] f, bool scalesF = true)
    {
        FishingAtAge? FishingIn(int fleet, int season, Part part) => (fleets[fleet].Area ?? part.Area) == part.Area
            ? tables.FishingOf(fleet, season, part.Morph).Fishing(CatchBasis.Removals)
            : null;

        var years = Each.Of(fleets.Count, fleet => new FleetYear
        {
            AtAge = Each.Of(_layout.Seasons.Count, season =>
                _layout.Parts.Select(part => FishingIn(fleet, season, part)).ToArray()),
            F = f[fleet],
            HasFixedF = fleets[fleet].HasFixedF,
            CountsAgainstLimit = fleets[fleet].CountsAgainstLimit,
        });
        var scale = scalesF && Mix.HighestF(years) is > 0 and var highest ? 1 / highest : 1;
        var scaled = years.Select(fleet =>
            fleet.HasFixedF ? fleet : fleet with { F = AtEachAge.Product(fleet.F, scale) });
        return new(_layout, LivesOf(tables), [.. scaled]) { Mix = Mix.Entering };
    }
}
