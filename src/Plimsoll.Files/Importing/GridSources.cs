using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Importing;

/// <summary>One assessment of a grid.</summary>
/// <param name="Id">Its name in the study, and that of its folder.</param>
/// <param name="Path">Its file, or its folder.</param>
/// <param name="Weight">0 makes it a robustness test.</param>
internal sealed record GridSource(string Id, string Path, double Weight);

/// <summary>Finds the assessments that a user names as a grid, and gives each a name and a weight.</summary>
internal static class GridSources
{
    private static readonly string[] Extensions = [".RDAT", ".RDATA", ".RDA", ".RDS", ".SSO", ".GZ"];
    private static readonly Place WeightsOption = new("--weights");

    /// <summary>Each path itself; or, for a folder of assessments, those in it, in the order of their names.</summary>
    public static List<string> Find(IEnumerable<string> paths) => [.. paths.SelectMany(path =>
        Directory.Exists(path) && !Sources.HoldsAssessment(path) && Within(path) is { Count: > 1 } several
            ? several
            : [path])];

    /// <param name="paths">As found.</param>
    /// <param name="weights">One for each; or none, to weight them equally.</param>
    public static List<GridSource> Of(List<string> paths, IReadOnlyList<double> weights)
    {
        if (weights.Count > 0 && (weights.Count != paths.Count || paths.Count == 1))
        {
            throw WeightsOption.Error(paths.Count == 1
                ? "it weights the assessments of a grid, and there is only one. Name the others, or leave it out."
                : $"it gives {weights.Count} weights for {paths.Count} assessments. Give one each, in this order: "
                    + $"{string.Join(", ", paths)}.");
        }

        if (weights.Any(weight => weight < 0) || (weights.Count > 0 && weights.All(weight => weight == 0)))
        {
            throw WeightsOption.Error(
                "no weight may be negative, and at least one must be above 0. A 0 marks a robustness test.");
        }

        if (paths.Count > Limits.Procedures)
        {
            throw new Place(paths[0])
                .Error($"a grid may have at most {Limits.Procedures} assessments, and this has {paths.Count}.");
        }

        if (paths.GroupBy(Path.GetFullPath).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new Place(repeated.First())
                .Error("this assessment is named twice. To count it double, use --weights.");
        }

        return [.. IdsOf(paths).Select((id, position) =>
            new GridSource(id, paths[position], weights.Count > 0 ? weights[position] : 1))];
    }

    private static List<string> Within(string folder) =>
    [
        .. Directory.EnumerateFileSystemEntries(folder)
            .Where(entry => Directory.Exists(entry)
                ? Sources.HoldsAssessment(entry)
                : Extensions.Contains(Path.GetExtension(entry).ToUpperInvariant()))
            .Order(StringComparer.Ordinal),
    ];

    // The files' own names, if those tell them apart; or else their folders'; or else numbers.
    private static List<string> IdsOf(List<string> paths)
    {
        static string Whole(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        static string OwnName(string path) =>
            Directory.Exists(path) ? Path.GetFileName(Whole(path)) : Path.GetFileNameWithoutExtension(path);
        static string FolderName(string path) => Path.GetFileName(Path.GetDirectoryName(Whole(path))) ?? "";
        List<string>[] choices =
        [
            paths.ConvertAll(path => Importer.IdOf(OwnName(path))),
            paths.ConvertAll(path => Importer.IdOf(FolderName(path))),
            [.. paths.Select((path, position) => $"{Importer.IdOf(OwnName(path))}-{position + 1}")],
        ];
        string[] taken = [ReferenceSet.Pooled, Output.OutputFolder.Inputs];
        return choices.First(ids => ids.Except(taken).Count() == paths.Count);
    }
}
