using Plimsoll.Files.Input.Lowestoft;
using Plimsoll.Settings;

namespace Plimsoll.Files.Input;

/// <summary>The tables of one file that have a given key. A workbook may have one on each sheet.</summary>
internal sealed class TableFile(string path, string key, TableHints hints, byte[]? bytes = null)
{
    private List<TableCells>? _found;

    private List<TableCells> Found => _found ??= Find();

    /// <summary>
    /// The tables that suit, from each of several files. A choice of sheets is among those of all the workbooks.
    /// </summary>
    public static List<Table> AllIn(IReadOnlyList<string> paths, string key, TableHints hints, Func<Table, bool> suits)
    {
        var sharesAChoice = hints.Sheets.Names.Count > 0 && paths.Count > 1;
        List<string> workbooks = sharesAChoice ? [.. paths.Where(path => Grid.IsWorkbook(InputFiles.Start(path)))] : [];
        if (workbooks.Count == 0)
        {
            return [.. paths.SelectMany(path => new TableFile(path, key, hints).All(suits))];
        }

        var sheets =
            workbooks.ToDictionary(path => path, path => Grid.Readings(path).Select(sheet => sheet.Sheet!).ToList());
        var all = sheets.Values.SelectMany(names => names).ToList();
        if (hints.Sheets.Names.FirstOrDefault(name => !all.Exists(sheet => IsNamed(sheet, name))) is { } unknown)
        {
            throw hints.Sheets.Place.Error($"in {Spelling.List(workbooks)}, {Spelling.Unknown("sheet", unknown, all)}");
        }

        TableHints HintsFor(string path)
        {
            var own = hints.Sheets.Names.Where(
                name => sheets.GetValueOrDefault(path)?.Exists(sheet => IsNamed(sheet, name)) == true);
            return hints with { Sheets = hints.Sheets with { Names = [.. own] } };
        }

        return [.. paths.SelectMany(path => new TableFile(path, key, HintsFor(path)).All(suits))];
    }

    /// <param name="suits">Tells the tables that are wanted from others on the sheets beside them.</param>
    public Table One(Func<Table, bool>? suits = null)
    {
        var tables = All(suits ?? (_ => true));
        return tables is [var first, var second, ..]
            ? throw Ambiguous(first, second, $"a column named '{key}'")
            : tables[0];
    }

    /// <summary>The table of a file that has only a column for each year, or null.</summary>
    public Table? UnderYears()
    {
        var grids = Grid.Readings(path).ToList();
        grids = grids[0].Sheet is null ? grids : Chosen(grids);
        var found = grids.Select(grid => new TableFinder(grid, key, hints).FindUnderYears())
            .OfType<TableCells>()
            .ToList();
        var tables = found.Take(grids[0].Sheet is null ? 1 : 2).Select(cells => new Table(cells, key, hints)).ToList();
        return tables is [var first, var second]
            ? throw Ambiguous(first, second, "a column for each year")
            : tables.FirstOrDefault();
    }

    /// <summary>Whether it has any table with this key.</summary>
    public bool Any() => Found.Count > 0;

    /// <summary>At least one. Where none suits, the first is given, so that its reader can say what it lacks.</summary>
    public List<Table> All(Func<Table, bool> suits)
    {
        if (!Any())
        {
            var remedy = "Add a header row that names the columns; or give your own name for it under [data], "
                + $"as in columns.{key} = \"...\".";
            throw new Place(path).Error($"no row has a column named '{key}' beside others. {remedy}");
        }

        var tables = Found.ConvertAll(cells => new Table(cells, key, hints));
        return tables.Count > 1 && tables.FindAll(table => suits(table)) is [_, ..] suitable ? suitable : tables[..1];
    }

    private static bool IsNamed(string sheet, string name) =>
        name.Trim().Equals(sheet.Trim(), StringComparison.OrdinalIgnoreCase);

    private InputException Ambiguous(Table first, Table second, string what)
    {
        var (one, other) = (first.Cells.Grid.Sheet, second.Cells.Grid.Sheet);
        return one == other
            ? first.Error($"two tables side by side both have {what}. Keep one of the two, or rename its columns.")
            : new Place(path).Error(
                $"the sheets {TextValue.Quote(one!)} and {TextValue.Quote(other!)} both have {what}. {hints.Sheets.Remedy(other)}");
    }

    private List<TableCells> Find()
    {
        if (bytes is null && LowestoftFolder.IsOne(path))
        {
            var make = hints.FromLowestoft ?? throw new Place(path).Error(
                "this is a Lowestoft file, which can give only a stock's series, catch_at_age and biology. "
                + "Name a table here.");
            return [make(new(path))];
        }

        var contents = bytes ?? InputFiles.ReadBytes(path);
        var grids = Grid.Readings(path, contents);
        List<TableCells> In(Grid grid) => new TableFinder(grid, key, hints).Find();
        if (Grid.IsWorkbook(contents))
        {
            List<Grid> sheets = [.. grids];
            var chosen = Chosen(sheets);
            TableCells AmongOthers(TableCells table) =>
                table with { OtherSheets = chosen.FindAll(sheet => sheet != table.Grid && sheet.Rows.Count > 0) };

            return [.. chosen.SelectMany(In).Select(AmongOthers)];
        }

        return hints.Sheets.Names.Count > 0
            ? throw hints.Sheets.Place.Error($"{path} isn't a workbook, so it has no sheets. Leave the sheet's name out.")
            : Likeliest(grids.Select(In).Where(tables => tables.Count > 0));
    }

    // Text that was typed may have tabs between some cells, and spaces between others.
    private static List<TableCells> Likeliest(IEnumerable<List<TableCells>> readings)
    {
        static int FullRows(TableCells table) => table.Rows.Count(row => row.Width == table.Header.Cells.Length);
        static bool HasJoinedCells(TableCells table) =>
            table.Rows.Any(row => row.Cells.Any(cell => cell.Text.Contains(' ') && cell.Text.Split(' ').Any(IsYear)));
        static bool IsYear(string word) => RowLabel.CalendarYear(word) is not null;

        var first = readings.FirstOrDefault() ?? [];
        if (first is not [{ Grid.Separator: '\t' } byTabs] || !HasJoinedCells(byTabs))
        {
            return first;
        }

        return readings.Last() is [var bySpaces] && bySpaces.Header.Cells.Length == byTabs.Header.Cells.Length
            && FullRows(bySpaces) > FullRows(byTabs) ? [bySpaces] : first;
    }

    private List<Grid> Chosen(List<Grid> sheets)
    {
        Grid Named(string name) => sheets.Find(sheet => IsNamed(sheet.Sheet!, name))
            ?? throw hints.Sheets.Place.Error($"in {path}, {Spelling.Unknown("sheet", name, sheets.Select(sheet => sheet.Sheet!))}");

        return hints.Sheets.Names.Count == 0 ? sheets : [.. hints.Sheets.Names.Select(Named).Distinct()];
    }
}
