namespace Plimsoll.Files.Input;

/// <summary>Finds the table in a grid by its key, which is its column of years or ages.</summary>
internal sealed class TableFinder(Grid grid, string key, TableHints hints)
{
    /// <summary>Without a heading, a table is looked for only this near the top.</summary>
    private const int MostTitleRows = 30;

    /// <summary>None, one, or several that stand side by side.</summary>
    public List<TableCells> Find()
    {
        foreach (var isKey in hints.TestsFor(key))
        {
            if (HeaderWith(isKey) is { } header && HeadsKeys(header, isKey))
            {
                return RunsAcross(header) ? [Turn(header)] : SideBySide(WithoutRowNames(header, isKey), isKey);
            }
        }

        foreach (var row in grid.Rows.Take(key == "year" ? MostTitleRows : 0))
        {
            if (RunsAcross(row) && row.Cells.Count(IsYear) >= 3)
            {
                return [Turn(row)];
            }

            if (HeadsUnnamedYears(row) is { } header)
            {
                return [new(grid, header, Below(row), 0)];
            }
        }

        return [];
    }

    /// <summary>A table that has no key, but a column for each year.</summary>
    public TableCells? FindUnderYears()
    {
        bool HeadsYears(GridRow row) => row.Cells.Any(IsYear) && row.Cells.All(cell => cell.Text == "" || IsYear(cell));
        var header = grid.Rows.Take(MostTitleRows).FirstOrDefault(row => HeadsYears(row) || row.HasNumbers);
        return header is not null && HeadsYears(header) ? new(grid, header, Below(header), 0) : null;
    }

    private static bool IsYear(Cell cell) => RowLabel.CalendarYear(cell.Text) is not null;

    private static bool IsNumber(Cell cell) => NumberReader.LooksLikeNumber(cell);

    private static GridRow Uncommented(GridRow header)
    {
        var first = header[0] with { Text = header[0].Text.TrimStart('#', '_', ' ') };
        var isAlone = first.Text == "" && header[0].Offset + 2 == header[1].Offset;
        return header with { Cells = isAlone ? header.Cells[1..] : [first, .. header.Cells[1..]] };
    }

    private static GridRow Shifted(GridRow header) => header with { Cells = [new("", header.Number, 0), .. header.Cells] };

    private List<GridRow> Below(GridRow header) => [.. grid.Rows.SkipWhile(row => row.Number <= header.Number)];

    // A word such as Period may also start a title, which has no years under it.
    private bool HeadsKeys(GridRow header, Func<Heading, bool> isKey)
    {
        var position = Array.FindIndex(header.Cells, cell => isKey(Heading.Of(cell)));
        var hasKeys = key != "year" || RunsAcross(header)
            || Below(header).Any(row => row[position].Text.Any(char.IsAsciiDigit));
        return header.Cells.Any(cell => Heading.NameOf(cell.Text) == key)
            || (hasKeys && Below(header).Any(row => row.HasNumbers));
    }

    // A title such as "Catch, year, region" is followed by the real header, and not by a number.
    private GridRow? HeaderWith(Func<Heading, bool> isKey)
    {
        bool Names(GridRow? row) => row?.Cells.Count(cell => cell.Text != "") > 1 && row.Cells.Any(cell => isKey(Heading.Of(cell)));
        bool IsHeader(GridRow row, int position) =>
            !row.IsComment && Names(row) && !Names(grid.Rows.ElementAtOrDefault(position + 1));
        var headers = grid.Rows.Where(IsHeader);

        // Some programs' files have their header as the last comment before the numbers.
        var lastComment = grid.Rows.TakeWhile(row => row.IsComment).Select(Uncommented).LastOrDefault();
        var numbersFollow = grid.Rows.FirstOrDefault(row => !row.IsComment)?.HasNumbers == true;
        return headers.FirstOrDefault() ?? (numbersFollow && Names(lastComment) ? lastComment : null);
    }

    // A title starts at the left edge, and the names of groups stand over their columns.
    private GridRow? GroupsOver(GridRow header, int keyPosition) =>
        grid.Rows.LastOrDefault(row => row.Number < header.Number) is { HasNumbers: false } above
        && above.Number == header.Number - 1 && above[0].Text == "" && above[keyPosition].Text == ""
            ? above
            : null;

    // Small numbers across may be ages over a column of years. They are the key only where names stand under the first cell.
    private bool RunsAcross(GridRow row)
    {
        var labels = row.Cells.Where(cell => IsNumber(cell) || IsYear(cell) || (key == "age" && RowLabel.IsPlusGroup(cell.Text))).ToList();
        if (labels.Count < 2 || labels[0].Column == 0 || Below(row) is not [var next, ..])
        {
            return false;
        }

        var years = labels.Select(cell => RowLabel.CalendarYear(cell.Text)).ToList();
        if (years.All(year => year is not null))
        {
            return key == "year" && years.Zip(years.Skip(1)).Any(pair => Math.Abs(pair.Second!.Value - pair.First!.Value) == 1);
        }

        var names = Below(row).Select(below => below[labels[0].Column - 1]);
        var hasYearsDown = next.Cells.Take(labels[0].Column).Any(IsYear);
        return next.HasNumbers && !hasYearsDown && !names.Any(name => IsNumber(name) || IsYear(name))
            && labels.Count >= row.Cells.Length - 2;
    }

    private TableCells Turn(GridRow keys)
    {
        var isLine = Below(keys).ToLookup(row => !row.IsComment && row.Cells.Skip(1).Any(IsNumber));
        List<GridRow> lines = [keys, .. isLine[true]];
        if ((long)lines.Count * lines.Max(line => line.Cells.Length) > SizeLimits.Cells)
        {
            throw grid.PlaceOf(keys[0]).Error(
                FormattableString.Invariant($"the table has more than the limit of {SizeLimits.Cells:N0} cells. ")
                + "Save only the rows and columns that hold data.");
        }

        var columns = Enumerable.Range(0, lines.Max(line => line.Cells.Length))
            .Select(column => new GridRow(column + 1, [.. lines.Select(line => line[column])]))
            .Where(column => column.Cells.Any(cell => cell.Text != ""))
            .ToList();
        return new(grid, columns[0], columns[1..], 0) { IsTurned = true, Unturned = [.. isLine[false]] };
    }

    // R's write.table gives its row names no heading, not even an empty one.
    private GridRow WithoutRowNames(GridRow header, Func<Heading, bool> isKey)
    {
        var rows = Below(header);
        var position = Array.FindIndex(header.Cells, cell => isKey(Heading.Of(cell)));
        var isOneShort = header[0].Text != "" && rows.Any(row => row.Cells.Length == header.Cells.Length + 1);
        var startQuoted = rows.All(row => row[0].IsQuoted && !row[position + 1].IsQuoted);
        var yearsAreOneOn = rows.All(row => !IsYear(row[position]) && IsYear(row[position + 1]));
        return isOneShort && (startQuoted || yearsAreOneOn) ? Shifted(header) : header;
    }

    // A matrix from R has its years as row names.
    private GridRow? HeadsUnnamedYears(GridRow row)
    {
        if (IsYear(row[0]) || Below(row) is not [var first, ..] || !IsYear(first[0]))
        {
            return null;
        }

        var header = row[0].Text == "" ? row : Shifted(row);
        return header.Cells.Length == first.Cells.Length || row[0].Text == "" ? header : null;
    }

    private List<TableCells> SideBySide(GridRow header, Func<Heading, bool> isKey)
    {
        var keys = Enumerable.Range(0, header.Cells.Length).Where(position => isKey(Heading.Of(header[position]))).ToList();
        var rows = Below(header);
        if (keys.Count == 1 || keys.Select(position => Heading.NameOf(header[position].Text)).Distinct().Count() > 1)
        {
            return [new(grid, header, rows, keys[0]) { Groups = GroupsOver(header, keys[0]) }];
        }

        TableCells Block(int start, int end)
        {
            GridRow Part(GridRow row) => row with { Cells = [.. row.Cells.Take(start..end)] };
            List<GridRow> own = [.. rows.Select(Part).Where(row => row.Cells is not [])];
            var groups = GroupsOver(header, keys[0]) is { } above ? Part(above) : null;
            var keyPosition = start == 0 ? keys[0] : 0;
            return new(grid, Part(header), own, keyPosition) { Groups = groups?.Cells is [] ? null : groups };
        }

        List<int> edges = [0, .. keys.Skip(1), int.MaxValue];
        return [.. edges.Zip(edges.Skip(1), Block)];
    }
}
