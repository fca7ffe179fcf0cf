using System.Text;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;

namespace Plimsoll.Files.Tests;

/// <summary>Tables as people save them.</summary>
public sealed class TableTests : IDisposable
{
    private const string Clean = "year,catch,index\n2001,1234.5,0.8\n2002,980,\n2004,1500,1.25\n";
    private const string Biology = "age,natural_mortality,weight,maturity\n1,0.2,1,0\n2,0.2,2,1\n3,0.2,3,1\n";
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData("year\tcatch\tindex\r\n2001\t1234.5\t0.8\r\n2002\t980\r\n2004\t1500\t1.25")]
    [InlineData("year;catch;index\r2001;1234,5;0,8\r2002;980;\r2004;1500;1,25\r")]
    [InlineData("sep=;\nYear;Catch;Index\n2001;1.234,5;0,8\n2002;980;NA\n2004;1.500;1,250\n")]
    [InlineData(" YEAR , Catch (t) ,Index \n 2001 , 1234.5 , .8 \n2002,980,n/a\n2004,1.5e3,1.25\n")]
    [InlineData("Catch, year and index\n,,\nUpdated in May,,\n\nyear,catch,index,\n2001,1234.5,0.8,\n,,,\n2002,980,-,\n2004,1500,1.25,\n\n# From the 2005 report\n")]
    [InlineData("year,catch,index\n2001,\"1,234.5\",0.8\n2002,980,\n2004,\"1,500\",1.25\n")]
    [InlineData("year,catch,index\n2001,1\u00A0234.5,\u00A00.8\n2002,980,\u00A0\n2004,1\u202F500,1.25\n")]
    [InlineData("index,year,catch\n1.25,2004,1500\n0.8,2001,1234.5\n,2002.0,980\n")]
    [InlineData("\"\",\"year\",\"catch\",\"index\"\n\"1\",2001,1234.5,0.8\n\"2\",2002,980,NA\n\"3\",2004,1500,1.25\n")]
    [InlineData("year catch index\n2001   1234.5 0.8\n2002 980 NA\n2004 1500 1.25\n")]
    [InlineData("Año;Desembarques (t);Índice de abundancia\n2001;1234,5;0,8\n2002;980;s/d\n2004;1500;1,25")]
    [InlineData("Année;Débarquements;Indice d'abondance\n2001;1234,5;0,8\n2002;980;nd\n2004;1500;1,25")]
    [InlineData("Ano,Captura total,CPUE (kg/h)\n2001,1234.5,0.8\n2002,980,-999\n2004,1500,1.25")]
    [InlineData("Season,Catch..t.,Landings,Survey.index\n2001/02,1234.5,1,0.8\n2002-2003,980,1,\n2004/05*,1500*,1,1.25")]
    [InlineData("date,catch_in_tonnes,lpue\n2001-12-31,1234.5,0.8\n2002-12-31,980,\n2004-12-31,1500,1.25")]
    [InlineData("year,catch,index\n,t,kg/tow\n2001,1234.5,0.8\n2002,980,\nSubtotal,2214.5,\n2004,1500,1.25\nMean 2001-2004,1238,1\nSource: the ministry, 2005\n* A note")]
    [InlineData("year,2001,2002,2004\ncatch,1234.5,980,1500\nindex,0.8,,1.25")]
    [InlineData("A title\nSeries,Unit,2001,2002,2004,Total\nLandings,t,1234.5,980,1500,3714.5\nCPUE,kg/h,0.8,,1.25,\nFrom logbooks")]
    [InlineData("\"\",\"X2001\",\"X2002\",\"X2004\"\n\"catch\",1234.5,980,1500\n\"index\",0.8,NA,1.25")]
    [InlineData("\"year\" \"catch (t)\" \"index\"\n\"7\" 2001 1234.5 0.8\n\"8\" 2002 980 NA\n\"9\" 2004 1500 1.25")]
    [InlineData("\"catch\" \"index\"\n\"2001\" 1234.5 0.8\n\"2002\" 980 NA\n\"2004\" 1500 1.25")]
    [InlineData("year,catch,,year,index\n2001,1234.5,,2001,0.8\n2002,980,,2004,1.25\n2004,1500")]
    [InlineData("year,variable,value\n2001,catch,1234.5\n2002,catch,980\n2004,catch,1500\n2001,cpue,0.8\n2004,cpue,1.25")]
    [InlineData("year,catch,survey,index\n2001,1234.5,spring,0.8\n2002,980,spring,\n2004,1500,spring,1.25\n2001,,autumn,7\n2004,1500,autumn,9")]
    [InlineData("year,gear,landings,cpue\n2001,trawl,1000,0.8\n2001,line,234.5,\n2002,trawl,980,\n2004,trawl,750,1.25\n2004,line,750,")]
    [InlineData("year,catch,index,notes\n2001,1234.5,0.8,mesh of 5\"\n2002,980,,\"Big\" boats\n2004,1500,1.25,\"6\"\", and\nmore\"")]
    public void Every_ordinary_form_gives_the_clean_files_numbers(string text) => AssertClean(Encoding.UTF8.GetBytes(text));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void Every_ordinary_encoding_does_too(int codePage, bool mark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        AssertClean([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes("Pêche côtière\n" + Clean.Replace("1500", "1\u00A0500"))]);
    }

    [Fact]
    public void So_does_a_workbook() => AssertClean(Workbook.Of(("Notes", [["Nothing here"]]), ("Data", [["A title"], [], ["Year", "Catch", "Index"], [2001, 1234.5, 0.8], [2002, "980"], [2004, 1500, 1.25]])));

    [Theory]
    [InlineData("year,catch\n2001,\"1,234\"\n2002,5", "row 2, column 2 (catch)", "1234 or as 1,2340")]
    [InlineData("year;catch\n2001;1.234\n2002;5", "row 2, column 2 (catch)", "thousand")]
    [InlineData("year;catch\n2001;1.5\n2002;2.5\n2003;2,5", "row 4, column 2", "one mark")]
    [InlineData("year,catch\n2001,1\n\n2001,2", "row 4, column 1 (year)", "also in row 2")]
    [InlineData("year,catch\n2001,-1", "row 2, column 2 (catch)", "at least 0")]
    [InlineData("year,catch,index\n2001,1,0", "row 2, column 3 (index)", "zero_is_missing = true", "zero_as = ")]
    [InlineData("year,catch\n2001,1,234", "row 2, column 3", "no heading")]
    [InlineData("year,catch\n2001,12 t", "'12 t' isn't a number")]
    [InlineData("year,catch\n2001,1 2", "'1 2' isn't a number")]
    [InlineData("year,catch\n2001,1\n2OO2,1", "row 3", "'2OO2'")]
    [InlineData("year,catch\n2001,1\nLatest,1", "row 3", "'Latest'")]
    [InlineData("year,catch\n2001,1\nAnother stock,\n2002,1", "row 3", "'Another stock'")]
    [InlineData("year,catch\n2001/03,1", "row 2", "'2001/03'")]
    [InlineData("year,2001,2002,2002\ncatch,1,2,3", "row 1, column 4", "also in column 3")]
    [InlineData("year,catch,note\n2001,1,\"\n2002,2,b\n2003,3,\"", "line 2", "would be lost")]
    [InlineData("year,area,catch\n2001,north,1\n2001,south,2", "differs among north and south", "fleet")]
    [InlineData("year,species,catch\n2001,cod,1\n2001,hake,1", "several stocks: cod and hake")]
    [InlineData("year,Catch (official),Catch (ICES)\n2001,1,2", "could each be the catch", "columns.catch = ")]
    [InlineData("year,catch\n,1", "has no year")]
    [InlineData("year,catch\n2001.5,1", "whole number")]
    [InlineData("year,catch,Catch\n2001,1,2", "column 2 has the same name")]
    [InlineData("year,catch,note\n2001,1,\"a\n2002,2,b", "line 2", "never closed")]
    [InlineData("2001,1\n2002,2", "no row has a column named 'year'")]
    public void What_is_ambiguous_or_wrong_gets_its_place_and_a_remedy(string text, params string[] phrases) =>
        Refused(() => Read(Encoding.UTF8.GetBytes(text)), ["series.csv", .. phrases]);

    [Fact]
    public void A_column_that_nothing_reads_is_named()
    {
        var notes = new Notes();
        _folder.Write("series.csv", "year,catch,indx\n2001,1,2");
        StockFile.Load(_folder.Write("stock.toml", "data.series = 'series.csv'"), notes);
        Assert.Contains("indx", Assert.Single(notes.Warnings));
    }

    [Theory]
    [InlineData("year,1,2,3\n2001,5,0,15\n2004,2,8,10")]
    [InlineData("Year;Age 3+;Age 1;Age 2\n2004;10;2;8\n2002;;;\n2001;15;5;0")]
    [InlineData("year,X1,X2,X3,sample_size\n2001,0.25,0,0.75,20\n2004,0.1,0.4,0.5,20")]
    [InlineData("age,year,number\n3,2001,15\n1,2001,5\n1,2004,2\n2,2004,8\n3,2004,10")]
    [InlineData("Edad,2001,2002,2004\n1,5,,2\n2,0,,8\n3+,15,,10\nTotal,20,0,20")]
    [InlineData("\"\",X1,X2,X.gp\n2001,5,0,15\n2004,2,8,10")]
    [InlineData("year,1.0,2.0,3.0\n2001.0,5,0,15\n2004.0,2,8,10")]
    [InlineData("year,1,2,+gp\n2001,5,0,15\n2004,2,8,10")]
    [InlineData("Ano,Idade,Número\n2001,3+,15\n2001,1,5\n2004,1,2\n2004,2,8\n2004,3+,10")]
    public void Catch_at_age_may_be_wide_or_long(string text) =>
        Assert.Equal([5, 0, 15, 0, 0, 0, 2, 8, 10], new[] { 2001, 2003, 2004 }.SelectMany(year => ReadAges(text).Data.CatchAtAge[year].ToArray()));

    [Theory]
    [InlineData("year,0,1,2\n2001,5,0,15", "ages 0 to 2", "biology table has 1 to 3")]
    [InlineData("year,1,2\n2001,5,15", "ages 1 to 2")]
    [InlineData("year,age,n\n2001,1,5\n2001,4,5", "row 3", "ages 1 to 4")]
    [InlineData("year,age,n\n2001,1,5\n2001,1,6", "age 1 is also in row 2")]
    [InlineData("year,1,2,3\n2001,0.2,0.3,0.5", "proportions")]
    public void Wrong_ages_are_refused(string text, params string[] phrases) => Refused(() => ReadAges(text), ["ages.csv", .. phrases]);

    private StockFile ReadAges(string text)
    {
        _folder.Write("ages.csv", text);
        _folder.Write("biology.csv", Biology);
        return Read(Encoding.UTF8.GetBytes(Clean), "data.catch_at_age = 'ages.csv'\ndata.biology = 'biology.csv'");
    }

    private StockFile Read(byte[] series, string more = "")
    {
        File.WriteAllBytes(_folder["series.csv"], series);
        return StockFile.Load(_folder.Write("stock.toml", $"data.series = 'series.csv'\n{more}"));
    }

    private void AssertClean(byte[] series)
    {
        var data = Read(series).Data;
        Assert.Equal((2001, 2005), (data.Catch.FirstYear, data.AdviceYear));
        Assert.Equal([1234.5, 980, double.NaN, 1500], data.Catch.Values.ToArray());
        Assert.Equal([0.8, double.NaN, double.NaN, 1.25], data.Index.Values.ToArray());
    }
}
