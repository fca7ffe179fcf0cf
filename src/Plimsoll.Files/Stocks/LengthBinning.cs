using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Stocks;

internal enum LengthForm
{
    /// <summary>Every bin is listed, even an empty one.</summary>
    Wide,
    Long,
    [System.ComponentModel.Description("one row a fish")]
    OneRowAFish,
}

/// <summary>Some fish of one year and length, and where that length is written.</summary>
internal sealed record LengthCell(int Year, double Length, double Count, Place Place)
{
    /// <summary>Their fleet, sex and the like: see <see cref="LengthGroups"/>.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [""];
}

/// <summary>Finds the even bins that a table's lengths are in, and counts each year's fish into them.</summary>
internal sealed class LengthBinning
{
    private const int MostBins = 2000;

    /// <summary>A length may miss its bin's by this share of a width, for rounding.</summary>
    private const double Slack = 0.02;

    private readonly List<LengthCell> _cells;
    private readonly LengthForm _form;
    private readonly LengthBins _bins;

    // From a length as written to its bin's middle.
    private readonly double _toMiddle;

    /// <param name="cells">The table's.</param>
    /// <param name="form">Its form.</param>
    /// <param name="edges">What its lengths stand for.</param>
    /// <param name="keys">The stock's <c>[data]</c>.</param>
    public LengthBinning(List<LengthCell> cells, LengthForm form, BinEdges edges, SettingsTable keys)
    {
        _cells = cells;
        _form = form;
        var lengths = cells.DistinctBy(cell => cell.Length).OrderBy(cell => cell.Length).ToList();
        if (lengths.Count < 2)
        {
            throw (cells.FirstOrDefault()?.Place ?? keys.PlaceOf(StockKeys.Lengths))
                .Error("the table has fewer than two lengths. Add the others.");
        }

        var wanted = keys.Find(LayoutKeys.LengthBinWidth);
        var isRaw = form == LengthForm.OneRowAFish && wanted is not null;
        var written = isRaw ? 0 : EvenWidth(lengths);
        _toMiddle = edges.WidthsToMiddle * written;
        var width = wanted ?? written;
        if (!isRaw && (Math.Abs((width / written) - Math.Round(width / written)) > Slack || width < written / 2))
        {
            throw keys.PlaceOf(LayoutKeys.LengthBinWidth).Error(
                Invariant($"the table's bins are {written:G6} wide, and can't be split. Use a whole multiple of that."));
        }

        var lowest = lengths[0].Length + _toMiddle - (written / 2);
        var start = wanted is null ? lowest : GatheredStart(lowest, written, width);
        var longest = lengths[^1];
        if (longest.Length / width > MostBins)
        {
            throw longest.Place.Error(
                Invariant($"a length of {longest.Length:G6} in bins of {width:G6} would need over {MostBins} of them. ")
                + $"Correct it, or gather the lengths with {LayoutKeys.LengthBinWidth.Key} under [data].");
        }

        _bins = new(start, width, new LengthBins(start, width, 0).BinOf(longest.Length + _toMiddle) + 1);
    }

    public string InWords => Invariant($"in bins of {_bins.Width:G6} from {_bins.Start:G6} to {_bins.End:G6}");

    public LengthSamples Samples(Table table, Notes notes)
    {
        var firstYear = _cells.Min(cell => cell.Year);
        var counts = new double[(_cells.Max(cell => cell.Year) - firstYear + 1) * _bins.Count];
        _cells.ForEach(
            cell => counts[((cell.Year - firstYear) * _bins.Count) + _bins.BinOf(cell.Length + _toMiddle)] += cell.Count);

        var listsEmptyBins = _cells.Any(cell => cell.Count == 0);
        var samples = new LengthSamples(firstYear, _bins, counts) { IsOpenAbove = _form != LengthForm.Wide && !listsEmptyBins };
        var sizes = samples.SampledYears.Select(samples.SizeIn).ToList();
        if (sizes.All(size => size < 1.05))
        {
            var fault = sizes.Count == 0 ? "it has no fish" : "each year sums to about 1, so these look like proportions";
            throw table.Error($"{fault}. Give the numbers of fish measured.");
        }

        if (sizes.All(size => Math.Abs(size - 100) < 0.5) && counts.Any(count => count != Math.Round(count)))
        {
            notes.Warn(
                $"{table.Source}: each year sums to 100, so these look like percentages. "
                + "Standard errors will take each as 100 fish.");
        }

        return samples;
    }

    // Gathered bins start at multiples of their width, or as near above as the table's own edges allow.
    private static double GatheredStart(double lowestEdge, double written, double width)
    {
        var firstEdge = written > 0 ? new LengthBins(lowestEdge, written, 1).Reaching(0).Start : 0;
        var gathered = new LengthBins(firstEdge, width, 1);
        return gathered.LowerEdge(gathered.BinOf(lowestEdge));
    }

    // Only a wide table must list its empty bins.
    private double EvenWidth(List<LengthCell> lengths)
    {
        var steps = lengths
            .Zip(lengths.Skip(1), (below, above) => (Below: below, Above: above, Size: above.Length - below.Length))
            .ToList();
        var least = steps.Min(step => step.Size);
        var span = lengths[^1].Length - lengths[0].Length;
        var usual = _form == LengthForm.Wide
            ? steps.GroupBy(step => Statistics.Round(step.Size, 3)).MaxBy(same => same.Count())!.Key
            : least;
        double Widths(double size) => _form == LengthForm.Wide ? 1 : Math.Round(size / usual);
        bool IsUneven(double size) => Math.Abs(size - (Widths(size) * usual)) > 2 * Slack * usual;

        // A long table whose bins widen would otherwise pass for one that leaves out empty bins.
        const int Run = 4;
        bool StartsWiderBins(int first) => _form == LengthForm.Long && first + Run <= steps.Count && Widths(steps[first].Size) > 1
            && steps.GetRange(first, Run).All(step => Widths(step.Size) == Widths(steps[first].Size));

        foreach (var (_, step) in steps.Index().Where(each => IsUneven(each.Item.Size) || StartsWiderBins(each.Index)).Take(1))
        {
            var remedy = _form == LengthForm.OneRowAFish
                ? $"Set {LayoutKeys.LengthBinWidth.Key} under [data]."
                : "Give bins of one width, and list those that are empty.";
            throw step.Above.Place.Error(
                Invariant($"the length bins are uneven: {step.Above.Length:G6} follows {step.Below.Length:G6}, ")
                + Invariant($"where others are {usual:G6} apart. {remedy}"));
        }

        return span / steps.Sum(step => Widths(step.Size));
    }
}
