using static Plimsoll.Reports.Tests.Pages;

namespace Plimsoll.Reports.Tests;

public sealed class IntegratedPageTests(Browser browser) : PageTest(browser)
{
    [SkippableFact]
    public async Task Its_fits_by_fleet_and_survey_and_its_sources_SSB_equal_their_tables()
    {
        var page = await Browser.Open(Out, "assess", Repository.File("studies/stocks/red-porgy-fleets/stock.toml"));
        Match(Rows($"{Out}/series.csv"), "ssb", await page.Plotted("ssb", "This model", "y"));
        Match(Rows($"{Out}/source.csv"), "ssb", await page.Plotted("ssb", "The source", "y"));

        var yearly = Rows($"{Out}/residuals.csv").Where(row => row["age"] == "").ToLookup(row => row["data"]);
        Match(yearly["sct"], "fitted", await page.Plotted("indices-1", "Fitted", "y"));
        Match(yearly["landings of chl"], "observed", await page.Plotted("catches-1", "Observed", "y"));
        await page.Choose("series", "sct");
        Assert.Contains("Residuals of the ages of sct", await page.InnerTextAsync("#fits"));
        Assert.Contains("Mohn", await page.InnerTextAsync("#diagnostics"));
        await page.FitsPhonesAndPaper();
    }
}
