using Plimsoll.Assessment.StateSpace;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Numerics;

namespace Plimsoll.Files.Tests.StateSpace;

/// <summary>The model on stocks whose truth is known.</summary>
public sealed class FitTests : IDisposable
{
    private const string NoKeys = "-1 -1 -1 -1 -1";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("corFlag = 0; maxAgePlusGroup = 0 0 1 0")]
    [InlineData("corFlag = 2; stockRecruitmentModelCode = 1; keyBiomassTreat = -1 -1 -1 2")]
    [InlineData("stockRecruitmentModelCode = 2; keyBiomassTreat = -1 -1 -1 5")]
    [InlineData("stockRecruitmentModelCode = 3; constRecBreaks = 1977; fixVarToWeight = 1")]
    [InlineData("obsCorStruct = ID AR US ID; keyCorObs = NA NA NA NA | 0 0 1 1 | NA NA NA NA | NA NA NA NA")]
    [InlineData($"keyQpow = {NoKeys} | 0 0 -1 -1 -1 | -1 -1 1 -1 -1 | 2 -1 -1 -1 -1; maxAgePlusGroup = 1 1 1 0")]
    [InlineData(
        $"predVarObsLink = 0 0 0 0 0 | 1 1 -1 -1 -1 | {NoKeys} | {NoKeys}; keyXtraSd = 1 1975 2 0 | 2 1976 4 1")]
    [InlineData("noScaledYears = 2; keyScaledYears = 1974 1975; keyParScaledYA = 0 0 0 1 1 | 2 2 2 -1 -1")]
    [InlineData($"keyLogFsta = -1 0 1 1 1 | {NoKeys} | {NoKeys} | {NoKeys}")]
    public void The_gradient_is_that_of_central_differences(string settings)
    {
        var sam = new SamFolder(_folder, years: 12).Set(settings);
        sam.Write("weights.csv", "fleet,year,age,weight\n1,1973,3,4\n2,1974,1,0.3\n4,1975,-1,2\n");
        sam.Replace("pf.dat", "3\n0", "3\n0.3");
        var missing = File.ReadLines(_folder["sam/cn.dat"]).ElementAt(9).Split(' ')[1];
        sam.Replace("cn.dat", missing, "NA");
        using var laplace = new Laplace(new(ModelReader.Read(sam.Configuration, new())));
        var start = ColdStart.States(laplace.Problem, f: 0.3);
        var random = RandomKey.FromSeed(1).Stream();
        var x =
            Array.ConvertAll(ColdStart.Parameters(laplace.Problem, start), value => value + (0.05 * random.Normal()));

        var at = laplace.At(x, start, leastFall: 1e-16);

        foreach (var (i, name) in laplace.Problem.Parameters.Names.Index())
        {
            double Moved(double step) =>
                laplace.At([.. x[..i], x[i] + step, .. x[(i + 1)..]], at.States, 1e-16).Objective;
            var difference = (Moved(1e-5) - Moved(-1e-5)) / 2e-5;
            Assert.True(
                Math.Abs(difference - at.Gradient[i]) < 1e-5 * (1 + Math.Abs(difference)),
                $"{name}: the gradient is {at.Gradient[i]}, and differences give {difference}.");
        }
    }

    [Fact]
    public void A_stock_that_cannot_replace_itself_has_no_surplus_but_still_has_an_unfished_level()
    {
        const double LastM = 5;
        var sam = new SamFolder(_folder);
        var mortality = Enumerable.Repeat(SamFolder.M, 25).Append(LastM);
        sam.Write("nm.dat", $"M\n1 5\n1971 1996\n1 5\n5\n{string.Join('\n', mortality)}\n");
        var stock = Files.Stocks.StockFile.Load(sam.Path).Data;
        var fit = StateSpaceFit.Cold(stock.AtAge);

        var estimate = new StateSpaceEstimate(fit, stock);

        var survival = Math.Exp(-((3 * SamFolder.M) + LastM) / 4);
        var perRecruit = Enumerable.Range(0, 100).Sum(age =>
            Math.Pow(survival, age) * SamFolder.Weight[Math.Min(age, 4)] * SamFolder.Maturity[Math.Min(age, 4)]);
        Assert.Equal(0, estimate.Fmsy);
        Near(Enumerable.Range(1987, 10).Average(fit.RecruitsIn) * perRecruit, estimate.Ssb0, 1e-9);
        var atMsy = stock with { Reference = stock.Reference with { Basis = Biology.ReferenceBasis.Msy } };
        Assert.Contains(estimate.Doubts(atMsy), doubt => doubt.Contains("can't replace itself"));
    }

    [Fact]
    public void It_recovers_simulated_stocks_and_its_intervals_cover_the_truth()
    {
        const int Stocks = 20, Years = 40;
        List<double> errors = [], standardised = [];
        List<double[]> parameters = [];
        for (var seed = 1; seed <= Stocks; seed++)
        {
            var sam = new SamFolder(_folder, Years, seed);
            var fit = StateSpaceFit.Cold(ModelReader.Read(sam.Configuration, new()));
            using var joint = new JointErrors(fit);
            foreach (var year in Enumerable.Range(0, Years + 1))
            {
                var (log, error) = joint.Of(joint.Laplace.Problem.Quantities.Spawners(SamFolder.FirstYear + year));
                errors.Add(log - Math.Log(sam.Ssb(year)));
                standardised.Add(errors[^1] / error);
            }

            string[] names = ["logFpar.0", "logSdLogN.1", "logSdLogObs.0", "logSdLogObs.1"];
            parameters.Add(
                [.. names.Select(name => Math.Exp(fit.Best.Parameters[fit.Parameters.Names.ToList().IndexOf(name)]))]);
        }

        Assert.InRange(errors.Average(), -0.03, 0.03);
        Assert.InRange(standardised.Count(z => Math.Abs(z) < 1.96) / (double)standardised.Count, 0.88, 0.99);
        double[] truth = [SamFolder.Catchability, SamFolder.SurvivalSd, SamFolder.CatchSd, SamFolder.SurveySd];
        Assert.All(truth.Index(), each => Near(each.Item, parameters.Average(own => own[each.Index]), 0.1));
    }

    [Fact]
    public void Few_years_may_press_a_correlation_to_its_bound_and_the_fit_still_converges()
    {
        var fits = Each.Of(20, seed =>
            StateSpaceFit.Cold(ModelReader.Read(new SamFolder(_folder, years: 10, seed).Configuration, new())));

        Assert.All(fits, fit => Assert.Null(fit.Failure));
        var position = fits[0].Parameters.FCorrelation[0];
        using var errors = new JointErrors(fits.First(fit => Math.Tanh(fit.Best.Parameters[position]) < -0.329));
        Assert.Contains(position, errors.Unidentified);
    }

    [Fact]
    public void A_held_parameter_stays_and_one_without_data_is_named()
    {
        var sam = new SamFolder(_folder).Set("stockRecruitmentModelCode = 3; constRecBreaks = 2050");
        sam.Write("fixed.csv", "parameter,value\nlogSdLogN.1,-2.5\n");

        var outcome = InProcess.Succeed("assess", sam.Path, "--out", _folder["out"]);

        var held = Rows(_folder["out/estimates.csv"]).Single(row => row["quantity"] == "logSdLogN.1");
        Assert.Equal(("-2.5", ""), (held["value"], held["se"]));
        Assert.Contains("the data don't identify rec_pars.1 (mean recruitment)", outcome.Error);
    }

    [Fact]
    public void A_fit_that_fails_gives_no_estimates_and_says_why()
    {
        var sam = new SamFolder(_folder);
        sam.Write("fixed.csv", "parameter,value\nlogSdLogObs.0,6\nlogSdLogObs.1,6\n");

        var outcome = InProcess.Run("assess", sam.Path, "--out", _folder["out"]);

        Assert.Equal(1, outcome.Status);
        Assert.Matches("(did not converge: |can't settle).* There are no estimates", outcome.Error);
        Assert.Empty(Rows(_folder["out/estimates.csv"]));
        Assert.Empty(Rows(_folder["out/series.csv"]));
        Assert.DoesNotContain("[last_assessment]\n", File.ReadAllText(_folder["out/stock.toml"]));
    }

    [Fact]
    public void Its_limit_is_the_catch_of_a_forecast_worked_by_hand_and_interim_rules_go_on_from_it()
    {
        var sam = new SamFolder(_folder);
        InProcess.Succeed("assess", sam.Path, "--out", _folder["out"]);
        var states = Rows(_folder["out/at-age.csv"]).ToLookup(row => (int)row.Number("year"));
        double[] In(int year, string column) => [.. states[year].Select(row => row.Number(column))];
        double MeanF(double[] f) => f[1..4].Average();
        var estimates =
            Rows(_folder["out/estimates.csv"]).ToDictionary(row => row["quantity"], row => row.Number("value"));

        var last = sam.LastCatch + 1;
        var shape =
            Each.Of(5, age => Enumerable.Range(last - 3, 3).Average(year => In(year, "f")[age] / MeanF(In(year, "f"))));
        var left =
            Each.Of(5, age => In(last, "numbers")[age] * Math.Exp(-SamFolder.M - (MeanF(In(last, "f")) * shape[age])));
        var recruits = Statistics.Median(Each.Of(10, back => In(last - back, "numbers")[0]));
        double[] next = [recruits, left[0], left[1], left[2], left[3] + left[4]];
        double Caught(int age)
        {
            var f = estimates["f_msy"] * shape[age];
            return next[age] * f / (f + SamFolder.M) * (1 - Math.Exp(-f - SamFolder.M)) * SamFolder.Weight[age];
        }

        Near(Enumerable.Range(0, 5).Sum(Caught), estimates["tac"], 1e-6);
        InProcess.Succeed(
            "advise",
            _folder["out/stock.toml"],
            "--procedure",
            "state-space",
            "--procedure",
            "buffered-index",
            "--out",
            _folder["advice"]);
        Assert.All(Rows(_folder["advice/advice.csv"]), row => Near(estimates["tac"], row.Number("tac"), 1e-6));
    }
}
