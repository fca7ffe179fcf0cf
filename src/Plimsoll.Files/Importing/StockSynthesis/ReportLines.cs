using System.IO.Compression;
using System.Text;
using Plimsoll.Files.Input;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>The lines of a report, which is often kept gzipped, within the <see cref="SizeLimits"/>.</summary>
internal sealed class ReportLines(string path) : IDisposable
{
    private readonly StreamReader _reader = Open(path);
    private readonly char[] _buffer = new char[1 << 16];
    private readonly StringBuilder _line = new();
    private ReadOnlyMemory<char> _unread;
    private long _characters;
    private int _lines;
    private long _keptBytes;

    public static StreamReader Open(string path) => InputFiles.Start(path) is [0x1F, 0x8B, ..]
        ? new(new GZipStream(InputFiles.Open(path), CompressionMode.Decompress))
        : new(InputFiles.Open(path));

    public void Dispose() => _reader.Dispose();

    /// <summary>Null at the end of the file.</summary>
    public string? Next()
    {
        _line.Clear();
        while (HasMore())
        {
            var end = _unread.Span.IndexOfAny('\r', '\n');
            _line.Append(end < 0 ? _unread : _unread[..end]);
            RefuseIfOver(_line.Length, SizeLimits.ReportLineLength, "characters in a line");
            if (end >= 0)
            {
                PassLineEnd(end);
                return _line.ToString();
            }

            _unread = default;
        }

        return _line.Length > 0 ? _line.ToString() : null;
    }

    /// <summary>Counts the memory of a row that is kept.</summary>
    public void Keep(string[] words, int numbers)
    {
        const int ForARow = 100, ForAWord = 32;
        _keptBytes += ForARow + words.Sum(word => ForAWord + (sizeof(char) * word.Length)) + (sizeof(double) * numbers);
        RefuseIfOver(_keptBytes >> 20, SizeLimits.ReportKeptMegabytes, "MB in the tables that an import uses");
    }

    private void PassLineEnd(int end)
    {
        var isReturn = _unread.Span[end] == '\r';
        _unread = _unread[(end + 1)..];
        if (isReturn && HasMore() && _unread.Span[0] == '\n')
        {
            _unread = _unread[1..];
        }

        _lines++;
        RefuseIfOver(_lines, SizeLimits.ReportLines, "lines");
    }

    private bool HasMore()
    {
        if (!_unread.IsEmpty)
        {
            return true;
        }

        try
        {
            _unread = _buffer.AsMemory(0, _reader.Read(_buffer));
        }
        catch (InvalidDataException)
        {
            throw new Place(path).Error("it is damaged, and can't be unzipped. Copy it again.");
        }

        _characters += _unread.Length;
        RefuseIfOver(_characters >> 20, SizeLimits.ReportMegabytes, "MB, unpacked");
        return !_unread.IsEmpty;
    }

    private void RefuseIfOver(long count, int limit, string what)
    {
        if (count > limit)
        {
            throw new Place(path).Error(
                Invariant($"it has more than the limit of {limit:N0} {what}. ")
                + "Check that it is the Report.sso you meant, and copy it again.");
        }
    }
}
