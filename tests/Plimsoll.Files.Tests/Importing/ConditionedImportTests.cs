using Plimsoll.Files.Importing;
using Plimsoll.Files.Stocks;
using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>Operating models in which each replicate has a history of its own.</summary>
public sealed class ConditionedImportTests : ImportTest
{
    // Two replicates of six ages, ten historical years and five projected ones; and their SSB, worked out year by year.
    private const string SmallStock = """
        set.seed(1); m <- c(0.2, 0.4); h <- c(0.6, 0.9); r0 <- c(1000, 3000)
        weight <- (1:6)^1.5; mature <- c(0, 0, 0.6, 1, 1, 1); selected <- c(0, 0.3, 1, 1, 1, 1)
        effort <- matrix(runif(20, 0.1, 0.6), 2); deviations <- matrix(exp(rnorm(40, 0, 0.4)), 2)
        truth <- sapply(1:2, function(i) {
          unfished <- r0[i] * exp(-m[i] * 0:5) / c(rep(1, 5), 1 - exp(-m[i])); ssb0 <- sum(unfished * weight * mature)
          n <- unfished * deviations[i, 6:1]; ssb <- sum(n * weight * mature)
          for (year in 2:10) {
            alive <- n * exp(-m[i] - effort[i, year - 1] * selected); n <- c(0, alive[1:4], sum(alive[5:6]))
            ssb[year] <- s <- sum(n * weight * mature)
            n[1] <- deviations[i, 5 + year] * 4 * h[i] * r0[i] * s / (ssb0 * (1 - h[i]) + s * (5 * h[i] - 1))
          }
          ssb
        })
        write.csv(data.frame(ssb = c(truth)), "truth.csv", row.names = FALSE)
        write.csv(data.frame(deviation = c(t(deviations[, 16:20]))), "future.csv", row.names = FALSE)
        """;

    [SkippableTheory]
    [InlineData("DFO_Arrowtooth_Flounder_2014.rda")]
    [InlineData("DFO_EGB_Haddock_2019.rda")]
    [InlineData("DFO_GSL_Atlantic_Cod_2018.rda")]
    [InlineData("DFO_HG_Herring_2019.rda")]
    [InlineData("DFO_Pacific_Cod_2020.rda")]
    [InlineData("DFO_Pacific_Hake_2019.rda")]
    public void The_histories_are_those_that_openMSE_makes(string file)
    {
        var courses = HistoriesOf(Repository.Shared($"data/openmse/conditioned/{file}")).ConvertAll(Agreement.CourseOf);
        var reference = Rows(Repository.Shared("reference/imports/openmse-histories.csv")).Where(row => row["file"] == file).ToList();
        Assert.Equal(2 * courses[0].Ssb.Length, reference.Count);
        foreach (var row in reference)
        {
            var year = (int)(row.Number("year") - reference[0].Number("year"));
            double[] values = [.. courses.Select(course => row["quantity"] == "ssb" ? course.Ssb[year] : course.Catch[year]).Order()];
            var what = $"{row["quantity"]} in {row["year"]}";
            Near(row.Number("median"), Statistics.Quantile(values, 0.5), 0.02, what);
            Near(row.Number("q05"), Statistics.Quantile(values, 0.05), 0.05, what);
            Near(row.Number("q95"), Statistics.Quantile(values, 0.95), 0.05, what);
        }
    }

    [SkippableFact]
    public void A_conditioned_model_runs_and_keeps_its_real_data()
    {
        var import = ImportAndRun(Repository.Shared("data/openmse/conditioned/DFO_EGB_Haddock_2019.rda"));
        Near(56890, FigureOf(import, Agreement.FinalSsb).Plimsoll, 1e-3);
        Assert.Contains(import.Warnings, warning => warning.Contains("F_MSY is only that maximum"));
        var data = StockFile.Load(Folder["out/stock.toml"]).Data;
        Assert.Equal((51, 14447.0, 45.8936), (data.Catch.Count, data.Catch.Latest, data.Index.Latest));
    }

    [SkippableTheory]
    [InlineData("Perr_y")]
    [InlineData("Perr")]
    public void Each_sample_keeps_its_own_parameters_history_and_future(string nameOfDeviations)
    {
        RScript.Run(Folder, $"""
            {SmallStock}
            by_age <- function(values) aperm(array(values, c(6, 2, 15)), c(2, 1, 3))
            x <- readRDS(commandArgs(TRUE)[1])
            attr(x, "maxage") <- 5; attr(x, "nyears") <- 10; attr(x, "proyears") <- 5; attr(x, "nsim") <- 2
            attr(x, "cpars") <- list(
              M_ageArray = array(m, c(2, 6, 15)), hs = h, R0 = r0, Wt_age = by_age(weight), Mat_age = by_age(mature), V = by_age(selected),
              Find = effort, qs = c(1, 1), {nameOfDeviations} = deviations)
            saveRDS(x, "om.rds")
            """, Repository.Shared("cases/om-index-basis/om.rds"));
        HasTheSmallStocksSamples(Folder["om.rds"]);
    }

    [SkippableFact]
    public void The_newer_class_gives_the_same_samples()
    {
        RScript.Run(Folder, $"""
            {SmallStock}
            object <- function(class, ...) asS4(structure(list(), ..., class = class))
            by_age <- function(values) object("schedule", MeanAtAge = array(values, 6, list(Age = 0:5)))
            by_sim <- function(values) array(values, 2, list(Sim = 1:2))
            by_year <- function(values, years) array(values, c(2, length(years)), list(Sim = 1:2, Year = years))
            curve <- object("srr", Model = "BevertonHolt", Pars = list(h = by_sim(h)), R0 = by_sim(r0),
              RecDevInit = array(deviations[, 5:1], c(2, 5), list(Sim = 1:2, Age = 1:5)),
              RecDevHist = by_year(deviations[, 6:15], 2001:2010), RecDevProj = by_year(deviations[, 16:20], 2011:2015))
            stock <- object("stock", Ages = object("ages", MinAge = 0, MaxAge = 5), SRR = curve,
              NaturalMortality = object("schedule", MeanAtAge = by_sim(m)), Weight = by_age(weight), Maturity = by_age(mature))
            fleet <- object("fleet", Effort = object("effort", Effort = by_year(effort, 2001:2010)),
              Catchability = object("catchability", Efficiency = 0.5), Selectivity = by_age(selected))
            model <- function(stocks) object("om", nSim = 2, nYear = 10, pYear = 5, CurrentYear = 2010, Stock = stocks, Fleet = list(list(fleet, fleet)))
            saveRDS(model(list(stock)), "om.rds"); saveRDS(model(list(stock, stock)), "two.rds")
            """);
        HasTheSmallStocksSamples(Folder["om.rds"]);
        Refused(() => Importer.Read(Folder["two.rds"]), "two.rds, slot Stock", "2 stocks");
    }

    private static List<History> HistoriesOf(string path)
    {
        var draft = Sources.Read(path, new());
        return ReadBack.With(draft, stock =>
            Enumerable.Range(1, draft.Samples).Select(number => stock.Case.Model.Histories.Draw(new(default, number, draft.Years))).ToList());
    }

    private void HasTheSmallStocksSamples(string path)
    {
        var histories = HistoriesOf(path);
        var ssb = histories.SelectMany(history => Agreement.CourseOf(history).Ssb).ToList();
        Assert.Equal(20, ssb.Count);
        Assert.All(Rows(Folder["truth.csv"]).Zip(ssb), pair => Near(pair.First.Number("ssb"), pair.Second, 1e-5));

        ImportAndRun(path);
        var future = Rows(Folder["out/future-recruitment.csv"]);
        Assert.Equal(10, future.Count);
        Assert.All(Rows(Folder["future.csv"]).Zip(future), pair => Near(pair.First.Number("deviation"), pair.Second.Number("multiplier"), 1e-5));
        Assert.Equal([0.6, 0.9], Rows(Folder["out/parameters.csv"]).Select(row => Math.Round(row.Number("steepness"), 5)));
    }
}
