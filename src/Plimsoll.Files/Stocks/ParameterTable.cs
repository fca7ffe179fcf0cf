using Plimsoll.Files.Input;
using Plimsoll.Operating;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Stocks;

/// <summary>Each sample's own values of some keys of <c>[life_history]</c>, in one row a sample.</summary>
/// <param name="Samples">The samples that it holds.</param>
/// <param name="Columns">The values, by key. A key checks its own, since steepness's bounds depend on the curve.</param>
internal sealed record ParameterTable(SampleList Samples, IReadOnlyDictionary<string, PerSample<NumberValue>> Columns)
{
    private static readonly Setting[] Keys =
        [Key.Steepness, Key.R0, Key.RecruitmentSd, Key.RecruitmentAutocorrelation, Key.Linf, Key.K, Key.T0];

    public static ParameterTable Read(string path, Notes notes)
    {
        var table = Table.Read(path, SampleList.Column);
        var rows = table.By(SampleList.Column, Bounds.Between(0, int.MaxValue));
        PerSample<NumberValue> Column(string name) =>
            new([.. rows.Values.Select(row => new NumberValue(table.Required(row, name, Bounds.Any), table.PlaceOf(row, name)))]);

        var columns = Keys.Select(key => key.Key).Where(table.Has).ToDictionary(name => name, Column);
        var samples = new SampleList(table.Path, [.. rows.Keys]);
        table.Describe(notes, $"with {string.Join(", ", columns.Keys)}{samples.InWords}");
        return new(samples, columns);
    }

    /// <summary>A life history with each column's mean in place of any key that it lacks, for real advice.</summary>
    public SettingsTable FillIn(SettingsTable lifeHistory)
    {
        foreach (var (key, values) in Columns.Where(column => lifeHistory[column.Key] is null))
        {
            lifeHistory = lifeHistory.With(key, values.First with { Value = values.All.Average(cell => cell.Value) });
        }

        return lifeHistory;
    }
}
