using static Plimsoll.Reports.Tests.Pages;

namespace Plimsoll.Reports.Tests;

public sealed class StateSpacePageTests(Browser browser) : PageTest(browser)
{
    [SkippableFact]
    public async Task Its_series_F_at_age_residuals_and_retrospective_equal_their_tables()
    {
        var page = await Browser.Open(Out, "assess", new SamFolder(Folder).Path);

        foreach (var series in (string[])["ssb", "f", "recruits"])
        {
            Match(Rows($"{Out}/series.csv"), series, await page.Plotted(series, "Estimate", "y"));
        }

        Match(
            Rows($"{Out}/at-age.csv").Where(row => row["age"] == "3"),
            "f",
            await page.Plotted("f-at-age", "Age 3", "y"));
        Match(
            Rows($"{Out}/residuals.csv").Where(row => row["data"] == "eggs"),
            "residual",
            await page.Plotted("residuals-3", "Residual", "y"));
        Match(
            Rows($"{Out}/retrospective.csv").Where(row => row["peel"] == "2"),
            "ssb",
            await page.Plotted("retrospective-ssb", "Less 2", "y"));
        Assert.Contains("Residuals of autumn", await page.InnerTextAsync("#fits"));
        await page.FitsPhonesAndPaper();
    }
}
