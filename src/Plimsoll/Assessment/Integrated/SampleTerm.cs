using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// One age sample of n fish, with observed shares o and fitted shares p. Its term is
///
///     n x sum of (o + e) ln((o + e) / (p + e)),
///
/// where the small e keeps an empty class from counting for everything. The end classes hold all younger and older fish.
/// </summary>
internal sealed class SampleTerm
{
    public const double Small = 1e-5;

    private readonly int _firstClass;
    private readonly double[] _scratch;

    /// <param name="series">Its label.</param>
    /// <param name="seen">In numbers.</param>
    /// <param name="counts">In each class.</param>
    /// <param name="firstClass">The position of the first class among the ages.</param>
    /// <param name="size">The number of fish that it counts for.</param>
    public SampleTerm(string series, Sighting seen, ReadOnlySpan<double> counts, int firstClass, double size)
    {
        Series = series;
        Seen = seen;
        Size = size;
        _firstClass = firstClass;
        Observed = new double[counts.Length];
        Fitted = new double[counts.Length];
        _scratch = new double[counts.Length];
        Vectors.AddScaled(counts, 1 / Vectors.Sum(counts), Observed);
    }

    public string Series { get; }

    public Sighting Seen { get; }

    public double Size { get; }

    public double[] Observed { get; }

    public double[] Fitted { get; }

    public int Classes => Observed.Length;

    /// <summary>The position among the ages that a class is named by.</summary>
    public int AgeOf(int group) => _firstClass + group;

    /// <summary>The position of the youngest age in a class; or after the last class, the number of ages.</summary>
    public int StartOf(int group) => group == 0 ? 0 : group == Classes ? Seen.Shares.Length : _firstClass + group;

    public double Evaluate()
    {
        Seen.Look();
        var shares = Seen.Shares;
        shares.AsSpan(_firstClass, Classes).CopyTo(Fitted);
        Fitted[0] += Vectors.Sum(shares.AsSpan(0, _firstClass));
        Fitted[^1] += Vectors.Sum(shares.AsSpan(_firstClass + Classes));
        for (var group = 0; group < Classes; group++)
        {
            _scratch[group] = Ratio(group);
        }

        Vectors.Log(_scratch, _scratch);
        return Size * (Vectors.Dot(Observed, _scratch) + (Small * Vectors.Sum(_scratch)));
    }

    // More fish in one class leave a smaller share for each of the others.
    public void PassBack()
    {
        var meanRatio = 0.0;
        for (var group = 0; group < Classes; group++)
        {
            _scratch[group] = Ratio(group);
            meanRatio += _scratch[group] * Fitted[group];
        }

        for (var group = 0; group < Classes; group++)
        {
            Seen.PassBack(Size * (meanRatio - _scratch[group]), StartOf(group), StartOf(group + 1));
        }
    }

    private double Ratio(int group) => (Observed[group] + Small) / (Fitted[group] + Small);
}
