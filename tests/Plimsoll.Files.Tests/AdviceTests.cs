using Plimsoll.Files.Advising;
using Plimsoll.Files.Stocks;

namespace Plimsoll.Files.Tests;

/// <summary>Advice for a real stock, and what is said with it.</summary>
public sealed class AdviceTests : IDisposable
{
    private const string WithAGap = "year,catch,index,mean_length\n2015,100,0.5,30\n2016,100,2,30\n2017,100,1,30\n2018,100,1,30\n2019,100,1,30\n2020,100,,30\n2021,100,1.1,30";
    private const string Growth = "data.last_limit = 100\nlife_history = { linf = 60, length_at_first_capture = 20, k = ";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("rfb", 104.5)]
    [InlineData("two-over-three", 110)]
    public void The_windows_of_a_trend_are_calendar_years(string rule, double expected)
    {
        var advised = Advise(rule, WithAGap, Growth + "0.15 }");
        Assert.Equal(expected, advised.Advice.Limit, 1e-9);
        Assert.All(["2020 to 2021", "2017 to 2019", "no value for 2020"], phrase => Assert.Contains(phrase, $"{advised.Working}"));
    }

    [SkippableTheory]
    [InlineData("catch-at-age", "0.5", true)]
    [InlineData("catch-at-age", "0", false)]
    [InlineData("surplus-production", "0.5", false)]
    public void A_model_that_passes_over_an_indexs_timing_says_so(string rule, string timing, bool isPassedOver)
    {
        var source = Repository.Shared("reference/assessments/pope-vermilion-snapper-03/stock.toml");
        foreach (var table in Directory.GetFiles(Path.GetDirectoryName(source), "*.csv"))
        {
            File.Copy(table, _folder[Path.GetFileName(table)]);
        }

        var text = $"{File.ReadAllText(source)}\n[[index]]\nname = 'index'\ntiming = {timing}";

        var advised = Adviser.Advise(Candidate(StockFile.Load(_folder.Write("stock.toml", text)), rule));

        Assert.Null(advised.Advice.Failure);
        Assert.Equal(isPassedOver, $"{advised.Working}".Contains("takes every index at the start of the year"));
    }

    [Fact]
    public void A_window_without_a_value_gives_no_advice() =>
        Assert.Contains("three years before", Advise("rb", "year,catch,index\n2001,1,1\n2002,1,1\n2003,1,1\n2008,1,1\n2009,1,1").Advice.Failure);

    [Theory]
    [InlineData("rfb", "0.31", false)]
    [InlineData("rfb", "0.32", true)]
    [InlineData("chr", "0.31", true)]
    [InlineData("chr", "0.4", false)]
    [InlineData("chr", "0.8", true)]
    public void An_ICES_rule_says_where_growth_is_outside_its_range(string rule, string k, bool isOutside)
    {
        var working = $"{Advise(rule, WithAGap.Replace(",30", ",32"), $"{Growth}{k} }}").Working}";
        Assert.Equal(isOutside, working.Contains("ICES doesn't use"));
        Assert.Equal(rule == "rfb", working.Contains("two years at a time (biennial): 2022 and 2023"));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("interval = 2", false)]
    public void A_study_that_runs_rfb_yearly_is_warned(string interval, bool isWarned) => Assert.Equal(
        isWarned, Load($"{QuietStock}[procedures.ices]\nrule = 'rfb'\n{interval}").Warnings.Any(warning => warning.Contains("two years at a time")));

    [Theory]
    [InlineData("index-target")]
    [InlineData("rb")]
    public void A_baseline_is_said_to_move_until_it_is_pinned(string rule)
    {
        Assert.Contains("set last_historical_year", $"{Advise(rule, WithAGap).Working}");
        Assert.DoesNotContain("last_historical_year", $"{Advise(rule, WithAGap, "data.last_historical_year = 2019").Working}");
    }

    [Fact]
    public void A_mean_length_above_Lc_goes_with_that_Lc()
    {
        var file = _folder.Write("data.csv", """
            Previous TAC,100
            Von Bertalanffy Linf parameter,60
            Von Bertalanffy K parameter,0.15
            Length at first capture,20
            Year,2017,2018,2019,2020,2021,2022
            Catch,100,100,100,100,100,100
            Abundance index,0.5,1,1,1,1,1
            Modal length (Lc),32,32,32,32,32,32
            Mean length above Lc,36,36,36,36,36,36
            """);
        Assert.Equal(100 * 36 / ((0.75 * 32) + 15) * 0.95, Adviser.Advise(Candidate(StockFile.Load(file), "rfb")).Advice.Limit, 1e-9);
    }

    [Theory]
    [InlineData("rfb", "the catch's mean_length, or length samples; length_at_first_capture")]
    [InlineData("delay-difference", "vulnerability_age_50 or maturity_age_50")]
    [InlineData("life-history-f", "an estimate of biomass; length_at_first_capture")]
    [InlineData("catch-at-age", "catch at age; steepness; recruitment_sd; maturity_age_50; weight_a")]
    public void A_rule_names_only_what_is_missing(string rule, string expected)
    {
        var stock = Stock(WithAGap.Replace("mean_length", "other"), "life_history = { natural_mortality = 0.25, linf = 80, k = 0.18 }");
        Assert.Equal(expected, string.Join("; ", Candidate(stock, rule).Lacks()));
    }

    [Fact]
    public void Maturity_that_is_not_given_is_unknown_and_not_a_length_of_0()
    {
        var life = Stock(WithAGap, "life_history = { natural_mortality = 0.25, linf = 80, k = 0.18 }").Data.LifeHistory;
        Assert.Equal((null, null), (life.MaturityLength50, life.MaturityLength95));
    }

    [Theory]
    [InlineData("M", "natural_mortality")]
    [InlineData("mortality", "natural_mortality")]
    [InlineData("h", "steepness")]
    [InlineData("L50", "maturity_length_50")]
    [InlineData("K", "k")]
    public void A_usual_symbol_leads_to_its_key(string symbol, string key) =>
        Refused(() => Stock(WithAGap, $"life_history.{symbol} = 0.2"), $"The nearest is '{key}'");

    [Theory]
    [InlineData("python3 rule.py --file=\"My Data/a.csv\"", "--file=My Data/a.csv")]
    [InlineData("python3 rule.py 'a b'\"'s\"", "a b's")]
    [InlineData("python3 rule.py C:\\O'Brien", "C:\\O'Brien")]
    [InlineData("python3 rule.py \"\"", "")]
    public void Quotes_hold_a_programs_argument_together(string command, string argument)
    {
        var stock = Stock(WithAGap, $"[procedures.mine]\nrule = 'external'\nprogram = {Settings.TextValue.Quote(command)}");
        Assert.Equal(["python3", "rule.py", argument], stock.Procedures[0].Programs[0].Words);
    }

    private static Candidate Candidate(StockFile stock, string id) => Adviser.Candidates(stock, []).Single(candidate => candidate.Id == id);

    private Advised Advise(string id, string series, string keys = "") => Adviser.Advise(Candidate(Stock(series, keys), id));

    private StockFile Stock(string series, string keys)
    {
        _folder.Write("series.csv", series);
        return StockFile.Load(_folder.Write("stock.toml", $"data.series = 'series.csv'\n{keys}"));
    }
}
