using System.Text;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Numerics;

namespace Plimsoll.Files.Results;

/// <summary>Where one replicate is saved, and the vector width of the processor that computed it.</summary>
internal readonly record struct SavedRecord(string Path, int Offset, int Length, int VectorBits)
{
    /// <summary>Null for an <see cref="UnnamedRecord"/>.</summary>
    public RecordLayout? Layout { get; init; }
}

/// <summary>The replicates of one case that go in one file.</summary>
internal sealed record Batch(int Case, int Position, int[] Replicates)
{
    public const int Size = 20;

    public string Name => $"{Case + 1:000}-{Position + 1:00000}.batch";

    public static IEnumerable<Batch> Of(RunPlan plan) => plan.Cases.SelectMany((planned, index) =>
        plan.Shard.Replicates(planned.Replicates).Chunk(Size).Select((replicates, position) => new Batch(index, position, replicates)));
}

/// <summary>
/// Finds and saves finished replicates. A batch file has a header (a mark, the study's checksum, the case and a count),
/// then each replicate's number, vector width, length and record, and last a checksum of all that.
/// </summary>
internal sealed class BatchStore(RunPlan plan)
{
    public const string Folder = "batches";
    private const uint Mark = 0x3242_4C50; // "PLB2"
    private const uint UnnamedMark = 0x3142_4C50; // "PLB1"
    private const int HeaderBytes = 4 * sizeof(int), RecordHeaderBytes = 3 * sizeof(int);
    private readonly List<RecordLayout>[] _layouts = [.. plan.Cases.Select(_ => new List<RecordLayout>())];
    private readonly uint _study = Checksum.Of(Encoding.UTF8.GetBytes(string.Join('\n', plan.Identity())));
    private readonly SavedRecord[][] _saved = [.. plan.Cases.Select(planned => new SavedRecord[planned.Replicates])];

    public IEnumerable<int> VectorBits => _saved.SelectMany(records => records).Where(record => record.Path is not null).Select(record => record.VectorBits).Distinct().Order();

    /// <summary>Its path is null where the replicate isn't saved.</summary>
    public SavedRecord this[int caseIndex, int replicate] => _saved[caseIndex][replicate - 1];

    public bool Has(Batch batch) => batch.Replicates.All(replicate => this[batch.Case, replicate].Path is not null);

    /// <summary>Whether it holds an <see cref="UnnamedRecord"/>, which saving it again migrates.</summary>
    public bool NeedsMigration(Batch batch) =>
        batch.Replicates.Any(replicate => this[batch.Case, replicate].Layout is null);

    /// <summary>Notes the replicates in a results folder's batches, and returns the batches that are damaged or missing some.</summary>
    public List<(Batch Batch, bool Damaged)> Scan(string folder, RunPlan held) =>
    [
        .. Batch.Of(held).Select(batch => (Batch: batch, Path: Path.Combine(folder, Folder, batch.Name)))
            .Select(file => (file.Batch, Damaged: File.Exists(file.Path) && !Note(file.Path, File.ReadAllBytes(file.Path))))
            .Where(file => file.Damaged || !Has(file.Batch)),
    ];

    /// <summary>Saves a batch whole. A record that is null is copied from where that replicate is already saved.</summary>
    public void Save(string folder, Batch batch, byte[]?[] records)
    {
        var whole = batch.Replicates
            .Zip(records, (replicate, computed) => computed ?? Read(batch.Case, this[batch.Case, replicate]))
            .ToList();
        var length = HeaderBytes + whole.Sum(record => RecordHeaderBytes + record.Length) + sizeof(uint);
        var bytes = new byte[length];
        using var stream = new MemoryStream(bytes);
        using var writer = new BinaryWriter(stream);
        writer.Write(Mark);
        writer.Write(_study);
        writer.Write(batch.Case);
        writer.Write(records.Length);
        foreach (var (replicate, computed, record) in batch.Replicates.Zip(records, whole))
        {
            writer.Write(replicate);
            writer.Write(computed is null ? this[batch.Case, replicate].VectorBits : Lanes.Bits);
            writer.Write(record.Length);
            writer.Write(record);
        }

        writer.Write(Checksum.Of(bytes.AsSpan(0, (int)stream.Position)));
        var path = Path.Combine(folder, Folder, batch.Name);
        OutputFolder.WriteWhole(path, stream.WriteTo);
        Note(path, bytes);
    }

    private byte[] Read(int caseIndex, SavedRecord saved)
    {
        using var file = File.OpenHandle(saved.Path);
        var record = new byte[saved.Length];
        RandomAccess.Read(file, record, saved.Offset);
        return saved.Layout is null
            ? RecordLayout.Write(UnnamedRecord.Read(record, plan.Cases[caseIndex], plan.SavedMetrics))
            : record;
    }

    private bool Note(string path, byte[] bytes)
    {
        var body = bytes.Length - sizeof(uint);
        if (body < HeaderBytes || BitConverter.ToUInt32(bytes, body) != Checksum.Of(bytes.AsSpan(0, body)))
        {
            return false;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, 0, body));
        var mark = reader.ReadUInt32();
        var study = reader.ReadUInt32();
        var caseIndex = reader.ReadInt32();
        var isOfThisStudy = mark is Mark or UnnamedMark && study == _study;
        var isKnownCase = caseIndex >= 0 && caseIndex < _saved.Length;
        if (!isOfThisStudy || !isKnownCase)
        {
            return false;
        }

        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            var replicate = reader.ReadInt32();
            var vectorBits = reader.ReadInt32();
            var size = reader.ReadInt32();
            var offset = (int)reader.BaseStream.Position;
            if (replicate <= _saved[caseIndex].Length)
            {
                _saved[caseIndex][replicate - 1] = new(path, offset, size, vectorBits)
                {
                    Layout = mark == Mark ? LayoutOf(caseIndex, bytes.AsSpan(offset, size)) : null,
                };
            }

            reader.BaseStream.Position += size;
        }

        return true;
    }

    // Records with the same series share one layout.
    private RecordLayout LayoutOf(int caseIndex, ReadOnlySpan<byte> record)
    {
        var known = _layouts[caseIndex];
        lock (known)
        {
            foreach (var layout in known)
            {
                if (layout.Describes(record))
                {
                    return layout;
                }
            }

            known.Add(new(record, plan.Cases[caseIndex], plan.SavedMetrics));
            return known[^1];
        }
    }
}
