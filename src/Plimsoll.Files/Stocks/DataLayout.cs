using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Yearly;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>What a stock file says of where things are in its tables of real data.</summary>
internal sealed class DataLayout
{
    private static readonly string[] Shared = ["year", AgeColumns.Age];

    private readonly Dictionary<string, NamedColumn> _named = [];

    /// <param name="stock">Its tables of settings.</param>
    /// <param name="units">Those of its catch, where it states them.</param>
    public DataLayout(SettingsTable stock, string? units)
    {
        Keys = stock.Section(StockKeys.Data);
        Indices = IndexEntry.AllOf(stock);
        Units = units;
        NegativeIndexIsMissing = stock[ProductionKeys.Section] is not null;

        var columns = Keys.Section(LayoutKeys.Columns.Key);
        var nameable = SeriesColumns.Union(BiologyColumns).Union(CatchAtAgeTable.Columns)
            .Union(LengthTable.Columns).Union(Shared);
        List<Setting<IReadOnlyList<string>>> keys = [.. nameable.Select(column => Setting.OneOrMore(column, ""))];
        columns.Check(keys);
        foreach (var key in keys.Where(columns.Has))
        {
            var headings = columns.Get(key);
            _named[key.Key] = headings.Count == 1 || (headings.Count > 1 && key.Key == SeriesTable.Catch)
                ? new(headings, columns.PlaceOf(key))
                : throw columns.PlaceOf(key).Error(
                    $"{key.Key} has {headings.Count} headings. Give it one; only the catch may have several.");
        }
    }

    public IReadOnlyList<IndexEntry> Indices { get; }

    public string? Units { get; }

    /// <summary>spict leaves such values out, so a stock that is set up for its model may have them.</summary>
    public bool NegativeIndexIsMissing { get; }

    public TableHints OfSeries => field ??= Hints(UsualNames.OfSeries, SeriesColumns, LayoutKeys.Sheet) with
    {
        Reserved = [.. Indices.Select(index => index.Column)],
        FromLowestoft = folder => new LowestoftData(folder).Series(),
    };

    public TableHints OfBiology => Hints(UsualNames.OfAges, BiologyColumns, LayoutKeys.BiologySheet) with
    {
        Reserved = SelectivityColumns,
        FromLowestoft = folder => new LowestoftData(folder).Biology(SelectivityColumns),
    };

    public TableHints OfAgeSamples =>
        Hints(UsualNames.OfAgeSamples, CatchAtAgeTable.Columns, LayoutKeys.CatchAtAgeSheet) with
        {
            FromLowestoft = folder => new LowestoftData(folder).AgeSamples(),
        };

    public TableHints OfLengthSamples => Hints(UsualNames.OfLengthSamples, LengthTable.Columns, LayoutKeys.LengthsSheet);

    /// <summary>The <c>[data]</c> table itself.</summary>
    public SettingsTable Keys { get; }

    /// <summary>Two layouts that have the same text read a file alike.</summary>
    public string Text => string.Join(
        '\n',
        [
            Units, $"{NegativeIndexIsMissing}",
            .. LayoutKeys.All.Select(key => Keys[key.Key]?.Text), .. Indices.Select(index => index.Settings.Text),
        ]);

    private IEnumerable<string> SeriesColumns =>
        SeriesTable.Columns.Concat([CatchSds.Column, "catch_cv"])
            .Concat(Indices.SelectMany(index => new[] { index.Column, $"{index.Column}_sd", $"{index.Column}_cv" }));

    private IEnumerable<string> BiologyColumns => AgeColumns.Schedules.Concat(SelectivityColumns);

    private List<string> SelectivityColumns => [.. Indices.Select(index => index.SelectivityColumn)];

    /// <summary>Refuses a heading that the user named and that none of these tables has. Years and ages may go by another in each table.</summary>
    public static void RefuseUnfound(TableHints hints, IReadOnlyList<Table> tables)
    {
        foreach (var named in hints.Named.Where(each => !Shared.Contains(each.Key)).Select(each => each.Value))
        {
            if (named.Headings.FirstOrDefault(heading => tables.All(table => table.ColumnCalled(heading) is null)) is { } unfound)
            {
                var headings = tables.SelectMany(table => table.Cells.Header.Cells).Select(cell => cell.Text).Where(text => text != "");
                throw named.Place.Error($"in {tables[0].Path}, {Spelling.Unknown("column", unfound, headings.Distinct())}");
            }
        }
    }

    private TableHints Hints(IReadOnlyList<UsualNames> usual, IEnumerable<string> columns, Setting sheetKey)
    {
        var sheets = Keys.Has(sheetKey) ? Keys.Get(Setting.OneOrMore(sheetKey.Key, "")) : [];
        return new()
        {
            Usual = usual,
            Named = _named.Where(each => columns.Contains(each.Key) || Shared.Contains(each.Key)).ToDictionary(),
            Sheets = new(sheets, Keys.PlaceOf(sheetKey), $"Choose under [data], as in {sheetKey.Key} = {{0}}."),
        };
    }
}
