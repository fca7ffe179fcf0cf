using System.Text;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Studies;
using Plimsoll.Metrics;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Custom;
using Plimsoll.Procedures.Plans;
using Plimsoll.Settings;

namespace Plimsoll.Cli;

/// <summary>Every key, rule and metric, from their declarations. It is docs/catalogue.md, and a test keeps the two the same.</summary>
internal static class Reference
{
    public static IReadOnlyList<(string Name, string Heading, IReadOnlyList<Setting> Keys)> Tables { get; } =
    [
        ("study", "The top of a study file", StudyKeys.Top),
        ("stocks", "[stocks.ID]", StudyKeys.OfStock),
        ("scenarios", "[scenarios.ID]", StudyKeys.OfScenario),
        ("procedures", "[procedures.ID]", ProcedureKeys.All),
        (Clause.Key.Key, "[procedures.ID.clauses.NAME]", Clause.Keys),
        (CombinedIndex.Key.Key, "[procedures.ID.combined_index]", CombinedIndex.Keys),
        ("costs", "[costs]", StudyKeys.OfCosts),
        ("objectives", "[objectives.METRIC]", StudyKeys.OfObjective),
        ("metrics", "[metrics.NAME]", MetricReader.Keys),
        (StudyKeys.Periods, "[periods]", MetricReader.KeysOfPeriods),
        (StudyKeys.Risk, "[risk]", StudyKeys.OfRisk),
        ("stock", "The top of a stock file", StockKeys.Top),
        .. StockKeys.Sections.Select(section => (section.Name, StockKeys.HeadingOf(section.Name), section.Keys)),
        (ConditioningKeys.Section, "[conditioning]", ConditioningKeys.All),
        (StockKeys.LastAssessment, "[last_assessment]", StockKeys.LastAssessmentKeys),
    ];

    public static IEnumerable<Metric> Metrics =>
        MetricGroups.SelectMany(group => group.Metrics).DistinctBy(metric => metric.Name);

    private static (string When, IEnumerable<Metric> Metrics)[] MetricGroups =>
    [
        ("Every study measures these.", [.. StandardMetrics.With(default), CommissionMetrics.Green]),
        (
            "These are measured where a stock states `b_lim` or `b_trigger`, over the years that `[risk]` gives.",
            [.. IcesMetrics.OfBLim(Period.Whole), .. IcesMetrics.OfBTrigger(Period.Whole)]),
        (
            "These are measured where the study names them: in `headline`, `[objectives]` or `[metrics]`, "
            + "or for `tune`.",
            CommissionMetrics.OnDemand),
    ];

    public static string Markdown()
    {
        var page = new StringBuilder("# Catalogue\n\nEvery rule, metric and key. `plimsoll list --markdown` writes this page from the code.\n");
        void Table(string header, IEnumerable<string[]> rows)
        {
            page.Append("\n| ").Append(header).Append(" |\n|").Insert(page.Length, "---|", header.Split('|').Length).Append('\n');
            rows.ToList().ForEach(row => page.Append("| ").AppendJoin(" | ", row.Select(cell => cell.Replace("|", "\\|").Replace("*", "\\*").Replace("<", "&lt;"))).Append(" |\n"));
        }

        void Keys(IReadOnlyList<Setting> keys) =>
            Table("Key | Meaning | Accepts | Default", keys.Select(key => new[] { $"`{key.Key}`", key.Summary, key.Accepts, key.DefaultText is null ? "" : $"`{key.DefaultText}`" }));

        foreach (var (role, title) in new[] { (RuleRole.Main, "Rules"), (RuleRole.Interim, "Interim rules") })
        {
            page.Append("\n## ").Append(title).Append('\n');
            foreach (var kind in Catalogue.Rules.Where(kind => kind.Role == role))
            {
                page.Append("\n### `").Append(role == RuleRole.Main ? "rule" : "interim").Append(" = \"").Append(kind.Name).Append("\"`\n\n").Append(kind.Summary).Append('\n');
                if (kind.Settings.Count > 0)
                {
                    Keys(kind.Settings);
                }
            }
        }

        page.Append("\n## Metrics\n");
        foreach (var (when, metrics) in MetricGroups)
        {
            page.Append('\n').Append(when).Append('\n');
            Table(
                "Name | Meaning | Better",
                metrics.Select(metric =>
                    new[] { $"`{metric.Name}`", metric.Summary, Spelling.Of(metric.Better!.Value) }));
        }

        page.Append("\n## Keys of study and stock files\n");
        foreach (var (_, heading, keys) in Tables)
        {
            page.Append("\n### ").Append(heading[0] == '[' ? $"`{heading}`" : heading).Append('\n');
            Keys(keys);
        }

        return page.ToString();
    }
}
