using Plimsoll.Biology;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Lengths;

/// <summary>Length-based SPR (Hordyk et al. 2016) for one stock. Each sample is fitted alone, as if at equilibrium.</summary>
internal sealed class LengthModel
{
    private readonly LengthBins _sampled;

    public LengthModel(LengthSamples samples, LifeHistory life)
    {
        _sampled = samples.Bins;
        Life = life;

        // LBSPR adds no bins above the data, and refuses those that end below L_inf.
        var isExtended = samples.IsOpenAbove || _sampled.End < Linf * (1 - 1e-9);
        Bins = _sampled.Reaching(isExtended ? Longest : 0);
        Spawning = new(Bins, life);
    }

    public LifeHistory Life { get; }

    public double Linf => Life.Linf!.Value;

    /// <summary>No fish of the model grows longer.</summary>
    public double Longest => Linf * (1 + (GrowthGroups.Reach * Life.LengthCv));

    /// <summary>Those of the samples, and empty ones beyond them.</summary>
    public LengthBins Bins { get; }

    public SpawningPotential Spawning { get; }

    public static IEnumerable<string> Lacks(StockData data)
    {
        var life = data.LifeHistory;
        if (data.Lengths?.LatestYear is null)
        {
            return [data.IsSimulated ? $"{Needs.Lengths} (observation.length_sample_size)" : Needs.Lengths];
        }

        return Needs.Missing(
            (life.Linf is not null, "linf"),
            (life.MOverK is not null, "m_over_k, or natural_mortality and k"),
            (life.MaturityLength50 is not null, "maturity_length_50"),
            (life.MaturityLength95 is not null, "maturity_length_span"),
            (data.IsSimulated || !(life.MaturityLength50 >= life.Linf), "a maturity_length_50 below linf, in the same units"));
    }

    /// <param name="counts">In the bins of the samples.</param>
    public LengthFit Fit(ReadOnlySpan<double> counts)
    {
        var padded = new double[Bins.Count];
        counts.CopyTo(padded.AsSpan(Bins.PositionOf(_sampled)));
        return new(this, padded);
    }
}
