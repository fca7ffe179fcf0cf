using Plimsoll.Settings;

namespace Plimsoll.Files.Input;

/// <summary>
/// What became of every title, row and column of a table, as <c>Section</c> tells of keys. Whatever was left out is
/// named with its reason, and gets a warning if it holds numbers.
/// </summary>
internal sealed class TableAccount(Table table, DataRows rows, Notes notes)
{
    private readonly List<string> _leftOut = [];

    private TableCells Cells => table.Cells;

    private Grid Grid => Cells.Grid;

    /// <param name="contents">What its reader found in it.</param>
    public void Give(string contents)
    {
        notes.Add($"{table.Path}: {string.Join("; ", [Grid.Form, .. Layout(), contents])}.");
        Grid.Making?.ToList().ForEach(warning => notes.Warn($"{table.Path}: {warning}"));
        AccountForRows();
        AccountForColumns();
        AccountForSheets();
        if (_leftOut.Count > 0)
        {
            notes.Add($"{table.Source}: left out: {string.Join("; ", _leftOut)}.");
        }

        if (Grid.Numbers.Unsettled is { } number)
        {
            notes.Warn(
                $"{Grid.PlaceOf(number)}: {number.Text} is read with a decimal point, "
                + "though no number in the file shows that its points don't group thousands. If they do, "
                + "take them out.");
        }
    }

    private static string InFile(GridRow row) => $"row {row.Number}";

    private IEnumerable<string> Layout()
    {
        if (Grid.Making is not null)
        {
            yield break;
        }

        var headerRow = Cells.Header[0].Row;
        yield return Cells.IsTurned
            ? $"{table.Columns[Cells.KeyPosition]}s across row {headerRow}"
            : $"header in row {headerRow}";
        if (Cells.Groups is { } groups)
        {
            yield return $"groups of columns in {InFile(groups)}";
        }

        if (rows[RowKind.Headings].Any())
        {
            yield return $"more headings or units in {Spelling.List(rows[RowKind.Headings].Select(Cells.NameOf))}";
        }

        // The corner of a turned table heads the names below it, and not its years.
        foreach (var column in table.Columns.Skip(Cells.IsTurned ? 1 : 0).Where(table.IsUsed))
        {
            if (table.HeadingOf(column) is var heading && heading.Name != column && heading.FullName != column)
            {
                var written = heading.Text == "" ? "the unnamed column" : TextValue.Quote(heading.Words);
                yield return $"{written} is the {column}";
            }
        }

        if (rows.Data.Select(row => row[Cells.KeyPosition].Text).LastOrDefault(RowLabel.IsFishingYear) is { } season)
        {
            yield return $"a fishing year goes by its start, so {season} is {RowLabel.CalendarYear(season)}";
        }

        if (Grid.Numbers.MissingCodes.Count > 0)
        {
            yield return $"{Spelling.List(Grid.Numbers.MissingCodes)} means missing";
        }
    }

    private void AccountForRows()
    {
        const string IfData = "If that is data, give it a year or age like the other rows.";
        var isChecked = rows[RowKind.Summary].ToLookup(SummarisesTheData);
        LeaveOut(Cells.Titles, InFile, "as titles", "If that is data, move it under the header.");
        LeaveOut(Cells.Unturned, InFile, "as notes", "If that is data, take away its #.");
        LeaveOut(rows[RowKind.Comment], Cells.NameOf, "as comments, after #", "If that is data, take away its #.");
        LeaveOut(rows[RowKind.Note], Cells.NameOf, "as notes", IfData);
        LeaveOut(isChecked[false], Cells.NameOf, "as totals or means, though not those of all the data", IfData);
        LeaveOut(isChecked[true], Cells.NameOf, "as totals or means, which agree with the data", remedy: null);
        LeaveOut(rows[RowKind.RepeatedHeader], Cells.NameOf, "as the header again", remedy: null);
        if (rows.Data.Where(row => row.IsComment).Select(Cells.NameOf).ToList() is [_, ..] marked)
        {
            notes.Warn(
                $"{table.Source}: a # starts {Spelling.List(marked)}, "
                + "but is taken as part of a cell's text, since data follow it. To leave a row out, "
                + "move it to another file.");
        }
    }

    // Without a remedy, they need no warning.
    private void LeaveOut(IEnumerable<GridRow> left, Func<GridRow, string> name, string reason, string? remedy)
    {
        // With spaces between the cells, any sentence may have a number in it.
        bool HoldsNumbers(GridRow row) =>
            row.Cells.Count(NumberReader.LooksLikeNumber) > (Grid.Separator == ' ' ? row.Cells.Length / 3 : 0);

        if (left.Any())
        {
            _leftOut.Add($"{Spelling.List(left.Select(name))}, {reason}");
        }

        if (remedy is not null && left.Where(HoldsNumbers).Select(name).ToList() is [_, ..] withNumbers)
        {
            notes.Warn($"{table.Source}: the numbers in {Spelling.List(withNumbers)} are left out, {reason}. {remedy}");
        }
    }

    private bool SummarisesTheData(GridRow summary)
    {
        const int MostSummaries = 10;
        bool Agrees(int position)
        {
            var stated = Grid.Numbers.Peek(summary[position]);
            var values = rows.Data.Select(row => Grid.Numbers.Peek(row[position])).Where(value => value >= 0).ToList();
            return double.IsNaN(stated) || (values.Count > 0
                && (Rounding.Agree(stated, values.Sum(), values.Count) || Rounding.Agree(stated, values.Average(), 1)));
        }

        return rows[RowKind.Summary].Count() <= MostSummaries
            && Enumerable.Range(0, summary.Cells.Length).Where(position => position != Cells.KeyPosition).All(Agrees);
    }

    private void AccountForColumns()
    {
        var unused = table.Columns.Where(column => column != "" && !table.IsUsed(column)).ToLookup(table.HasAnyNumber);
        if (unused[false].Any())
        {
            _leftOut.Add($"{string.Join(", ", unused[false])}, as columns without numbers");
        }

        if (unused[true].ToList() is [_, ..] numeric)
        {
            _leftOut.Add($"{Spelling.List(numeric)}, which nothing reads");
            notes.Warn(
                $"{table.Source}: nothing reads the column{(numeric.Count > 1 ? "s" : "")} "
                + $"{string.Join(", ", numeric)}. "
                + "If that is a surprise, check the spelling, or say what it is with columns under [data].");
        }

        AccountForUnheaded();
    }

    private void AccountForUnheaded()
    {
        bool HasNoHeading(int position) => string.IsNullOrEmpty(table.Columns.ElementAtOrDefault(position));
        var cells = rows.Data.SelectMany(row => row.Cells.Index())
            .Where(cell => HasNoHeading(cell.Index) && !NumberReader.IsBlank(cell.Item));
        foreach (var column in cells.GroupBy(cell => cell.Index, cell => cell.Item))
        {
            // R and pandas number their rows in a first column without a name.
            var numbers = column.Select(Grid.Numbers.Peek).Where(double.IsFinite).ToList();
            var numbersRows = column.Key == 0 && numbers.All(double.IsInteger)
                && numbers.Distinct().Count() == numbers.Count;
            _leftOut.Add(
                $"{Cells.NameOfColumn(column.Key)}, {(numbersRows ? "as the rows' names" : "which has no heading")}");
            if (numbers.Count > 0 && !numbersRows)
            {
                notes.Warn(
                    $"{Grid.PlaceOf(column.First(NumberReader.LooksLikeNumber))}: the numbers in "
                    + $"{Cells.NameOfColumn(column.Key)} have no heading, and are left out. If they are data, "
                    + "give them one.");
            }
        }
    }

    private void AccountForSheets()
    {
        notes.CountAsRead(table.Source);
        foreach (var sheet in Cells.OtherSheets)
        {
            var warning = $"{sheet.Source}: nothing reads the numbers on this sheet. "
                + "If they are series, give each year one row, and say what they are with columns under [data]. "
                + "If they aren't wanted, name the sheets that are, with sheet under [data].";
            var hasNumbers = sheet.Rows.Any(row => row.HasNumbers);
            var note = $"{sheet.Source}: left out, as a sheet with no table that is asked for.";
            notes.LeaveOutUnlessRead(sheet.Source, note, hasNumbers ? warning : null);
        }
    }
}
