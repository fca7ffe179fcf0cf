using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Assessment.SurplusProduction;
using Plimsoll.Files.Stocks;
using Plimsoll.Procedures;

namespace Plimsoll.Tests.Assessment;

/// <summary>The surplus-production model against spict's answers, within the tolerances that come with them.</summary>
public class ProductionReferenceTests
{
    private const string Folder = "reference/surplus-production";
    private static readonly string[] PoorlyDetermined =
        ["south-atlantic-swordfish/annual-priors", "western-channel-plaice/default"];

    private static readonly Dictionary<string, string> Names = new()
    {
        ["r"] = "r",
        ["K"] = "carrying_capacity",
        ["n"] = "shape",
        ["sdb"] = "biomass_sd",
        ["sdf"] = "f_sd",
        ["sdc"] = "catch_sd",
        ["MSYd"] = "deterministic_msy",
        ["Bmsyd"] = "deterministic_b_msy",
        ["Fmsyd"] = "deterministic_f_msy",
        ["MSYs"] = "msy",
        ["Bmsys"] = "b_msy",
        ["Fmsys"] = "f_msy",
        ["B1_K"] = "first_depletion",
        ["B_last"] = "final_biomass",
        ["F_last"] = "final_f",
        ["B_Bmsy_last"] = "final_b_bmsy",
        ["F_Fmsy_last"] = "final_f_fmsy",
        ["B_advice"] = "next_biomass",
        ["B_Bmsy_advice"] = "next_b_bmsy",
        ["catch_next_fmsy"] = "tac",
        ["catch_next_ices_2025"] = "tac_ices",
        ["catch_after_gap_fmsy"] = "tac_after_gap",
        ["catch_after_gap_ices_2025"] = "tac_ices_after_gap",
    };

    private static readonly Dictionary<string, string> Rules = new()
    {
        ["catch_next_fmsy"] = "rule = 'surplus-production'",
        ["catch_next_hockey"] =
            "rule = 'surplus-production', control_rule = 'hockey-stick', trigger_biomass = 0.5, cutoff_biomass = 0, "
            + "biomass_relative_to = 'ssb-msy'",
        ["catch_next_fmsy_p35"] = "rule = 'surplus-production-ices', trigger_biomass = 0, closure_biomass = 0",
        ["catch_next_ices_2025"] = "rule = 'surplus-production-ices'",
        ["catch_next_ices_no_limit"] = "rule = 'surplus-production-ices', closure_biomass = 0",
        ["catch_next_all_p35"] =
            "rule = 'surplus-production-ices', closure_biomass = 0, f_fractile = 0.35, biomass_fractile = 0.35",
    };

    [SkippableFact]
    public void Estimates_and_standard_errors_are_those_of_spict() => Assert.All(Answered(), name =>
    {
        var stock = Stock(name).Data;
        var fit = ProductionFit.Cold(new(stock));
        var ours = ProductionAssessment.QuantitiesOf(fit, stock.AdviceYear).ToDictionary();
        var expected = Expected(name);

        Assert.Equal(expected["objective"].Number("value"), fit.Minimum.Value, 0.001);
        foreach (var (theirs, mine) in Names.Where(each => each.Key != "n" || stock.Production.Shape is null))
        {
            Matches(expected[theirs], ours[mine], $"{name}: {mine}");
        }

        foreach (var (position, index) in fit.Data.Indices.Index())
        {
            var suffix = position == 0 ? "" : $"_{position + 1}";
            Matches(expected[$"q{suffix}"], ours[$"{index.Name}_catchability"], $"{name}: q{suffix}");
            Matches(expected[$"sdi{suffix}"], ours[$"{index.Name}_sd"], $"{name}: sdi{suffix}");
        }
    });

    [SkippableFact]
    public void The_rules_advise_as_spict_does()
    {
        var tables = Rules.Select(rule => $"procedures.{rule.Key} = {{ {rule.Value} }}\n");
        var procedures = Load(string.Concat(tables) + QuietStock).Procedures;
        Assert.All(Answered(), name =>
        {
            var context = new RuleContext { Data = Stock(name).Data };
            var expected = Expected(name);
            Assert.All(procedures, procedure =>
                Matches(
                    expected[procedure.Id],
                    new(procedure.Advise(context).Limit, double.NaN),
                    $"{name}: {procedure.Id}",
                    withError: false));
        });
    }

    [SkippableTheory]
    [InlineData("south-atlantic-swordfish/annual-priors", true)]
    [InlineData("western-channel-plaice/default", true)]
    [InlineData("albacore/annual-priors", false)]
    [InlineData("hake/default", false)]
    public void A_fit_that_the_data_do_not_settle_is_said_to_be_poorly_determined(string name, bool isPoor)
    {
        var stock = Stock(name).Data;

        var assessment = new ProductionAssessment(stock, ProductionFit.Cold(new(stock)));

        Assert.Equal(Enum.GetValues<CheckKind>(), assessment.Checks.Select(check => check.Kind));
        Assert.Equal(isPoor, assessment.Doubts().Any(doubt => doubt.Contains("poorly determined")));
    }

    private static List<string> Answered()
    {
        var root = Repository.Shared(Folder);
        var names = Directory.GetFiles(root, "*-expected.csv", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(root, file).Replace('\\', '/').Replace("-expected.csv", ""))
            .Except(PoorlyDetermined)
            .ToList();
        Assert.NotEmpty(names);
        return names;
    }

    private static StockFile Stock(string name) => StockFile.Load(Repository.Shared($"{Folder}/{name}.toml"));

    private static Dictionary<string, Dictionary<string, string>> Expected(string name) =>
        Rows(Repository.Shared($"{Folder}/{name}-expected.csv")).ToDictionary(row => row["quantity"]);

    // In the references, a closed fishery has a catch under 0.01.
    private static void Matches(Dictionary<string, string> expected, Estimated ours, string what, bool withError = true)
    {
        var isClosed = expected["quantity"].StartsWith("catch_", StringComparison.Ordinal) && expected.Number("value") < 0.01;
        Near(isClosed ? 0 : expected.Number("value"), ours.Value, 0.005, what);
        if (withError && expected["se"] != "" && expected.Number("se") > 0)
        {
            Near(expected.Number("se"), ours.StandardError, 0.02, $"the SE of {what}");
        }
    }
}
