using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>One value of an index, at the point of the grid that is nearest to its survey.</summary>
/// <param name="Index">Its position among the fitted indices.</param>
/// <param name="Year">Its calendar year.</param>
/// <param name="Point">Its point.</param>
/// <param name="Log">Its logarithm.</param>
/// <param name="RelativeSd">Its stated SD over the mean of that index's, or 1 where none is stated.</param>
internal readonly record struct IndexValue(int Index, int Year, int Point, double Log, double RelativeSd);

/// <summary>Catch and indices on the model's grid of time, whose point 0 is the start of the first year.</summary>
internal sealed record ProductionData
{
    /// <summary>Times that are this near are the same.</summary>
    public const double Rounding = 1e-9;

    private const int FewestYears = 5;

    public ProductionData(StockData data)
    {
        Settings = data.Production;
        Indices = [.. data.Indices.Where(index => index.Values.Count > 0)];
        var spans = Indices.Select(index => index.Values).Append(data.Catch).Select(series => series.Trimmed()).ToList();
        FirstYear = spans.Min(series => series.FirstYear);
        LastYear = spans.Max(series => series.LastYear);
        Catch = data.Catch;
        LogCatch = [.. Years.Select(year => Catch[year] > 0 ? Math.Log(Catch[year]) : double.NaN)];
        RelativeCatchSds = RelativeSds(Catch, data.CatchSd);
        IndexValues = [.. Indices.SelectMany(ValuesOf)];
        Points = Math.Max(StartOf(LastYear + 1), IndexValues.Max(value => value.Point) + 1);
    }

    public ProductionSettings Settings { get; }

    /// <summary>Those that have a value.</summary>
    public IReadOnlyList<AbundanceIndex> Indices { get; }

    public int FirstYear { get; }

    /// <summary>The last year that has a catch or an index.</summary>
    public int LastYear { get; }

    public IEnumerable<int> Years => Enumerable.Range(FirstYear, LastYear - FirstYear + 1);

    public int StepsPerYear => Settings.StepsPerYear;

    /// <summary>The time from one point to the next, in years.</summary>
    public double Step => 1.0 / StepsPerYear;

    /// <summary>The length of the grid. Points after the last observation don't change the fit.</summary>
    public int Points { get; init; }

    public Series Catch { get; }

    /// <summary>By year from the first; NaN where the catch is missing or 0.</summary>
    public double[] LogCatch { get; init; }

    /// <summary>By year from the first: the catch's stated SD over the mean of those, or 1 without one.</summary>
    public double[] RelativeCatchSds { get; }

    public IndexValue[] IndexValues { get; init; }

    /// <summary>When the data end, in calendar years: at the last survey, or as the last catch's year ends.</summary>
    public double End => Math.Max(EndOfCatches, IndexValues.Max(TimeOf));

    /// <summary>The last point of the last year that has a catch.</summary>
    public int LastCaughtPoint => StartOf(EndOfCatches) - 1;

    /// <summary>The point that starts the last step which has an observation.</summary>
    public int LastObservedPoint => Math.Max(LastCaughtPoint, PointAtOrBefore(IndexValues.Max(TimeOf)));

    /// <summary>
    /// The last year that has all of its points by the <see cref="End"/>. With one step a year, that is the year after
    /// the last catch, since its only point is the end of that catch's year.
    /// </summary>
    public int LastWholeYear => FirstYear + ((PointAtOrBefore(End) + 1) / StepsPerYear) - 1;

    private int EndOfCatches => Catch.Trimmed().LastYear + 1;

    public static IEnumerable<string> Lacks(StockData data) => Needs.Missing(
        (data.Catch.Observed().Count(caught => caught > 0) >= FewestYears, "a catch above 0 in at least five years"),
        (data.Indices.Any(index => index.Values.Count >= FewestYears), "an index with at least five values"));

    /// <summary>The same data, on a grid that runs on to the end of a later year.</summary>
    public ProductionData Through(int year) => this with { Points = StartOf(year + 1) };

    /// <summary>The point at the start of a year.</summary>
    public int StartOf(int year) => (year - FirstYear) * StepsPerYear;

    /// <summary>The point nearest to an index's survey in a year. A tie goes to the earlier.</summary>
    public int PointOf(AbundanceIndex index, int year) =>
        StartOf(year) + (int)Math.Ceiling((index.Timing * StepsPerYear) - 0.5 - Rounding);

    /// <summary>When its survey was made, in calendar years.</summary>
    public double TimeOf(IndexValue value) => value.Year + Indices[value.Index].Timing;

    /// <summary>A catch of 0 has no logarithm to fit. It says instead that F is 0 all through its year.</summary>
    public bool IsClosedAt(int point) => Catch[FirstYear + (point / StepsPerYear)] == 0;

    private int PointAtOrBefore(double time) => (int)Math.Floor(((time - FirstYear) * StepsPerYear) + Rounding);

    private IEnumerable<IndexValue> ValuesOf(AbundanceIndex index, int position)
    {
        var sds = RelativeSds(index.Values, index.Sd);
        return Years.Where(year => index.Values[year] > 0).Select(year =>
            new IndexValue(position, year, PointOf(index, year), Math.Log(index.Values[year]), sds[year - FirstYear]));
    }

    // The model estimates each series' SD, so stated ones only weight the years that are fitted.
    private double[] RelativeSds(Series values, Series sds)
    {
        bool IsStated(int year) => values[year] > 0 && sds[year] > 0;
        var mean = Statistics.Mean([.. Years.Where(IsStated).Select(year => sds[year])]);
        return [.. Years.Select(year => IsStated(year) ? sds[year] / mean : 1)];
    }
}
