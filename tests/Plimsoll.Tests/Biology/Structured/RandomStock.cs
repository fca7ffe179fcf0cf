using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Numerics;

namespace Plimsoll.Tests.Biology.Structured;

/// <summary>An invented stock, whose seed chooses its equation, morphs, areas, seasons and fleets.</summary>
internal sealed class RandomStock
{
    public const int Ages = 9;

    private readonly RandomStream _random;

    public RandomStock(int seed, CatchEquation? equation = null)
    {
        _random = RandomKey.FromSeed(seed).Stream();
        var firstAge = _random.Next(2);
        var seasons = Shares(1 + _random.Next(3));
        var morphs = Each.Of(1 + _random.Next(3), morph =>
            new Morph($"m{morph}", firstAge + (morph == 2 ? 1 : 0), _random.Next(2) * _random.Uniform(0, 0.9)));
        var areas = 1 + _random.Next(3);
        var recruitShares = Shares(morphs.Length * areas);
        var layout = new StockLayout
        {
            Seasons = seasons,
            Morphs = morphs,
            Areas = Each.Of(areas, area => $"a{area}"),
            Parts = Each.Of(recruitShares.Length, part => new Part(part / areas, part % areas, recruitShares[part])),
        };
        Layout = layout with
        {
            Movements = Transfers(layout, (from, to) => from.Morph == to.Morph && from.Area != to.Area),
            SexChanges = Transfers(layout, (from, to) => from.Morph == 0 && to.Morph == 1 && from.Area == to.Area),
        };

        var life = Each.Of(seasons.Length, _ => Each.Of(Layout.Parts.Count, _ => Life(firstAge)));
        var fleets = Each.Of(1 + _random.Next(4), Fleet);
        var evenly = Each.Of(Layout.Parts.Count, _ => Each.Of(Ages, _ => 1.0 / Layout.Parts.Count));
        Structure = new(Layout, life, fleets) { Mix = evenly };
        Schedules = new Schedules(life[0][0], fleets[0].AtAge[0].First(fishing => fishing is not null)).With(Structure);

        var dynamics = new Dynamics(equation ?? (CatchEquation)(seed % 3), firstAge, MaxF: 3)
        {
            PlusGroup = seed % 5 != 0,
            SpawningTime = _random.Next(2) * _random.Uniform(0, 0.95),
        };
        var curve = seed % 2 == 0 ? RecruitmentCurve.BevertonHolt : RecruitmentCurve.Ricker;
        Dynamics = dynamics.WithRecruitment(curve, steepness: 0.6, r0: 1000, Schedules);
    }

    public StockLayout Layout { get; }

    public StructuredSchedules Structure { get; }

    public Schedules Schedules { get; }

    public Dynamics Dynamics { get; }

    /// <summary>The stock after some years at an F, with a year of these schedules begun.</summary>
    public StructuredPopulation After(int years, double f, Schedules next = null)
    {
        var population = new StructuredPopulation(Dynamics, Schedules, Each.Of(Ages, age => 500.0 / (age + 1)));
        for (var year = 0; year < years; year++)
        {
            population.Begin(Schedules, deviation: 1);
            population.FishAt(f);
        }

        population.Begin(next ?? Schedules, deviation: 1);
        return population;
    }

    private double[] Shares(int count)
    {
        var sizes = Each.Of(count, _ => _random.Uniform(1, 3));
        return Array.ConvertAll(sizes, size => size / sizes.Sum());
    }

    private List<Transfer> Transfers(StockLayout layout, Func<Part, Part, bool> areJoined) =>
    [
        .. from season in Enumerable.Range(0, layout.Seasons.Count)
           from origin in layout.Parts.Index()
           from destination in layout.Parts.Index()
           where areJoined(origin.Item, destination.Item)
           select new Transfer(season, origin.Index, destination.Index, Each.Of(Ages, _ => _random.Uniform(0, 0.3))),
    ];

    private LifeAtAge Life(int firstAge)
    {
        var size = _random.Uniform(0.7, 1.3);
        var weight = Each.Of(Ages, age => size * Math.Pow(1 - Math.Exp(-0.35 * (age + 1)), 3));
        return new()
        {
            NaturalMortality = Each.Of(Ages, _ => _random.Uniform(0.15, 0.4)),
            Weight = weight,
            SpawningOutput = Each.Of(Ages, age => firstAge + age < 2 ? 0 : weight[age]),
        };
    }

    // The fourth fleet is a bycatch.
    private FleetYear Fleet(int position)
    {
        int? area = position == 0 ? null : _random.Next(Layout.Areas.Count);
        return new()
        {
            AtAge = Each.Of(Layout.Seasons.Count, _ =>
                Layout.Parts.Select(part => (area ?? part.Area) == part.Area ? Fishing() : null).ToArray()),
            F = AtEachAge.Product(Shares(Layout.Seasons.Count), position == 3 ? 0.02 : _random.Uniform(0.2, 0.4)),
            HasFixedF = position == 3,
        };
    }

    private FishingAtAge Fishing()
    {
        var age50 = _random.Uniform(0.5, 3);
        var landed = Each.Of(Ages, _ => _random.Uniform(0.6, 1));
        var landedWeight = Each.Of(Ages, age => landed[age] * Math.Pow(1 - Math.Exp(-0.35 * (age + 1.5)), 3));
        var discardedWeight = Each.Of(Ages, age => (1 - landed[age]) * 0.05 * (age + 1));
        return new()
        {
            Vulnerability = Each.Of(Ages, age => Curves.Logistic(age, age50, age50 + 2)),
            LandedShare = landed,
            LandedWeight = landedWeight,
            DiscardedWeight = discardedWeight,
            CatchWeight = Each.Of(Ages, age => landedWeight[age] + discardedWeight[age]),
        };
    }
}
