using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>Reads rows of one age each, as the biology table and each year of a history have them.</summary>
internal sealed class AgeRows
{
    private readonly Table _table;
    private readonly SortedList<int, GridRow> _rows;

    public AgeRows(Table table, IEnumerable<GridRow> rows)
    {
        _table = table;
        _rows = table.Consecutive(AgeColumns.Age, Table.Ages, rows);
        if (_rows.Count < 2)
        {
            throw Place.Error("there is only one age. Give a row for each age class.");
        }
    }

    /// <summary>Where the youngest age is.</summary>
    public Place Place => _table.PlaceOf(_rows.Values[0], AgeColumns.Age);

    /// <summary>The ages, in words.</summary>
    public string Span => $"{_rows.Keys[0]} to {_rows.Keys[^1]}";

    public static string SpanOf(AgeTable table) => $"{table.FirstAge} to {table.OldestAge}";

    public double[] Required(string column, Bounds bounds) =>
        [.. _rows.Values.Select(row => _table.Required(row, column, bounds))];

    public double[]? Optional(string column, Bounds bounds) => _table.Has(column) ? Required(column, bounds) : null;

    /// <summary>Every schedule that the rows have, apart from vulnerability, which a history gives as F.</summary>
    public AgeTable Schedules() => new(_rows.Keys[0], _rows.Count)
    {
        NaturalMortality = Optional(AgeColumns.NaturalMortality, Bounds.Positive.AtMost(20)),
        Weight = Optional(AgeColumns.Weight, Bounds.NonNegative),
        Length = Optional(AgeColumns.Length, Bounds.NonNegative),
        Maturity = Optional(AgeColumns.Maturity, Bounds.Fraction),
        SpawningOutput = Optional(AgeColumns.SpawningOutput, Bounds.NonNegative),
        LandedShare = Optional(AgeColumns.LandedShare, Bounds.Fraction),
        LandingsWeight = Optional(AgeColumns.LandingsWeight, Bounds.NonNegative),
        DiscardWeight = Optional(AgeColumns.DiscardWeight, Bounds.NonNegative),
    };
}
