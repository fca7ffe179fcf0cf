using System.Text;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Numerics;

namespace Plimsoll.Files.Results;

/// <summary>
/// Where one replicate is saved, the vector width of the processor that computed it, and its last byte.
/// </summary>
internal readonly record struct SavedRecord(string Path, int Offset, int Length, int VectorBits, byte Ending)
{
    public bool HasIndex => Ending is RecordLayout.IndexMark or RecordLayout.ObservationsMark;

    public bool HasOtherObservations => Ending == RecordLayout.ObservationsMark;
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
    private const uint Mark = 0x3142_4C50; // "PLB1"
    private readonly uint _study = Checksum.Of(Encoding.UTF8.GetBytes(string.Join('\n', plan.Identity())));
    private readonly SavedRecord[][] _saved = [.. plan.Cases.Select(planned => new SavedRecord[planned.Replicates])];

    public IEnumerable<int> VectorBits => _saved.SelectMany(records => records).Where(record => record.Path is not null).Select(record => record.VectorBits).Distinct().Order();

    /// <summary>Its path is null where the replicate isn't saved.</summary>
    public SavedRecord this[int caseIndex, int replicate] => _saved[caseIndex][replicate - 1];

    public bool Has(Batch batch) => batch.Replicates.All(replicate => this[batch.Case, replicate].Path is not null);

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
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Mark);
        writer.Write(_study);
        writer.Write(batch.Case);
        writer.Write(records.Length);
        foreach (var (replicate, computed) in batch.Replicates.Zip(records))
        {
            var saved = this[batch.Case, replicate];
            var record = computed ?? Read(saved);
            writer.Write(replicate);
            writer.Write(computed is null ? saved.VectorBits : Lanes.Bits);
            writer.Write(record.Length);
            writer.Write(record);
        }

        writer.Write(Checksum.Of(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        var path = Path.Combine(folder, Folder, batch.Name);
        OutputFolder.WriteWhole(path, stream.WriteTo);
        Note(path, stream.GetBuffer(), (int)stream.Length);
    }

    private static byte[] Read(SavedRecord saved)
    {
        using var file = File.OpenHandle(saved.Path);
        var record = new byte[saved.Length];
        RandomAccess.Read(file, record, saved.Offset);
        return record;
    }

    private bool Note(string path, byte[] bytes, int? length = null)
    {
        var body = (length ?? bytes.Length) - sizeof(uint);
        if (body < 16 || BitConverter.ToUInt32(bytes, body) != Checksum.Of(bytes.AsSpan(0, body)))
        {
            return false;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, 0, body));
        if (reader.ReadUInt32() != Mark || reader.ReadUInt32() != _study || reader.ReadInt32() is not (>= 0 and var caseIndex) || caseIndex >= _saved.Length)
        {
            return false;
        }

        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            var (replicate, bits, size) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());
            if (replicate <= _saved[caseIndex].Length)
            {
                var offset = (int)reader.BaseStream.Position;
                _saved[caseIndex][replicate - 1] = new(path, offset, size, bits, Ending: bytes[offset + size - 1]);
            }

            reader.BaseStream.Position += size;
        }

        return true;
    }
}
