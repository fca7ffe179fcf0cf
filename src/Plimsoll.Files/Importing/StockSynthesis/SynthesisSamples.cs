using Plimsoll.Files.Stocks.Detail;
using Plimsoll.Observation;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>The effective sizes of a report's samples. It doesn't hold their ages or lengths.</summary>
internal sealed class SynthesisSamples(SynthesisModel model)
{
    /// <summary>A fish measured tells about as much as this share of a fish aged.</summary>
    private const double WorthOfALength = 0.25;

    private const int OfDiscards = 1;

    private readonly ILookup<int, SynthesisRow> _ages = Fitted(model, ReportTable.AgeFits);
    private readonly ILookup<int, SynthesisRow> _lengths = Fitted(model, ReportTable.LengthFits);

    public List<SynthesisRow> RowsOf(SynthesisFleet fleet) => [.. _ages[fleet.Number], .. _lengths[fleet.Number]];

    /// <summary>The fish aged in each year. A year that has only lengths counts for a quarter of its fish.</summary>
    public Series SizesOf(SynthesisFleet fleet)
    {
        static Dictionary<int, double> Yearly(IEnumerable<SynthesisRow> rows, double worth) =>
            rows.GroupBy(row => row.Year).ToDictionary(year => year.Key, year => worth * year.Sum(SizeOf));

        var sizes = Yearly(_ages[fleet.Number], worth: 1).UnionBy(
            Yearly(_lengths[fleet.Number], WorthOfALength), year => year.Key);
        return FleetCatchTable.ByYear(sizes.Select(year => (year.Key, year.Value)));
    }

    private static double SizeOf(SynthesisRow row) =>
        row.Number("Nsamp_DM") is > 0 and var weighted ? weighted : row.Amount("Nsamp_adj", "Nsamp", "N");

    private static ILookup<int, SynthesisRow> Fitted(SynthesisModel model, ReportTable table) =>
        model.Report.Optional(table)
        .Where(row => row.Word("Use") != "skip" && row.Whole("Part", "Mkt") != OfDiscards)
        .Where(row => model.Years.Contains(row.Year) && SizeOf(row) > 0)
        .ToLookup(row => row.Fleet);
}
