using System.Collections.Concurrent;
using Plimsoll.Settings;

namespace Plimsoll.Files.Input;

/// <summary>Opens users' files and the built-in ones alike. A built-in file's path starts with <see cref="BuiltIn"/>.</summary>
internal static class InputFiles
{
    public const string BuiltIn = "built-in:";

    // Resource names keep the separator of the system that built them.
    private static readonly Dictionary<string, string> Resources = typeof(InputFiles).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(BuiltIn, StringComparison.Ordinal))
        .ToDictionary(name => name.Replace('\\', '/'));

    private static readonly ConcurrentDictionary<string, bool> Opened = new(StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<string> BuiltInPaths => Resources.Keys.Order(StringComparer.Ordinal);

    /// <summary>
    /// Whether this process has read a file as input, under any name, which no output may then replace.
    /// </summary>
    public static bool WasRead(string path) => Opened.ContainsKey(RealPath.Of(path));

    /// <summary>The file that a setting names, which is relative to the file that holds the setting. Null where it isn't set.</summary>
    public static string? Locate(SettingsTable table, Setting<string> setting) =>
        LocateAll(table, setting).SingleOrDefault();

    /// <summary>The same for a setting that may name several. There are none where it isn't set.</summary>
    public static List<string> LocateAll(SettingsTable table, Setting setting)
    {
        if (table[setting.Key] is not { } value)
        {
            return [];
        }

        setting.Check(value);
        var names = value.AsList();
        var paths = names.Select(name => Beside(value.Place.File, ((TextValue)name).Value)).Distinct().ToList();
        if (paths.Find(path => !Exists(path)) is { } missing)
        {
            throw value.Place.Error(
                $"{setting.Key} names the file '{missing}', which doesn't exist. "
                + "A path is relative to the file that holds it.");
        }

        return paths.Count > 0 ? paths : throw value.Place.Error($"{setting.Key} is an empty list. Name a file in it.");
    }

    public static bool Exists(string path) =>
        Resources.ContainsKey(path) || HeldFiles.Find(path) is not null || File.Exists(path);

    public static string Beside(string file, string name)
    {
        name = name.Replace('\\', '/');
        if (!file.StartsWith(BuiltIn, StringComparison.Ordinal))
        {
            return name.StartsWith(BuiltIn, StringComparison.Ordinal) ? name : Path.Combine(Path.GetDirectoryName(file) ?? "", name);
        }

        return BuiltIn + new Uri(new Uri("studies://host/" + file[BuiltIn.Length..]), name).AbsolutePath[1..];
    }

    public static Stream Open(string path)
    {
        if (Resources.TryGetValue(path, out var resource))
        {
            return typeof(InputFiles).Assembly.GetManifestResourceStream(resource)!;
        }

        if (HeldFiles.Find(path) is { } held)
        {
            return new MemoryStream(held, writable: false);
        }

        if (!File.Exists(path))
        {
            throw new Place(path).Error(Directory.Exists(path) ? "this is a folder. Name a file in it." : "there is no such file. Check its name and folder.");
        }

        try
        {
            Opened[RealPath.Of(path)] = true;

            // A spreadsheet program may have the file open.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(path).Error($"it can't be read. {error.Message}");
        }
    }

    /// <summary>A file's first bytes, which show its kind.</summary>
    public static byte[] Start(string path)
    {
        var start = new byte[4096];
        using var stream = Open(path);
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    /// <summary>A whole file, refused at once if it is larger than any real one of its kind.</summary>
    public static byte[] ReadBytes(string path, int mostMegabytes = 64)
    {
        using var stream = Open(path);
        if (!stream.CanSeek || stream.Length > mostMegabytes * (1L << 20))
        {
            throw new Place(path).Error($"it must be an ordinary file of at most {mostMegabytes} MB. Check that it is the file you meant.");
        }

        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
