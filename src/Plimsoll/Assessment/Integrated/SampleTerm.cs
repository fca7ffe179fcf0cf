using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// One age sample of n fish, with observed shares o and fitted shares p. Its term is
///
///     n x sum of (o + e) ln((o + e) / (p + e)),
///
/// where the small e keeps an empty class from counting for everything. The end classes hold all younger and older
/// fish.
/// </summary>
internal sealed class SampleTerm
{
    public const double Small = 1e-5;

    private readonly int _firstClass;
    private readonly double[] _scratch;

    /// <param name="series">Its label.</param>
    /// <param name="seen">In numbers.</param>
    /// <param name="counts">In each class. They add to the number of fish that it counts for.</param>
    /// <param name="firstClass">The position of the first class among the ages.</param>
    public SampleTerm(string series, Sighting seen, ReadOnlySpan<double> counts, int firstClass)
    {
        Series = series;
        Seen = seen;
        Size = Vectors.Sum(counts);
        _firstClass = firstClass;
        Observed = new double[counts.Length];
        Fitted = new double[counts.Length];
        _scratch = new double[counts.Length];
        Vectors.AddScaled(counts, 1 / Size, Observed);
    }

    public string Series { get; }

    public Sighting Seen { get; }

    public double Size { get; }

    public double[] Observed { get; }

    public double[] Fitted { get; }

    /// <summary>For each true age, the share that is read as each class. Null where ages are read truly.</summary>
    public double[][]? Readings { get; init; }

    public int Classes => Observed.Length;

    /// <summary>The position among the ages that a class is named by.</summary>
    public int AgeOf(int group) => _firstClass + group;

    /// <summary>The class of the fish at an age, if that is read truly.</summary>
    public int ClassOf(int age) => Math.Clamp(age - _firstClass, 0, Classes - 1);

    public double Evaluate()
    {
        Seen.Look();
        SortIntoClasses(Seen.Shares);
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

        for (var age = 0; age < Seen.Shares.Length; age++)
        {
            var ratio = Readings is null ? _scratch[ClassOf(age)] : Vectors.Dot(Readings[age], _scratch);
            Seen.PassBack(Size * (meanRatio - ratio), age);
        }
    }

    private void SortIntoClasses(double[] shares)
    {
        Array.Clear(Fitted);
        for (var age = 0; age < shares.Length; age++)
        {
            if (Readings is null)
            {
                Fitted[ClassOf(age)] += shares[age];
            }
            else
            {
                Vectors.AddScaled(Readings[age], shares[age], Fitted);
            }
        }
    }

    private double Ratio(int group) => (Observed[group] + Small) / (Fitted[group] + Small);
}
