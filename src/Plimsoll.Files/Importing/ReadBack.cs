using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Resolving;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Importing;

/// <summary>
/// A draft, read from memory as any stock is read from its files, so that what is checked is what a study will run.
/// </summary>
/// <param name="Case">The stock, ready to simulate.</param>
/// <param name="IdleKeys">The keys that have no effect on it.</param>
internal sealed record ReadBack(StudyCase Case, IReadOnlyList<WrittenKey> IdleKeys)
{
    private const int UsualReplicates = 100;

    /// <summary>Those of the first sample.</summary>
    public StockTraits FirstTraits => Case.Model.Histories.Traits.Draw(new(default, replicate: 1));

    /// <summary>Does some work with a draft's stock. Any error in it is put in terms of the user's own file.</summary>
    public static T With<T>(StockDraft draft, Func<ReadBack, T> work)
    {
        using var files = new HeldFiles(draft.Files());
        bool IsInTheDraft(Problem problem) => problem.ToString().Contains(files.Folder, StringComparison.Ordinal);
        try
        {
            return work(Read(files.PathOf(StockDraft.File), draft));
        }
        catch (InputException error) when (error.Problems.Any(IsInTheDraft))
        {
            var problems = error.Problems.Select(problem =>
                IsInTheDraft(problem) ? InTheSource(problem, files, draft) : problem);
            throw new InputException([.. problems.Distinct()]);
        }
    }

    private static ReadBack Read(string path, StockDraft draft)
    {
        var file = StockKeys.ReadFile(path);
        var tables = new TableCache(new());
        var settings = new StockSettings(draft.Name, file.Place, new Dictionary<Layer, SettingsTable> { [Layer.StockFile] = file }, tables);
        var stock = ResolvedStock.Read(settings, draft.Years, tables);
        stock.RefuseMissing();

        var repeatsSamples = draft.Samples == 1 || draft.MayRepeatSamples;
        var replicates = repeatsSamples ? Math.Max(draft.Samples, UsualReplicates) : draft.Samples;
        var studyCase = new StudyCase(Importer.IdOf(draft.Name), "base", stock.Model, stock.Monitoring, draft.Years, replicates)
        {
            AsWritten = new Dictionary<string, string>(),
        };
        return new(studyCase, [.. settings.Unused().Select(idle => idle.Key)]);
    }

    private static Problem InTheSource(Problem problem, HeldFiles files, StockDraft draft)
    {
        var column = problem.Place?.Column;
        var name = column ?? KeyAt(problem.Place, files);
        var origin = draft.Origins.GetValueOrDefault(name)
            ?? draft.Origins.FirstOrDefault(each => name.EndsWith($"_{each.Key}", StringComparison.Ordinal)).Value;

        var subject = column is null ? "" : $"in its {column}, ";
        var text = problem.Text.Replace(files.Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
        return new(
            origin is null ? draft.Place : new($"{draft.Place}, {origin}"),
            $"this gives a stock that can't be simulated, so check the source's values: {subject}{text}");
    }

    // The key or the heading on a line of the stock file; or nothing, for any other place.
    private static string KeyAt(Place? place, HeldFiles files) =>
        place is { Line: > 0 and var line, File: var file } && file == files.PathOf(StockDraft.File)
            ? TextFile.Read(file).Split('\n')[line - 1].Split(' ')[0].Trim('[', ']')
            : "";
}
