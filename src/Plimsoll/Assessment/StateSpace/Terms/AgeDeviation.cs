using Plimsoll.Numerics;

namespace Plimsoll.Assessment.StateSpace.Terms;

/// <summary>The usual deviation: its prediction is one age's quantity, plus or minus a parameter.</summary>
internal sealed class AgeDeviation : Deviation
{
    private readonly Target _target;
    private readonly AgeQuantity _quantity;
    private readonly Offset _offset;
    private readonly Spread _spread;

    // Its second and third derivatives by log F, which is its only curvature.
    private double _second, _third;

    public AgeDeviation(Target target, AgeQuantity quantity, Offset offset, Spread spread)
        : base(StatesOf(target, quantity))
    {
        _target = target;
        _quantity = quantity;
        _offset = offset;
        _spread = spread;
    }

    public override void Update(Point point)
    {
        var precision = _spread.InverseFactor;
        LogSd = _spread.LogFactor;
        foreach (var parameter in (ReadOnlySpan<int>)[_spread.LogSd, _spread.Extra])
        {
            if (parameter >= 0)
            {
                precision *= point.InverseExps[parameter];
                LogSd += point.Parameters[parameter];
            }
        }

        var predicted = _quantity.At(point);
        Value = precision * (_target.At(point) - predicted.Value - _offset.At(point));
        Slopes[0] = -precision;
        if (_quantity.Fishing >= 0)
        {
            Slopes[1] = -precision * predicted.First;
            _second = -precision * predicted.Second;
            _third = -precision * predicted.Third;
        }

        if (_target.IsState)
        {
            Slopes[^1] = precision;
        }
    }

    public override void AddCurvature(BandMatrix hessian, double weight)
    {
        if (_quantity.Fishing >= 0)
        {
            hessian.Add(_quantity.Fishing, _quantity.Fishing, weight * _second);
        }
    }

    public override double Trace(BandInverse covariance) =>
        _quantity.Fishing < 0 ? 0 : _second * covariance[_quantity.Fishing, _quantity.Fishing];

    public override void AddDeterminantSlopes(
        BandInverse covariance, ReadOnlySpan<double> spread, double weight, double[] slopes)
    {
        if (_quantity.Fishing is >= 0 and var fishing)
        {
            slopes[fishing] += (_second * spread[1]) + (0.5 * weight * _third * covariance[fishing, fishing]);
        }
    }

    public override void AddGradient(Point point, Influence influence, double[] response, double[] gradient)
    {
        var (weight, shift, pull, leverage) = influence;
        if (_offset.Parameter >= 0)
        {
            gradient[_offset.Parameter] += _offset.Sign * Slopes[0] * pull;
        }

        var byLogSd = 1 - (Value * pull) - leverage - (weight * shift);
        if (_spread.LogSd >= 0)
        {
            gradient[_spread.LogSd] += byLogSd;
        }

        if (_spread.Extra >= 0)
        {
            gradient[_spread.Extra] += byLogSd;
        }
    }

    public override void ListEffects(Point point, List<Effect> effects)
    {
        effects.Add(new(_offset.Parameter, _offset.Sign * Slopes[0], IsOnSd: false));
        effects.Add(new(_spread.LogSd, 1, IsOnSd: true));
        effects.Add(new(_spread.Extra, 1, IsOnSd: true));
    }

    private static int[] StatesOf(Target target, AgeQuantity quantity) => (quantity.Fishing >= 0, target.IsState) switch
    {
        (true, true) => [quantity.State, quantity.Fishing, target.State],
        (true, false) => [quantity.State, quantity.Fishing],
        (false, true) => [quantity.State, target.State],
        _ => [quantity.State],
    };
}
