using Plimsoll.Observation;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>
/// The model's parameters, and the reference points that follow from them (Pedersen and Berg 2017). The search sees
/// their logarithms: m, K, the SDs of biomass, F and catch, each index's q and SD, and last n, unless that is fixed.
/// </summary>
internal sealed class ProductionParameters
{
    public const int MsyAt = 0, CapacityAt = 1, BiomassSdAt = 2, FishingSdAt = 3, CatchSdAt = 4;

    // The formulas divide by n - 1, although their limits at n = 1 (Fox's curve) are ordinary.
    private const double NearestToOne = 1e-4;

    public ProductionParameters(double[] logs, ProductionSettings settings)
    {
        Logs = logs;
        var shape = settings.Shape ?? Math.Exp(logs[^1]);
        Shape = Math.Abs(shape - 1) < NearestToOne ? 1 + Math.CopySign(NearestToOne, shape - 1) : shape;
        LogGrowthRate = logs[MsyAt] - logs[CapacityAt] + (Shape * Math.Log(Shape) / (Shape - 1));
        GrowthRate = Math.Exp(LogGrowthRate);
        BiomassSd = Math.Exp(logs[BiomassSdAt]);
    }

    public double[] Logs { get; }

    /// <summary>The n of the production curve, r B (1 - (B/K)^(n-1)) / (n - 1).</summary>
    public double Shape { get; }

    /// <summary>Its r, per year.</summary>
    public double GrowthRate { get; }

    public double LogGrowthRate { get; }

    /// <summary>The slope of ln r by ln n, with m and K held.</summary>
    public double LogGrowthRateByShape => Shape * (Shape - 1 - Math.Log(Shape)) / ((Shape - 1) * (Shape - 1));

    public double LogCapacity => Logs[CapacityAt];

    public double Capacity => Math.Exp(LogCapacity);

    /// <summary>The SD of a year's noise in log biomass.</summary>
    public double BiomassSd { get; }

    /// <summary>The SD of a year's change in log F.</summary>
    public double FishingSd => Math.Exp(Logs[FishingSdAt]);

    public double CatchSd => Math.Exp(Logs[CatchSdAt]);

    public double DeterministicMsy => Math.Exp(Logs[MsyAt]);

    public double DeterministicFmsy => GrowthRate / Shape;

    public double DeterministicBmsy => DeterministicMsy / DeterministicFmsy;

    /// <summary>This and the next two allow for the noise in biomass. Too much of it makes them negative.</summary>
    public double Msy => DeterministicMsy * (1 - (Shape * Noise * (2 - DeterministicFmsy) / (2 * DeterministicFmsy)));

    public double Bmsy => DeterministicBmsy * (1 - (Noise * (1 + (DeterministicFmsy * (Shape - 2) / 2)) / DeterministicFmsy));

    public double Fmsy => DeterministicFmsy - (Noise * (Shape - 1) * (1 - DeterministicFmsy));

    private double Noise => Math.Pow(BiomassSd / (2 - DeterministicFmsy), 2);

    public static int CatchabilityAt(int index) => CatchSdAt + 1 + (2 * index);

    public static int IndexSdAt(int index) => CatchabilityAt(index) + 1;

    public static int CountFor(ProductionData data) => CatchabilityAt(data.Indices.Count) + (data.Settings.Shape is null ? 1 : 0);

    public double LogCatchability(int index) => Logs[CatchabilityAt(index)];

    public double IndexSd(int index) => Math.Exp(Logs[IndexSdAt(index)]);

    /// <summary>The log biomass one step of this many years later, without that step's noise.</summary>
    public double LogBiomassAfter(double step, double logBiomass, double f)
    {
        var crowding = Math.Exp((Shape - 1) * (logBiomass - LogCapacity));
        var growth = GrowthRate * (1 - crowding) / (Shape - 1);
        return logBiomass + (step * (growth - f - (BiomassSd * BiomassSd / 2)));
    }
}
