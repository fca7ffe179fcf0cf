using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating;

namespace Plimsoll.Sampling;

/// <summary>How one replicate ages the fish of one fleet or survey. Its real samples stand in history.</summary>
internal sealed class SourceSampler
{
    /// <summary>Samples whose real classes aren't known pool the ages from this class on.</summary>
    private const int MostClasses = 25;

    private readonly DataSource _source;
    private readonly CatchSampler _sampler;
    private readonly int _firstYear, _historicalYears;
    private readonly int _firstAge;
    private readonly int _firstClass;
    private readonly double[][]? _readings;

    public SourceSampler(DataSource source, Cadence cadence, DetailMonitoring monitoring, SimulatedStock stock)
    {
        var life = stock.History.Traits.Life;
        _source = source;
        _firstYear = stock.History.FirstYear;
        _historicalYears = monitoring.IsInvented ? 0 : stock.History.Years;
        _firstAge = source.Ages?.FirstAge ?? life.FirstAge;
        _firstClass = _firstAge - life.FirstAge;

        var isSampled = cadence.InEach(_firstYear, stock.Years);
        Array.Clear(isSampled, 0, _historicalYears);
        var realSizes = source.SampledYears.Select(source.SampleSizeIn).Select(size => Math.Max(size, 1));
        _sampler = new($"{source.Label} age", monitoring.SampleSize, realSizes, stock.History.Draws, isSampled);
        foreach (var year in source.SizesAlone.YearsWithValues)
        {
            _sampler.SetSize(year - _firstYear, Math.Max(source.SizesAlone[year], 1));
        }

        Classes = source.Ages?.Ages ?? (_sampler.SamplesAny ? Math.Min(life.Ages, MostClasses) : 0);
        _readings = Classes > 0 ? source.AgeingError?.InClasses(_firstClass, Classes) : null;
    }

    /// <summary>It is 0 where no fish are ever aged.</summary>
    public int Classes { get; }

    /// <summary>That of a year's sample, real or simulated. Years count from 0.</summary>
    public double SizeIn(int year) =>
        year < _historicalYears ? _source.SampleSizeIn(_firstYear + year) : _sampler.SizeIn(year);

    /// <param name="year">From 0.</param>
    /// <param name="fish">Gives the numbers at age that are sampled.</param>
    /// <param name="isExact">Whether the sample has just their shares, with no error.</param>
    /// <param name="allYears">The counts, a year after another.</param>
    public void Sample(int year, Func<double[]> fish, bool isExact, double[] allYears)
    {
        if (!(SizeIn(year) > 0))
        {
            return;
        }

        var counts = allYears.AsSpan(year * Classes, Classes);
        var isReal = year < _historicalYears && !(_source.SizesAlone[_firstYear + year] > 0);
        if (isReal && !isExact)
        {
            _source.Ages![_firstYear + year].CopyTo(counts);
            return;
        }

        var pooled = new double[Classes];
        foreach (var (age, number) in fish().Index())
        {
            if (_readings is null)
            {
                pooled[Math.Clamp(age - _firstClass, 0, Classes - 1)] += number;
            }
            else
            {
                Vectors.AddScaled(_readings[age], number, pooled);
            }
        }

        if (!isExact)
        {
            _sampler.Sample(year, pooled, counts);
        }
        else if (Vectors.Sum(pooled) is > 0 and var total)
        {
            Vectors.AddScaled(pooled, SizeIn(year) / total, counts);
        }
    }

    /// <summary>The samples of the years before one, as a procedure gets them.</summary>
    public AgeSamples? Show(double[] allYears, int year) =>
        Classes == 0 ? null : new(_firstYear, _firstAge, Classes, allYears.AsMemory(0, year * Classes));
}
