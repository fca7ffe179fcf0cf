using System.Buffers;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>A fit's parameters and its steering, kept so that a fit of more years can start from them.</summary>
internal sealed unsafe class SavedOptimum
{
    private double[] _values = [];
    private int _parameters, _head, _stride, _shared, _lastDeviation;

    public int Years { get; private set; }

    /// <summary>How many years the stock had when all of them were last steered.</summary>
    public int YearsSteered { get; private set; }

    public void Save(CatchAtAgeObjective fitted, int yearsSteered)
    {
        var p = fitted.Problem;
        (_parameters, _head, _stride, _shared, _lastDeviation) = (p.Parameters, p.FirstYearly, p.Stride, p.Shared, p.LastDeviation);
        Years = p.Years;
        YearsSteered = yearsSteered;

        var length = (_parameters * (5 + _shared + _stride)) + (Years * _stride) + (_head * fitted.Steering.HeadStride);
        if (_values.Length < length)
        {
            Release();
            _values = ArrayPool<double>.Shared.Rent(length);
        }

        fitted.Steering.Recentre(fitted.Parameters);
        new Span<double>(fitted.Parameters, _parameters).CopyTo(_values);
        Exchange(fitted.Steering, _parameters, isSaving: true);
    }

    /// <summary>Ends its life, so that another can have its memory.</summary>
    public void Release()
    {
        ArrayPool<double>.Shared.Return(_values);
        _values = [];
    }

    /// <summary>Whether that problem's parameters begin with these.</summary>
    public bool CanStart(CatchAtAgeProblem p) => (_head, _stride, _shared) == (p.FirstYearly, p.Stride, p.Shared) && Years <= p.Years;

    /// <summary>Makes z = 0 give the saved stock, with any later years on the recruitment curve.</summary>
    public void Restore(CatchAtAgeProblem p, Steering steering)
    {
        // The steering is kept as far as both fits estimate the deviations.
        var firstUnsteered = Math.Max(0, Math.Min(_lastDeviation, p.LastDeviation) + 1);
        _values.AsSpan(0, _parameters).CopyTo(new(steering.Base, _parameters));
        Exchange(steering, p.DeviationOf(firstUnsteered), isSaving: false);
        for (var year = firstUnsteered; year < p.Years; year++)
        {
            // Recruitment stays on its curve, whether or not it now has a bias correction.
            steering.Base[p.DeviationOf(year)] = p.Scale[p.DeviationOf(year)] / 2;
        }
    }

    // Copies the steering of the first so many parameters, one way or the other.
    private void Exchange(Steering steering, int parameters, bool isSaving)
    {
        var position = _parameters;
        void Part(double* values, int length, int savedLength)
        {
            var live = new Span<double>(values, length);
            var saved = _values.AsSpan(position, length);
            (isSaving ? live : saved).CopyTo(isSaving ? saved : live);
            position += savedLength;
        }

        Part(steering.Base, parameters, _parameters);
        Part(steering.Step, parameters, _parameters);
        Part(steering.ExpectedGain, parameters, _parameters);
        Part(steering.DeviationGain, parameters, _parameters);
        for (var shared = 0; shared < _shared; shared++)
        {
            Part(steering.SharedGains + (shared * steering.ParameterStride), parameters, _parameters);
        }

        Part(steering.AgeGains + (_head * _stride), (parameters - _head) * _stride, _parameters * _stride);
        Part(steering.Reference, Years * _stride, Years * _stride);
        Part(steering.Inverse, _head * steering.HeadStride, 0);
    }
}
