using System.Text.RegularExpressions;
using Plimsoll.Files.Input;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>What the title of a table, or the name of its sheet or file, says that its numbers are.</summary>
internal enum Subject
{
    Unstated,
    Catches,
    Indices,
}

/// <summary>The series of one table, by their names.</summary>
internal sealed partial class SeriesSheet
{
    private readonly ColumnNames _names;
    private readonly RowDates _dates;
    private readonly Dictionary<string, SeriesColumn> _byName;

    /// <param name="table">The table.</param>
    /// <param name="hints">The names of its columns.</param>
    /// <param name="hasTwin">Whether another table has the same headings, as a file of indices' errors has.</param>
    /// <param name="notes">Where to warn.</param>
    public SeriesSheet(Table table, TableHints hints, bool hasTwin, Notes notes)
    {
        Table = table;
        _dates = new(table, notes);
        Labels = new(table, _dates, notes);
        Labels.RefuseRepeats();
        Units = new(table);
        Subject = SubjectOf(table);
        ErrorSuffix = hasTwin ? FindErrorSuffix() : null;
        Columns = new LongColumns(table, _dates, Labels, Subject).Columns;
        _names = new([table.HeadingOf("year"), .. Columns.Select(HeadingToName)], keyPosition: 0, "year", hints);
        foreach (var (position, column) in Columns.Index())
        {
            var keepsItsName = column.Stratum is null && column.Covers.Count == 0 && ErrorSuffix is null;
            column.Name = keepsItsName ? column.Source : _names.Names[position + 1];
        }

        _byName = Columns.DistinctBy(column => column.Name).ToDictionary(column => column.Name);
    }

    public Table Table { get; }

    public RowLabels Labels { get; }

    public SeriesUnits Units { get; }

    public Subject Subject { get; }

    public List<SeriesColumn> Columns { get; }

    /// <summary>
    /// The name of its sheet or file, which tells its columns from others that have the same heading.
    /// </summary>
    public string Name => Table.Grid.Sheet ?? Checksum().Replace(Path.GetFileNameWithoutExtension(Table.Path), "");

    /// <summary>Whether its indices are those of a long table, of which the first is the primary one.</summary>
    public bool ListsSurveys =>
        LikelyIndices.Any(index => index.Stratum is not null && IndexHeadings.IsIndex(index.Source));

    /// <summary>Those that look like indices of abundance, in the file's order.</summary>
    public IEnumerable<SeriesColumn> LikelyIndices
    {
        get
        {
            var covered = Columns.SelectMany(column => column.Covers).ToHashSet();
            var open = Columns.FindAll(column => !covered.Contains(column) && Table.HoldsNumbers(column.Source));
            var named = open.FindAll(IsNamedAsIndex);
            var hasOnlyIndices = Subject == Subject.Indices && named.Count == 0
                && Find(SeriesTable.Catch) is null && Find(SeriesTable.Biomass) is null;
            return hasOnlyIndices ? open.Where(column => MayBeIndex(column) && !HoldsCodes(column)) : named;
        }
    }

    private string? ErrorSuffix { get; }

    // JABBA keeps its indices' errors in a file of their own.
    private string? FindErrorSuffix() => WordList.WordsOf(Name).ToList() switch
    {
        var words when words.Exists(word => SeriesWords.Catch.Has(word) || word is "and" or "with") => null,
        _ when Table.Has(SeriesTable.Catch) || Table.Columns.SelectMany(WordList.WordsOf).Any(IsError) => null,
        [.., "log", "sd" or "se"] => "sd",
        [.., "cv" or "cvs"] or ["cv" or "cvs", ..] => "cv",
        [.., "se" or "sd"] or ["se" or "sd", ..] => "se",
        _ => null,
    };

    /// <summary>The series of this name, or null.</summary>
    public SeriesColumn? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>The series that a user means by a name or a heading. A long table's column has several.</summary>
    public List<SeriesColumn> Called(string text)
    {
        if (_names.PositionCalled(text) is > 0 and var position)
        {
            return [Columns[position - 1]];
        }

        if (ErrorSuffix is not null)
        {
            return [];
        }

        var name = Heading.FullNameOf(text);
        return Table.ColumnCalled(text) is { } source
            ? Columns.FindAll(column => column.Source == source)
            : Columns.FindAll(column => column.Stratum is { } stratum && Heading.FullNameOf(stratum.Name) == name);
    }

    /// <summary>Gives its account. Call it last.</summary>
    /// <param name="notes">Where to give it.</param>
    /// <param name="contents">What each series that was read holds.</param>
    public void Describe(Notes notes, IEnumerable<string> contents)
    {
        var parts = Labels.Columns.Concat(_dates.Columns)
            .Select(column => Table.HeadingOf(column).Text)
            .Prepend("year")
            .ToList();
        var form = parts.Count > 1 ? $"long, with a row for each {Spelling.List(parts)}; " : "";
        WarnOfOtherYears(notes);
        WarnOfUnreadParts(notes);
        if (ErrorSuffix == "se")
        {
            notes.Warn(
                $"{Table.Source}: by its name it holds standard errors, "
                + "which may be of the indices or of their logarithms. "
                + "If they are of the logarithms, as JABBA's are, name it log-sd. If they are CVs, name it cv.");
        }

        Table.Describe(notes, form + string.Join(", ", contents.DefaultIfEmpty("no series")));
    }

    // The R package puts one after the name of each data frame that it saves.
    [GeneratedRegex(@"-[0-9a-f]{12}\z")]
    private static partial Regex Checksum();

    private static bool IsError(string word) => word is "cv" or "sd" or "se";

    private static Subject SubjectOf(Table table)
    {
        var titles = string.Join(' ', table.Cells.Titles.Select(title => title.Text));
        string[] names = [titles, table.Grid.Sheet ?? "", Path.GetFileName(table.Path)];
        Subject In(string text) => (SeriesWords.Catch.IsIn(text), IndexHeadings.NamesAnIndex(text)) switch
        {
            (true, false) when !SeriesWords.NotCatch.IsIn(text) => Subject.Catches,
            (false, true) => Subject.Indices,
            _ => Subject.Unstated,
        };

        return names.Select(In).FirstOrDefault(subject => subject != Subject.Unstated);
    }

    private static bool HoldsCodes(SeriesColumn column) => RowDates.Periods.Has(column.Source)
        || RowLabels.IsNamedAsLabels(column.Source)
        || RowLabels.AreCodes([.. column.Filled.Select(row => column.CellOf(row).Text)]);

    // One month's index has that word in its name, as a column of a survey's months does.
    private static bool MayBeIndex(SeriesColumn column) =>
        !IndexHeadings.IsAboutAnIndex(column.Stratum is null ? column.Name : column.Name.Replace("month", ""))
        && !SeriesTable.Columns.Contains(column.Name);

    public static bool IsNamedAsIndex(SeriesColumn column)
    {
        var isLowestoftSurvey = column.Table.Grid.Making is not null && column.Heading.Group != "";
        var hasIndexWord = IndexHeadings.IsIndex(column.Source) || IndexHeadings.NamesAnIndex(column.Heading.Words);
        return IndexHeadings.IsIndex(column.Name) || isLowestoftSurvey || (hasIndexWord && MayBeIndex(column));
    }

    private Heading HeadingToName(SeriesColumn column) => ErrorSuffix is { } suffix
        ? Heading.Of(column.Heading.Cell with { Text = $"{column.Heading.Name} {suffix}" })
        : column.Heading;

    // The table's own account goes by whole columns.
    private void WarnOfUnreadParts(Notes notes)
    {
        var unread = Columns.Where(
            column => column.Stratum is not null && !column.IsRead && Table.IsUsed(column.Source));
        if (unread.Select(column => column.Heading.Text).ToList() is [_, ..] names)
        {
            notes.Warn(
                $"{Table.Source}: nothing reads the rows of {Spelling.List(names)}. "
                + "If one is an index, give it an [[index]] with that name. For any other, use columns under [data].");
        }
    }

    // Some tables give an index its own column of years, which need not line up with the first.
    private void WarnOfOtherYears(Notes notes)
    {
        foreach (var column in Table.Columns.Where(column => column != "year" && IndexHeadings.IsTime(column)))
        {
            int? YearIn(DatedRow row) => RowLabel.CalendarYear(Table.Text(row.Row, column).Split('.', ',')[0]);
            if (_dates.Rows.Find(row => YearIn(row) is { } own && own != row.Year) is { } different)
            {
                notes.Warn(
                    $"{Table.PlaceOf(different.Row, column)}: this isn't its row's year, "
                    + "and every value is read as of its row's year. "
                    + "If the columns after it go by these years, head it Year too.");
            }
        }
    }
}
