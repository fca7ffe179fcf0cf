using System.Text;
using Plimsoll.Files.Conditioning;
using Plimsoll.Files.Input.Lowestoft;
using Plimsoll.Observation;

namespace Plimsoll.Files.Tests.Tables;

/// <summary>A stock in Lowestoft files, with three years and two ages.</summary>
public sealed class LowestoftTests : SeriesTest
{
    private const string Frame = "A title|1 2|2020 2022|1 2|";
    private const string Surveys = "Tuning|102|Spring (BTS)|2021 2022|1 1 0.2 0.3|1 2|2 10 6|4 8 4|"
        + "|Eggs|2022 2022|1 1 0 0|-1 -1|1 7";

    public LowestoftTests()
    {
        Write("cn.dat", Frame + "1|100 80|120 70|90 85");
        Write("cw.dat", Frame + "2|0.5 2");
        Write("sw.dat", Frame + "1|0.3 1|0 2|0.5 3");
        Write("nm.dat", Frame + "3|0.2");
        Write("mo.dat", Frame + "2|0.25 1");
        Write("survey.dat", Surveys);
    }

    [Theory]
    [InlineData("1|1 2 9|3\t4 9|5,6", 4)]
    [InlineData("2|1 2", 2)]
    [InlineData("3 # one number|7", 7)]
    [InlineData("5|1||3|5|", 3)]
    [InlineData("1|1 2|3 NA|5 6", double.NaN)]
    [InlineData("1|1 2|3 -1|5 6", double.NaN)]
    public void Each_format_gives_a_value_for_each_year_and_age(string body, double expected)
    {
        Write("pf.dat", (Frame + body).Replace("|", "\r|"));
        Assert.Equal(expected, new LowestoftTable(Folder["pf.dat"])[2021, 2]);
    }

    [Theory]
    [InlineData("1|1 2|3 4", "line 7", "the row for 2022")]
    [InlineData("1|1 2|3 4|5 6|7 8", "line 9", "more rows")]
    [InlineData("1|1 2|3|5 6", "line 7", "has 1 numbers, and needs 2")]
    [InlineData("1|1 2|3 x|5 6", "line 7", "'x' isn't a number")]
    [InlineData("1|1,5 2,5|3 4|5 6", "line 6", "decimal commas")]
    [InlineData("4|1 2", "line 5", "format code")]
    public void A_damaged_table_is_refused_at_its_line(string body, params string[] phrases)
    {
        Write("cn.dat", Frame + body);
        Refused(() => Load("data.series = 'cn.dat'"), ["cn.dat", .. phrases]);
    }

    [Fact]
    public void The_files_that_init_names_give_the_whole_stock()
    {
        var table = new FirstTable(new([Folder[""]]), new(), Notes);
        File.WriteAllBytes(Folder["stock.toml"], new FirstStock(table, "cod").Files()[0].Bytes);
        var data = Load(File.ReadAllText(Folder["stock.toml"]));

        Assert.Equal([210, 200, 215], data.Catch.Values.ToArray());
        Assert.Equal([8, 3], data.Index.Values.ToArray());
        Assert.Equal([IndexUnits.Numbers, IndexUnits.Weight], data.Indices.Select(index => index.Units));
        Assert.Equal(0.25, data.Indices[0].Timing);
        Assert.Equal([0.25, 1], data.Indices[1].Selectivity.ToArray());
        Assert.Equal([0.4, 2], data.Biology.Weight.ToArray());
        Assert.Equal([0.1, 2], data.Biology.SpawningOutput.ToArray());
        Assert.Equal(100 * 90 / 175.0, data.CatchAtAge[2022][0], 1e-9);
    }

    [Fact]
    public void Init_writes_the_shares_of_the_year_before_spawning()
    {
        Write("pm.dat", Frame + "3|0.25");
        Write("pf.dat", Frame + "3|0.4");
        var stock = new FirstStock(new(new([Folder[""]]), new(), Notes), "cod").Files()[0];

        Assert.Matches("spawning_time = 0.25(?s).*f_before_spawning = 0.4", Encoding.UTF8.GetString(stock.Bytes));
    }

    [Fact]
    public void Saved_results_go_by_the_files_that_are_read_with_the_named_one() =>
        Assert.Contains(Folder["cw.dat"], LowestoftFolder.WithCompanions(Folder["cn.dat"]));

    [Fact]
    public void A_list_of_files_stands_for_its_folder_and_what_is_unused_is_named()
    {
        Write("index.txt", "A stock|1|caton.txt|cn.dat|cw.dat");
        Write("caton.txt", Frame + "5|210|260|215");

        Assert.Equal(200, new FirstTable(new([Folder["index.txt"]]), new(), Notes).Data.Catch[2021]);
        AssertWarned("aren't used: caton.txt");
        AssertWarned("over 5% from its numbers times their weights in 2021.");
    }

    [Fact]
    public void Files_with_other_names_go_by_their_codes_and_their_stocks()
    {
        Write("had_canum.txt", Frame + "2|10 10");
        Write("had_weca.txt", Frame + "3|3");
        Write("totals.txt", "Landings|1 1|2020 2022|1 2|5|4|5|6");

        Assert.Equal(60, Load("data.series = 'had_canum.txt'").Catch[2022]);
        Assert.Equal(6, Load("data.series = 'totals.txt'").Catch[2022]);
    }

    [Theory]
    [InlineData("1|1 80|NA 70|1 85", 140, "counts as 0")]
    [InlineData("1|1 80|1 NA|1 85", double.NaN, "there is no catch")]
    [InlineData("1|1 80 9|2 70 9|1 85 9", 141, "3 numbers past the end")]
    public void What_is_missing_or_surplus_is_named(string body, double expected, string warning)
    {
        Write("cn.dat", Frame + body);
        Assert.Equal(expected, Load("data.series = 'cn.dat'").Catch[2021]);
        AssertWarned(warning);
    }

    [Fact]
    public void A_file_that_cannot_give_the_series_is_refused_by_its_form()
    {
        Refused(() => Load("data.series = 'sw.dat'"), "Lowestoft file of stock weights", "cn.dat");
        File.Delete(Folder["cw.dat"]);
        Refused(() => Load("data.series = 'cn.dat'"), "Lowestoft file of catch numbers", "cw.dat");
    }

    // The sums are R's, of read.table on each file.
    [SkippableFact]
    public void North_sea_cods_catch_is_its_sum_of_products()
    {
        var folder = Path.GetDirectoryName(Repository.Shared("reference/state-space/north-sea-cod-2018/cn.dat"));
        var data = new FirstTable(new([folder]), new(), Notes).Data;

        Assert.Equal(46368.6270, data.Catch[2017], 1e-3);
        Assert.Equal(4196.9000, data.Index[2018], 1e-3);
    }
}
