using Plimsoll.Files.Results;

namespace Plimsoll.Files.Tests;

public sealed class FleetTableTests : IDisposable
{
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

    private void Run(string rest) => StudyRunner.Run(Load($"replicates = 3\nyears = 4\n{QuietStock}{rest}"), Out);
}
