using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Files.Advising;

/// <summary>The calendar years of a simulated stock's history.</summary>
internal sealed record HistoryYears(int First, int Last);

/// <summary>
/// How a study applies its procedures to one stock in one scenario, whether from its file or from its results.
/// </summary>
internal sealed record StudyTerms
{
    /// <summary>The file or the folder.</summary>
    public required string Source { get; init; }

    /// <summary>The stock's name there; or null where the study doesn't have the stock that is being advised.</summary>
    public required string? Stock { get; init; }

    public required string Scenario { get; init; }

    public required int Seed { get; init; }

    /// <summary>With the scenario's changes made.</summary>
    public required IReadOnlyList<Procedure> Procedures { get; init; }

    /// <summary>The stock's settings as text, by their keys joined with dots.</summary>
    public required IReadOnlyDictionary<string, string> Settings { get; init; }

    /// <summary>Null where the stock has no calendar, or isn't the study's.</summary>
    public HistoryYears? History { get; init; }

    /// <summary>Whatever kept them from being found in full.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The catches that the study fixes for its first projected years.</summary>
    public IReadOnlyList<double> FixedCatches =>
        SettingsUnder(FutureKeys.Section).Section(FutureKeys.Section) is var future
            && future.Has(FutureKeys.FixedCatches)
            ? future.Get(FutureKeys.FixedCatches)
            : [];

    /// <summary>The year of its procedures' first decision, where the history is known.</summary>
    public int? FirstDecisionYear => History?.Last + 1 + FixedCatches.Count;

    /// <summary>
    /// The settings of one of the stock's tables, under that table's name, less those that name files.
    /// </summary>
    public SettingsTable SettingsUnder(string section)
    {
        var lines = Settings
            .Where(setting => setting.Key.Split('.')[0] == section)
            .Where(setting => !StockKeys.FileKeys.Any(file => setting.Key == $"{file.Section}.{file.Key.Key}"))
            .Select(setting => $"{setting.Key} = {setting.Value}");
        var parsed = TomlFile.Parse(string.Join('\n', lines), Source);

        // The lines of that text are those of no file.
        return parsed.Leaves().Aggregate(
            SettingsTable.Empty(new(Source)),
            (table, leaf) => table.With(leaf.Path, leaf.Value with { Place = new(Source) }));
    }
}
