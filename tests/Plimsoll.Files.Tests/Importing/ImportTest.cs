using Plimsoll.Files.Importing;
using Plimsoll.Files.Output;
using Plimsoll.Files.Results;
using Plimsoll.Files.Studies;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>What the tests of every importer share. An import's files go to the folder "out".</summary>
public abstract class ImportTest : IDisposable
{
    private static readonly string[] MainFigures = [Agreement.Fmsy, Agreement.Msy, Agreement.SsbMsy, Agreement.FinalSsb];

    private protected static string Example { get; } = Repository.File("examples/import/example.rdat");

    private protected ScratchFolder Folder { get; } = new();

    private protected string StockText => File.ReadAllText(Folder["out/stock.toml"]);

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static Figure FigureOf(Import import, string quantity) => import.Figures.Single(figure => figure.Quantity == quantity);

    private protected static void HasTheSourcesFigures(Import import, double tolerance)
    {
        foreach (var quantity in MainFigures)
        {
            var figure = FigureOf(import, quantity);
            Near(figure.Source, figure.Plimsoll, tolerance, quantity);
        }
    }

    private protected static void HasTheSameFigures(Import expected, Import actual, double tolerance)
    {
        foreach (var quantity in MainFigures)
        {
            Near(FigureOf(expected, quantity).Plimsoll, FigureOf(actual, quantity).Plimsoll, tolerance, quantity);
        }
    }

    private protected Import ImportAndSave(string path)
    {
        var import = Importer.Read(path);
        OutputFolder.Write(Folder["out"], force: false, import.Files);
        return import;
    }

    /// <summary>Also runs the study that the import wrote, into "results". The import must have set no key in vain.</summary>
    private protected Import ImportAndRun(string path, int replicates = 2)
    {
        var import = ImportAndSave(path);
        var study = StudyFile.Load(Folder["out/study.toml"], new() { Replicates = replicates });
        const string Expected = "stock.toml says: |^the shortcut assessment stands in|^the recruitment of ";
        Assert.All(study.Warnings, warning => Assert.Matches(Expected, warning));
        Assert.All(StudyRunner.Run(study, Folder["results"]), row => Assert.True(double.IsFinite(row.Mean), row.Metric));
        return import;
    }

    private protected void HasTheSourcesHistory(double tolerance)
    {
        var known = Rows(Folder["out/agreement-series.csv"]).Where(row => row["source"] != "" && row.Number("source") > 0).ToList();
        Assert.Equal(["ssb", "catch", "landings"], known.Select(row => row["quantity"]).Distinct().Take(3));
        Assert.All(known, row => Near(row.Number("source"), row.Number("plimsoll"), tolerance, $"{row["quantity"]} in {row["year"]}"));
    }
}
