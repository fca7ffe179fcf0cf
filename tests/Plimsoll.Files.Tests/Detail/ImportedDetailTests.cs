using Plimsoll.Files.Stocks;
using Plimsoll.Files.Tests.Importing;
using Plimsoll.Observation;

namespace Plimsoll.Files.Tests.Detail;

/// <summary>Each kind of source gives the integrated model what it needs to be that source's stock.</summary>
public sealed class ImportedDetailTests : ImportTest
{
    [Fact]
    public void A_result_of_BAM_brings_each_fleets_catch_and_blocks_of_selectivity()
    {
        var made = new MadeBam();
        made.Series["L.cHl.pr"] = made.Series["L.cHl.ob"];
        made.Series["L.cHl.ob"] = RCode.Numbers(made.Catches["cHl"].Select(caught => 1.1 * caught));
        made.Series["cv.L.cHl"] = RCode.Numbers(made.Catches["cHl"].Select(_ => 0.1));
        ImportAndSave(Folder.Write("made.rdat", $"{made}"));

        var fleets = StockFile.Load(Folder["out/stock.toml"]).Data.Detail!.Fleets;
        Assert.Equal(["landings of chl", "landings of rge", "discards of rge.d"], fleets.Select(fleet => fleet.Label));
        Near(1.1 * made.Catches["cHl"][4], fleets[0].Catch[MadeBam.FirstYear + 4], 1e-5);
        Near(Math.Sqrt(Math.Log(1.01)), fleets[0].Sd[MadeBam.FirstYear], 1e-5);
        Assert.Equal([2001, 2007], fleets[0].Selectivity!.Listed.Select(block => block.Year));
    }

    [Fact]
    public void A_fishery_that_is_one_fleet_is_recovered_and_its_study_runs()
    {
        var import = ImportAndRun(Example);
        Assert.InRange(FigureOf(import, "integrated_self_test").Gap, -0.01, 0.01);
        Assert.Contains("rule = \"integrated\"", File.ReadAllText(Folder["out/study.toml"]));
    }

    [Fact]
    public void An_FLR_stock_gets_the_stated_default()
    {
        var import = ImportAndSave(Repository.File("examples/ices/stock.rds"));
        Assert.InRange(FigureOf(import, "integrated_self_test").Gap, -0.05, 0.05);
        Assert.Contains("steepness = 1  # the source has no curve", StockText);
        Assert.Contains(import.Stock.Account.Assumptions, line => line.Contains("the whole catch as one fleet"));

        // It has no survey, and its ages alone would put SSB five times too high.
        Assert.Contains(import.Stock.Account.Assumptions, line => line.Contains("which aren't all real"));
        var data = StockFile.Load(Folder["out/stock.toml"]).Data;
        Assert.Equal(["an index with at least three values"], Assessment.Models.Integrated.Lacks(data));
    }

    [SkippableFact]
    public void A_result_of_ASAP_brings_its_surveys_ages_and_times_and_the_sources_sample_sizes()
    {
        ImportAndSave(Repository.Shared("data/asap/GBYT_000.rdat"));
        var detail = StockFile.Load(Folder["out/stock.toml"]).Data.Detail!;

        Assert.All(detail.Surveys, survey => Assert.NotEmpty(survey.SampledYears));
        Assert.Contains(detail.Surveys, survey => survey.Time.Fraction > 0.5);
        Assert.NotNull(detail.Life);
        Assert.Equal(IndexUnits.Weight, detail.Fleets[0].Units);
    }

    [SkippableFact]
    public void A_report_of_Stock_Synthesis_has_only_the_sizes_of_its_samples_so_its_real_fit_says_what_it_lacks()
    {
        ImportAndSave(Repository.Shared("data/stock-synthesis/varied/Hake_2018-Report.sso"));
        var data = StockFile.Load(Folder["out/stock.toml"]).Data;

        Assert.Contains(Assessment.Models.Integrated.Lacks(data), lack => lack.Contains("that have only a size"));
        Assert.NotSame(Assessment.Models.Integrated, Assessment.Models.Choose(data, isSetUpForProduction: false));
    }
}
