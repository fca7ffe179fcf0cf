using Plimsoll.Files.Importing.Bam;
using Plimsoll.Files.Importing.OpenMse;
using Plimsoll.Files.Importing.R;
using Plimsoll.Files.Importing.StockSynthesis;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing;

/// <summary>A finished import: its files, and how well they agree with their source.</summary>
internal sealed record Import(Imported Stock, List<Agreement> Figures, List<string> Warnings, List<(string Name, byte[] Bytes)> Files);

/// <summary>Recognises a source by its content, imports it, and proves the result by reading it back as any study is read.</summary>
internal static class Importer
{
    public const string Record = "import.json", Table = "agreement.csv", SeriesTable = "agreement-series.csv";

    public static Import Read(string path)
    {
        path = Directory.Exists(path)
            ? Directory.EnumerateFiles(path).FirstOrDefault(file => Path.GetFileName(file).Equals("Report.sso", StringComparison.OrdinalIgnoreCase))
                ?? throw new Place(path).Error("this folder has no Report.sso. Name the file to import.")
            : path;
        var stock = Recognise(path);
        var study = OutputFolder.Text("study.toml", StudyOf(stock));
        var (figures, series, firstYear) = ReadBack(stock, study, path);
        var warnings = figures.Take(4).Where(figure => Math.Abs((figure.Plimsoll / figure.Source) - 1) > 0.05).Select(figure =>
            $"{figure.Quantity} is {Working.Format(figure.Plimsoll)} here and {Working.Format(figure.Source)} in the source{(figure.Note == "" ? "" : $" ({figure.Note})")}. Read what was assumed and left out before relying on it.").ToList();
        warnings.AddRange(series.Where(pair => pair.Quantity == "ssb" && pair.Source.Zip(pair.Plimsoll).Any(year => Math.Abs((year.Second / year.First) - 1) > 0.05))
            .Select(_ => $"spawning biomass is more than 5% from the source's in some years. See {SeriesTable}."));

        var record = Manifest.Start();
        (record["name"], record["source"], record["units"], record["ssb_units"]) = (stock.Name, stock.Source, stock.Units, stock.SsbUnits);
        (record["assumptions"], record["left_out"], record["warnings"]) = (Manifest.Array(stock.Assumptions), Manifest.Array(stock.LeftOut), Manifest.Array(warnings));
        return new(stock, figures, warnings,
        [
            .. stock.Files(),
            study,
            OutputFolder.Text(Table, Csv.Of(["quantity", "source", "plimsoll", "note"], figures.Select(figure => new object?[] { figure.Quantity, figure.Source, figure.Plimsoll, figure.Note }), 7)),
            OutputFolder.Text(SeriesTable, Csv.Of(
                ["quantity", "year", "source", "plimsoll"],
                series.SelectMany(pair => pair.Plimsoll.Select((ours, year) => new object?[] { pair.Quantity, firstYear + year, pair.Source[year], ours })), 7)),
            (Record, Manifest.Bytes(record)),
        ]);
    }

    private static Imported Recognise(string path)
    {
        var start = new byte[4096];
        using (var stream = InputFiles.Open(path))
        {
            start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        }

        if (Grid.IsWorkbook(start))
        {
            return OpenMseImporter.Read(Slots.FromWorkbook(path));
        }

        var text = System.Text.Encoding.Latin1.GetString(start).Replace("\0", "");
        if (!RFile.IsSaved(start) && SynthesisReport.IsOne(text))
        {
            return SynthesisImporter.Read(path);
        }

        const string Kinds = "Plimsoll imports BAM results (.rdat, .RData, .rds), Stock Synthesis reports (Report.sso), and openMSE operating models (.xlsx, .rds).";
        if (!RFile.IsSaved(start) && !text.Contains("list(", StringComparison.Ordinal))
        {
            throw new Place(path).Error($"{(start.Length == 0 ? "this file is empty" : "this isn't a kind of file that can be imported")}. {Kinds} For an openMSE Data file, use 'advise' or 'assess'.");
        }

        return RFile.Read(path).Select(each => each.Value).Where(value => BamFile.IsOne(value) || Slots.IsOne(value)).ToList() switch
        {
            [var one] => BamFile.IsOne(one) ? BamImporter.Read(new(one, path)) : OpenMseImporter.Read(Slots.FromSaved(one, path)),
            [] => throw new Place(path).Error($"this R file holds something else: no BAM result (a list with parms and t.series), and no openMSE OM. {Kinds}"),
            var several => throw new Place(path).Error($"it holds {several.Count} models. Save the one to import alone, with saveRDS."),
        };
    }

    private static (List<Agreement>, List<SeriesPair>, int FirstYear) ReadBack(Imported stock, (string, byte[]) study, string path)
    {
        var folder = Directory.CreateTempSubdirectory("plimsoll-import-").FullName;
        try
        {
            OutputFolder.Write(folder, force: false, [.. stock.Files(), study]);
            var loaded = StudyFile.Load(Path.Combine(folder, "study.toml"));
            loaded.Check();
            var (figures, series) = stock.Compare(loaded.Cases[0]);
            return (figures, series, loaded.Cases[0].Model.Histories.FirstYear);
        }
        catch (InputException error)
        {
            throw new Place(path).Error($"it gives a stock that can't be simulated, so check the source's values. {error.Message.Replace(folder + Path.DirectorySeparatorChar, "In the imported ")}");
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string StudyOf(Imported stock)
    {
        var id = string.Join('-', string.Concat(stock.Name.ToLowerInvariant().Select(c => char.IsAsciiLetterOrDigit(c) ? c : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("stock"));
        var text = new TomlText().Comment("A first study of the imported stock: plimsoll run study.toml").Comment("'plimsoll list' shows the other rules.")
            .Set(TomlFile.FormatKey, TomlFile.Format).Set(StudyKeys.Name, stock.Name).Set(StudyKeys.Replicates, 100).Set(StudyKeys.Years, stock.Years).Set(StudyKeys.Seed, 1)
            .Heading(StudyKeys.Stocks, id).Set(StudyKeys.File, "stock.toml")
            .Heading(StudyKeys.Scenarios, "base").Set(StudyKeys.Label, "As imported");
        (string Id, int Interval, string Interim)[] procedures =
            [("annual", 1, "fixed"), ("fixed-5", 5, "fixed"), ("fixed-10", 10, "fixed"), ("averaged-10", 10, "averaged-index"), ("buffered-10", 10, "buffered-index")];
        foreach (var (name, interval, interim) in procedures)
        {
            text.Heading(StudyKeys.Procedures, name).Set(ProcedureKeys.Rule, stock.HasAges ? "catch-at-age" : "delay-difference").Set(ProcedureKeys.Interval, interval)
                .Set(ProcedureKeys.Interim, interval > 1 ? interim : null).Set(ProcedureKeys.ReferenceIndex, interim == "fixed" ? null : ReferenceIndexReading.Observed);
        }

        return text.ToString();
    }
}
