using System.Buffers.Binary;
using System.Numerics;

namespace Plimsoll.Files.Input;

/// <summary>CRC-32C, which processors compute in hardware. It finds accidents, not forgeries.</summary>
internal static class Checksum
{
    /// <summary>A file's name and checksum, by which results know whether it has changed.</summary>
    public static string Fingerprint(string path) =>
        $"{Path.GetFileName(path)}, checksum {Of(InputFiles.ReadBytes(path, mostMegabytes: 1024)):x8}";

    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var last in bytes)
        {
            crc = BitOperations.Crc32C(crc, last);
        }

        return ~crc;
    }
}
