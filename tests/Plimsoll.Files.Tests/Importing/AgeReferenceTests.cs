using Plimsoll.Biology;
using Plimsoll.Files.Importing;
using Plimsoll.Numerics;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>Real ICES and US Northeast assessments, against what R reads from them.</summary>
public sealed class AgeReferenceTests : AgeImportTest
{
    private const string Cod = "data/sam/cod.27.47d20-fit.rds", Yellowtail = "data/wham/vign_10_mod_1.RData";

    public static TheoryData<string> Stocks =>
    [
        "asap/BASE_3.rdat", "asap/GBYT_000.rdat", "asap/WH_000.rdat", "sam/cod.27.47d20-fit.rds", "sam/nscod.Rdata",
        "wham/vign_10_mod_1.RData", "wham/vignette_10_mod_1.RData", "flr/ple4.RData", "flr/ple4sex.RData",
        .. "codCS codEB codIS codNS codWB saiFO saiIC solKA codWS saiNS".Split(' ').Select(name => $"flr/icesStocks.rda:{name}"),
    ];

    [SkippableTheory]
    [MemberData(nameof(Stocks))]
    public void A_stock_has_its_sources_history_and_reference_points(string source)
    {
        var name = source.Split('/')[1];
        var options = new ImportOptions { ObjectName = source.Split(':').ElementAtOrDefault(1), Samples = 3 };
        var stock = Read(Repository.Shared($"data/{source.Split(':')[0]}"), options);
        var years = Rows(Repository.Shared("reference/imports/ssb.csv")).FindAll(row => row["file"] == name);
        Assert.Equal((years[0].Number("year"), years.Count), (stock.Agreement.FirstYear, stock.Ours("ssb").Length));
        Assert.All(years.Zip(stock.Ours("ssb")), year => Near(year.First.Number("ssb"), year.Second, 1e-4));

        // The reference has WHAM's F at the most vulnerable age. It has the mean of the sexes' F, and we have the F of both together.
        var f = source.StartsWith("wham", StringComparison.Ordinal) ? stock.History(1).F : stock.Ours("f");
        Assert.All(name == "ple4sex.RData" ? [] : years.Zip(f), year => Near(year.First.Number("f"), year.Second, 1e-4));

        Dictionary<string, string> ourNames = new()
        {
            ["F30"] = "f_spr30",
            ["F40"] = "f_spr40",
            ["FXSPR_static"] = "f_spr40",
            ["FXSPR_last_year"] = "f_spr_last_year",
            ["SSB_FXSPR_static"] = "ssb_msy",
            ["Y_FXSPR_static"] = "msy",
            ["last_ssb"] = "final_ssb",
        };
        var stated = Rows(Repository.Shared("reference/imports/stated.csv")).FindAll(row => row["file"] == name);
        var compared = stated.FindAll(row => ourNames.ContainsKey(row["quantity"]));
        Assert.NotEmpty(compared);
        Assert.All(compared, row => Near(row.Number("value"), stock[ourNames[row["quantity"]]].Plimsoll, 1e-4, row["quantity"]));
        if (stated.Find(row => row["quantity"] == "indices") is { } indices)
        {
            Assert.Equal(indices.Number("value"), stock.Case.Monitoring.Surveys.Count);
        }
    }

    [SkippableFact]
    public void A_study_of_a_WHAM_fit_is_measured_against_its_proxies()
    {
        var import = ImportAndRun(Repository.Shared(Yellowtail));
        double Point(string name) => Rows(Folder["results/replicates.csv"]).First(row => row["quantity"] == name).Number("value");
        Near(11095.524, Point("ssb_msy"), 1e-4);
        Near(2800.8485, Point("msy"), 1e-4);

        var last = Rows(Folder["results/history-timeseries.csv"]).FindAll(row => row["calendar_year"] == "2016");
        Near(1841.9961, last.Single(row => row["quantity"] == "ssb").Number("median"), 1e-4);
        Near(FigureOf(import, "final_f").Source, last.Single(row => row["quantity"] == "f").Number("median"), 1e-4);
        Assert.Contains("our assumption, and not the source's", StockText);
    }

    [SkippableFact]
    public void The_samples_of_a_SAM_fit_have_its_standard_error_and_keep_its_median()
    {
        RScript.Run(Folder, """
            fit <- readRDS(commandArgs(TRUE))
            cat(tail(fit$sdrep$sd[names(fit$sdrep$value) == "logssb"], 1), file = "error")
            fit$conf$corFlag <- 3
            saveRDS(fit, "unfitted.rds")
            fit$sdrep$covY <- NULL
            saveRDS(fit, "older.rds")
            """, Repository.Shared(Cod));
        var error = double.Parse(File.ReadAllText(Folder["error"]), System.Globalization.CultureInfo.InvariantCulture);
        foreach (var path in new[] { Repository.Shared(Cod), Folder["unfitted.rds"], Folder["older.rds"] })
        {
            var stock = Read(path, new() { Samples = 151, Curve = RecruitmentCurve.HockeyStick });
            var courses = Enumerable.Range(1, 151).Select(sample => Agreement.CourseOf(stock.History(sample))).ToList();
            double[] last = [.. courses.Select(course => Math.Log(course.Ssb[^1]))];

            // 75 pairs give an SD to 8%, and SAM's own also counts its maturity.
            Near(error, Statistics.Sd(last), 0.25);
            Near(37912.325, Math.Exp(last[0]), 1e-4);
            var earlier = courses.Select(course => course.Ssb[^2]).Distinct();
            if (path == Repository.Shared(Cod))
            {
                // A joint draw moves every year. Each age keeps its median, so their sum does so only roughly.
                Assert.Equal(151, earlier.Count());
                Near(37912.325, Math.Exp(Statistics.Median(last)), error / 4);
                continue;
            }

            Near(37912.325, Math.Exp(Statistics.Median(last)), 1e-4);
            Assert.Single(earlier);
        }
    }

    [SkippableFact]
    public void A_SAM_fit_keeps_its_surveys_and_names_the_year_without_a_catch()
    {
        var stock = Read(Repository.Shared(Cod), new() { Samples = 1 });
        Assert.Contains("2021 is only partly filled", stock.Said);
        Assert.Contains("Survival varies at random in the projection, with the source's SD of 0.12", stock.Said);
        Assert.Contains("The file has no units", stock.Said);
        Assert.Equal(3, stock.Case.Monitoring.Surveys.Count(survey => !survey.Cadence.HasStopped));
        Assert.Equal(2020, stock.Case.Monitoring.RealCatch.LatestYear);
        Near(stock["landings"].Source, stock["landings"].Plimsoll, 1e-3);
    }

    [SkippableFact]
    public void A_WHAM_fit_gives_its_curve_its_errors_and_no_forecast()
    {
        RScript.Run(Folder, """
            fit <- get(load(commandArgs(TRUE)))
            fit$input$data$recruit_model <- 4
            fit$rep$log_SR_a <- rep(log(5), 44); fit$rep$log_SR_b <- rep(log(1 / 20000), 44)
            fit$input$data$n_years_model <- 41; fit$input$data$avg_years_ind <- 36:40
            errors <- replace(rep(0.9, 264), 41 + 44 * 0:5, 0.2)
            fit$sdrep <- list(value = setNames(numeric(264), rep("log_NAA_rep", 264)), sd = errors, cov = diag(errors^2))
            saveRDS(fit, "projected.rds")
            fit$input$data$n_stocks <- 2; saveRDS(fit, "two.rds")
            fit$opt <- NULL; saveRDS(fit, "unfitted.rds")
            """, Repository.Shared(Yellowtail));
        var stock = Read(Folder["projected.rds"], new() { Samples = 201 });
        Assert.Contains("The years 2014 to 2016: WHAM's own forecast", stock.Said);
        Assert.Contains("the source's own Ricker curve", stock.Said);
        var curve = stock.History(1).Traits.Dynamics.Recruitment;
        Near(2 / Math.E, curve.Recruits(40_000) / curve.Recruits(20_000), 1e-5);
        Near(0.2, Statistics.Sd([.. Enumerable.Range(1, 201).Select(sample => Math.Log(stock.History(sample).KnownNumbers[^1][0]))]), 0.2);

        Refused(() => Read(Folder["two.rds"]), "two.rds", "several stocks");
        Refused(() => Read(Folder["unfitted.rds"]), "no estimates", "fit_wham()");
    }

    [SkippableFact]
    public void An_ASAP_result_gives_its_curve_and_its_points_as_a_mean_over_ages()
    {
        RScript.Run(Folder, """
            x <- dget(commandArgs(TRUE))
            x$SR.parms[c("SR.steepness", "SR.beta")] <- c(0.8, 4000)
            x$options$Freport.agemin <- 1
            f <- x$F.age[56, ]; cat(x$Fref$F40 * mean(f) / max(f), file = "f40")
            dput(x, "curved.rdat")
            """, Repository.Shared("data/asap/WH_000.rdat"));
        var stock = Read(Folder["curved.rdat"]);
        var curve = stock.History(1).Traits.Dynamics.Recruitment;
        Near(0.5, curve.Recruits(4000) / curve.Recruits(1e12), 1e-5);
        Near(double.Parse(File.ReadAllText(Folder["f40"]), System.Globalization.CultureInfo.InvariantCulture), stock["f_spr40"].Plimsoll, 1e-4);
        Refused(() => Read(Folder["curved.rdat"], new() { Samples = 10 }), "--samples", "all samples would be alike");
    }

    [SkippableFact]
    public void FLR_files_are_paired_listed_or_refused_as_they_need()
    {
        string Flr(string file) => Repository.Shared($"data/flr/{file}");
        var plaice = Read(Flr("ple4.RData"), new() { Indices = Flr("ple4.indices.RData"), Samples = 1 });
        Assert.Equal(
            [true, true, true, true, true, false], plaice.Case.Monitoring.Surveys.Select(survey => !survey.Cadence.HasStopped));
        Assert.Equal("tonnes", plaice.Draft.Units);

        var sole = Read(Flr("icesStocks.rda"), new() { ObjectName = "solKA", Samples = 1 });
        Assert.Null(sole.Draft.Units);
        Assert.Contains("its units contradict one another", sole.Said);

        var irishCod = Read(Flr("icesStocks.rda"), new() { ObjectName = "codIS", Samples = 1 });
        Assert.Contains("that it reports as caught", Assert.Single(Gaps.In(irishCod.Agreement, irishCod.Draft.Results), gap => gap.IsSerious).InWords);

        Refused(() => Read(Flr("ple.27.7e-stk.rds")), "no estimates", "stk + fit");
        Refused(() => Read(Flr("icesStocks.rda")), "10 models: codCS, codEB", "--object");
        Refused(() => Read(Flr("ple4.indices.RData")), "no stock", "--indices");
        Refused(() => Read(Repository.Shared(Cod), new() { Indices = Flr("ple4.indices.RData") }), "--indices", "isn't one");
        Refused(() => Read(Example, new() { Samples = 5 }), "--samples", "none of them");
    }
}
