using System.Text;
using Plimsoll.Files.Input;
using Plimsoll.Settings;

namespace Plimsoll.Files.Output;

/// <summary>Writes a command's files, without losing anything that was there.</summary>
internal static class OutputFolder
{
    public const string Report = "report.html", Partial = ".partial", ProgramErrors = "program-errors.log";

    /// <summary>The files that say what kind of results a folder holds.</summary>
    private static readonly IReadOnlyList<string> Manifests =
    [
        "run.json", "assess.json", "advise.json", "import.json", "tune.json", "condition.json", "grid.json",
        "rebuild.json",
    ];

    /// <summary>Inputs may be kept beside their results in this folder, to which no command writes.</summary>
    public const string Inputs = "inputs";

    /// <summary>
    /// The names in a folder, leaving out <see cref="Inputs"/>, what an interrupted command left, and what file
    /// browsers put there. One that doesn't exist has none.
    /// </summary>
    public static List<string> Entries(string folder)
    {
        RefuseUnusable(folder);
        var paths = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [];
        return [.. paths.Select(path => Path.GetFileName(path)).Where(IsInTheWay).Order(StringComparer.Ordinal)];
    }

    public static InputException Occupied(string folder, string name) =>
        new Place(folder).Error($"this folder already holds something else, such as {name}. Choose a new folder, or add --force to write there anyway.");

    /// <summary>Writes all the files, or none.</summary>
    /// <param name="folder">It may hold nothing else, and no file of another content.</param>
    /// <param name="force">Whether it may after all.</param>
    /// <param name="files">Their names may start with a folder.</param>
    /// <param name="addMore">Given a folder that holds them before they are put in place, to add a report to.</param>
    /// <param name="beside">The names of inputs that are in the folder, and are no reason to refuse it.</param>
    public static void Write(
        string folder,
        bool force,
        IReadOnlyList<(string Name, byte[] Bytes)> files,
        Action<string>? addMore = null,
        IReadOnlyList<string>? beside = null)
    {
        RefuseUnusable(folder);
        FullDisk.Guard(folder, () =>
        {
            using var staging = new Staging(folder);
            if (!force)
            {
                RefuseOther(folder, Entries(folder).FindAll(name => beside?.Contains(name) != true), files);
            }

            RefuseInputs(folder, files.Select(file => file.Name).Append(Report));
            foreach (var (name, bytes) in files)
            {
                WriteWhole(Path.Combine(staging.NewFiles, name), stream => stream.Write(bytes));
            }

            addMore?.Invoke(staging.NewFiles);
            var leftovers = files.Select(file => file.Name).Append(Report).Select(name => name + Partial);
            staging.Commit(outdated: [.. Records, .. leftovers]);
        });
    }

    /// <summary>Refuses, before long work, a folder that could hold none of its results.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="own">The names that the work writes, which may be there if it was interrupted among them.</param>
    public static void RefuseOccupied(string folder, IReadOnlyList<string> own)
    {
        RefuseUnusable(folder);
        if (Directory.Exists(Path.Combine(folder, Staging.Name)))
        {
            new Staging(folder).Dispose();
        }

        var wasInterrupted = own.Any(name => File.Exists(Path.Combine(folder, name + Partial)));
        if (Entries(folder).Except(wasInterrupted ? own : []).FirstOrDefault() is { } other)
        {
            throw Occupied(folder, other);
        }
    }

    public static (string Name, byte[] Bytes) Text(string name, string text) => (name, Encoding.UTF8.GetBytes(text));

    /// <summary>Not even <c>--force</c> replaces a file that the command has just read.</summary>
    public static void RefuseInputs(string folder, IEnumerable<string> names)
    {
        if (names.Select(name => Path.Combine(folder, name)).FirstOrDefault(path => File.Exists(path) && InputFiles.WasRead(path)) is { } input)
        {
            throw new Place(input).Error("this is one of the inputs, and a result of the same name would replace it. Choose another folder.");
        }
    }

    /// <summary>Writes under another name and then renames, so that a file is never seen half-written.</summary>
    public static void WriteWhole(string path, Action<Stream> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        try
        {
            using (var stream = File.Create(path + Partial))
            {
                write(stream);
            }

            File.Move(path + Partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(path + Partial);
        }
    }

    /// <summary>Removes what says which command wrote a folder, and the log of its programs.</summary>
    public static void RemoveRecords(string folder)
    {
        foreach (var earlier in Records)
        {
            File.Delete(Path.Combine(folder, earlier));
        }
    }

    private static IEnumerable<string> Records => Manifests.Append(ProgramErrors);

    private static bool IsInTheWay(string name) =>
        name is not (Inputs or ".DS_Store" or "Thumbs.db" or "desktop.ini")
            && !name.EndsWith(Partial, StringComparison.Ordinal);

    private static void RefuseUnusable(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder))
        {
            throw new Place("--out").Error("the folder's name is empty. Give one.");
        }

        if (File.Exists(folder))
        {
            throw new Place(folder).Error("this is a file, and a folder is needed. Choose another name.");
        }
    }

    private static void RefuseOther(
        string folder, List<string> entries, IReadOnlyList<(string Name, byte[] Bytes)> files)
    {
        var foreign = entries.FirstOrDefault(
            name => name != Report && !files.Any(file => file.Name.Split('/')[0] == name))
            ?? (entries is [Report] ? Report : null)
            ?? files.FirstOrDefault(file => Differs(Path.Combine(folder, file.Name), file.Bytes)).Name;
        if (foreign is not null)
        {
            throw Occupied(folder, foreign);
        }
    }

    private static bool Differs(string path, byte[] bytes) =>
        File.Exists(path) && (new FileInfo(path).Length != bytes.Length || !File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes));
}
