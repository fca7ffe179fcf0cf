using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks.Papers;

/// <summary>Sets <c>north-sea-cod</c> beside ICES's results, and beside a replication in which the cap works.</summary>
internal static class NorthSeaCod
{
    private const string Stock = "cod";

    private static readonly Dictionary<string, string> Procedures = new()
    {
        ["A 0.31"] = "msy-rule",
        ["A 0.38"] = "option-a",
        ["B 0.38"] = "option-b",
        ["C 0.38"] = "option-c",
        ["A+D 0.4"] = "option-a-d",
        ["B+E 0.36"] = "option-b-e",
        ["C+E 0.36"] = "option-c-e",
    };

    private static readonly Dictionary<string, double> RiskTolerances = new()
    {
        ["short"] = 0.035,
        ["medium"] = 0.02,
        ["long"] = 0.015,
    };

    // ICES's changes of the medium term are means, and the others medians.
    private static readonly Statistic[] Statistics =
    [
        new("Catch", "median_catch", "catch", 0.05),
        new("SSB", "median_ssb", "ssb", 0.05),
        new("F", "median_f", "f", 0.05),
        new("Change", "median_catch_change", "change", 0.1),
        new("Change", "mean_catch_change", "mean_change", 0.1),
        new("Risk 1", "risk1", "risk1", Share: null),
        new("Risk 3", "risk3", "risk3", Share: null),
    ];

    public static void Compare()
    {
        Compare("published", ResultRow.ReadReference("north-sea-cod/published.csv"));
        Compare(
            "base",
            ResultRow.ReadReference("north-sea-cod/replication.csv").Where(row => row["variant"] == "working-cap"));
    }

    private static void Compare(string scenario, IEnumerable<ResultRow> reference)
    {
        var plans = reference
            .Where(row => RiskTolerances.ContainsKey(row["period"]))
            .GroupBy(row => Procedures.GetValueOrDefault($"{row["option"]} {row["f_target"]}", ""))
            .Where(plan => plan.Key != "")
            .ToList();
        if (plans.Count == 0)
        {
            return;
        }

        var chosen = string.Join(' ', plans.Select(plan => $"--procedure {plan.Key}"));
        var results = new StudyResults("north-sea-cod", $"--scenario {scenario} {chosen}");
        Console.WriteLine(
            $"\nThe scenario {scenario}. Each cell has ours, and then theirs; bold is outside its tolerance.");
        Header(["Plan", "Term", .. Statistics.Select(each => each.Heading).Distinct()]);
        List<Gap> all = [];
        foreach (var plan in plans)
        {
            foreach (var period in plan.GroupBy(row => row["period"]))
            {
                var gaps = (
                    from statistic in Statistics
                    join row in period on statistic.Theirs equals row["statistic"]
                    let ours = results.Mean(Stock, scenario, plan.Key, $"{statistic.Ours}_{period.Key}")
                    select new Gap(statistic, period.Key, ours, row.Number("value"))).ToList();
                Row([plan.Key, period.Key, .. gaps.DistinctBy(gap => gap.Statistic.Heading)]);
                all.AddRange(gaps);
            }
        }

        var largest =
            all.GroupBy(gap => gap.Statistic.Heading).Select(gaps => $"{gaps.Key} {gaps.Max(gap => gap.Size):F3}");
        var diagnostics = results.Table("diagnostics.csv");
        Console.WriteLine($"\n{all.Count(gap => gap.IsWithin)} of {all.Count} figures are within their tolerances.");
        Console.WriteLine($"The largest gaps, as fractions but for the risks: {string.Join(", ", largest)}.");
        Console.WriteLine(
            $"{diagnostics.Sum(row => row.Number("failed_assessments"))} of "
            + $"{diagnostics.Sum(row => row.Number("assessments")):N0} assessments failed.");
    }

    /// <param name="Heading">Its column.</param>
    /// <param name="Theirs">Its name in the reference tables.</param>
    /// <param name="Ours">That of the study's metric, before the period.</param>
    /// <param name="Share">Its tolerance, as a fraction. A risk's is a difference, and depends on the period.</param>
    private sealed record Statistic(string Heading, string Theirs, string Ours, double? Share);

    private sealed record Gap(Statistic Statistic, string Period, double Ours, double Theirs)
    {
        public double Size => Math.Abs(Statistic.Share is null ? Ours - Theirs : (Ours / Theirs) - 1);

        public bool IsWithin => Size <= (Statistic.Share ?? RiskTolerances[Period]);

        public override string ToString()
        {
            var both = Theirs > 100 ? $"{Ours:N0}; {Theirs:N0}" : $"{Ours:F3}; {Theirs:F3}";
            return IsWithin ? both : $"**{both}**";
        }
    }
}
