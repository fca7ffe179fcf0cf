using System.Text.RegularExpressions;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Resolving;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Importing;

/// <summary>A draft, read from its files as any stock is read, so that what is checked is what a study will run.</summary>
/// <param name="Case">The stock, ready to simulate.</param>
/// <param name="IdleKeys">The keys that have no effect on it.</param>
internal sealed partial record ReadBack(StudyCase Case, IReadOnlyList<WrittenKey> IdleKeys)
{
    private const int UsualReplicates = 100;

    /// <summary>Those of the first sample.</summary>
    public StockTraits FirstTraits => Case.Model.Histories.Traits.Draw(new(default, replicate: 1));

    /// <summary>Does some work with a draft's stock. Any error in it is put in terms of the user's own file.</summary>
    public static T With<T>(StockDraft draft, Func<ReadBack, T> work)
    {
        var folder = Directory.CreateTempSubdirectory("plimsoll-import-").FullName;
        try
        {
            OutputFolder.Write(folder, force: false, draft.Files());
            return work(Read(Path.Combine(folder, StockDraft.File), draft));
        }
        catch (InputException error) when (error.Message.Contains(folder, StringComparison.Ordinal))
        {
            var problems = error.Message.Split('\n').Select(problem => InTheSource(problem, folder, draft));
            throw new InputException(string.Join('\n', problems.Distinct()));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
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

    private static string InTheSource(string problem, string folder, StockDraft draft)
    {
        var found = Problem().Match(problem.Replace(folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal));
        if (!found.Success)
        {
            return problem;
        }

        var name = found.Groups["column"].Value;
        if (int.TryParse(found.Groups["line"].ValueSpan, provider: null, out var line))
        {
            name = File.ReadLines(Path.Combine(folder, StockDraft.File)).ElementAt(line - 1).Split(' ')[0].Trim('[', ']');
        }

        var origin = draft.Origins.FirstOrDefault(each => name == each.Key || name.EndsWith($"_{each.Key}", StringComparison.Ordinal)).Value;
        origin = draft.Origins.GetValueOrDefault(name, origin);
        var place = origin is null ? draft.Place : new($"{draft.Place}, {origin}");
        var subject = found.Groups["column"].Success ? $"in its {name}, " : "";
        return $"{place}: this gives a stock that can't be simulated, so check the source's values: {subject}{found.Groups["problem"]}";
    }

    [GeneratedRegex(@"\A[\w-]+\.(?:toml|csv)(?:, line (?<line>[0-9]+)|, row [^(:]*\((?<column>\w+)\))?: (?<problem>.*)")]
    private static partial Regex Problem();
}
