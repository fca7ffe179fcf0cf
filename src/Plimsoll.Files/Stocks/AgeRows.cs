using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>Reads rows of one age each, as the biology table and each year of a history have them.</summary>
internal sealed class AgeRows
{
    private readonly NumberTable _table;
    private readonly int _firstAge;
    private readonly int[] _rows;

    public AgeRows(NumberTable table, IReadOnlyList<int> rows)
    {
        _table = table;
        (_firstAge, _rows) = table.Consecutive(AgeColumns.Age, Table.Ages, rows);
        if (_rows.Length < 2)
        {
            throw Place.Error("there is only one age. Give a row for each age class.");
        }
    }

    /// <summary>Where the youngest age is.</summary>
    public Place Place => _table.PlaceOf(_rows[0], AgeColumns.Age);

    /// <summary>Its ages, with nothing given for them.</summary>
    public AgeTable Ages => new(_firstAge, _rows.Length);

    public static string SpanOf(AgeTable table) => $"{table.FirstAge} to {table.OldestAge}";

    /// <param name="ages">The ages that it must have.</param>
    /// <param name="name">What these rows are, such as a year.</param>
    /// <param name="source">What has those ages.</param>
    public void RefuseOtherAges(AgeTable ages, string name, string source)
    {
        if (_firstAge != ages.FirstAge || _rows.Length != ages.Ages)
        {
            throw Place.Error($"{name} has ages {SpanOf(Ages)}, but {source} has {SpanOf(ages)}. Use the same ages throughout.");
        }
    }

    public double[] Required(string column, Bounds bounds) => _table.Values(column, bounds, _rows);

    public double[]? Optional(string column, Bounds bounds) => _table.Header.Has(column) ? Required(column, bounds) : null;

    public AgeTable SchedulesAndVulnerability() =>
        Schedules() with { Vulnerability = Optional(AgeColumns.Vulnerability, Bounds.NonNegative) };

    /// <summary>Every schedule that the rows have, apart from vulnerability, which a history gives as F.</summary>
    public AgeTable Schedules() => Ages with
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
