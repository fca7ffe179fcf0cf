namespace Plimsoll.Files.Input;

/// <summary>What a reader has to say of files that it accepted.</summary>
internal sealed class Notes
{
    private readonly HashSet<string> _readSheets = [];
    private readonly Dictionary<string, (string Note, string? Warning)> _unreadSheets = [];

    /// <summary>How each file was understood, for <c>plimsoll check</c>.</summary>
    public List<string> Understood { get; } = [];

    /// <summary>What the user should see whatever the command.</summary>
    public List<string> Warnings { get; } = [];

    public void Add(string note) => Understood.AddRange(Understood.Contains(note) ? [] : [note]);

    public void Warn(string warning) => Warnings.AddRange(Warnings.Contains(warning) ? [] : [warning]);

    /// <summary>Names a sheet that one reader passed over, unless another reads it, before or after.</summary>
    public void LeaveOutUnlessRead(string sheet, string note, string? warning)
    {
        if (!_readSheets.Contains(sheet) && _unreadSheets.TryAdd(sheet, (note, warning)))
        {
            Add(note);
            Warnings.AddRange(warning is null ? [] : [warning]);
        }
    }

    public void CountAsRead(string sheet)
    {
        _readSheets.Add(sheet);
        if (_unreadSheets.Remove(sheet, out var said))
        {
            Understood.Remove(said.Note);
            Warnings.RemoveAll(warning => warning == said.Warning);
        }
    }
}
