using Plimsoll.Biology.Structured;
using Plimsoll.Files.Input;
using Plimsoll.Operating.Traits;
using Column = Plimsoll.Files.Stocks.Keys.StructureColumns;

namespace Plimsoll.Files.Stocks.Structured;

/// <summary>The table of <c>population.parts</c>: one row for each morph in each area that it lives in.</summary>
internal sealed class PartsTable
{
    private readonly AgeTable _ages;

    public PartsTable(KeyedTable table, StructureNames names, Notes notes)
    {
        table.Header.Require(Column.RecruitShare);
        _ages = names.Ages;
        Rows = new(table, names.WithoutAges());
        Rows.RefuseUnnamedParts("each row is one part");
        Rows.Describe(notes);
    }

    public RowBlocks Rows { get; }

    public static KeyedTable Open(string path) => new(
        path,
        [SampleList.Column, Column.Morph, Column.Area],
        [Column.RecruitShare, Column.SettlementAge, Column.SettlementTime]);

    /// <summary>One sample's morphs and parts.</summary>
    public StockLayout LayoutOf(int? sample)
    {
        var names = Rows.Names;
        var keys = Rows.All
            .Select(block => new RowKey { Sample = sample, Morph = block.Key.Morph ?? 0, Area = block.Key.Area ?? 0 })
            .Distinct()
            .ToList();
        var written = keys.ConvertAll(key => Rows.Required(key, Column.RecruitShare)[0]);
        var whose = sample is null ? "" : $" of sample {sample}";
        var shares = Shares.Whole(written, Rows.Table.Place, $"the recruit shares{whose}");
        var morphs = Each.Of(names.Morphs.Count, morph =>
            MorphOf(names.Morphs[morph], keys.FindAll(key => key.Morph == morph)));
        if (morphs.Min(morph => morph.SettlementAge) is var youngest && youngest != _ages.FirstAge)
        {
            throw Rows.Table.Place.Error(
                $"the youngest settlement_age is {youngest}, and the stock's first age is {_ages.FirstAge}. "
                + "Make them the same.");
        }

        return new()
        {
            Morphs = morphs,
            Areas = names.Areas.Names,
            Parts = [.. keys.Zip(shares, (key, share) => new Part(key.Morph!.Value, key.Area!.Value, share))],
        };
    }

    private Morph MorphOf(string name, List<RowKey> parts)
    {
        var age = Shared(name, parts, Column.SettlementAge) ?? _ages.FirstAge;
        if (!double.IsInteger(age) || age >= _ages.OldestAge)
        {
            throw Rows.PlaceOf(Rows.Covering(parts[0])[0], Column.SettlementAge).Error(
                $"settlement_age must be a whole number below the stock's oldest age, which is {_ages.OldestAge}. "
                + "Put any fraction of a year in settlement_time.");
        }

        return new(name, (int)age, Shared(name, parts, Column.SettlementTime) ?? 0);
    }

    private double? Shared(string morph, List<RowKey> parts, string column)
    {
        var values = parts.Select(part => Rows.Find(part, column)?[0]).OfType<double>().Distinct().ToList();
        if (values.Count > 1)
        {
            throw Rows.Table.Place.Error(
                $"the rows of morph {morph} differ in {column}. Give them the same, or make a morph for each.");
        }

        return values is [var only] ? only : null;
    }
}
