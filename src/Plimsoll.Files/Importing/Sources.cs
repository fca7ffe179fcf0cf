using System.Text;
using Plimsoll.Files.Importing.Bam;
using Plimsoll.Files.Importing.OpenMse;
using Plimsoll.Files.Importing.R;
using Plimsoll.Files.Importing.StockSynthesis;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing;

/// <summary>Recognises a source by its content, and hands it to its importer.</summary>
internal static class Sources
{
    private const string Kinds =
        "Plimsoll imports BAM results (.rdat, .RData, .rds), Stock Synthesis reports (Report.sso), and openMSE operating models (.xlsx, .rds).";

    private const string ForData = "For an openMSE Data file or object, use 'advise' or 'assess'.";

    /// <param name="path">A file, or a folder with a Stock Synthesis report.</param>
    /// <param name="objectName">Which object of an R workspace to import, where it has several.</param>
    public static StockDraft Read(string path, string? objectName)
    {
        var place = new Place(Directory.Exists(path) ? ReportIn(path) : path);
        var start = InputFiles.Start(place.File);
        var text = Encoding.Latin1.GetString(start).Replace("\0", "");
        var isWorkbook = Grid.IsWorkbook(start);
        var isReport = SynthesisReport.IsOne(place.File);
        if (!isWorkbook && !isReport)
        {
            return RFile.IsSaved(start) || text.Contains("list(", StringComparison.Ordinal)
                ? FromR(place, objectName)
                : throw place.Error($"{(start.Length == 0 ? "this file is empty" : "this isn't a kind of file that can be imported")}. {Kinds} {ForData}");
        }

        if (objectName is not null)
        {
            throw place.Error("--object chooses among the objects of an R workspace, and this isn't one. Leave the option out.");
        }

        return isWorkbook ? OpenMseImporter.Read(Slots.FromWorkbook(place.File)) : SynthesisImporter.Read(place.File);
    }

    private static string ReportIn(string folder) =>
        Directory.EnumerateFiles(folder).Order(StringComparer.Ordinal).FirstOrDefault(file => Path.GetFileName(file).ToUpperInvariant() is "REPORT.SSO" or "REPORT.SSO.GZ")
        ?? throw new Place(folder).Error("this folder has no Report.sso. Name the file to import.");

    private static StockDraft FromR(Place place, string? objectName)
    {
        var objects = RFile.Read(place.File).SelectMany(WithMembers).ToList();
        var models = objects.Where(each => IsModel(each.Value)).ToList();
        if (models.Count == 0)
        {
            throw place.Error(objects.Any(each => each.Value.Class is "MOM" or "multiHist")
                ? "it is an openMSE model of several stocks or fleets (MOM), and Plimsoll simulates one of each. Import an OM of the one stock, or its assessment."
                : $"this R file holds something else: no BAM result (a list with parms and t.series), and no openMSE OM. {Kinds}"
                    + (objects.Any(each => SavedData.IsOne(each.Value)) ? $" {ForData}" : ""));
        }

        if (objectName is null && models.Count > 1)
        {
            throw place.Error($"it holds {models.Count} models: {string.Join(", ", models.Select(model => model.Name))}. Choose one with --object.");
        }

        var chosen = objectName is null ? models[0] : models.Find(model => model.Name == objectName)
            ?? throw place.Error(Spelling.Unknown("model named", objectName, models.Select(model => model.Name).Where(name => name != "")));
        return chosen.Value switch
        {
            var value when BamFile.IsOne(value) => BamImporter.Read(new(value, place.File)),
            var value when Slots.IsOne(value) => OpenMseImporter.Read(Slots.FromSaved(value, place.File)),
            var value => NewModelImporter.Read(new(value, place)),
        };
    }

    private static bool IsModel(RValue value) => BamFile.IsOne(value) || Slots.IsOne(value) || NewModel.IsOne(value);

    // Models are often saved in a list, where each goes by its name or its number.
    private static IEnumerable<RObject> WithMembers(RObject saved)
    {
        string NameOf(int position) => saved.Value.Names.ElementAtOrDefault(position) is { Length: > 0 } name ? name : $"{position + 1}";
        return IsModel(saved.Value) ? [saved] : [saved, .. saved.Value.Items.Select((item, position) => new RObject(NameOf(position), item))];
    }
}
