using System.Text.RegularExpressions;

namespace Plimsoll.Files.Input;

/// <summary>What a row under a header is.</summary>
internal enum RowKind
{
    Data,

    /// <summary>More of the header, such as a row of units.</summary>
    Headings,

    /// <summary>The header again, as at the top of each printed page.</summary>
    RepeatedHeader,

    /// <summary>A total, a mean or the like.</summary>
    Summary,
    Note,
    Comment,
}

/// <summary>
/// Sorts the rows under a header. Any row that might hold data is taken as data, to be read or refused.
/// </summary>
internal sealed partial class DataRows
{
    private const int MostHeadingRows = 3;

    private static readonly char[] YearBeforeWords = [.. "0123456789_"];

    private readonly TableCells _table;
    private readonly List<GridRow> _rows;
    private readonly ILookup<RowKind, GridRow> _sorted;

    public DataRows(TableCells table)
    {
        _table = table;
        var filled = table.Rows.Where(row => !row.Cells.All(NumberReader.IsBlank)).ToList();
        var comments = CommentsAmong(filled);
        _rows = filled.FindAll(row => !comments.Contains(row.Number));
        var headings = _rows.SkipLast(1)
            .Take(MostHeadingRows)
            .TakeWhile(HoldsHeadings)
            .Select(row => row.Number)
            .ToList();
        var lastKeyed = _rows.FindLast(HasKey)?.Number ?? 0;

        RowKind KindOf(GridRow row) => row switch
        {
            _ when comments.Contains(row.Number) => RowKind.Comment,
            _ when headings.Contains(row.Number) => RowKind.Headings,
            _ when RepeatsHeader(row) => RowKind.RepeatedHeader,
            _ when IsSummary(row) => RowKind.Summary,
            _ when row.Number > lastKeyed && IsNote(row) => RowKind.Note,
            _ => RowKind.Data,
        };

        _sorted = filled.ToLookup(KindOf);
        Data = [.. _sorted[RowKind.Data]];
    }

    public IReadOnlyList<GridRow> Data { get; }

    public IEnumerable<GridRow> this[RowKind kind] => _sorted[kind];

    private static bool IsSentence(Cell cell) => cell.Text.Count(char.IsLetter) > 4
        && RowLabel.CalendarYear(cell.Text) is null
        && RowLabel.Age(cell.Text) is null;

    [GeneratedRegex(
        @"\A(?:grand_|sub_?)?(?:total(?:s|es)?|totaux|totais|sum|suma|somme|soma"
        + "|mean|average|avg|promedio|media|moyenne|median|min(?:imum)?|max(?:imum)?)(?![a-z])")]
    private static partial Regex Summary();

    [GeneratedRegex(@"\A(?:[*†‡¹²³]|(?:sources?|fuentes?|fontes?|notes?|notas?)(?![a-z]))")]
    private static partial Regex Note();

    private Cell Key(GridRow row) => row[_table.KeyPosition];

    private bool HasKey(GridRow row) =>
        Key(row).Text.Any(char.IsAsciiDigit) && !IsSentence(Key(row)) && !IsSummary(row);

    private bool IsSummary(GridRow row)
    {
        var label = Key(row).Text is "" ? row[0].Text : Key(row).Text;

        // A spreadsheet's subtotals are labelled as "2019 Total" is.
        return label.Any(char.IsLetter) && Summary().IsMatch(Heading.NameOf(label).TrimStart(YearBeforeWords));
    }

    private bool IsNote(GridRow row) =>
        !RowLabel.IsPlusGroup(Key(row).Text) && (!row.HasNumbers || Note().IsMatch(Heading.NameOf(row.Text)));

    private bool RepeatsHeader(GridRow row) =>
        Key(row).Text != ""
            && row.Cells.Select(cell => cell.Text).SequenceEqual(_table.Header.Cells.Select(cell => cell.Text));

    // Numbers are headings only where they fill gaps in the header, as ages do under one heading that spans them.
    private bool HoldsHeadings(GridRow row)
    {
        var fillsGaps = row.Cells.Index().Any(cell => cell.Item.Text != "" && _table.Header[cell.Index].Text == "");
        return !HasKey(row) && (!row.HasNumbers || (Key(row).Text == "" && fillsGaps && row == _rows[0]));
    }

    // A cell of text may start with #, as "#2 vessel" does. A row that was set aside would be like the others without
    // it.
    private HashSet<int> CommentsAmong(List<GridRow> rows)
    {
        var isMarked = rows.ToLookup(row => row.IsComment);
        if (_table.KeyPosition == 0 || !isMarked[true].Any())
        {
            return [.. isMarked[true].Select(row => row.Number)];
        }

        var firstCells = isMarked[false].Select(row => row[0].Text).ToHashSet();
        var keys = isMarked[false].Select(row => Key(row).Text).ToHashSet();
        var hasOneRowAKey = keys.Count == isMarked[false].Count();
        var startsWithNumbers = isMarked[false].Any(row => NumberReader.LooksLikeNumber(row[0]));
        bool IsData(GridRow row)
        {
            var isSetAside = startsWithNumbers || firstCells.Contains(row[0].Text.TrimStart('#', ' '));
            var isReplaced = hasOneRowAKey && keys.Contains(Key(row).Text);
            var hasValues = row.Cells.Any(cell => cell != Key(row) && NumberReader.LooksLikeNumber(cell));
            return HasKey(row) && hasValues && !isSetAside && !isReplaced;
        }

        return [.. isMarked[true].Where(row => !IsData(row)).Select(row => row.Number)];
    }
}
