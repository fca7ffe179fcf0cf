using Plimsoll.Assessment.Lengths;
using Plimsoll.Observation;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Stocks;

/// <summary>Checks that measured lengths are in the units of L_inf.</summary>
internal static class LengthUnits
{
    /// <summary>
    /// No fishery's catch is nearly all shorter than the first share of L_inf, or mostly longer than the second.
    /// </summary>
    private const double Shortest = 0.2, Longest = 1.25;

    /// <param name="samples">The fish.</param>
    /// <param name="linf">Null where it isn't known.</param>
    /// <param name="place">Where the table is named.</param>
    public static void Check(LengthSamples samples, double? linf, Place place)
    {
        var all = new LengthDistribution(samples.Bins, samples.Pooled(samples.LastYear, samples.Years.Count()));
        var (median, high) = (all.Quantile(0.5), all.Quantile(0.95));
        if (high < Shortest * linf || median > Longest * linf)
        {
            var found = median > linf
                ? Invariant($"half the fish are longer than {median:G4}")
                : Invariant($"95% are shorter than {high:G4}");
            throw place.Error(
                Invariant($"the lengths seem to be in other units than linf: {found}, and linf is {linf:G4}. ")
                + "Give the lengths, linf and the lengths at maturity in one unit, such as cm.");
        }
    }
}
