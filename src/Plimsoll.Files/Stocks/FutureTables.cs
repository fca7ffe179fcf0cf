using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>A stock's schedules in the projection: rows for each age in every year that they change.</summary>
internal sealed record FutureBiologyTable(SampleList Samples, PerSample<IReadOnlyDictionary<int, AgeTable>> Years)
{
    /// <param name="path">The table.</param>
    /// <param name="biology">The stock's own schedules, some of which it replaces.</param>
    /// <param name="firstYear">The first projected year.</param>
    /// <param name="notes">Where to say how it was read.</param>
    public static FutureBiologyTable Read(string path, AgeTable biology, int firstYear, Notes notes)
    {
        var table = NumberTable.Read(path, "year");
        var columns = AgeColumns.Schedules.Where(table.Header.Has).ToList();
        if (columns.Find(column => AgeColumns.Of(biology, column) is null) is { } extra)
        {
            throw table.Header.PlaceOfHeading(extra).Error($"the biology table has no {extra} for this to replace. Add that column there too.");
        }

        AgeTable ReadYear(KeyValuePair<int, List<int>> year)
        {
            var rows = new AgeRows(table, year.Value);
            rows.RefuseOtherAges(biology, $"{year.Key}", "the biology table");
            return year.Key >= firstYear
                ? rows.SchedulesAndVulnerability()
                : throw rows.Place.Error($"{year.Key} is before the projection, which starts in {firstYear}. Number the years as the history does.");
        }

        var (samples, rows) = SampleList.Split(table);
        var years = rows.Map<IReadOnlyDictionary<int, AgeTable>>(sample =>
            table.Groups("year", Table.Years, sample).ToDictionary(year => year.Key, ReadYear));
        var listed = years.First.Keys;
        table.Header.Describe(notes, $"{string.Join(", ", columns)} from {listed.Min()}, unchanging after {listed.Max()}{samples.InWords}");
        return new(samples, years);
    }
}

/// <summary>A stock's recruitment in the projection, as multiples of its curve: one row a year.</summary>
internal sealed record FutureRecruitmentTable(SampleList Samples, PerSample<double[]> Multipliers)
{
    public const string Multiplier = "multiplier";

    public static FutureRecruitmentTable Read(string path, int firstYear, Notes notes)
    {
        var table = NumberTable.Read(path, "year");
        double[] ReadSample(IReadOnlyList<int> sample)
        {
            var (first, rows) = table.Consecutive("year", Table.Years, sample);
            return first == firstYear
                ? table.Values(Multiplier, Bounds.NonNegative, rows)
                : throw table.PlaceOf(rows[0], "year").Error($"it starts in {first}, and the projection in {firstYear}. Start it in that year.");
        }

        var (samples, rows) = SampleList.Split(table);
        var multipliers = rows.Map(ReadSample);
        var lastYear = firstYear + multipliers.First.Length - 1;
        table.Header.Describe(notes, $"recruitment from {firstYear} to {lastYear}, after which it is drawn{samples.InWords}");
        return new(samples, multipliers);
    }
}
