using Plimsoll.Observation;

namespace Plimsoll.Assessment.Lengths;

/// <summary>ICES's length indicators, for one year's sample.</summary>
internal static class LengthIndicators
{
    /// <summary>The years whose samples ICES adds together to find the Lc of its advice rules.</summary>
    private const int PooledYears = 5;

    /// <summary>That Lc, from the years that end with this one.</summary>
    public static double PooledFirstCapture(LengthSamples samples, int lastYear) =>
        new LengthDistribution(samples.Bins, samples.Pooled(lastYear, PooledYears)).FirstCapture;

    /// <summary>The lengths, and then the ratios that ICES judges a stock by.</summary>
    public static List<(string Name, double Value)> Of(LengthSamples samples, int year, LifeHistory life)
    {
        var lengths = new LengthDistribution(samples.Bins, samples[year].ToArray());
        var linf = life.Linf!.Value;
        var mOverK = life.MOverK!.Value;
        var maturity = life.MaturityLength50!.Value;
        var firstCapture = lengths.FirstCapture;
        var pooled = PooledFirstCapture(samples, samples.LatestYear!.Value);
        var mean = lengths.MeanFrom(firstCapture);
        var longest = lengths.MeanOfLongest(0.05);
        var optimal = 3 * linf / (3 + mOverK);
        var meanWhereFIsM = (linf + (2 * mOverK * firstCapture)) / (1 + (2 * mOverK));
        return
        [
            ("lc", firstCapture),
            ("l25", lengths.Quantile(0.25)),
            ("lmed", lengths.Quantile(0.5)),
            ("l75", lengths.Quantile(0.75)),
            ("l90", lengths.Quantile(0.9)),
            ("l95", lengths.Quantile(0.95)),
            ("lmean", mean),
            ("lmax5", longest),
            ("lmaxy", lengths.Heaviest),
            ("lopt", optimal),
            ("lfem", meanWhereFIsM),
            ("pmega", lengths.ShareFrom(1.1 * optimal)),
            ("cat3_lc_pooled", pooled),
            ("cat3_lmean", lengths.MeanFrom(pooled)),
            ("lc_lmat", firstCapture / maturity),
            ("l25_lmat", lengths.Quantile(0.25) / maturity),
            ("lmax5_linf", longest / linf),
            ("lmean_lopt", mean / optimal),
            ("lmean_lfem", mean / meanWhereFIsM),
        ];
    }
}
