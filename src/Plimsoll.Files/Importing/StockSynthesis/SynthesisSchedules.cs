using MathNet.Numerics.Distributions;
using static Plimsoll.Files.Importing.StockSynthesis.SynthesisReport;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>A report's schedules at age, for one morph or as means over the whole stock.</summary>
internal sealed class SynthesisSchedules(SynthesisModel model)
{
    public const string Fecundity = "Fecund", CatchWeight = "bodywt", FishingMortality = "F";

    /// <summary>Fecundity belongs to no fleet.</summary>
    public const int NoFleet = 0;

    private readonly ILookup<(string? Factor, int Fleet, int Morph), SynthesisRow> _yearly =
        model.Report[Selectivity].ToLookup(row => (row.Word("Factor"), row.Fleet, row.Morph));

    private readonly ILookup<int, SynthesisRow> _biology =
        model.Report[LastYearBiology].Where(row => row.Whole("Seas") == 1).ToLookup(row => row.Morph);

    private int LastYear => model.Years[^1];

    /// <summary>A factor of AGE_SELEX. Rows are written only for years in which something changed, so the latest one holds.</summary>
    public double[]? In(int year, string factor, int fleet, SynthesisRow fish) => OverSeasons(
        _yearly[(factor, fleet, fish.Morph)].Where(row => row.Year >= model.Years[0] && row.Year <= year).GroupBy(row => row.Year).MaxBy(rows => rows.Key));

    /// <summary>The same as the benchmarks have it, which version 3.30 writes three years before the first.</summary>
    public double[]? OfBenchmarks(string factor, int fleet, SynthesisRow fish) =>
        OverSeasons(_yearly[(factor, fleet, fish.Morph)].Where(row => row.Year == model.Years[0] - 3));

    /// <summary>A column of the last year's biology table, or null where that hasn't every age.</summary>
    public double[]? BiologyOf(SynthesisRow fish, string column) =>
        _biology[fish.Morph].Select(row => row.Amount(column)).ToArray() is var values && values.Length == model.AllAges.Ages ? values : null;

    /// <summary>The same, as a mean over the fish of each age.</summary>
    public double[] LastBiology(string column) => Mean(LastYear, fish => BiologyOf(fish, column));

    /// <summary>Recruits that settle later in the year aren't there at its start, so an age without fish takes the plain mean.</summary>
    public double[] Mean(int year, Func<SynthesisRow, double[]?> schedule)
    {
        const double Trace = 1e-30;
        var groups = model.Fish[year].Select(fish => (Fish: fish.AtAge, Values: schedule(fish))).ToList();
        return model.AllAges.AtEach(age =>
            groups.Sum(group => (group.Fish[age] + Trace) * (group.Values?[age] ?? 0)) / groups.Sum(group => group.Fish[age] + Trace));
    }

    /// <summary>A fleet's last selectivity, as the share of the whole stock that it sees; null where the report has none.</summary>
    public double[]? SelectivityOf(SynthesisFleet fleet)
    {
        double[]? Of(SynthesisRow fish) => fleet.Area > 0 && fish.Area != fleet.Area
            ? null
            : In(LastYear, "Asel2", fleet.Number, fish) ?? ByAgeAndLength(fleet.Number, fish);

        var seen = Mean(LastYear, Of);
        return seen.Max() > 0 ? seen : null;
    }

    private double[]? OverSeasons(IEnumerable<SynthesisRow>? rows) => rows?.ToList() is [_, ..] seasons
        ? model.AllAges.AtEach(age => seasons.Average(row => row.AtAge[age] is > 0 and var value ? value : 0))
        : null;

    // Version 3.24 writes the joint selectivity only for fishing fleets. It is that by age, times the mean of that by length.
    private double[]? ByAgeAndLength(int fleet, SynthesisRow fish)
    {
        SynthesisRow? Latest(string table, string factor) => model.Report.Optional(table).LastOrDefault(row =>
            row.Word("Factor") == factor && row.Fleet == fleet && row.Sex == fish.Sex && row.Year <= LastYear);
        if (Latest(Selectivity, "Asel") is not { } byAge || Latest(LengthSelectivity, "Lsel") is not { } byLength
            || BiologyOf(fish, "Len_Mid") is not { } lengths || BiologyOf(fish, "SD_Mid") is not { } sds || sds.Min() == 0)
        {
            return null;
        }

        var bins = byLength.Columns
            .Where(column => Parse(column.Key) > 0 && column.Value < byLength.Words.Length)
            .Select(column => (Middle: Parse(column.Key), Value: Parse(byLength.Words[column.Value])))
            .ToList();
        double ShareBelow(int bin, int age) => bin switch
        {
            0 => 0,
            _ when bin == bins.Count => 1,
            _ => Normal.CDF(lengths[age], sds[age], (bins[bin - 1].Middle + bins[bin].Middle) / 2),
        };
        return model.AllAges.AtEach(age => byAge.AtAge[age] * bins.Select((bin, i) => bin.Value * (ShareBelow(i + 1, age) - ShareBelow(i, age))).Sum());
    }
}
