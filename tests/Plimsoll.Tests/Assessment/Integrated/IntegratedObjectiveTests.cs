using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Assessment.Integrated;
using Plimsoll.Files.Stocks;
using Plimsoll.Observation;

namespace Plimsoll.Tests.Assessment.Integrated;

[Trait("Category", "Kernel")]
public sealed class IntegratedObjectiveTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly IntegratedModel _model = new();

    public enum Form
    {
        SolvedF,
        EstimatedF,
        OneOfEach,
        WanderingIndex,
        YearRoundIndex,
        PooledSamples,
        MisreadAges,
        FailedRecruitment,
        ImpossibleCatch,
    }

    public static TheoryData<Form> Forms => [.. Enum.GetValues<Form>()];

    public void Dispose()
    {
        _folder.Dispose();
        _model.Dispose();
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void The_objective_is_the_plain_one_and_its_gradient_is_the_plain_ones_slope(Form form)
    {
        _model.Fit(DataOf(form));
        var objective = _model.Objective;
        var problem = objective.Problem;
        var random = new Random((int)form);
        var x = Array.ConvertAll(objective.Point, value => value + (0.2 * (random.NextDouble() - 0.5)));
        var lastRecruits = problem.Years[^10..].Select(year => year.RecruitsParameter).ToList();
        var failure = form switch { Form.FailedRecruitment => 2.5, Form.ImpossibleCatch => 5, _ => 0 };
        lastRecruits.ForEach(recruits => x[recruits] -= failure);

        var gradient = new double[x.Length];
        Near(new PlainIntegrated(problem, x).Value(), objective.Evaluate(x, gradient), 1e-8);
        Assert.Equal(form == Form.SolvedF, problem.Years[0].Harvest.Estimated.Length == 0);
        Assert.True(
            form != Form.FailedRecruitment || objective.Deviations.Any(each => each.Spread > 0.5), "None failed.");
        Assert.True(form != Form.ImpossibleCatch || problem.Years[^1].Harvest.Solved[0].Excess > 0, "F isn't high.");

        var direction = Array.ConvertAll(x, _ => random.NextDouble() - 0.5);
        double Plain(double step) =>
            new PlainIntegrated(problem, [.. x.Zip(direction, (at, way) => at + (step * way))]).Value();
        Near((Plain(1e-5) - Plain(-1e-5)) / 2e-5, gradient.Zip(direction, (slope, way) => slope * way).Sum(), 1e-5);
        Gradients.Check(objective, x);
    }

    // Where the data are fitted exactly, the terms that the information leaves out of the Hessian are 0.
    [Theory]
    [InlineData(Form.SolvedF)]
    [InlineData(Form.OneOfEach)]
    [InlineData(Form.WanderingIndex)]
    [InlineData(Form.PooledSamples)]
    [InlineData(Form.MisreadAges)]
    public void The_standard_error_of_SSB_is_the_one_that_the_Hessian_gives(Form form)
    {
        Assert.NotNull(_model.Fit(DataOf(form, seed: null)));
        var objective = _model.Objective;
        double[] optimum = [.. objective.Point];
        Vector<double> Slopes(int parameter, double step)
        {
            double[] x = [.. optimum], gradient = new double[optimum.Length];
            x[parameter] += step;
            objective.Evaluate(x, gradient);
            return Vector<double>.Build.Dense([.. gradient, Math.Log(objective.Problem.Years[^1].Ssb)]);
        }

        var size = optimum.Length;
        var changes = Matrix<double>.Build.DenseOfColumnVectors(
            Each.Of(size, parameter => (Slopes(parameter, 1e-4) - Slopes(parameter, -1e-4)) / 2e-4));
        var ofLogSsb = changes.Row(size);
        Near(Math.Sqrt(ofLogSsb * changes.SubMatrix(0, size, 0, size).Solve(ofLogSsb)), _model.LogSsbError, 0.02);
    }

    private StockData DataOf(Form form, int? seed = 1)
    {
        var stock = new TwoFleetStock(seed)
        {
            CatchSd = form switch { Form.SolvedF => 0.01, Form.EstimatedF => 0.1, _ => 0.03 },
            Misread = form == Form.MisreadAges ? 0.2 : 0,
        };
        var data = StockFile.Load(
            stock.Write(_folder, form == Form.WanderingIndex ? "catchability_sd = 0.1" : "")).Data;
        var survey = data.Detail.Surveys[0];
        survey = form switch
        {
            Form.YearRoundIndex => survey with { Time = SurveyTime.YearRound, SampleTime = new(0) },
            Form.PooledSamples or Form.MisreadAges =>
                survey with { Ages = survey.Ages.Pooled(plusGroup: 5, largestSize: 100) },
            _ => survey,
        };
        return data with { Detail = data.Detail with { Surveys = [survey] } };
    }
}
