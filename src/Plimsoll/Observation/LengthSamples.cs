using System.Numerics.Tensors;
using Plimsoll.Biology;

namespace Plimsoll.Observation;

/// <summary>The fish that were measured from each year's catch. A year whose total is 0 has no sample.</summary>
/// <param name="FirstYear">The year of the first row.</param>
/// <param name="Bins">The columns.</param>
/// <param name="Counts">One row of bins after another, for consecutive years.</param>
internal sealed record LengthSamples(int FirstYear, LengthBins Bins, ReadOnlyMemory<double> Counts)
{
    /// <summary>Whether the bins end only because no longer fish was found, and not where someone chose to end them.</summary>
    public bool IsOpenAbove { get; init; }

    public int LastYear => FirstYear + (Counts.Length / Bins.Count) - 1;

    public IEnumerable<int> Years => Enumerable.Range(FirstYear, LastYear - FirstYear + 1);

    public IEnumerable<int> SampledYears => Years.Where(year => SizeIn(year) > 0);

    public int? LatestYear => SampledYears.Max(year => (int?)year);

    /// <summary>Empty outside the years covered.</summary>
    public ReadOnlySpan<double> this[int year] =>
        year < FirstYear || year > LastYear ? [] : Counts.Span.Slice((year - FirstYear) * Bins.Count, Bins.Count);

    public double SizeIn(int year) => TensorPrimitives.Sum(this[year]);

    /// <summary>The counts of a span of years that ends with this one, added together.</summary>
    public double[] Pooled(int lastYear, int years)
    {
        var pooled = new double[Bins.Count];
        for (var year = Math.Max(FirstYear, lastYear - years + 1); year <= Math.Min(lastYear, LastYear); year++)
        {
            TensorPrimitives.Add(pooled, this[year], pooled);
        }

        return pooled;
    }

    public LengthSamples From(int firstYear)
    {
        var dropped = Math.Clamp(firstYear - FirstYear, 0, LastYear - FirstYear + 1);
        return this with { FirstYear = FirstYear + dropped, Counts = Counts[(dropped * Bins.Count)..] };
    }

    public LengthSamples Through(int lastYear) =>
        lastYear >= LastYear ? this : this with { Counts = Counts[..(Math.Max(0, lastYear - FirstYear + 1) * Bins.Count)] };
}
