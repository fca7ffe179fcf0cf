using Plimsoll.Files.Input;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>How a table of lengths is laid out.</summary>
internal enum LengthLayout
{
    /// <summary>A row a bin, and a column a year.</summary>
    LengthsDown,

    /// <summary>A row a year, and a column a bin.</summary>
    YearsDown,

    /// <summary>A year and a length in each row, with or without a count.</summary>
    Long,

    /// <summary>A column a year, and a fish in each cell.</summary>
    FishUnderYears,
}

/// <summary>Finds the table of lengths in a file.</summary>
internal static class LengthFinder
{
    private const string Length = LengthTable.Length, Year = "year";

    public static (Table Table, LengthLayout Layout) Find(string path, TableHints hints)
    {
        var byLength = new TableFile(path, Length, hints);
        var byYear = new TableFile(path, Year, hints);
        bool IsByLength(Table table) =>
            table.Has(Length) && (table.Has(Year) || LengthTable.YearColumns(table).Count > 0)
                && !HasOneLengthAnAge(table);
        bool IsByYear(Table table) => LengthTable.LengthColumns(table).Count >= 2;

        // Another sheet of a workbook may have a column of lengths, such as the biology table.
        var withLengths = byLength.Any() ? byLength.One(IsByLength) : null;
        if (withLengths is not null && IsByLength(withLengths))
        {
            return (withLengths, withLengths.Has(Year) ? LengthLayout.Long : LengthLayout.LengthsDown);
        }

        if (withLengths is null && byLength.UnderYears() is { } underYears)
        {
            return (underYears, HoldsFish(underYears) ? LengthLayout.FishUnderYears : LengthLayout.LengthsDown);
        }

        if (byYear.Any() && byYear.One(IsByYear) is var withYears && IsByYear(withYears))
        {
            return (withYears, LengthLayout.YearsDown);
        }

        throw new Place(path).Error(withLengths is not null && HasOneLengthAnAge(withLengths)
            ? "it has one length for each age, so these are mean lengths, and not a sample. "
                + "Give a row for each fish, or a count."
            : "no table of lengths was found. Head one column 'length' and the others with their years; "
                + "or use the columns year, length and count. "
                + $"For another heading of the lengths, set columns.{Length} under [data].");
    }

    private static bool HasOneLengthAnAge(Table table)
    {
        string TextOf(GridRow row, string column) => table.Has(column) ? table.Peek(row, column).Text : "";
        var classes = table.Rows.DistinctBy(row => (TextOf(row, Year), TextOf(row, "sex"), TextOf(row, "age")));
        return table.Has("age") && classes.Count() == table.Rows.Count;
    }

    // A first column without a name has the bins' lengths, unless it only numbers the rows. No fish has a length of 0.
    private static bool HoldsFish(Table table)
    {
        var numbersRows = table.Rows.Index().All(row => row.Item[0].Text == $"{row.Index + 1}");
        var hasZeros = table.Rows.Any(row => row.Cells.Any(cell => cell.Text == "0"));
        return table.HeadingOf(Length).Text != "" || (numbersRows && !hasZeros);
    }
}
