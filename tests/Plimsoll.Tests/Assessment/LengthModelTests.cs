using MathNet.Numerics.Distributions;
using Plimsoll.Assessment.Lengths;
using Plimsoll.Biology;
using Plimsoll.Files.Stocks;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Tests.Assessment;

/// <summary>
/// Length-based SPR and ICES's indicators, against LBSPR's answers and against fish that grow and die one by one.
/// </summary>
public class LengthModelTests
{
    private static readonly LifeHistory Life = new() { Linf = 100, MOverK = 1.5, MaturityLength50 = 66, MaturityLength95 = 70 };
    private static readonly LengthBins Bins = new(0, 2, 65);

    public static TheoryData<string> Stocks =>
        ["anchovy", "blackspot-seabream", "lbspr-example", "nephrops-fu2627-males", "pollack", "silk-snapper", "western-channel-plaice"];

    [SkippableTheory]
    [MemberData(nameof(Stocks))]
    public void Estimates_are_those_of_lbspr(string name)
    {
        var assessment = new LengthAssessment(Stock(name));

        Assert.All(Rows(Repository.Shared($"reference/length/{name}/expected.csv")), expected =>
        {
            var year = (int)expected.Number("year");
            var fit = assessment.Fits[year];
            Assert.Equal(expected.Number("tight_SPR"), fit.Spr, 1e-4);
            if ((name, year) is not (("nephrops-fu2627-males", 2013) or ("pollack", 2014)))
            {
                Near(expected.Number("tight_objective"), fit.Objective, 1e-6, $"the objective of {year}");
                Near(expected.Number("tight_SL50"), fit.Fishing.Length50, 1e-3, $"SL50 in {year}");
                Near(expected.Number("tight_SL95"), fit.Fishing.Length95, 1e-3, $"SL95 in {year}");
                Near(expected.Number("tight_FM"), fit.Fishing.FOverM, 1e-3, $"F/M in {year}");
                Assert.Equal(expected["flag"] != "0", fit.Doubts().Any());
            }
        });
    }

    [SkippableFact]
    public void Standard_errors_are_those_of_lbspr_where_it_has_the_delta_method_right()
    {
        var assessment = new LengthAssessment(Stock("lbspr-example"));

        Assert.All(Rows(Repository.Shared("reference/length/lbspr-example/expected.csv")), expected =>
        {
            var fit = assessment.Fits[(int)expected.Number("year")];
            Near(expected.Number("SL50_se"), fit.Estimate(fishing => fishing.Length50).StandardError, 0.005);
            Near(expected.Number("FM_se"), fit.Estimate(fishing => fishing.FOverM).StandardError, 0.005);
        });
    }

    [SkippableTheory]
    [MemberData(nameof(Stocks))]
    public void Indicators_are_those_of_ices(string name)
    {
        var stock = Stock(name);

        Assert.All(Rows(Repository.Shared($"reference/length/{name}/indicators.csv")), (expected, row) =>
        {
            var ours = LengthIndicators.Of(stock.Lengths, (int)expected.Number("Year"), stock.LifeHistory).ToDictionary();
            foreach (var column in expected.Keys.Skip(1).Where(column => row > 0 || column != "Lmaxy"))
            {
                Near(expected.Number(column), ours[column.ToLowerInvariant()], 1e-4, $"{column} in {expected["Year"]}");
            }
        });
    }

    [SkippableTheory]
    [InlineData("catshark")]
    [InlineData("nephrops-ices")]
    [InlineData("pouting")]
    public void Stocks_without_answers_fit(string name) =>
        Assert.All(new LengthAssessment(Stock(name)).Fits.Values, fit => Assert.InRange(fit.Spr, 0, 1));

    [SkippableFact]
    public void Spr_under_a_size_limit_is_that_of_lbspr()
    {
        var spawning = new SpawningPotential(Bins, Life);

        Assert.All(Rows(Repository.Shared("reference/length/size-limit/expected.csv")), expected =>
        {
            SizeLimit? limit = expected["MLL"] == ""
                ? null
                : new(expected.Number("MLL"), expected.Number("fDisc")) { Spread = 1 };
            Near(expected.Number("SPR"), spawning.Ratio(new(40, 50, expected.Number("FM")), limit), 1e-4);
        });
    }

    [Theory]
    [Trait("Category", "Kernel")]
    [InlineData(45, 55, 1)]
    [InlineData(3, 60, 0.01)]
    [InlineData(90, 91, 8)]
    [InlineData(104, 130, 2)]
    public void The_gradient_is_exact(double length50, double length95, double fOverM)
    {
        var objective = new LengthObjective(Bins, Life, Caught(new(40, 50, 1), fish: 500, seed: 1));

        Gradients.Check(objective, new LengthParameters(100, Bins.Width).Of(length50, length95 - length50, fOverM));
    }

    [Fact]
    [Trait("Category", "Kernel")]
    public void It_recovers_the_truth_with_standard_errors_as_large_as_its_scatter()
    {
        var truth = new LengthFishing(40, 50, 1);
        var model = new LengthModel(new(2000, Bins, new double[Bins.Count]), Life);

        var fits = Enumerable.Range(1, 150).Select(seed => model.Fit(Caught(truth, fish: 1000, seed))).ToList();

        void Recovers(Func<LengthFishing, double> quantity, string name)
        {
            var estimates = fits.ConvertAll(fit => fit.Estimate(quantity));
            double[] values = [.. estimates.Select(estimate => estimate.Value)];
            Near(quantity(truth), values.Average(), 0.04, name);
            Near(Statistics.Sd(values), estimates.Average(estimate => estimate.StandardError), 0.15, $"the SE of {name}");
        }

        Recovers(fishing => fishing.Length50, "SL50");
        Recovers(fishing => fishing.Length95, "SL95");
        Recovers(fishing => fishing.FOverM, "F/M");
        Recovers(fishing => model.Spawning.Ratio(fishing), "SPR");
    }

    [Fact]
    public void A_sample_that_is_too_small_says_so()
    {
        var model = new LengthModel(new(2000, new(40, 10, 4), new double[4]), Life);

        Assert.Contains("it has 12 fish", model.Fit([3, 4, 3, 2]).Failure);
        Assert.Contains("in 2 bins", model.Fit([0, 90, 60, 0]).Failure);
    }

    private static StockData Stock(string name) => StockFile.Load(Repository.Shared($"reference/length/{name}/stock.toml")).Data;

    // Each recruit grows toward its own asymptote, and meets the gear at the rate F, until it is caught or dies. Time is in 1/K.
    private static double[] Caught(LengthFishing fishing, int fish, int seed)
    {
        var random = new Random(seed);
        var counts = new double[Bins.Count];
        while (fish > 0)
        {
            var asymptote = Normal.Sample(random, 100, 10);
            var death = Math.Abs(asymptote - 100) > 20 ? 0 : Exponential.Sample(random, 1.5);
            for (var age = 0.0; (age += Exponential.Sample(random, 1.5 * fishing.FOverM)) < death;)
            {
                var length = asymptote * (1 - Math.Exp(-age));
                if (random.NextDouble() < fishing.Selectivity(length))
                {
                    counts[Bins.BinOf(length)]++;
                    fish--;
                    break;
                }
            }
        }

        return counts;
    }
}
