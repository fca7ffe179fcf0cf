using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks.Papers;

/// <summary>The paper has figures and no tables, so this prints the results of <c>south-atlantic</c> that its findings speak of.</summary>
internal static class Klibansky2022
{
    public static void Compare()
    {
        var results = new StudyResults("south-atlantic");
        PrintFindings(results);
        PrintAssessmentBias(results, ("Unfished start, as in the paper", "base"), ("Fished start", "fished-start"));
    }

    public static void AskAgain()
    {
        var results = new StudyResults("south-atlantic-fleets");
        PrintFindings(results);
        PrintAssessmentBias(results, ("The integrated model", "base"));
    }

    private static void PrintFindings(StudyResults results)
    {
        Func<string, string, string> Mean(string metric, string scenario = "base") =>
            (stock, procedure) => $"{results.Mean(stock, scenario, procedure, metric):F2}";

        string Swing(string stock, string procedure)
        {
            var ssb = results.Medians(stock, "base", procedure, "ssb_ssbmsy");
            return $"{ssb.Max() - ssb.Min():F2}";
        }

        results.PrintByProcedure(
            "Means in the base scenario",
            ("P(SSB > SSB_MSY)", Mean("p_above_ssbmsy")),
            ("Long-term yield", Mean("long_term_yield")),
            ("AAVY", Mean("aavy")),
            ("Range of median SSB/SSB_MSY", Swing),
            ("P(end below 10% of B_MSY) in tac-high", Mean("p_end_below_10", "tac-high")));
    }

    private static void PrintAssessmentBias(StudyResults results, params (string Heading, string Scenario)[] columns)
    {
        var annual = results.Table("diagnostics.csv").Where(row => row.Procedure == "annual").ToDictionary(row => (row.Stock, row.Scenario));
        string Error(string stock, string scenario) => $"{annual[(stock, scenario)].Number("ssb_error_median"):+0%;-0%}";

        Header(["Median error in assessed SSB", .. columns.Select(column => column.Heading)]);
        foreach (var stock in results.Stocks)
        {
            Row([stock, .. columns.Select(column => Error(stock, column.Scenario))]);
        }
    }
}
