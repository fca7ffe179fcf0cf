using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.Files.Input;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>A part of the year, such as a month or a season.</summary>
/// <param name="Name">As the table has it.</param>
/// <param name="Order">Its place in the year, where that can be told.</param>
internal sealed record Period(string Name, int? Order)
{
    /// <summary>
    /// Whether it is surely a month, a quarter or the like, and no code such as 13 for the whole year.
    /// </summary>
    public bool IsOfTheCalendar { get; init; }
}

/// <summary>A row of data, and when it is of.</summary>
internal sealed record DatedRow(GridRow Row, int Year)
{
    /// <summary>Null in a table of whole years.</summary>
    public Period? Period { get; init; }

    /// <summary>All that the row says of its time within the year, which may be finer than its period.</summary>
    public string Moment { get; init; } = "";
}

/// <summary>
/// Finds each row's year, and its month, quarter or season, from the years' column or from one beside it.
/// </summary>
internal sealed partial class RowDates
{
    private static readonly WordList Months = new("month mon mes mois monat");

    public static readonly WordList Periods = new(
        "month mon mes mois monat quarter qtr q trimestre trim quartal season seas semester semestre half "
        + "period periodo periode temporada saison estacion week semana semaine day dia jour date fecha");

    private readonly Table _table;
    private readonly Notes _notes;
    private readonly bool _hasYearsWithMonths;
    private readonly bool _monthComesFirst;

    /// <param name="table">It has a column of years.</param>
    /// <param name="notes">Where to warn.</param>
    public RowDates(Table table, Notes notes)
    {
        _table = table;
        _notes = notes;
        var keys = table.Rows.Select(row => table.Text(row, "year")).Distinct().ToList();

        // 2011-12 is a fishing year, unless 2011 has other months.
        var withMonths = keys.FindAll(key => YearWithMonth().IsMatch(key));
        _hasYearsWithMonths = withMonths.DistinctBy(key => key[..4]).Count() < withMonths.Count;

        var columns = table.Columns.FindAll(column => column != "year" && Periods.Has(column));
        var texts = keys.Concat(columns.SelectMany(column => table.Rows.Select(row => table.Peek(row, column).Text)));
        _monthComesFirst = MonthComesFirst([.. texts.Distinct().Select(DateLabel.Of).OfType<DateLabel>()]);

        Rows = ReadYears([.. columns, .. table.Columns.Where(HoldsLabels)]);
        var years = Rows.GroupBy(row => row.Year).ToList();
        Columns = columns.FindAll(
            column => years.Exists(year => year.DistinctBy(row => table.Peek(row.Row, column).Text).Count() > 1));
        var hasMoments = years.Exists(year => year.DistinctBy(row => row.Moment).Count() > 1);
        Rows = Rows.ConvertAll(row => WithPeriod(hasMoments ? row : new(row.Row, row.Year)));
        if (keys.Exists(RowLabel.IsFishingYear) || Rows.TrueForAll(row => row.Period is { Order: null }))
        {
            Rows = InTheFilesOrder(Rows);
        }

        YearChecks.Check(Rows.Select(row => (row.Year, (Func<Place>)(() => table.PlaceOf(row.Row, "year")))), notes);
    }

    public List<DatedRow> Rows { get; }

    /// <summary>Those that give the time within a year.</summary>
    public List<string> Columns { get; }

    // The day is first, unless some second number can't be a month; or it never changes, as the first of each month
    // doesn't.
    private static bool MonthComesFirst(List<DateLabel> dates)
    {
        var numeric = dates.FindAll(date => date.FirstNumber is not null);
        return numeric.TrueForAll(date => date.FirstNumber <= 12)
            && (numeric.Exists(date => date.Month > 12) || numeric.DistinctBy(date => date.Month).Count() == 1);
    }

    // A fishing year doesn't start in January, and seasons have no numbers. The fullest year shows their order.
    private static List<DatedRow> InTheFilesOrder(List<DatedRow> rows)
    {
        var years = rows.GroupBy(row => row.Year, row => row.Period).Select(year => year.Distinct().ToList());
        var order = years.MaxBy(periods => periods.Count)!;
        DatedRow Ordered(DatedRow row) => row.Period is { } period
            ? row with { Period = period with { Order = order.IndexOf(period) is >= 0 and var place ? place : null } }
            : row;

        return rows.ConvertAll(Ordered);
    }

    private static Period MonthAsPeriod(int month) => new($"month {month}", month) { IsOfTheCalendar = true };

    [GeneratedRegex(@"\A[12][0-9]{3}[-/](?:0?[1-9]|1[0-2])\z")]
    private static partial Regex YearWithMonth();

    [GeneratedRegex(@"\A[0-9]{1,2}[-/.][0-9a-z]{1,3}[-/.][0-9]{2}\z", RegexOptions.IgnoreCase)]
    private static partial Regex ShortDate();

    // A column that is headed Index or Survey may hold the values instead.
    private bool HoldsLabels(string column) =>
        RowLabels.IsNamedAsLabels(column) && !(SeriesWords.KindOfSeries.Has(column) && _table.HoldsNumbers(column));

    private int MonthOf(DateLabel date) => _monthComesFirst ? date.FirstNumber ?? date.Month : date.Month;

    // A year that is merged over its months, or its fleets, is saved in the first of their rows. A row that has no
    // month or fleet either may be the total of all the years.
    private List<DatedRow> ReadYears(List<string> labels)
    {
        List<DatedRow> rows = [];
        var takesFractions = TakesFractions();
        foreach (var row in _table.Rows)
        {
            var continues = rows.Count > 0 && _table.Text(row, "year") == ""
                && labels.Exists(column => _table.Peek(row, column).Text != "");
            rows.Add(continues ? rows[^1] with { Row = row } : Dated(row, takesFractions));
            if (continues)
            {
                _notes.Add($"{_table.Source}: a row without a year is of the year above it.");
            }
        }

        return rows;
    }

    // spict writes a quarter as 2013.25, and a survey's time likewise. But a year's one catch has no such time.
    private bool TakesFractions()
    {
        var times = _table.Rows.Select(row => _table.Grid.Numbers.Peek(_table.Peek(row, "year"))).Distinct().ToList();
        if (!times.Exists(time => time > 1000 && time != Math.Floor(time)))
        {
            return false;
        }

        var repeatsYears = times.DistinctBy(Math.Floor).Count() < times.Count;
        if (!repeatsYears && !_table.Has(SeriesTable.Catch))
        {
            _notes.Warn(
                $"{_table.Source}: the years have fractions, which are dropped. "
                + "Give a survey's time of year as timing, under its [[index]].");
        }

        return repeatsYears || !_table.Has(SeriesTable.Catch);
    }

    private DatedRow Dated(GridRow row, bool takesFractions)
    {
        var cell = _table.CellOf(row, "year");
        if (_hasYearsWithMonths && YearWithMonth().IsMatch(cell.Text))
        {
            var year = int.Parse(cell.Text[..4], CultureInfo.InvariantCulture);
            var month = int.Parse(cell.Text[5..], CultureInfo.InvariantCulture);
            return new(row, year) { Period = MonthAsPeriod(month), Moment = cell.Text };
        }

        if (DateLabel.Of(cell.Text) is { } date)
        {
            return new(row, date.Year) { Period = MonthAsPeriod(MonthOf(date)), Moment = cell.Text };
        }

        if (takesFractions && _table.Grid.Numbers.Peek(cell) is > 1000 and < 3000 and var time)
        {
            var month = 1 + (int)Math.Min(11, Math.Floor((12 * (time % 1)) + 0.1));
            return new(row, (int)time) { Period = MonthAsPeriod(month), Moment = cell.Text };
        }

        return ShortDate().IsMatch(cell.Text)
            ? throw _table.PlaceOf(row, "year").Error(
                $"the date {cell.Text} doesn't show which number is its year. Write the year with four digits.")
            : new(row, _table.Whole(row, "year", Table.Years));
    }

    private DatedRow WithPeriod(DatedRow row)
    {
        if (Columns.Count == 0)
        {
            return row;
        }

        var moment = string.Join(' ', Columns.Select(column => _table.Text(row.Row, column)).Prepend(row.Moment));
        var column = Columns.Find(Months.Has) ?? Columns[0];
        var period = column is "day" or "dia" or "jour" ? row.Period : null;
        return row with { Moment = moment, Period = period ?? PeriodIn(_table.CellOf(row.Row, column), column) };
    }

    private Period PeriodIn(Cell cell, string column)
    {
        if (DateLabel.Of(cell.Text) is { } date)
        {
            return MonthAsPeriod(MonthOf(date));
        }

        if (_table.Grid.Numbers.Peek(cell) is >= 0 and < 1000 and var number)
        {
            var inAYear = column switch
            {
                "day" or "dia" or "jour" => 366,
                "week" or "semana" or "semaine" => 53,
                "semester" or "semestre" or "half" => 2,
                _ => Months.Has(column) || column is "period" or "periodo" or "periode" ? 12 : 4,
            };
            return new($"{column} {cell.Text}", (int)number) { IsOfTheCalendar = number >= 1 && number <= inAYear };
        }

        var month = DateLabel.MonthOf(cell.Text);
        return new(cell.Text, month) { IsOfTheCalendar = month is not null };
    }
}
