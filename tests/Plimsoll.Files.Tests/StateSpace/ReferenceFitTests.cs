using System.Globalization;
using Plimsoll.Assessment.StateSpace;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Files.Tests.StateSpace;

/// <summary>The model beside SAM 0.12.0, on real stocks, at the tolerances of the note on it.</summary>
public sealed class ReferenceFitTests
{
    public static TheoryData<string, string> Answered => new()
    {
        { "greenland-inshore-cod-2017", "" },
        { "irish-sea-plaice-2019", "" },
        { "irish-sea-plaice-2019", "-indices" },
        { "north-sea-cod-2015", "" },
        { "north-sea-cod-2018", "" },
        { "north-sea-cod-2021", "" },
        { "north-sea-cod-2021", "-variances" },
        { "north-sea-herring-2015", "" },
        { "north-sea-saithe-2018", "" },
        { "north-sea-saithe-2018", "-ricker" },
        { "north-sea-saithe-2018", "-beverton-holt" },
        { "northeast-arctic-haddock-2019", "" },
        { "norwegian-spring-herring-2024", "" },
    };

    [SkippableTheory]
    [MemberData(nameof(Answered))]
    public void At_SAMs_estimates_the_likelihood_and_states_are_SAMs(string stock, string variant)
    {
        var expected = Values(stock, variant);
        using var laplace = new Laplace(new(Data(stock, variant)));
        var problem = laplace.Problem;
        double[] parameters = [.. problem.Parameters.Names.Select(name => expected[name])];

        var near = laplace.At(parameters, ColdStart.States(problem, f: 0.3), leastFall: 1e-15);
        var best = laplace.At(parameters, near.States, leastFall: 1e-15);

        Assert.Equal(expected["objective"], best.Objective, 1e-6);
        Assert.Equal(expected["joint"], laplace.Joint, 1e-6);
        var states = Rows(stock, $"expected-states{variant}.csv").SelectMany(row => row.Skip(1)).Select(Number);
        Assert.Equal(states, best.States, (theirs, ours) => Math.Abs(theirs - ours) < 1e-6);
    }

    [SkippableTheory]
    [MemberData(nameof(Answered))]
    public void A_cold_fit_reaches_SAMs_estimates_and_errors(string stock, string variant)
    {
        var expected = Values(stock, variant);
        var fit = StateSpaceFit.Cold(Data(stock, variant));
        Assert.Null(fit.Failure);
        Assert.Equal(expected["objective"], fit.Best.Objective, 1e-4);

        using var errors = new JointErrors(fit);
        var unidentified = errors.Unidentified.Select(position => fit.Parameters.Names[position]);
        Assert.Equal(stock + variant == "north-sea-cod-2021" ? ["transfIRARdist.0"] : [], unidentified);
        foreach (var position in fit.Parameters.Free.Except(errors.Unidentified))
        {
            var name = fit.Parameters.Names[position];
            var error = expected[$"se.{name}"];
            Assert.Equal(expected[name], fit.Best.Parameters[position], error / 100);
            Assert.Equal(error, errors.OfParameter(position), error / 100);
        }

        var quantities = errors.Laplace.Problem.Quantities;
        foreach (var row in Rows(stock, $"expected-series{variant}.csv"))
        {
            var year = (int)Number(row[0]);
            var sums = new[] { quantities.Spawners(year), quantities.MeanF(year), quantities.Recruits(year) };
            foreach (var (i, sum) in sums.Index())
            {
                var (log, error) = errors.Of(sum);
                Assert.Equal(1, Math.Exp(log) / Number(row[1 + i]), 1e-3);
                Assert.Equal(1, error / Number(row[4 + i]), 1e-2);
            }
        }
    }

    [SkippableTheory]
    [InlineData("eastern-bluefin-tuna-2014")]
    [InlineData("north-sea-haddock-2018")]
    [InlineData("north-sea-whiting-2018")]
    [InlineData("western-channel-plaice-2021")]
    public void The_stocks_without_answers_fit_alike_from_warm_and_cold(string stock)
    {
        var data = Data(stock, "");
        var earlier = data.Catch.LastYear - 1;

        var cold = StateSpaceFit.Cold(data);
        var warm = StateSpaceFit.Cold(data.Through(earlier, earlier)).Refit(data);

        Assert.Null(cold.Failure);
        Assert.Equal(1, warm.SpawnersIn(data.LastYear).Sum() / cold.SpawnersIn(data.LastYear).Sum(), 1e-3);
    }

    private static string PathOf(string stock, string name) =>
        Repository.Shared($"reference/state-space/{stock}/{name}");

    private static NumbersAtAge Data(string stock, string variant) =>
        ModelReader.Read(PathOf(stock, $"model{variant}.cfg"), new());

    private static IEnumerable<string[]> Rows(string stock, string name) =>
        File.ReadLines(PathOf(stock, name)).Skip(1).Select(line => line.Split(','));

    private static Dictionary<string, double> Values(string stock, string variant) =>
        Rows(stock, $"expected{variant}.csv").ToDictionary(row => row[0], row => Number(row[1]));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
