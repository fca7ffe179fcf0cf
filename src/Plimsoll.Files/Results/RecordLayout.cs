using System.Runtime.InteropServices;

namespace Plimsoll.Files.Results;

/// <summary>
/// Where the parts of a saved replicate are. A record starts with the names of its series, so one that has more or
/// fewer than this release saves is read all the same.
/// </summary>
/// <remarks>
/// Its numbers are little-endian. In order, it holds:
/// the length of the names, then those of history's series and those of a projection's, each after their count;
/// the head as doubles, and history's series as singles;
/// for each procedure, its metrics as doubles and its series as singles;
/// and the procedures' first failures, as text.
/// </remarks>
internal sealed class RecordLayout
{
    private readonly byte[] _names;
    private readonly Dictionary<Stored, int> _history, _projected;
    private readonly PlannedCase _planned;
    private readonly int _metrics;

    /// <param name="record">One of that case's records.</param>
    /// <param name="planned">The case.</param>
    /// <param name="metrics">How many the study has.</param>
    public RecordLayout(ReadOnlySpan<byte> record, PlannedCase planned, int metrics)
    {
        _names = record[..(sizeof(int) + BitConverter.ToInt32(record))].ToArray();
        _planned = planned;
        _metrics = metrics;

        using var reader = new BinaryReader(new MemoryStream(_names[sizeof(int)..]));
        _history = ReadNames(reader);
        _projected = ReadNames(reader);
    }

    public PlannedCase Planned => _planned;

    public int HeadStart => _names.Length;

    public int FailuresStart => MetricsStart(_planned.Procedures.Count);

    private int HistoryStart => HeadStart + (ReplicateRecord.HeadValuesOf(_planned) * sizeof(double));

    private int HistorySeriesBytes => _planned.HistoricalYears * sizeof(float);

    private int ProjectedSeriesBytes => _planned.Years * sizeof(float);

    private int MetricsBytes => _metrics * sizeof(double);

    public static byte[] Write(ReplicateRecord record)
    {
        using var names = new MemoryStream();
        using var namer = new BinaryWriter(names);
        WriteNames(namer, record.History);
        WriteNames(namer, record.Projections[0].Series);

        using var stream = new MemoryStream(sizeof(int) + (int)names.Length + LengthWithoutFailures(record));
        using var writer = new BinaryWriter(stream);
        writer.Write((int)names.Length);
        names.WriteTo(stream);
        WriteNumbers(writer, record.Head, record.History);
        foreach (var projection in record.Projections)
        {
            WriteNumbers(writer, projection.Metrics, projection.Series);
        }

        foreach (var projection in record.Projections)
        {
            writer.Write(projection.FirstFailure);
        }

        return stream.Length == stream.Capacity ? stream.GetBuffer() : stream.ToArray();
    }

    /// <summary>Whether another record of the case has the very same series.</summary>
    public bool Describes(ReadOnlySpan<byte> record) => record.StartsWith(_names);

    public int MetricsStart(int procedure)
    {
        var procedureBytes = MetricsBytes + (_projected.Count * ProjectedSeriesBytes);
        return HistoryStart + (_history.Count * HistorySeriesBytes) + (procedure * procedureBytes);
    }

    /// <summary>Where a series starts; or null where the record lacks it.</summary>
    /// <param name="series">The series.</param>
    /// <param name="procedure">Null for history.</param>
    public int? StartOf(Stored series, int? procedure)
    {
        if (!(procedure is null ? _history : _projected).TryGetValue(series, out var position))
        {
            return null;
        }

        return procedure is { } projected
            ? MetricsStart(projected) + MetricsBytes + (position * ProjectedSeriesBytes)
            : HistoryStart + (position * HistorySeriesBytes);
    }

    // An empty failure takes one byte.
    private static int LengthWithoutFailures(ReplicateRecord record)
    {
        static int Length(double[] numbers, IReadOnlyList<NamedSeries> series) =>
            (numbers.Length * sizeof(double)) + (series.Count * series[0].Values.Length * sizeof(float));

        return Length(record.Head, record.History)
            + record.Projections.Sum(projection => Length(projection.Metrics, projection.Series) + 1);
    }

    private static void WriteNames(BinaryWriter writer, IReadOnlyList<NamedSeries> all)
    {
        writer.Write(all.Count);
        foreach (var (series, _) in all)
        {
            writer.Write(series.Name);
        }
    }

    private static Dictionary<Stored, int> ReadNames(BinaryReader reader) =>
        Enumerable.Range(0, reader.ReadInt32()).ToDictionary(_ => new Stored(reader.ReadString()));

    private static void WriteNumbers(BinaryWriter writer, double[] numbers, IReadOnlyList<NamedSeries> all)
    {
        writer.Write(MemoryMarshal.AsBytes(numbers.AsSpan()));
        Span<float> singles = stackalloc float[all[0].Values.Length];
        foreach (var series in all)
        {
            var values = series.Values.Span;
            for (var year = 0; year < singles.Length; year++)
            {
                singles[year] = (float)values[year];
            }

            writer.Write(MemoryMarshal.AsBytes(singles));
        }
    }
}
