namespace Plimsoll.Files.Input;

/// <summary>
/// Text with spaces between its cells has no way to write an empty one. Where it is padded into columns, a cell's place
/// on its line shows which column it is in.
/// </summary>
internal static class AlignedText
{
    /// <summary>The rows with their empty cells put in. One that can't be placed is left as it is.</summary>
    public static List<GridRow> InColumns(List<GridRow> rows)
    {
        rows = PartedByWideGaps(rows) ?? rows;
        var numeric = rows.FindAll(HoldsData);
        if (numeric.Count == 0)
        {
            return rows;
        }

        var width = numeric.Max(row => row.Cells.Length);
        var isPadded = numeric.Exists(row => row.Cells.Zip(row.Cells.Skip(1), Gap).Any(gap => gap > 1));
        rows = rows.ConvertAll(row => row.HasNumbers ? row : WithWholeHeadings(row, width, isPadded));
        if (!isPadded)
        {
            return rows;
        }

        var full = numeric.FindAll(row => row.Cells.Length == width);
        var header = rows.FindLast(row => row.Number < numeric[0].Number && row.Cells.Length == width);
        var columns = SpansOf([.. full, header ?? full[0]]) ?? SpansOf(full);
        if (columns is null)
        {
            return rows;
        }

        var firstRow = (header ?? numeric[0]).Number;
        GridRow InPlace(GridRow row) => row.Number >= firstRow && row.Cells.Length < width
            ? Placed(row, columns) ?? row
            : row;

        return rows.ConvertAll(InPlace);
    }

    // A single space is within a cell, if the header and the data then have the same columns.
    private static List<GridRow>? PartedByWideGaps(List<GridRow> rows)
    {
        static bool AreOne(Cell left, Cell right) => Gap(left, right) == 1 && left.Text != "#"
            && (DateLabel.Of($"{left.Text} {right.Text}") is not null || !(IsValue(left) || IsValue(right)));

        var joined = rows.ConvertAll(row => Joined(row, AreOne));
        var data = joined.FindAll(HoldsData);
        var width = data.Count > 0 ? data.Max(row => row.Cells.Length) : 0;
        var hasHeader = width > 1
            && joined.Exists(row => row.Number < data[0].Number && row.Cells.Length == width && !row.IsComment);
        var hasYearsAcross = data is [var first, ..] && !IsValue(first[0])
            && first.Cells.Skip(1).All(cell => RowLabel.CalendarYear(cell.Text) is not null);
        return hasHeader || hasYearsAcross ? joined : null;
    }

    // A title or a note may have a number among its words.
    private static bool HoldsData(GridRow row) =>
        !row.IsComment && row.HasNumbers && row.Cells.Count(IsValue) >= Math.Max(2, row.Cells.Length / 3.0);

    private static bool IsValue(Cell cell) =>
        NumberReader.LooksLikeNumber(cell) || NumberReader.IsBlank(cell)
            || RowLabel.CalendarYear(cell.Text) is not null;

    private static int Gap(Cell left, Cell right) => right.Offset - left.End;

    // "Catch (t)" is one heading; and so is "Total catch", where wider gaps part the others.
    private static GridRow WithWholeHeadings(GridRow row, int width, bool isPadded)
    {
        bool IsBracketed(Cell left, Cell right) =>
            right.Text.StartsWith('(') || left.Text.LastIndexOf('(') > left.Text.LastIndexOf(')');

        if (row.Cells.Length <= width || row.IsComment)
        {
            return row;
        }

        var joined = Joined(row, IsBracketed);
        if (joined.Cells.Length > width && isPadded)
        {
            joined = Joined(row, (left, right) => Gap(left, right) == 1);
        }

        return joined.Cells.Length == width ? joined : row;
    }

    private static GridRow Joined(GridRow row, Func<Cell, Cell, bool> areOne)
    {
        List<Cell> cells = [row[0]];
        foreach (var cell in row.Cells.Skip(1))
        {
            if (areOne(cells[^1], cell))
            {
                cells[^1] = cells[^1] with { Text = $"{cells[^1].Text} {cell.Text}" };
            }
            else
            {
                cells.Add(cell with { Column = cells.Count });
            }
        }

        return new(row.Number, [.. cells]);
    }

    // Null where the columns run into one another.
    private static List<Span>? SpansOf(List<GridRow> full)
    {
        var spans = Enumerable.Range(0, full[0].Cells.Length)
            .Select(column => new Span(full.Min(row => row[column].Offset), full.Max(row => row[column].End)))
            .ToList();
        return spans.Zip(spans.Skip(1)).All(pair => pair.First.End <= pair.Second.Start) ? spans : null;
    }

    private static GridRow? Placed(GridRow row, List<Span> columns)
    {
        var cells = Enumerable.Range(0, columns.Count).Select(column => new Cell("", row.Number, column)).ToArray();
        var column = 0;
        foreach (var cell in row.Cells)
        {
            while (column < columns.Count && !columns[column].Touches(cell))
            {
                column++;
            }

            if (column == columns.Count || (column + 1 < columns.Count && columns[column + 1].Touches(cell)))
            {
                return null;
            }

            cells[column] = cell with { Column = column };
            column++;
        }

        return new GridRow(row.Number, cells).Trimmed();
    }

    /// <summary>The part of each line that one column takes.</summary>
    private readonly record struct Span(int Start, int End)
    {
        public bool Touches(Cell cell) => cell.Offset < End && cell.End > Start;
    }
}
