namespace Plimsoll.Files.Output;

/// <summary>Says in plain words that a write failed for want of room, which systems report in several ways.</summary>
internal static class FullDisk
{
    /// <summary>No space, and over quota: on Linux, on macOS, and on Windows.</summary>
    private static readonly int[] Codes =
        [28, 122, 69, unchecked((int)0x8007_0027), unchecked((int)0x8007_0070), unchecked((int)0x8007_050F)];

    /// <summary>Does some writing in a folder, and explains it if there is no room.</summary>
    public static void Guard(string folder, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (IsCauseOf(error))
        {
            var systemSays = error is IOException ? error.Message.Split(" : ")[0].TrimEnd('.') : "File too large";
            throw new IOException(
                $"{folder}: the disk is full, or has reached a quota or a limit ({systemSays}). "
                + "Make room, or write somewhere else.");
        }
    }

    // .NET reports a limit on a file's size as a bad argument.
    private static bool IsCauseOf(Exception error) => error switch
    {
        IOException => Codes.Contains(error.HResult),
        ArgumentOutOfRangeException =>
            error.Message.Contains("too large for the file system", StringComparison.Ordinal),
        _ => false,
    };
}
