using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;

namespace Plimsoll.Files.Tests.Tables;

/// <summary>A stock whose catch and indices are in files of their own.</summary>
public sealed class SeveralFilesTests : SeriesTest
{
    public SeveralFilesTests()
    {
        Write("catch.csv", "Yr,Swordfish|2001,10|2002,20");
        Write("spring.csv", "year,index,cv|2002,7,0.1");
        Write("autumn.csv", "year;index;cv|2001;2,5;0,2|2002;3;0,2");
        Write("trawl.csv", "year,catch|2001,6|2002,15");
        Write("line.csv", "year,catch (kg)|2001,4000|2002,5000");
    }

    [Fact]
    public void Each_file_gives_its_own_series()
    {
        var data = Load("data.series = ['catch.csv', 'spring.csv']");

        Assert.Equal([10, 20], data.Catch.Values.ToArray());
        Assert.Equal(7, data.Index[2002]);
    }

    [Fact]
    public void Indices_with_one_heading_go_by_their_files_and_each_keeps_its_cv()
    {
        const string Files = "data.series = ['trawl.csv', 'spring.csv', 'autumn.csv']";
        Refused(() => Load(Files), "spring.csv and", "\"spring index\" and \"autumn index\"");

        var indices = Load(Files + "\nindex = [{ name = 'autumn index' }, { name = 'spring index' }]").Indices;
        Assert.Equal([3, 7], indices.Select(index => index.Values[2002]));
        Assert.Equal([0.198, 0.1], indices.Select(index => Math.Round(index.Sd[2002], 3)));
        Assert.Empty(Notes.Warnings);
    }

    [Fact]
    public void Two_catches_are_added_only_when_the_user_says_so()
    {
        const string Files = "units = 't'\ndata.series = ['trawl.csv', 'line.csv']";
        Refused(() => Load(Files), "columns.catch = [\"trawl catch\", \"line catch (kg)\"]");

        var data = Load(Files + "\ndata.columns.catch = ['trawl catch', 'line catch (kg)']");
        Assert.Equal([10, 20], data.Catch.Values.ToArray());
        Assert.Equal(["trawl", "line"], data.Fleets.Select(fleet => fleet.Name));
    }

    [Theory]
    [InlineData("cv", 0.472)]
    [InlineData("log-sd", 0.5)]
    [InlineData("se", double.NaN)]
    public void A_file_of_errors_under_the_indices_headings_is_not_taken_for_them(string name, double sd)
    {
        Write("cpue.csv", "Yr,JPN,TWN|2001,3,4|2002,5,6");
        Write($"{name}.csv", "Yr,JPN,TWN|2001,0.1,0.5|2002,0.1,0.5");
        var index =
            Load($"data.series = ['catch.csv', 'cpue.csv', '{name}.csv']\nindex = [{{ name = 'TWN' }}]").Indices[0];

        Assert.Equal((6, sd), (index.Values[2002], Math.Round(index.Sd[2002], 3)));
        Assert.Equal(name == "se", Notes.Warnings.Exists(warning => warning.Contains("name it log-sd")));
    }

    [Fact]
    public void Codes_in_a_file_of_indices_part_its_surveys_and_are_not_one_themselves()
    {
        var rows = Enumerable.Range(1991, 12).Select(year => $"{year},{(year < 1997 ? 1 : 2)},{year - 1990}.5");
        Write("indices.csv", $"Date,Source,SSB|{string.Join('|', rows)}");
        var table = new Conditioning.FirstTable(new([Folder["catch.csv"], Folder["indices.csv"]]), new(), Notes);

        Assert.Equal(["Source 2", "Source 1"], table.IndexHeadings);
        Assert.Equal(6, table.Data.Index.Count);
        AssertWarned("its columns are taken to be indices");
    }

    [Fact]
    public void A_sheet_may_be_chosen_in_a_workbook_beside_a_text_file()
    {
        File.WriteAllBytes(Folder["book.xlsx"], Workbook.Of(
            ("Old", [["year", "catch"], [2002, 1]]), ("New", [["year", "catch"], [2002, 2]])));

        Assert.Equal(2, Load("data = { series = ['book.xlsx', 'spring.csv'], sheet = 'New' }").Catch[2002]);
    }

    [Fact]
    public void A_copy_of_the_stock_file_in_another_folder_names_the_same_files()
    {
        var stock = StockKeys.ReadFile(Folder.Write("stock.toml", "data.series = ['catch.csv', 'spring.csv']"));
        var moved = Relocation.From(Folder["out"], stock).Section(StockKeys.Data);

        Assert.Equal(["../catch.csv", "../spring.csv"], moved.Get(StockKeys.Series));
    }

    [Fact]
    public void The_flag_warns_when_it_replaces_more_files_than_it_gives()
    {
        var stock = Folder.Write("stock.toml", "data.series = ['catch.csv', 'spring.csv']");

        Assert.Equal(0, StockFile.Load(stock, Notes, [Folder["trawl.csv"]]).Data.Index.Count);
        AssertWarned("takes the place of all");
    }

    [Theory]
    [InlineData("[]", "empty list")]
    [InlineData("['catch.csv', 'gone.csv']", "gone.csv', which doesn't exist")]
    [InlineData("['catch.csv', 3]", "a list of them")]
    public void A_wrong_list_is_refused(string list, string phrase) =>
        Refused(() => Load($"data.series = {list}"), phrase);
}
