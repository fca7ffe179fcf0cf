using MathNet.Numerics;
using Plimsoll.Observation;
using static Plimsoll.Assessment.SurplusProduction.ProductionParameters;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>
/// The priors of spict 1.3.9, and the user's. Every constant is kept, so that the objective can be compared with spict's.
/// </summary>
internal static class ProductionPriors
{
    private const double UsualSd = 2, VagueSd = 10;

    /// <summary>Of the first log F; and of the first log depletion, unless the user gives one.</summary>
    public static NormalPrior OfFirstState { get; } = new(-0.2234, VagueSd);

    /// <summary>The negative log density of the parameters. Its slopes are added to the gradient.</summary>
    public static double Add(ProductionParameters parameters, ProductionData data, Span<double> gradient)
    {
        var settings = data.Settings;
        var logs = parameters.Logs;

        // spict has this term for an SD of effort, even where there is no effort.
        var total = Density(Math.Log(0.2), new(Math.Log(0.4), VagueSd)).Value;

        // A term of one log parameter, or of the difference of two.
        void Term(Span<double> slopes, NormalPrior? prior, int of, int? over = null)
        {
            var (value, slope) = Density(logs[of] - (over is null ? 0 : logs[over.Value]), prior);
            total += value;
            slopes[of] += slope;
            slopes[over ?? of] -= over is null ? 0 : slope;
        }

        var sd = settings.DefaultPriors ? UsualSd : VagueSd;
        var alike = new NormalPrior(0, sd);
        Term(gradient, alike, CatchSdAt, over: FishingSdAt);
        Term(gradient, settings.BiomassSd, BiomassSdAt);
        Term(gradient, settings.CatchSd, CatchSdAt);
        for (var index = 0; index < data.Indices.Count; index++)
        {
            Term(gradient, alike, IndexSdAt(index), over: BiomassSdAt);
            Term(gradient, settings.IndexSd, IndexSdAt(index));
        }

        var shape = Density(settings.Shape is { } given ? Math.Log(given) : logs[^1], new(Math.Log(2), sd));
        var growth = Density(parameters.LogGrowthRate, settings.GrowthRate);
        gradient[MsyAt] += growth.Slope;
        gradient[CapacityAt] -= growth.Slope;
        gradient[^1] += settings.Shape is null ? shape.Slope + (growth.Slope * parameters.LogGrowthRateByShape) : 0;
        return total + shape.Value + growth.Value;
    }

    private static (double Value, double Slope) Density(double x, NormalPrior? prior)
    {
        if (prior is not var (mean, sd))
        {
            return (0, 0);
        }

        var z = (x - mean) / sd;
        return (Constants.LogSqrt2Pi + Math.Log(sd) + (z * z / 2), z / sd);
    }
}
