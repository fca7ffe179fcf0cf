using Plimsoll.Assessment;
using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Assessment;

public class CatchAtAgeModelTests
{
    [SkippableFact]
    [Trait("Category", "Kernel")]
    public void Fits_match_every_reference_case()
    {
        var folders = Directory.GetDirectories(Repository.Shared("reference/assessments"));
        Assert.NotEmpty(folders);
        Assert.All(folders, folder =>
        {
            using var fit = new FittedCatchAtAge(StockFile.Load(Path.Combine(folder, "stock.toml")).Data);
            Assert.Null(fit.Failure);
            var (ours, expected) = (fit.Quantities().ToDictionary(), Path.Combine(folder, "expected.csv"));
            var tolerance = Path.GetFileName(folder).StartsWith("pope", StringComparison.Ordinal) ? 0.03 : 0.005;
            Assert.All(File.Exists(expected) ? Rows(expected) : [], row => Near(row.Number("value"), ours[row["quantity"]], tolerance, row["quantity"]));
        });
    }

    [Theory]
    [InlineData("interim-procedures", "vermilion-snapper", "depleted")]
    [InlineData("interim-procedures", "pacific-ocean-perch", "base")]
    [InlineData("south-atlantic", "black-sea-bass", "base")]
    [InlineData("south-atlantic", "red-porgy", "tac-high")]
    public void A_warm_fit_gives_the_limit_of_a_cold_tight_one(string name, string stock, string scenario)
    {
        using var warm = new CatchAtAgeModel();
        var study = StudyFile.Load(name, new() { Stocks = [stock], Scenarios = [scenario] });
        var future = new Replicate(study.Cases[0], 1, 1).Project(Procedure.FromRule("both", () => new Spy(context =>
        {
            using var cold = new CatchAtAgeModel { Tolerance = Tolerance.Tight };
            var (quick, careful) = (warm.Fit(context.Data), cold.Fit(context.Data));
            Near(careful.CatchAt(careful.Fmsy), quick.CatchAt(quick.Fmsy), 1e-3);
            return quick.CatchAt(quick.Fmsy);
        })));
        Assert.Null(future.FirstFailure);
    }

    [Fact]
    public void The_profile_and_the_standard_error_tell_the_same_story()
    {
        var fit = new FullAssessment(new Replicate(Load(Small).Cases[0], 1, 1).FirstData, Models.CatchAtAge);
        var (r0, least) = (fit.Quantities[0].Estimate, fit.Profile.Min(point => point.Total));

        // The points one standard error to each side rise by a half, on average, where the likelihood is nearly quadratic.
        Near(r0.Value, fit.Profile.MinBy(point => point.Total).R0, 1e-4);
        Near(0.5, ((fit.Profile[4].Total + fit.Profile[8].Total) / 2) - least, 0.1);
        Assert.Equal([1, 2, 3, 4, 5], fit.Retrospective.Select(peel => 30 - peel.Ssb.Length));
        Near(fit.Retrospective.Average(peel => (peel.Ssb[^1] / fit.Series[0].Years[peel.Ssb.Length - 1].Value) - 1), fit.MohnsRho.Ssb, 1e-12);
    }

    [Fact]
    public void Data_that_put_no_limit_on_the_stocks_size_give_no_estimate()
    {
        var data = new Replicate(Load(QuietStock + "[procedures.p]").Cases[0], 1, 1).FirstData;
        double[] unfished = [.. Enumerable.Range(0, 12).Select(age => 100 * Math.Exp(-0.25 * age) / (age < 2 ? 5 : age == 11 ? 0.2 : 1))];
        var rising = data with
        {
            Indices = [data.Indices[0] with { Values = new Series(1, Enumerable.Range(10, 30).Select(year => year / 10.0).ToArray()) }],
            CatchAtAge = new(1, 1, 12, Enumerable.Repeat(unfished, 30).SelectMany(year => year).ToArray()),
        };
        var fit = new FullAssessment(rising, Models.CatchAtAge);
        Assert.Contains("did not converge", fit.Failure);
        Assert.Empty(fit.Quantities);

        // A fit gives up on such a stock, and is right to: the search that follows it to the end finds no limit either.
        using CatchAtAgeModel quick = new(), thorough = new();
        thorough.Converge(rising, StartingStock.Large);
        Assert.Null(quick.Fit(rising));
        Assert.Equal(IEstimator.Unbounded, quick.Failure);
        Assert.Equal(IEstimator.Unbounded, thorough.Failure);
    }
}
