using Plimsoll.Assessment.Recruitment;
using Plimsoll.Numerics;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>The projected recruits that an import writes for a sample, as multiples of its mean curve.</summary>
internal static class FutureRecruits
{
    /// <summary>
    /// Those of the year after history, where they were estimated; and then any drawn from residuals.
    /// </summary>
    /// <param name="history">The sample's.</param>
    /// <param name="curve">Likewise.</param>
    /// <param name="options">The user's.</param>
    /// <param name="years">The length of the projection.</param>
    /// <param name="sample">Its position, which names its draws.</param>
    public static double[] Of(AgeHistory history, NoisyCurve curve, ImportOptions options, int years, int sample)
    {
        var next = history.Next is { } year ? history.YearClasses(new YearSpan(year.Year, year.Year)) : [];
        var residuals = curve.Fit.Deviations(history.YearClasses(options.RecruitmentYears));
        var random = RandomKey.FromSeed(sample).With("residuals").Stream();
        var bandwidth = Bandwidth(residuals);
        double Drawn(int _) => residuals[random.Next(residuals.Length)] + (bandwidth * random.Normal());
        double[] deviations =
            [.. curve.Fit.Deviations(next), .. Each.Of(options.UsesResiduals ? years - next.Count : 0, Drawn)];
        return Array.ConvertAll(deviations, deviation => Math.Exp(deviation - (curve.Sd * curve.Sd / 2)));
    }

    // That of a normal kernel, by Silverman's rule of thumb.
    private static double Bandwidth(double[] values)
    {
        var sorted = Statistics.Sorted(values);
        var interquartile = Statistics.Quantile(sorted, 0.75) - Statistics.Quantile(sorted, 0.25);
        return 0.9 * Math.Min(Statistics.Sd(values), interquartile / 1.34) * Math.Pow(values.Length, -0.2);
    }
}
