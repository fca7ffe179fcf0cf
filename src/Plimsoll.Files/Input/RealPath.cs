namespace Plimsoll.Files.Input;

/// <summary>Recognises one file or folder under several names.</summary>
internal static class RealPath
{
    /// <summary>Links that lead round in a circle are followed no further than this.</summary>
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>The full path, with every symbolic link along it followed. It needn't exist.</summary>
    public static string Of(string path)
    {
        var linksLeft = MostLinks;
        return Follow(from: "", Path.GetFullPath(path), ref linksLeft);
    }

    // A link's target is taken a name at a time, since its ".." starts from where the link really is.
    private static string Follow(string from, string path, ref int linksLeft)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var reached = root == "" ? from : root;
        foreach (var name in path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries))
        {
            var next = Path.GetFullPath(Path.Combine(reached, name));
            var target = linksLeft > 0 ? new FileInfo(next).LinkTarget : null;
            if (target is not null)
            {
                linksLeft--;
                next = Follow(reached, target, ref linksLeft);
            }

            reached = next;
        }

        return reached;
    }
}
