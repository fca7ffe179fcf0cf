using Plimsoll.Biology;
using Plimsoll.Numerics;

namespace Plimsoll.Operating.Traits;

/// <summary>A stock's recruitment curve, and the noise about it.</summary>
internal sealed record RecruitmentModel(
    RecruitmentCurve Curve, Parameter Steepness, Parameter R0, Parameter Sd, Parameter Autocorrelation);

/// <summary>Multipliers of recruitment with mean 1, whose logs are a stationary AR(1) series.</summary>
/// <param name="Sd">The SD of the logs.</param>
/// <param name="Autocorrelation">Their correlation from one year to the next.</param>
internal readonly record struct RecruitmentNoise(double Sd, double Autocorrelation)
{
    /// <param name="random">The source of the innovations.</param>
    /// <param name="count">How many to draw.</param>
    /// <param name="previous">The multiplier before the first, where it is known.</param>
    public double[] Draw(RandomStream random, int count, double? previous = null)
    {
        var biasCorrection = Sd * Sd / 2;
        var innovationSd = Sd * Math.Sqrt(1 - (Autocorrelation * Autocorrelation));
        var deviation = previous is > 0 && Sd > 0 ? Math.Log(previous.Value) + biasCorrection : Sd * random.Normal();
        var multipliers = new double[count];
        for (var i = 0; i < count; i++)
        {
            deviation = (Autocorrelation * deviation) + (innovationSd * random.Normal());
            multipliers[i] = Math.Exp(deviation - biasCorrection);
        }

        return multipliers;
    }
}
