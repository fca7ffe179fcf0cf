using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Procedures;

/// <summary>Each rule against a value worked by hand.</summary>
public class RuleTests
{
    private static readonly RuleContext Known = new()
    {
        Data = new()
        {
            Name = "by hand",
            AdviceYear = 2011,
            LastHistoricalYear = 2010,
            Catch = new(2001, new double[] { 10, 30, 20, 80, 60, 50, 70, 40, 100, 90 }),
            Indices = [new() { Name = "index", Values = new(2001, new[] { 2, 2, 2, 2, 2, 1.6, 1.4, 1.2, 1.5, 0.9 }) }],
            Depletion = new(2010, new[] { 0.7 }),
            DepletionCv = 0,
            Biomass = new(2010, new[] { 500.0 }),
            LifeHistory = new() { NaturalMortality = 0.2, NaturalMortalityCv = 0, FmsyOverM = 0.5, FmsyOverMCv = 0, Linf = 100, K = 0.1, LengthAtFirstCapture = 37 },
        },
        LastAssessment = new() { Year = 2006, ReferenceCatch = 100, ReferenceIndex = 1.6, BufferSd = 0.2 },
    };

    [Theory]
    [InlineData("interval = 9\ninterim = 'fixed'", 100)]
    [InlineData("interval = 9\ninterim = 'averaged-index'", 100 * 1.2 / 1.6)]
    [InlineData("interval = 9\ninterim = 'averaged-index'\nwindow = 5", 100 * 1.32 / 1.6)]
    [InlineData("interval = 9\ninterim = 'buffered-index'", 100 * 1.1 / 1.8)]
    [InlineData("interval = 9\ninterim = 'buffered-index'\nb = 0", 100 * 0.9 / 1.6)]
    [InlineData("interval = 4\ninterim = 'buffered-index'\nrule = 'current-catch'", 90)]
    [InlineData("rule = 'median-catch'", 90)]
    [InlineData("rule = 'median-catch'\nyears = 10", 55)]
    [InlineData("rule = 'ranked-catch'", 80)]
    [InlineData("rule = 'ranked-catch'\nyears = 5", 70)]
    [InlineData("rule = 'depletion-adjusted-catch'\nscalar = 0.75", 0.75 * 2 * 55)]
    [InlineData("rule = 'dcac'", 550 / (10 + (0.3 / 0.04)))]
    [InlineData("rule = 'f-ratio'", 47.58129)]
    [InlineData("rule = 'f-ratio'\nfmsy_over_m = 0.8", 73.92811)]
    [InlineData("rule = 'life-history-f'", 90.63462)]
    [InlineData("rule = 'two-over-three'", 90 * 1.2 / 1.4)]
    [InlineData("rule = 'two-over-three'\nprecautionary_buffer = true", 0.8 * 90 * 1.2 / 1.4)]
    [InlineData("rule = 'index-target'", 0.5 * 70 * (1.32 / 1.328) * (1.32 / 1.328))]
    [InlineData("rule = 'current-catch'\np_star = 0.4\nsigma = 1.44", 90 * 0.694322)]
    [InlineData("rule = 'median-catch'\nyears = 10\nmax_decrease = 0.1", 81)]
    [InlineData("rule = 'current-catch'\nscalar = 2\nmax_increase = 0.25", 112.5)]
    [InlineData("rule = 'ranked-catch'\nmin_change = 0.15", 90)]
    [InlineData("rule = 'formula'\nformula = 'last_limit * mean(last(index, 2)) / mean(last(index, 3, 2))'", 90 * 1.2 / 1.4)]
    public void The_limit_is_the_one_worked_by_hand(string settings, double expected) => Near(expected, Advise(settings, Known).Limit, 1e-6);

    [Theory]
    [InlineData("rfb", 1134)]
    [InlineData("rb", 643)]
    [InlineData("chr'\ntarget_harvest_rate = 2212.270208\n#'", 1138)]
    public void The_ICES_rules_match_Western_Channel_plaice(string rule, double beforeCap)
    {
        var context = new RuleContext
        {
            LastLimit = 1742,
            Working = new(),
            Data = Known.Data with
            {
                AdviceYear = 2022,
                Indices = [new() { Name = "index", Values = new(2017, new[] { 1.3323659, 1.1327596, 0.8407277, 0.5996326, 1.0284297 }) }],
                MeanLength = new(2021, new[] { 319.1974 }),
                LifeHistory = new() { LengthAtFirstCapture = 264, Linf = 585, K = 0.1 },
            },
        };
        Near(1219.4, Advise($"index_trigger = 0.3924721\nrule = '{rule}'", context).Limit, 1e-9);
        Near(beforeCap, double.Parse(context.Working.Lines.Single(line => line.Kind == WorkingKind.Cap).Text.Split(' ')[0], provider: null), 1e-3);
    }

    [Fact]
    public void Below_its_trigger_chr_has_no_cap_and_takes_its_defaults_from_history()
    {
        // The reference length is 52.75, so only 2001 and 2002 count; the trigger is 1.4 x 0.9.
        var data = Known.Data with { MeanLength = new(2001, new double[] { 60, 55, 50, 50, 50, 50, 50, 50, 50, 50 }) };
        Near(0.9 * 10 * (1 / 1.4) * 0.5, Advise("rule = 'chr'", Known with { Data = data }).Limit, 1e-9);
    }

    [Fact]
    public void Draws_that_would_break_a_formula_are_bounded_and_counted()
    {
        var data = Known.Data with { Depletion = new(2010, new[] { 1.8 }), LifeHistory = Known.Data.LifeHistory with { LengthAtFirstCapture = 67 } };
        var (fromLength, fromDepletion) = (Advise("rule = 'life-history-f'", Known with { Data = data }), Advise("rule = 'dcac'", Known with { Data = data }));
        Near(500 * (1 - Math.Exp(-0.06 / 0.07)), fromLength.Limit, 1e-9);
        Near(550 / 10.25, fromDepletion.Limit, 1e-9);
        Assert.Equal((1, 1), (fromLength.RejectedShare, fromDepletion.RejectedShare));
    }

    // A lognormal with mean m and SD s has the median m / sqrt(1 + (s/m)^2), and DCAC rises with M.
    [Fact]
    public void An_SD_of_M_takes_the_place_of_its_CV_with_a_warning()
    {
        var context = Known with { Working = new() };
        var medianM = 0.2 / Math.Sqrt(5);
        var limit = Advise("rule = 'dcac'\nnatural_mortality_sd = 0.4\ndraws = 100000", context).Limit;
        Near(550 / (10 + (0.3 / (0.4 * 0.5 * medianM))), limit, 0.01);
        Assert.Contains("natural_mortality_sd is larger than M", context.Working.ToString());
    }

    [Fact]
    public void The_delay_difference_model_can_recruit_at_maturity()
    {
        var context = Simulated();
        RuleContext With(double vulnerable, double mature) => context with
        {
            Data = context.Data with { LifeHistory = context.Data.LifeHistory with { VulnerabilityAge50 = vulnerable, MaturityAge50 = mature } },
        };

        var atFour = Advise("rule = 'delay-difference'", With(vulnerable: 4, mature: 2)).Limit;
        Assert.Equal(atFour, Advise("rule = 'delay-difference'\nrecruit_at = 'maturity'", With(vulnerable: 2, mature: 4)).Limit);
        Assert.NotEqual(atFour, Advise("rule = 'delay-difference'", With(vulnerable: 2, mature: 4)).Limit);
    }

    [Fact]
    public void The_hockey_stick_lowers_F_in_a_straight_line()
    {
        var context = Simulated();
        var plain = Advise("", context);
        var status = plain.Estimate.NextSsb / plain.Estimate.Ssb0;
        Assert.InRange(status, 0.1, 0.4);
        Near(plain.TargetF * (status - 0.1) / 0.3, Advise("control_rule = '40-10'", context).TargetF, 1e-9);
        Assert.Equal(0, Advise("control_rule = 'hockey-stick'\ntrigger_biomass = 0.9\ncutoff_biomass = 0.5", context).Limit);
        Near(0.5 * plain.TargetF, Advise("f_multiplier = 0.5", context).TargetF, 1e-9);
    }

    [Fact]
    public void A_ramp_on_the_catch_is_the_Pacific_councils_and_cuts_less()
    {
        var context = Simulated();
        var plain = Advise("", context);
        var status = plain.Estimate.NextSsb / plain.Estimate.Ssb0;
        var ramped = Advise("control_rule = '40-10'\nramp = 'catch'", context).Limit;

        // The line from no catch at 10% to the catch that the stock would give at 40%.
        Near(plain.Limit * (0.4 / status) * ((status - 0.1) / 0.3), ramped, 1e-9);
        Assert.InRange(ramped, Advise("control_rule = '40-10'", context).Limit, plain.Limit);
        Refused(() => Advise("ramp = 'catch'", context), "ramp has no effect");
    }

    [Fact]
    public void Scaling_an_index_changes_no_advice_scaling_catch_scales_it_and_gaps_do_no_harm()
    {
        var context = Simulated();
        static Series Times(Series series, double by) => new(series.FirstYear, series.Values.ToArray().Select(value => value * by).ToArray());
        var data = context.Data with { Indices = [context.Data.Indices[0] with { Values = new(1, context.Data.Index.Values.ToArray().Select((value, y) => y % 4 == 1 ? double.NaN : value).ToArray()) }] };
        var believed = data.LifeHistory with { Msy = 50 * data.LifeHistory.Msy };
        var scaled = data with { LifeHistory = believed, Catch = Times(data.Catch, 50), Biomass = Times(data.Biomass, 50), Indices = [data.Indices[0] with { Values = Times(data.Index, 1e-3) }] };
        Assert.NotEqual(data.AdviceYear - 1, data.Index.LatestYear);
        string[] needingMore =
            ["formula", "external", "projection", "current-effort", "true-fmsy", "spr-effort", "state-space"];
        foreach (var kind in Catalogue.Rules.Where(kind => !kind.IsShortcut && !needingMore.Contains(kind.Name)))
        {
            var keys = kind.Name == "ices-msy" ? "f_target = 0.2\nb_trigger = 0\nprotects_b_lim = false" : "";
            double Limit(StockData given) => kind.Role == RuleRole.Main
                ? Advise($"rule = '{kind.Name}'\n{keys}", context with { Data = given }).Limit
                : Advise($"interval = 0\ninterim = '{kind.Name}'", context with { Data = given, LastAssessment = LastAssessment.After(given.Through(25, 25, 25), null, given.Catch[25], default) }).Limit;
            Near(50 * Limit(data), Limit(scaled), 1e-3, kind.Name);
        }
    }

    [SkippableTheory]
    [InlineData("Atlantic_mackerel.csv", 16.9410, 13.3882, 7.10509, 4.97356)]
    [InlineData("ourReefFish.csv", 2.24138, 1.63005, 2.07020, 1.13854)]
    public void The_index_rules_match_DLMtool(string file, params double[] expected)
    {
        var context = new RuleContext { Data = StockFile.Load(Repository.Shared($"data/openmse/{file}")).Data };
        Assert.All(expected.Zip(["slope", "slope-cautious", "target", "target-cautious"]), each => Near(each.First, Advise($"rule = 'index-{each.Second}'", context).Limit, 0.005));
    }

    [SkippableFact]
    public void DB_SRA_matches_DLMtool_on_mackerel()
    {
        var advice = Advise("rule = 'db-sra'", new() { Data = StockFile.Load(Repository.Shared("data/openmse/Atlantic_mackerel.csv")).Data });
        Assert.All(new[] { (0.25, 4.01), (0.5, 6.12), (0.75, 8.78) }, each => Near(each.Item2, Statistics.Quantile(advice.Draws.Span, each.Item1), 0.15));
    }

    private static RuleContext Simulated() => new() { Data = new Replicate(Load(WithLengths).Cases[0], 1, 1).FirstData };

    private static Advice Advise(string settings, RuleContext context) => Procedure.Read("test", TomlFile.Parse(settings, "test.toml")).Advise(context);
}
