using System.Text;
using Plimsoll.Files.Input;
using Plimsoll.Settings;

namespace Plimsoll.Files.Output;

/// <summary>Writes a command's files, without losing anything that was there.</summary>
internal static class OutputFolder
{
    public const string Report = "report.html", Partial = ".partial";

    /// <summary>The files that say what kind of results a folder holds.</summary>
    private static readonly IReadOnlyList<string> Manifests =
        ["run.json", "assess.json", "advise.json", "import.json", "tune.json", "condition.json"];

    /// <summary>Inputs may be kept beside their results in this folder, to which no command writes.</summary>
    public const string Inputs = "inputs";

    /// <summary>
    /// The names in a folder, leaving out <see cref="Inputs"/> and what file browsers put there.
    /// One that doesn't exist has none.
    /// </summary>
    public static List<string> Entries(string folder) =>
        string.IsNullOrWhiteSpace(folder) ? throw new Place("--out").Error("the folder's name is empty. Give one.")
        : File.Exists(folder) ? throw new Place(folder).Error("this is a file, and a folder is needed. Choose another name.")
        : !Directory.Exists(folder) ? []
        : [.. Directory.EnumerateFileSystemEntries(folder).Select(entry => Path.GetFileName(entry))
            .Where(IsInTheWay).Order(StringComparer.Ordinal)];

    public static InputException Occupied(string folder, string name) =>
        new Place(folder).Error($"this folder already holds something else, such as {name}. Choose a new folder, or add --force to write there anyway.");

    /// <summary>
    /// Writes the files in order, each whole or not at all. The folder may hold nothing else, and no file of another
    /// content, unless <paramref name="force"/> is set.
    /// </summary>
    public static void Write(string folder, bool force, IReadOnlyList<(string Name, byte[] Bytes)> files)
    {
        var foreign = Entries(folder).FirstOrDefault(name => name != Report && !files.Any(file => file.Name.Split('/')[0] == name))
            ?? (Entries(folder) is [Report] ? Report : null)
            ?? files.FirstOrDefault(file => Differs(Path.Combine(folder, file.Name), file.Bytes)).Name;
        if (foreign is not null && !force)
        {
            throw Occupied(folder, foreign);
        }

        RefuseInputs(folder, files.Select(file => file.Name));
        Directory.CreateDirectory(folder);
        RemoveRecords(folder);
        foreach (var (name, bytes) in files)
        {
            WriteWhole(Path.Combine(folder, name), stream => stream.Write(bytes));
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
        foreach (var earlier in Manifests.Append(Results.ResultsFolder.ProgramErrors))
        {
            File.Delete(Path.Combine(folder, earlier));
        }
    }

    private static bool IsInTheWay(string name) => name is not (Inputs or ".DS_Store" or "Thumbs.db" or "desktop.ini");

    private static bool Differs(string path, byte[] bytes) =>
        File.Exists(path) && (new FileInfo(path).Length != bytes.Length || !File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes));
}
