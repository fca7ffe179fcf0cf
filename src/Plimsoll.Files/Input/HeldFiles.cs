using System.Collections.Concurrent;

namespace Plimsoll.Files.Input;

/// <summary>
/// Files that are only in memory. Until it is disposed, they can be read by their paths as any others are.
/// </summary>
internal sealed class HeldFiles : IDisposable
{
    private static readonly ConcurrentDictionary<string, byte[]> All = new();

    private readonly List<string> _paths = [];

    public HeldFiles(IEnumerable<(string Name, byte[] Bytes)> files)
    {
        foreach (var (name, bytes) in files)
        {
            _paths.Add(KeyOf(PathOf(name)));
            All[_paths[^1]] = bytes;
        }
    }

    /// <summary>No folder on any disk has this name.</summary>
    public string Folder { get; } = $"held-{Guid.NewGuid():N}";

    /// <summary>Null where no such file is held.</summary>
    public static byte[]? Find(string path) => All.GetValueOrDefault(KeyOf(path));

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Dispose() => _paths.ForEach(path => All.TryRemove(path, out _));

    private static string KeyOf(string path) => path.Replace('\\', '/');
}
