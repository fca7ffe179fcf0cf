using Plimsoll.Files.Importing;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Numerics;

namespace Plimsoll.Files.Tests.StateSpace;

public sealed class ImportTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_folders_samples_have_the_fits_estimates_and_standard_errors_in_every_year()
    {
        var sam = new SamFolder(_folder, years: 15).Set("keyVarLogN = 0 1 1 2 2");
        InProcess.Succeed("assess", sam.Path, "--out", _folder["fit"]);

        var import = Write(sam.Path, new() { Samples = 601 });

        Assert.Equal("state-space", import.Study.Rule.Name);
        var history = Rows(_folder["out/history.csv"]).Where(row => row["age"] == "1").ToLookup(row => row["year"]);
        foreach (var year in Rows(_folder["fit/series.csv"]))
        {
            double[] logs = [.. history[year["year"]].Select(row => Math.Log(row.Number("numbers")))];
            Assert.Equal(Math.Log(year.Number("recruits")), logs[0], 1e-6);
            Assert.Equal(logs[0], Statistics.Mean(logs), 1e-6);
            Near(Math.Log(year.Number("recruits_upper") / year.Number("recruits")) / 1.96, Statistics.Sd(logs), 0.15);
        }

        // A sample with more fish must have a lower catchability, to have given the same surveys.
        var parameters = Rows(_folder["out/state-space-parameters.csv"]);
        double[] catchability = [.. parameters.Select(row => row.Number("logFpar.0"))];
        var error = Rows(_folder["fit/estimates.csv"]).Single(row => row["quantity"] == "logFpar.0").Number("se");
        Near(error, Statistics.Sd(catchability), 0.15);
        var recruits = history["1984"].Select(row => Math.Log(row.Number("numbers")));
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(catchability, recruits), -1, -0.1);

        var stock = File.ReadAllText(_folder["out/stock.toml"]);
        Assert.Contains("survival_sd_by_age", stock);
        double SdOf(string key) => Math.Exp(parameters[5].Number($"logSdLogN.{key}"));
        var overall = Math.Sqrt(((SdOf("1") * SdOf("1")) + (SdOf("2") * SdOf("2"))) / 2);
        Near(overall, Rows(_folder["out/parameters.csv"])[5].Number("future.survival_sd"), 1e-5);
    }

    [Fact]
    public void The_built_in_cod_is_an_import_of_its_own_folder()
    {
        var builtIn = Repository.File("studies/stocks/north-sea-cod");
        InProcess.Succeed(
            "import", $"{builtIn}/state-space", "--samples", "4", "--recruitment", "hockey-stick",
            "--recruitment-years", "1998", "2018", "--residuals", "--end-with-catch", "--out", _folder["out"]);

        string[] tables = ["history.csv", "parameters.csv", "future-recruitment.csv", "state-space-parameters.csv"];
        foreach (var table in tables)
        {
            static string KeyOf(Dictionary<string, string> row) =>
                $"{row["sample"]} {row.GetValueOrDefault("year")} {row.GetValueOrDefault("age")}";
            var imported = Rows(_folder[$"out/{table}"]).ToDictionary(KeyOf);
            var kept = Rows($"{builtIn}/{table}").Where(row => row.Number("sample") <= 4).ToList();
            Assert.Equal(4, kept.DistinctBy(row => row["sample"]).Count());
            Assert.All(kept, row => Assert.All(row.Keys, column =>
                Near(imported[KeyOf(row)].Number(column), row.Number(column), 0.006, $"{table}, {column}")));
        }

        // ICES's assessment has 97,384 thousand recruits in 2018, which is the first projected year.
        var study = Plimsoll.Files.Studies.StudyFile.Load("north-sea-cod").Cases[0];
        var stock = new Simulation.Replicate(study, seed: 1, number: 1).Stock;
        var population = stock.StartProjection(stock.History.Replay());
        stock.LiveThrough(population, stock.History.Years, f: 0);
        Near(97384, population.Recruits, 1e-4);
    }

    [Fact]
    public void Options_that_cannot_act_are_refused()
    {
        var sam = new SamFolder(_folder);
        sam.Replace(
            "survey.dat",
            $"1971 {sam.LastCatch + 1}\n1 1 0.1 0.1\n1 5\n",
            $"1971 {sam.LastCatch}\n1 1 0.1 0.1\n1 5\n#");

        Refused(() => Importer.Read(sam.Path, new() { EndsWithCatch = true }), "no year after its catch");
        Refused(() => Importer.Read(sam.Path, new() { Samples = 0 }), "--samples");
        Refused(() => Importer.Read(sam.Path, new() { ObjectName = "fit" }), "--object");
    }

    [SkippableTheory]
    [InlineData("nscod.Rdata", "north-sea-cod-2015")]
    [InlineData("cod.27.47d20-fit.rds", "north-sea-cod-2021")]
    public void A_SAM_fit_brings_its_own_configuration_and_data(string file, string reference)
    {
        var import = Write(Repository.Shared($"data/sam/{file}"), new() { Samples = 3 });

        Assert.Equal("state-space", import.Study.Rule.Name);
        InProcess.Succeed("assess", _folder["out/stock.toml"], "--out", _folder["fit"]);
        var expected = Rows(Repository.Shared($"reference/state-space/{reference}/expected-series.csv"));
        Assert.All(
            expected.Zip(Rows(_folder["fit/series.csv"])),
            year => Near(year.First.Number("ssb"), year.Second.Number("ssb"), 1e-3));
    }

    [SkippableFact]
    public void One_of_several_fleets_says_that_it_cannot()
    {
        var import = Write(Repository.Shared("data/sam/western-baltic-herring-four-fleets.rds"), new() { Samples = 2 });

        Assert.Contains(import.Warnings, warning => warning.Contains("several catch fleets"));
        Assert.Null(StockFile.Load(_folder["out/stock.toml"]).Data.AtAge);
    }

    [SkippableTheory]
    [InlineData("flr/ple4.RData", "flr/ple4.indices.RData")]
    [InlineData("wham/vign_10_mod_1.RData", "")]
    public void Another_models_fit_gets_a_default_one_and_the_better_of_the_two(string file, string indices)
    {
        var options =
            new ImportOptions { Samples = 2, Indices = indices == "" ? null : Repository.Shared($"data/{indices}") };

        var import = Write(Repository.Shared($"data/{file}"), options);

        double Gap(string quantity) =>
            Math.Abs(Math.Log(import.Figures.Single(figure => figure.Quantity == quantity).Plimsoll));
        Assert.Contains(import.Stock.Account.Assumptions, each => each.Contains("has a default configuration"));
        var prefersStateSpace = Gap("state_space_self_test") < 0.05
            && (Gap("integrated_self_test") > 0.05 || Gap("state_space_first_fit") < Gap("integrated_first_fit"));
        Assert.Equal(prefersStateSpace ? "state-space" : "integrated", import.Study.Rule.Name);
        Assert.Equal(import.Study.Rule.Name, StockFile.Load(_folder["out/stock.toml"]).UsualModel.Name);

        // Its catch at age, at its weights, is the source's total.
        var model = ModelReader.Read(_folder["out/state-space/model.cfg"], new());
        var series = Rows(_folder["out/series.csv"])[^2];
        var year = (int)series.Number("year");
        Near(series.Number("catch"), Vectors.Dot(model.Catch[year].Values, model.Biology.In(year).CatchWeight), 1e-4);
    }

    private Import Write(string source, ImportOptions options)
    {
        var import = Importer.Read(source, options);
        OutputFolder.Write(_folder["out"], force: false, import.Files);
        return import;
    }
}
