using System.Buffers;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Plimsoll.Files.Results;

/// <summary>
/// One case's saved replicates, read back for its tables. It holds the series of one procedure at a time, which keeps
/// memory small. Replicates count from 0 here.
/// </summary>
internal sealed class CaseResults : IDisposable
{
    private readonly SavedRecord[] _saved;
    private readonly RecordLayout _layout;
    private readonly int _metrics;
    private readonly byte[] _heads, _procedure;
    private readonly float[] _pastIndex, _futureIndex;

    public CaseResults(RunPlan plan, int index, BatchStore store)
    {
        Planned = plan.Cases[index];
        _metrics = plan.Metrics.Count;
        _layout = new(Planned, _metrics);
        _saved = [.. Enumerable.Range(1, Count).Select(replicate => store[index, replicate])];
        _heads = ArrayPool<byte>.Shared.Rent(checked(Count * _layout.HeadBytes));
        _procedure = ArrayPool<byte>.Shared.Rent(checked(Count * _layout.ProcedureBytes));
        _pastIndex = ArrayPool<float>.Shared.Rent(Count * Planned.HistoricalYears);
        _futureIndex = ArrayPool<float>.Shared.Rent(Count * Planned.Years);

        HasIndex = _saved.All(record => record.HasIndex);
        ReadEach((file, i) =>
        {
            RandomAccess.Read(file, _heads.AsSpan(i * _layout.HeadBytes, _layout.HeadBytes), _saved[i].Offset);
            ReadIndex(file, i, _layout.HistoryIndexFromEnd, PastIndex(i));
        });
    }

    public PlannedCase Planned { get; }

    /// <summary>Whether every replicate was saved with its index. If not, it is missing from all.</summary>
    public bool HasIndex { get; }

    /// <summary>Whether each was saved with its reported catch and its other indices too.</summary>
    public bool HasOtherObservations => _layout.OtherSeries > 0 && _saved.All(record => record.HasOtherObservations);

    public int Count => Planned.Replicates;

    /// <summary>The values of <see cref="RecordLayout.HeadNames"/>, and then of the parameters.</summary>
    public ReadOnlySpan<double> Head(int replicate) => MemoryMarshal.Cast<byte, double>(_heads.AsSpan(replicate * _layout.HeadBytes, _layout.HeadValues * sizeof(double)));

    public ReadOnlySpan<float> History(int replicate, Stored series) => series == Stored.Index
        ? PastIndex(replicate)
        : MemoryMarshal.Cast<byte, float>(_heads.AsSpan((replicate * _layout.HeadBytes) + (_layout.HeadValues * sizeof(double))))
            .Slice((int)series * Planned.HistoricalYears, Planned.HistoricalYears);

    /// <summary>Loads a procedure's series, and returns its metrics as [metric][replicate].</summary>
    public double[][] Load(int procedure)
    {
        var size = _layout.ProcedureBytes;
        ReadEach((file, i) =>
        {
            RandomAccess.Read(file, _procedure.AsSpan(i * size, size), _saved[i].Offset + _layout.StartOf(procedure));
            ReadIndex(file, i, _layout.IndexFromEnd(procedure), FutureIndex(i));
        });
        return [.. Enumerable.Range(0, _metrics).Select(metric => Enumerable.Range(0, Count).Select(i => BitConverter.ToDouble(_procedure, (i * size) + (metric * sizeof(double)))).ToArray())];
    }

    /// <summary>A series of the procedure last loaded.</summary>
    public ReadOnlySpan<float> Future(int replicate, Stored series) => series == Stored.Index
        ? FutureIndex(replicate)
        : MemoryMarshal.Cast<byte, float>(_procedure.AsSpan((replicate * _layout.ProcedureBytes) + (_metrics * sizeof(double))))
            .Slice((int)series * Planned.Years, Planned.Years);

    /// <summary>
    /// For each replicate: the reported catch, and then each further index, one series after another.
    /// </summary>
    /// <param name="procedure">Null for history's.</param>
    public float[][] OtherObservations(int? procedure)
    {
        var years = procedure is null ? Planned.HistoricalYears : Planned.Years;
        var fromEnd = procedure is { } position ? _layout.OthersFromEnd(position) : _layout.OtherHistoryFromEnd;
        var replicates = new float[Count][];
        ReadEach((file, i) =>
        {
            replicates[i] = new float[_layout.OtherSeries * years];
            ReadIndex(file, i, fromEnd, replicates[i]);
        });
        return replicates;
    }

    public string FirstFailure(int replicate, int procedure)
    {
        using var reader = new BinaryReader(File.OpenRead(_saved[replicate].Path));
        reader.BaseStream.Position = _saved[replicate].Offset + _layout.FailuresStart;
        return Enumerable.Range(0, procedure + 1).Select(_ => reader.ReadString()).ToList()[^1];
    }

    /// <summary>Leaves its memory for the next case.</summary>
    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(_heads);
        ArrayPool<byte>.Shared.Return(_procedure);
        ArrayPool<float>.Shared.Return(_pastIndex);
        ArrayPool<float>.Shared.Return(_futureIndex);
    }

    private Span<float> PastIndex(int replicate) => _pastIndex.AsSpan(replicate * Planned.HistoricalYears, Planned.HistoricalYears);

    private Span<float> FutureIndex(int replicate) => _futureIndex.AsSpan(replicate * Planned.Years, Planned.Years);

    private void ReadIndex(SafeFileHandle file, int replicate, int fromEnd, Span<float> index)
    {
        if (HasIndex)
        {
            var saved = _saved[replicate];
            RandomAccess.Read(file, MemoryMarshal.AsBytes(index), saved.Offset + saved.Length - fromEnd);
        }
        else
        {
            index.Fill(float.NaN);
        }
    }

    private void ReadEach(Action<SafeFileHandle, int> read)
    {
        foreach (var batch in Enumerable.Range(0, Count).GroupBy(i => _saved[i].Path))
        {
            using var file = File.OpenHandle(batch.Key);
            foreach (var replicate in batch)
            {
                read(file, replicate);
            }
        }
    }
}
