using Microsoft.Playwright;

namespace Plimsoll.Reports.Tests;

/// <summary>The first table of a study's report, how it is copied, and how its numbers are put.</summary>
public sealed class DecisionTests(Browser browser) : PageTest(browser)
{
    // Each limit is a constant that the stock can always give, so every metric is known exactly.
    private const string Study = $$"""
        replicates = 12
        years = 5
        headline = ["taken", "unranked", "dust"]
        {{QuietStock}}
        [scenarios.base]
        label = "As planned"
        [scenarios.halved]
        label = "Limits, halved"
        procedures.scalar = 0.5

        [procedures.low]
        label = "=1+1"
        rule = "formula"
        formula = "1"
        [procedures.near]
        label = "Nearly enough"
        rule = "formula"
        formula = "3.9996"
        [procedures.high]
        label = 'The "high" one'
        rule = "formula"
        formula = "4.0000000001"

        [metrics.taken]
        label = "Taken"
        formula = "mean(tac)"
        better = "higher"
        [metrics.unranked]
        formula = "mean(tac)"
        [metrics.dust]
        formula = "mean(tac) * 1e-11"
        better = "higher"

        [objectives]
        taken = { at_least = 2 }
        """;

    [SkippableFact]
    public async Task The_page_opens_with_each_verdict_and_worst_case_which_can_be_copied_and_saved()
    {
        var page = await Browser.Open(Folder["out"], "run", Folder.Write("study.toml", Study));
        Assert.Equal("decision-table", await page.Locator(".table").First.GetAttributeAsync("id"));
        Assert.Equal("Only “The \"high\" one” meets the objective in every scenario.", await page.InnerTextAsync(".verdict"));
        string[] cells =
        [
            "The \"high\" one", "Taken ≥\u00a02", "4.00 ✓", "2.00 ✓", "2.00 ✓",
            "=1+1", "Taken ≥\u00a02", "1.00 ✗", "0.500 ✗", "0.500 ✗",
            "Nearly enough", "Taken ≥\u00a02", "4.00 ✓", "1.9998 ✗", "1.9998 ✗",
        ];
        Assert.Equal(cells, await page.Locator("#decision-table td").AllTextContentsAsync());

        await page.ClickAsync("#decision-table button[data-table=copy]");
        var lines = (await Pasted(page, "text/plain")).Split('\n');
        Assert.Equal("Procedure\tObjective\tAs planned\tLimits, halved\tWorst case", lines[0]);
        Assert.Equal("'=1+1\tTaken ≥ 2\t1.00 ✗\t0.500 ✗\t0.500 ✗", lines[2]);
        var pastedCells = await page.EvaluateAsync<string[]>(
            "html => [...new DOMParser().parseFromString(html, 'text/html').querySelectorAll('td')].map(cell => cell.textContent)",
            await Pasted(page, "text/html"));
        Assert.Equal(cells.Select(cell => cell.Replace("=1+1", "'=1+1")), pastedCells);

        var download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync("#decision-table button[data-table=csv]"));
        var saved = Rows(await download.PathAsync())[^1];
        Assert.Equal(1.9998, saved.Number("Worst case"), 9);
        Assert.Equal(("missed", "Limits, halved"), (saved["Worst case: verdict"], saved["Worst case: scenario"]));
        Assert.Equal(await page.Locator("table").CountAsync(), await page.Locator("button[data-table=copy]").CountAsync());

        await NothingIsBestWithoutADirectionOrAVisibleLead(page);
    }

    [SkippableFact]
    public async Task The_page_shows_the_saved_verdicts_and_the_findings_that_they_rest_on()
    {
        var study = Folder.Write("study.toml", Study.Replace("4.0000000001", "1e9"));
        var terminal = InProcess.Succeed("run", study, "--out", Folder["out"]);
        var finding = Assert.Single(terminal.Error.Split('\n'), line => line.Contains("can't be caught"));
        Assert.Contains("  cod: high*\n", terminal.Output);

        // The page must follow the table, even where that contradicts the means.
        var table = Folder["out/objectives.csv"];
        File.WriteAllText(table, File.ReadAllText(table).Replace(",low,taken,1,0,FALSE", ",low,taken,1,0,TRUE"));
        var page = await Browser.Open(Folder["out"], "report");

        var cells = await page.Locator("#decision-table td").AllTextContentsAsync();
        Assert.EndsWith("† ✓", cells[2]);
        Assert.Contains("1.00 ✓", cells);
        Assert.EndsWith("See the findings below.", await page.InnerTextAsync(".verdict"));
        Assert.Equal(
            finding["warning: t".Length..], (await page.Locator("#decision .warning").First.InnerTextAsync())[1..]);
    }

    private static Task<string> Pasted(IPage page, string type) => page.EvaluateAsync<string>(
        "async type => (await (await navigator.clipboard.read())[0].getType(type)).text()", type);

    private async Task NothingIsBestWithoutADirectionOrAVisibleLead(IPage page)
    {
        var verdicts = await page.Locator("#trade-offs li").AllTextContentsAsync();
        Assert.Contains("and “Nearly enough” can't be told from it", verdicts[0]);
        Assert.Equal("unranked: means run from 1.00 to 4.00. The study doesn't say which way is better.", verdicts[1]);
        Assert.Equal("dust: every procedure gives ≈0.", verdicts[2]);

        var ranking = Rows(Folder["out/ranking.csv"])
            .Where(row => row["scenario"] == "base")
            .ToLookup(row => row["metric"], row => row["among_best"]);
        Assert.Equal(["FALSE", "TRUE", "TRUE"], ranking["taken"]);
        Assert.Equal(["", "", ""], ranking["unranked"]);
        Assert.Equal(["TRUE", "TRUE", "TRUE"], ranking["dust"]);

        const string Shown = """
            [[0.01, 0.004], [0.5, 0.06], [0.0002, 0.0003], [1, 0]].map(([mean, margin]) => textOf(meanWithMargin("p_overfishing", { mean, margin })))
            """;
        Assert.Equal(["1.0% ±0.4", "50% ±6", "<1%", "100%"], await page.EvaluateAsync<string[]>(Shown));
    }
}
