using System.Runtime.InteropServices;
using Plimsoll.Metrics;

namespace Plimsoll.Files.Results;

/// <summary>The yearly series that a batch keeps of a projection, in order. History has the first four, and the index.</summary>
internal enum Stored
{
    Ssb,
    Biomass,
    F,
    Catch,
    Limit,
    EstimateRatio,
    RejectedShare,
    Events,

    /// <summary>The primary index as observed, which is kept apart from the others.</summary>
    Index,
}

/// <summary>
/// How one replicate is saved, in little-endian numbers. Its head has <see cref="HeadNames"/> and the parameters as
/// doubles, and history as singles. Then each procedure has its metrics as doubles, and its <see cref="Stored"/> series
/// as singles. Then come the procedures' first failures, as text. A procedure's part can be read without the rest.
/// </summary>
/// <remarks>
/// A record may end there. Otherwise it goes on with the index of history and of each procedure, as singles, and ends
/// with <see cref="IndexMark"/>. A stock with a calendar has its other observations just before those, and ends with
/// <see cref="ObservationsMark"/>: for history and then each procedure, the reported catch and each further index.
/// </remarks>
internal sealed class RecordLayout(PlannedCase planned, int metrics)
{
    public const int HistorySeries = 4, ProjectedSeries = 8;

    /// <summary>No text in UTF-8 ends with either of these bytes.</summary>
    public const byte IndexMark = 0xFF, ObservationsMark = 0xFE;

    public static IReadOnlyList<string> HeadNames { get; } = ["f_msy", "msy", "ssb_msy", "b_msy", "ssb0", "b0", "reference_yield", "late_reference_yield", "redraws"];

    public int HeadValues { get; } = HeadNames.Count + planned.Parameters.Count;

    public int HeadBytes => (HeadValues * sizeof(double)) + (HistorySeries * planned.HistoricalYears * sizeof(float));

    public int ProcedureBytes { get; } = (metrics * sizeof(double)) + (ProjectedSeries * planned.Years * sizeof(float));

    public int FailuresStart => StartOf(planned.Procedures.Count);

    /// <summary>How far before the record's end the index of history starts.</summary>
    public int HistoryIndexFromEnd => IndexFromEnd(0) + (planned.HistoricalYears * sizeof(float));

    /// <summary>The number of series among the other observations: the catch, and all indices but one.</summary>
    public int OtherSeries { get; } = planned.Indices?.Count ?? 0;

    /// <summary>How far before the record's end those of history start.</summary>
    public int OtherHistoryFromEnd => OthersFromEnd(0) + (OtherSeries * planned.HistoricalYears * sizeof(float));

    /// <summary>The same for a procedure's.</summary>
    public int OthersFromEnd(int procedure) =>
        HistoryIndexFromEnd + ((planned.Procedures.Count - procedure) * OtherSeries * planned.Years * sizeof(float));

    public int StartOf(int procedure) => HeadBytes + (procedure * ProcedureBytes);

    /// <summary>How far before the record's end a procedure's index starts.</summary>
    public int IndexFromEnd(int procedure) => ((planned.Procedures.Count - procedure) * planned.Years * sizeof(float)) + 1;

    public byte[] Write(ReplicateResult result, IReadOnlyList<Metric> measures)
    {
        using var stream = new MemoryStream(FailuresStart + planned.Procedures.Count + OtherHistoryFromEnd);
        using var writer = new BinaryWriter(stream);
        void Singles(params ReadOnlySpan<double[]> series)
        {
            foreach (var values in series)
            {
                Span<float> singles = Array.ConvertAll(values, value => (float)value);
                writer.Write(MemoryMarshal.AsBytes(singles));
            }
        }

        var (points, parameters) = (result.ReferencePoints, result.Parameters.ToDictionary());
        ReadOnlySpan<double> head =
        [
            points.Fmsy, points.Msy, points.SsbMsy, points.Bmsy, points.Ssb0, points.B0, result.ReferenceYield, result.LateReferenceYield, result.Redraws,
            .. planned.Parameters.Select(name => parameters.GetValueOrDefault(name, double.NaN)),
        ];
        writer.Write(MemoryMarshal.AsBytes(head));
        Singles(result.History.Ssb, result.History.Biomass, result.History.F, result.History.Catch);
        foreach (var future in result.Projections)
        {
            foreach (var metric in measures)
            {
                writer.Write(metric.Measure(result, future));
            }

            Singles(
                future.Ssb,
                future.Biomass,
                future.F,
                future.Catch,
                future.Limit,
                future.EstimateRatio,
                future.RejectedShare,
                Array.ConvertAll(future.Events, events => (double)events));
        }

        foreach (var future in result.Projections)
        {
            writer.Write(future.FirstFailure is { } failure ? failure[..Math.Min(failure.Length, 300)] : "");
        }

        foreach (var trajectory in result.Projections.Prepend(result.History))
        {
            Singles([.. trajectory.OtherObservations.Take(OtherSeries).Select(series => series.ToArray())]);
        }

        Singles([result.History.Index, .. result.Projections.Select(future => future.Index)]);
        writer.Write(OtherSeries > 0 ? ObservationsMark : IndexMark);
        return stream.ToArray();
    }
}
