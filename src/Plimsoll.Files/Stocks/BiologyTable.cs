using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>A stock's biology table: its schedules at age, and the selectivities of its indices.</summary>
/// <param name="Samples">The samples that it holds.</param>
/// <param name="Schedules">Each one's schedules.</param>
/// <param name="Selectivities">The columns that were asked for and are there, by name.</param>
internal sealed record BiologyTable(
    SampleList Samples, PerSample<AgeTable> Schedules, IReadOnlyDictionary<string, PerSample<double[]>> Selectivities)
{
    public static BiologyTable Read(string path, IEnumerable<string> selectivities, Notes notes)
    {
        var table = Table.Read(path, AgeColumns.Age);
        var (samples, rows) = SampleList.Split(table);
        var ages = rows.Map(sample => new AgeRows(table, sample));
        if (ages.All.FirstOrDefault(sample => sample.Span != ages.First.Span) is { } odd)
        {
            throw odd.Place.Error(
                $"this sample has ages {odd.Span}, but the first has {ages.First.Span}. Use the same ages throughout.");
        }

        var schedules = ages.Map(sample => sample.Schedules() with
        {
            Vulnerability = sample.Optional(AgeColumns.Vulnerability, Bounds.NonNegative),
        });
        var found = selectivities.Distinct().Where(table.Has).ToDictionary(
            column => column,
            column => ages.Map(sample => sample.Required(column, Bounds.NonNegative)));

        var columns = AgeColumns.Schedules.Where(table.Has).Union(found.Keys);
        table.Describe(notes, $"ages {ages.First.Span}, with {string.Join(", ", columns)}{samples.InWords}");
        return new(samples, schedules, found);
    }

    /// <summary>The mean at each age over the samples, which is what real advice goes by.</summary>
    public static double[] MeanOf(PerSample<double[]> values) =>
        [.. values.First.Select((_, age) => values.All.Average(sample => sample[age]))];

    /// <summary>The mean over the samples of each schedule that real advice uses.</summary>
    public AgeTable MeanSchedules()
    {
        double[]? Mean(Func<AgeTable, double[]?> column) =>
            column(Schedules.First) is null ? null : MeanOf(Schedules.Map(sample => column(sample)!));

        return new(Schedules.First.FirstAge, Schedules.First.Ages)
        {
            NaturalMortality = Mean(sample => sample.NaturalMortality),
            Weight = Mean(sample => sample.Weight),
            Maturity = Mean(sample => sample.Maturity),
            SpawningOutput = Mean(sample => sample.SpawningOutput),
            Vulnerability = Mean(sample => sample.Vulnerability),
        };
    }
}
