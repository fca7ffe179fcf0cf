using System.Globalization;

namespace Plimsoll.Files.Tests.Tables;

/// <summary>A random catch and index, and the same written as someone might keep them.</summary>
internal sealed class DressedTable
{
    private const int FirstYear = 2008, Quarters = 4;

    private readonly Random _random;
    private readonly Language _language;
    private readonly int _years;
    private readonly int[,,] _catches;
    private readonly (string Name, double InATonne) _unit;
    private readonly Fleets _fleets;
    private readonly Periods _periods;
    private readonly UnitPlace _unitPlace;
    private readonly string _total;
    private readonly bool _indexIsApart;
    private readonly bool _hasGroups;

    public DressedTable(int seed)
    {
        _random = new(seed);
        _language = Pick<Language>(
            new("Year", "Catch", "Gear", "Quarter", "CPUE", ["Trawl", "Line", "Gillnet"]),
            new("YEAR", "Landings", "Country", "Qtr", "Survey index", ["Spain", "France", "Ireland"]),
            new("Año", "Capturas", "Flota", "Trimestre", "Índice", ["Arrastre", "Palangre", "Cerco"]),
            new("Année", "Débarquements", "Engin", "Trimestre", "Indice", ["Chalut", "Ligne", "Filet"]));
        _years = _random.Next(5, 12);
        _catches = new int[_years, _random.Next(2, 4), Quarters];
        foreach (var (year, fleet, quarter) in Each())
        {
            _catches[year, fleet, quarter] = _random.Next(20, 260);
        }

        Index = [.. Enumerable.Range(0, _years).Select(
            year => year > 0 && Chance(0.2) ? double.NaN : _random.Next(60, 250) / 100.0)];
        _unit = Pick(("t", 1), ("kg", 1000), ("thousand tonnes", 0.001));
        _fleets = Pick(Enum.GetValues<Fleets>());
        _periods = Chance(0.5) ? Periods.None : Pick(Enum.GetValues<Periods>());
        _unitPlace = Pick(Enum.GetValues<UnitPlace>());
        _total = Pick(null, "Total", "All", "Jumlah");
        _indexIsApart = Chance(0.4);
        _hasGroups = _fleets == Fleets.Across && Chance(0.5);
    }

    private enum Fleets { None, Across, Down }

    private enum Periods { None, Column, DayFirst, WithYear }

    private enum UnitPlace { Heading, Row, Column, Title, Note }

    public double[] Catch => [.. Enumerable.Range(0, _years).Select(year => (double)Sum(year, null, null))];

    public double[] Index { get; }

    private IEnumerable<int?> FleetsAndTotal => Enumerable.Range(0, _catches.GetLength(1))
        .Select(fleet => (int?)fleet)
        .Concat(_total is null ? [] : [null]);

    /// <summary>Writes its files, and gives their names.</summary>
    public List<string> WriteTo(ScratchFolder folder)
    {
        List<List<object[]>> tables = [CatchTable()];
        if (_indexIsApart)
        {
            var known = Enumerable.Range(0, _years).Where(year => double.IsFinite(Index[year]));
            tables.Add(
                [[_language.Year, _language.Index], .. known.Select(
                    year => new object[] { FirstYear + year, Index[year] })]);
        }

        return [.. tables.Select((table, i) => Save(table, folder, $"table{i}"))];
    }

    private static string Spell(object cell, string decimalMark, string thousands) => cell switch
    {
        double number => number.ToString(
            "#,0.###", new NumberFormatInfo { NumberDecimalSeparator = decimalMark, NumberGroupSeparator = thousands }),
        _ => $"{cell}",
    };

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private IEnumerable<(int Year, int Fleet, int Quarter)> Each() =>
        from year in Enumerable.Range(0, _years)
        from fleet in Enumerable.Range(0, _catches.GetLength(1))
        from quarter in Enumerable.Range(0, Quarters)
        select (year, fleet, quarter);

    // Null stands for all.
    private int Sum(int year, int? fleet, int? quarter) => Each()
        .Where(each => each.Year == year && each.Fleet == (fleet ?? each.Fleet))
        .Where(each => each.Quarter == (quarter ?? each.Quarter))
        .Sum(each => _catches[each.Year, each.Fleet, each.Quarter]);

    private string NameOf(int? fleet) => fleet is { } one ? _language.Fleets[one] : _total;

    private List<Column> Columns()
    {
        object When(Row row) => _periods switch
        {
            Periods.DayFirst => $"15/{(3 * row.Quarter) + 2:00}/{FirstYear + row.Year}",
            Periods.WithYear => $"{FirstYear + row.Year} Q{row.Quarter + 1}",
            _ => FirstYear + row.Year,
        };
        Column CatchOf(string name, Func<Row, int?> fleet)
        {
            var heading = _unitPlace == UnitPlace.Heading ? $"{name} ({_unit.Name})" : name;
            return new(heading, row => Sum(row.Year, fleet(row), row.Quarter) * _unit.InATonne) { IsCatch = true };
        }

        List<Column> columns = [new(_language.Year, When)];
        Add(Chance(0.15), new("Remark", row => row.Year == 2 ? "#2" : "-"), atStart: true);
        Add(_periods == Periods.Column, new(_language.Quarter, row => row.Quarter + 1));
        Add(_fleets == Fleets.Down, new(_language.Gear, row => NameOf(row.Fleet)));
        columns.AddRange(_fleets == Fleets.Across
            ? FleetsAndTotal.Select(fleet => CatchOf(NameOf(fleet), _ => fleet))
            : [CatchOf(_language.Catch, row => row.Fleet)]);
        Add(_unitPlace == UnitPlace.Column, new("Unit", _ => _unit.Name));
        Add(!_indexIsApart, new(_language.Index, row => double.IsNaN(Index[row.Year]) ? "" : Index[row.Year]));
        if (Chance(0.2))
        {
            columns.AddRange([new("High", row => 40.5 + row.Year), new("High", row => 70.5 + row.Year)]);
        }

        return columns;

        void Add(bool isWanted, Column column, bool atStart = false) =>
            columns.InsertRange(atStart ? 0 : columns.Count, isWanted ? [column] : []);
    }

    private List<object[]> CatchTable()
    {
        var columns = Columns();
        var years = Chance(0.2) ? Enumerable.Range(0, _years).Reverse() : Enumerable.Range(0, _years);
        var rows = from year in years
                   from quarter in _periods == Periods.None ? [null] : new int?[] { 0, 1, 2, 3 }
                   from fleet in _fleets == Fleets.Down ? FleetsAndTotal : [null]
                   select new Row(year, fleet, quarter);

        List<object[]> table = [[.. columns.Select(column => column.Heading)]];
        if (_unitPlace == UnitPlace.Row)
        {
            table.Add([.. columns.Select(column => column.IsCatch ? _unit.Name : "")]);
        }

        table.AddRange(rows.Select(row => columns.Select(column => column.Cell(row)).ToArray()));
        var isSimple = _periods == Periods.None && _fleets != Fleets.Down && _unitPlace != UnitPlace.Column;
        if (isSimple && !_hasGroups && columns[0].Heading == _language.Year && Chance(0.3))
        {
            table = [.. columns.Select((_, column) => table.Select(row => row[column]).ToArray())];
        }
        else if (_hasGroups)
        {
            table.Insert(
                0, [.. columns.Select(column => column == columns.Find(each => each.IsCatch) ? _language.Catch : "")]);
        }

        table.InsertRange(
            0, _unitPlace == UnitPlace.Title ? [[$"Table 1. {_language.Catch} in {_unit.Name}"], []] : []);
        table.AddRange(_unitPlace == UnitPlace.Note ? [[$"Note: all catches are in {_unit.Name}"]] : []);
        return table;
    }

    private string Save(List<object[]> table, ScratchFolder folder, string stem)
    {
        var (separator, decimalMark, thousands) = Pick(
            (",", ".", ""),
            (",", ".", ","),
            (";", ",", ""),
            (";", ",", "."),
            ("\t", ".", ""),
            ("\t", ",", "."),
            (" ", ".", ""),
            (null, ".", ""));
        if (separator is null)
        {
            File.WriteAllBytes(folder[$"{stem}.xlsx"], Workbook.Of(("Sheet1", [.. table])));
            return $"{stem}.xlsx";
        }

        string Written(object cell) =>
            Spell(cell, decimalMark, thousands) is var text && separator == " " ? text.PadLeft(34)
            : text.Contains(separator) ? $"\"{text}\"" : text;

        folder.Write(
            $"{stem}.txt", string.Join('\n', table.Select(row => string.Join(separator, row.Select(Written)))));
        return $"{stem}.txt";
    }

    private sealed record Language(
        string Year, string Catch, string Gear, string Quarter, string Index, string[] Fleets);

    private sealed record Row(int Year, int? Fleet, int? Quarter);

    private sealed record Column(string Heading, Func<Row, object> Cell)
    {
        public bool IsCatch { get; init; }
    }
}
