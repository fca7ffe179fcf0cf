using System.Globalization;
using System.Text;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Input;

/// <summary>
/// A CSV file as programs write it: one line of headings, and then nothing but numbers. A table with columns of labels
/// may also have plain words in those, and empty cells anywhere.
/// </summary>
/// <param name="Start">The bytes of its first two lines.</param>
/// <param name="Columns">Its numbers, column by column, with NaN for an empty cell.</param>
internal sealed record PlainNumbers(byte[] Start, double[][] Columns)
{
    /// <summary>For a column of labels, the different ones, whose positions are its numbers. Otherwise null.</summary>
    public IReadOnlyList<PlainLabels?> Labels { get; private init; } = [];

    /// <summary>Null for a file of any other form.</summary>
    /// <param name="file">Its contents.</param>
    /// <param name="path">Its name, for errors.</param>
    /// <param name="isLabel">Tells a column of labels by its heading. Null for a table of numbers alone.</param>
    public static PlainNumbers? TryRead(ReadOnlySpan<byte> file, string path, Func<string, bool>? isLabel = null)
    {
        var text = file.TrimEnd("\r\n"u8);
        var headerEnd = text.IndexOf((byte)'\n');
        var width = text[..Math.Max(headerEnd, 0)].Count((byte)',') + 1;
        var body = text[(headerEnd + 1)..];
        var rows = body.Count((byte)'\n') + 1;
        var isRectangle = width >= 2 && body.Count((byte)',') == (long)rows * (width - 1);
        var mayHaveGaps = isLabel is not null;
        var hasRoomForNumbers = mayHaveGaps || body.Length >= (2L * rows * width) - 1;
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
        var headings = Encoding.UTF8.GetString(text[..headerEnd]).Split(',');
        var labels = Array.ConvertAll(headings, heading => isLabel?.Invoke(heading) == true ? new PlainLabels() : null);
        var row = 0;
        foreach (var line in body.Split((byte)'\n'))
        {
            if (!TryReadRow(body[line], columns, labels, mayHaveGaps, row++))
            {
                return null;
            }
        }

        var firstRowLength = body.IndexOf((byte)'\n') is >= 0 and var end ? end : body.Length;
        return new(text[..(headerEnd + 1 + firstRowLength)].ToArray(), columns) { Labels = labels };
    }

    private static bool TryReadRow(
        ReadOnlySpan<byte> line, double[][] columns, PlainLabels?[] labels, bool mayHaveGaps, int row)
    {
        var column = 0;
        foreach (var cell in line.Split((byte)','))
        {
            if (column == columns.Length)
            {
                return false;
            }

            var text = line[cell].TrimEnd((byte)'\r');
            var value = labels[column] is { } known ? known.PositionOf(text) : NumberIn(text, mayHaveGaps);
            if (value is null)
            {
                return false;
            }

            columns[column++][row] = value.Value;
        }

        var isEmpty = !line.ContainsAnyExcept(",\r"u8);
        return column == columns.Length && !isEmpty;
    }

    private static double? NumberIn(ReadOnlySpan<byte> text, bool mayBeEmpty)
    {
        if (text.IsEmpty && mayBeEmpty)
        {
            return double.NaN;
        }

        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && double.IsFinite(value) ? value : null;
    }
}
