using System.Numerics.Tensors;
using Plimsoll.Biology;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Sampling;

/// <summary>Measures the fish of the catch that are at least as long as the length at first capture.</summary>
internal sealed class LengthSampler
{
    private readonly double[] _shareMeasured;
    private readonly double[] _lengthMeasured;

    private LengthSampler(double[] meanLengths, double cv, double firstCapture)
    {
        double[] Mean(Func<double, double> value) =>
            Array.ConvertAll(meanLengths, mean => LengthSpread.Mean(mean, cv, value));

        _shareMeasured = Mean(length => length >= firstCapture ? 1 : 0);
        _lengthMeasured = Mean(length => length >= firstCapture ? length : 0);
    }

    /// <summary>Null for a stock whose lengths are unknown.</summary>
    public static LengthSampler? For(LifeCycle life, double? firstCapture) =>
        life.Length is null ? null : new(life.Length, life.LengthCv, firstCapture!.Value);

    /// <summary>Their mean length, in a catch of these numbers at age.</summary>
    public double MeanLength(double[] caught) =>
        TensorPrimitives.Dot<double>(caught, _lengthMeasured) / TensorPrimitives.Dot<double>(caught, _shareMeasured);
}
