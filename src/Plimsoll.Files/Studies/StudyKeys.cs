using Plimsoll.Files.Input;
using Plimsoll.Settings;

namespace Plimsoll.Files.Studies;

/// <summary>The keys of a study file, apart from those of its stocks and procedures.</summary>
internal static class StudyKeys
{
    public const string Stocks = "stocks", Scenarios = "scenarios", Procedures = "procedures";
    public const string Costs = "costs", Objectives = "objectives", Metrics = "metrics", Risk = "risk";
    public const string Periods = "periods";

    /// <summary>The scenario that is meant where none is named.</summary>
    public const string BaseScenario = "base";

    public static readonly Setting<string> Name = Setting.Text("name", "The study's title.");
    public static readonly Setting<string> Description = Setting.Text("description", "A sentence on what it asks.");
    public static readonly Setting<int> Replicates = Setting.Whole("replicates", "The number of stocks simulated in each scenario.", Bounds.Between(1, Limits.Replicates), 100);
    public static readonly Setting<int> Years = Setting.Whole("years", "The length of the projection.", Bounds.Between(1, Limits.ProjectedYears), 50);
    public static readonly Setting<int> Seed = Setting.Whole("seed", "What every random draw is keyed by.", Bounds.Between(0, int.MaxValue), 1);
    public static readonly Setting<string> Baseline = Setting.Text("baseline", "The procedure that differences.csv compares the others with. By default, the first.");

    public static readonly Setting<IReadOnlyList<string>> Headline = Setting.Names(
        "headline", "The metrics that summaries show first. The first two make the report's main trade-off.");

    public static readonly Setting<int> EndYear = Setting.Whole(
        "end_year",
        "The projected year at which p_increase, end_b_bmsy and the two p_end metrics are taken, for every stock alike. "
        + "By default, each one's last.",
        Bounds.Between(1, Limits.ProjectedYears));

    public static readonly Setting<string> File = Setting.Text("file", "A stock file. The tables under this heading override it.");
    public static readonly Setting<string> Label = Setting.Text("label", "What reports call it.");

    public static readonly Setting<double> Weight = Setting.Number(
        "weight",
        "Its weight in the reference set. Where any has one, those with none or 0 are robustness tests.",
        Bounds.Between(0, 1e9));

    public static readonly Setting<double> AssessmentCost = Setting.Number("assessment", "The cost of one assessment, in any units.", Bounds.NonNegative, 1);
    public static readonly Setting<double> ChangeCost = Setting.Number("limit_change", "The cost of setting a new limit.", Bounds.NonNegative, 0);

    public static readonly Setting<double> AtLeast = Setting.Number(
        "at_least", "The lowest acceptable value of the metric, once its replicates are pooled.", Bounds.Any);
    public static readonly Setting<double> AtMost =
        Setting.Number("at_most", "The highest acceptable value.", Bounds.Any);

    public static readonly Setting<int> RiskFirstYear = Setting.Whole(
        "first_year",
        "The first year over which ICES's risk and the metrics beside it are taken. It is a calendar year, "
        + "or counts from 1.",
        Bounds.Between(1, 9999), 1);

    public static readonly Setting<int> RiskLastYear = Setting.Whole(
        "last_year", "The last of those years. By default, the projection's.", Bounds.Between(1, 9999));

    public static readonly IReadOnlyList<string> Sections =
        [Stocks, Scenarios, Procedures, Costs, Objectives, Metrics, Periods, Risk];

    public static readonly IReadOnlyList<Setting> OfRisk = [RiskFirstYear, RiskLastYear];

    public static readonly IReadOnlyList<Setting> Top =
        [TomlFile.FormatKey, Name, Description, Replicates, Years, EndYear, Seed, Headline, Baseline];
    public static readonly IReadOnlyList<Setting> OfStock = [File, Label, Years, Weight];
    public static readonly IReadOnlyList<Setting> OfScenario = [Label, Replicates, Years, Weight];
    public static readonly IReadOnlyList<Setting> OfCosts = [AssessmentCost, ChangeCost];
    public static readonly IReadOnlyList<Setting> OfObjective = [AtLeast, AtMost];
}
