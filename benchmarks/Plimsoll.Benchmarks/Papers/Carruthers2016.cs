using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks.Papers;

/// <summary>The paper's appendix has no results. This prints those of <c>simple-procedures</c>, and which errors move each rule's yield.</summary>
internal static class Carruthers2016
{
    private const string Yield = "late_relative_yield";

    public static void Compare()
    {
        var results = new StudyResults("simple-procedures");
        var sensitivity = results.Table("sensitivity.csv").Where(row => row["metric"] == Yield && IsError(row["parameter"]));
        foreach (var scenario in sensitivity.GroupBy(row => row.Scenario))
        {
            Func<string, string, string> Mean(string metric) => (stock, procedure) => $"{results.Mean(stock, scenario.Key, procedure, metric):F2}";

            results.PrintByProcedure(
                $"Means in the scenario {scenario.Key}",
                ("Late relative yield", Mean(Yield)),
                ("P(overfishing)", Mean("p_overfishing")),
                ("P(end below 50% of B_MSY)", Mean("p_end_below_50")));
            PrintSensitivity([.. scenario], results.Procedures);
        }
    }

    private static bool IsError(string parameter) =>
        parameter.StartsWith("bias.", StringComparison.Ordinal) || parameter.StartsWith("observation.", StringComparison.Ordinal);

    private static void PrintSensitivity(List<ResultRow> rows, IReadOnlyList<string> procedures)
    {
        Console.WriteLine("\nThe SD of yield among the tenths of each error's range, beyond chance, in points. A blank is under 1.5 times chance.");
        Header(["Error", .. procedures]);
        foreach (var error in rows.GroupBy(row => row["parameter"]))
        {
            Row([error.Key, .. procedures.Select(procedure => BeyondChance([.. error.Where(row => row.Procedure == procedure)]))]);
        }
    }

    // Variances are averaged over the stocks.
    private static string BeyondChance(List<ResultRow> stocks)
    {
        var seen = stocks.Average(row => Math.Pow(row.Number("sd"), 2));
        var chance = stocks.Average(row => Math.Pow(row.Number("chance_sd"), 2));
        return seen > 1.5 * 1.5 * chance ? $"{100 * Math.Sqrt(seen - chance):F0}" : "";
    }
}
