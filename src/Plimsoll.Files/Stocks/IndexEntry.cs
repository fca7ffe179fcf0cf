using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Operating;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>One <c>[[index]]</c> of a stock, and the columns that go with it.</summary>
internal sealed record IndexEntry(SettingsTable Settings)
{
    /// <summary>Its column in the series.</summary>
    public string Column { get; private init; } = Heading.NameOf(Settings.Get(IndexKeys.Name));

    /// <summary>Its column in the biology table.</summary>
    public string SelectivityColumn => Heading.NameOf(Settings.Find(IndexKeys.Selectivity) ?? SelectivityColumnOf(Column));

    /// <summary>What a 0 is read as: a small value, NaN for a missing one, or null where the user hasn't said.</summary>
    public double? InPlaceOfZero => (Settings.Get(IndexKeys.ZeroIsMissing), Settings.Find(IndexKeys.ZeroAs)) switch
    {
        (true, null) => double.NaN,
        (true, _) => throw Settings.PlaceOf(IndexKeys.ZeroAs).Error(
            "zero_is_missing and zero_as say different things. Keep one of the two."),
        (false, var small) => small,
    };

    /// <summary>Where an index's selectivity is, unless it says otherwise.</summary>
    public static string SelectivityColumnOf(string index) => $"{index}_selectivity";

    /// <summary>A stock that lists none has one, with every default.</summary>
    public static IReadOnlyList<IndexEntry> AllOf(SettingsTable stock)
    {
        var tables = stock.Sections(IndexKeys.Section) is [_, ..] listed ? listed : [SettingsTable.Empty(stock.Place)];
        List<IndexEntry> plain = [.. tables.Select(table => new IndexEntry(table))];

        // What is in brackets is part of a name only where it tells two indices apart.
        var entries = plain.ConvertAll(entry => plain.Count(other => other.Column == entry.Column) > 1
            ? entry with { Column = Heading.FullNameOf(entry.Settings.Get(IndexKeys.Name)) }
            : entry);
        if (entries.GroupBy(entry => entry.Column).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw twice.Last().Settings.Place.Error($"two indices are named '{twice.Key}'. Give each its own name.");
        }

        return entries;
    }

    /// <summary>Whether a table's cell names it.</summary>
    public bool IsNamed(string name) =>
        Heading.FullNameOf(name) == Column
            || Heading.FullNameOf(name) == Heading.FullNameOf(Settings.Get(IndexKeys.Name));

    /// <summary>The index, before any value or selectivity is added.</summary>
    public AbundanceIndex Empty() => new()
    {
        Name = Settings.Get(IndexKeys.Name),
        Units = Settings.Get(IndexKeys.Units),
        Values = default,
    };

    /// <summary>The index with its stated SD, if it has one, in each year that has a value and no SD of its own.</summary>
    public AbundanceIndex WithStatedSd(AbundanceIndex index)
    {
        if (Settings.Find(IndexKeys.Sd) is not { } stated)
        {
            return index;
        }

        var values = index.Values;
        var sds = Enumerable.Range(values.FirstYear, values.Values.Length)
            .Select(year => values[year] > 0 && double.IsNaN(index.Sd[year]) ? stated : index.Sd[year]);
        return index with { Sd = new(values.FirstYear, sds.ToArray()) };
    }

    /// <summary>Null where it follows the fishery.</summary>
    public PerSample<double[]>? SelectivityIn(BiologyTable? biology)
    {
        var selectivity = biology?.Selectivities.GetValueOrDefault(SelectivityColumn);
        if (selectivity is null && Settings.Has(IndexKeys.Selectivity))
        {
            throw Settings.PlaceOf(IndexKeys.Selectivity).Error(
                $"the biology table has no column '{SelectivityColumn}'. Add it, or correct the name.");
        }

        if (selectivity?.All.Any(sample => sample.Max() == 0) == true)
        {
            throw Settings.Place.Error($"the column '{SelectivityColumn}' of the biology table is 0 at every age. Correct it.");
        }

        return selectivity;
    }
}
