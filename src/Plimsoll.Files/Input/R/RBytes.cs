using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Plimsoll.Settings;

namespace Plimsoll.Files.Input.R;

/// <summary>The big-endian words of a saved R file, read in order. Reading past the end is an error that names the file.</summary>
internal sealed class RBytes(ReadOnlyMemory<byte> bytes, string path)
{
    private int _position;

    public Place Place { get; } = new(path);

    public static InputException Truncated(Place place) => place.Error("this R file is truncated or damaged. Copy or save it again.");

    public InputException Truncated() => Truncated(Place);

    public ReadOnlySpan<byte> Take(long count)
    {
        if (count < 0 || count > bytes.Length - _position)
        {
            throw Truncated();
        }

        var taken = bytes.Span.Slice(_position, (int)count);
        _position += (int)count;
        return taken;
    }

    public int Int() => BinaryPrimitives.ReadInt32BigEndian(Take(4));

    /// <summary>A length that the rest of the file could hold, so that a damaged one can't ask for gigabytes.</summary>
    public int Length(int leastBytesEach)
    {
        var length = Int();
        return length >= 0 && (long)length * leastBytesEach <= bytes.Length - _position ? length : throw Truncated();
    }

    public double[] Reals()
    {
        var values = new double[Length(8)];
        var words = MemoryMarshal.Cast<double, long>(values.AsSpan());
        Take(8L * values.Length).CopyTo(MemoryMarshal.AsBytes(words));
        if (BitConverter.IsLittleEndian)
        {
            BinaryPrimitives.ReverseEndianness(words, words);
        }

        return values;
    }

    /// <summary>With NaN for NA.</summary>
    public double[] Integers()
    {
        var values = new double[Length(4)];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Int() is not int.MinValue and var whole ? whole : double.NaN;
        }

        return values;
    }
}
