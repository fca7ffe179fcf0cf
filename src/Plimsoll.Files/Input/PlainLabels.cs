using System.Text;

namespace Plimsoll.Files.Input;

/// <summary>The different labels in one column of a plain file, such as the names of its fleets.</summary>
internal sealed class PlainLabels
{
    private const int Longest = 100;

    private readonly Dictionary<string, int> _positions = [];
    private readonly List<string> _texts = [];

    public string this[int position] => _texts[position];

    /// <summary>
    /// Null for a cell that needs the full reader: one that is quoted, a comment, or not plain ASCII.
    /// </summary>
    public int? PositionOf(ReadOnlySpan<byte> cell)
    {
        if (cell.Length > Longest || cell.ContainsAnyExceptInRange((byte)' ', (byte)'~') || cell.ContainsAny("\"#"u8))
        {
            return null;
        }

        Span<char> buffer = stackalloc char[Longest];
        ReadOnlySpan<char> text = buffer[..Encoding.ASCII.GetChars(cell.Trim((byte)' '), buffer)];
        if (!_positions.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var position))
        {
            position = _texts.Count;
            _texts.Add(text.ToString());
            _positions.Add(_texts[position], position);
        }

        return position;
    }
}
