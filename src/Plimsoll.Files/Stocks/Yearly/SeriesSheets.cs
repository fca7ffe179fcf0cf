using Plimsoll.Files.Input;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>A series that looks like an index, and the name that calls it and no other.</summary>
internal sealed record LikelyIndex(SeriesColumn Column, string Name)
{
    /// <summary>
    /// Warns where nothing in the header shows it, but only a title, or the name of its sheet or file.
    /// </summary>
    public void WarnIfUnheaded(Notes notes)
    {
        if (!SeriesSheet.IsNamedAsIndex(Column))
        {
            notes.Warn(
                $"{Column.Table.Source}: by its title or its name, its columns are taken to be indices. "
                + "Keep an [[index]] only for those that are.");
        }
    }
}

/// <summary>All of a stock's tables of series, which may be in several files, or on the sheets of a workbook.</summary>
internal sealed class SeriesSheets
{
    private readonly TableHints _hints;

    public SeriesSheets(IReadOnlyList<string> paths, TableHints hints, Notes notes)
    {
        _hints = hints;
        static bool HasSeries(Table table) => !table.Has("age") && !CatchAtAgeTable.IsWide(table);
        var tables = TableFile.AllIn(paths, "year", hints, HasSeries);
        All = [.. tables.Select(table => SheetOrNothing(table, tables, notes)).OfType<SeriesSheet>()];
        RefuseUnfound();
    }

    public List<SeriesSheet> All { get; }

    /// <summary>Their files, for a message.</summary>
    public Place Place => new(Spelling.List(All.Select(sheet => sheet.Table.Path)));

    /// <summary>In the order of the files and their columns.</summary>
    public List<LikelyIndex> LikelyIndices
    {
        get
        {
            var all = All.SelectMany(sheet => sheet.LikelyIndices).ToList();
            var namesakes = all.ToLookup(column => column.Heading.FullName);
            bool IsCopy(SeriesColumn column) => namesakes[column.Heading.FullName].First() is var first
                && first != column && first.HasTheCellsOf(column);

            var distinct = all.FindAll(column => !IsCopy(column));
            var names = all.Select(column => column.Name).ToHashSet();
            var others = All.SelectMany(sheet => sheet.Columns)
                .Except(all)
                .Where(column => names.Contains(column.Name));
            namesakes = distinct.Concat(others).ToLookup(column => column.Heading.FullName);
            return distinct.ConvertAll(
                column => new LikelyIndex(column, NameAmong(column, namesakes[column.Heading.FullName])));
        }
    }

    /// <summary>
    /// Those that must give an account. A sheet that gave nothing is in that of its workbook's others.
    /// </summary>
    public IEnumerable<SeriesSheet> Accountable()
    {
        var read = All.FindAll(sheet => sheet.Columns.Exists(column => column.IsRead)).ConvertAll(sheet => sheet.Table);
        return All.Where(sheet => read.Exists(table => table.Source == sheet.Table.Source)
            || !read.Exists(table => table.Path == sheet.Table.Path));
    }

    public SeriesSheet SheetOf(SeriesColumn column) => All.Find(sheet => sheet.Table == column.Table)!;

    /// <summary>The series of this name, or null.</summary>
    public SeriesColumn? Find(string name) =>
        OnlyOne(name, [.. All.Select(sheet => sheet.Find(name)).OfType<SeriesColumn>()]);

    /// <summary>The series that the user has given for one of Plimsoll's columns, or null.</summary>
    public SeriesColumn? NamedFor(string column) =>
        _hints.Named.GetValueOrDefault(column) is { Headings: [var heading] } ? Called(heading) : null;

    /// <summary>The one series that a user means by a name or a heading, or null.</summary>
    public SeriesColumn? Called(string text)
    {
        var found = AllCalled(text);
        var mean = found.Find(column => column.Covers.Count > 0 && column.Covers.Count == found.Count - 1);
        return mean ?? OnlyOne(text, found);
    }

    /// <summary>All that a name or a heading may mean. The name of a file or a sheet may come before it.</summary>
    public List<SeriesColumn> AllCalled(string text)
    {
        IEnumerable<SeriesColumn> Within(SeriesSheet sheet)
        {
            var prefix = $"{Heading.FullNameOf(sheet.Name)}_";
            var name = Heading.FullNameOf(text);
            return name.StartsWith(prefix, StringComparison.Ordinal) ? sheet.Called(name[prefix.Length..]) : [];
        }

        return All.SelectMany(sheet => sheet.Called(text)).ToList() is [_, ..] found
            ? found
            : [.. All.SelectMany(Within)];
    }

    /// <summary>Tables may repeat a series, so long as they agree in it.</summary>
    public SeriesColumn? OnlyOne(string what, List<SeriesColumn> found)
    {
        if (found.Skip(1).FirstOrDefault(other => !other.HasTheCellsOf(found[0])) is { } different)
        {
            throw Ambiguous(what, found[0], different);
        }

        found.Skip(1).ToList().ForEach(copy => copy.CountAsRead());
        return found.FirstOrDefault();
    }

    public InputException Ambiguous(string what, SeriesColumn first, SeriesColumn second)
    {
        var (one, other) = (SheetOf(first), SheetOf(second));
        string Quoted(SeriesColumn column) => TextValue.Quote(one == other ? column.Label : WithItsTable(column));
        var remedy = what == SeriesTable.Catch
            ? $"If they are parts of it, add them up under [data], with columns.catch = [{Quoted(first)}, "
                + $"{Quoted(second)}]."
            : $"To read either, or both as two indices, call them {Quoted(first)} and {Quoted(second)}.";
        var finding = $"a column for the {what}, and differ in it";
        if (one.Table.Path != other.Table.Path)
        {
            return new Place($"{one.Table.Source} and {other.Table.Source}").Error(
                $"both have {finding}. {remedy} If one replaces the other, give that file alone.");
        }

        if (one.Table.Source == other.Table.Source)
        {
            return one.Table.Error(one == other
                ? $"the {what} differs between {first.Label} and {second.Label}. {remedy}"
                : $"two tables side by side both have {finding}. Give each column its own name.");
        }

        return new Place(one.Table.Path).Error(
            $"the sheets {TextValue.Quote(one.Name)} and {TextValue.Quote(other.Name)} both have {finding}. "
            + $"{_hints.Sheets.Remedy(other.Name)} {remedy}");
    }

    private string WithItsTable(SeriesColumn column)
    {
        var heading = column.Source == SeriesTable.Catch ? column.Table.HeadingOf(column.Source) : column.Heading;
        return $"{SheetOf(column).Name} {heading.Text}";
    }

    // A workbook's other sheets may have years, as one of lengths does. Their form is then no fault of the series.
    private SeriesSheet? SheetOrNothing(Table table, List<Table> all, Notes notes)
    {
        bool IsSeries(string column) =>
            SeriesTable.Columns.Contains(column) || IndexHeadings.IsIndex(column) || _hints.Reserved.Contains(column);
        bool NamesASeries(Table each) => each.Columns.Exists(IsSeries);

        try
        {
            var hasTwin = all.Exists(other => other != table && other.Columns.Intersect(table.Columns).Count() > 1);
            return new(table, _hints, hasTwin, notes);
        }
        catch (InputException) when (table.Grid.Sheet is not null && !NamesASeries(table)
            && all.Exists(other => other.Path == table.Path && other.Source != table.Source && NamesASeries(other)))
        {
            return null;
        }
    }

    private string NameAmong(SeriesColumn column, IEnumerable<SeriesColumn> namesakes)
    {
        var others = namesakes.Where(other => other != column).ToList();
        if (others.Count == 0)
        {
            return column.Heading.Text;
        }

        // Two versions of a whole table are not two surveys.
        bool HasCatch(SeriesColumn each) => SheetOf(each).Find(SeriesTable.Catch) is not null;
        if (others.Find(other => other.Table != column.Table && HasCatch(other) && HasCatch(column)) is { } version)
        {
            throw Ambiguous(column.Name, column, version);
        }

        return others.Exists(other => other.Table == column.Table)
            ? column.Heading.Words
            : WithItsTable(column);
    }

    // Years may go by another heading in each table.
    private void RefuseUnfound()
    {
        foreach (var named in _hints.Named.Where(each => each.Key is not ("year" or "age")).Select(each => each.Value))
        {
            if (named.Headings.FirstOrDefault(heading => AllCalled(heading).Count == 0) is { } unfound)
            {
                var headings = All.SelectMany(sheet => sheet.Columns).Select(column => column.Heading.Text);
                throw named.Place.Error($"in {Place}, {Spelling.Unknown("column", unfound, headings.Distinct())}");
            }
        }
    }
}
