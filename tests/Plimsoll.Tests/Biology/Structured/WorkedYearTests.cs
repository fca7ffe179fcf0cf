using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Structured;
using Plimsoll.Sampling;

namespace Plimsoll.Tests.Biology.Structured;

/// <summary>
/// One year, worked from the equations. There are two areas, two seasons and ages 1 to 3, and only age 2 has any fish:
/// 1,000 in the north. A trawl fishes the north in the first season, when 30% then move south, and a net the south in
/// the second.
/// </summary>
public class WorkedYearTests
{
    private const double M = 0.2, TrawlF = 0.3, NetF = 0.5, Moving = 0.3;
    private const double FirstLength = 0.25, SecondLength = 0.75, Weight = 2;

    private static readonly double AfterTrawl = 1000 * Math.Exp(-(M * FirstLength) - TrawlF);
    private static readonly double Trawled = Caught(1000, TrawlF, FirstLength);
    private static readonly double Netted = Caught(Moving * AfterTrawl, NetF, SecondLength);

    private static readonly double Survivors =
        AfterTrawl * Math.Exp(-M * SecondLength) * (1 - Moving + (Moving * Math.Exp(-NetF)));

    [Fact]
    public void Each_fleet_catches_the_fish_of_its_own_area_and_season()
    {
        var population = Fished(new());
        Near(Weight * Trawled, population.Fleets[0].Removals.Landings, 1e-12);
        Near(Weight * Netted, population.Fleets[1].Removals.Landings, 1e-12);
        Near(Survivors, population.Year.Next.Sum(part => part[2]), 1e-12);
    }

    [Fact]
    public void Spawning_and_a_survey_meet_the_fish_that_are_alive_at_their_time()
    {
        // Half way through the year is a third of the way through the second season.
        var north = (1 - Moving) * AfterTrawl * Math.Exp(-M * 0.25);
        var south = Moving * AfterTrawl * Math.Exp(-(M * 0.25) - (NetF / 3));
        var population = Fished(new());
        Near(Weight * (north + south), population.Ssb, 1e-12);
        Near(Weight * 1000 * Math.Exp(-M / 2), population.SsbBeforeFishing, 1e-12);

        var view = new SurveyView { Area = 1, Timing = 0.5, Selectivity = [[0, 0.8, 1]], Weight = [[1, 3, 5]] };
        var survey = new SurveyOfParts(view, population.Year.Schedules, inWeight: true);
        Near(0.8 * 3 * south, survey.AtEachAge(population.Year, [1, 1, 1]).Sum(), 1e-12);
    }

    [Fact]
    public void F_is_reported_on_each_basis()
    {
        double On(FBasis basis) => Fished(new(basis, new(2, 3))).ReportedF;
        var zLessM = Math.Log(1000 / Survivors) - M;
        Near(zLessM, On(FBasis.PooledAges), 1e-12);
        Near((Trawled + Netted) / 1000, On(FBasis.ShareOfNumbers), 1e-12);
        Near((Trawled + Netted) / 1000, On(FBasis.ShareOfBiomass), 1e-12);
        Near(TrawlF + NetF, On(FBasis.SumOfFleets), 1e-12);
        Near(zLessM, Fished(new(), meanFAges: new(2, 2)).ReportedF, 1e-12);
    }

    private static double Caught(double numbers, double f, double length) =>
        numbers * f / (f + (M * length)) * (1 - Math.Exp(-f - (M * length)));

    private static StructuredPopulation Fished(FReporting reporting, AgeRange? meanFAges = null)
    {
        double[] weight = [1, Weight, 3];
        var life = new LifeAtAge { NaturalMortality = [M, M, M], Weight = weight, SpawningOutput = weight };
        var gear = new FishingAtAge { Vulnerability = [1, 1, 1], CatchWeight = weight };
        var layout = new StockLayout
        {
            Seasons = [FirstLength, SecondLength],
            Morphs = [new("all", SettlementAge: 1)],
            Areas = ["north", "south"],
            Parts = [new(Morph: 0, Area: 0, RecruitShare: 1), new(Morph: 0, Area: 1, RecruitShare: 0)],
            Movements = [new(Season: 0, From: 0, To: 1, [Moving, Moving, Moving])],
        };
        FleetYear[] fleets =
        [
            new() { AtAge = [[gear, null], [gear, null]], F = [TrawlF, 0] },
            new() { AtAge = [[null, gear], [null, gear]], F = [0, NetF] },
        ];
        var structure = new StructuredSchedules(layout, [[life, life], [life, life]], fleets)
        {
            Mix = [[1, 1, 1], [0, 0, 0]],
        };
        var schedules = new Schedules(life, gear).With(structure);
        var dynamics = new Dynamics(CatchEquation.Baranov, FirstAge: 1, MaxF: 3)
        {
            SpawningTime = 0.5,
            Reference = new() { Reporting = reporting, MeanFAges = meanFAges },
        };

        double[] numbers = [0, 1000, 0];
        var population = new StructuredPopulation(dynamics, schedules, numbers);
        population.Begin(schedules, deviation: 1, numbers: numbers);
        population.FishAt(1);
        return population;
    }
}
