using Plimsoll.Numerics;

namespace Plimsoll.Assessment.StateSpace.Terms;

/// <summary>
/// The log of a sum over ages, such as spawning biomass or a plus group; or of the ratio of two sums. Its derivatives
/// are by position in <see cref="States"/>, in which a state may stand more than once.
/// </summary>
internal sealed class LogSum
{
    private readonly AgeQuantity[] _parts;
    private readonly Jet[] _values;

    // Each part's share of its sum.
    private readonly double[] _shares;

    // The parts from this one on are the divisor's.
    private readonly int _divisorStart;

    public LogSum(IReadOnlyList<AgeQuantity> parts, IReadOnlyList<AgeQuantity>? divisor = null)
    {
        _parts = [.. parts, .. divisor ?? []];
        _divisorStart = parts.Count;
        _values = new Jet[_parts.Length];
        _shares = new double[_parts.Length];

        // Each part has two: its own, and that of its F. One without an F has its own again, with no slope.
        States = new int[2 * _parts.Length];
        for (var part = 0; part < _parts.Length; part++)
        {
            States[2 * part] = _parts[part].State;
            States[(2 * part) + 1] = _parts[part].Fishing < 0 ? _parts[part].State : _parts[part].Fishing;
        }

        Slopes = new double[States.Length];
    }

    public int[] States { get; }

    public double Value { get; private set; }

    public double[] Slopes { get; }

    public void Update(Point point)
    {
        Value = UpdateSum(point, 0, _divisorStart);
        Value -= _divisorStart < _parts.Length ? UpdateSum(point, _divisorStart, _parts.Length) : 0;
    }

    /// <summary>A second derivative.</summary>
    public double Curvature(int one, int other)
    {
        var part = one / 2;
        if (SignOf(part) != SignOf(other / 2))
        {
            return 0;
        }

        var ofSum = -SignOf(part) * Slopes[one] * Slopes[other];
        return part == other / 2 ? ofSum + (SignOf(part) * _shares[part] * OfPart(one, other)) : ofSum;
    }

    /// <summary>Adds the slopes of the trace of its curvature times a covariance, which is held fixed.</summary>
    public void AddSlopesOfTrace(BandInverse covariance, double scale, double[] slopes)
    {
        AddSlopesOfTrace(covariance, scale, slopes, 0, _divisorStart);
        AddSlopesOfTrace(covariance, -scale, slopes, _divisorStart, _parts.Length);
    }

    private int SignOf(int part) => part < _divisorStart ? 1 : -1;

    // The second derivative of one part's quantity, over that quantity.
    private double OfPart(int one, int other)
    {
        var byF = _values[one / 2];
        return ((one % 2) + (other % 2)) switch
        {
            0 => 1,
            1 => byF.First,
            _ => (byF.First * byF.First) + byF.Second,
        };
    }

    private double UpdateSum(Point point, int start, int end)
    {
        var largest = double.NegativeInfinity;
        for (var part = start; part < end; part++)
        {
            _values[part] = _parts[part].At(point);
            largest = Math.Max(largest, _values[part].Value);
        }

        var total = 0.0;
        for (var part = start; part < end; part++)
        {
            total += _shares[part] = _values[part].Value == largest ? 1 : Math.Exp(_values[part].Value - largest);
        }

        for (var part = start; part < end; part++)
        {
            _shares[part] /= total;
            Slopes[2 * part] = SignOf(part) * _shares[part];
            Slopes[(2 * part) + 1] = Slopes[2 * part] * _values[part].First;
        }

        return largest + Math.Log(total);
    }

    // With g the slopes of one sum's log, the trace is the sum of each part's share times its own trace, less g'Sg.
    private void AddSlopesOfTrace(BandInverse covariance, double scale, double[] slopes, int start, int end)
    {
        var sign = SignOf(start);
        Span<double> spread = stackalloc double[States.Length];
        double meanTrace = 0, variance = 0;
        for (var one = 2 * start; one < 2 * end; one++)
        {
            for (var other = 2 * start; other < 2 * end; other++)
            {
                spread[one] += covariance[States[one], States[other]] * sign * Slopes[other];
            }

            variance += sign * Slopes[one] * spread[one];
        }

        for (var part = start; part < end; part++)
        {
            var (own, fishing) = (2 * part, (2 * part) + 1);
            var byF = _values[part];
            var across = covariance[States[own], States[fishing]];
            var ofF = covariance[States[fishing], States[fishing]];
            var trace = covariance[States[own], States[own]] + (2 * byF.First * across)
                + (OfPart(fishing, fishing) * ofF);
            var traceByF = (2 * byF.Second * across) + (((2 * byF.First * byF.Second) + byF.Third) * ofF);
            var pull = spread[own] + (byF.First * spread[fishing]);
            var common = trace - (2 * pull);
            meanTrace += _shares[part] * trace;
            slopes[States[own]] += scale * _shares[part] * common;
            slopes[States[fishing]] +=
                scale * _shares[part] * ((common * byF.First) + traceByF - (2 * byF.Second * spread[fishing]));
        }

        for (var one = 2 * start; one < 2 * end; one++)
        {
            slopes[States[one]] += scale * sign * Slopes[one] * ((2 * variance) - meanTrace);
        }
    }
}
