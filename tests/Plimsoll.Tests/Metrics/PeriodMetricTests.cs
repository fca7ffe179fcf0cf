using Plimsoll.Files.Results;
using Plimsoll.Files.Studies;
using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Metrics;

/// <summary>The imported stock is projected from 2020 to 2031.</summary>
public sealed class PeriodMetricTests : IDisposable
{
    private const int Replicates = 21;

    private readonly ExampleStocks _stocks = new();

    public void Dispose() => _stocks.Dispose();

    [Fact]
    public void Each_metric_of_a_commission_is_what_the_trajectories_show()
    {
        var study = Study("""
            headline = ["cycle_change", "catch_change"]
            [periods]
            short = [2021, 2024]
            long = [2025, 2031]
            [metrics]
            p_green.years = ["short", "long"]
            p_rebuilt.years = 2027
            p_ever_rebuilt.years = [2030, 2031]
            low = { of = "lowest_ssb_ssbmsy", years = "long", pool = "quantile", quantile = 0.15 }
            worst = { of = "p_below_msst", years = "long", pool = "worst-year" }
            typical = { formula = "mean(catch)", years = [2, 5], pool = "pooled-quantile" }
            steps = { of = "cycle_change", years = "long" }
            """);
        var results = Each.Of(Replicates, replicate => Simulate(study, replicate + 1));
        var points = results[0].ReferencePoints;
        var futures = Array.ConvertAll(results, result => result.Projections[0]);
        double Mean(Func<Trajectory, double> value) => futures.Average(value);
        double Chance(Func<Trajectory, bool> holds) => Mean(future => holds(future) ? 1 : 0);
        double Green(int first, int count) => Enumerable.Range(first, count)
            .Average(step => Chance(future => future.Ssb[step] >= points.SsbMsy && future.F[step] < points.Fmsy));
        double Change(double[] values, int from, int to) => Math.Abs((values[to] / values[from]) - 1);
        var lowest = Statistics.Sorted([.. futures.Select(future => future.Ssb[5..].Min() / points.SsbMsy)]);

        var summary = StudyRunner.Run(study, _stocks.Folder["out"]).ToDictionary(row => row.Metric, row => row.Mean);

        Dictionary<string, double> expected = new()
        {
            ["p_green"] = Green(0, 12),
            ["p_green_short"] = Green(1, 4),
            ["p_green_long"] = Green(5, 7),
            ["p_rebuilt_2027"] = Chance(future => future.Ssb[7] >= points.SsbMsy),
            ["p_ever_rebuilt_2030_2031"] = Chance(future => future.Ssb[10..].Max() >= points.SsbMsy),
            ["p_ever_below_limit"] = Chance(future => future.Ssb.Min() < 0.8 * points.SsbMsy),
            ["worst"] = Enumerable.Range(5, 7).Max(step => Chance(future => future.Ssb[step] < 0.95 * points.SsbMsy)),
            ["low"] = lowest[3],
            ["typical"] = Statistics.Median([.. futures.SelectMany(future => future.Catch[1..5])]),
            ["cycle_change"] = Mean(x => (Change(x.Limit, 1, 4) + Change(x.Limit, 4, 7) + Change(x.Limit, 7, 10)) / 3),
            ["steps"] = Mean(x => (Change(x.Limit, 4, 7) + Change(x.Limit, 7, 10)) / 2),
            ["catch_change"] = Mean(x => Enumerable.Range(1, 11).Average(step => Change(x.Catch, step - 1, step))),
        };
        Assert.All(expected, metric => Near(metric.Value, summary[metric.Key], 1e-6, metric.Key));
        Assert.All(expected.Values, value => Assert.True(value is not (0 or 1), "Each must be put to the test."));
    }

    [Fact]
    public void A_calendar_year_means_the_same_in_a_rule_and_in_a_metric()
    {
        var study = Study(
            """
            [metrics]
            picked.formula = "tac[2025]"
            counted.formula = "tac[6]"
            tested.formula = "sum(tac * (year == 2025))"
            """,
            "rule = 'formula'\nformula = 'year / 10'");

        var result = Simulate(study);

        Assert.All(
            study.Judging.Metrics.Where(metric => metric.IsOwn),
            metric => Assert.Equal(202.5, metric.Measure(result, result.Projections[0])));
    }

    [Fact]
    public void A_study_s_own_p_green_keeps_its_meaning() => Assert.Equal(
        "2", Study("metrics.p_green.formula = '2'")
            .Judging.Metrics.Single(metric => metric.Name == "p_green")
            .Definition);

    [Theory]
    [InlineData("periods.late = [2030, 2040]", "2020 to 2031")]
    [InlineData("metrics.p_green.years = [2010, 2025]", "2020 to 2031")]
    [InlineData("metrics.x.formula = 'ssb[2050]'", "2020 to 2031")]
    [InlineData("risk = { first_year = 2032 }", "2020 to 2031")]
    [InlineData("metrics.p_green.years = 'late'", "[periods]")]
    [InlineData("metrics.p_green.years = [2025, 2021]", "a first and a last year")]
    [InlineData("metrics.x = { of = 'p_gren' }", "Did you mean 'p_green'")]
    [InlineData("metrics.x = { of = 'aavy', quantile = 0.1 }", "pool = \"quantile\"")]
    [InlineData("metrics.x = { formula = 'mean(f)', pool = 'worst-year' }", "better")]
    [InlineData("metrics.x = { of = 'long_term_yield', pool = 'worst-year' }", "add years")]
    public void What_can_t_be_measured_is_refused(string keys, string phrase) =>
        Refused(() => Study(keys), "study.toml, line", phrase);

    private Study Study(string top, string procedure = "rule = 'shortcut'\ninterval = 3\nf_multiplier = 0.8") =>
        StudyFile.Load(_stocks.Folder.Write("study.toml", $$"""
            replicates = {{Replicates}}
            years = 12
            {{top}}
            [stocks.fish]
            file = "stock.toml"
            future.fixed_catches = [500]
            reference_points = { limit_over_ssb_msy = 0.8, msst_over_ssb_msy = 0.95 }
            [procedures.mp]
            {{procedure}}
            """));
}
