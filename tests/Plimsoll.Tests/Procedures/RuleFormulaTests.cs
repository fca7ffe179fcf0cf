using Plimsoll.Observation;
using Plimsoll.Procedures;
using static Plimsoll.Tests.Procedures.Plans.Planned;

namespace Plimsoll.Tests.Procedures;

/// <summary>Users' own rules see all that the built-in ones do.</summary>
public sealed class RuleFormulaTests
{
    private const string Weights = "weights = { a = 3, 'spring survey' = 1 }";

    private static readonly RuleContext Context = new()
    {
        Data = new StockData
        {
            Name = "",
            AdviceYear = 2021,
            LastHistoricalYear = 2019,
            Catch = new(2018, new double[] { 1, 1, 1 }),
            Indices =
            [
                new() { Name = "a", Values = new(2018, new double[] { 1, 3, 4 }) },
                new() { Name = "spring survey", Values = new(2018, new double[] { 100, double.NaN, 50 }) },
            ],
            Lengths = new(2019, new(Start: 10, Width: 10, Count: 3), new double[] { 0, 0, 0, 20, 60, 20 }),
        },
        LastAssessment = new() { Year = 2019, ReferenceCatch = 1, AssessedSsb = 700, AssessedF = 0.2 },
    };

    [Theory]
    [InlineData("last(indices$a)", "", 4)]
    [InlineData("indices$`spring survey`[2018]", "", 100)]
    [InlineData("last(combined_index)", $"combined_index = {{ {Weights} }}", (0.75 * 2) + (0.25 * 0.5))]
    [InlineData("combined_index[2019]", $"combined_index = {{ {Weights} }}", 1.5)]
    [InlineData(
        "last(combined_index)^4", $"combined_index = {{ {Weights}, mean = 'geometric', base_years = 2018 }}", 32)]
    [InlineData("sum(fish_measured)", "", 100)]
    [InlineData("last(share_longer_than(25))", "", 0.5)]
    [InlineData("last(mean_length_above(20))", "", 27.5)]
    [InlineData("last(length_quantile(0.9))", "", 35)]
    [InlineData("assessed_ssb * assessed_f", "", 140)]
    [InlineData("ssb + cycle", "constants = { ssb = 1, cycle = 2 }", 3)]
    public void A_formula_gives_the_value_worked_by_hand(string formula, string keys, double expected) =>
        Assert.Equal(expected, Advise(formula, keys).Limit, 1e-9);

    [Theory]
    [InlineData("last(indices$b)", "", "lacks indices$b")]
    [InlineData("last(combined_index)", "combined_index = { weights = { b = 1 } }", "an index named b")]
    [InlineData("ssb", "", "[last_assessment]")]
    public void What_is_not_there_is_named(string formula, string keys, string phrase) =>
        Assert.Contains(phrase, Advise(formula, keys).Failure);

    [Fact]
    public void A_rule_in_c_sharp_reads_the_length_samples()
    {
        Assert.Equal([15, 25, 35], Context.Data.LengthBinMiddles);
        Assert.Equal([20, 60, 20], Context.Data.LengthSampleIn(2020).ToArray());
        Assert.True(Context.Data.LengthSampleIn(2019).IsEmpty);
    }

    [Theory]
    [InlineData("catch-at-age", "assessed_f", 0.1)]
    [InlineData("shortcut", "assessed_f", 1e-9)]
    [InlineData("surplus-production", "assessed_f * assessed_ssb", 0.1)]
    [InlineData("delay-difference", "(1 - exp(-assessed_f)) * assessed_ssb", 0.1)]
    public void An_interim_rule_reads_the_assessment_s_own_f(string rule, string formula, double tolerance)
    {
        var result = Simulate(Load($"""
            years = 2
            {QuietStock.Replace("index_sd = 0", "index_sd = 0.02")}
            [stocks.cod.shortcut]
            biomass_cv = 0
            [procedures.mp]
            rule = "{rule}"
            interval = 2
            interim = "formula"
            interim_formula = "{formula}"
            """));

        // A model without ages has an F of its own kind, which must give the catch.
        var truth = formula == "assessed_f" ? result.History.F : result.History.Catch;
        Near(truth[^1], result.Projections[0].Limit[1], tolerance);
    }

    private static Advice Advise(string formula, string keys) =>
        Read($"rule = 'formula'\nformula = '{formula}'\n{keys}").Advise(Context);
}
