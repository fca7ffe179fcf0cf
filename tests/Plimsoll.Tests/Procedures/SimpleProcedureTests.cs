using Plimsoll.Files.Input;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Production;

namespace Plimsoll.Tests.Procedures;

/// <summary>The rules of Carruthers et al. (2016), against DLMtool 6.0.7 without its random errors, or worked by hand.</summary>
public class SimpleProcedureTests
{
    private static readonly double[] Falling = [2, 1.9, 1.95, 1.7, 1.6, 1.62, 1.45, 1.4, 1.2, 1.25];
    private static readonly double[] Rising = [0.8, 0.85, 0.83, 0.95, 1, 1.02, 1.1, 1.25, 1.4, 1.72];
    private static readonly double[] Dropping = [1.3, 1.32, 1.28, 1.3, 1.27, 1.29, 1.25, 1.2, 1, 0.75];
    private static readonly double[] Sinking = [1.5, 1.47, 1.46, 1.41, 1.4, 1.36, 1.35, 1.33, 1.3, 1.29];

    // DLMtool's smooths are interpolated, which moves them by up to 0.2%.
    [Theory]
    [InlineData("gb-cc", "", 90, 90, 90, 90)]
    [InlineData("gb-slope", "", 76.19598, 92.54688, 71.2761, 80.82391)]
    [InlineData("gb-target", "target_index = 1.3", 91.09949, 92.91955, 79.58719, 90.76102)]
    [InlineData("sbt2", "", 75.57601, 75.57601, 75.57601, 75.57601)]
    [InlineData("sp-mod", "", 82, 301.7302, 65.6, 82)]
    [InlineData("sp-slope", "", 83.5, 226.2977, 70.27701, 83.5)]
    [InlineData("f-adapt", "", 69.1203, 102.597, 53.54905, 81.53567)]
    [InlineData("g-control", "", 42.02773, 62.51037, 42.02773, 110.3636)]
    public void The_limit_is_DLMtools(string rule, string settings, double falling, double rising, double dropping, double sinking)
    {
        var actual = new[] { Falling, Rising, Dropping, Sinking }.Select(index => Advise(rule, settings, Data(index)).Limit).ToList();
        Assert.All(new[] { falling, rising, dropping, sinking }.Zip(actual), each => Near(each.First, each.Second, 0.002, rule));
    }

    // Where G is positive, DLMtool triples it, which its manual doesn't say. So the rising index is worked from the manual.
    [Fact]
    public void Dyn_f_is_DLMtools_but_for_an_undocumented_factor()
    {
        Near(97.12329, Advise("dyn-f", "", Data(Falling)).Limit, 0.002);
        Near(49.33094, Advise("dyn-f", "", Data(Dropping)).Limit, 0.002);
        Near(137.6335, Advise("dyn-f", "", Data(Sinking)).Limit, 0.002);

        // With a steady catch and growth of 10% a year, SP = 0.1 B + C, so G = 0.1.
        Near(0.1 * Math.Exp(-2 * 0.1) * 900, Advise("dyn-f", "", Steady(growth: 1.1)).Limit, 1e-9);
    }

    [Theory]
    [InlineData("", 1.1, 80 * (1 + (3 * 0.0953102)))]
    [InlineData("", 0.9, 80 * (1 - (1.5 * 0.1053605)))]
    [InlineData("gamma = 2", 0.9, 80 * (1 - (1.5 * 0.1053605 * 0.1053605)))]
    [InlineData("", 0.4, 0)]
    public void Sbt1_follows_the_slope_of_the_log_index(string settings, double growth, double expected) =>
        Near(expected, Advise("sbt1", settings, Steady(growth)).Limit, 1e-6);

    [Fact]
    public void Sbt2_may_answer_biomass_too()
    {
        var recruitment = Math.Pow(0.8 / 0.93, 1.75);
        Near((82 + (90 * recruitment * Math.Pow(0.75, 1.25))) / 2, Advise("sbt2", "biomass_caution = 0.25", Data(Falling)).Limit, 1e-9);
    }

    [Fact]
    public void Without_a_stated_target_gb_target_takes_the_first_years_as_unfished_and_says_so()
    {
        var working = new Working();
        var limit = Advise("gb-target", "band = 1", Data(Falling), working).Limit;
        var (index, floor, target) = (1.325, 0.2 * 1.384, 0.4 * 1.83);
        Near(90 * (0.5 + (0.5 * (index - floor) / (target - floor))), limit, 1e-9);
        Assert.Contains("unfished in 2001 to 2005", working.ToString());
        Near(1.2 * 82, Advise("gb-target", "target_index = 0.1", Data(Falling)).Limit, 1e-9);
    }

    [Theory]
    [InlineData(0.3, 80 * (1 - (2 * 0.25 * 0.4)))]
    [InlineData(0.8, 80 * (1 + (2 * 0.25 * 0.6)))]
    [InlineData(3, 80 * (1 + (2 * 0.25)))]
    public void R_control_scales_a_level_stocks_catch_by_its_depletion(double depletion, double expected)
    {
        var data = Steady(growth: 1) with { Depletion = new(2010, new[] { depletion }) };
        Near(expected, Advise("r-control", "intrinsic_rate = 0.25", data).Limit, 1e-9);
        Near(80, Advise("g-control", "", data).Limit, 1e-9);
    }

    // If fish spawn alike from age 1, with survival s, then exp(r) = s + (1 - s) 4h / (1 - h).
    [Fact]
    public void The_intrinsic_rate_has_its_closed_form()
    {
        double[] ones = [1, 1, 1, 1];
        var data = Data(Falling) with
        {
            LifeHistory = new() { Steepness = 0.6, NaturalMortality = 0.2, Linf = 50, K = 40, MaturityAge50 = 0.1 },
            Biology = new() { FirstAge = 1, NaturalMortality = new[] { 0.2, 0.2, 0.2, 0.2 }, Weight = ones, SpawningOutput = ones },
        };
        var survival = Math.Exp(-0.2);
        Near(Math.Log(survival + ((1 - survival) * 6)), IntrinsicRate.Of(data), 1e-7);
        Near(IntrinsicRate.Of(data), IntrinsicRate.Of(data with { Biology = null }), 1e-7);
    }

    [Fact]
    public void A_shrinking_stock_with_no_surplus_gets_the_lowest_limit()
    {
        var data = Steady(growth: 0.7) with { Depletion = new(2010, new[] { 0.05 }) };
        Near(40, Advise("r-control", "intrinsic_rate = 2", data).Limit, 1e-9);
    }

    [Theory]
    [InlineData("sp-mod")]
    [InlineData("sp-slope")]
    [InlineData("dyn-f")]
    [InlineData("f-adapt")]
    [InlineData("g-control")]
    [InlineData("sbt1")]
    public void A_gap_in_a_steady_index_changes_nothing(string rule)
    {
        var whole = Steady(growth: 1.25);
        double[] values = [.. whole.Index.Values[..8], double.NaN, whole.Index.Latest];
        var broken = whole with { Indices = [whole.Indices[0] with { Values = new(2001, values) }] };
        Near(Advise(rule, "", whole).Limit, Advise(rule, "", broken).Limit, 1e-9);
    }

    [Fact]
    public void A_closed_year_is_smoothed_and_too_short_a_window_says_so()
    {
        var closed = Data(Falling) with { Catch = new(2001, new double[] { 60, 72, 65, 80, 74, 86, 0, 90, 84, 82 }) };
        Assert.InRange(Advise("g-control", "", closed).Limit, 20, 100);

        var sparse = Data([.. Falling.Select((value, year) => year % 2 == 1 ? value : double.NaN)]);
        Assert.Contains("fewer than 5 values", Advise("f-adapt", "", sparse).Failure);
    }

    [Fact]
    public void Every_error_of_the_papers_table_reaches_a_rule_of_its_study()
    {
        var study = File.ReadAllText(Repository.File("studies/simple-procedures.toml")).Replace("years = 40", "years = 7");
        double[] CatchesWith(string change)
        {
            var loaded = Load($"{study}\n[scenarios.tried]\n{change}", new() { Stocks = ["bluefin-tuna"], Scenarios = ["tried"] });
            return [.. Simulate(loaded).Projections.SelectMany(projection => projection.Catch)];
        }

        string[] biases = ["natural_mortality", "k", "bmsy", "bmsy_over_b0", "fmsy_over_m", "msy", "maturity_age_50", "depletion", "catch"];
        string[] errors = ["recruitment_sd", "depletion_cv", "catch_sd", "index_sd", "index_beta", "biomass_multiplier", "biomass_cv"];
        var keys = biases.Select(key => $"bias_cv.{key}").Concat(errors.Select(key => $"observation.{key}"));
        var plain = CatchesWith("");
        Assert.All(keys, key => Assert.NotEqual(plain, CatchesWith($"{key} = 0.5")));
    }

    // From R 4: predict(loess(y ~ x, degree = 1, surface = "direct")).
    [Fact]
    public void The_smooth_is_Rs()
    {
        double[] years = [1, 2, 4, 5, 6, 9, 10];
        var logs = Array.ConvertAll(years, year => Math.Log(Falling[(int)year - 1]));
        (double At, double Expected)[] points = [(1, 0.69466010), (3, 0.58493140), (7, 0.36770074), (11, 0.12043241)];
        Assert.All(points, point => Near(point.Expected, Loess.At(point.At, years, logs), 1e-6));
    }

    private static StockData Steady(double growth) =>
        Data([.. Enumerable.Range(0, 10).Select(year => Math.Pow(growth, year))]) with { Catch = new(2001, Enumerable.Repeat(80.0, 10).ToArray()) };

    private static StockData Data(double[] index) => new()
    {
        Name = "by hand",
        AdviceYear = 2011,
        LastHistoricalYear = 2010,
        Catch = new(2001, new double[] { 60, 72, 65, 80, 74, 86, 78, 90, 84, 82 }),
        Indices = [new() { Name = "index", Values = new(2001, index) }],
        Recruitment = new(2001, new[] { 1.2, 0.8, 1.1, 1.3, 0.9, 0.7, 1, 0.8, 0.9, 0.6 }),
        Biomass = new(2010, new[] { 900.0 }),
        Depletion = new(2010, new[] { 0.3 }),
        LifeHistory = new() { NaturalMortality = 0.2, FmsyOverM = 0.5, Msy = 90, Bmsy = 1200, BmsyOverB0 = 0.4 },
    };

    private static Advice Advise(string rule, string settings, StockData data, Working working = null) =>
        Procedure.Read("test", TomlFile.Parse($"rule = '{rule}'\n{settings}", "test.toml")).Advise(new() { Data = data, Working = working });
}
