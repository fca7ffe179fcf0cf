using Plimsoll.Biology.Structured;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Column = Plimsoll.Files.Stocks.Keys.StructureColumns;

namespace Plimsoll.Files.Stocks.Structured;

/// <summary>The tables of <c>history.parts</c> and <c>history.fleets</c>, which list every year of history.</summary>
internal sealed class PastTables
{
    private readonly StockLayout _layout;
    private readonly StructureNames _names;

    /// <param name="paths">Where they are.</param>
    /// <param name="layout">Any sample's.</param>
    /// <param name="names">What their rows may name.</param>
    /// <param name="notes">Where to say how they were read.</param>
    public PastTables(StructurePaths paths, StockLayout layout, StructureNames names, Notes notes)
    {
        _layout = layout;
        _names = names;
        if (paths.PastNumbers is { } numbers)
        {
            string[] keys = [SampleList.Column, Column.Year, Column.Morph, Column.Area, AgeColumns.Age];
            var table = new KeyedTable(numbers, keys, [AgeColumns.Numbers]);
            table.Header.Require(Column.Year, AgeColumns.Age);
            Numbers = new(table, names);
            Numbers.RefuseUnnamedParts("numbers are those of one part");
            Numbers.RefuseOtherParts(layout);
        }

        if (paths.PastF is { } f)
        {
            const string Because = "an F is that of one fleet in one season";
            var table = new KeyedTable(
                f, [SampleList.Column, Column.Year, Column.Fleet, Column.Season], [AgeColumns.F]);
            table.Header.Require(Column.Year);
            F = new(table, names.WithoutAges());
            F.RefuseUnnamed(Because, names.Fleets.Count, Column.Fleet, key => key.Fleet);
            F.RefuseUnnamed(Because, names.Seasons, Column.Season, key => key.Season);
        }

        foreach (var table in Tables)
        {
            table.Describe(notes);
        }
    }

    public RowBlocks? Numbers { get; }

    public RowBlocks? F { get; }

    /// <summary>Those of the two that the stock has.</summary>
    public IEnumerable<RowBlocks> Tables => new[] { Numbers, F }.OfType<RowBlocks>();

    public void RefuseOtherYears(HistorySpan history)
    {
        foreach (var table in Tables)
        {
            if (table.All.FirstOrDefault(block => !history.Contains(block.Key.Year)) is { } outside)
            {
                throw table.PlaceOf(outside, Column.Year).Error(
                    $"the year must be one of history's, which are {history.First} to {history.Last}. "
                    + "Correct it, or remove the row.");
            }
        }
    }

    /// <summary>As [part][age], or null without that table.</summary>
    public double[][]? NumbersIn(RowKey when) => Numbers is null
        ? null
        : [.. _layout.Parts.Select(part => Numbers.Required(when.For(part), AgeColumns.Numbers))];

    /// <summary>As [fleet][season], or null without that table.</summary>
    public double[][]? FIn(RowKey when) => F is null
        ? null
        : Each.Of(_names.Fleets.Count, fleet => Each.Of(_names.Seasons, season =>
            F.Required(when with { Fleet = fleet, Season = season }, AgeColumns.F)[0]));
}
