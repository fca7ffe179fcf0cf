using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks.Papers;

/// <summary>Sets <c>interim-procedures</c> beside the paper's software, and prints the figures behind the paper's findings.</summary>
internal static class Huynh2020
{
    public static void Compare()
    {
        var results = new StudyResults("interim-procedures");
        CompareWithSoftware(results);
        foreach (var scenario in new[] { "base", "hyperstable", "depleted" })
        {
            string LastDecade(string stock, string procedure, string quantity) =>
                $"{results.Medians(stock, scenario, procedure, quantity)[^10..].Average():F2}";

            results.PrintByProcedure(
                $"Medians in the scenario {scenario}",
                ("GMRY", (stock, procedure) => $"{results.Median(stock, scenario, procedure, "gmry"):F2}"),
                ("RRB", (stock, procedure) => $"{results.Median(stock, scenario, procedure, "rrb"):F0}"),
                ("Final SSB/SSB_MSY", (stock, procedure) => $"{results.Median(stock, scenario, procedure, "final_ssb_ssbmsy"):F2}"),
                ("F/F_MSY, last decade", (stock, procedure) => LastDecade(stock, procedure, "f_fmsy")),
                ("Catch/MSY, last decade", (stock, procedure) => LastDecade(stock, procedure, "catch_msy")));
        }
    }

    // Each gap is between two means, over a decade, of yearly medians.
    private static void CompareWithSoftware(StudyResults results)
    {
        double Gap(ResultRow theirs)
        {
            var ours = results.Medians(theirs.Stock, theirs.Scenario, theirs.Procedure, theirs["quantity"]);
            return ours[(int)theirs.Number("year") - 1] - theirs.Number("median");
        }

        var decades = ResultRow.ReadReference("closed-loop/timeseries.csv")
            .GroupBy(row => (row.Stock, row.Scenario, row.Procedure, Quantity: row["quantity"], Decade: ((int)row.Number("year") - 1) / 10))
            .Select(decade => (decade.Key.Stock, Gap: Math.Abs(decade.Average(Gap))))
            .ToList();
        Header("Against the paper's software", "Mean absolute gap", "Largest");
        foreach (var stock in decades.GroupBy(decade => decade.Stock).Concat(decades.GroupBy(_ => "both")))
        {
            Row(stock.Key, $"{stock.Average(decade => decade.Gap):F3}", $"{stock.Max(decade => decade.Gap):F3}");
        }
    }
}
