using Plimsoll.Metrics;

namespace Plimsoll.Files.Results;

/// <summary>All that is saved of one replicate.</summary>
/// <param name="Head">The values of <see cref="HeadNames"/>, and then of the case's parameters.</param>
/// <param name="History">Its series.</param>
/// <param name="Projections">One for each procedure. They all have the same series, in the same order.</param>
internal sealed record ReplicateRecord(
    double[] Head, IReadOnlyList<NamedSeries> History, IReadOnlyList<ProjectionRecord> Projections)
{
    private const int LongestFailure = 300;

    public static IReadOnlyList<string> HeadNames { get; } =
        ["f_msy", "msy", "ssb_msy", "b_msy", "ssb0", "b0", "reference_yield", "late_reference_yield", "redraws"];

    public static int HeadValuesOf(PlannedCase planned) => HeadNames.Count + planned.Parameters.Count;

    public static ReplicateRecord Of(ReplicateResult result, PlannedCase planned, IReadOnlyList<Metric> metrics)
    {
        ProjectionRecord Saved(Trajectory future) => new(
            [.. metrics.Where(metric => !metric.IsFromSeries).Select(metric => metric.Measure(result, future))],
            [
                .. Stored.InProjection(future, planned),
                .. metrics.Where(metric => metric.IsOwn && metric.Pool.GoesByYear())
                    .Select(metric =>
                        new NamedSeries(Stored.OfMetric(metric.Name), metric.MeasureEachYear(result, future))),
            ],
            future.FirstFailure is { } failure ? failure[..Math.Min(failure.Length, LongestFailure)] : "");

        var points = result.ReferencePoints;
        var parameters = result.Parameters.ToDictionary();
        double[] head =
        [
            points.Fmsy, points.Msy, points.SsbMsy, points.Bmsy, points.Ssb0, points.B0,
            result.ReferenceYield, result.LateReferenceYield, result.Redraws,
            .. planned.Parameters.Select(name => parameters.GetValueOrDefault(name, double.NaN)),
        ];
        return new(head, Stored.InHistory(result.History, planned), [.. result.Projections.Select(Saved)]);
    }
}

/// <summary>All that is saved of one replicate under one procedure. Its failure is empty where it had none.</summary>
internal sealed record ProjectionRecord(double[] Metrics, IReadOnlyList<NamedSeries> Series, string FirstFailure);
