using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Sampling;

/// <summary>Measures the fish of the catch that are at least as long as the length at first capture.</summary>
internal sealed class MeanLengthSampler
{
    private readonly LifeCycle _life;
    private readonly double _firstCapture;
    private readonly bool _withDiscards;
    private (SizeLimit? Limit, double[] Shares, double[] Lengths) _measured;

    private MeanLengthSampler(LifeCycle life, double firstCapture, bool withDiscards)
    {
        _life = life;
        _firstCapture = firstCapture;
        _withDiscards = withDiscards;
        _measured = MeasuredUnder(limit: null);
    }

    /// <summary>Null for a stock whose lengths are unknown.</summary>
    public static MeanLengthSampler? For(LifeCycle life, double? firstCapture, bool withDiscards) =>
        life.Length is null ? null : new(life, firstCapture!.Value, withDiscards);

    /// <summary>Their mean length, in a catch of these numbers at age.</summary>
    public double MeanLength(double[] caught, SizeLimit? limit)
    {
        _measured = limit == _measured.Limit ? _measured : MeasuredUnder(limit);
        return Vectors.Dot(caught, _measured.Lengths) / Vectors.Dot(caught, _measured.Shares);
    }

    // For one sampled fish of each age: the chance that it is measured, and that times its length.
    private (SizeLimit?, double[], double[]) MeasuredUnder(SizeLimit? limit)
    {
        double Sampled(double length) => (_withDiscards ? limit?.Dies(length) : limit?.Kept(length)) ?? 1;
        double[] Mean(Func<double, double> value) =>
            Array.ConvertAll(
                _life.Length!, mean => LengthSpread.Mean(mean, _life.LengthCv, length => Sampled(length) * value(length)));

        var all = Mean(_ => 1);
        var shares = AtEachAge.Ratio(Mean(length => length >= _firstCapture ? 1 : 0), all);
        return (limit, shares, AtEachAge.Ratio(Mean(length => length >= _firstCapture ? length : 0), all));
    }
}
