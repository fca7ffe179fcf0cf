using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Settings;
using Column = Plimsoll.Files.Stocks.Keys.DetailColumns;

namespace Plimsoll.Files.Stocks.Detail;

/// <summary>The fleet or survey that some rows are for, as they name it.</summary>
/// <param name="Name">In lower case.</param>
/// <param name="IsFleet">Whether it is a fleet.</param>
/// <param name="Kind">Of a fleet's catch, where the rows say.</param>
internal sealed record SourceName(string Name, bool IsFleet, CatchKind? Kind = null)
{
    public override string ToString() =>
        IsFleet ? $"{(Kind is { } kind ? $"the {Spelling.Of(kind)} of " : "")}fleet {Name}" : $"survey {Name}";
}

/// <summary>What a table says of one fleet or survey.</summary>
/// <param name="Source">Which.</param>
/// <param name="Place">Its first row.</param>
/// <param name="Value">What its rows hold.</param>
internal sealed record Sourced<T>(SourceName Source, Place Place, T Value);

/// <summary>A tidy table whose rows are each for one fleet or one survey.</summary>
internal sealed class SourceTable
{
    private static readonly string[] Labels =
        [Column.Fleet, Column.Kind, Column.Survey, Column.Units, Column.Timing, Column.Held];

    private static readonly UsualNames[] Usual =
    [
        .. UsualNames.OfAgeSamples.Where(names => names.Column != Column.Year),
        UsualNames.OfRows[0],
        new(Column.Fleet, "gear fishery flota flotte frota"),
        new(Column.Survey, "index"),
        new(Column.Units, "unit"),
        new(Column.Count, "number numbers n fish frequency"),
        new(Column.Selectivity, "sel vulnerability"),
    ];

    /// <param name="path">The file.</param>
    /// <param name="key">A column that it must have.</param>
    public SourceTable(string path, string key)
    {
        Numbers = NumberTable.ReadLabelled(path, [key], Labels, new() { Usual = Usual });
        if (!Has(Column.Fleet) && !Has(Column.Survey))
        {
            throw Header.Error(
                $"it has no column {Column.Fleet} or {Column.Survey}, to say whose each row is. "
                + $"Add one; the fleet {FleetData.All} stands for the whole fishery.");
        }
    }

    public NumberTable Numbers { get; }

    public Table Header => Numbers.Header;

    public bool Has(string column) => Header.Has(column);

    public Place PlaceOf(int row, string column) =>
        Has(column) ? Numbers.PlaceOf(row, column) : new($"{Header.Source}, {Numbers.NameOf(row)}");

    /// <summary>Each row's value, with NaN for an empty cell or an absent column.</summary>
    public double[] Values(string column, Bounds bounds) =>
        Has(column) ? Numbers.ValuesOrGaps(column, bounds) : Each.Of(Numbers.Count, _ => double.NaN);

    /// <summary>Each row's meaning, with null for an empty cell or an absent column.</summary>
    public T?[] Meanings<T>(string column, Func<GridRow, T> meaning)
        where T : struct => Has(column)
        ? Numbers.Labels<T?>(column, row => NumberReader.IsBlank(Header.CellOf(row, column)) ? null : meaning(row))
        : new T?[Numbers.Count];

    /// <summary>The same for a column of words, each of which is one of some choices.</summary>
    public T?[] Choices<T>(string column)
        where T : struct, Enum => Meanings(column, row =>
    {
        var text = Header.Text(row, column).Trim().ToLowerInvariant();
        var choices = Enum.GetValues<T>().ToDictionary(choice => Spelling.Of(choice));
        return choices.TryGetValue(text, out var chosen)
            ? chosen
            : throw Header.PlaceOf(row, column).Error(
                $"'{text}' must be one of {string.Join(", ", choices.Keys)}. Correct it.");
    });

    /// <summary>Reads the rows of each fleet and survey, in the order that they first come.</summary>
    public List<Sourced<T>> BySource<T>(Func<SourceName, List<int>, T> read)
    {
        var fleets = Names(Column.Fleet);
        var surveys = Names(Column.Survey);
        var kinds = Choices<CatchKind>(Column.Kind);
        SourceName SourceOf(int row) => (fleets[row], surveys[row]) switch
        {
            ({ } fleet, null) => new(fleet, IsFleet: true, kinds[row]),
            (null, { } survey) => new(survey, IsFleet: false),
            (null, null) => throw PlaceOf(row, Column.Fleet).Error("this row names no fleet or survey. Name one."),
            _ => throw PlaceOf(row, Column.Survey).Error(
                "this row names both a fleet and a survey. Leave one of them empty."),
        };

        return
        [
            .. Enumerable.Range(0, Numbers.Count).GroupBy(SourceOf).Select(rows => new Sourced<T>(
                rows.Key,
                PlaceOf(rows.First(), rows.Key.IsFleet ? Column.Fleet : Column.Survey),
                read(rows.Key, [.. rows]))),
        ];
    }

    /// <summary>The one value that some rows have in a column; or null where they are all empty.</summary>
    public T? Common<T>(T?[] values, string column, SourceName source, List<int> rows)
        where T : struct
    {
        var first = values[rows[0]];
        return rows.FindIndex(row => !Equals(values[row], first)) is >= 0 and var odd
            ? throw PlaceOf(rows[odd], column).Error(
                $"the rows of {source} differ in {column}, from {Numbers.NameOf(rows[0])}. Give them all the same.")
            : first;
    }

    /// <summary>Refuses two of these rows that have the same value in a column.</summary>
    public void RefuseRepeats(IEnumerable<int> rows, string column, int?[] values)
    {
        var repeated = rows.GroupBy(row => values[row]).FirstOrDefault(same => same.Skip(1).Any());
        if (repeated?.ToList() is [var first, var second, ..])
        {
            throw PlaceOf(second, column).Error(
                $"this row is for the same fish and year as {Numbers.NameOf(first)}. Add them together, "
                + "or remove one.");
        }
    }

    /// <summary>Each row's year, which it must have.</summary>
    public int?[] Years(Notes notes)
    {
        Header.Require(Column.Year);
        var years = Numbers.Labels<int?>(Column.Year, row => Header.Whole(row, Column.Year, Table.Years));
        YearChecks.Check(
            years.Select((year, row) => (year!.Value, (Func<Place>)(() => PlaceOf(row, Column.Year)))), notes);
        return years;
    }

    /// <summary>Each row's age, or null where it has none.</summary>
    public int?[] Ages() => Meanings(AgeColumns.Age, row => Header.Whole(row, AgeColumns.Age, Table.Ages));

    private string?[] Names(string column) => Has(column)
        ? Numbers.Labels(column, row => Csv.Unguard(Header.Text(row, column)).Trim().ToLowerInvariant() is [_, ..] name
            && !NumberReader.IsBlank(Header.CellOf(row, column)) ? name : null)
        : new string?[Numbers.Count];
}
