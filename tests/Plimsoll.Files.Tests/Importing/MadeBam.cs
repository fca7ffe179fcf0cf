using static Plimsoll.Files.Tests.Importing.RCode;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>
/// An invented BAM result, with two fleets of landings and one of discards. Its figures come from a plain projection,
/// so they share no code with Plimsoll.
/// </summary>
internal sealed class MadeBam
{
    public const int FirstYear = 2001, Years = 12, Ages = 6;
    private const double M = 0.25, SpawningTime = 0.3, Steepness = 0.7, R0 = 1e6, BiasCorrection = 1.08;

    private static readonly double[] Weight = Each.Of(Ages, age => 0.001 * Math.Pow(age + 1, 1.4));
    private static readonly double[] Output = Each.Of(Ages, age => Weight[age] * Math.Min(1, 0.4 * age));

    private readonly double _ssb0;

    public MadeBam()
    {
        var unfished = Each.Of(Ages, age => R0 * Math.Exp(-M * age) / (age == Ages - 1 ? 1 - Math.Exp(-M) : 1));
        _ssb0 = Ssb(unfished, new double[Ages]);
        List<double[]> numbers = [unfished];
        var f = Each.Of(Years, year =>
            Each.Of(Ages, age => Fleets.Sum(fleet => fleet.F(year) * fleet.Selectivity(year, age))));
        for (var year = 1; year < Years; year++)
        {
            numbers.Add(Next(numbers[^1], f[year - 1], Math.Exp(0.4 * Math.Sin(2 * year))));
        }

        double[] Caught(Fleet fleet, int year) => Each.Of(Ages, age =>
            fleet.F(year) * fleet.Selectivity(year, age) * MeanNumbers(numbers[year][age], f[year][age]));
        double[] InWeight(Fleet fleet, int year) =>
            [.. Caught(fleet, year).Select((fish, age) => fish * fleet.Heaviness * Weight[age])];
        Catches = Fleets.ToDictionary(
            fleet => fleet.Name, fleet => Each.Of(Years, year => InWeight(fleet, year).Sum()));
        foreach (var fleet in Fleets)
        {
            var letter = fleet.IsLanded ? 'L' : 'D';
            var gear = fleet.Name.Split('.')[0];
            Matrices[$"{letter}n.{gear}"] = ByYear(FirstYear, Each.Of(Years, year => Caught(fleet, year)));
            Matrices[$"{letter}w.{gear}"] = ByYear(FirstYear, Each.Of(Years, year => InWeight(fleet, year)));
            Series[$"F.{fleet.Name}"] = Numbers(Each.Of(Years, fleet.F));
            Series[$"{letter}.{gear}.ob"] = Numbers(Catches[fleet.Name]);
            Parameters[$"F.prop.{fleet.Name}"] = Numbers(fleet.RelativeF);
        }

        // The line fleet's catch rate is in its own weights, at mid-year.
        var index = Each.Of(Years, year => 1e-3 * Each.Of(Ages, age =>
            numbers[year][age] * Math.Exp(
                -0.5 * (M + f[year][age])) * Fleets[0].Selectivity(year,
                age) * Fleets[0].Heaviness * Weight[age]).Sum());
        Series["U.cHl.ob"] = Numbers(index.Select((value, year) => value * Math.Exp(0.1 * Math.Cos(year))));
        Series["U.cHl.pr"] = Numbers(index);
        Selectivities["sel.m.cHl"] = ByYear(
            FirstYear, Each.Of(Years, year => Each.Of(Ages, age => Fleets[0].Selectivity(year, age))));

        Series["year"] = Numbers(Each.Of(Years, year => (double)FirstYear + year));
        Series["SSB"] = Numbers(numbers.Zip(f, Ssb));
        Series["total.L.klb"] = Numbers(
            Catches["cHl"].Zip(Catches["rGe"], (line, recreational) => line + recreational));
        Series["total.D.klb"] = Numbers(Catches["rGe.D"]);
        Parts["N.age"] = ByYear(FirstYear, [.. numbers]);
        Parts["F.age"] = ByYear(FirstYear, f);
        AddBenchmarks(unfished);
    }

    /// <summary>Each fleet's weight in each year.</summary>
    public Dictionary<string, double[]> Catches { get; }

    public Dictionary<string, string> Parts { get; } = new()
    {
        ["info"] = "list(title = \"Made\", species = \"Made grouper\")",
        ["a.series"] = List(
            $"age = 1:{Ages}",
            $"M = {Numbers(Each.Of(Ages, _ => M))}",
            $"wgt.klb = {Numbers(Weight)}",
            $"reprod = {Numbers(Output)}"),
    };

    public Dictionary<string, string> Parameters { get; } = [];

    public Dictionary<string, string> Series { get; } = [];

    public Dictionary<string, string> Selectivities { get; } = [];

    public Dictionary<string, string> Matrices { get; } = [];

    // The line fleet's selectivity changes once, and discarding starts in the fourth year.
    private static Fleet[] Fleets { get; } =
    [
        new(
            "cHl",
            0.45,
            Heaviness: 1.2,
            year => 0.1 + (0.02 * year),
            (year, age) => Math.Min(1, (age + 0.1) / (year < 6 ? 2 : 3))),
        new(
            "rGe",
            0.35,
            Heaviness: 1.05,
            year => 0.2 - (0.005 * year),
            (_, age) => 1 / (1 + (0.4 * Math.Abs(age - 2)))),
        new("rGe.D", 0.2, Heaviness: 0.7, year => year < 3 ? 0 : 0.08, (_, age) => Math.Max(0, 1 - (0.4 * age))),
    ];

    public override string ToString() => List(new Dictionary<string, string>(Parts)
    {
        ["parms"] = List(Parameters),
        ["t.series"] = List(Series),
        ["sel.age"] = List(Selectivities),
        ["CLD.est.mats"] = List(Matrices),
    });

    private static double MeanNumbers(double numbers, double f) => numbers * (1 - Math.Exp(-M - f)) / (M + f);

    private static double Ssb(double[] numbers, double[] f) =>
        Each.Of(Ages, age => numbers[age] * Math.Exp(-SpawningTime * (M + f[age])) * Output[age]).Sum();

    private static double[] Benchmark(Func<Fleet, double> weight) =>
        Each.Of(Ages, age => Fleets.Sum(fleet => weight(fleet) * fleet.RelativeF * fleet.Selectivity(Years - 1, age)));

    private double[] Next(double[] numbers, double[] f, double deviation)
    {
        var ssb = Ssb(numbers, f);
        var recruits =
            deviation * 4 * Steepness * R0 * ssb / ((_ssb0 * (1 - Steepness)) + (((5 * Steepness) - 1) * ssb));
        var alive = Each.Of(Ages, age => numbers[age] * Math.Exp(-M - f[age]));
        return [recruits, .. alive[..^2], alive[^2] + alive[^1]];
    }

    private void AddBenchmarks(double[] unfished)
    {
        var peak = Benchmark(_ => 1).Max();
        var killing = System.Array.ConvertAll(Benchmark(_ => 1), each => each / peak);
        var landedWeight = Benchmark(fleet => fleet.IsLanded ? fleet.Heaviness / peak : 0);
        (double Landings, double Ssb) Settle(double fullF)
        {
            var f = System.Array.ConvertAll(killing, each => fullF * each);
            var numbers = Enumerable.Range(0, 200).Aggregate(unfished, (before, _) => Next(before, f, BiasCorrection));
            var landings = Each.Of(Ages, age =>
                fullF * landedWeight[age] * Weight[age] * MeanNumbers(numbers[age], f[age]));
            return (landings.Sum(), Ssb(numbers, f));
        }

        var fmsy = MathNet.Numerics.FindMinimum.OfScalarFunctionConstrained(f => -Settle(f).Landings, 0.05, 0.8, 1e-6);
        Selectivities["sel.v.wgted.tot"] = Numbers(killing);
        Selectivities["sel.v.wgted.L"] = Numbers(Benchmark(fleet => fleet.IsLanded ? 1 / peak : 0));
        (string Name, double Value)[] parameters =
        [
            ("styr", FirstYear), ("endyr", FirstYear + Years - 1), ("spawn.time", SpawningTime), ("R.sigma.par", 0.3),
            ("BH.steep", Steepness), ("BH.R0", R0), ("BH.Phi0", _ssb0 / R0), ("BH.biascorr", BiasCorrection),
            ("Fmsy", fmsy), ("msy.klb", Settle(fmsy).Landings), ("SSBmsy", Settle(fmsy).Ssb),
        ];
        System.Array.ForEach(parameters, each => Parameters[each.Name] = Numbers(each.Value));
    }

    /// <summary>
    /// A fleet, whose fish weigh a multiple of the stock's. F is by year, and selectivity by year and age.
    /// </summary>
    private sealed record Fleet(
        string Name, double RelativeF, double Heaviness, Func<int, double> F, Func<int, int, double> Selectivity)
    {
        public bool IsLanded => !Name.EndsWith(".D", StringComparison.Ordinal);
    }
}
