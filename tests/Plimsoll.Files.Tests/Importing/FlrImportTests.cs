using Plimsoll.Biology;
using Plimsoll.Files.Importing;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Studies;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>Invented FLStocks, whose truth R works out from its own equations.</summary>
public sealed class FlrImportTests : AgeImportTest
{
    private const string Tools = """
        source(commandArgs(TRUE))
        slots <- function(x) setdiff(names(attributes(x)), c("class", "name", "range"))
        part <- function(x, name) attr(x, name, exact = TRUE)
        ssb <- function(x) apply(part(x, "stock.n") * part(x, "stock.wt") * part(x, "mat") *
          exp(-part(x, "m") * part(x, "m.spwn") - part(x, "harvest") * part(x, "harvest.spwn")), 2, sum)
        keep <- function(x, truth = ssb(x)) { saveRDS(x, "stock.rds"); write.csv(data.frame(ssb = truth), "truth.csv", row.names = FALSE) }
        join <- function(a, b, along) {
          for (name in slots(a)) {
            labels <- dimnames(part(a, name)); labels[[along]] <- c("1", "2")
            attr(a, name) <- structure(array(c(part(a, name), part(b, name)), lengths(labels), labels), units = attr(part(a, name), "units"))
          }
          a
        }
        x <- invent_stock()

        """;

    [SkippableTheory]
    [InlineData("invent_stock(m_before = 0.25, f_before = 0.1)", 0.25, 0.1)]
    [InlineData("invent_stock(m_before = 0, f_before = 0.4)", 0, 0.4)]
    [InlineData("invent_stock(m_before = 0.3, f_before = rep(c(0.6, 0.2), each = 160))", 0.3, 0.2)]
    [InlineData("join(x, invent_stock(m = 0.4, seed = 2), 'unit')", 0, null)]
    public void Spawning_biomass_is_the_sources_whatever_its_times_and_sexes(string stock, double spawningTime, double? fBefore)
    {
        var imported = Invented($"keep({stock})");
        HasTheTrueSsb(imported);
        var dynamics = imported.History(1).Traits.Dynamics;
        Assert.Equal((spawningTime, fBefore), (dynamics.SpawningTime, dynamics.FBeforeSpawning));
        Assert.All(
            imported.Agreement.Series.Where(pair => pair.Quantity is "catch" or "landings").SelectMany(pair => pair.Source.Zip(pair.Plimsoll)),
            year => Near(year.First, year.Second, 1e-5));
    }

    [SkippableFact]
    public void Each_iteration_is_a_sample()
    {
        var imported = Invented("y <- invent_stock(seed = 2); keep(join(x, y, 'iter'), ssb(y))", samples: null);
        Assert.Equal(2, imported.Draft.Samples);
        Assert.All(Rows(Folder["truth.csv"]).Zip(Agreement.CourseOf(imported.History(2)).Ssb), year => Near(year.First.Number("ssb"), year.Second, 1e-5));
    }

    [SkippableTheory]
    [InlineData("attr(x, 'harvest')[, 39:40, , , , ] <- NA", 38, "The years 2023 to 2024: only partly filled")]
    [InlineData("attr(x, 'catch.n')[, 38:40, , , , ] <- attr(x, 'catch')[, 38:40, , , , ] <- NA", 38, "2024: a forecast")]
    [InlineData("attr(x, 'catch.n')[, 38:40, , , , ] <- NA", 40, "of 2022, 2023, 2024, averaged")]
    [InlineData(
        "for (w in grep('wt', slots(x), value = TRUE)) attr(x, w)[, 37:40, , , , ] <- rowMeans(part(x, w)[, 34:36, , , , ])",
        37,
        "2021 is only partly filled")]
    public void Trailing_years_that_are_no_history_are_named(string change, int years, string said)
    {
        var imported = Invented($"{change}; keep(x, ssb(x)[1:{years}])");
        HasTheTrueSsb(imported);
        Assert.Contains(said, imported.Said);
    }

    [SkippableFact]
    public void What_cannot_be_honoured_is_refused_with_its_place()
    {
        Make("""
            y <- x; attr(y, "m") <- part(join(x, x, "season"), "m"); saveRDS(y, "seasons.rds")
            y <- x; attr(y, "m")[3, 10, , , , ] <- NA; saveRDS(y, "hole.rds")
            y <- x; attr(attr(y, "harvest"), "units") <- "hr"; saveRDS(y, "rate.rds")
            y <- x; attr(y, "range")["maxfbar"] <- 12; saveRDS(y, "range.rds")
            saveRDS(structure(list(), stock = x), "om.rds")
            """);
        Refused(() => Read(Folder["seasons.rds"]), "seasons.rds", "differ in their dimension season");
        Refused(() => Read(Folder["hole.rds"]), "natural mortality at age 3 in 1994");
        Refused(() => Read(Folder["om.rds"]), "FLom", "stock(om)");
        Refused(() => Read(Folder["rate.rds"]), "harvest rate");
        Refused(() => Read(Folder["range.rds"]), "ages 2 to 12");
    }

    [SkippableFact]
    public void A_survey_beside_the_stock_gets_its_true_selectivity_although_some_ages_are_missing()
    {
        Make("""
            seen <- part(x, "stock.n")[2:4, , , , , , drop = FALSE] * c(0.001, 0.002, 0.004); seen[2, 5, , , , ] <- NA
            survey <- structure(list(), index = seen, index.var = NA, name = "Spring (Q1)")
            save(x, survey, file = "both.RData")
            """);
        var imported = Read(Folder["both.RData"], new() { Samples = 1 });
        var survey = Assert.Single(imported.Case.Monitoring.Surveys);
        var numbers = imported.History(1).KnownNumbers[4];
        Assert.Equal([0, 0.25, 0.5, 1, 0, 0, 0, 0], survey.Selectivity.First);
        Near((0.001 * numbers[1]) + (0.002 * numbers[2]) + (0.004 * numbers[3]), survey.Real.Values[1989], 1e-5);
    }

    [Fact]
    public void Each_sample_simulates_its_own_curve_until_a_scenario_sets_one()
    {
        var imported = Read(Repository.File("examples/ices/stock.rds"), new() { Samples = 40 });
        var fitted = imported.Draft.Recruitment.Samples;
        Assert.True(fitted.Select(sample => sample.Fit.Curve).Distinct().Count() > 1);
        foreach (var (sample, curve) in fitted.Index())
        {
            var simulated = imported.History(sample + 1).Traits.Dynamics.Recruitment;
            Assert.All([1e4, 5e4, 2e5], ssb => Near(curve.Fit.Median(ssb) * Math.Exp(curve.Sd * curve.Sd / 2), simulated.Recruits(ssb), 1e-4));
        }

        OutputFolder.Write(Folder["out"], force: false, imported.Draft.Files());
        Assert.InRange(StockFile.Load(Folder["out/stock.toml"]).Data.LifeHistory.Steepness.Value, 0.2, 1);
        var study = StudyFile.Load(Folder.Write("study.toml", """
            [stocks.x]
            file = "out/stock.toml"
            [scenarios.sticks]
            life_history.recruitment = "hockey-stick"
            [scenarios.flatter]
            life_history.steepness = 0.6
            [procedures.catch]
            rule = "current-catch"
            """));
        var sticks = study.Cases[0].Model.Histories.Traits.Recruitment.Curves;
        Assert.Equal([RecruitmentCurve.HockeyStick], sticks.All);
        Assert.Contains(study.Warnings, warning => warning.Contains("life_history.steepness leaves some samples as they were"));
    }

    [Fact]
    public void Real_advice_has_a_steepness_where_every_sample_is_a_hockey_stick()
    {
        var imported = Read(Repository.File("examples/ices/stock.rds"), new() { Samples = 1, Curve = RecruitmentCurve.HockeyStick });
        imported.Draft[LifeHistoryKeys.Section].Set(LifeHistoryKeys.Steepness, null).Set(LifeHistoryKeys.RecruitmentBreak, 0.25);
        OutputFolder.Write(Folder["out"], force: false, imported.Draft.Files());
        Near(0.8, StockFile.Load(Folder["out/stock.toml"]).Data.LifeHistory.Steepness.Value, 1e-12);
    }

    [SkippableTheory]
    [InlineData(
        "refpts",
        "array(c(0.3, 6e4, 4e4, 0.5), c(4, 1), list(params = c('Fmsy', 'MSY.Btrigger', 'Blim', 'Flim'), iter = '1'))")]
    [InlineData("benchmark", "c(Flim = 0.5, Bpa = 6e4, Blim = 4e4, FMSY = 0.3, Btrigger = NA)")]
    public void The_study_aims_at_the_files_own_reference_points(string slot, string points)
    {
        var imported = Invented($"attr(x, '{slot}') <- {points}; keep(x)");

        var reference = imported.History(1).Traits.Dynamics.Reference;
        Assert.Equal(
            (ReferenceBasis.Stated, 0.3, 6e4, 4e4), (reference.Basis, reference.Fmsy, reference.BTrigger, reference.BLim));
        Assert.Contains("These of its reference points: Flim.", imported.Said);
    }

    [Fact]
    public void Without_them_it_aims_at_a_proxy_and_a_file_that_aims_at_our_curve_is_warned_of()
    {
        var imported = Read(
            Repository.File("examples/ices/stock.rds"), new() { Samples = 1, Curve = RecruitmentCurve.HockeyStick });
        OutputFolder.Write(Folder["out"], force: false, imported.Draft.Files());
        bool IsWarned(string keys) => StudyFile
            .Load(Folder.Write("study.toml", $"procedures.annual = {{}}\n[stocks.x]\nfile = 'out/stock.toml'\n{keys}"))
            .Warnings.Any(warning => warning.Contains("often above the stock's F_lim"));

        Assert.Equal(ReferenceBasis.Spr, imported.History(1).Traits.Dynamics.Reference.Basis);
        Assert.False(IsWarned(""));
        Assert.True(IsWarned("reference_points.use = 'msy'"));
    }

    [SkippableFact]
    public void A_fitted_F_MSY_that_crashes_the_stock_is_named()
    {
        var import = Importer.Read(Repository.Shared("cases/fmsy-is-crash-f/stock.rds"), new() { Samples = 4 });
        Assert.Contains(
            import.Stock.Account.Warnings, text => text.Contains("crashes the stock") && text.Contains("it is 0.804."));
    }

    private void Make(string code) => RScript.Run(Folder, Tools + code, Repository.File("examples/ices/simulate.R"));

    private Imported Invented(string code, int? samples = 1)
    {
        Make(code);
        return Read(Folder["stock.rds"], new() { Samples = samples });
    }

    private void HasTheTrueSsb(Imported imported)
    {
        var truth = Rows(Folder["truth.csv"]);
        Assert.Equal(truth.Count, imported.Ours("ssb").Length);
        Assert.All(truth.Zip(imported.Ours("ssb")), year => Near(year.First.Number("ssb"), year.Second, 1e-5));
    }
}
