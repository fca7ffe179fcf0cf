using System.Net;
using System.Reflection;
using System.Text;
using System.Text.Json;
using Plimsoll.Assessment;
using Plimsoll.Files.Advising;
using Plimsoll.Files.Assessing;
using Plimsoll.Files.Conditioning;
using Plimsoll.Files.Importing;
using Plimsoll.Files.Output;
using Plimsoll.Files.Rebuilding;
using Plimsoll.Files.Results;
using Plimsoll.Files.Tuning;
using Plimsoll.Settings;

namespace Plimsoll.Reports;

/// <summary>Writes report.html from the files in a results folder, and from nothing else. The page holds its data, its scripts and plotly.js.</summary>
internal static class Report
{
    // Nothing may be fetched, whatever the page comes to hold.
    private const string Policy = "default-src 'none'; script-src 'unsafe-inline' blob:; style-src 'unsafe-inline'; img-src data: blob:";

    private static readonly string[] FitTables = [AssessmentFiles.Estimates, AssessmentFiles.Series, AssessmentFiles.Diagnostics];
    private static readonly string[] YearlyFitTables = [.. FitTables, AssessmentFiles.Residuals, AssessmentFiles.Retrospective];

    private static readonly string[] InspectedFitTables =
        [.. YearlyFitTables, AgeStructuredFiles.Profile, AgeStructuredFiles.Selectivity];

    private static readonly string[] SharedScripts = ["page.js", "keys.js", "table.js", "figure.js", "figure-layout.js"];

    private static readonly string[] StudyScripts =
    [
        "study.js", "study-names.js", "study-numbers.js", "study-decision.js", "study-pools.js", "study-trade-off.js",
        "study-years.js", "study-fleets.js", "study-metrics.js", "study-trust.js",
    ];

    // A folder has the first kind whose manifest it holds, and whose model that names.
    private static readonly Kind[] Kinds =
    [
        new(ResultsFolder.Finished, [], StudyScripts),
        new(
            AssessmentFiles.Record,
            [.. YearlyFitTables, ProductionFiles.Checks],
            ["fit.js", "production.js"],
            Models.SurplusProduction),
        new(
            AssessmentFiles.Record,
            [.. FitTables, LengthFiles.Indicators, LengthFiles.Fits, LengthFiles.SizeLimits],
            ["fit.js", "lengths.js"],
            Models.LengthSpr),
        new(
            AssessmentFiles.Record,
            [.. InspectedFitTables, AgeStructuredFiles.Blocks, AgeStructuredFiles.Source],
            ["fit.js", "assessment.js", "integrated.js"],
            Models.Integrated),
        new(
            AssessmentFiles.Record,
            [.. YearlyFitTables, StateSpaceFiles.AtAge],
            ["fit.js", "state-space.js"],
            Models.StateSpace),
        new(AssessmentFiles.Record, InspectedFitTables, ["fit.js", "assessment.js"]),
        new(AdviceFiles.Record, [], ["advice.js"]),
        new(Importer.Record, [Importer.Table, Importer.SeriesTable], ["import.js"]),
        new(ConditioningSummary.Record, [ConditioningSummary.Table, ConditioningSummary.SeriesTable], ["conditioning.js"]),
        new(TuningFiles.Record, [TuningFiles.Table], ["tuning.js"]),
        new(GridImport.Record, [GridImport.Table, GridImport.SeriesTable], ["grid.js"]),
        new(
            RebuildingFiles.Record,
            [RebuildingFiles.Table, RebuildingFiles.OptionsTable, RebuildingFiles.SeriesTable],
            ["rebuilding.js"]),
    ];

    public static string PathIn(string folder) => Path.Combine(folder, OutputFolder.Report);

    /// <summary>Writes a command's files and their report, all or none. It returns the report's path.</summary>
    public static string WriteWith(IReadOnlyList<(string Name, byte[] Bytes)> files, string folder, bool force)
    {
        OutputFolder.Write(folder, force, files, addMore: staged => Write(staged));
        return PathIn(folder);
    }

    /// <summary>Returns the report's path.</summary>
    /// <param name="folder">The results.</param>
    /// <param name="plan">A study's plan, where the caller has just saved it there.</param>
    public static string Write(string folder, RunPlan? plan = null)
    {
        var name = Kinds.Select(kind => kind.Manifest).FirstOrDefault(file => File.Exists(Path.Combine(folder, file)));
        if (name is null)
        {
            throw new Place(folder).Error(File.Exists(ResultsFolder.PlanPath(folder))
                ? "these results are a shard, or are unfinished. Merge the shards, or run the same command again to finish them."
                : "there are no results here. Name a folder that run, merge, assess, advise, tune, rebuild, "
                    + "import or condition wrote.");
        }

        var (manifest, path) = (Manifest.Read(Path.Combine(folder, name)), PathIn(folder));
        var (_, tables, scripts, _) = Kinds.First(kind =>
            kind.Manifest == name && (kind.Model is null || kind.Model.Name == manifest["model"]?.ToString()));
        if (name == ResultsFolder.Finished && plan is null)
        {
            plan = WithFindings(RunPlan.Read(Path.Combine(folder, name)), folder);
            manifest = JsonSerializer.SerializeToNode(plan, PlanJson.Default.RunPlan)!.AsObject();
        }

        OutputFolder.WriteWhole(path, page =>
        {
            void Text(string text) => page.Write(Encoding.UTF8.GetBytes(text));
            Text($"<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta http-equiv=\"Content-Security-Policy\" content=\"{Policy}\">\n");
            Text($"<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<link rel=\"icon\" href=\"data:,\">\n<title>{WebUtility.HtmlEncode(manifest["name"]?.ToString())}</title>\n<style>\n");
            Copy(typeof(Report).Assembly, "page.css", page);
            Text("</style>\n</head>\n<body>\n");
            Text("<noscript>This report needs JavaScript. Save it, and open it in a web browser.</noscript>\n");

            // First, so that it is compiled while the rest is read.
            Text("<script id=\"plotly\" type=\"text/plain\">");
            var plotly = Assembly.Load("Plotly.NET");
            Copy(plotly, plotly.GetManifestResourceNames().Single(resource => resource.EndsWith(".min.js", StringComparison.Ordinal)), page);
            Text("</script>\n<script>\n");
            Copy(typeof(Report).Assembly, "plotly-loader.js", page);
            Text("</script>\n");

            DataBlock.Write(page, "data", json =>
            {
                json.WriteStartObject();
                json.WritePropertyName("about");
                manifest.WriteTo(json);
                Array.ForEach(tables, table => WriteTable(json, Path.Combine(folder, table)));
                json.WriteEndObject();
            });
            using var later = new MemoryStream();
            if (plan is not null)
            {
                new StudyData(folder, plan, page, later).Write();
            }

            Text("<script>\n\"use strict\";\n");
            Array.ForEach([.. SharedScripts, .. scripts], script => Copy(typeof(Report).Assembly, script, page));
            Text("start();\n</script>\n");
            later.WriteTo(page);
            Text("</body>\n</html>\n");
        });
        return path;
    }

    // Results that were saved without verdicts have no findings either, so they get those that their diagnostics show.
    private static RunPlan WithFindings(RunPlan plan, string folder) =>
        ObjectiveTable.IsIn(folder)
            ? plan
            : plan.With(DiagnosticsTable.FindingsIn(folder, plan, hasProgramErrors: false));

    private static void Copy(Assembly assembly, string resource, Stream page)
    {
        using var source = assembly.GetManifestResourceStream(resource)!;
        source.CopyTo(page);
    }

    // A small table as it stands: a list of rows of text.
    private static void WriteTable(Utf8JsonWriter json, string path)
    {
        json.WriteStartArray(Path.GetFileNameWithoutExtension(path));
        var isAbsentFromOlderResults = Path.GetFileName(path) == AgeStructuredFiles.Selectivity && !File.Exists(path);
        if (!isAbsentFromOlderResults)
        {
            SavedTable.Read(path, row =>
            {
                json.WriteStartObject();
                row.Columns.ToList().ForEach(column => json.WriteString(column, row[column]));
                json.WriteEndObject();
            });
        }

        json.WriteEndArray();
    }

    private sealed record Kind(string Manifest, string[] Tables, string[] Scripts, ModelKind? Model = null);
}
