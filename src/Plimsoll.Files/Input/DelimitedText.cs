using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Input;

/// <summary>
/// Splits text into cells as a spreadsheet does. A quotation mark opens a quoted cell only at the cell's start, so
/// that one which stands for inches is text.
/// </summary>
internal sealed class DelimitedText(string text, char separator, string path)
{
    private int _position;
    private int _line = 1;
    private int _cells;

    private bool AtEndOfRow => _position >= text.Length || text[_position] == '\n';

    public List<GridRow> Rows()
    {
        List<GridRow> rows = [];
        while (_position < text.Length)
        {
            if (ReadRow().Trimmed() is { Cells: not [] } row)
            {
                rows.Add(row);
            }

            _position++;
            _line++;
        }

        return rows;
    }

    private GridRow ReadRow()
    {
        var number = _line;
        var start = _position;
        List<Cell> cells = [];
        while (true)
        {
            _position = AfterSpaces(_position);
            var offset = ushort.CreateSaturating(_position - start);
            var quoted = ReadQuoted();
            var contents = Cell.Clean(quoted ?? ReadPlain());
            cells.Add(new(contents, number, cells.Count) { IsQuoted = quoted is not null, Offset = offset });
            _cells++;
            RefuseIfOver(_cells, SizeLimits.Cells, "cells, empty ones included");
            RefuseIfOver(cells.Count, SizeLimits.Columns, "columns");
            RefuseIfOver(_line, SizeLimits.Rows, "rows");
            if (AtEndOfRow)
            {
                return new(number, [.. cells]);
            }

            _position++;
        }
    }

    private void RefuseIfOver(int count, int limit, string what)
    {
        if (count > limit)
        {
            throw new Place(path, _line).Error(
                Invariant($"the table has more than the limit of {limit:N0} {what}. ")
                + "Check that it is the file you meant, and save only the rows and columns that hold data.");
        }
    }

    private string ReadPlain()
    {
        var start = _position;
        while (!AtEndOfRow && text[_position] != separator)
        {
            _position++;
        }

        return text[start.._position];
    }

    // Null for a cell that isn't wholly in quotes.
    private string? ReadQuoted()
    {
        if (AtEndOfRow || text[_position] != '"')
        {
            return null;
        }

        var close = ClosingQuote();
        var end = separator == ' ' ? close + 1 : AfterSpaces(close + 1);
        if (end < text.Length && text[end] != '\n' && text[end] != separator)
        {
            return null;
        }

        var contents = text[(_position + 1)..close];
        if (HoldsRows(contents))
        {
            throw new Place(path, _line).Error(
                "a quotation mark starts a cell here, and the rows of data below it would be lost in that cell. Close it, or remove it.");
        }

        _line += contents.AsSpan().Count('\n');
        _position = end;
        return contents.Replace("\"\"", "\"");
    }

    // Inside a quoted cell, a quotation mark is written twice.
    private int ClosingQuote()
    {
        var quote = text.IndexOf('"', _position + 1);
        while (quote >= 0 && quote + 1 < text.Length && text[quote + 1] == '"')
        {
            quote = text.IndexOf('"', quote + 2);
        }

        return quote >= 0 ? quote : throw new Place(path, _line).Error("a quotation mark here is never closed. Close it, or remove it.");
    }

    private bool HoldsRows(string contents)
    {
        using var lines = new StringReader(contents);
        lines.ReadLine();
        while (lines.ReadLine() is { } line)
        {
            if (StartsLikeARow(line))
            {
                return true;
            }
        }

        return false;
    }

    private bool StartsLikeARow(string line) =>
        line.Split(separator, 3) is [var first, [var second, ..], ..] && int.TryParse(first, out _)
            && char.IsAsciiDigit(second);

    private int AfterSpaces(int position)
    {
        while (position < text.Length && text[position] == ' ')
        {
            position++;
        }

        return position;
    }
}
