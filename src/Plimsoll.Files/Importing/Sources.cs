using System.Text;
using Plimsoll.Files.Importing.Asap;
using Plimsoll.Files.Importing.Bam;
using Plimsoll.Files.Importing.Flr;
using Plimsoll.Files.Importing.OpenMse;
using Plimsoll.Files.Importing.OpenMse.Mom;
using Plimsoll.Files.Importing.Sam;
using Plimsoll.Files.Importing.StateSpace;
using Plimsoll.Files.Importing.StockSynthesis;
using Plimsoll.Files.Importing.Wham;
using Plimsoll.Files.Input;
using Plimsoll.Files.Input.R;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing;

/// <summary>Recognises a source by its content, and hands it to its importer.</summary>
internal static class Sources
{
    private const string Kinds =
        "Plimsoll imports results of BAM, ASAP, SAM and WHAM, and FLStock objects (.rdat, .RData, .rds); "
            + "Stock Synthesis reports (Report.sso); folders of Lowestoft files with SAM's model.cfg; "
        + "and openMSE operating models (.xlsx, .rds).";

    private const string ForData = "For an openMSE Data file or object, use 'advise' or 'assess'.";

    /// <param name="path">A file; or a folder with a Stock Synthesis report, or a state-space model.</param>
    /// <param name="options">The user's choices.</param>
    public static StockDraft Read(string path, ImportOptions options)
    {
        if (ModelFolder.ConfigurationAt(path) is { } configuration && !(Directory.Exists(path) && HoldsReport(path)))
        {
            RefuseIdle(options, new(path), isAtAge: true, isFlr: false, isSam: true);
            RefuseObject(options, new(path));
            return FolderImporter.Read(configuration, options);
        }

        var place = new Place(Directory.Exists(path) ? ReportIn(path) : path);
        var start = InputFiles.Start(place.File);
        var text = Encoding.Latin1.GetString(start).Replace("\0", "");
        var isWorkbook = Grid.IsWorkbook(start);
        var isReport = SynthesisReport.IsOne(place.File);
        if (!isWorkbook && !isReport)
        {
            return RFile.IsSaved(start) || text.Contains("list(", StringComparison.Ordinal)
                ? FromR(place, options)
                : throw place.Error($"{(start.Length == 0 ? "this file is empty" : "this isn't a kind of file that can be imported")}. {Kinds} {ForData}");
        }

        RefuseIdle(options, place, isAtAge: false, isFlr: false, isSam: false);
        RefuseObject(options, place);
        return isWorkbook ? OpenMseImporter.Read(Slots.FromWorkbook(place.File)) : SynthesisImporter.Read(place.File);
    }

    public static bool HoldsAssessment(string folder) =>
        HoldsReport(folder) || ModelFolder.ConfigurationAt(folder) is not null;

    private static bool HoldsReport(string folder) => Directory.EnumerateFiles(folder).Any(IsReport);

    private static bool IsReport(string file) =>
        Path.GetFileName(file).ToUpperInvariant() is "REPORT.SSO" or "REPORT.SSO.GZ";

    private static string ReportIn(string folder) =>
        Directory.EnumerateFiles(folder).Order(StringComparer.Ordinal).FirstOrDefault(IsReport)
        ?? throw ModelFolder.Unconfigured(folder)
            ?? new Place(folder).Error("this folder has no Report.sso, and no model.cfg. Name the file to import.");

    private static StockDraft FromR(Place place, ImportOptions options)
    {
        var objectName = options.ObjectName;
        var objects = RFile.Read(place.File).SelectMany(WithMembers).ToList();
        var models = objects.Where(each => IsModel(each.Value)).ToList();
        if (models.Count == 0)
        {
            throw place.Error(WhyNoModel([.. objects.Select(each => each.Value)]));
        }

        if (objectName is null && models.Count > 1)
        {
            throw place.Error($"it holds {models.Count} models: {string.Join(", ", models.Select(model => model.Name))}. Choose one with --object.");
        }

        var chosen = objectName is null ? models[0] : models.Find(model => model.Name == objectName)
            ?? throw place.Error(Spelling.Unknown("model named", objectName, models.Select(model => model.Name).Where(name => name != "")));
        var model = new RPart(chosen.Value, place);
        var name = chosen.Name.All(char.IsDigit) || models.Count == 1
            ? Path.GetFileNameWithoutExtension(place.File)
            : chosen.Name;
        RefuseIdle(options, place, IsAtAge(chosen.Value), FlStock.IsOne(chosen.Value), SamFit.IsOne(chosen.Value));
        return chosen.Value switch
        {
            var value when FlStock.IsOne(value) =>
                FlrImporter.Read(new(model), name, new(objects, options.Indices, place), options),
            var value when SamFit.IsOne(value) => SamImporter.Read(new(model), name, options),
            var value when WhamFit.IsOne(value) => WhamImporter.Read(new(model), name, options),
            var value when AsapResult.IsOne(value) => AsapImporter.Read(new(model), name, options),
            var value when BamFile.IsOne(value) => BamImporter.Read(new(value, place.File)),
            var value when Slots.IsOne(value) => OpenMseImporter.Read(Slots.FromSaved(value, place.File)),
            var value when MomFile.IsOne(value) => MomImporter.Read(new(value, place), options),
            var value => NewModelImporter.Read(new(value, place)),
        };
    }

    private static string WhyNoModel(List<RValue> objects)
    {
        if (objects.Select(DerivedObjects.WhyRefused).OfType<string>().FirstOrDefault() is { } reason)
        {
            return reason;
        }

        if (objects.Any(each => FlStock.IsOne(each.Slot("stock"))))
        {
            return "it holds an operating model of FLR's mse package (FLom), whose curve and settings aren't read. "
                + "Save its history alone, with saveRDS(window(stock(om), end = LAST_YEAR)), and import that.";
        }

        return objects.Any(FlIndices.IsOne)
            ? "it holds survey indices, and no stock. Import the FLStock, and name this file with --indices."
            : $"this R file holds something else: no fitted assessment, and no openMSE OM. "
            + $"{Kinds}{(objects.Any(SavedData.IsOne) ? $" {ForData}" : "")}";
    }

    private static void RefuseObject(ImportOptions options, Place place)
    {
        if (options.ObjectName is not null)
        {
            throw place.Error(
                "--object chooses among the objects of an R workspace, and this isn't one. Leave the option out.");
        }
    }

    private static void RefuseIdle(ImportOptions options, Place place, bool isAtAge, bool isFlr, bool isSam)
    {
        if (options.EndsWithCatch && !isSam)
        {
            throw place.Error(
                "--end-with-catch is for SAM's fits and folders, and this is neither. Leave the option out.");
        }

        if (options.UsesResiduals && !isAtAge)
        {
            throw place.Error("--residuals is for FLR, SAM, ASAP and WHAM, and this is none of them. Leave it out.");
        }

        if (options.Indices is not null && !isFlr)
        {
            throw place.Error("--indices adds surveys to an FLStock, and this isn't one. Leave the option out.");
        }

        if ((options.Samples is not null || options.Curve is not null) && !isAtAge)
        {
            throw place.Error(
                "--samples and --recruitment are for FLR, SAM, ASAP and WHAM, and this is none of them. Leave them out.");
        }
    }

    private static bool IsAtAge(RValue value) =>
        FlStock.IsOne(value) || SamFit.IsOne(value) || WhamFit.IsOne(value) || AsapResult.IsOne(value);

    private static bool IsModel(RValue value) =>
        IsAtAge(value) || BamFile.IsOne(value) || Slots.IsOne(value) || MomFile.IsOne(value) || NewModel.IsOne(value);

    // Models are often saved in a list, where each goes by its name or its number.
    private static IEnumerable<RObject> WithMembers(RObject saved)
    {
        string NameOf(int position) => saved.Value.Names.ElementAtOrDefault(position) is { Length: > 0 } name ? name : $"{position + 1}";
        return IsModel(saved.Value) ? [saved] : [saved, .. saved.Value.Items.Select((item, position) => new RObject(NameOf(position), item))];
    }
}
