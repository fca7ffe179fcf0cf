using static Plimsoll.Reports.Tests.Pages;

namespace Plimsoll.Reports.Tests;

/// <summary>The pages of a reference set, of a rebuilding analysis and of an imported grid.</summary>
public sealed class PlanPageTests(Browser browser) : PageTest(browser)
{
    private const string Pooled = $$"""
        replicates = 6
        years = 5
        objectives.p_green = { at_least = 0.1 }
        {{QuietStock}}
        [scenarios.base]
        weight = 3
        life_history.recruitment_sd = 0.4
        [scenarios.low]
        weight = 1
        history.start_biomass = 0.4
        [scenarios.overrun]
        label = "<b>Overrun"
        fishery.catch_over_limit = 1.5
        [procedures.half]
        rule = "shortcut"
        f_multiplier = 0.5
        [procedures.same]
        rule = "current-catch"
        """;

    [SkippableFact]
    public async Task A_reference_set_opens_on_its_pool_and_shows_robustness_tests_apart()
    {
        var page = await Browser.Open(Out, "run", Folder.Write("study.toml", Pooled));

        Assert.Contains("on the weighted reference set", await page.InnerTextAsync(".verdict"));
        var tests = await page.InnerTextAsync("#robustness");
        Assert.Contains("<b>Overrun", tests);
        Assert.DoesNotContain("low", tests);
        Assert.Contains("(25", await page.TextContentAsync("#members"));
        var ssb = Rows($"{Out}/timeseries.csv")
            .Where(row => (row["scenario"], row["procedure"], row["quantity"]) == ("pooled", "same", "ssb_ssbmsy"));
        Match(ssb, "median", await page.Plotted("grid", "same", "y"));
        await page.FitsPhonesAndPaper();
    }

    [SkippableFact]
    public async Task A_rebuilding_page_draws_its_tables()
    {
        var study = Pooled.Replace("start_biomass = 0.8", "start_biomass = 0.3");
        var page = await Browser.Open(Out, "rebuild", Folder.Write("study.toml", study));

        var f = Rows($"{Out}/rebuilding.csv").Single(row => row["quantity"] == "f_rebuild")["value"];
        Assert.Contains($"An F of {f} rebuilds", await page.InnerTextAsync(".verdict"));
        var series = Rows($"{Out}/rebuilding-series.csv").Where(row => row["option"] == "f-rebuild").ToList();
        Match(series, "p_rebuilt", await page.Plotted("chance", "F_rebuild", "y"));
        Match(series, "median_catch", await page.Plotted("catch", "F_rebuild", "y"));
        await page.FitsPhonesAndPaper();
    }

    [SkippableFact]
    public async Task A_grids_page_has_each_assessment()
    {
        var page = await Browser.Open(Out, "import", Repository.File("examples/plans/tuna/grid"), "--samples", "2");

        var low = Rows($"{Out}/grid-series.csv").Where(row => row["stock"] == "low-m");
        Match(low, "ssb", await page.Plotted("ssb", "low-m", "y"));
        Assert.Equal(3, await page.Locator("#models tbody tr").CountAsync());
        await page.FitsPhonesAndPaper();
    }
}
