using Plimsoll.Biology;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Recruitment;

/// <summary>A curve, and the noise about it.</summary>
/// <param name="Fit">Median recruitment.</param>
/// <param name="Sd">Of the log deviations.</param>
/// <param name="Autocorrelation">Theirs, from one year to the next.</param>
internal sealed record NoisyCurve(RecruitmentFit Fit, double Sd, double Autocorrelation)
{
    private const double MostAutocorrelation = 0.95;

    /// <summary>
    /// Whether a curve that fitted better was passed over, since the stock would die out under it even unfished.
    /// </summary>
    public bool IsSecondBest { get; init; }

    /// <param name="fit">The curve.</param>
    /// <param name="fitted">What it was fitted to.</param>
    /// <param name="inOrder">The real year classes.</param>
    public static NoisyCurve About(RecruitmentFit fit, IReadOnlyList<YearClass> fitted, IReadOnlyList<YearClass> inOrder)
    {
        var correlation = Statistics.Autocorrelation([fit.Deviations(inOrder)]);
        return new(
            fit,
            fit.Sd(fitted),
            double.IsFinite(correlation) ? Math.Clamp(correlation, -MostAutocorrelation, MostAutocorrelation) : 0);
    }
}

/// <summary>
/// The uncertainty in a recruitment curve and in its kind: the year classes are
/// resampled, and whichever kind fits the resample best is taken. They are resampled in runs, since neighbours are alike.
/// </summary>
/// <param name="classes">In order.</param>
/// <param name="kinds">The curves to choose among.</param>
/// <param name="unfishedSsbPerRecruit">That of the biology that the stock will be projected with.</param>
internal sealed class RecruitmentBootstrap(
    IReadOnlyList<YearClass> classes, IReadOnlyList<RecruitmentCurve> kinds, double unfishedSsbPerRecruit)
{
    private const int MostResamples = 50;

    /// <summary>A recruit of a small unfished stock must leave this many, or the stock has nothing to spare.</summary>
    private const double LeastReplacement = 1.1;

    private readonly double _lowestSsb = classes.Min(each => each.Ssb);
    private readonly double _highestSsb = classes.Max(each => each.Ssb);

    public RecruitmentFit Fit(RecruitmentCurve kind) => RecruitmentFit.Of(kind, classes, _lowestSsb, _highestSsb);

    /// <summary>The best fit to the real year classes; or null where the stock can replace itself under none.</summary>
    public NoisyCurve? Best() => BestFor(classes);

    /// <summary>The best fit to a resample, likewise.</summary>
    public NoisyCurve? Draw(RandomStream random)
    {
        for (var attempt = 0; attempt < MostResamples; attempt++)
        {
            if (BestFor(Resample(random)) is { } curve)
            {
                return attempt == 0 ? curve : curve with { IsSecondBest = true };
            }
        }

        return null;
    }

    // Runs of about the cube root of the number of years, which wrap around at the end.
    private YearClass[] Resample(RandomStream random)
    {
        var runLength = (int)Math.Round(Math.Cbrt(classes.Count));
        var resample = new YearClass[classes.Count];
        var start = 0;
        for (var i = 0; i < resample.Length; i++)
        {
            start = i % runLength == 0 ? random.Next(classes.Count) : start + 1;
            resample[i] = classes[start % classes.Count];
        }

        return resample;
    }

    // All three curves have two parameters, so the least squares are the best AIC too.
    private NoisyCurve? BestFor(IReadOnlyList<YearClass> fitted)
    {
        var ranked = kinds
            .Select(kind => RecruitmentFit.Of(kind, fitted, _lowestSsb, _highestSsb))
            .OrderBy(fit => Statistics.Round(fit.SumOfSquares(fitted), 8))
            .Select(fit => NoisyCurve.About(fit, fitted, classes))
            .ToList();
        var chosen = ranked.FindIndex(Persists);
        return chosen < 0 ? null : ranked[chosen] with { IsSecondBest = chosen > 0 };
    }

    private bool Persists(NoisyCurve curve)
    {
        var fewSpawners = 1e-9 * _lowestSsb;
        var recruitsPerSpawner = curve.Fit.Mean(curve.Sd).Recruits(fewSpawners) / fewSpawners;
        return recruitsPerSpawner * unfishedSsbPerRecruit > LeastReplacement;
    }
}
