using Plimsoll.Files.Importing;
using Plimsoll.Files.Input.R;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Sampling;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>
/// Invented sources that were once misread, and their near relations. Each test changes its own copy.
/// </summary>
public sealed class AgeCaseTests : AgeImportTest
{
    [Fact]
    public void Years_of_SAM_with_only_a_total_catch_are_history()
    {
        var stock = Case("sam-total-catch.rds");
        Assert.Equal(2020, stock.Case.Monitoring.RealCatch.LatestYear);
        Near(4490, stock.Case.Monitoring.RealCatch[2020], 1e-4);
    }

    [Fact]
    public void Its_landings_alone_are_raised_by_its_discards_and_an_index_of_catch_is_divided_by_its_catchability()
    {
        var landings = Case("sam-total-catch.rds", fit =>
        {
            fit["conf"]["keyBiomassTreat"].Numbers[2] = 4;
            Add(fit["data"], "landFrac", 0.8);
        });
        Near(4490 / 0.8, landings.Case.Monitoring.RealCatch[2020], 1e-4);

        var index = Case("sam-total-catch.rds", fit =>
        {
            fit["conf"]["keyBiomassTreat"].Numbers[2] = 1;
            Add(fit["conf"], "keyLogFpar", -1, -1, 0);
            Add(fit["pl"], "logFpar", Math.Log(2));
        });
        Near(4490 / 2.0, index.Case.Monitoring.RealCatch[2020], 1e-4);
    }

    [Fact]
    public void An_index_of_SAM_keeps_its_power_in_a_simulation()
    {
        var stock = Case("sam-power.rds");
        var survey = Assert.Single(stock.Case.Monitoring.Surveys);
        var history = stock.History(1);
        var observer = new SurveyObserver(survey, new(history, stock.Case.Model.Future.After(history)));
        Near(2, observer.Observe(history.Years, 4) / observer.Observe(history.Years, 1), 1e-5);
        Assert.Contains("to the power 0.5", stock.Said);
        HasNoResiduals(stock);
    }

    [Fact]
    public void So_does_a_survey_at_age()
    {
        var stock = Case("sam-total-catch.rds", fit =>
        {
            var (keys, logs) = (fit["conf"]["keyQpow"].Numbers, fit["data"]["logobs"].Numbers);
            var fleets = fit["data"]["aux"].Numbers[logs.Length..];
            Array.Fill(keys, 0);
            Add(fit["pl"], "logQpow", Math.Log(0.7));
            logs.Index().Where(row => fleets[row.Index] == 2).ToList().ForEach(row => logs[row.Index] *= 0.7);
        });
        Assert.Equal(0.7, stock.Case.Monitoring.Surveys[0].Power);
        HasNoResiduals(stock, 0.03);
    }

    [Fact]
    public void WHAM_averages_each_schedule_over_its_own_years()
    {
        Near(34209, Case("wham-averaged-years.rds")["ssb_msy"].Plimsoll, 1e-4);

        double[] weights = [];
        var stock = Case("wham-averaged-years.rds", fit =>
        {
            weights = fit["input"]["data"]["waa"].Numbers;
            fit["input"]["data"]["avg_years_ind_static_waacatch"].Numbers[0] = 1;
        });
        var biology = stock.History(1).Traits.Biology.Usual;
        Near(weights[10 + (7 * 30)], biology.Fishing.CatchWeight[7], 1e-5);
        Near(weights.AsSpan(10 + (7 * 30), 20).ToArray().Average(), biology.Life.Weight[7], 1e-5);
    }

    [Fact]
    public void An_index_has_the_SD_that_its_source_fitted_it_with()
    {
        var wham = Case("wham-index-sd.rds").Case.Monitoring.Surveys;
        Assert.Equal("index_1", wham[1].Real.Name);
        Near(0.6, wham[1].Real.Sd[2020], 1e-5);

        var asap = Case("asap-index-weights.rds", fit => Add(fit["control.parms"], "lambda.ind", 0.25));
        Near(0.2, asap.Case.Monitoring.Surveys[0].Real.Sd[2020], 1e-5);
    }

    [Fact]
    public void A_catchability_that_changes_is_warned_of() => Assert.Contains(
        "the catchability of index 1 varies 2.0-fold",
        Case("wham-index-sd.rds", fit => Add(fit["rep"], "q", [2, .. Enumerable.Repeat(1.0, 29)])).Said);

    [Theory]
    [InlineData("asap-index-weights.rds", null)]
    [InlineData("flr-stock.rds", "flr-sel-pattern.rds")]
    [InlineData("flr-stock.rds", "flr-plus-group.rds")]
    [InlineData("flr-stock.rds", "flr-ssb-index.rds")]
    public void An_index_without_error_follows_the_stock_exactly(string source, string? index) =>
        HasNoResiduals(Case(source, index: index));

    [Fact]
    public void A_partial_index_is_left_out_by_name()
    {
        var stock = Case("flr-stock.rds", index: "flr-index-type.rds");
        Assert.Equal(0, stock.Case.Monitoring.Surveys[0].Real.Values.Count);
        Assert.Contains("The survey larvae: a partial index", stock.Said);
    }

    [Fact]
    public void A_survey_of_another_stock_is_warned_of()
    {
        static bool IsWarned(Imported stock) =>
            stock.Draft.Account.Warnings.Any(warning => warning.Contains("don't follow this stock"));
        Assert.True(IsWarned(Case("flr-stock.rds", index: "flr-wrong-indices.rds")));
        Assert.False(IsWarned(Case("flr-stock.rds", index: "flr-plus-group.rds")));
    }

    [Fact]
    public void Maturity_in_percent_is_warned_of()
    {
        var stock = Case("flr-maturity-percent.rds");
        Near(19176, stock["final_ssb"].Plimsoll, 1e-4);
        Assert.Contains("its mat is a percentage", stock.Said);

        var sam = Case("sam-power.rds", fit => fit["data"]["propMat"].Numbers[^1] = 100);
        Assert.Contains("its maturity reaches 100", sam.Said);
        Refused(() => Case("sam-power.rds", fit => fit["data"]["propM"].Numbers[0] = 25), "spawning is 25 in 1991");
    }

    [Fact]
    public void No_discards_are_invented_and_a_gap_in_landings_is_warned_of()
    {
        var stock = Case("invented-discards.rds");
        Assert.Equal(stock.Ours("catch"), stock.Ours("landings"));
        Assert.Contains(
            "(-6%) that it reports as landed", Assert.Single(Gaps.In(stock.Agreement, stock.Draft.Results)).InWords);
    }

    [Fact]
    public void A_weight_of_0_is_missing() => Near(0.159, Case("zero-stock-weight.rds")["f_spr40"].Plimsoll, 2e-3);

    [Theory]
    [InlineData("sam-power.rds", "data", "stockMeanWeight")]
    [InlineData("wham-index-sd.rds", "input/data", "waa")]
    [InlineData("asap-index-weights.rds", "WAA.mats", "WAA.jan1")]
    public void So_it_is_in_the_other_formats(string source, string list, string name)
    {
        var stock = Case(source, fit =>
            list.Split('/').Aggregate(fit, (part, next) => part[next])[name].Numbers[^1] = 0);
        Near(
            Case(source).History(1).Traits.Biology.Usual.Life.Weight[^1],
            stock.History(1).Traits.Biology.Usual.Life.Weight[^1],
            1e-6);
        Assert.Contains("weigh 0 or less in 2020", stock.Said);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(0)]
    public void A_plus_group_may_drop_an_age(double empty)
    {
        var stock = Case("plus-group-changes.rds", flStock =>
        {
            foreach (var slot in flStock.Attributes.Values.Where(slot => slot.Dimensions is [8, ..]))
            {
                slot.Numbers.AsSpan().Replace(slot.Numbers[^1], empty);
            }
        });
        Assert.Equal(2024, stock.Case.Model.Histories.LastYear);
        Near(14759, stock["final_ssb"].Plimsoll, 1e-4);
        Assert.Equal(1, stock.History(1).Traits.Biology.Usual.Fishing.Vulnerability[^1]);
        Assert.DoesNotContain("Random survival", stock.Said);
    }

    [Fact]
    public void A_catch_of_minus_one_is_missing()
    {
        var stock = Case("missing-catch-minus-one.rds");
        Near(14831, stock["final_ssb"].Plimsoll, 1e-4);
        Assert.Equal(35, stock.Case.Monitoring.RealCatch.Count);

        var asap = Case("asap-index-weights.rds", fit => fit["catch.obs"].Numbers[3] = -999);
        Assert.Equal(29, asap.Case.Monitoring.RealCatch.Count);
    }

    [Theory]
    [InlineData("asap-index-weights.rds")]
    [InlineData("sam-power.rds")]
    [InlineData("wham-index-sd.rds")]
    public void A_curve_without_a_ceiling_gives_way_to_our_own(string source)
    {
        Imported WithBend(double bend) => Case(source, fit => SetBevertonHolt(fit, slope: 2, bend));
        Assert.True(WithBend(1e4).Draft.Recruitment.IsTheSources);

        var stock = WithBend(1e25);
        Assert.False(stock.Draft.Recruitment.IsTheSources);
        Assert.Contains(stock.Draft.Account.Warnings, warning => warning.Contains("has no ceiling"));
    }

    private static void SetBevertonHolt(RValue fit, double slope, double bend)
    {
        if (fit["SR.parms"] is { } asap)
        {
            Add(asap, "SR.steepness", 0.3);
            Add(asap, "SR.alpha", slope * bend);
            Add(asap, "SR.beta", bend);
        }
        else if (fit["conf"] is { } sam)
        {
            Add(sam, "stockRecruitmentModelCode", 2);
            Add(fit["pl"], "rec_pars", Math.Log(slope), -Math.Log(bend));
        }
        else
        {
            Add(fit["input"]["data"], "recruit_model", 3);
            Add(fit["rep"], "log_SR_a", Math.Log(slope));
            Add(fit["rep"], "log_SR_b", -Math.Log(bend));
        }
    }

    // The importers look for a new name among the attributes too.
    private static void Add(RValue list, string name, params double[] numbers)
    {
        list.Names.AsSpan().Replace(name, "replaced");
        list.Attributes[name] = new() { Numbers = numbers };
    }

    private static void HasNoResiduals(Imported stock, double sd = 1e-5)
    {
        var survey = stock.Case.Monitoring.Surveys[0];
        var history = stock.History(1);
        double Followed(int year) => survey.Selectivity.First
            .Select((seen, age) => seen * history.KnownNumbers[year][age]
                * (survey.Real.Units == IndexUnits.Weight ? history.Schedules[year].Life.Weight[age] : 1))
            .Sum();

        var logRatios = Each.Of(history.Years, year =>
            Math.Log(survey.Real.Values[history.FirstYear + year]) - (survey.Power * Math.Log(Followed(year))));
        Assert.InRange(Statistics.Sd(logRatios), 0, sd);
    }

    private static string PathOf(string name) => Repository.File($"tests/Plimsoll.Files.Tests/Fixtures/at-age/{name}");

    private static Imported Case(string name, Action<RValue> change = null, string index = null)
    {
        var path = PathOf(name);
        var source = RFile.Read(path).Single().Value;
        change?.Invoke(source);
        return Read(source, new() { Indices = index is null ? null : PathOf(index) });
    }
}
