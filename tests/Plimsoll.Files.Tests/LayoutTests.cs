using Plimsoll.Files.Advising;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;

namespace Plimsoll.Files.Tests;

/// <summary>What a stock file can say of its tables, and what their headings say of units.</summary>
public sealed class LayoutTests : IDisposable
{
    private static readonly object[][] Catches = [["year", "catch"], [2001, 10], [2002, 20]];

    private readonly ScratchFolder _folder = new();
    private readonly Notes _notes = new();

    public static TheoryData<string> Forms =>
    [
        "landings", "catch-t", "r-mangled", "spanish", "bio-m", "rows", "caa-transposed", "caa-matrix", "write-table", "footnote",
        "total-row", "units-row", "yr-slash", "m99", "bio-plus", "plus-gp", "long", "xl-split",
    ];

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [MemberData(nameof(Forms))]
    public void Each_shared_form_gives_the_clean_tables_advice(string form)
    {
        var stock = StockFile.Load(Repository.Shared($"cases/forms/{form}/stock.toml"));
        double Limit(string id) => Adviser.Advise(Adviser.Candidates(stock, []).Single(candidate => candidate.Id == id)).Advice.Limit;

        if (stock.Data.Biology is null)
        {
            Assert.Equal(889.66, Limit("buffered-index"), 0.005);
            Assert.Equal(905, Limit("current-catch"));
        }
        else
        {
            Assert.Equal(587.02, Limit("catch-at-age"), 0.05);
        }
    }

    [Fact]
    public void Any_heading_can_be_named_and_the_parts_of_a_catch_are_added()
    {
        const string Columns = "data.columns = { year = 'Campaign', catch = ['Trawl (t)', 'Line'], index = 'Std', index_cv = 'Noise' }";
        var data = Read("Campaign,Trawl (t),Line (kg),Catch,Std,Noise\n2001,10,500,99,3,0.5\n2002,20,,99,4,0.5", Columns).Data;

        Assert.Equal([10.5, 20], data.Catch.Values.ToArray());
        Assert.Equal([3, 4], data.Index.Values.ToArray());
        Assert.Equal(Math.Sqrt(Math.Log(1.25)), data.Indices[0].Sd[2001], 1e-12);
        Assert.Contains(_notes.Warnings, warning => warning.Contains("missing in 2002, and counts as 0"));
    }

    [Theory]
    [InlineData("data.columns.catch = 'Landed'", "line 2", "no column 'Landed'")]
    [InlineData("data.columns.cach = 'catch'", "The nearest is 'catch'")]
    [InlineData("data.columns.effort = ['a', 'b']", "only the catch may have several")]
    [InlineData("data.sheet = 'Data'", "isn't a workbook")]
    public void A_name_that_fits_nothing_is_refused(string key, params string[] phrases) => Refused(() => Read("year,catch\n2001,1", key), phrases);

    [Theory]
    [InlineData("catch (kg)", "tonnes", 0.905)]
    [InlineData("Catch..000.t.", "t", 905_000)]
    [InlineData("landings_lb", "1000 lb", 0.905)]
    [InlineData("Capturas (miles de toneladas)", "kg", 905e6)]
    [InlineData("catch [thousand fish]", "tonnes", 905)]
    public void A_catch_is_put_in_the_stocks_units_with_a_warning(string heading, string units, double expected)
    {
        Assert.Equal(expected, Read($"year,{heading}\n2001,905", $"units = '{units}'").Data.Catch[2001]);
        Assert.Contains(units, Assert.Single(_notes.Warnings));
    }

    [Fact]
    public void A_stock_without_units_takes_the_headings()
    {
        Assert.Equal("kg", Read("year,catch (kg)\n2001,905").Units);
        Assert.Empty(_notes.Warnings);
    }

    [Theory]
    [InlineData("zero_is_missing = true", double.NaN)]
    [InlineData("zero_as = 0.4", 0.4)]
    public void A_zero_in_an_index_is_what_the_user_says(string key, double expected) =>
        Assert.Equal([2, expected], Read("year,cpue\n2001,2\n2002,0", $"[[index]]\n{key}").Data.Index.Values.ToArray());

    [Fact]
    public void Indices_are_told_apart_by_their_brackets_and_each_keeps_its_cv()
    {
        const string Table = "year,catch,CPUE (trawl),CV,CPUE (line),CV (%)\n2001,1,2,0.1,3,20";
        Assert.Equal(0, Read(Table).Data.Index.Count);
        Assert.Contains(_notes.Warnings, warning => warning.Contains("could each be the index, so none is read"));

        var indices = Read(Table, "index = [{ name = 'CPUE (line)' }, { name = 'CPUE (trawl)' }]").Data.Indices;
        Assert.Equal([3, 2], indices.Select(index => index.Values[2001]));
        Assert.Equal([0.198, 0.1], indices.Select(index => Math.Round(index.Sd[2001], 3)));
    }

    [Theory]
    [InlineData("2002.75", false)]
    [InlineData("2005.75", true)]
    public void An_index_with_years_of_its_own_is_doubted_where_they_differ(string time, bool isDoubted)
    {
        Read($"year,catch,year.index,index\n2001,1,,\n2002,1,{time},4");
        Assert.Equal(isDoubted, _notes.Warnings.Any(warning => warning.Contains("isn't its row's year")));
    }

    [Fact]
    public void A_total_among_the_fleets_isnt_counted_twice() =>
        Assert.Equal(30, Read("year,fleet,catch\n2001,trawl,10\n2001,line,20\n2001,Total,30").Data.Catch[2001]);

    [Fact]
    public void Two_versions_of_a_table_are_refused_until_a_key_chooses()
    {
        File.WriteAllBytes(_folder["book.xlsx"], Workbook.Of(("Old", Catches), ("New", [["Year", "Landings"], [2001, 10], [2002, 25]])));

        Refused(() => Load("data.series = 'book.xlsx'"), "\"Old\" and \"New\"", "sheet = \"New\"");
        Refused(() => Load("data = { series = 'book.xlsx', sheet = 'Nwe' }"), "Did you mean 'New'");
        Assert.Equal(25, Load("data = { series = 'book.xlsx', sheet = 'new' }").Data.Catch[2002]);
    }

    [Fact]
    public void One_workbook_can_hold_every_table()
    {
        File.WriteAllBytes(_folder["book.xlsx"], Workbook.Of(
            ("Log", [["Date", "Change"], ["May", "First draft"]]),
            ("Catch", Catches),
            ("Survey", [["Year", "Index"], [2002, 7]]),
            ("Ages", [["Year", 1, 2], [2001, 30, 10]]),
            ("Biology", [["Age", 1, "2+"], ["M", 0.3, 0.2], ["Peso (kg)", 1, 2], ["Mat", 0, 1]])));
        var data = Load("data = { series = 'book.xlsx', catch_at_age = 'book.xlsx', biology = 'book.xlsx' }").Data;

        Assert.Equal((20, 7), (data.Catch[2002], data.Index[2002]));
        Assert.Equal([30, 10], data.CatchAtAge[2001].ToArray());
        Assert.Equal([0.3, 0.2], data.Biology.NaturalMortality.ToArray());
        Assert.Equal([0, 2], data.Biology.SpawningOutput.ToArray());
    }

    [Fact]
    public void Every_reading_is_stated()
    {
        Read("Temporada,Landings,CPUE\n,t,kg/h\n2001/02,1,-99\n2002/03,2,5\nTotal,3,");
        string[] phrases =
        [
            "\"Temporada\" is the year",
            "\"Landings\" is the catch",
            "\"CPUE\" is the index",
            "units in row 2",
            "2002/03 is 2002",
            "row 5, as totals",
            "-99 means missing",
        ];
        Assert.All(phrases, phrase => Assert.Contains(phrase, string.Concat(_notes.Understood)));
    }

    private StockFile Read(string series, string more = "")
    {
        _folder.Write("series.csv", series);
        return Load($"data.series = 'series.csv'\n{more}");
    }

    private StockFile Load(string text) => StockFile.Load(_folder.Write("stock.toml", text), _notes);
}
