using Plimsoll.Biology;

namespace Plimsoll.Assessment.Lengths;

/// <summary>Summaries of one sample that has some fish. As in ICES's indicators, every fish is at its bin's midpoint.</summary>
internal sealed class LengthDistribution(LengthBins bins, double[] counts)
{
    private readonly double _size = counts.Sum();

    public double Mode => bins.Middle(Array.IndexOf(counts, counts.Max()));

    /// <summary>ICES's Lc: the first bin with at least half the count of the fullest.</summary>
    public double FirstCapture
    {
        get
        {
            var half = counts.Max() / 2;
            return bins.Middle(Array.FindIndex(counts, count => count >= half));
        }
    }

    /// <summary>The bin that has the most weight, taken as the cube of length.</summary>
    public double Heaviest => bins.Middle(All.MaxBy(bin => counts[bin] * Math.Pow(bins.Middle(bin), 3)));

    private IEnumerable<int> All => Enumerable.Range(0, counts.Length);

    /// <summary>The first bin at which the running share reaches this one.</summary>
    public double Quantile(double share)
    {
        var running = 0.0;
        return bins.Middle(All.First(bin => (running += counts[bin]) >= share * _size * (1 - 1e-12)));
    }

    /// <summary>The mean in the bins at or above a length, or NaN where they are empty.</summary>
    public double MeanFrom(double length) =>
        From(length).Sum(bin => counts[bin] * bins.Middle(bin)) / From(length).Sum(bin => counts[bin]);

    public double ShareFrom(double length) => From(length).Sum(bin => counts[bin]) / _size;

    /// <summary>The mean of this share of the fish, taken from the longest down.</summary>
    public double MeanOfLongest(double share)
    {
        var wanted = share * _size;
        var total = 0.0;
        foreach (var bin in All.Reverse())
        {
            var taken = Math.Min(wanted, counts[bin]);
            total += taken * bins.Middle(bin);
            wanted -= taken;
        }

        return total / (share * _size);
    }

    private IEnumerable<int> From(double length) => All.Where(bin => bins.Middle(bin) >= length - (1e-9 * bins.Width));
}
