using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Lengths;

/// <summary>
/// LBSPR's objective for one fish of a sample: Q (1 + P). Q is the sum of o ln(o / p) over the observed and predicted shares,
/// each with a millionth added. P is a penalty that keeps the length at half selection below L_inf.
/// </summary>
internal sealed class LengthObjective : IObjective
{
    private const double AddedShare = 1e-6;

    // In LBSPR's fit the first bin has no natural mortality. This much keeps the division by Z/K sound.
    private const double FirstBinsMOverK = 1e-6;

    // The penalty is the density of this beta distribution.
    private const double PenaltyA = 5, PenaltyB = 0.01;
    private static readonly double PenaltyScale = 1 / SpecialFunctions.Beta(PenaltyA, PenaltyB);

    private readonly LengthBins _bins;
    private readonly LengthParameters _parameters;
    private readonly double _mOverK, _observedPart;
    private readonly StandingFish _standing;
    private readonly double[] _observed, _z, _logs, _byNumbers, _byZ;

    // At each half bin from the first edge: lower edges at the even places, and midpoints at the odd.
    private readonly double[] _selectivity;

    public LengthObjective(LengthBins bins, LifeHistory life, double[] counts)
    {
        _bins = bins;
        _parameters = new(life.Linf!.Value, bins.Width);
        _mOverK = life.MOverK!.Value;
        _standing = new(bins, _parameters.Linf, life.LengthCv);
        _observed = AtEachAge.Product(counts, 1 / counts.Sum());
        _observedPart = _observed.Sum(share => share * Math.Log(share + AddedShare));
        _selectivity = new double[Lanes.Padded(2 * bins.Count)];
        _z = new double[bins.Count];
        _logs = new double[bins.Count];
        _byNumbers = new double[bins.Count];
        _byZ = new double[bins.Count];
        Predicted = new double[bins.Count];
    }

    /// <summary>Each bin's share of the catch, at the point last evaluated.</summary>
    public double[] Predicted { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        var fishing = _parameters.From(x);
        var span = fishing.Length95 - fishing.Length50;
        var steepness = Math.Log(19) / span;
        var total = Predict(fishing, steepness);

        TensorPrimitives.Add(Predicted, AddedShare, _logs);
        var meanPull = 0.0;
        for (var bin = 0; bin < _bins.Count; bin++)
        {
            _byNumbers[bin] = _observed[bin] / _logs[bin];
            meanPull += _byNumbers[bin] * Predicted[bin];
        }

        TensorPrimitives.Log<double>(_logs, _logs);
        var misfit = _observedPart - TensorPrimitives.Dot<double>(_observed, _logs);
        for (var bin = 0; bin < _bins.Count; bin++)
        {
            _byNumbers[bin] = (meanPull - _byNumbers[bin]) * _selectivity[(2 * bin) + 1] / total;
        }

        _standing.CarryBack(_z, _byNumbers, _byZ);

        // Selectivity acts twice: at the lower edge on survival, and at the midpoint on the catch.
        double byLogit = 0, byLogSpan = 0, byLogF = 0;
        for (var bin = 0; bin < _bins.Count; bin++)
        {
            var byLogFishing = _byZ[bin] * _mOverK * fishing.FOverM * _selectivity[2 * bin];
            var atEdge = byLogFishing * (1 - _selectivity[2 * bin]);
            var atMiddle = _byNumbers[bin] * _standing.Numbers[bin] * (1 - _selectivity[(2 * bin) + 1]);
            byLogit += atEdge + atMiddle;
            byLogSpan -= (atEdge * (_bins.LowerEdge(bin) - fishing.Length50))
                + (atMiddle * (_bins.Middle(bin) - fishing.Length50));
            byLogF += byLogFishing;
        }

        var (penalty, penaltySlope) = Penalty(fishing.Length50 / _parameters.Linf);
        gradient[0] = (-(1 + penalty) * byLogit * steepness * fishing.Length50) + (misfit * penaltySlope);
        gradient[1] = (1 + penalty) * byLogSpan * steepness * (1 - (_parameters.LeastSpan / span));
        gradient[2] = (1 + penalty) * byLogF;
        return misfit * (1 + penalty);
    }

    // With its slope by ln v.
    private static (double Value, double Slope) Penalty(double v)
    {
        if (v >= 1)
        {
            return (v, v);
        }

        var density = PenaltyScale * Math.Pow(v, PenaltyA - 1) * Math.Pow(1 - v, PenaltyB - 1);
        return (density, density * (PenaltyA - 1 - ((PenaltyB - 1) * v / (1 - v))));
    }

    // Returns the total that the shares were divided by.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Predict(LengthFishing fishing, double steepness)
    {
        for (var half = 0; half < _selectivity.Length; half++)
        {
            _selectivity[half] = steepness * (fishing.Length50 - _bins.Start - (half * _bins.Width / 2));
        }

        Lanes.Exp(_selectivity);
        TensorPrimitives.Add(_selectivity, 1, _selectivity);
        TensorPrimitives.Divide(1, _selectivity, _selectivity);
        for (var bin = 0; bin < _bins.Count; bin++)
        {
            _z[bin] = (bin == 0 ? FirstBinsMOverK : _mOverK) + (_mOverK * fishing.FOverM * _selectivity[2 * bin]);
        }

        _standing.Find(_z);
        for (var bin = 0; bin < _bins.Count; bin++)
        {
            Predicted[bin] = _standing.Numbers[bin] * _selectivity[(2 * bin) + 1];
        }

        var total = TensorPrimitives.Sum<double>(Predicted);
        TensorPrimitives.Multiply(Predicted, 1 / total, Predicted);
        return total;
    }
}
