namespace Plimsoll.Files.Tests.Tables;

/// <summary>Every cell of a table is used or named, and what was read is checked.</summary>
public sealed class AccountTests : SeriesTest
{
    private const string Yearly = "2014,11|2015,12|2016,13|2017,14|2018,15|2019,16";

    [Theory]
    [InlineData("2000,7|year,catch|2001,1", "the numbers in row 1 are left out, as titles")]
    [InlineData("year,catch|#2000,7|2001,1", "the numbers in row 2 are left out, as comments")]
    [InlineData("year,catch|2001,1|2002,2|Total,30", "the numbers in row 4 are left out, as totals")]
    [InlineData("year,catch|2001,1|Source: logbooks,30", "the numbers in row 3 are left out, as notes")]
    [InlineData("year,2001,2002,2003|catch,1,2,3|#old,4,5,6", "the numbers in row 3")]
    [InlineData("year,catch,,|2001,1,,7", "the numbers in column 4 have no heading")]
    [InlineData("year,catch,price|2001,1,7", "nothing reads the column price")]
    [InlineData("year,variable,value|2001,catch,1|2001,price,7", "nothing reads the rows of price")]
    [InlineData("note,year,catch|,2001,1|#2 vessel,2002,2", "a # starts row 3")]
    [InlineData("year,catch|2001,900|2002,950000|2003,980000", "the catch jumps from 900 in 2001 to 950000 in 2002")]
    [InlineData("year,index|2001,900|2002,0.95", "the index jumps")]
    [InlineData("year,catch|2031,10|" + Yearly, "the year 2031 is 12 years after 2019")]
    [InlineData("year,catch|85,1|86,2", "two digits")]
    [InlineData("year,index,cv|2001,1,0.2|2002,1,8|2003,1,0.3", "a CV of 8 is 800%")]
    [InlineData("year,index,index_sd|2001,40,6|2002,50,8", "SDs of the logarithm")]
    [InlineData("year,catch,index|2001,5,6|2002,5", "the header has more cells than row 3")]
    [InlineData("year\tcatch|2001\t1.205|2002\t1.181", "1.205 is read with a decimal point")]
    [InlineData("year,catch|2001,5|2002,5*|* In kg", "the note in row 4 mentions kg")]
    [InlineData("In thousands|year,catch|2001,5", "the title in row 1 mentions thousands")]
    [InlineData("year,fleet,catch|2001,A,5|2001,B,5|2002,A,7|2002,B,7", "the same catch in every year")]
    [InlineData("year,catch|2001,5|2002,0", "the catch ends with 0 in 2002")]
    [InlineData("year,species,catch|2001,cod,5|2002,hake,6", "several stocks: cod and hake")]
    [InlineData("year,catch,Spring,,Autumn,|,,Index,CV,Index,CV|2001,5,1,0.2,2,0.2", "could each be the index")]
    public void What_holds_numbers_or_looks_misread_is_warned_of(string table, string phrase)
    {
        Read(table);
        AssertWarned(phrase);
    }

    [Theory]
    [InlineData("A title|year,catch|2001,1", "row 1, as titles")]
    [InlineData("year,catch|2001,1|2002,2|Total,3|Mean,1.5", "row 4 and row 5, as totals or means, which agree")]
    [InlineData("year,catch,remark|2001,1,good", "remark, as columns without numbers")]
    [InlineData(",year,catch|1,2001,1|2,2002,1", "column 1, as the rows' names")]
    [InlineData("year,catch|2001,1|# checked in May", "row 3, as comments")]
    public void Anything_else_that_is_left_out_is_named_without_a_warning(string table, string phrase)
    {
        Read(table);
        AssertTold(phrase);
        Assert.Empty(Notes.Warnings);
    }

    [Theory]
    [InlineData("year,catch|98,1|99,1|00,1|01,1", "two digits", "across 2000")]
    [InlineData("year,catch|213,10|" + Yearly, "row 2", "the year 213 is 1801 years before 2014")]
    [InlineData("year,catch|2103,10|" + Yearly, "row 2", "the year 2103")]
    [InlineData("Año\tCapturas|2001\t1.020|2002\t980", "row 2", "as in 1020")]
    [InlineData("year,catch,cpue|2001,1.020,1.5|2002,980,1.25", "row 2", "as in 1020")]
    [InlineData("year\tcatch|2001\t1.200|2002\t1.180", "row 2", "1200 or as 1.2000")]
    [InlineData("year,index,cv|2001,1,8|2002,1,9", "a CV of 8", "(%)")]
    [InlineData("year,catch,cpue|2001,900,1.5|2002,1.3", "row 3", "may belong to a later column", "NA")]
    [InlineData("year catch cpue|2001 5 6|2002 5", "row 3", "may belong to a later column")]
    [InlineData("year 2001 2002 2003|catch 5 6 7|index 1 2", "row 3", "Write NA")]
    public void What_the_evidence_is_against_is_refused(string table, params string[] phrases) =>
        Refused(() => Read(table), phrases);

    [Theory]
    [InlineData("Year   Catch   CPUE|2001    1200   1.52|2002     900|2003           1.31")]
    [InlineData("Year  Catch (t)  CPUE|2001  1200       1.52|2002  900|2003             1.31")]
    [InlineData("Year   2001  2002  2003|Catch  1200   900|CPUE   1.52        1.31")]
    public void Aligned_text_keeps_its_gaps(string table)
    {
        var data = Read(table);

        Assert.Equal([1200, 900, double.NaN], data.Catch.Values.ToArray());
        Assert.Equal([1.52, double.NaN, 1.31], data.Index.Values.ToArray());
        Assert.Empty(Notes.Warnings);
    }

    [Theory]
    [InlineData("2001,1,2|2001,2,2|2002,1,,|2002,2,3", 2, 3, "")]
    [InlineData("2001,1,1|2001,2,2|2001,3,2|2001,4,3|2002,1,3|2002,2,3|2002,3,3|2002,4,3", 2, 3, "plain mean")]
    [InlineData("2001,1,2|2001,3,9|2002,1,3|2002,3,8", 2, 3, "so the first is read")]
    public void An_index_by_period_is_never_added_up(string rows, double first, double second, string warning)
    {
        Assert.Equal([first, second], Read($"Year,Month,CPUE|{rows}").Index.Values.ToArray());
        Assert.Equal(warning != "", Notes.Warnings.Exists(each => each.Contains(warning)));
    }

    [Fact]
    public void A_sheet_of_numbers_is_warned_of_unless_some_table_is_read_from_it()
    {
        File.WriteAllBytes(Folder["book.xlsx"], Workbook.Of(
            ("Catch", [["year", "catch"], [2001, 10]]),
            ("Ages", [["Year", 1, 2], [2001, 30, 10]]),
            ("Lengths", [["year", "length"], [2001, 30], [2001, 30], [2001, 31]]),
            ("Extra", [["Recreational", 4]])));
        Load("data = { series = 'book.xlsx', catch_at_age = 'book.xlsx', lengths = 'book.xlsx' }");

        Assert.Contains("sheet Extra: nothing reads the numbers", Assert.Single(Notes.Warnings));
        Assert.Single(Notes.Understood, note => note.Contains("as a sheet"));
    }
}
