using MathNet.Numerics.Distributions;
using static Plimsoll.Files.Importing.StockSynthesis.SynthesisReport;
using Column = Plimsoll.Files.Stocks.Keys.AgeColumns;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>
/// Folds a report's sexes, morphs, areas, seasons and fleets into one stock and one fishery. Numbers and dead catch are
/// summed at each age, and F and M are those that give that catch and those survivors. Weights and spawning output are
/// means over the fish, scaled so that each year's spawning output and removals are the report's own.
/// </summary>
internal sealed class SynthesisFold
{
    private readonly SynthesisReport _report;
    private readonly ILookup<int, SynthesisRow> _series, _numbers, _catches;
    private readonly ILookup<(string Factor, int Fleet, int Morph), SynthesisRow> _schedules;
    private readonly ILookup<int, SynthesisRow> _biology;

    public SynthesisFold(SynthesisReport report)
    {
        _report = report;
        _series = report[TimeSeries].Where(row => row.Word("Era") == "TIME").ToLookup(YearOf);
        (_numbers, _catches) = (report[Numbers].ToLookup(YearOf), report[Catches].ToLookup(YearOf));
        _biology = report[LastYearBiology].Where(row => row.Whole("Seas") == 1).ToLookup(row => row.Whole("Morph"));
        (FirstYear, Years, Ages) = (_series.Select(year => year.Key).DefaultIfEmpty().Min(), _series.Count, report[Numbers][0].AtAge.Length);
        _schedules = report[Selectivity].Where(row => YearOf(row) >= FirstYear).ToLookup(row => (row.Words[0], row.Whole("Fleet"), row.Whole("Morph")));
        Fleets = [.. report[TimeSeries][0].Columns.Keys.Where(name => name.StartsWith("dead(B):_", StringComparison.Ordinal)).Select(name => (int)Parse(name[9..]))];
        if (Years is < 5 or > Limits.HistoricalYears || Ages is < 2 or > Limits.OldestAge || Enumerable.Range(FirstYear, Years).Any(year => !_numbers.Contains(year) || !_series.Contains(year)))
        {
            throw report.Place.Error($"{TimeSeries} and {Numbers} must both cover every year of the model, of which there must be from 5 to {Limits.HistoricalYears}. Check that the run finished.");
        }

        SpawningTime = report.NumberAfter(Definitions, "Spawn_month") is > 1 and < 13 and var month ? (month - 1) / 12 : 0;
        for (var year = FirstYear; year < FirstYear + Years; year++)
        {
            History.Add(FoldYear(year));
        }
    }

    public int FirstYear { get; }

    public int Years { get; }

    public int Ages { get; }

    public double SpawningTime { get; }

    /// <summary>The numbers of those that catch fish.</summary>
    public int[] Fleets { get; }

    public List<Dictionary<string, double[]>> History { get; } = [];

    /// <summary>What each year's mean spawning output, and mean catch weights, had to be multiplied by.</summary>
    public List<(double Spawning, double Removals)> Scales { get; } = [];

    private int LastYear => FirstYear + Years - 1;

    public static int YearOf(SynthesisRow row) => row.Whole("Yr", "Year");

    /// <summary>A column of the time series, summed over areas and seasons.</summary>
    public double Total(int year, string column) => _series[year].Sum(row => row.Number(column) is > 0 and var value ? value : 0);

    public double Removals(int year) => Fleets.Sum(fleet => Total(year, $"dead(B):_{fleet}"));

    /// <summary>A column of the biology table in the last year, as a mean over the fish of each age.</summary>
    public double[] LastBiology(string column) => Mean(LastYear, fish => BiologyOf(fish, column));

    /// <summary>A fleet's last selectivity, as the share of the whole stock that it sees; null where the report has none.</summary>
    public double[]? SelectivityOf(int fleet, int? area) =>
        Mean(LastYear, fish => area is null || fish.Whole("Area") == area ? Schedule("Asel2", fleet, fish, LastYear) ?? ByAgeAndLength(fleet, fish) : null) is var seen && seen.Max() > 0 ? seen : null;

    /// <summary>Whether this is the year's spawning output, in all or in one area. A survey of it has selectivities in the report that mean nothing.</summary>
    public bool IsSpawningOutput(int year, double value) =>
        _series[year].Select(row => row.Number("SpawnBio")).Append(Total(year, "SpawnBio")).Any(ssb => Math.Abs((value / ssb) - 1) < 1e-4);

    // Version 3.24 writes the joint selectivity only for fishing fleets. It is that by age, times the mean of that by length over the age's lengths.
    private double[]? ByAgeAndLength(int fleet, SynthesisRow fish)
    {
        SynthesisRow? Latest(string table, string factor) => _report.Optional(table).LastOrDefault(row =>
            row.Words[0] == factor && row.Whole("Fleet") == fleet && row.Whole("Sex", "Gender") == fish.Whole("Sex", "Gender") && YearOf(row) <= LastYear);
        if (Latest(Selectivity, "Asel") is not { } byAge || Latest(LengthSelectivity, "Lsel") is not { } byLength
            || BiologyOf(fish, "Len_Mid") is not { } lengths || BiologyOf(fish, "SD_Mid") is not { } sds)
        {
            return null;
        }

        var bins = byLength.Columns.Where(column => Parse(column.Key) > 0 && column.Value < byLength.Words.Length).Select(column => (Middle: Parse(column.Key), Value: Parse(byLength.Words[column.Value]))).ToList();
        double Below(int bin, int age) => bin == 0 ? 0 : bin == bins.Count ? 1 : Normal.CDF(lengths[age], sds[age], (bins[bin - 1].Middle + bins[bin].Middle) / 2);
        return sds.Min() == 0 ? null : ByAge(age => byAge.AtAge[age] * bins.Select((bin, i) => bin.Value * (Below(i + 1, age) - Below(i, age))).Sum());
    }

    private double[] ByAge(Func<int, double> value) => [.. Enumerable.Range(0, Ages).Select(value)];

    private double[]? BiologyOf(SynthesisRow fish, string column) =>
        _biology[fish.Whole("Morph")].Select(row => row.Number(column) is > 0 and var value ? value : 0).ToArray() is var values && values.Length == Ages ? values : null;

    // Rows are written only for years in which something changed, so the latest one holds. Seasons are averaged.
    private double[]? Schedule(string factor, int fleet, SynthesisRow fish, int year) =>
        _schedules[(factor, fleet, fish.Whole("Morph"))].Where(row => YearOf(row) <= year).GroupBy(YearOf).MaxBy(rows => rows.Key) is { } latest
            ? ByAge(age => latest.Average(row => row.AtAge[age] is > 0 and var value ? value : 0))
            : null;

    // Recruits that settle later in the year aren't there at its start, so an age without fish takes the plain mean.
    private double[] Mean(int year, Func<SynthesisRow, double[]?> value)
    {
        var groups = _numbers[year].Select(fish => (Fish: fish.AtAge, Values: value(fish))).ToList();
        return ByAge(age => groups.Sum(group => (group.Fish[age] + 1e-30) * (group.Values?[age] ?? 0)) / groups.Sum(group => group.Fish[age] + 1e-30));
    }

    private double[] NumbersIn(int year) => ByAge(age => age == 0 && _series.Contains(year) ? Total(year, "Recruit_0") : _numbers[year].Sum(fish => fish.AtAge[age]));

    private Dictionary<string, double[]> FoldYear(int year)
    {
        var (numbers, dead, landed, weight) = (NumbersIn(year), new double[Ages], new double[Ages], new double[Ages]);
        var kept = Fleets.ToDictionary(fleet => fleet, fleet => Math.Min(1, Total(year, $"retain(N):_{fleet}") / (Total(year, $"dead(N):_{fleet}") + 1e-30)));
        foreach (var row in _catches[year])
        {
            var fleet = row.Whole("Fleet");
            var each = Schedule("bodywt", fleet, row, year) ?? BiologyOf(row, $"SelWt:_{fleet}");
            for (var age = 0; age < Ages; age++)
            {
                dead[age] += row.AtAge[age];
                landed[age] += row.AtAge[age] * kept.GetValueOrDefault(fleet, 1);
                weight[age] += row.AtAge[age] * (each?[age] ?? 0);
            }
        }

        var mortality = NaturalMortality(year, numbers, dead);
        var f = ByAge(age => SolveF(dead[age] / numbers[age], mortality[age]));
        var output = Mean(year, fish => fish.Whole("Sex", "Gender") == 1 ? Schedule("Fecund", 0, fish, year) ?? BiologyOf(fish, "Mat*Fecund") : null);
        output[0] = 0;
        var (ssb, middle) = (ByAge(age => numbers[age] * output[age] * Math.Exp(-SpawningTime * (mortality[age] + f[age]))).Sum(), Mean(year, fish => BiologyOf(fish, "Wt_Mid")));
        Scales.Add((Total(year, "SpawnBio") / ssb, weight.Sum() > 0 ? Removals(year) / weight.Sum() : 1));
        if (!double.IsFinite(Scales[^1].Spawning) || f.Any(double.IsNaN))
        {
            throw _report.Place.Error($"in {year}, {Numbers}, {Catches} and the fecundity in {Selectivity} don't give a possible stock. Check that the model converged.");
        }

        var catchWeight = ByAge(age => dead[age] > 0 ? Scales[^1].Removals * weight[age] / dead[age] : middle[age]);
        return new()
        {
            [Column.Numbers] = numbers,
            [Column.F] = f,
            [Column.NaturalMortality] = mortality,
            [Column.SpawningOutput] = Array.ConvertAll(output, value => value * Scales[^1].Spawning),
            [Column.LandedShare] = ByAge(age => dead[age] > 0 ? Math.Min(1, landed[age] / dead[age]) : 1),
            [Column.LandingsWeight] = catchWeight,
            [Column.DiscardWeight] = catchWeight,
        };
    }

    // Total mortality less its fishing part. The two oldest ages end the year in one class, and so share one value.
    private double[] NaturalMortality(int year, double[] numbers, double[] dead)
    {
        var usual = History.LastOrDefault()?[Column.NaturalMortality] ?? Mean(year, fish => BiologyOf(fish, "M"));
        var next = _numbers.Contains(year + 1) ? NumbersIn(year + 1) : null;
        return ByAge(age =>
        {
            var span = age < Ages - 2 ? age..(age + 1) : ^2..;
            var (start, survivors) = (numbers[span].Sum(), next?[Math.Min(age + 1, Ages - 1)] ?? double.NaN);
            var mortality = Math.Log(start / survivors) * (1 - (dead[span].Sum() / (start - survivors)));
            return mortality is > 1e-4 and < 20 ? mortality : Math.Max(usual[age], 1e-4);
        });
    }

    // The F at which Baranov's equation takes this share of the fish. The share is concave in F, so Newton's steps from 0 rise to it.
    private static double SolveF(double share, double m)
    {
        var f = 0.0;
        for (var step = 0; step < 50 && share > 0 && f < 20; step++)
        {
            var (z, survival) = (f + m, Math.Exp(-f - m));
            f += (share - (f / z * (1 - survival))) / ((m / (z * z) * (1 - survival)) + (f / z * survival));
        }

        return Math.Min(f, 20);
    }
}
