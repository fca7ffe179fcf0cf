using System.Text;
using Plimsoll.Files.Importing;
using Plimsoll.Files.Importing.StockSynthesis;
using Plimsoll.Files.Output;
using Plimsoll.Files.Results;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;

namespace Plimsoll.Files.Tests;

public sealed class ImportTests : IDisposable
{
    private static readonly string Example = Repository.File("examples/import/example.rdat");
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData("bam/rdat_BlackSeaBass.RData", 0.02, "black-sea-bass")]
    [InlineData("bam/rdat_RedPorgy.RData", 0.02, "red-porgy")]
    [InlineData("bam/rdat_SnowyGrouper.RData", 0.02, "snowy-grouper")]
    [InlineData("bam/rdat_VermilionSnapper.RData", 0.02, "vermilion-snapper")]
    [InlineData("bam/red-porgy.rdat", 0.02, null)]
    [InlineData("bam/black-sea-bass-to-2015.rdat", 0.02, null)]
    [InlineData("stock-synthesis/simple-3.24-Report.sso", 0.05, null)]
    [InlineData("stock-synthesis/simple-3.30-Report.sso", 0.05, null)]
    public void An_assessment_agrees_with_its_source_and_its_study_runs(string file, double tolerance, string? builtIn)
    {
        var import = ImportAndRun(Repository.Shared($"data/{file}"));
        Assert.All(import.Figures.Take(4), figure => Near(figure.Source, figure.Plimsoll, tolerance, figure.Quantity));
        Assert.All(Rows(_folder["out/agreement-series.csv"]).Where(row => row["quantity"] == "ssb"), row => Near(row.Number("source"), row.Number("plimsoll"), 0.05));
        Assert.True(StockFile.Load(_folder["out/stock.toml"]).LastAssessment is { ReferenceCatch: > 0, ReferenceIndex: > 0, BufferSd: > 0 });
        if (builtIn is not null)
        {
            SameFiles(Repository.File($"studies/stocks/{builtIn}"), _folder["out"], Importer.Record, Importer.SeriesTable);
        }
    }

    [Fact]
    public void The_simulated_example_gives_back_the_truth_that_made_it() =>
        Assert.All(ImportAndRun(Example).Figures.Take(4), figure => Near(figure.Source, figure.Plimsoll, 3e-4, figure.Quantity));

    [SkippableFact]
    public void The_awkward_BAM_files_state_an_assumption_or_are_refused_by_feature()
    {
        Assert.Contains(ImportAndRun(Repository.Shared("data/bam/rdat_Cobia.RData")).Stock.Assumptions, line => line.Contains("steepness 1"));
        Refused(() => Importer.Read(Repository.Shared("data/bam/rdat_AtlanticMenhaden.RData")), "doesn't support", "weights");
    }

    [SkippableFact]
    public void A_saved_operating_model_has_the_reference_points_of_our_own_vermilion_snapper()
    {
        var figures = ImportAndRun(Repository.Shared("data/openmse/vs_OM.rds")).Figures.ToDictionary(figure => figure.Quantity, figure => figure.Plimsoll);
        var own = StudyFile.Load("interim-procedures", new() { Stocks = ["vermilion-snapper"] }).Check()[0].Stock.ReferencePoints;
        Assert.All(new[] { (own.Fmsy, "f_msy"), (own.Msy, "msy"), (own.SsbMsy, "ssb_msy") }, each => Near(each.Item1, figures[each.Item2], 0.02));
    }

    [SkippableFact]
    public void A_workbook_keeps_its_curve_retention_and_implementation_error_and_names_the_rest()
    {
        var import = ImportAndRun(Repository.Shared("data/openmse/Example_Chile_Hake.xlsx"));
        Assert.All(
            ["recruitment = \"ricker\"", "retention_length_full = { min = 40, max = 50 }", "discard_mortality = { min = 0.1, max = 0.3 }", "catch_over_limit = { min = 1, max = 1.2 }"],
            line => Assert.Contains(line, File.ReadAllText(_folder["out/stock.toml"])));
        Assert.All(["qinc", "SizeLimSD", "Prob_staying"], slot => Assert.Contains(slot, string.Concat(import.Stock.LeftOut)));
    }

    [SkippableFact]
    public void Every_way_that_R_saves_an_object_gives_the_same_stock()
    {
        var script = _folder.Write("save.R", """
            x <- dget(commandArgs(TRUE)[1]); other <- new.env(); other$a <- 1:3
            for (z in c("gzip", "bzip2", "xz")) saveRDS(x, paste0(z, ".rds"), compress = z)
            saveRDS(x, "plain.rds", compress = FALSE); saveRDS(x, "two.rds", version = 2)
            save(other, x, file = "both.RData", compress = "xz"); dput(x, "again.rdat"); saveRDS(iris, "iris.rds")
            """);
        Assert.Equal(0, Tool.Run(new System.Diagnostics.ProcessStartInfo(Repository.Program("Rscript"), [script, Example]) { WorkingDirectory = _folder.Root }).Status);
        var expected = Importer.Read(Example).Files;
        Assert.All(["gzip.rds", "bzip2.rds", "xz.rds", "plain.rds", "two.rds", "both.RData", "again.rdat"], name =>
        {
            Assert.Equal(expected.Select(file => file.Bytes), Importer.Read(_folder[name]).Files.Select(file => file.Bytes));
            var bytes = File.ReadAllBytes(_folder[name]);
            File.WriteAllBytes(_folder["cut"], bytes[..(bytes.Length * 2 / 3)]);
            Refused(() => Importer.Read(_folder["cut"]), "truncated");
        });
        Refused(() => Importer.Read(_folder["iris.rds"]), "holds something else");
    }

    [Fact]
    public void An_index_with_an_unknown_abbreviation_takes_a_stated_fallback()
    {
        var path = _folder.Write("new.rdat", File.ReadAllText(Example).Replace("U.sCT", "U.xyz").Replace("Example snapper", "A \\\"name\\\"\n[history]"));
        Assert.Contains(ImportAndRun(path).Stock.Assumptions, line => line.Contains("xyz: its abbreviation is unknown") && line.Contains("follows the fishery"));
    }

    [SkippableTheory]
    [InlineData("\nNUMBERS_AT_AGE", "\nSOMETHING_ELSE", "lacks the table NUMBERS_AT_AGE", "starter.ss")]
    [InlineData("#V3.30", "#V3.10", "only 3.24 and 3.30")]
    [InlineData("3 # SR_Function", "7 # SR_Function", "recruitment function (7")]
    [InlineData("1 1 1 XX XX dead 1 2015", null, "truncated", "CATCH_AT_AGE")]
    public void A_report_that_cannot_be_used_says_why(string text, string? replacement, params string[] phrases)
    {
        var report = File.ReadAllText(Repository.Shared("data/stock-synthesis/simple-3.30-Report.sso"), Encoding.Latin1);
        _folder.Write("model/Report.sso", replacement is null ? report[..(report.IndexOf(text, StringComparison.Ordinal) + 60)] : report.Replace(text, replacement));
        Refused(() => Importer.Read(_folder["model"]), phrases);
    }

    [SkippableFact]
    public void A_surveys_selectivity_is_worked_out_from_lengths_where_the_report_omits_it()
    {
        var path = Repository.Shared("data/stock-synthesis/simple-3.30-Report.sso");
        var without = _folder.Write("Report.sso", string.Join('\n', File.ReadLines(path).Where(line => !line.StartsWith("Asel2 2 ", StringComparison.Ordinal))));
        var (stated, derived) = (new SynthesisFold(new(path)).SelectivityOf(2, null), new SynthesisFold(new(without)).SelectivityOf(2, null));
        Assert.NotEqual(stated, derived);
        Assert.All(stated.Zip(derived), pair => Assert.Equal(pair.First, pair.Second, 0.01));
    }

    private Import ImportAndRun(string path)
    {
        var import = Importer.Read(path);
        OutputFolder.Write(_folder["out"], force: false, import.Files);
        var summary = StudyRunner.Run(StudyFile.Load(_folder["out/study.toml"], new() { Replicates = 2 }), _folder["results"]);
        Assert.All(summary, row => Assert.True(double.IsFinite(row.Mean), row.Metric));
        return import;
    }
}
