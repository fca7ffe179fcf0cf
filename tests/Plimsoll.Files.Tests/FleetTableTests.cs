using Plimsoll.Files.Results;
using Plimsoll.Metrics;

namespace Plimsoll.Files.Tests;

public sealed class FleetTableTests : IDisposable
{
    private const string WithFleets = "replicates = 3\nyears = 4\n" + QuietStock + """
        [stocks.cod.fleets]
        trawl = { relative_f = 3, discard_rate = 0.2 }
        "=line" = { relative_f = 1 }
        bycatch = { fixed_f = 0.02, counts_against_limit = false }
        [scenarios.base]
        life_history.recruitment_sd = 0.4
        [procedures.truth]
        rule = "true-fmsy"
        [procedures.greedy]
        rule = "formula"
        formula = "100 * last(catch)"
        """;

    private readonly ScratchFolder _folder = new();

    private string Out => _folder["out"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Landings_and_dead_discards_make_up_the_catch_in_the_tables_and_in_formulas()
    {
        Run("""
            [scenarios.base]
            fishery.discard_rate = 0.2
            fishery.discard_mortality = 0.5
            life_history.r0 = 1000
            life_history.steepness = 1
            [procedures.truth]
            rule = "true-fmsy"
            [metrics.wasted]
            formula = "sum(dead_discards) / sum(landings + dead_discards)"
            [metrics.third_class]
            formula = "recruits[3]"
            """);

        // Of each 10 fish caught, 8 are landed and 1 dies after release. At a steepness of 1, recruitment is R0.
        var metrics = Rows($"{Out}/metrics.csv")[0];
        Near(1.0 / 9, metrics.Number("wasted"), 1e-8);
        Near(1000, metrics.Number("third_class"), 1e-8);
        foreach (var table in new[] { "timeseries.csv", "history-timeseries.csv", "periods.csv" })
        {
            var last = Rows($"{Out}/{table}").GroupBy(row => row["quantity"])
                .ToDictionary(rows => rows.Key, rows => rows.Last().Number("median"));
            Near(last["catch"] * 8 / 9, last["landings"], 1e-5, table);
            Near(last["catch"] / 9, last["dead_discards"], 1e-5, table);
            Near(1000, last["recruits"], 1e-5, table);
        }
    }

    [Theory]
    [InlineData("fleets.csv", "timeseries.csv")]
    [InlineData("history-fleets.csv", "history-timeseries.csv")]
    public void A_stock_without_fleets_has_one_that_repeats_its_time_series(string fleets, string totals)
    {
        Run("[scenarios.base]\nlife_history.recruitment_sd = 0.4\n[procedures.truth]\nrule = 'true-fmsy'");
        var rows = Rows($"{Out}/{fleets}");
        Assert.All(rows, row => Assert.Equal("all", row["fleet"]));

        rows.ForEach(row => row.Remove("fleet"));
        Assert.All(["landings", "dead_discards", "f"], quantity =>
        {
            var expected = Rows($"{Out}/{totals}").FindAll(row => row["quantity"] == quantity);
            Assert.NotEmpty(expected);
            Assert.Equal(expected, rows.FindAll(row => row["quantity"] == quantity));
        });
    }

    [Fact]
    public void The_shortfall_is_what_the_fishery_tried_to_take_less_what_it_took()
    {
        Run("""
            [scenarios.base]
            life_history.r0 = 1000
            [procedures.greedy]
            rule = "formula"
            formula = "if(year == last_historical_year + 1, 1, 5000)"
            """);
        double Median(string quantity, int year) => Rows($"{Out}/fleets.csv")
            .Single(row => row["quantity"] == quantity && row.Number("year") == year)
            .Number("median");

        Assert.Equal(0, Median("shortfall", year: 1));
        Assert.InRange(Median("landings", year: 2), 100, 4000);
        Near(5000, Median("landings", year: 2) + Median("shortfall", year: 2), 1e-5);
    }

    [Fact]
    public void Each_fleets_rows_are_the_medians_of_its_own_course()
    {
        var study = Load(WithFleets);
        StudyRunner.Run(study, Out);
        var results = Enumerable.Range(1, 3).Select(replicate => Simulate(study, replicate)).ToList();
        string[] fleets = ["trawl", "=line", "bycatch"];
        double Median(Dictionary<string, string> row, Func<ReplicateResult, Trajectory> course, int step)
        {
            var values = results.Select(result => course(result).Fleets[Array.IndexOf(fleets, row["fleet"])])
                .Select(fleet => row["quantity"] switch
                {
                    "landings" => fleet.Landings,
                    "dead_discards" => fleet.DeadDiscards,
                    "f" => fleet.F,
                    _ => fleet.Shortfall,
                });
            return values.Select(byYear => byYear[step]).Order().ElementAt(1);
        }

        var projected = Rows($"{Out}/fleets.csv");
        Assert.Equal(2 * 3 * 4 * 4, projected.Count);
        Assert.Contains(projected, row => row["quantity"] == "shortfall" && row.Number("median") > 0);
        Assert.All(projected, row => Near(
            Median(row, result => result.Projections[row["procedure"] == "truth" ? 0 : 1], (int)row.Number("year") - 1),
            row.Number("median"),
            1e-5));

        var past = Rows($"{Out}/history-fleets.csv");
        Assert.Equal(3 * 3 * 30, past.Count);
        Assert.All(past, row =>
            Near(Median(row, result => result.History, (int)row.Number("year") + 29), row.Number("median"), 1e-5));
    }

    [Fact]
    public void Fleets_come_whole_through_shards_and_through_a_resumed_run()
    {
        var study = Load(WithFleets);
        StudyRunner.Run(study, Out);

        string[] shards = [_folder["first"], _folder["second"]];
        foreach (var (position, folder) in shards.Index())
        {
            var plan = Planner.Plan(study) with { Shard = new(position + 1, 2) };
            using var results = new ResultsFolder(folder, plan, force: false);
            StudyRunner.Simulate(study, results, new(), default);
        }

        ShardMerger.Merge(shards, _folder["merged"], force: false, addReport: null, default);
        SameFiles(Out, _folder["merged"]);

        StudyRunner.Run(Load(WithFleets, new() { Replicates = 2 }), _folder["resumed"]);
        StudyRunner.Run(study, _folder["resumed"]);
        SameFiles(Out, _folder["resumed"]);
    }

    private void Run(string rest) => StudyRunner.Run(Load($"replicates = 3\nyears = 4\n{QuietStock}{rest}"), Out);
}
