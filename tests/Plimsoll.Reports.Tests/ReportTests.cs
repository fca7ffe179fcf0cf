using static Plimsoll.Reports.Tests.Pages;

namespace Plimsoll.Reports.Tests;

public sealed class ReportTests(Browser browser) : PageTest(browser)
{
    [SkippableFact]
    public async Task A_studys_figures_follow_the_selectors_and_equal_its_tables()
    {
        var page = await Browser.Open(
            Out,
            "run",
            "interim-procedures",
            "--replicates",
            "12",
            "--stock",
            "capelin",
            "--stock",
            "vermilion-snapper",
            "--procedure",
            "fixed-10",
            "--procedure",
            "buffered-10");
        var (summary, series) = (Rows($"{Out}/summary.csv"), Rows($"{Out}/timeseries.csv"));
        const string Label = "Buffered index, assessed every 10 years";
        await page.Choose("procedure", $"2. {Label}");
        (string, string, string, string)[] cases =
        [
            ("capelin", "Gulf of St. Lawrence capelin", "base", "The stock starts at SSB_MSY"),
            ("vermilion-snapper", "Gulf of Mexico vermilion snapper", "depleted", "The stock starts at 30% of SSB_MSY"),
        ];
        foreach (var (stock, stockLabel, scenario, scenarioLabel) in cases)
        {
            await page.Choose("stock", stockLabel);
            await page.Choose("scenario", scenarioLabel);
            bool Chosen(Dictionary<string, string> row) => (row["stock"], row["scenario"], row["procedure"]) == (stock, scenario, "buffered-10");
            var (across, metric) = (await page.EvaluateAsync<string>("state.across"), await page.EvaluateAsync<string>("state.metric"));

            Match(summary.Where(row => Chosen(row) && row["metric"] == across), "mean", await page.Plotted("trade-off", $"2. {Label}", "x"));
            Match(summary.Where(row => Chosen(row) && row["metric"] == metric), "median", await page.Plotted("spread", Label, "x"));
            Match(series.Where(row => Chosen(row) && row["quantity"] == "ssb_ssbmsy"), "median", (await page.Plotted("ssb", Label, "y"))[1..]);
            Match(series.Where(row => Chosen(row) && row["quantity"] == "catch_msy"), "q95", (await page.Plotted("yield", $"{Label}, 90%, upper", "y"))[1..]);
            Match(Rows($"{Out}/periods.csv").Where(row => Chosen(row) && row["quantity"] == "ssb_ssbmsy"), "q25", await page.Plotted("periods", Label, "q1"));
        }

        Assert.DoesNotContain(
            "buffered-10", await page.InnerTextAsync(".verdict") + await page.InnerTextAsync("#decision-table"));
        await page.FitsPhonesAndPaper();
        foreach (var (kind, start) in new[] { ("svg", "<svg"), ("png", "PNG"), ("csv", "series,x,y") })
        {
            var download = await page.RunAndWaitForDownloadAsync(() => page.Locator($"button[data-save={kind}]").First.ClickAsync());
            Assert.Contains(start, File.ReadAllText(await download.PathAsync())[..30]);
        }
    }

    [SkippableFact]
    public async Task A_sweep_is_drawn_against_its_setting_and_named_by_it()
    {
        var page = await Browser.Open(Out, "run", Repository.File("examples/rules/sweep.toml"), "--replicates", "4");
        Assert.Equal("0 1 3 10", string.Join(' ', await page.Plotted("sweep", "interval = 5", "x")));
        Assert.Contains("Buffered index (b = 3, interval = 10)", await page.InnerTextAsync("#decision-table"));
    }

    [SkippableFact]
    public async Task An_FLStocks_curves_and_then_its_grid_are_drawn_as_their_tables_have_them()
    {
        var page = await Browser.Open(
            Folder["stock"], "import", Repository.File("examples/ices/stock.rds"), "--samples", "10");
        Assert.Contains("Plimsoll's assumption, and not the source's", await page.InnerTextAsync("#recruitment"));
        var stick = Rows(Folder["stock/recruitment-fits.csv"]).Single(row => row["curve"] == "hockey-stick");
        Near(stick.Number("height"), (await page.Plotted("recruits", "Hockey-stick", "y"))[^1], 1e-4);

        var study = Folder.Write(
            "study.toml", File.ReadAllText(Repository.File("examples/ices/study.toml")).Replace("../../out/ices", "stock"));
        const string Search =
            "--procedure ices --replicates 20 --setting f_target --between 0.2 1 --setting b_trigger --between 40000 80000 "
            + "--grid 3 --metric mean_catch --maximise --at-most ices_risk 0.05";
        page = await Browser.Open(Folder["run"], "run", study, "--replicates", "20", "--procedure", "ices");
        var ssb = Rows(Folder["run/timeseries.csv"]).FindAll(row => row["quantity"] == "ssb");
        var past = Rows(Folder["run/history-timeseries.csv"]).FindAll(row => row["quantity"] == "ssb");
        const string Rule = "ICES's advice rule (shortcut assessment)";
        Match(ssb.Prepend(past[^1]), "median", await page.Plotted("ssb", Rule, "y"));
        Match(ssb.Prepend(past[^1]), "calendar_year", await page.Plotted("ssb", Rule, "x"));
        Match(past, "calendar_year", await page.Plotted("ssb", "History", "x"));
        Match(Rows(Folder["run/risk.csv"]), "p_below_b_lim", await page.Plotted("risk", Rule, "y"));
        Assert.Equal(40000, (await page.Plotted("ssb", "Limit: B_lim", "y"))[0]);
        Assert.Contains("Catch (tonnes)", await page.Locator("#yield .ytitle").AllTextContentsAsync());
        Assert.Contains("Spawning biomass (tonnes)", await page.Locator("#ssb .ytitle").AllTextContentsAsync());
        Assert.Contains("our assumption", await page.InnerTextAsync("#decision"));

        page = await Browser.Open(Out, ["tune", study, .. Search.Split(' ')]);
        var trials = Rows($"{Out}/tuning.csv").FindAll(row => (row["role"], row["setting"]) == ("trial", "f_target"));
        var risks = await page.EvaluateAsync<double[][]>("document.getElementById('grid-2').data[0].z");
        Match(trials, "worst_ices_risk", [.. Enumerable.Range(0, 9).Select(trial => risks[trial % 3][trial / 3])]);
        Match(
            trials.Where(row => row.Number("worst_ices_risk") > 0.05),
            "value",
            await page.Plotted("grid-1", "Breaks a limit", "x"));
    }

    [SkippableFact]
    public async Task Twins_are_never_told_apart()
    {
        var page = await Browser.Open(
            Out,
            "run",
            Folder.Write("study.toml", $"{Small}[procedures.twin]\n"),
            "--procedure",
            "annual",
            "--procedure",
            "twin");
        Assert.DoesNotContain("clearly best", await page.InnerTextAsync("#trade-offs"));
        Assert.Equal(0, await page.Locator(".best").CountAsync());
    }

    [SkippableFact]
    public async Task Names_appear_as_typed_and_run_nothing()
    {
        const string Name = "</script><img src=x onerror=alert(1)> <b>\"鱈\" &amp; سمك";
        var page = await Browser.Open(
            Out,
            "run",
            Folder.Write(
                "study.toml",
                $"name = '{Name}'\n{Small.Replace("stocks.cod", $"stocks.'{Name}'")}[procedures.'{Name}']\n"),
            "--replicates",
            "3");
        Assert.Equal(Name, await page.InnerTextAsync("h1"));
        Assert.Contains(await page.Locator("#trade-off .legendtext").AllTextContentsAsync(), text => text.EndsWith(Name, StringComparison.Ordinal));
        Assert.Contains(Name, await page.Locator("#spread .ytick").AllTextContentsAsync());
        Assert.Equal(0, await page.Locator("img").CountAsync());
    }

    [SkippableFact]
    public async Task One_replicate_of_one_procedure_that_collapses_the_stock_still_gives_a_page()
    {
        var study = $"replicates = 1\nheadline = ['gmry', 'aavy', 'nothing']\n{QuietStock}[procedures.greedy]\nrule = 'formula'\nformula = '1e12'\n[metrics.nothing]\nformula = 'log(0 - msy)'\n";
        var page = await Browser.Open(Out, "run", Folder.Write("study.toml", study));
        Assert.InRange((await page.Plotted("ssb", "greedy", "y"))[^1], 0, 0.05);
        Assert.Contains("there are no values", await page.InnerTextAsync("#trade-offs"));
        await page.Choose("across", "nothing");
        Assert.Contains("One of these metrics has no values", await page.InnerTextAsync("#trade-offs"));
    }

    [SkippableFact]
    public async Task The_pages_of_a_conditioned_stock_and_of_its_circumstances_equal_their_tables()
    {
        var page =
            await Browser.Open(Out, "condition", Repository.File("examples/spreadsheet/stock.toml"), "--samples", "20");
        var series = Rows($"{Out}/conditioning-series.csv");
        Match(series.Where(row => row["quantity"] == "ssb_ssb0"), "median", await page.Plotted("depletion", "Median", "y"));
        Match(series.Where(row => row["quantity"] == "index"), "q95", await page.Plotted("index-0", "90% of the histories, upper", "y"));
        Assert.Contains("Hamel and Cope", await page.InnerTextAsync("#ranges"));
        Assert.Contains("20 were kept", await page.InnerTextAsync("#rejected"));

        InProcess.Succeed("run", $"{Out}/study.toml", "--scenario", "base", "--out", Folder["results"]);
        File.AppendAllText($"{Out}/series.csv", "2025,600,0.1,\n");
        page = await Browser.Open(
            Folder["advice"],
            "advise",
            $"{Out}/stock.toml",
            "--tested-in",
            Folder["results"],
            "--procedure",
            "recent-catch");
        Assert.Contains("the index of 2025, 0.1, is below", await page.InnerTextAsync("#as-tested .failure"));
    }

    [SkippableFact]
    public async Task The_pages_of_an_import_an_assessment_and_advice_equal_their_tables()
    {
        var page = await Browser.Open(Out, "import", Repository.File("examples/import/example.rdat"));
        Match(Rows($"{Out}/agreement-series.csv").Where(row => row["quantity"] == "ssb"), "source", await page.Plotted("ssb", "Source", "y"));
        Assert.Empty(Browser.Faults);

        page = await Browser.Open(Folder["fit"], "assess", $"{Out}/stock.toml", "--model", "catch-at-age");
        Match(Rows(Folder["fit/series.csv"]), "ssb", await page.Plotted("ssb", "Estimate", "y"));
        Match(Rows(Folder["fit/profile.csv"]), "total", await page.Plotted("profile", "Total", "y"));
        var ages = Rows(Folder["fit/residuals.csv"]).Where(row => row["age"] != "").GroupBy(row => row["year"]).Last();
        await page.Choose("year", ages.Key);
        Match(ages, "fitted", await page.Plotted("ages", "Fitted", "y"));
        var firstAges =
            Rows(Folder["fit/residuals.csv"]).Where(row => row["age"] != "").GroupBy(row => row["year"]).First();
        Match(firstAges, "observed", await page.Plotted("samples-1", "Observed", "y"));
        Match(Rows(Folder["fit/series.csv"]), "recruits", await page.Plotted("recruits", "Estimate", "y"));
        var estimates =
            Rows(Folder["fit/estimates.csv"]).ToDictionary(row => row["quantity"], row => row.Number("value"));
        Near(
            Rows(Folder["fit/series.csv"])[^1].Number("ssb") / estimates["ssb_msy"],
            (await page.Plotted("kobe", "Path", "x"))[^1],
            1e-9);
        var selectivity = Rows(Folder["fit/selectivity.csv"]);
        Match(selectivity, "selectivity", await page.Plotted("selectivity", "Selectivity", "y"));
        Assert.All(selectivity, row => Assert.Equal(row.Number("age") > estimates["vulnerability_age_50"], row.Number("selectivity") > 0.5));
        await page.FitsPhonesAndPaper();
        Assert.Empty(Browser.Faults);

        page = await Browser.Open(Folder["advice"], "advise", Repository.File("examples/interim/stock.toml"));
        Match(
            Rows(Folder["advice/advice.csv"]).Where(row => row["procedure"] == "buffered-index"),
            "tac",
            await page.Plotted("limits", "buffered-index", "x"));
        Assert.Equal(1.2, (await page.Plotted("index", "Reference", "y"))[0]);
    }

    [SkippableFact]
    public async Task The_pages_of_the_production_and_length_models_equal_their_tables()
    {
        var page = await Browser.Open(
            Folder["production"],
            "assess",
            Repository.File("examples/spreadsheet/stock.toml"),
            "--model",
            "surplus-production");
        Match(Rows(Folder["production/series.csv"]), "b_bmsy", await page.Plotted("b_bmsy", "Estimate", "y"));
        Match(Rows(Folder["production/series.csv"]), "f_fmsy", await page.Plotted("kobe", "Path", "y"));
        Assert.Contains("7. Other starts agree", await page.InnerTextAsync("#diagnostics"));
        Assert.Empty(Browser.Faults);

        var stock = Repository.File("examples/lengths/stock.toml");
        page = await Browser.Open(Out, "assess", stock);
        Match(Rows($"{Out}/series.csv"), "spr", await page.Plotted("spr", "SPR", "y"));
        await page.Choose("year", "2020");
        Match(
            Rows($"{Out}/length-fits.csv").Where(row => row["year"] == "2020"),
            "fitted",
            await page.Plotted("sample", "Fitted", "y"));
        Assert.Empty(Browser.Faults);

        Folder.CopyFrom(Path.GetDirectoryName(stock));
        Folder.Write("catch.csv", "year,catch\n2023,120\n2024,110");
        var withCatch =
            Folder.Write("stock.toml", File.ReadAllText(stock).Replace("[data]", "[data]\nseries = 'catch.csv'"));
        page = await Browser.Open(Folder["advice"], "advise", withCatch, "--procedure", "effort-and-size");
        Assert.Matches("Effort × 0.9.*, with a minimum length of 35", await page.InnerTextAsync(".limit"));
        Assert.Empty(Browser.Faults);
    }
}
