using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Tests.Assessment;

[Trait("Category", "Kernel")]
public class CatchAtAgeKernelTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 176)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_width_matches_the_plain_objective_and_finite_differences(int seed)
    {
        var (data, random) = (seed < 48 ? RandomData(seed) : WithRealisticSettings(RandomData(seed), seed), RandomKey.FromSeed(seed).With("x").Stream());
        data = seed < 144 ? data : WithPriors(data, seed);
        using var memory = new Arena();
        CatchAtAgeProblem problem = new(data, memory), twin = new(data, memory), third = new(data, memory);
        double[] x = [.. Enumerable.Range(0, problem.Parameters).Select(_ => 0.5 * random.Normal())];

        // Every third stock is too small for its catches, so that the cap on the rate binds.
        x[problem.LogR0] = Math.Log(seed % 3 == 0 ? 70 : 1000);

        // Some fished starts are beyond the F that the stock can bear.
        x[problem.StartingF] += problem.StartsFished && seed % 4 == 1 ? 2.5 : 0;
        var expected = PlainCatchAtAge.Value(data, problem, x);
        foreach (var kernel in new CatchAtAgeObjective[] { new CatchAtAgeKernel<WideLanes>(problem, memory), new CatchAtAgeKernel<PortableLanes>(twin, memory), new CatchAtAgeKernel<SingleLane>(third, memory) })
        {
            Assert.Equal(expected, kernel.Evaluate(x, new double[x.Length]), 1e-10 * Math.Abs(expected));
            Gradients.Check(kernel, x);

            // Steering changes the variables, and nothing else.
            kernel.Evaluate(x, []);
            kernel.Steer();
            Assert.Equal(expected, kernel.Evaluate(new double[x.Length], []), 1e-9 * Math.Abs(expected));
            double[] z = [.. x.Select(_ => 0.1 * random.Normal())];
            Gradients.Check(kernel, z);

            // Steering the last years alone keeps the stock too. A z of almost 0 has it built again.
            kernel.MoveTo(z);
            var stock = ParametersOf(kernel);
            kernel.Steer(firstYear: problem.Years / 2);
            kernel.MoveTo([1e-300, .. new double[x.Length - 1]]);
            Assert.All(stock.Zip(ParametersOf(kernel)), pair => Assert.Equal(pair.First, pair.Second, 1e-7));
            Gradients.Check(kernel, new double[x.Length]);
        }
    }

    private static unsafe double[] ParametersOf(CatchAtAgeObjective kernel) =>
        new Span<double>(kernel.Parameters, kernel.Problem.Parameters).ToArray();

    // As conditioning has them. Some stocks have no ages, and some of those no index either.
    private static StockData WithPriors(StockData data, int seed)
    {
        var random = RandomKey.FromSeed(seed).With("priors").Stream();
        var priors = new FitPriors
        {
            Deviations = [.. Enumerable.Range(0, data.Biology.Ages - 1 + data.Catch.Values.Length).Select(_ => random.Normal())],
            LogStartingF = new(random.Normal(), 0.5),
            LogDepletion = new(Math.Log(random.Uniform(0.2, 0.8)), 0.3),
        };
        var withPriors = data with { Assessment = data.Assessment with { Priors = priors } };
        return random.Next(3) switch
        {
            0 => withPriors,
            1 => withPriors with { CatchAtAge = null },
            _ => withPriors with { CatchAtAge = null, Indices = [] },
        };
    }

    // Each setting is on in about half, whatever the others are.
    private static StockData WithRealisticSettings(StockData data, int seed)
    {
        var random = RandomKey.FromSeed(seed).With("settings").Stream();
        var biology = data.Biology;
        bool Toss() => random.Next(2) == 0;
        double[] ByAge() => [.. Enumerable.Range(0, biology.Ages).Select(_ => random.Uniform(0.3, 2))];
        return data with
        {
            Biology = (biology with { CatchWeight = ByAge(), Vulnerability = ByAge() }).SpawningAt(random.Uniform(0.3, 0.9)),
            Assessment = data.Assessment with
            {
                Vulnerability = (FittedVulnerability)random.Next(4),
                LastFreeAge = Toss() ? null : biology.FirstAge + random.Next(biology.Ages),
                FishedStart = Toss(),
                SamplePlusGroup = Toss() ? null : biology.FirstAge + 1 + random.Next(biology.Ages - 2),
                FishingBeforeSpawning = Toss(),
                CatchWeights = Toss(),
            },
        };
    }

    // Age counts fall on both sides of every vector width; there are gaps, a closed year, and each kind of index.
    private static StockData RandomData(int seed)
    {
        var random = RandomKey.FromSeed(seed).Stream();
        var (ages, years) = (new[] { 3, 7, 8, 9, 16, 21 }[seed / 4 % 6], 9 + random.Next(20));
        double[] Draw(int count, double low, double high) => [.. Enumerable.Range(0, count).Select(_ => random.Uniform(low, high))];
        Series Gappy() => new(2000, Draw(years, 0.5, 2).Select((value, y) => y % 5 == 3 ? double.NaN : value).ToArray());
        var catches = Draw(years, 20, 60);
        catches[4] = 0;
        return new()
        {
            Name = "random",
            AdviceYear = 2000 + years,
            LastHistoricalYear = 1999 + years,
            Catch = new(2000, catches),
            Indices =
            [
                new() { Name = "fishery", Values = Gappy() },
                new() { Name = "survey", Values = Gappy(), Sd = new(2000, Draw(years, 0.1, 0.4)), Units = IndexUnits.Numbers, Selectivity = Draw(ages, 0, 1) },
            ],
            CatchAtAge = new(2002, random.Next(3), ages, Draw((years - 3) * ages, 0, 9).Select(Math.Floor).ToArray()),
            Biology = new() { FirstAge = random.Next(3), NaturalMortality = Draw(ages, 0.1, 0.5), Weight = Draw(ages, 0.5, 2), SpawningOutput = Draw(ages, 0.1, 2) },
            LifeHistory = new() { Steepness = random.Uniform(0.4, 0.95), RecruitmentSd = random.Uniform(0.2, 0.8) },
            Assessment = new()
            {
                CatchEquation = (FittedCatchEquation)(seed % 2),
                Vulnerability = (FittedVulnerability)(seed / 2 % 2),
                MaxSampleSize = 30,
                FirstYearWithDeviations = seed % 5 == 0 ? null : 1996 + random.Next(8),
                LateYearsWithoutDeviations = random.Next(3),
            },
        };
    }
}
