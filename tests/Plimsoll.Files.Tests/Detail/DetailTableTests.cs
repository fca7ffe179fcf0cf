using System.Text.RegularExpressions;
using Plimsoll.Assessment;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Observation;

namespace Plimsoll.Files.Tests.Detail;

/// <summary>A user's tables of fleets' catches, age samples, ageing error, selectivity and yearly biology.</summary>
public sealed class DetailTableTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly Notes _notes = new();
    private readonly string _stock;

    public DetailTableTests() => _stock = new TwoFleetStock(seed: 1) { Misread = 0.1 }.Write(_folder);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_table_reaches_the_data_and_assess_chooses_the_model_that_reads_them()
    {
        var stock = StockFile.Load(_stock, _notes);
        var detail = stock.Data.Detail;

        Assert.Empty(_notes.Warnings);
        Assert.Equal(
            ["removals of trawl", "removals of line", "survey"], detail.Sources.Select(source => source.Label));
        Assert.Equal([IndexUnits.Weight, IndexUnits.Numbers], detail.Fleets.Select(fleet => fleet.Units));
        Assert.Equal([30, 15, 20], detail.Sources.Select(source => source.SampledYears.Count()));
        Assert.Equal([1996, 2011], detail.Fleets[0].Selectivity.Listed.Select(block => block.Year));
        Assert.Equal([0, 0, 0, 0, 0, 0, 0, 1], detail.Surveys[0].AgeingError.Shares[^1]);
        Assert.Equal(TwoFleetStock.SurveyTime, detail.Surveys[0].SampleTime.Fraction);
        Near(0.9, detail.Life.In(2010).Weight[3] / detail.Life.In(1996).Weight[3], 1e-5);
        Assert.Contains(Models.DelayDifference.Doubts(stock.Data), doubt =>
            doubt.Contains("passes over the stock's tables"));
        Assert.Same(Models.Integrated, Models.Choose(stock.Data, isSetUpForProduction: false));
    }

    [Fact]
    public void A_row_for_each_age_with_shares_and_a_size_is_the_same_as_a_column_of_counts_for_each()
    {
        var wide = StockFile.Load(_stock).Data.Detail.Fleets[0].Ages;
        var rows = wide.SampledYears.SelectMany(year =>
            wide[year].ToArray().Select((count, age) => $"Trawl,{year},{age + 1},{count / 100},100"));
        _folder.Write("age-samples.csv", $"Gear,Year,Age,count,sample_size\n{string.Join('\n', rows)}");

        var tall = StockFile.Load(_stock).Data.Detail.Fleets[0].Ages;
        Assert.All(wide.SampledYears, year =>
            Assert.Equal(wide[year].ToArray(), tall[year].ToArray(), (one, other) => Math.Abs(one - other) < 1e-9));
    }

    [Theory]
    [InlineData("fleet-catches.csv", @"(trawl,weight,2000),[^,]*", "$1,", "row 6", "this catch is missing")]
    [InlineData("fleet-catches.csv", @"(trawl,weight,2000),", "$1,-", "row 6", "catch")]
    [InlineData("fleet-catches.csv", "trawl,weight,2000", "trawl,weight,1999", "row 6", "same fish and year as row 5")]
    [InlineData("fleet-catches.csv", "trawl,weight,2000", "trawl,numbers,2000", "row 6", "differ in units")]
    [InlineData("fleet-catches.csv", "trawl,weight,2000", "trawl,tonnes,2000", "row 6", "one of weight, numbers")]
    [InlineData("fleet-catches.csv", "line,", "all,", "row 32", "would count the same fish")]
    [InlineData("fleet-catches.csv", "^fleet", "boat", "", "no column fleet or survey")]
    [InlineData("age-samples.csv", "line,,", "lien,,", "row 32", "Did you mean 'line'")]
    [InlineData("age-samples.csv", "trawl,,1997", "trawl,survey,1997", "row 3", "both a fleet and a survey")]
    [InlineData("age-samples.csv", "trawl,,1997", ",,1997", "row 3", "names no fleet or survey")]
    [InlineData("age-samples.csv", @"(?m)^(line,,\d+),.*", "$1,0.1,0.2,0.3,0.4,0,0,0,0",
        "row 32", "look like proportions")]
    [InlineData("age-samples.csv", "year,1,2,3", "year,1,two,3", "", "no column is headed with age 2")]
    [InlineData("ageing-error.csv", "3,4,0.1", "3,4,0.3", "row 6", "add to 1.2")]
    [InlineData("ageing-error.csv", "3,4,0.1", "3,3,0.1", "row 7", "repeats row 6")]
    [InlineData("ageing-error.csv", "8,9,0.1", "9,9,1", "row 16", "add to 0.9")]
    [InlineData("selectivity.csv", @"line,,1996,3,.*\n", "", "row 18", "one row for each of the stock's ages")]
    [InlineData("selectivity.csv", @"(?m)^(line,,1996,\d),.*", "$1,0", "row 18", "takes no fish")]
    [InlineData("yearly-biology.csv", ",weight", ",mass_of_fish", "", "none of the columns")]
    [InlineData("yearly-biology.csv", @"2006,8,.*\n", "", "", "the biology table")]
    public void A_fault_is_refused_with_its_file_its_place_and_its_remedy(
        string table, string pattern, string replacement, string place, string phrase)
    {
        Change(table, pattern, replacement);
        Refused(() => StockFile.Load(_stock), table, place, phrase);
    }

    [Theory]
    [InlineData("fleet-catches.csv", @"(trawl,weight,\d+,[\d.]+)", "$1e3", "Check their units")]
    [InlineData("age-samples.csv", "(?m)^,survey,", ",survy,", "survey survy is no [[index]]")]
    [InlineData("selectivity.csv", "(?m)^,survey,", ",survy,", "nothing reads the rows of survey survy")]
    public void A_likely_slip_is_warned_of(string table, string pattern, string replacement, string phrase)
    {
        Change(table, pattern, replacement);
        StockFile.Load(_stock, _notes);
        Assert.Contains(_notes.Warnings, warning => warning.Contains(phrase));
    }

    [Theory]
    [InlineData(@".*,2025,.*\n", "the fleets' catches end in 2024")]
    [InlineData(@".*,2025,.*\n", "the later age samples of removals of trawl")]
    [InlineData(@".*,1996,.*\n", "the earlier age samples of removals of trawl and values of survey aren't fitted")]
    [InlineData(@"line,numbers,2025,.*\n", "there is no row in 2025 for the removals of line")]
    public void A_year_that_the_fleets_lack_is_warned_of(string rows, string phrase)
    {
        Change("fleet-catches.csv", rows, "");
        Assert.Contains(Models.Integrated.Doubts(StockFile.Load(_stock).Data), doubt => doubt.Contains(phrase));
    }

    [Fact]
    public void A_survey_that_says_nothing_of_its_ages_is_warned_of()
    {
        Change("selectivity.csv", @"(?m)^,survey,.*\n", "");
        Change("age-samples.csv", @"(?m)^,survey,.*\n", "");
        Assert.Contains(
            Models.Integrated.Doubts(StockFile.Load(_stock).Data),
            doubt => doubt.Contains("is given the selectivity of the removals of trawl"));
    }

    [Fact]
    public void A_fleet_with_a_fixed_F_is_warned_of()
    {
        File.AppendAllText(_stock, "\n[fleets.trawl]\nrelative_f = 1\n[fleets.line]\nfixed_f = 0.1\n");
        Assert.Contains(
            Models.Integrated.Doubts(StockFile.Load(_stock).Data),
            doubt => doubt.Contains("scale the removals of line with the other fleets"));
    }

    private void Change(string table, string pattern, string replacement) =>
        _folder.Write(table, Regex.Replace(File.ReadAllText(_folder[table]), pattern, replacement));
}
