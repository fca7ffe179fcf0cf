using Plimsoll.Files.Results;
using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Tuning;

namespace Plimsoll.Tests.Metrics;

public class RiskTests
{
    private const string Study = "replicates = 40\nyears = 12\n" + QuietStock + """
        [scenarios.base]
        life_history.recruitment_sd = 0.6
        reference_points = { b_trigger = 700, b_lim = 500 }
        [procedures.ices]
        rule = "ices-msy-shortcut"
        f_target = 0.5
        [risk]
        first_year = 4
        last_year = 10

        """;

    private static Pooled RiskOf(double[][] isBelow) =>
        Pool.WorstYear.Of(new([], isBelow), ReplicateSet.OfOneCase(isBelow.Length), higherIsBetter: false);

    [Fact]
    public void It_is_the_share_of_the_worst_year()
    {
        var risk = RiskOf([[1, 1, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]]);
        Assert.Equal(0.5, risk.Value);
        Assert.Equal([1, 1, 0, 0], risk.ByReplicate);
    }

    [Fact]
    public void Its_standard_error_is_its_spread_over_repeated_studies()
    {
        // With twenty years of the same chance, the worst varies far less than any one does.
        var random = RandomKey.FromSeed(1).Stream();
        double[] IsBelow(int _) => Each.Of(20, _ => random.NextDouble() < 0.05 ? 1.0 : 0);
        var studies = Enumerable.Range(0, 100).Select(_ => RiskOf(Each.Of(300, IsBelow))).ToList();

        var spread = Statistics.Sd([.. studies.Select(risk => risk.Value)]);
        var error = studies.Average(risk => risk.StandardError);
        var binomial = studies.Average(risk => Statistics.StandardError(risk.ByReplicate));
        Assert.InRange(error, spread, binomial);
    }

    [Fact]
    public void A_run_and_a_grid_give_the_risk_that_the_trajectories_have()
    {
        var study = Load(Study);
        var ssb = Enumerable.Range(1, 40).Select(number => Simulate(study, number).Projections[0].Ssb).ToList();
        double[] yearly = [.. Enumerable.Range(0, 12).Select(year => ssb.Count(each => each[year] < 500) / 40.0)];
        Assert.InRange(yearly[3..10].Max(), 0.06, 0.9);

        using var folder = new ScratchFolder();
        var summary = StudyRunner.Run(study, folder["out"]).ToDictionary(row => row.Metric);
        Near(yearly[3..10].Max(), summary["ices_risk"].Mean, 1e-9);
        Near(yearly[3..10].Average(), summary["p_below_b_lim"].Mean, 1e-9);
        Assert.Equal(yearly, Rows(folder["out/risk.csv"]).Select(row => row.Number("p_below_b_lim")));

        Metric Named(string name) => study.Judging.Metrics.Single(metric => metric.Name == name);
        var aim = new Aim([Named("mean_catch"), Named("ices_risk")], Target: null, IsHighest: true, [new("ices_risk", null, 0.05)]) { GridSize = 3 };
        Knob[] knobs = [Knob.Of(study.Procedures[0], "f_target", 0.1, 0.5), Knob.Of(study.Procedures[0], "b_trigger", 700, 1500)];
        var trials = new Trials(study, knobs, aim.Metrics, threads: 1, default);
        var answer = aim.Seek(trials);
        Assert.Equal(9, trials.Made.Count);
        Assert.Equal(
            trials.Made.Where(trial => trial.Results[1][0].Value <= 0.05).Max(trial => trial.Achieved),
            answer.Achieved);
        Near(summary["ices_risk"].Mean, trials.At(1, 0).Results[1][0].Value, 1e-9);
        Near(summary["ices_risk"].StandardError, trials.At(1, 0).Results[1][0].StandardError, 1e-8);
    }

    [Fact]
    public void It_needs_a_b_lim_and_years_within_the_projection()
    {
        Refused(() => Load(Small + "[objectives]\nices_risk = { at_most = 0.05 }"), "ices_risk", "b_lim", "[reference_points]");
        Refused(() => Load(Study.Replace("last_year = 10", "last_year = 13")), "[risk]", "years 1 to 12");
        Assert.Contains(Load(Small + "[risk]\nfirst_year = 2").Warnings, warning => warning.Contains("[risk] has no effect"));
    }
}
