using static Plimsoll.Reports.Tests.Pages;

namespace Plimsoll.Reports.Tests;

public sealed class FleetPageTests(Browser browser) : PageTest(browser)
{
    private const string Procedures = """
        [procedures.truth]
        rule = "true-fmsy"
        [procedures.greedy]
        rule = "formula"
        formula = "100 * last(catch)"
        """;

    [SkippableFact]
    public async Task Many_fleets_are_drawn_as_their_tables_have_them()
    {
        const string Trawl = "<b>trawl|1";
        var lines = Enumerable.Range(1, 12).Select(number => $"line-{number} = {{ relative_f = {number} }}");
        var study = $$"""
            replicates = 3
            years = 5
            {{QuietStock}}
            [stocks.cod.fleets]
            "{{Trawl}}" = { relative_f = 30, discard_rate = 0.2 }
            {{string.Join('\n', lines)}}
            {{QuietStock.Replace("stocks.cod", "stocks.plain")}}
            {{Procedures}}
            """;
        var page = await Browser.Open(Out, "run", Folder.Write("study.toml", study));
        await page.Choose("procedure", "2. greedy");

        var rows = Rows($"{Out}/history-fleets.csv")
            .Concat(Rows($"{Out}/fleets.csv").Where(row => row["procedure"] == "greedy"))
            .ToLookup(row => (row["fleet"], row["quantity"]));
        Match(rows[("line-3", "landings")], "median", await page.Plotted("fleet-landings", "line-3", "y"));
        Match(rows[("line-3", "f")], "median", await page.Plotted("fleet-f", "line-3", "y"));
        Match(rows[("line-3", "f")], "year", await page.Plotted("fleet-f", "line-3", "x"));
        Assert.Equal([Trawl], await page.Locator("#fleet-discards .legendtext").AllTextContentsAsync());
        await page.FitsPhonesAndPaper();

        await page.Choose("fleetQuantity", "Shortfall");
        Match(rows[("line-12", "shortfall")], "median", await page.Plotted("each-fleet-2", "greedy", "y"));

        await page.Choose("gridQuantity", "Dead discards");
        await page.Choose("periodQuantity", "Recruits");
        static bool Is(Dictionary<string, string> row, string quantity) =>
            row["stock"] == "cod" && row["procedure"] == "truth" && row["quantity"] == quantity;
        var discards = Rows($"{Out}/timeseries.csv").Where(row => Is(row, "dead_discards"));
        Match(discards, "median", await page.Plotted("grid", "truth", "y"));
        var recruits = Rows($"{Out}/periods.csv").Where(row => Is(row, "recruits"));
        Match(recruits, "q25", await page.Plotted("periods", "truth", "q1"));

        await page.Choose("stock", "plain");
        Assert.Contains("It has only one fleet", await page.InnerTextAsync("#fleets"));
        Assert.Equal(0, await page.Locator("#fleets figure:visible").CountAsync());
    }

    [Fact]
    public void A_page_without_fleets_or_discards_holds_no_numbers_for_them()
    {
        var study = Folder.Write("study.toml", $"replicates = 2\nyears = 3\n{QuietStock}{Procedures}");
        InProcess.Succeed("run", study, "--out", Out);
        var page = File.ReadAllText($"{Out}/report.html");
        Assert.Contains("\"0|recruits\"", page);
        Assert.All(["packed-fleets", "packed-history-fleets", "|landings", "|dead_discards"], unwanted =>
            Assert.DoesNotContain(unwanted, page));
    }
}
