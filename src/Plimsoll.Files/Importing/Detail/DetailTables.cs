using System.Text;
using Plimsoll.Biology;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Settings;
using Column = Plimsoll.Files.Stocks.Keys.DetailColumns;

namespace Plimsoll.Files.Importing.Detail;

/// <summary>Writes a stock's detail as its tables. Each is null where it would have no rows.</summary>
/// <param name="detail">The fleets, surveys and biology.</param>
/// <param name="firstAge">The stock's.</param>
internal sealed class DetailTables(DetailedData detail, int firstAge)
{
    /// <summary>A year is listed when a schedule has changed by this share since the last one listed.</summary>
    private const double Change = 1e-3;

    private static readonly string[] SourceColumns = [Column.Fleet, Column.Kind, Column.Survey];

    // A fleet's rows run from its first catch to history's last year, so that none seems to have been forgotten.
    public byte[]? Catches()
    {
        var fleets = detail.Fleets.Where(fleet => !fleet.IsWholeCatch).ToList();
        var firstYear = fleets.Min(fleet => (int?)fleet.Catch.FirstYear);
        var lastYear = fleets.Max(fleet => (int?)fleet.Catch.LastYear) ?? 0;
        IEnumerable<object?[]> RowsOf(FleetData fleet)
        {
            var start = fleet == fleets[0]
                ? firstYear!.Value
                : fleet.Catch.YearsWithValues.First(year => fleet.Catch[year] > 0);
            return Enumerable.Range(start, lastYear - start + 1).Select(year => new object?[]
            {
                fleet.Name, Spelling.Of(fleet.Kind), Spelling.Of(fleet.Units), year, fleet.Catch[year] > 0
                    ? fleet.Catch[year]
                    : 0,
                fleet.Catch[year] > 0 ? fleet.Sd[year] is > 0 and var sd ? sd : SourceDetail.UsualCatchSd : null,
            });
        }

        return Table(
            [Column.Fleet, Column.Kind, Column.Units, Column.Year, Column.Catch, Column.Sd], fleets.SelectMany(RowsOf));
    }

    public byte[]? Samples()
    {
        var aged = detail.Sources.Select(source => source.Ages).OfType<AgeSamples>().ToList();
        var youngest = aged.Min(samples => (int?)samples.FirstAge) ?? 0;
        var ages = Enumerable.Range(
            youngest, aged.Max(samples => (int?)samples.FirstAge + samples.Ages - youngest) ?? 0).ToList();
        object?[] Row(DataSource source, int year)
        {
            var size = source.SampleSizeIn(year);
            var counts = source.Ages is null ? [] : source.Ages[year].ToArray();
            double ShareOf(int age) => age - source.Ages?.FirstAge is >= 0 and var group && group < counts.Length
                ? Math.Round(counts[group] / size, 6)
                : double.NaN;
            return [.. Cells(source), TimingOf(source), year, size, .. ages.Select(age => (object)ShareOf(age))];
        }

        return Table(
            [.. SourceColumns, Column.Timing, Column.Year, Column.SampleSize, .. ages.Select(age => $"{age}")],
            detail.Sources.SelectMany(source => source.SampledYears, Row));
    }

    public byte[]? Readings(AgeingError? error) => Table(
        [AgeColumns.Age, Column.ReadAs, Column.Share],
        from age in (detail.Sources.Any(source => source.SampledYears.Any()) ? error?.Shares ?? [] : []).Index()
        from read in age.Item.Index()
        where read.Item > 0
        select new object?[] { firstAge + age.Index, firstAge + read.Index, read.Item });

    public byte[]? Selectivities()
    {
        static bool AreAlike(Selection one, Selection other) =>
            SampleTables.Agree(one.Selectivity, other.Selectivity) && AreClose(one.Weight ?? [], other.Weight ?? []);
        IEnumerable<object?[]> RowsOf(DataSource source) =>
            from listed in Changes(source.Selectivity, AreAlike)
            let selection = listed.Value
            from age in Enumerable.Range(0, selection.Selectivity.Length)
            select (object?[])
            [
                .. Cells(source), listed.Year, firstAge + age, selection.Selectivity[age], selection.Weight?[age],
                selection.IsHeld?[age] == true ? true : null,
            ];

        return Table(
            [.. SourceColumns, Column.Year, AgeColumns.Age, Column.Selectivity, AgeColumns.Weight, Column.Held],
            detail.Sources.SelectMany(RowsOf));
    }

    /// <summary>The last year must be the usual biology, so that a table of that alone can be left out.</summary>
    public byte[]? Life()
    {
        static bool AreAlike(LifeAtAge one, LifeAtAge other) => AreClose(one.NaturalMortality, other.NaturalMortality)
            && AreClose(one.Weight, other.Weight)
            && AreClose(one.SpawningOutput, other.SpawningOutput);
        var years = Changes(detail.Life, AreAlike);
        var rows =
            from listed in years.Count > 1 ? years : []
            let life = listed.Value
            from age in Enumerable.Range(0, life.Weight.Length)
            select new object?[]
            {
                listed.Year,
                firstAge + age,
                life.NaturalMortality[age],
                life.Weight[age],
                life.SpawningOutput[age],
            };
        return Table(
            [Column.Year, AgeColumns.Age, AgeColumns.NaturalMortality, AgeColumns.Weight, AgeColumns.SpawningOutput],
            rows);
    }

    private static bool AreClose(double[] first, double[] second) =>
        first.Zip(second).All(pair => Math.Abs(pair.First - pair.Second) <= Change * pair.First);

    private static List<(int Year, T Value)> Changes<T>(ByYear<T>? years, Func<T, T, bool> areAlike)
    {
        List<(int Year, T Value)> changes = [];
        foreach (var year in years?.Listed ?? [])
        {
            changes.AddRange(changes.Count > 0 && areAlike(changes[^1].Value, year.Value) ? [] : [year]);
        }

        return changes;
    }

    private static object?[] Cells(DataSource source) =>
        source is FleetData fleet
            ? [fleet.Name, fleet.IsWholeCatch ? null : Spelling.Of(fleet.Kind), null]
            : [null, null, source.Name];

    private static object? TimingOf(DataSource source) => source switch
    {
        SurveyData { SampleTime.IsYearRound: true } => Column.YearRound,
        SurveyData survey => survey.SampleTime.Fraction,
        _ => null,
    };

    // A column that says nothing is left out.
    private static byte[]? Table(string[] columns, IEnumerable<object?[]> rows)
    {
        var all = rows.ToList();
        var used = Enumerable.Range(0, columns.Length)
            .Where(column => all.Exists(row => row[column] is not (null or double.NaN)))
            .ToList();
        return all.Count == 0
            ? null
            : Encoding.UTF8.GetBytes(Csv.Of(
                used.Select(column => columns[column]),
                all.Select(row => used.Select(column => row[column])),
                SampleTables.Digits));
    }
}
