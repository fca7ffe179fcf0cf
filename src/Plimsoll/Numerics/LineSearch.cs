namespace Plimsoll.Numerics;

/// <summary>
/// Finds steps along which an objective falls and its slope eases: the weak Wolfe conditions (Nocedal and Wright 2006,
/// chapter 3). After each, <see cref="Trial"/> and <see cref="Gradient"/> are those of the point reached.
/// </summary>
internal ref struct LineSearch(IObjective objective, double value, Span<double> trial, Span<double> gradient)
{
    /// <summary>The slope must ease to this share of what it was.</summary>
    private const double Easing = 0.9;

    private readonly IStagedObjective? _staged = objective as IStagedObjective;
    private bool _valueIsEstimate;

    public Span<double> Trial { get; } = trial;

    public Span<double> Gradient { get; } = gradient;

    /// <summary>At the last point accepted.</summary>
    public double Value { get; private set; } = value;

    public int Evaluations { get; private set; }

    /// <summary>
    /// Tries the whole of a step that is so short that the objective is a parabola along it. The slopes at its two ends
    /// then give the fall, so the value isn't worked out.
    /// </summary>
    public bool TakeShortStep(ReadOnlySpan<double> x, ReadOnlySpan<double> against, double descent)
    {
        if (_staged is null)
        {
            return false;
        }

        SetTrial(x, against, length: 1);
        _staged.MoveTo(Trial);
        _staged.FindGradient(Gradient);
        var slope = -Vectors.Dot(Gradient, against);
        if (!(Math.Abs(slope) < Easing * descent))
        {
            return false;
        }

        Value -= (descent - slope) / 2;
        _valueIsEstimate = true;
        return true;
    }

    /// <summary>Returns the length of the step from x, or 0 where none will do.</summary>
    /// <param name="x">The last point accepted.</param>
    /// <param name="against">The step goes against this direction.</param>
    /// <param name="descent">How fast the objective falls along it, at first.</param>
    /// <param name="longest">The most that the length may be.</param>
    public double TakeStep(ReadOnlySpan<double> x, ReadOnlySpan<double> against, double descent, double longest)
    {
        if (_valueIsEstimate)
        {
            Value = objective.Evaluate(x, []);
            Evaluations++;
            _valueIsEstimate = false;
        }

        var length = Math.Min(1, longest);
        var wasShortened = false;
        var rounding = 1e-13 * Math.Abs(Value);
        for (var attempt = 0; attempt < 25; attempt++)
        {
            SetTrial(x, against, length);
            var reached = objective.Evaluate(Trial, _staged is null ? Gradient : []);
            var slope = double.NaN;
            if (reached <= Value - (1e-4 * length * descent) + rounding)
            {
                _staged?.FindGradient(Gradient);
                slope = -Vectors.Dot(Gradient, against);
            }

            if (!double.IsFinite(slope))
            {
                var parabola = descent * length / (2 * (reached - Value + (descent * length)));
                length *= parabola > 0.2 ? Math.Min(parabola, 0.5) : 0.2;
                wasShortened = true;
            }
            else if (slope < -Easing * descent && !wasShortened && length < longest)
            {
                length = Math.Min(4 * length, longest);
            }
            else
            {
                Value = reached;
                return length;
            }
        }

        return 0;
    }

    private void SetTrial(ReadOnlySpan<double> x, ReadOnlySpan<double> against, double length)
    {
        x.CopyTo(Trial);
        Vectors.AddScaled(against, -length, Trial);
        Evaluations++;
    }
}
