using System.Runtime.InteropServices;
using Plimsoll.Biology.Structured;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Structured;

/// <summary>The rows of a table that have one key.</summary>
/// <param name="Key">Which fish they are for.</param>
/// <param name="FirstRow">The position of the first in the table.</param>
/// <param name="Columns">The values at each age, of the columns that aren't empty in them.</param>
internal sealed record RowBlock(RowKey Key, int FirstRow, IReadOnlyDictionary<string, double[]> Columns);

/// <summary>
/// A table's rows, gathered by key, so that it can be asked what it gives for any fish. Where two keys cover the same
/// fish, the narrower one counts.
/// </summary>
internal sealed class RowBlocks
{
    private readonly Dictionary<RowKey, RowBlock> _blocks = [];
    private readonly List<RowKey> _patterns;

    /// <param name="table">The table.</param>
    /// <param name="names">What its rows may name.</param>
    /// <param name="keys">Each row's key, where that needs more than its usual columns.</param>
    public RowBlocks(KeyedTable table, StructureNames names, RowKey[]? keys = null)
    {
        Table = table;
        Names = names;
        var ages = table.Wholes(AgeColumns.Age, Input.Table.Ages);
        var columns = table.Values.ToDictionary(
            column => column, column => table.Numbers.ValuesOrGaps(column, BoundsOf(column)));
        foreach (var (key, rows) in RowsByKey(keys ?? table.Keys(names)))
        {
            var rowAtAge = RowAtEachAge(key, rows, ages);
            var filled = columns.Where(column => IsFilled(column.Key, column.Value, rows));
            _blocks[key] = new(
                key, rows[0], filled.ToDictionary(
                    column => column.Key, column => Array.ConvertAll(rowAtAge, row => column.Value[row])));
        }

        _patterns = [.. _blocks.Keys.Select(key => key.Pattern).Distinct()];
        Samples = new(table.Header.Path, [.. _blocks.Keys.Select(key => key.Sample).OfType<int>().Distinct().Order()]);
        Years = [.. _blocks.Keys.Select(key => key.Year).OfType<int>()];
    }

    public KeyedTable Table { get; }

    public StructureNames Names { get; }

    public SampleList Samples { get; }

    /// <summary>Those that it lists.</summary>
    public SortedSet<int> Years { get; }

    public IEnumerable<RowBlock> All => _blocks.Values;

    public Place PlaceOf(RowBlock block, string? column = null) => Table.PlaceOf(block.FirstRow, column);

    /// <summary>The blocks that cover these fish, in their year alone.</summary>
    public List<RowBlock> Covering(RowKey fish)
    {
        List<RowBlock> found = [];
        foreach (var pattern in _patterns)
        {
            if (_blocks.TryGetValue(fish.AsWideAs(pattern), out var block) && !found.Contains(block))
            {
                found.Add(block);
            }
        }

        return found;
    }

    /// <summary>One column at each age, or null where the table has nothing for these fish.</summary>
    public double[]? Find(RowKey fish, string column) => Narrowest(Covering(fish), fish, column);

    /// <summary>The same, where it must have something.</summary>
    public double[] Required(RowKey fish, string column) => Find(fish, column) ?? throw Lacks(fish, column);

    public InputException Lacks(RowKey fish, string what) =>
        Table.Place.Error($"it has no {what} for {Names.InWords(fish)}. Add those rows.");

    /// <summary>Every schedule that it has for these fish, or null where it has no rows for them.</summary>
    public AgeTable? SchedulesOf(RowKey fish)
    {
        var blocks = Covering(fish);
        double[]? Of(string column) => Narrowest(blocks, fish, column);
        return blocks.Count == 0 ? null : Names.Ages with
        {
            NaturalMortality = Of(AgeColumns.NaturalMortality),
            Weight = Of(AgeColumns.Weight),
            Length = Of(AgeColumns.Length),
            Maturity = Of(AgeColumns.Maturity),
            SpawningOutput = Of(AgeColumns.SpawningOutput),
            Vulnerability = Of(AgeColumns.Vulnerability),
            LandedShare = Of(AgeColumns.LandedShare),
            LandingsWeight = Of(AgeColumns.LandingsWeight),
            DiscardWeight = Of(AgeColumns.DiscardWeight),
        };
    }

    /// <summary>Refuses a row that is for all of something that the stock has several of.</summary>
    /// <param name="because">Why each row must be for one.</param>
    /// <param name="count">How many the stock has.</param>
    /// <param name="column">Their column.</param>
    /// <param name="named">Finds that in a row's key.</param>
    public void RefuseUnnamed(string because, int count, string column, Func<RowKey, int?> named)
    {
        if (count > 1 && All.FirstOrDefault(block => named(block.Key) is null) is { } wide)
        {
            throw PlaceOf(wide, column).Error(
                $"this row names no {column}, and {because}. Give the {column} in every row.");
        }
    }

    /// <summary>Refuses a row that isn't for one part.</summary>
    public void RefuseUnnamedParts(string because)
    {
        RefuseUnnamed(because, Names.Morphs.Count, StructureColumns.Morph, key => key.Morph);
        RefuseUnnamed(because, Names.Areas.Count, StructureColumns.Area, key => key.Area);
    }

    /// <summary>Refuses a row for a morph in an area that it doesn't live in.</summary>
    public void RefuseOtherParts(StockLayout layout)
    {
        var parts = layout.Parts.Select(part => default(RowKey).For(part)).ToHashSet();
        foreach (var block in All.Where(block => block.Key is { Morph: not null, Area: not null }))
        {
            var part = new RowKey { Morph = block.Key.Morph, Area = block.Key.Area };
            if (!parts.Contains(part))
            {
                throw NoSuchPart(block, part);
            }
        }
    }

    public InputException NoSuchPart(RowBlock block, RowKey part) => PlaceOf(block).Error(
        $"the stock has no part that is {Names.InWords(part)}. "
        + "Add a row for it to the table of population.parts, with a recruit_share of 0 if no recruits settle there.");

    /// <summary>Says how the table was read.</summary>
    public void Describe(Notes notes)
    {
        var keys = Table.Header.Columns.Where(Table.Header.IsUsed).Except(Table.Values).ToList();
        var by = keys.Count == 0 ? "" : $", by {string.Join(", ", keys)}";
        var years = Years.Count == 0 ? "" : $"; years from {Years.Min} to {Years.Max}";
        Table.Describe(notes, $"{string.Join(", ", Table.Values)}{by}{years}{Samples.InWords}");
    }

    private static Bounds BoundsOf(string column) => column switch
    {
        AgeColumns.NaturalMortality or AgeColumns.F => Bounds.Between(0, Limits.F),
        AgeColumns.Maturity or AgeColumns.LandedShare => Bounds.Fraction,
        StructureColumns.Share or StructureColumns.RecruitShare => Bounds.Fraction,
        StructureColumns.SettlementAge => Input.Table.Ages,
        StructureColumns.SettlementTime => Bounds.NonNegative.Below(1),
        _ => Bounds.NonNegative,
    };

    private static Dictionary<RowKey, List<int>> RowsByKey(RowKey[] keys)
    {
        Dictionary<RowKey, List<int>> groups = [];
        List<int> current = [];
        for (var row = 0; row < keys.Length; row++)
        {
            if (row == 0 || keys[row] != keys[row - 1])
            {
                current = CollectionsMarshal.GetValueRefOrAddDefault(groups, keys[row], out _) ??= [];
            }

            current.Add(row);
        }

        return groups;
    }

    // A row without an age stands for every age.
    private int[] RowAtEachAge(RowKey key, List<int> rows, int?[] ages)
    {
        var stock = Names.Ages;
        var found = new int?[stock.Ages];
        foreach (var row in rows)
        {
            if (ages[row] < stock.FirstAge || ages[row] > stock.OldestAge)
            {
                throw Table.PlaceOf(row, AgeColumns.Age).Error(
                    $"the stock's ages are {AgeRows.SpanOf(stock)}, and this is {ages[row]}. "
                    + "Use the same ages throughout.");
            }

            var covered = ages[row] is { } age ? found.AsSpan(age - stock.FirstAge, 1) : found;
            foreach (ref var slot in covered)
            {
                slot = slot is { } earlier ? throw Repeated(key, row, earlier, ages[row]) : row;
            }
        }

        if (Array.IndexOf(found, null) is >= 0 and var missing)
        {
            throw Table.PlaceOf(rows[0]).Error(
                $"the rows for {Names.InWords(key)} lack age {stock.FirstAge + missing}, "
                + $"and the stock's ages are {AgeRows.SpanOf(stock)}. Add a row for each age.");
        }

        return Array.ConvertAll(found, row => row!.Value);
    }

    private InputException Repeated(RowKey key, int row, int earlier, int? age) => Table.PlaceOf(row).Error(
        $"{Table.Numbers.NameOf(earlier)} is also for {Names.InWords(key)}{(age is null ? "" : $", at age {age}")}. "
        + "Remove one of the two, or add the column that tells them apart.");

    private bool IsFilled(string column, double[] values, List<int> rows)
    {
        var isFilled = rows.Exists(row => !double.IsNaN(values[row]));
        if (isFilled && rows.FindIndex(row => double.IsNaN(values[row])) is >= 0 and var gap)
        {
            throw Table.PlaceOf(rows[gap], column).Error(
                "this cell is empty, and those of the other ages aren't. Fill it in.");
        }

        return isFilled;
    }

    private double[]? Narrowest(List<RowBlock> blocks, RowKey fish, string column)
    {
        if (blocks is [var only])
        {
            return only.Columns.GetValueOrDefault(column);
        }

        var giving = blocks.FindAll(block => block.Columns.ContainsKey(column));
        var narrowest = giving.Find(block => giving.TrueForAll(other => block.Key.IsWithin(other.Key)));
        if (narrowest is null && giving.Count > 0)
        {
            throw PlaceOf(giving[^1], column).Error(
                $"this row and {Table.Numbers.NameOf(giving[^2].FirstRow)} both give the {column} of "
                + $"{Names.InWords(fish)}. "
                + "Remove one of the two, or give those fish rows of their own.");
        }

        return narrowest?.Columns[column];
    }
}
