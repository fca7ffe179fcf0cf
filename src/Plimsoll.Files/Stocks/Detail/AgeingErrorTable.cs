using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Settings;
using static System.FormattableString;
using Column = Plimsoll.Files.Stocks.Keys.DetailColumns;

namespace Plimsoll.Files.Stocks.Detail;

/// <summary>The table of <c>data.ageing_error</c>.</summary>
internal static class AgeingErrorTable
{
    /// <summary>Published shares are rounded, so those of an age may miss 1 by this much.</summary>
    private const double Rounding = 0.02;

    /// <param name="path">The file.</param>
    /// <param name="stock">The stock's ages. A reading outside them counts as its youngest or oldest.</param>
    /// <param name="notes">Where to say how it was read.</param>
    public static AgeingError Read(string path, AgeRange stock, Notes notes)
    {
        var table = NumberTable.Read(path, AgeColumns.Age);
        table.Header.Require(Column.ReadAs, Column.Share);
        var ages = stock.Last - stock.First + 1;
        var shares = Each.Of(ages, age => Each.Of(ages, read => read == age ? 1.0 : 0));
        var byAge = table.Groups(AgeColumns.Age, Table.Ages, Enumerable.Range(0, table.Count));
        foreach (var (age, rows) in byAge)
        {
            if (age < stock.First || age > stock.Last)
            {
                throw table.PlaceOf(rows[0], AgeColumns.Age).Error(
                    $"the stock's ages are {stock}. Remove this age's rows.");
            }

            shares[age - stock.First] = ReadingsOf(table, rows, stock);
        }

        table.Header.Describe(notes, $"the readings of {byAge.Count} ages");
        return new(shares);
    }

    private static double[] ReadingsOf(NumberTable table, List<int> rows, AgeRange stock)
    {
        var readings = new double[stock.Last - stock.First + 1];
        foreach (var (read, same) in table.Groups(Column.ReadAs, Table.Ages, rows))
        {
            readings[Math.Clamp(read, stock.First, stock.Last) - stock.First] += same.Count == 1
                ? table.Values(Column.Share, Bounds.Fraction, same)[0]
                : throw table.PlaceOf(same[1], Column.ReadAs).Error(
                    $"this repeats {table.NameOf(same[0])}. Remove one.");
        }

        var total = readings.Sum();
        return Math.Abs(total - 1) <= Rounding
            ? AtEachAge.Product(readings, 1 / total)
            : throw table.PlaceOf(rows[0], Column.Share).Error(
                Invariant($"the shares of this true age add to {total:0.###}, and must add to 1. ")
                + $"Correct them, or swap the columns {AgeColumns.Age} and {Column.ReadAs}.");
    }
}
