using Plimsoll.Settings;

namespace Plimsoll.Files.Input;

/// <summary>One cell, trimmed. <paramref name="Number"/> is set where a workbook stored it as one.</summary>
internal readonly record struct Cell(string Text, int Row, int Column, double? Number = null)
{
    public bool IsQuoted { get; init; }

    /// <summary>How far along its line of text it starts.</summary>
    public ushort Offset { get; init; }

    /// <summary>How far along that line it ends.</summary>
    public int End => Offset + Text.Length + (IsQuoted ? 2 : 0);

    public static string Clean(string text) => text.Replace("\u200B", "").Replace("\uFEFF", "").Trim();
}

/// <summary>A row that isn't empty, without its trailing empty cells.</summary>
internal sealed record GridRow(int Number, Cell[] Cells)
{
    /// <summary>The cells that were written, empty ones too.</summary>
    public int Width { get; init; } = Cells.Length;

    public bool HasNumbers => Cells.Any(NumberReader.LooksLikeNumber);

    /// <summary>Whether it starts with #, as a spreadsheet's #N/A does not.</summary>
    public bool IsComment => this[0].Text.StartsWith('#') && !NumberReader.IsBlank(this[0]);

    /// <summary>All that it says.</summary>
    public string Text => string.Join(' ', Cells.Select(cell => cell.Text).Where(text => text != ""));

    public Cell this[int column] => column < Cells.Length ? Cells[column] : new("", Number, column);

    public GridRow Trimmed()
    {
        var filled = Array.FindLastIndex(Cells, cell => cell.Text != "") + 1;
        return filled == Cells.Length ? this : this with { Cells = Cells[..filled] };
    }
}

/// <summary>The cells of a delimited text file or of one sheet, as people save them. Every reader of tables starts here.</summary>
internal sealed class Grid
{
    private static readonly (char Mark, string Name)[] Separators = [(',', "commas"), (';', "semicolons"), ('\t', "tabs"), ('|', "bars"), (' ', "spaces")];

    private Grid(string path, string? sheet, string form, char? separator, IEnumerable<GridRow> rows)
    {
        (Path, Sheet, Form) = (path, sheet, form);
        Separator = separator;
        List<GridRow> filled = [.. rows.Select(row => row.Trimmed()).Where(row => row.Cells is not [])];
        Rows = separator == ' ' ? AlignedText.InColumns(filled) : filled;
        Numbers = new(this, separator);
    }

    public string Path { get; }

    public string? Sheet { get; }

    /// <summary>The file, and the sheet where it has one.</summary>
    public string Source => Sheet is null ? Path : $"{Path}, sheet {Sheet}";

    /// <summary>How the file was understood, in words.</summary>
    public string Form { get; }

    /// <summary>What is between the cells of a text file.</summary>
    public char? Separator { get; }

    public IReadOnlyList<GridRow> Rows { get; }

    public NumberReader Numbers { get; }

    /// <summary>
    /// For a table that was made from a file of another form, what was assumed or left out; otherwise null.
    /// </summary>
    public IReadOnlyList<string>? Making { get; private init; }

    /// <summary>A table that was made from a file of another form. Its first column has the years or ages.</summary>
    public static Grid Made(string path, string form, IEnumerable<GridRow> rows, IReadOnlyList<string> warnings) =>
        new(path, null, form, null, rows) { Making = warnings };

    public static bool IsWorkbook(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Each sheet of a workbook; or a text file as each separator would split it, likeliest first.</summary>
    public static IEnumerable<Grid> Readings(string path) => Readings(path, InputFiles.ReadBytes(path));

    public static IEnumerable<Grid> Readings(string path, byte[] bytes)
    {
        if (IsWorkbook(bytes))
        {
            var sheets = new WorkbookSheets(path, bytes).Read();
            return sheets.ConvertAll(
                sheet => new Grid(path, sheet.Name, $"sheet {sheet.Name} of a workbook", null, sheet.Rows));
        }

        var (text, encoding) = TextFile.Decode(bytes, path);
        return Separators.Where(separator => separator.Mark == ',' || text.Contains(separator.Mark))
            .Select(separator => new Grid(
                path,
                sheet: null,
                $"{encoding} text separated by {separator.Name}",
                separator.Mark,
                new DelimitedText(separator.Mark == ' ' ? text.Replace('\t', ' ') : text, separator.Mark, path)
                    .Rows()));
    }

    /// <summary>The place of a cell in words, with its column's heading where there is one.</summary>
    public Place PlaceOf(Cell cell, string? heading = null)
    {
        var place = Making is null
            ? $"row {cell.Row}, column {cell.Column + 1}"
            : $"{Rows[0][0].Text} {Rows[Math.Max(cell.Row - 1, 0)][0].Text}";
        return new($"{Source}, {place}{(heading is null or "" ? "" : $" ({heading})")}") { Column = heading };
    }
}
