using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating;
using Plimsoll.Operating.Structured;

namespace Plimsoll.Sampling;

/// <summary>
/// The schedules under which a model of one sex, area and season has a stock's own history: those that its scientists
/// would start from. Numbers and catches are summed; Z follows from the survivors, and selectivity is catch over mean
/// numbers. None of them gives away an abundance, an F or a recruitment.
/// </summary>
internal sealed class TrueSchedules
{
    /// <summary>A block of years ends when any fish's selectivity has changed by so much.</summary>
    private const double BlockChange = 0.01;

    private readonly SimulatedStock _stock;

    /// <summary>Those of history, and then one more with the usual schedules.</summary>
    private readonly List<Year> _years = [];

    public TrueSchedules(SimulatedStock stock)
    {
        _stock = stock;
        var history = stock.History;
        var population = history.Replay((year, lived) => _years.Add(new(history.FirstYear + year, lived)));
        population.Begin(history.Traits.Biology.Usual, deviation: 1);
        population.FishAt(history.F.LastOrDefault(f => f > 0, history.Traits.Life.AdultMortality));
        _years.Add(new(history.FirstYear + history.Years, population));
    }

    /// <summary>Each year's mortality, weight and spawning output, and then the usual ones.</summary>
    public ByYear<LifeAtAge> Life() => new(
        [.. _years.SkipLast(1).Select(year => (year.Number, LifeIn(year))),
         (_years[^1].Number, _years[^1].Schedules.Life)]);

    /// <summary>What a fleet took in each year of history.</summary>
    /// <param name="series">What is counted.</param>
    /// <param name="fleet">Its position. Null is all.</param>
    public Series CatchOf(FleetData series, int? fleet) =>
        new(
            _years[0].Number,
            _years.SkipLast(1).Select(year => year.Caught.Of(fleet, series.Kind).Total(series.Units)).ToArray());

    /// <summary>
    /// A fleet's selectivity, averaged within blocks, with each year's weights. Null if it never fishes.
    /// </summary>
    /// <param name="series">What is counted.</param>
    /// <param name="fleet">The position of the fleet that takes it. Null is all.</param>
    public ByYear<Selection>? SelectivityOf(FleetData series, int? fleet)
    {
        var kind = series.IsWholeCatch ? CatchKind.Removals : series.Kind;
        double[] Selectivity(Year year) =>
            Relative(year.Caught.Of(fleet, kind).Numbers, year.Numbers.At(SurveyTime.YearRound));
        double[] Weight(Year year) =>
            MeanWeight(year.Caught.Of(fleet, kind).Numbers, year.Caught.Of(fleet, series.Kind).Weight, year);

        List<(int Year, Selection Value)> listed = [];
        var fished = _years.Where(year => year.Caught.Of(fleet, kind).Total(IndexUnits.Numbers) > 0);
        foreach (var block in Blocks(fished, year => ByPart(year, fleet) ?? Selectivity(year)))
        {
            var mean = Mean(block.Take(Math.Max(1, block.Count(year => year != _years[^1]))).Select(Selectivity));
            listed.AddRange(block.Select(year => (year.Number, new Selection(mean) { Weight = Weight(year) })));
        }

        return listed.Count == 0 ? null : new(listed);
    }

    /// <summary>The same of a survey of a stock with parts, as one block. Null where it sees nothing.</summary>
    /// <param name="view">Where, when and which.</param>
    /// <param name="years">The calendar years in which it looked.</param>
    public ByYear<Selection>? SelectivityOf(SurveyView view, IReadOnlyCollection<int> years)
    {
        var usual = _stock.History.Traits.Biology.Usual;
        var counting = new SurveyOfParts(view, usual.Structure!, inWeight: false);
        var weighing = new SurveyOfParts(view, usual.Structure!, inWeight: true);
        List<double[]> selectivities = [];
        List<(int Year, double[] Weight)> weights = [];
        _stock.History.Replay((position, population) =>
        {
            var year = _years[position];
            var lived = ((StructuredPopulation)population).Year;
            var seen = counting.AtEachAge(lived, usual.Fishing.Exposure);
            if (years.Contains(year.Number) && Vectors.Sum(seen) > 0)
            {
                selectivities.Add(Relative(seen, year.Numbers.At(new(view.Timing))));
                weights.Add((year.Number, MeanWeight(seen, weighing.AtEachAge(lived, usual.Fishing.Exposure), year)));
            }
        });
        if (weights.Count == 0)
        {
            return null;
        }

        // Its own weights rise and fall with the fishes'.
        var (lastYear, lastWeight) = weights[^1];
        var growth = AtEachAge.Ratio(usual.Life.Weight, _years[lastYear - _years[0].Number].Schedules.Life.Weight);
        weights.Add((_years[^1].Number, AtEachAge.Product(lastWeight, growth)));
        var mean = Mean(selectivities);
        return new([.. weights.Select(each => (each.Year, new Selection(mean) { Weight = each.Weight }))]);
    }

    private static List<List<Year>> Blocks(IEnumerable<Year> years, Func<Year, double[]> pattern)
    {
        List<List<Year>> blocks = [];
        double[]? first = null;
        foreach (var year in years)
        {
            var now = pattern(year);
            if (first is null || first.Zip(now, (before, after) => Math.Abs(after - before)).Max() > BlockChange)
            {
                first = now;
                blocks.Add([]);
            }

            blocks[^1].Add(year);
        }

        return blocks;
    }

    // A summed selectivity drifts with the mix of sexes and areas, although the gear is the same. Null for one part.
    private static double[]? ByPart(Year year, int? fleet)
    {
        if (fleet is null || year.Schedules.Structure is not { Layout.Parts.Count: > 1 } structure)
        {
            return null;
        }

        var parts = structure.Fleets[fleet.Value].AtAge.SelectMany(season => season).OfType<FishingAtAge>();
        double[] all = [.. parts.SelectMany(fishing => fishing.Vulnerability)];
        return AtEachAge.Product(all, 1 / all.Max());
    }

    // It peaks at 1. An age without fish is like the one before it.
    private static double[] Relative(double[] seen, double[] alive)
    {
        var ratios = new double[seen.Length];
        for (var age = 0; age < ratios.Length; age++)
        {
            ratios[age] = alive[age] > 0 ? seen[age] / alive[age] : ratios[Math.Max(0, age - 1)];
        }

        return AtEachAge.Product(ratios, 1 / ratios.Max());
    }

    private static double[] MeanWeight(double[] numbers, double[] weight, Year year) => Each.Of(numbers.Length, age =>
        numbers[age] > 0 ? weight[age] / numbers[age] : year.Schedules.Life.Weight[age]);

    private static double[] Mean(IEnumerable<double[]> selectivities)
    {
        var sum = selectivities.Aggregate((total, next) => Each.Of(total.Length, age => total[age] + next[age]));
        return AtEachAge.Product(sum, 1 / sum.Max());
    }

    private LifeAtAge LifeIn(Year year)
    {
        const double LeastMortality = 1e-3;
        var life = year.Schedules.Life;
        var killed = year.Caught.Of(fleet: null, CatchKind.Removals).Numbers;
        var f = AtEachAge.Ratio(killed, year.Numbers.At(SurveyTime.YearRound));
        var mortality = Each.Of(f.Length, age => Math.Max(year.Numbers.Z[age] - f[age], LeastMortality));

        var time = _stock.Dynamics.SpawningTime;
        var fishedFirst = _stock.Dynamics.FBeforeSpawning ?? time;
        var alive = Each.Of(f.Length, age =>
            year.Numbers.AtStart[age] * Math.Exp(-(time * mortality[age]) - (fishedFirst * f[age])));
        return new()
        {
            NaturalMortality = mortality,
            Weight = life.Weight,
            SpawningOutput = AtEachAge.Product(life.SpawningOutput, year.Ssb / Vectors.Dot(alive, life.SpawningOutput)),
        };
    }

    private sealed class Year(int number, IPopulation lived)
    {
        public int Number => number;

        public Schedules Schedules { get; } = lived.Schedules;

        public TrueNumbers Numbers { get; } = new(lived);

        public TrueCatch Caught { get; } = new(lived);

        public double Ssb { get; } = lived.Ssb;
    }
}
