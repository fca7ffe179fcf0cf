using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>The point of its bin that each length in a table stands for.</summary>
/// <param name="WidthsToMiddle">From that point to the bin's middle, in widths of a bin.</param>
/// <param name="Name">In words.</param>
internal sealed record BinEdges(double WidthsToMiddle, string Name)
{
    private static readonly BinEdges Middles = new(0, "middles");
    private static readonly BinEdges Lower = new(0.5, "lower edges");
    private static readonly BinEdges Upper = new(-0.5, "upper edges");

    // DATRAS's LngtClass is a lower edge.
    private static readonly WordList OfLower = new("lower low from min inferior inferieure inf below lngtclass lngt");
    private static readonly WordList OfUpper = new("upper max superior superieure sup");
    private static readonly WordList OfMiddle = new("mid mids midpoint midpoints middle lmids centre center marca");
    private static readonly WordList Edge = new("limit limits edge edges bound bounds limite limites borne");

    /// <summary>Ranges settle it; then the stock file; then the heading, a title or a note.</summary>
    /// <param name="table">The table.</param>
    /// <param name="heading">What its header says of the lengths.</param>
    /// <param name="hasRanges">Whether its lengths are written as ranges, of which the lower ends are read.</param>
    /// <param name="keys">The stock's <c>[data]</c>.</param>
    /// <param name="notes">Where to warn.</param>
    public static BinEdges Of(Table table, string heading, bool hasRanges, SettingsTable keys, Notes notes)
    {
        var captions = table.Captions.Select(caption => caption.Text).Where(Edge.IsIn);
        var inTable = captions.Prepend(heading).Select(In).FirstOrDefault(edges => edges is not null);
        if (hasRanges || !keys.Has(LayoutKeys.LengthsAre))
        {
            return hasRanges ? Lower : inTable ?? Middles;
        }

        var stated = keys.Get(LayoutKeys.LengthsAre) == BinLabel.LowerEdges ? Lower : Middles;
        if (inTable is not null && inTable != stated)
        {
            notes.Warn(
                $"{keys.PlaceOf(LayoutKeys.LengthsAre)}: this makes the lengths the {stated.Name} of their bins, "
                + $"but {table.Source} calls them {inTable.Name}. If the table is right, remove this key.");
        }

        return stated;
    }

    private static BinEdges? In(string text) => (OfLower.IsIn(text), OfUpper.IsIn(text), OfMiddle.IsIn(text)) switch
    {
        (true, false, false) => Lower,
        (false, true, false) => Upper,
        (false, false, true) => Middles,
        _ => null,
    };
}
