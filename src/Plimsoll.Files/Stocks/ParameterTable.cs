using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>Each sample's own value of one key.</summary>
/// <param name="Section">The table of the stock file that the key belongs to.</param>
/// <param name="Key">The key.</param>
/// <param name="Values">By sample.</param>
/// <param name="Place">The column's heading.</param>
internal sealed record SampledKey(string Section, string Key, PerSample<double> Values, Place Place)
{
    /// <summary>Its column: a key of <c>[life_history]</c> alone, and any other after its table's name.</summary>
    public static string Heading(string section, string key) => section == LifeHistoryKeys.Section ? key : $"{section}.{key}";

    /// <summary>The range that its values cover, which stands for it among the stock's settings.</summary>
    public RangeValue Span() => new(new(Values.All.Min(), Values.All.Max()), Place);
}

/// <summary>Each sample's own values of keys that could take a range, in one row a sample.</summary>
internal sealed record ParameterTable(SampleList Samples, IReadOnlyList<SampledKey> Columns)
{
    /// <summary>Null where it has no column for the recruitment curve.</summary>
    public SampledCurves? Curves { get; private init; }

    public static ParameterTable Read(string path, Notes notes)
    {
        var table = Table.Read(path, SampleList.Column);
        var rows = table.By(SampleList.Column, Bounds.Between(0, int.MaxValue));
        List<SampledKey> columns = [];
        foreach (var (section, keys) in StockKeys.Sections.Where(section => section.Name != FleetKeys.Section))
        {
            foreach (var key in keys.OfType<Setting<ValueRange>>())
            {
                var name = Heading.NameOf(SampledKey.Heading(section, key.Key));
                if (table.Has(name))
                {
                    var values = rows.Values.Select(row => table.Required(row, name, Bounds.Any));
                    columns.Add(new(section, key.Key, new([.. values]), table.PlaceOfHeading(name)));
                }
            }
        }

        var samples = new SampleList(table.Path, [.. rows.Keys]);
        var curves = SampledCurves.Read(table, rows.Values);
        var headings = columns.Select(column => SampledKey.Heading(column.Section, column.Key))
            .Concat(curves is null ? [] : [SampledCurves.Column]);
        table.Describe(notes, $"with {string.Join(", ", headings)}{samples.InWords}");
        return new(samples, columns) { Curves = curves };
    }

    /// <summary>A life history with each column's mean in place of any key that it lacks, for real advice.</summary>
    public SettingsTable FillIn(SettingsTable lifeHistory)
    {
        foreach (var column in Columns.Where(column => column.Section == LifeHistoryKeys.Section && lifeHistory[column.Key] is null))
        {
            // An assessment's curve is Beverton-Holt, whatever the samples have.
            var most = Curves is not null && column.Key == LifeHistoryKeys.Steepness.Key ? 1 : double.MaxValue;
            lifeHistory = lifeHistory.With(
                column.Key, new NumberValue(column.Values.All.Average(value => Math.Min(value, most)), column.Place));
        }

        return lifeHistory;
    }
}
