using Plimsoll.Biology;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// What the model expects of each year's recruits R. With x = SSB / (R0 x unfished SSB per recruit), their mean is
///
///     R0 x 4 h x / (1 - h + (5 h - 1) x),
///
/// and their median is that over the bias correction. With rho = ln(R / median) / sd, the term is rho^2 / 2; but below
/// -3 it is 4.5 + 9 ln(-rho / 3), so that the model can follow a stock whose recruitment has failed.
/// </summary>
/// <param name="Steepness">h.</param>
/// <param name="SsbPerRecruit">Unfished.</param>
/// <param name="Sd">Of log recruitment about its median.</param>
/// <param name="LogBias">The log of mean recruitment over its median.</param>
internal sealed record RecruitmentPrior(double Steepness, double SsbPerRecruit, double Sd, double LogBias)
{
    private const double TailStart = 3;

    public StockRecruitment MeanCurve(double r0) =>
        new(RecruitmentCurve.BevertonHolt, Steepness, r0, r0 * SsbPerRecruit);

    public RecruitmentDeviation Of(double logRecruits, double logR0, double ssb)
    {
        var h = Steepness;
        var depletion = ssb / (Math.Exp(logR0) * SsbPerRecruit);
        var denominator = 1 - h + (((5 * h) - 1) * depletion);
        var logMedian = logR0 - LogBias + Math.Log(4 * h * depletion / denominator);
        var rho = (logRecruits - logMedian) / Sd;
        var isInTheTail = rho < -TailStart;
        var spread = isInTheTail ? Sd * -rho / TailStart : Sd;
        return new()
        {
            LogMedian = logMedian,
            Value = isInTheTail ? TailStart * TailStart * (0.5 + Math.Log(-rho / TailStart)) : rho * rho / 2,
            Slope = (logRecruits - logMedian) / (spread * spread),
            Spread = spread,
            Elasticity = (1 - h) / denominator,
        };
    }
}

/// <summary>One year's recruits, beside their curve.</summary>
internal readonly record struct RecruitmentDeviation
{
    public double LogMedian { get; init; }

    /// <summary>Their part of the objective.</summary>
    public double Value { get; init; }

    /// <summary>Of that, by ln R.</summary>
    public double Slope { get; init; }

    /// <summary>The SD of the normal prior that has the same slope.</summary>
    public double Spread { get; init; }

    /// <summary>The slope of the log median by ln SSB. That by ln R0 is one less this.</summary>
    public double Elasticity { get; init; }
}
