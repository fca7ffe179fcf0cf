using Plimsoll.Assessment.Lengths;
using Plimsoll.Observation;

namespace Plimsoll.Procedures.Lengths;

/// <summary>The catch's mean length in each year, with the length at first capture that it is the mean from.</summary>
/// <param name="Mean">It has no values where it is unknown.</param>
/// <param name="FirstCapture">Lc, or null where it is unknown.</param>
internal readonly record struct CaughtLength(Series Mean, double? FirstCapture)
{
    /// <summary>Where the two came from, if they were worked out from samples.</summary>
    public string? Source { get; private init; }

    /// <summary>
    /// From the samples, unless a real stock states both and follows no test. Lc is the stated one, or else ICES's for
    /// the last five years of the baseline, since a rule's reference length shouldn't drift with each new sample.
    /// </summary>
    public static CaughtLength Of(StockData data)
    {
        var stated = data.IsSimulated || data.FollowsTest ? null : data.LifeHistory.LengthAtFirstCapture;
        if (data.Lengths is not { LatestYear: { } latest } samples || (stated is not null && data.MeanLength.Count > 0))
        {
            return new(data.MeanLength, data.LifeHistory.LengthAtFirstCapture);
        }

        var baseline = samples.Through(data.LastHistoricalYear).LatestYear ?? latest;
        var firstCapture = stated ?? LengthIndicators.PooledFirstCapture(samples, baseline);
        double MeanIn(int year) => new LengthDistribution(samples.Bins, samples[year].ToArray()).MeanFrom(firstCapture);
        return new(new(samples.FirstYear, samples.Years.Select(MeanIn).ToArray()), firstCapture)
        {
            Source = stated is null
                ? $"the length samples, with Lc from those of the five years to {baseline}"
                : "the length samples, from the stated Lc up",
        };
    }
}
