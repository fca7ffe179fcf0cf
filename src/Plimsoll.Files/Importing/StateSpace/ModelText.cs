using System.Globalization;
using Plimsoll.Biology;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Files.Importing.StateSpace;

/// <summary>Writes a source's data as the files of a state-space model, which SAM can read too.</summary>
internal static class ModelText
{
    private const string Origin = "Written by 'plimsoll import'";
    private const int Digits = 10;

    /// <param name="configuration">The settings of model.cfg.</param>
    /// <param name="fleets">The catch, and then the surveys.</param>
    /// <param name="years">The biology of all their years.</param>
    /// <param name="firstAge">The stock's.</param>
    public static List<(string Name, byte[] Bytes)> Of(
        IEnumerable<ConfigurationEntry> configuration,
        IReadOnlyList<CountedFleet> fleets,
        IReadOnlyList<SourceYear> years,
        int firstAge)
    {
        var ages = new AgeRange(firstAge, firstAge + years[0].Numbers.Length - 1);
        (string, byte[]) Biology(string name, int code, Func<SourceYear, double[]> values) =>
            OutputFolder.Text(name, Table(code, years[0].Year, ages, [.. years.Select(values)]));
        static double[] OrZero(double[] shares) => Array.ConvertAll(shares, share => share > 0 ? share : 0);
        var caught = fleets[0];
        return
        [
            OutputFolder.Text(ConfigurationFile.UsualName, ConfigurationFile.Text(configuration, Origin)),
            OutputFolder.Text(
                ModelFolder.Catch,
                Table(code: 2, caught.FirstYear, caught.Ages!.Value, [.. caught.Rows.Select(row => row.Values)])),
            OutputFolder.Text(
                ModelFolder.Surveys,
                $"{Origin}\n{100 + fleets.Count - 1}\n{string.Concat(fleets.Skip(1).Select(Survey))}"),
            Biology(ModelFolder.CatchWeight, code: 3, year => year.Fishing.CatchWeight),
            Biology(ModelFolder.LandingsWeight, code: 3, year => year.Fishing.LandingsWeight),
            Biology(ModelFolder.DiscardWeight, code: 3, year => year.Fishing.DiscardWeight),
            Biology(ModelFolder.LandedShare, code: 0, year => year.Fishing.LandedShare),
            Biology(ModelFolder.Weight, code: 4, year => year.Weight),
            Biology(ModelFolder.NaturalMortality, code: 5, year => year.NaturalMortality),
            Biology(ModelFolder.Maturity, code: 6, year => AtEachAge.Ratio(year.SpawningOutput, year.Weight)),
            Biology(ModelFolder.FBeforeSpawning, code: 7, year => OrZero(year.Fishing.BeforeSpawning)),
            Biology(ModelFolder.MBeforeSpawning, code: 8, year => OrZero(year.MBeforeSpawning)),
            .. WeightsOf(fleets),
        ];
    }

    private static string Row(IEnumerable<double> values) => string.Join(' ', values.Select(Written)) + "\n";

    private static string Written(double value) =>
        double.IsFinite(value) ? value.ToString($"G{Digits}", CultureInfo.InvariantCulture) : "NA";

    private static string Table(int code, int firstYear, AgeRange ages, List<double[]> rows) =>
        $"{Origin}\n1 {code}\n{firstYear} {firstYear + rows.Count - 1}\n{ages.First} {ages.Last}\n1\n"
        + string.Concat(rows.Select(Row));

    // A survey's name must start with a letter. A negative age marks an index of biomass, and a negative value a gap.
    private static string Survey(CountedFleet survey)
    {
        var name = string.Concat(survey.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        var ages = survey.Ages ?? new(-1, -1);
        var rows = survey.Rows.Select(row => Row(row.Values.Select(value => value > 0 ? value : -1).Prepend(1)));
        return $"{(name is [var first, ..] && char.IsAsciiLetter(first) ? "" : "survey_")}{name}\n"
            + $"{survey.FirstYear} {survey.LastYear}\n{Row([1, 1, survey.Timing, survey.Timing])}"
            + $"{ages.First} {ages.Last}\n"
            + string.Concat(rows);
    }

    private static List<(string, byte[])> WeightsOf(IReadOnlyList<CountedFleet> fleets)
    {
        var rows = (
            from fleet in fleets.Index()
            from year in fleet.Item.Years
            from weight in (fleet.Item[year]!.Weights ?? []).Index()
            where weight.Item > 0
            let age = (fleet.Item.Ages?.First ?? -1) + weight.Index
            select new object?[] { fleet.Index + 1, year, age, weight.Item }).ToList();
        string[] columns = [WeightTable.Fleet, WeightTable.Year, WeightTable.Age, WeightTable.Weight];
        return rows.Count == 0 ? [] : [OutputFolder.Text(ModelFolder.Weights, Csv.Of(columns, rows, Digits))];
    }
}
