using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Assessment.SurplusProduction;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures;

namespace Plimsoll.Tests.Assessment;

/// <summary>The surplus-production model, on data that its own equations made.</summary>
public class ProductionModelTests
{
    private const double GrowthRate = 0.5, Capacity = 1000, Catchability = 0.01, BiomassSd = 0.05, IndexSd = 0.1, CatchSd = 0.05;
    private const int FirstYear = 1970;

    private static readonly ProductionSettings WithPriors = new()
    {
        StepsPerYear = 3,
        GrowthRate = new(-1, 0.5),
        FirstDepletion = new(-0.3, 0.4),
        BiomassSd = new(-2, 1),
        IndexSd = new(-2, 1),
        CatchSd = new(-3, 1),
    };

    public static TheoryData<int, double?> Grids => new() { { 1, null }, { 3, 2 }, { 16, null } };

    [Theory]
    [Trait("Category", "Kernel")]
    [MemberData(nameof(Grids))]
    public void The_gradient_is_exact(int steps, double? shape)
    {
        var stock = WithGapsAndAClosure(Simulated(seed: 1, years: 20).Data);
        var data = new ProductionData(stock with { Production = WithPriors with { StepsPerYear = steps, Shape = shape } });
        var start = ProductionStart.Cold(data, RandomKey.FromSeed(3).Stream());

        Gradients.Check(new LaplaceObjective(data, start.Parameters, start.States), start.Parameters.Logs);
    }

    [Fact]
    [Trait("Category", "Kernel")]
    public void The_objective_is_that_of_the_plain_equations_with_a_dense_hessian()
    {
        // The stated SDs have a mean of 0.2, which stands for the one that is missing.
        double[] statedSds = [0.5, 0.1, double.NaN, 0.2, 0.1, 0.1];
        double[] catchFactors = [2.5, 0.5, 1, 1, 0.5, 0.5];
        var stock = Simulated(seed: 2, years: 6).Data with { CatchSd = new(FirstYear, statedSds) };
        var data = new ProductionData(stock with { Production = WithPriors });
        var fit = ProductionFit.Cold(data);
        double[] states = [.. fit.StatesThrough(data.Points).SelectMany(state => new[] { state.B, state.F })];
        const double Step = 1e-4;
        double Moved(int i, int one, int j, int other) =>
            Joint(
                data,
                fit.Parameters,
                catchFactors,
                [.. states.Select((state, k) => state + (Step * ((k == i ? one : 0) + (k == j ? other : 0))))]);
        var hessian = Matrix<double>.Build.Dense(states.Length, states.Length, (i, j) =>
            (Moved(i, 1, j, 1) - Moved(i, 1, j, -1) - Moved(i, -1, j, 1) + Moved(i, -1, j, -1)) / (4 * Step * Step));
        var priors = ProductionPriors.Add(fit.Parameters, data, new double[fit.Parameters.Logs.Length]);

        var laplace = Joint(data, fit.Parameters, catchFactors, states)
            + (hessian.Cholesky().DeterminantLn / 2) - (states.Length * Constants.LogSqrt2Pi);

        Assert.Equal(laplace + priors, fit.Minimum.Value, 1e-4);
    }

    // Series of this length tend to put the noise in biomass too low, and their intervals are then too narrow.
    [Fact]
    public void It_recovers_the_truth_and_its_intervals_cover_it_where_the_noise_in_biomass_is_known()
    {
        const int Stocks = 60;
        List<(double Msy, double Status, bool IsCovered)> errors = [];
        for (var seed = 1; seed <= Stocks; seed++)
        {
            var (stock, status) = Simulated(seed, years: 45);
            var known = stock with { Production = stock.Production with { BiomassSd = new(Math.Log(BiomassSd), 0.01) } };
            var estimates = ProductionAssessment.QuantitiesOf(ProductionFit.Cold(new(known)), stock.AdviceYear).ToDictionary();
            var (msy, final) = (estimates["deterministic_msy"], estimates["next_b_bmsy"]);
            errors.Add((msy.Value / (GrowthRate * Capacity / 4), final.Value / status, !final.Excludes(status)));
        }

        Near(1, Statistics.Median([.. errors.Select(error => error.Msy)]), 0.03, "MSY over the truth");
        Near(1, Statistics.Median([.. errors.Select(error => error.Status)]), 0.05, "B/B_MSY over the truth");
        Assert.InRange(errors.Count(error => error.IsCovered), 0.85 * Stocks, Stocks);
    }

    [Fact]
    public void One_step_residuals_are_standard_normal_under_the_true_model()
    {
        var residuals = Enumerable.Range(1, 8)
            .SelectMany(seed => OneStepResiduals.Of(ProductionFit.Cold(new(Simulated(seed, years: 45).Data))))
            .Select(residual => residual.Standardised);

        var values = Statistics.Finite([.. residuals]);

        Assert.Equal(0, Statistics.Mean(values), 0.12);
        Assert.Equal(1, Statistics.Sd(values), 0.08);
    }

    [Fact]
    public void A_warm_fit_gives_the_cold_limit_in_fewer_evaluations()
    {
        var stock = Simulated(seed: 4, years: 40).Data;
        var before = stock.AdviceYear - 2;
        var cold = ProductionFit.Cold(new(stock));

        var warm = ProductionFit.Near(ProductionFit.Cold(new(stock.Through(before, before, before))), new(stock));

        Near(
            new FractileRule().Advise(cold, stock.AdviceYear).Limit,
            new FractileRule().Advise(warm, stock.AdviceYear).Limit,
            1e-3);
        Assert.InRange(warm.Minimum.Evaluations, 1, cold.Minimum.Evaluations / 2);
    }

    [Fact]
    public void The_rule_works_with_interim_rules_and_its_failed_checks_are_counted()
    {
        var study = Load("years = 12\n" + QuietStock + """

            [scenarios.base]
            life_history.recruitment_sd = 0.3
            observation.index_sd = 0.1
            [procedures.buffered]
            rule = "surplus-production"
            interval = 4
            interim = "buffered-index"
            [procedures.forecast]
            rule = "surplus-production-ices"
            interval = 4
            interim = "projection"
            assessment_lag = 1
            """);
        var extreme = Load(QuietStock + "[stocks.cod.production]\nshape = 0.05\n[procedures.a]\nrule = "
            + "'surplus-production'\ninterval = 0\n"
            + "[scenarios.base]\nobservation.index_sd = 0.1");

        Assert.All(Simulate(study).Projections, projection =>
        {
            Assert.Null(projection.FirstFailure);
            Assert.Equal(3, projection.Count(YearEvents.Assessed));
            Assert.True(projection.Count(YearEvents.LimitChanged) > 6);
        });
        Assert.Equal(1, Simulate(extreme).Projections[0].Count(YearEvents.FailedChecks));
    }

    // The p-values of R 4's t.test, Box.test(lag = 4, fitdf = 1) and shapiro.test, on the first so many.
    [Theory]
    [InlineData(3, 0.9608069, double.NaN, 0.4632629)]
    [InlineData(4, 0.4694064, double.NaN, 0.8798827)]
    [InlineData(5, 0.3036016, 0.6807535, 0.8966331)]
    [InlineData(6, 0.244616, 0.52718, 0.7056841)]
    [InlineData(9, 0.1862951, 0.276582, 0.39059)]
    [InlineData(14, 0.3841374, 0.4128088, 0.4281345)]
    public void The_tests_of_residuals_agree_with_r(int count, double bias, double autocorrelation, double normality)
    {
        double[] all = [0.3, -1.2, 0.8, 2.9, 1.1, 0.4, -0.2, 0.1, 0.6, -0.7, -1.9, 0.2, 0.5, 0.9];

        Near(bias, ResidualTests.Bias(all[..count]), 1e-4);
        Assert.Equal(autocorrelation, ResidualTests.Autocorrelation(all[..count]), 1e-6);
        Near(normality, ResidualTests.Normality(all[..count]), 1e-4);
    }

    // Schaefer's stock, fished down and then let recover. Its status is B/B_MSY after the last year.
    private static (StockData Data, double Status) Simulated(int seed, int years)
    {
        const int Steps = 4;
        const double Step = 1.0 / Steps;
        var random = RandomKey.FromSeed(seed).Stream();
        double[] catches = new double[years], index = new double[years];
        var biomass = 0.9 * Capacity;
        var wander = 0.0;
        for (var year = 0; year < years; year++)
        {
            index[year] = Catchability * biomass * Math.Exp(IndexSd * random.Normal());
            for (var step = 0; step < Steps; step++)
            {
                wander = (0.95 * wander) + (0.15 * Math.Sqrt(Step) * random.Normal());
                var f = (0.05 + (0.33 * Math.Sin(2.8 * (year + (step * Step)) / years))) * Math.Exp(wander);
                var growth = (GrowthRate * (1 - (biomass / Capacity))) - f - (BiomassSd * BiomassSd / 2);
                catches[year] += Step * f * biomass;
                biomass *= Math.Exp((Step * growth) + (BiomassSd * Math.Sqrt(Step) * random.Normal()));
            }

            catches[year] *= Math.Exp(CatchSd * random.Normal());
        }

        var data = new StockData
        {
            Name = "Schaefer's",
            AdviceYear = FirstYear + years,
            LastHistoricalYear = FirstYear + years - 1,
            Catch = new(FirstYear, catches),
            Indices = [new() { Name = "index", Values = new(FirstYear, index) }],
            Production = new() { StepsPerYear = Steps, Shape = 2 },
        };
        return (data, biomass / (Capacity / 2));
    }

    private static StockData WithGapsAndAClosure(StockData stock)
    {
        var catches = stock.Catch.Values.ToArray();
        catches[5] = double.NaN;
        catches[11] = 0;
        var later = stock.Index.Between(FirstYear + 8, stock.AdviceYear).Map(value => 3 * Math.Sqrt(value));
        var second = new AbundanceIndex { Name = "autumn", Values = later, Sd = later.Map(value => value / 50), Timing = 0.8 };
        return stock with
        {
            Catch = new(FirstYear, catches),
            CatchSd = stock.Catch.From(FirstYear + 2).Map(caught => 10 / caught),
            Indices = [.. stock.Indices, second],
        };
    }

    // The negative log density of the states b, f, b, f, ... and the data, term by term.
    private static double Joint(
        ProductionData data, ProductionParameters parameters, double[] catchFactors, double[] states)
    {
        static double Normal(double x, double mean, double sd) => -MathNet.Numerics.Distributions.Normal.PDFLn(mean, sd, x);
        double B(int point) => states[2 * point];
        double F(int point) => states[(2 * point) + 1];
        var (h, n, m, k) = (data.Step, parameters.Shape, parameters.DeterministicMsy, parameters.Capacity);
        var gamma = Math.Pow(n, n / (n - 1)) / (n - 1);
        var depletion = data.Settings.FirstDepletion!.Value;
        var total = Normal(B(0) - Math.Log(k), depletion.Mean, depletion.Sd) + Normal(F(0), -0.2234, 10);
        for (var i = 0; i + 1 < data.Points; i++)
        {
            var production = gamma * m / k * (1 - Math.Pow(Math.Exp(B(i)) / k, n - 1));
            var growth = production - Math.Exp(F(i)) - (Math.Pow(parameters.BiomassSd, 2) / 2);
            total += Normal(B(i + 1), B(i) + (h * growth), parameters.BiomassSd * Math.Sqrt(h));
            total += Normal(F(i + 1), F(i), parameters.FishingSd * Math.Sqrt(h));
        }

        foreach (var year in data.Years)
        {
            var caught = Enumerable.Range(data.StartOf(year), data.StepsPerYear).Sum(i => h * Math.Exp(B(i) + F(i)));
            var catchSd = parameters.CatchSd * catchFactors[year - FirstYear];
            total += Normal(Math.Log(data.Catch[year]), Math.Log(caught), catchSd);
            total += Normal(
                Math.Log(data.Indices[0].Values[year]),
                parameters.LogCatchability(0) + B(data.StartOf(year)),
                parameters.IndexSd(0));
        }

        return total;
    }
}
