using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks.Papers;

/// <summary>The paper's appendix has no results. This prints those of <c>simple-procedures</c>, and which errors move each rule's yield.</summary>
internal static class Carruthers2016
{
    private const string Yield = "late_relative_yield";

    public static void Compare()
    {
        // With the study's own 200 replicates, most errors' effects are lost in the noise.
        var results = new StudyResults("simple-procedures", "--replicates 1000");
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
        Header("Rule", "The SD of yield among the tenths of each error's range, beyond chance, in points; if over 1.5 times chance");
        foreach (var procedure in procedures)
        {
            var errors = rows.Where(row => row.Procedure == procedure)
                .GroupBy(row => row["parameter"], (error, stocks) => (Name: error, Sd: BeyondChance([.. stocks])))
                .Where(error => error.Sd > 0)
                .OrderByDescending(error => error.Sd);
            Row(procedure, string.Join(", ", errors.Select(error => $"{error.Name} {100 * error.Sd:F0}")));
        }
    }

    // Variances are averaged over the stocks.
    private static double BeyondChance(List<ResultRow> stocks)
    {
        var seen = stocks.Average(row => Math.Pow(row.Number("sd"), 2));
        var chance = stocks.Average(row => Math.Pow(row.Number("chance_sd"), 2));
        return seen > 1.5 * 1.5 * chance ? Math.Sqrt(seen - chance) : 0;
    }
}
