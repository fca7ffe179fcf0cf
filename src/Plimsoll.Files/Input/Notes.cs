namespace Plimsoll.Files.Input;

/// <summary>What a reader has to say of files that it accepted.</summary>
internal sealed class Notes
{
    private readonly HashSet<string> _readSheets = [];
    private readonly Dictionary<string, string> _unreadSheets = [];

    /// <summary>How each file was understood, for <c>plimsoll check</c>.</summary>
    public List<string> Understood { get; } = [];

    /// <summary>What the user should see whatever the command.</summary>
    public List<string> Warnings { get; } = [];

    public void Add(string note) => Understood.AddRange(Understood.Contains(note) ? [] : [note]);

    public void Warn(string warning) => Warnings.AddRange(Warnings.Contains(warning) ? [] : [warning]);

    /// <summary>Warns of a sheet that one reader passed over, unless another reads it, before or after.</summary>
    public void WarnUnlessRead(string sheet, string warning)
    {
        if (!_readSheets.Contains(sheet) && _unreadSheets.TryAdd(sheet, warning))
        {
            Warn(warning);
        }
    }

    public void CountAsRead(string sheet)
    {
        _readSheets.Add(sheet);
        if (_unreadSheets.Remove(sheet, out var warning))
        {
            Warnings.Remove(warning);
        }
    }
}
