using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using Plimsoll.Operating.Histories;

namespace Plimsoll.Sampling;

/// <summary>A replicate's length at first capture, before any bias.</summary>
internal static class FirstCapture
{
    /// <summary>Null for a stock whose lengths are unknown.</summary>
    public static double? Length(History history, MonitoringModel model)
    {
        var traits = history.Traits;
        if (model.FirstCaptureSample is { } fish && traits.Life.Length is not null && AgeShares(history, model) is { } shares)
        {
            var chance = history.Draws.Stream("smallest fish").NextDouble();
            return SmallestOf(fish, shares, traits.Life.Length, traits.Life.LengthCv, chance);
        }

        return traits.Life.LengthAt(traits.Gear.AgeWhenLandingReaches(model.FirstCaptureAt));
    }

    /// <summary>
    /// With F(L) the share of the catch that is shorter than L, the smallest of n fish is shorter with chance
    /// 1 - (1 - F(L))^n. This is the L at which that has the given value. Lengths at age are normal.
    /// </summary>
    public static double SmallestOf(int fish, double[] ageShares, double[] meanLengths, double cv, double chance)
    {
        var shareShorter = 1 - Math.Pow(1 - chance, 1.0 / fish);
        double ShorterAtAge(double length, double mean) => Normal.CDF(mean, Math.Max(cv * mean, 1e-9), length);
        double Shorter(double length) => ageShares.Zip(meanLengths, (share, mean) => share * ShorterAtAge(length, mean)).Sum();
        double Excess(double length) => Shorter(length) - shareShorter;

        // A normal curve reaches below zero, where no fish does.
        var shortest = meanLengths.Max() / 1000;
        var longest = meanLengths.Max() * (1.001 + (10 * cv));
        return Excess(shortest) >= 0 ? shortest : Bisection.FindRoot(Excess, shortest, longest, 1e-6 * shortest, 200);
    }

    // The catch's age composition, averaged over the years that had any. Null for a stock that has never been fished.
    private static double[]? AgeShares(History history, MonitoringModel model)
    {
        var caught = new double[history.Traits.Life.Ages];
        var shares = new double[caught.Length];
        history.Replay((_, population) =>
        {
            population.Landings(caught, model.SampleDiscards);
            var total = caught.Sum();
            for (var age = 0; total > 0 && age < caught.Length; age++)
            {
                shares[age] += caught[age] / total;
            }
        });

        var years = shares.Sum();
        return years > 0 ? Array.ConvertAll(shares, share => share / years) : null;
    }
}
