using Plimsoll.Biology.Structured;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Settings;
using Column = Plimsoll.Files.Stocks.Keys.StructureColumns;

namespace Plimsoll.Files.Stocks.Structured;

/// <summary>
/// A tidy table of a stock's parts or fleets. Its key columns say which fish each row is for. One that is absent, or an
/// empty cell in it, means all of them.
/// </summary>
internal sealed class KeyedTable
{
    private static readonly string[] EveryKey =
    [
        SampleList.Column, Column.Year, Column.Index, Column.From, Column.To, Column.Fleet, Column.Morph, Column.Area,
        Column.Season, AgeColumns.Age,
    ];

    private static readonly string[] ForPeople = ["", "note", "notes", "comment", "comments", "source"];

    // In other tables, a column of seasons or quarters may stand for the year.
    private static readonly UsualNames[] Usual =
    [
        .. UsualNames.OfAges.Where(names => names.Column != Column.Year),
        new(Column.Morph, "sex gender"),
        new(Column.Area, "region"),
        new(Column.Fleet, "gear"),
        new(Column.Season, "quarter"),
    ];

    /// <param name="path">The file.</param>
    /// <param name="keys">The key columns that it may have.</param>
    /// <param name="values">The other columns, of which it must have one.</param>
    public KeyedTable(string path, IReadOnlyList<string> keys, IReadOnlyList<string> values)
    {
        var hints = new TableHints { Usual = Usual, Reserved = values };
        Numbers = NumberTable.ReadLabelled(path, [.. keys.Intersect([AgeColumns.Age]), .. values], EveryKey, hints);
        if (EveryKey.Except(keys).FirstOrDefault(Has) is { } extra)
        {
            throw Header.PlaceOfHeading(extra).Error(
                $"this table can't vary by {extra}, but only by {Spelling.List(keys)}. Remove the column.");
        }

        Values = [.. values.Where(Has)];
        if (Values.Count == 0)
        {
            throw Header.Error(
                $"it has none of the columns {string.Join(", ", values)}. Add one, or correct its name.");
        }
    }

    public NumberTable Numbers { get; }

    public Table Header => Numbers.Header;

    public Place Place => new(Header.Source);

    /// <summary>The columns of values that it has.</summary>
    public IReadOnlyList<string> Values { get; }

    public bool Has(string column) => Header.Has(column);

    /// <summary>The place of a row's cell; or of the row, where the table has no such column.</summary>
    public Place PlaceOf(int row, string? column = null) => column is not null && Has(column)
        ? Numbers.PlaceOf(row, column)
        : new($"{Header.Source}, {Numbers.NameOf(row)}");

    /// <summary>The different names in a column, in the order that they come.</summary>
    public List<string> NamesIn(string column) =>
    [
        .. Labels<string?>(column, row => MeansAll(row, column) ? null : Text(row, column))
            .OfType<string>()
            .Distinct(StringComparer.OrdinalIgnoreCase),
    ];

    /// <summary>Each row's text in a column that the table must have.</summary>
    public string[] Texts(string column) => Numbers.Labels(column, row => Text(row, column));

    /// <summary>Each row's whole number, or null for all.</summary>
    public int?[] Wholes(string column, Bounds bounds) =>
        Labels<int?>(column, row => MeansAll(row, column) ? null : Header.Whole(row, column, bounds));

    /// <summary>Which fish each row is for.</summary>
    public RowKey[] Keys(StructureNames names)
    {
        var samples = Wholes(SampleList.Column, Bounds.Between(0, int.MaxValue));
        var years = Wholes(Column.Year, Table.Years);
        var fleets = Positions(names.Fleets);
        var morphs = Positions(names.Morphs);
        var areas = Positions(names.Areas);
        var seasons = Labels(Column.Season, row => SeasonIn(row, names.Seasons));
        return Each.Of(Numbers.Count, row => new RowKey
        {
            Sample = samples[row],
            Year = years[row],
            Fleet = fleets[row],
            Morph = morphs[row],
            Area = areas[row],
            Season = seasons[row],
        });
    }

    /// <summary>Gives its account: how it was understood, and what was left out. Call it last.</summary>
    public void Describe(Notes notes, string contents)
    {
        Header.Describe(notes, contents);

        // A column of words that nothing reads may be a misspelt key, whose rows would then be for all the fish.
        foreach (var column in Header.Columns.Except(ForPeople))
        {
            if (!Header.IsUsed(column) && !Header.HasAnyNumber(column))
            {
                notes.Warn(
                    $"{Header.Source}: nothing reads the column {column}. If that is a surprise, check the spelling.");
            }
        }
    }

    private T?[] Labels<T>(string column, Func<GridRow, T?> meaning) =>
        Has(column) ? Numbers.Labels(column, meaning) : new T?[Numbers.Count];

    private string Text(GridRow row, string column) => Csv.Unguard(Header.Text(row, column));

    private bool MeansAll(GridRow row, string column) => NumberReader.IsBlank(Header.CellOf(row, column))
        || Text(row, column).Equals(StockLayout.Whole, StringComparison.OrdinalIgnoreCase);

    // A fleet may be named NA, which otherwise is an empty cell.
    private int?[] Positions(NameList names) => Labels<int?>(names.Kind, row =>
    {
        var name = Text(row, names.Kind);
        var isNamed = names.Count > 1 && names.Find(name) is not null;
        return isNamed || !MeansAll(row, names.Kind) ? names.PositionOf(name, Header.PlaceOf(row, names.Kind)) : null;
    });

    private int? SeasonIn(GridRow row, int seasons)
    {
        if (MeansAll(row, Column.Season))
        {
            return null;
        }

        var number = Header.Grid.Numbers.Peek(Header.CellOf(row, Column.Season));
        if (!double.IsInteger(number) || number < 1 || number > seasons)
        {
            throw Header.PlaceOf(row, Column.Season).Error(
                $"there is no season '{Text(row, Column.Season)}'. Seasons are numbered from 1, "
                + $"and the stock has {seasons}. "
                + "Correct it, or give each season's length in population.seasons.");
        }

        return (int)number - 1;
    }
}
