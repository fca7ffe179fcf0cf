using System.IO.Compression;
using Plimsoll.Settings;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace Plimsoll.Files.Input.R;

/// <summary>Reads R's files without R: saved objects (.rds, .RData; plain, gzip, bzip2, xz or zstd) and the text that dput writes.</summary>
internal static class RFile
{
    public static bool IsSaved(ReadOnlySpan<byte> start) => IsPacked(start) || IsUnpacked(start);

    /// <summary>The objects in a file: several for a workspace, and otherwise one.</summary>
    public static IReadOnlyList<RObject> Read(string path)
    {
        var file = InputFiles.ReadBytes(path, RValue.MostMegabytes);
        var bytes = IsPacked(file) ? Unpack(file, path) : file;
        return IsUnpacked(bytes.Span)
            ? RSavedReader.Read(new(bytes, path), isWorkspace: bytes.Span[0] == 'R')
            : [new("", RTextReader.Read(TextFile.Decode(bytes.ToArray(), path).Text, path))];
    }

    private static bool IsPacked(ReadOnlySpan<byte> start) =>
        start is [0x1F, 0x8B, ..] or [(byte)'B', (byte)'Z', (byte)'h', ..] or [0xFD, (byte)'7', (byte)'z', ..] or [0x28, 0xB5, 0x2F, 0xFD, ..];

    private static bool IsUnpacked(ReadOnlySpan<byte> start) =>
        start is [(byte)'R', (byte)'D', (byte)'X' or (byte)'A' or (byte)'B', _, (byte)'\n', ..] or [(byte)'X', (byte)'\n', 0, ..] or [(byte)'A', (byte)'\n', (byte)'2' or (byte)'3', (byte)'\n', ..];

    private static ReadOnlyMemory<byte> Unpack(byte[] packed, string path)
    {
        try
        {
            var source = new MemoryStream(packed);
            using var stream = packed[0] switch
            {
                0x1F => new GZipStream(source, CompressionMode.Decompress),
                0xFD => new XZStream(source),
                0x28 => new SharpCompress.Compressors.ZStandard.DecompressionStream(source),
                _ => (Stream)BZip2Stream.Create(source, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true),
            };
            using var unpacked = new MemoryStream();
            var buffer = new byte[1 << 20];
            while (stream.Read(buffer) is > 0 and var count)
            {
                unpacked.Write(unpacked.Length + count <= (long)RValue.MostMegabytes << 20
                    ? buffer.AsSpan(0, count)
                    : throw new Place(path).Error($"it unpacks to more than {RValue.MostMegabytes} MB, far more than any real assessment. Save the one object alone, with saveRDS."));
            }

            return unpacked.GetBuffer().AsMemory(0, (int)unpacked.Length);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw RBytes.Truncated(new(path));
        }
    }
}
