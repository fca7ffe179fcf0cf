using Plimsoll.Files.Importing;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>What every import does, whatever its source: it finds its model, tests itself, and says what it found.</summary>
public sealed class ImportProofTests : ImportTest
{
    [SkippableTheory]
    [InlineData("stock-synthesis/varied/Simple_with_Discard-Report.sso")]
    [InlineData("bam/rdat_BlackSeaBass.RData")]
    [InlineData("asap/WH_000.rdat")]
    public void The_study_uses_the_integrated_model_where_that_recovers_the_stock(string file)
    {
        var import = ImportAndRun(Repository.Shared($"data/{file}"), replicates: 4);

        Assert.InRange(FigureOf(import, "integrated_self_test").Gap, -0.05, 0.05);
        Assert.InRange(FigureOf(import, "integrated_first_fit").Gap, -0.2, 0.2);
        Assert.Contains("rule = \"integrated\"", File.ReadAllText(Folder["out/study.toml"]));
        Assert.All(Rows(Folder["results/diagnostics.csv"]), row =>
        {
            Assert.InRange(row.Number("ssb_error_median"), -0.2, 0.2);
            Assert.Equal(0, row.Number("failed_assessments"));
        });
    }

    [SkippableTheory]
    [InlineData("three_area_nomove", "probably because the stock has areas that are fished or surveyed apart")]
    [InlineData("BigSkate_2019", "the data can't settle the stock's size")]
    public void The_shortcut_is_the_last_resort_and_has_the_sources_own_error(string model, string cause)
    {
        var import = ImportAndSave(Repository.Shared($"data/stock-synthesis/varied/{model}-Report.sso"));

        Assert.Contains("rule = \"shortcut\"", File.ReadAllText(Folder["out/study.toml"]));
        Assert.Contains(import.Warnings, warning => warning.Contains(cause) && warning.Contains("uses the shortcut"));
        Assert.Matches(@"biomass_cv = [\d.]+  # the source's own CV of its last SSB", StockText);
    }

    [SkippableFact]
    public void A_wide_gap_on_the_real_data_is_a_warning()
    {
        var import = Importer.Read(Repository.Shared("data/bam/rdat_Cobia.RData"));
        Assert.Contains(import.Warnings, warning => warning.Contains("The first simulated assessments inherit that"));
    }

    [Theory]
    [InlineData("665", 0, 0)]
    [InlineData("640", 1, 0)]
    [InlineData("600", 1, 1)]
    public void A_gap_of_5_percent_is_told_once_and_one_of_10_percent_always(string statedMsy, int atImport, int afterwards)
    {
        static int Gaps(IEnumerable<string> warnings) => warnings.Count(warning => warning.Contains("MSY is 686.19 against"));

        var import = ImportAndSave(Folder.Write("other.rdat", File.ReadAllText(Example).Replace("msy.klb = 686.19", $"msy.klb = {statedMsy}")));
        Assert.Equal(atImport, Gaps(import.Warnings.Take(1)));
        Assert.Equal(afterwards, Gaps(StudyFile.Load(Folder["out/study.toml"]).Warnings));
        Assert.Equal(afterwards, Gaps(StockFile.Load(Folder["out/stock.toml"]).Warnings));
    }

    [Fact]
    public void A_gap_in_one_year_of_history_is_named_with_its_year()
    {
        var import = Importer.Read(Folder.Write("other.rdat", File.ReadAllText(Example).Replace("total.L.klb = c(292.578", "total.L.klb = c(400")));
        Assert.Contains(import.Stock.Account.Warnings, warning => warning.Contains("landings in 1990 is 292.58 against 400 (-27%)"));
    }

    [Fact]
    public void A_stock_that_cannot_be_simulated_is_blamed_on_its_source()
    {
        var path = Folder.Write("other.rdat", File.ReadAllText(Example).Replace("spawn.time = 0", "spawn.time = 7"));
        var error = Assert.Throws<InputException>(() => Importer.Read(path));
        Assert.StartsWith($"{path}, parms$spawn.time:", error.Message);
        Assert.DoesNotContain("stock.toml", error.Message);
    }

    [SkippableFact]
    public void Every_way_that_R_saves_an_object_gives_the_same_stock()
    {
        RScript.Run(Folder, """
            x <- dget(commandArgs(TRUE)[1]); other <- new.env(); other$a <- 1:3
            for (z in c("gzip", "bzip2", "xz")) saveRDS(x, paste0(z, ".rds"), compress = z)
            saveRDS(x, "plain.rds", compress = FALSE); saveRDS(x, "two.rds", version = 2)
            save(other, x, file = "both.RData", compress = "xz"); dput(x, "again.rdat"); saveRDS(iris, "iris.rds")
            """, Example);
        var expected = Sources.Read(Example, new()).Files();
        Assert.All(["gzip.rds", "bzip2.rds", "xz.rds", "plain.rds", "two.rds", "both.RData", "again.rdat"], name =>
        {
            Assert.Equal(
                expected.Select(file => file.Bytes), Sources.Read(Folder[name], new()).Files().Select(file => file.Bytes));
            var bytes = File.ReadAllBytes(Folder[name]);
            File.WriteAllBytes(Folder["cut"], bytes[..(bytes.Length * 2 / 3)]);
            Refused(() => Importer.Read(Folder["cut"]), "truncated");
        });
        Refused(() => Importer.Read(Folder["iris.rds"]), "holds something else");
    }

    [SkippableFact]
    public void A_workspace_with_functions_and_namespaces_gives_the_model_in_it()
    {
        static string Case(string name) => Repository.Shared($"cases/r-base-namespace/{name}");

        HasTheSameFigures(Importer.Read(Case("control.RData")), Importer.Read(Case("workspace.RData")), 0);
        Refused(() => Importer.Read(Case("smallest.rds")), "holds something else");
    }

    [SkippableFact]
    public void One_of_several_models_must_be_chosen()
    {
        RScript.Run(Folder, """
            base <- other <- dget(commandArgs(TRUE)[1]); other$info$species <- "Other"
            save(base, other, file = "both.RData")
            """, Example);
        Refused(() => Importer.Read(Folder["both.RData"]), "2 models: base, other", "--object");
        Refused(() => Importer.Read(Folder["both.RData"], new() { ObjectName = "othr" }), "othr", "other");
        Assert.Equal("Other", Importer.Read(Folder["both.RData"], new() { ObjectName = "other" }).Stock.Name);
    }
}
