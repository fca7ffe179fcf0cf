using Plimsoll.Biology;
using Plimsoll.Procedures;

namespace Plimsoll.Metrics;

/// <summary>What a metric is measured on: one replicate under one procedure, in some of its years.</summary>
/// <param name="Replicate">The stock.</param>
/// <param name="Future">Its course.</param>
/// <param name="Chosen">
/// The positions of the years that the study has chosen; or null for the metric's usual ones.
/// </param>
internal readonly record struct Outcome(ReplicateResult Replicate, Trajectory Future, Range? Chosen)
{
    public ReferencePoints Points => Replicate.ReferencePoints;

    /// <summary>The chosen years, or else all.</summary>
    public Range Steps => Chosen ?? (0..Future.Years);

    public ReadOnlySpan<T> Of<T>(T[] series) => series.AsSpan(Steps);

    /// <summary>The chosen years, or else the last few. A shorter projection gives all that it has.</summary>
    public ReadOnlySpan<double> Late(double[] series, int years) =>
        series.AsSpan(Chosen ?? (Math.Max(0, series.Length - years)..));

    /// <summary>The same with the year before those chosen, so that the change into the first of them counts.</summary>
    public ReadOnlySpan<double> ForChanges(double[] series, int years = int.MaxValue) => Chosen is { } chosen
        ? series.AsSpan(Math.Max(0, chosen.Start.Value - 1)..chosen.End)
        : Late(series, years);

    /// <summary>The number of its years in which this happened.</summary>
    public int Count(YearEvents kind)
    {
        var count = 0;
        foreach (var events in Of(Future.Events))
        {
            count += (events & kind) != 0 ? 1 : 0;
        }

        return count;
    }
}
