using Plimsoll.Files.Importing;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;

namespace Plimsoll.Files.Tests.Importing;

public sealed class BamImportTests : ImportTest
{
    // Finds a changed example's MSY by projecting it for 400 years at each F, so that it shares no equilibrium equation with Plimsoll.
    private const string ProjectToMsy = """
        settle <- function(f) {
          killing <- f * x$sel.age$sel.v.wgted.tot; z <- x$a.series$M + killing; n <- x$N.age[1, ]
          for (year in 1:400) {
            alive <- n * exp(-z)
            n <- c(recruits(sum(n * x$a.series$reprod)), alive[1:8], sum(alive[9:10]))
          }
          c(sum(n * killing / z * (1 - exp(-z)) * x$a.series$wgt.klb), sum(n * x$a.series$reprod))
        }
        x$parms$Fmsy <- optimize(function(f) settle(f)[1], c(0, highest), maximum = TRUE, tol = 1e-6)$maximum
        x$parms[c("msy.klb", "SSBmsy")] <- settle(x$parms$Fmsy)
        """;

    [SkippableTheory]
    [InlineData("rdat_BlackSeaBass.RData", "black-sea-bass")]
    [InlineData("rdat_RedPorgy.RData", "red-porgy")]
    [InlineData("rdat_SnowyGrouper.RData", "snowy-grouper")]
    [InlineData("rdat_VermilionSnapper.RData", "vermilion-snapper")]
    [InlineData("red-porgy.rdat", null)]
    [InlineData("black-sea-bass-to-2015.rdat", null)]
    public void An_assessment_agrees_with_its_source_and_its_study_runs(string file, string? builtIn)
    {
        var import = ImportAndRun(Repository.Shared($"data/bam/{file}"));
        HasTheSourcesFigures(import, 0.02);
        HasTheSourcesHistory(0.05);
        Assert.True(StockFile.Load(Folder["out/stock.toml"]).LastAssessment is { ReferenceCatch: > 0, ReferenceIndex: > 0, BufferSd: > 0 });
        if (builtIn is not null)
        {
            var points = StudyFile.Load("south-atlantic", new() { Stocks = [builtIn] }).Check()[0].Stock.ReferencePoints;
            Near(FigureOf(import, "msy_removals").Plimsoll, points.Msy, 0.01);
            Near(FigureOf(import, "ssb_msy_removals").Plimsoll, points.SsbMsy, 0.01);
        }
    }

    [SkippableFact]
    public void Black_sea_bass_starts_at_its_own_status_and_its_limits_count_landings()
    {
        ImportAndRun(Repository.Shared("data/bam/rdat_BlackSeaBass.RData"));

        var last = Rows(Folder["results/history-timeseries.csv"])
            .Where(row => row["calendar_year"] == "2016")
            .ToDictionary(row => row["quantity"], row => row.Number("median"));
        Near(0.7127, last["ssb_ssbmsy"], 1e-3);
        Near(0.6431, last["f_fmsy"], 1e-3);
        Near(577.6, last["catch"], 1e-3);
        Near(577.6, StockFile.Load(Folder["out/stock.toml"]).Data.Catch.Latest, 1e-3);

        File.WriteAllText(Folder["out/stock.toml"], StockText.Replace("= \"landings\"", "= \"removals\""));
        var warnings = StudyFile.Load(Folder["out/study.toml"]).Warnings;
        Assert.Contains(warnings, warning => warning.Contains("BAM's count landings alone"));
        Assert.Contains(warnings, warning => warning.Contains("its series matches its landings"));
    }

    [Fact]
    public void The_simulated_example_gives_back_the_truth_that_made_it()
    {
        HasTheSourcesFigures(ImportAndRun(Example), 3e-4);
        HasTheSourcesHistory(1e-4);
    }

    [SkippableFact]
    public void A_model_without_a_curve_gets_a_stated_steepness() =>
        Assert.Contains(ImportAndRun(Repository.Shared("data/bam/rdat_Cobia.RData")).Stock.Account.Assumptions, line => line.Contains("steepness 1"));

    [SkippableFact]
    public void Weights_that_change_by_year_stay_in_the_history()
    {
        ImportAndRun(Repository.Shared("data/bam/rdat_AtlanticMenhaden.RData"));
        HasTheSourcesHistory(0.02);
        var weights = Rows(Folder["out/history.csv"]).Where(row => row["age"] == "2").Select(row => row.Number("weight")).ToList();
        Assert.True(weights.Max() > 1.5 * weights.Min());
    }

    [SkippableFact]
    public void A_Ricker_curve_gives_the_MSY_of_a_long_projection()
    {
        var path = Changed($"""
            x$info$rec.model <- "Ricker"; x$parms$BH.steep <- NULL
            x$parms[c("Ricker.steep", "Ricker.R0", "Ricker.Phi0", "Ricker.biascorr")] <- c(1.4, 2e6, x$parms$BH.Phi0, 1.06)
            recruits <- function(ssb) 1.06 * ssb / x$parms$BH.Phi0 * exp(1.4 * (1 - ssb / (2e6 * x$parms$BH.Phi0)))
            highest <- 1
            {ProjectToMsy}
            """);
        HasTheSourcesFigures(ImportAndRun(path), 1e-3);
        Assert.Contains("recruitment = \"ricker\"", StockText);
    }

    [SkippableFact]
    public void An_F_MSY_above_every_historical_F_raises_the_maximum()
    {
        var path = Changed($"""
            x$sel.age$sel.v.wgted.tot <- x$sel.age$sel.v.wgted.L <- c(0.001, 0.008, 0.04, 0.08, 0.1, 0.1, 0.1, 0.1, 0.1, 1)
            recruits <- function(ssb) with(x$parms, BH.biascorr * 0.8 * BH.R0 * BH.steep * ssb / (0.2 * BH.R0 * BH.Phi0 * (1 - BH.steep) + (BH.steep - 0.2) * ssb))
            highest <- 10
            {ProjectToMsy}
            """);
        var import = ImportAndRun(path);
        Assert.InRange(FigureOf(import, Agreement.Fmsy).Source, 3.1, 3.9);
        HasTheSourcesFigures(import, 1e-3);
        Assert.Contains("max_f = 4", StockText);
    }

    [SkippableFact]
    public void An_index_that_has_ended_takes_the_rules_that_follow_it_out_of_the_study()
    {
        var import = ImportAndSave(Changed("x$t.series$U.sCT.ob[x$t.series$year > 2012] <- NA"));

        var study = StudyFile.Load(Folder["out/study.toml"]);
        Assert.Equal(["annual", "fixed-5", "fixed-10"], study.Procedures.Select(procedure => procedure.Id));
        Assert.Contains(
            import.Stock.Account.LeftOut, text => text.Contains("averaged-10 and buffered-10") && text.Contains("ended in 2012"));
    }

    [SkippableFact]
    public void Two_sexes_that_are_alike_give_the_stock_of_one()
    {
        var path = Changed("""
            x$N.F.age <- 0.25 * x$N.age; x$N.M.age <- 0.75 * x$N.age; x$a.series$reprod <- 4 * x$a.series$reprod
            x$Z.F.age <- x$Z.M.age <- x$F.age + 0.25; x$N.age <- x$F.age <- NULL
            x$a.series$wgt.klb.F <- x$a.series$wgt.klb.M <- x$a.series$wgt.klb; x$a.series$wgt.klb <- NULL
            for (name in c("sel.v.wgted.tot", "sel.v.wgted.L")) x$sel.age[paste0(name, c(".F", ".M"))] <- x$sel.age[c(name, name)]
            """);
        HasTheSourcesFigures(ImportAndRun(path), 3e-4);
        HasTheSourcesHistory(1e-4);
    }

    [Fact]
    public void An_index_with_an_unknown_abbreviation_and_no_fitted_values_takes_a_stated_fallback()
    {
        var path = Folder.Write(
            "new.rdat", File.ReadAllText(Example)
                .Replace("U.sCT.pr", "unused")
                .Replace("U.sCT", "U.xyz")
                .Replace("Example snapper", "A \\\"name\\\"\n[history]"));
        Assert.Contains(ImportAndRun(path).Stock.Account.Assumptions, line => line.Contains("xyz: its abbreviation is unknown") && line.Contains("follows the fishery"));
    }

    private string Changed(string code)
    {
        RScript.Run(Folder, $"x <- dget(commandArgs(TRUE)[1])\n{code}\nsaveRDS(x, 'changed.rds')", Example);
        return Folder["changed.rds"];
    }
}
