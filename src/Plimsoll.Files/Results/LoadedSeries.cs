using System.Buffers;
using System.Runtime.InteropServices;
using Plimsoll.Metrics;

namespace Plimsoll.Files.Results;

/// <summary>
/// Some series of every replicate of a case, in history or under one procedure. A series that any replicate was saved
/// without is missing from all, so that no table sums up some replicates as if they were the whole.
/// </summary>
internal sealed class LoadedSeries : IDisposable
{
    private readonly Stored[] _series;
    private readonly float[] _values;

    /// <param name="saved">The replicates.</param>
    /// <param name="series">Those to load.</param>
    /// <param name="procedure">Null for history.</param>
    /// <param name="years">The length of each. A longer history gives its latest years.</param>
    /// <param name="set">How the replicates are weighted.</param>
    public LoadedSeries(SavedReplicates saved, IEnumerable<Stored> series, int? procedure, int years, ReplicateSet set)
    {
        Set = set;
        _series = [.. series];
        Count = saved.Count;
        Years = years;
        FirstYear = procedure is null ? 1 - years : 1;
        _values = ArrayPool<float>.Shared.Rent(checked(_series.Length * Count * years));

        var present = Array.FindAll(_series, each => saved.AllHave(each, procedure));
        Missing = [.. _series.Except(present)];
        foreach (var missing in Missing)
        {
            Values(missing).Fill(float.NaN);
        }

        if (present.Length > 0)
        {
            Read(saved, present, procedure);
        }
    }

    /// <summary>The number of replicates.</summary>
    public int Count { get; }

    public ReplicateSet Set { get; }

    public int Years { get; }

    /// <summary>As the tables count it: year 1 is the first projected.</summary>
    public int FirstYear { get; }

    public IReadOnlyList<Stored> Missing { get; }

    /// <summary>One replicate's, by year.</summary>
    public ReadOnlySpan<float> this[Stored series, int replicate] => Values(series).Slice(replicate * Years, Years);

    /// <summary>Gives each replicate's value in one year, which counts from 0 here.</summary>
    public void CopyYear(Stored series, int step, Span<double> byReplicate)
    {
        var values = Values(series);
        for (var replicate = 0; replicate < byReplicate.Length; replicate++)
        {
            byReplicate[replicate] = values[(replicate * Years) + step];
        }
    }

    /// <summary>Leaves its memory for the next.</summary>
    public void Dispose() => ArrayPool<float>.Shared.Return(_values);

    private Span<float> Values(Stored series) => ValuesAt(Array.IndexOf(_series, series));

    private Span<float> ValuesAt(int position) => _values.AsSpan(position * Count * Years, Count * Years);

    // Each record is read once, from the first of these series to the last.
    private void Read(SavedReplicates saved, Stored[] present, int? procedure)
    {
        var seriesBytes = Years * sizeof(float);
        var positions = Array.ConvertAll(present, series => Array.IndexOf(_series, series));
        RecordLayout? layout = null;
        int?[] starts = [];
        var first = 0;
        byte[] stretch = [];
        saved.ReadEach(record =>
        {
            if (record.Layout != layout)
            {
                layout = record.Layout;
                var skipped = procedure is null ? (layout.Planned.HistoricalYears - Years) * sizeof(float) : 0;
                starts = Array.ConvertAll(
                    present, series =>
                        series.In(layout.Planned) is { } own ? layout.StartOf(own, procedure) + skipped : null);
                first = starts.Min() ?? 0;
                stretch = new byte[(starts.Max() + seriesBytes - first) ?? 0];
            }

            record.Read(first, stretch);
            for (var i = 0; i < starts.Length; i++)
            {
                var values = ValuesAt(positions[i]).Slice(record.Replicate * Years, Years);
                if (starts[i] is { } start)
                {
                    MemoryMarshal.Cast<byte, float>(stretch.AsSpan(start - first, seriesBytes)).CopyTo(values);
                }
                else
                {
                    values.Fill(float.NaN);
                }
            }
        });
    }
}
