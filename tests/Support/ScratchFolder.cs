namespace Plimsoll.Testing;

/// <summary>An empty folder that is removed when the test ends.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("plimsoll-").FullName;

    public string this[string relative] => Path.Combine(Root, relative);

    /// <summary>Writes a text file and returns its path.</summary>
    public string Write(string relative, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[relative]));
        File.WriteAllText(this[relative], text);
        return this[relative];
    }

    /// <summary>Copies in all that another folder holds, as files that can be changed.</summary>
    public void CopyFrom(string source)
    {
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = this[Path.GetRelativePath(source, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.WriteAllBytes(copy, File.ReadAllBytes(file));
        }
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
