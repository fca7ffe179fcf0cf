using Microsoft.Win32.SafeHandles;

namespace Plimsoll.Files.Results;

/// <summary>
/// The records on disk of one case, or of several in turn. They all name their series. Replicates count from 0 here.
/// </summary>
internal sealed class SavedReplicates
{
    private readonly SavedRecord[] _saved;
    private readonly List<RecordLayout> _layouts;

    public SavedReplicates(BatchStore store, RunPlan plan, IEnumerable<int> cases)
    {
        _saved =
        [
            .. from position in cases
               from replicate in Enumerable.Range(1, plan.Cases[position].Replicates)
               select store[position, replicate],
        ];
        _layouts = [.. _saved.Select(record => record.Layout!).Distinct()];
    }

    public int Count => _saved.Length;

    public bool AllHave(Stored series, int? procedure) =>
        _layouts.TrueForAll(layout =>
            series.In(layout.Planned) is not { } own || layout.StartOf(own, procedure) is not null);

    /// <summary>Visits each replicate's record in turn, with its batch's file open.</summary>
    public void ReadEach(Action<OpenRecord> read)
    {
        for (var replicate = 0; replicate < Count;)
        {
            var path = _saved[replicate].Path;
            using var file = File.OpenHandle(path);
            for (; replicate < Count && _saved[replicate].Path == path; replicate++)
            {
                read(new(replicate, _saved[replicate], file));
            }
        }
    }

    public string FirstFailure(int replicate, int procedure)
    {
        var saved = _saved[replicate];
        using var reader = new BinaryReader(File.OpenRead(saved.Path));
        reader.BaseStream.Position = saved.Offset + saved.Layout!.FailuresStart;
        return Enumerable.Range(0, procedure + 1).Select(_ => reader.ReadString()).ToList()[^1];
    }
}

/// <summary>One replicate's record, of which any part can be read without the rest.</summary>
internal readonly struct OpenRecord(int replicate, SavedRecord saved, SafeFileHandle file)
{
    public int Replicate => replicate;

    public RecordLayout Layout => saved.Layout!;

    public void Read(int start, Span<byte> bytes) => RandomAccess.Read(file, bytes, saved.Offset + start);
}
