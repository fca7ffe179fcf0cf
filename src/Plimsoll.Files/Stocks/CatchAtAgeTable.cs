using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Yearly;
using Plimsoll.Observation;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>Reads age samples, with a column for each age (wide) or a row for each year and age (long).</summary>
internal static class CatchAtAgeTable
{
    private const string SampleSize = "sample_size", Count = "count";

    /// <summary>Those that a stock file may give other headings for, besides the year and the age.</summary>
    public static readonly IReadOnlyList<string> Columns = [SampleSize, Count];

    private static readonly string[] CountNames =
        [Count, "number", "numbers", "n", "catch", "value", "fish", "frequency", "numero", "nombre", "effectif"];

    /// <summary>Whether a table has a column for each age.</summary>
    public static bool IsWide(Table table) =>
        table.Columns.Count(column => RowLabel.Age(column) is not null) >= 2 && !table.Has(SeriesTable.Catch);

    /// <param name="path">The table.</param>
    /// <param name="hints">Where things are in it.</param>
    /// <param name="biology">The biology table, whose ages it must have.</param>
    /// <param name="statedPlusGroup">The age from which the stock's assessment pools its samples.</param>
    /// <param name="notes">Where to say how it was read.</param>
    public static AgeSamples Read(string path, TableHints hints, AgeTable? biology, int? statedPlusGroup, Notes notes)
    {
        var table = new TableFile(path, "year", hints).One(sheet => sheet.Has("age") || IsWide(sheet));
        DataLayout.RefuseUnfound(hints, [table]);
        var isLong = table.Has("age");
        var cells = (isLong ? ReadLong(table) : ReadWide(table, notes)).ToList();
        YearChecks.Check(cells.Select(cell => (cell.Year, (Func<Place>)(() => new(table.Source)))), notes);
        var (youngest, oldest) = (cells.MinBy(cell => cell.Age), cells.MaxBy(cell => cell.Age));
        var (firstAge, ages) = biology is null ? (youngest.Age, oldest.Age - youngest.Age + 1) : (biology.FirstAge, biology.Ages);

        var modelsOldest = firstAge + ages - 1;
        var endsEarly = oldest.Age < modelsOldest;
        var labels = isLong ? table.Rows.Select(row => table.Text(row, "age")) : table.Columns;
        var endsInPlusGroup = labels.Any(RowLabel.IsPlusGroup) || statedPlusGroup <= oldest.Age;
        var mismatch = $"this table has ages {youngest.Age} to {oldest.Age}, but the biology table has {firstAge} to {modelsOldest}.";
        var pooling = $"If its last class holds all older fish, set sample_plus_group = {oldest.Age} under [assessment].";

        // A long table may leave out ages that no sample held.
        if (youngest.Age < firstAge || (youngest.Age > firstAge && !isLong))
        {
            throw youngest.Place.Error($"{mismatch} Use the same ages in both.");
        }

        if (oldest.Age > modelsOldest || (endsEarly && !endsInPlusGroup && !isLong))
        {
            throw oldest.Place.Error($"{mismatch} Use the same ages in both.{(endsEarly ? $" {pooling}" : "")}");
        }

        if (endsEarly && !endsInPlusGroup)
        {
            notes.Warn($"{path}: {mismatch} The older ages count as 0 in every sample. {pooling}");
        }

        var (firstYear, lastYear) = (cells.Min(cell => cell.Year), cells.Max(cell => cell.Year));
        var counts = new double[(lastYear - firstYear + 1) * ages];
        cells.ForEach(cell => counts[((cell.Year - firstYear) * ages) + cell.Age - firstAge] = cell.Count);
        var sizes = counts.Chunk(ages).Select(year => year.Sum()).Where(size => size > 0).ToList();
        if (sizes.Count > 0 && sizes.All(size => size < 1.05) && !table.Has(SampleSize))
        {
            throw table.Error($"each year sums to about 1, so these look like proportions. Give the numbers of fish aged, or in a wide table add a {SampleSize} column.");
        }

        table.Describe(notes, $"{(isLong ? "long" : "wide")}, with {sizes.Count} samples in {firstYear} to {lastYear}, ages {youngest.Age} to {oldest.Age}{(endsInPlusGroup ? " and older" : "")}");
        return new(firstYear, firstAge, ages, counts) { PlusGroup = endsEarly && endsInPlusGroup ? oldest.Age : null };
    }

    // A plus group that gives no age follows the oldest that does.
    private static List<(string Column, int Age)> AgesOf(Table table)
    {
        var oldest = table.Columns.Max(RowLabel.Age);
        int? AgeOf(string column) => RowLabel.Age(column) ?? (RowLabel.IsPlusGroup(column) ? oldest + 1 : null);
        var columns = table.Columns.Where(column => AgeOf(column) is not null);
        return [.. columns.OrderBy(AgeOf).Select(column => (column, AgeOf(column)!.Value))];
    }

    private static IEnumerable<(int Year, int Age, double Count, Place Place)> ReadLong(Table table)
    {
        var others = table.Columns.Except(["year", "age", ""]).ToList();
        var column = others is [var only] ? only : CountNames.FirstOrDefault(table.Has) ?? Count;
        return table.Rows.GroupBy(row => table.Whole(row, "year", Table.Years)).SelectMany(year => table.By("age", Table.Ages, year).Select(age =>
            (year.Key, age.Key, table.Number(age.Value, column, Bounds.NonNegative) is > 0 and var count ? count : 0, table.PlaceOf(age.Value, "age"))));
    }

    private static IEnumerable<(int Year, int Age, double Count, Place Place)> ReadWide(Table table, Notes notes)
    {
        var ages = AgesOf(table);
        if (ages.Count < 2)
        {
            throw table.Error("it has no columns of ages. Head them 1, 2, 3 and so on; or use the three columns year, age and count.");
        }

        foreach (var (before, after) in ages.Zip(ages.Skip(1)).Where(pair => pair.Second.Age != pair.First.Age + 1).Take(1))
        {
            throw table.PlaceOfHeading(after.Column).Error($"age {after.Age} follows age {before.Age}. Give each age one column.");
        }

        if (ages.SkipLast(1).Select(age => age.Column).FirstOrDefault(RowLabel.IsPlusGroup) is { } early)
        {
            throw table.PlaceOfHeading(early).Error("only the oldest age can be a plus group. Correct this heading.");
        }

        foreach (var (year, row) in table.By("year", Table.Years))
        {
            var counts = ages.ConvertAll(age => table.Number(row, age.Column, Bounds.NonNegative));
            if (counts.Any(double.IsNaN) && !counts.All(double.IsNaN))
            {
                notes.Warn($"{table.Path}: empty cells count as 0 in the years that have a sample.");
            }

            var total = counts.Where(count => count > 0).Sum();
            var scale = table.Has(SampleSize) && total > 0 ? table.Required(row, SampleSize, Bounds.NonNegative) / total : 1;
            for (var i = 0; i < ages.Count; i++)
            {
                yield return (year, ages[i].Age, counts[i] > 0 ? counts[i] * scale : 0, table.PlaceOfHeading(ages[i].Column));
            }
        }
    }
}
