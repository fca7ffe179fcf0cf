using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// One selectivity, shared by all the series and years that have it:
///
///     s = source x exp(d),   d ~ N(0, 1).
///
/// Each age has an offset d, and the samples' plus group shares one. An age that the source selects fully, or not at
/// all, has none; and nor has any age of a block with too few samples.
/// </summary>
/// <param name="name">Its first series and year, by which a later fit finds it again.</param>
/// <param name="source">It peaks at 1.</param>
/// <param name="isHeld">Any further ages that have no offset.</param>
internal sealed class SelectivityBlock((string Series, int Year) name, double[] source, bool[]? isHeld)
{
    public const int Held = -1;

    private const int FewestSamples = 3;
    private const double Full = 0.95, Unseen = 0.001;

    private readonly List<int> _offsets = [];
    private int _samples;
    private int _oldestClass;
    private bool _isNumbered;

    public (string Series, int Year) Name => name;

    public double[] Source => source;

    /// <summary>As last evaluated.</summary>
    public double[] Values { get; } = [.. source];

    /// <summary>Of the objective, by ln s.</summary>
    public double[] Slopes { get; } = new double[source.Length];

    /// <summary>The position of each age's offset among the parameters, or <see cref="Held"/>.</summary>
    public int[] Parameters { get; } = Array.ConvertAll(source, _ => Held);

    public IReadOnlyList<int> Offsets => _offsets;

    /// <summary>Notes a sample that informs it, whose oldest class is at this position among the ages.</summary>
    public void CountSample(int oldestClass)
    {
        _samples++;
        _oldestClass = Math.Max(_oldestClass, oldestClass);
    }

    /// <summary>Gives its offsets the next positions among the parameters, unless they have some.</summary>
    public void Number(ref int parameters)
    {
        if (_isNumbered || _samples < FewestSamples)
        {
            return;
        }

        _isNumbered = true;
        var ofPlusGroup = Held;
        for (var age = 0; age < source.Length; age++)
        {
            if (source[age] is <= Unseen or >= Full || isHeld?[age] == true)
            {
                continue;
            }

            if (ofPlusGroup == Held)
            {
                _offsets.Add(parameters++);
            }

            Parameters[age] = _offsets[^1];
            ofPlusGroup = age >= _oldestClass ? _offsets[^1] : Held;
        }
    }

    /// <summary>Takes its offsets from the parameters, and returns their prior's part of the objective.</summary>
    public double Set(ReadOnlySpan<double> x)
    {
        Array.Clear(Slopes);
        for (var age = 0; _offsets.Count > 0 && age < source.Length; age++)
        {
            Values[age] = Parameters[age] == Held ? source[age] : source[age] * Math.Exp(x[Parameters[age]]);
        }

        var prior = 0.0;
        foreach (var offset in _offsets)
        {
            prior += x[offset] * x[offset] / 2;
        }

        return prior;
    }

    public void AddGradient(ReadOnlySpan<double> x, Span<double> gradient)
    {
        foreach (var offset in _offsets)
        {
            gradient[offset] += x[offset];
        }

        AddByOffset(Slopes, 1, gradient);
    }

    /// <summary>Adds slopes by ln s, times a scale, to those by the parameters.</summary>
    public void AddByOffset(double[] byLogSelectivity, double scale, Span<double> byParameter)
    {
        for (var age = 0; _offsets.Count > 0 && age < source.Length; age++)
        {
            if (Parameters[age] != Held)
            {
                byParameter[Parameters[age]] += scale * byLogSelectivity[age];
            }
        }
    }

    public void Inform(NormalEquations information) => _offsets.ForEach(offset => information.AddPrior(offset, sd: 1));
}
