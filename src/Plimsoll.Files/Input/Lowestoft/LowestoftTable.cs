using Plimsoll.Settings;

namespace Plimsoll.Files.Input.Lowestoft;

/// <summary>
/// One quantity by year and age, such as cn.dat. After two lines come the years, the ages and a format code: 1 for a
/// row a year, 2 for one row, 3 for one number, and 5 for one number a year.
/// </summary>
internal sealed class LowestoftTable
{
    private const int RowAYear = 1, OneRow = 2, OneNumber = 3, NumberAYear = 5;

    private readonly (double[] Values, Place Place)[] _rows;

    public LowestoftTable(string path)
    {
        var lines = new LowestoftLines(path);
        Path = path;
        Years = lines.ReadYears();
        PlaceOfYears = lines.Place;
        Ages = lines.ReadAges();
        PlaceOfAges = lines.Place;
        var format = lines.ReadHeader(1, "a format code")[0];
        if (format is not (RowAYear or OneRow or OneNumber or NumberAYear))
        {
            throw lines.Place.Error(
                "the format code must be 1 (a row a year), 2 (one row), "
                + "3 (one number) or 5 (one number a year). Correct it.");
        }

        var width = format is RowAYear or OneRow ? Ages.Count : 1;
        var rowNames = format is RowAYear or NumberAYear
            ? Years.Each.Select(year => $"the row for {year}")
            : ["the row"];
        _rows = [.. rowNames.Select(name => (lines.ReadRow(width, name), lines.Place))];
        lines.RefuseMoreRows(Years);
        Surplus = lines.Surplus;
    }

    public string Path { get; }

    public Run Years { get; }

    public Run Ages { get; }

    public Place PlaceOfYears { get; }

    public Place PlaceOfAges { get; }

    /// <summary>How many numbers stood past the oldest age, and were passed over.</summary>
    public int Surplus { get; }

    /// <summary>Whether each year has one number for all its ages.</summary>
    public bool IsAgeless => _rows[0].Values.Length == 1;

    /// <summary>NaN where it is missing, negative or outside the table.</summary>
    public double this[int year, int age]
    {
        get
        {
            if (!Years.Has(year) || !(IsAgeless || Ages.Has(age)))
            {
                return double.NaN;
            }

            return RowOf(year).Values[IsAgeless ? 0 : age - Ages.First] is >= 0 and var value ? value : double.NaN;
        }
    }

    /// <summary>The line that gives one of its years.</summary>
    public Place PlaceOf(int year) => RowOf(year).Place;

    private (double[] Values, Place Place) RowOf(int year) => _rows[_rows.Length == 1 ? 0 : year - Years.First];
}
