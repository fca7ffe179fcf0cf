using Plimsoll.Settings;

namespace Plimsoll.Files.Output;

/// <summary>
/// Puts a set of files in a folder, all of them or none. They are written apart, and only then renamed into place.
/// </summary>
/// <remarks>
/// While the renaming lasts, the files that it replaces are kept, beside a list of the new ones. So a renaming that
/// fails is undone at once, and one that is killed is undone by the next command that writes to the folder. Meanwhile
/// nothing can read the mixture, since the stock file, the study and the record are the first to go and the last to
/// come.
/// </remarks>
internal sealed class Staging : IDisposable
{
    public const string Name = "plimsoll" + OutputFolder.Partial;

    private readonly string _folder;
    private readonly bool _folderIsNew;
    private readonly FileStream _lock;

    /// <summary>Takes the folder, and undoes whatever an interrupted command left in it.</summary>
    public Staging(string folder)
    {
        _folder = folder;
        _folderIsNew = !Directory.Exists(folder);
        Directory.CreateDirectory(Root);
        _lock = Lock();
        Undo();
    }

    /// <summary>Where to write the files.</summary>
    public string NewFiles => Path.Combine(Root, "new");

    private string Root => Path.Combine(_folder, Name);

    private string OldFiles => Path.Combine(Root, "old");

    private string ListOfNew => Path.Combine(Root, "renaming.txt");

    /// <summary>Puts the files in place.</summary>
    /// <param name="outdated">The names of other files that must go when these come.</param>
    public void Commit(IEnumerable<string> outdated)
    {
        var names = NamesIn(NewFiles);
        OutputFolder.WriteWhole(ListOfNew, list => list.Write(OutputFolder.Text("", string.Join('\n', names)).Bytes));
        foreach (var name in names.Union(outdated).OrderByDescending(LeadsToOthers))
        {
            if (File.Exists(Path.Combine(_folder, name)))
            {
                Move(name, _folder, OldFiles);
            }
        }

        names.ForEach(name => Move(name, NewFiles, _folder));
        File.Delete(ListOfNew);
    }

    /// <summary>Without a commit, the folder is left as it was found.</summary>
    public void Dispose()
    {
        using (_lock)
        {
            Undo();
        }

        Directory.Delete(Root, recursive: true);
        if (_folderIsNew && !Directory.EnumerateFileSystemEntries(_folder).Any())
        {
            Directory.Delete(_folder);
        }
    }

    private static bool LeadsToOthers(string name) => Path.GetExtension(name) is ".toml" or ".json";

    // Those that lead to others come last.
    private static List<string> NamesIn(string folder)
    {
        var paths = Directory.Exists(folder) ? Directory.GetFiles(folder, "*", SearchOption.AllDirectories) : [];
        return [.. paths.Select(path => Path.GetRelativePath(folder, path)).OrderBy(LeadsToOthers)];
    }

    private static void Move(string name, string from, string to)
    {
        var target = Path.Combine(to, name);
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        File.Move(Path.Combine(from, name), target, overwrite: true);
    }

    private FileStream Lock()
    {
        var path = Path.Combine(Root, "lock");
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new Place(_folder).Error(
                "another command is writing to this folder. Wait for it, or choose another.");
        }
    }

    private void Undo()
    {
        if (File.Exists(ListOfNew))
        {
            var arrived = File.ReadAllLines(ListOfNew).Except(NamesIn(NewFiles)).Intersect(NamesIn(_folder));
            arrived.Reverse().ToList().ForEach(name => Move(name, _folder, NewFiles));
            NamesIn(OldFiles).ForEach(name => Move(name, OldFiles, _folder));
            File.Delete(ListOfNew);
        }

        foreach (var folder in new[] { NewFiles, OldFiles }.Where(Directory.Exists))
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
