using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Detail;

/// <summary>The table of <c>data.yearly_biology</c>. A listed year holds until the next.</summary>
internal sealed record YearlyBiologyTable(ByYear<AgeTable> Years)
{
    private static readonly string[] Columns =
        [AgeColumns.NaturalMortality, AgeColumns.Weight, AgeColumns.Maturity, AgeColumns.SpawningOutput];

    /// <param name="path">The file.</param>
    /// <param name="stock">The stock's ages.</param>
    /// <param name="notes">Where to say how it was read.</param>
    public static YearlyBiologyTable Read(string path, AgeRange stock, Notes notes)
    {
        var table = NumberTable.Read(path, AgeColumns.Age);
        table.Header.Require(DetailColumns.Year);
        if (!Columns.Any(table.Header.Has))
        {
            throw table.Header.Error(
                $"it has none of the columns {string.Join(", ", Columns)}. Add one, or correct its name.");
        }

        var shape = new AgeTable(stock.First, stock.Last - stock.First + 1);
        AgeTable Read(List<int> rows)
        {
            var ages = new AgeRows(table, rows);
            ages.RefuseOtherAges(shape, "this year", "the biology table");
            var year = shape with
            {
                NaturalMortality = ages.Optional(AgeColumns.NaturalMortality, Bounds.Positive.AtMost(Limits.F)),
                Weight = ages.Optional(AgeColumns.Weight, Bounds.NonNegative),
                SpawningOutput = ages.Optional(AgeColumns.SpawningOutput, Bounds.NonNegative),
                Maturity = table.Header.Has(AgeColumns.SpawningOutput)
                    ? null
                    : ages.Optional(AgeColumns.Maturity, Bounds.Fraction),
            };
            return (year.SpawningOutput ?? year.Maturity)?.Max() == 0 || year.Weight?.Max() == 0
                ? throw ages.Place.Error("in this year no fish spawns, or weighs anything. Correct it.")
                : year;
        }

        var years = table.Groups(DetailColumns.Year, Table.Years, Enumerable.Range(0, table.Count));
        var listed = years.Select(year => (year.Key, Read(year.Value))).ToList();
        table.Header.Describe(notes, $"the biology of {years.Count} years, from {years.Keys[0]}");
        return new(new ByYear<AgeTable>(listed));
    }

    /// <summary>
    /// Each year's life, with the usual one for whatever the table lacks. Spawning follows a change in weight.
    /// </summary>
    public ByYear<LifeAtAge> Over(LifeAtAge usual) => Years.Map(year =>
    {
        var weight = year.Weight ?? usual.Weight;
        return new LifeAtAge
        {
            NaturalMortality = year.NaturalMortality ?? usual.NaturalMortality,
            Weight = weight,
            SpawningOutput = year.SpawningOutput
                ?? AtEachAge.Product(year.Maturity ?? AtEachAge.Ratio(usual.SpawningOutput, usual.Weight), weight),
        };
    });
}
