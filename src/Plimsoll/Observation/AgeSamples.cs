namespace Plimsoll.Observation;

/// <summary>The fish that were aged from each year's catch. A year's total is its sample size, and 0 means no sample.</summary>
public sealed class AgeSamples
{
    private readonly ReadOnlyMemory<double> _counts;

    /// <summary>Wraps counts that the caller will not change.</summary>
    /// <param name="firstYear">The year of the first row.</param>
    /// <param name="firstAge">The age of the first column.</param>
    /// <param name="ages">The number of columns.</param>
    /// <param name="counts">One row of ages after another, for consecutive years.</param>
    public AgeSamples(int firstYear, int firstAge, int ages, ReadOnlyMemory<double> counts)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(ages);
        ArgumentOutOfRangeException.ThrowIfNotEqual(counts.Length % ages, 0, nameof(counts));
        (FirstYear, FirstAge, Ages, _counts) = (firstYear, firstAge, ages, counts);
        LastYear = firstYear + (counts.Length / ages) - 1;
    }

    /// <summary>The first year covered.</summary>
    public int FirstYear { get; }

    /// <summary>The last year covered.</summary>
    public int LastYear { get; }

    /// <summary>The youngest age.</summary>
    public int FirstAge { get; }

    /// <summary>The number of age classes.</summary>
    public int Ages { get; }

    /// <summary>The age whose count holds all older fish too, where that is below the oldest class.</summary>
    internal int? PlusGroup { get; init; }

    /// <summary>Every year covered, with a sample or without.</summary>
    internal IEnumerable<int> Years => Enumerable.Range(FirstYear, LastYear - FirstYear + 1);

    internal IEnumerable<int> SampledYears => Years.Where(year => this[year].ContainsAnyExcept(0));

    /// <summary>A year's counts, youngest first; empty outside the years covered.</summary>
    /// <param name="year">The calendar year.</param>
    public ReadOnlySpan<double> this[int year] =>
        year < FirstYear || year > LastYear ? [] : _counts.Span.Slice((year - FirstYear) * Ages, Ages);

    /// <summary>The same without the classes above their plus group, and with no sample larger than a limit.</summary>
    /// <param name="plusGroup">Null is their own, if they have one.</param>
    /// <param name="largestSize">That limit.</param>
    internal AgeSamples Pooled(int? plusGroup, double largestSize)
    {
        var classes = Math.Clamp(((plusGroup ?? PlusGroup) - FirstAge + 1) ?? Ages, 1, Ages);
        var counts = new double[(LastYear - FirstYear + 1) * classes];
        foreach (var year in Years)
        {
            var scale = Math.Min(1, largestSize / Numerics.Vectors.Sum(this[year]));
            for (var age = 0; age < Ages; age++)
            {
                counts[((year - FirstYear) * classes) + Math.Min(age, classes - 1)] += scale * this[year][age];
            }
        }

        return new(FirstYear, FirstAge, classes, counts);
    }

    internal AgeSamples Times(double factor) =>
        new(FirstYear, FirstAge, Ages, Biology.AtEachAge.Product(_counts.ToArray(), factor)) { PlusGroup = PlusGroup };

    internal AgeSamples From(int firstYear)
    {
        var dropped = Math.Clamp(firstYear - FirstYear, 0, LastYear - FirstYear + 1);
        return new(FirstYear + dropped, FirstAge, Ages, _counts[(dropped * Ages)..]) { PlusGroup = PlusGroup };
    }

    internal AgeSamples Through(int lastYear) =>
        lastYear >= LastYear ? this : new(FirstYear, FirstAge, Ages, _counts[..(Math.Max(0, lastYear - FirstYear + 1) * Ages)]) { PlusGroup = PlusGroup };
}
