using System.Globalization;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Input;

/// <summary>A CSV file as programs write it: one line of headings, and then nothing but numbers, in every cell.</summary>
/// <param name="Start">The bytes of its first two lines.</param>
/// <param name="Columns">Its numbers, column by column.</param>
internal sealed record PlainNumbers(byte[] Start, double[][] Columns)
{
    /// <summary>Null for a file of any other form.</summary>
    public static PlainNumbers? TryRead(ReadOnlySpan<byte> file, string path)
    {
        var text = file.TrimEnd("\r\n"u8);
        var headerEnd = text.IndexOf((byte)'\n');
        var width = text[..Math.Max(headerEnd, 0)].Count((byte)',') + 1;
        var body = text[(headerEnd + 1)..];
        var rows = body.Count((byte)'\n') + 1;
        var isRectangle = width >= 2 && body.Count((byte)',') == (long)rows * (width - 1);
        var hasRoomForNumbers = body.Length >= (2L * rows * width) - 1;
        if (!isRectangle || !hasRoomForNumbers || width > SizeLimits.Columns)
        {
            return null;
        }

        if ((long)rows * width > SizeLimits.PlainNumbers)
        {
            throw new Place(path).Error(
                Invariant($"the table has more than the limit of {SizeLimits.PlainNumbers:N0} numbers. ")
                + "Keep fewer samples in it.");
        }

        double[][] columns = [.. Enumerable.Range(0, width).Select(_ => new double[rows])];
        var row = 0;
        foreach (var line in body.Split((byte)'\n'))
        {
            if (!TryReadRow(body[line], columns, row++))
            {
                return null;
            }
        }

        var firstRowLength = body.IndexOf((byte)'\n') is >= 0 and var end ? end : body.Length;
        return new(text[..(headerEnd + 1 + firstRowLength)].ToArray(), columns);
    }

    private static bool TryReadRow(ReadOnlySpan<byte> line, double[][] columns, int row)
    {
        var column = 0;
        foreach (var cell in line.Split((byte)','))
        {
            var isNumber = double.TryParse(line[cell], NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
            if (!isNumber || !double.IsFinite(value) || column == columns.Length)
            {
                return false;
            }

            columns[column++][row] = value;
        }

        return column == columns.Length;
    }
}
