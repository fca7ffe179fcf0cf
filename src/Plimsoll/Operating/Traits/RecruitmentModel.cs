using Plimsoll.Biology;
using Plimsoll.Numerics;

namespace Plimsoll.Operating.Traits;

/// <summary>A stock's recruitment curve, and the noise about it.</summary>
internal sealed record RecruitmentModel(
    PerSample<RecruitmentCurve> Curves, Parameter? Steepness, Parameter R0, Parameter Sd, Parameter Autocorrelation)
{
    /// <summary>This and the next are null for a curve that has none.</summary>
    public Parameter? Shape { get; init; }

    public Parameter? Floor { get; init; }

    /// <summary>The spawning biomass at which the curve gives R0, where that isn't the unfished stock's.</summary>
    public Parameter? SsbAtR0 { get; init; }

    public StockRecruitment DrawCurve(double unfishedSsbPerRecruit, Draws draws)
    {
        double? Draw(Parameter? parameter) => parameter is null ? null : draws.Of(parameter);

        var r0 = draws.Of(R0);
        var curve = new StockRecruitment(
            draws.Of(Curves), Draw(Steepness) ?? 1, r0, Draw(SsbAtR0) ?? (r0 * unfishedSsbPerRecruit))
        {
            Shape = Draw(Shape) ?? 1,
            Floor = Draw(Floor) ?? 0,
        };
        if (curve is { Curve: RecruitmentCurve.BevertonHolt, Steepness: > 1 })
        {
            throw Steepness!.Place.Error("a Beverton-Holt curve has a steepness of at most 1, "
                + "and some samples have that curve. Lower the steepness.");
        }

        if (curve.Curve == RecruitmentCurve.Shepherd && curve.Steepness > curve.HighestShepherdSteepness * (1 + 1e-6))
        {
            throw Steepness!.Place.Error(FormattableString.Invariant(
                $"a Shepherd curve with a recruitment_power of {curve.Shape:G4} has a steepness of at most {curve.HighestShepherdSteepness:G4}. Lower the steepness."));
        }

        return curve;
    }
}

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
