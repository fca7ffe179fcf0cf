using Plimsoll.Files.Output;
using Plimsoll.Observation;
using Plimsoll.Procedures;

namespace Plimsoll.Files.Tests.Advising;

/// <summary>Writes what a simulated procedure was told as a real stock's files, to full precision.</summary>
internal static class SimulatedAsReal
{
    private const int Digits = 17;

    /// <summary>
    /// Returns the stock file's path. It goes beside the imported one, whose biology table it shares.
    /// </summary>
    public static string Write(ScratchFolder folder, StockData data, string more = "")
    {
        var years = Enumerable.Range(data.Catch.FirstYear, data.Catch.Values.Length).ToList();
        List<(string Name, Series Values)> series =
        [
            ("catch", data.Catch), .. data.BeyondCatchAndIndices(),
            .. data.Indices.Select(index => (index.Name, index.Values)),
            .. data.Indices.Select(index => ($"{index.Name}_sd", index.Sd)),
        ];
        WriteTable(
            folder, "real-series.csv", series.Select(each => each.Name), years, year => series.Select(each => each.Values[year]));

        var ages = data.CatchAtAge;
        var ageNames = Enumerable.Range(ages.FirstAge, ages.Ages).Select(age => $"{age}");
        WriteTable(folder, "real-ages.csv", ageNames, ages.SampledYears, year => ages[year].ToArray());

        var lengths = data.Lengths;
        var lengthNames = Enumerable.Range(0, lengths.Bins.Count).Select(bin => $"{lengths.Bins.Middle(bin)}");
        WriteTable(folder, "real-lengths.csv", lengthNames, lengths.SampledYears, year => lengths[year].ToArray());

        var imported = File.ReadAllText(folder["stock.toml"])
            .Replace("\"series.csv\"", "'real-series.csv'")
            .Replace("\"catch-at-age.csv\"", $"'real-ages.csv'\nlengths = 'real-lengths.csv'\n{more}")
            .Replace("[life_history]", $"[life_history]\n{BeliefsOf(data.LifeHistory)}");
        return folder.Write("real.toml", imported);
    }

    /// <summary>A limit, or else a change in effort.</summary>
    public static double Amount(this Advice advice) => advice.Effort?.Multiple ?? advice.Limit;

    // Those that a simulation takes from the truth, and that a real stock must state.
    private static string BeliefsOf(LifeHistory life) => $"""
        fmsy_over_m = {life.FmsyOverM}
        bmsy_over_b0 = {life.BmsyOverB0}
        bmsy = {life.Bmsy}
        msy = {life.Msy}
        vulnerability_age_50 = {life.VulnerabilityAge50}
        length_at_first_capture = {life.LengthAtFirstCapture}
        """;

    private static void WriteTable(
        ScratchFolder folder, string name, IEnumerable<string> columns, IEnumerable<int> years,
        Func<int, IEnumerable<double>> row) =>
        folder.Write(
            name, Csv.Of(["year", .. columns], years.Select(year => row(year).Prepend(year).Cast<object>()), Digits));
}
