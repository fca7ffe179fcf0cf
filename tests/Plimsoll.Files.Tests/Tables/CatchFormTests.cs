using System.Globalization;

namespace Plimsoll.Files.Tests.Tables;

/// <summary>A catch of 1,200, 1,000 and 900 t, by fleet, by period, with totals, and in other units.</summary>
public sealed class CatchFormTests : SeriesTest
{
    private const string ByGear = "2001,Trawl,900|2001,Line,300|2002,Trawl,600|2002,Line,400|2003,Trawl,700|"
        + "2003,Line,200";

    private static readonly double[] Clean = [1200, 1000, 900];

    [Theory]
    [InlineData("Year,Gear,Catch|" + ByGear, "sum of Trawl and Line")]
    [InlineData("Year,Gear,Catch|2001,All gears,1200|2002,All gears,1000|2003,All gears,900|" + ByGear, "")]
    [InlineData("Year,Area,Landings|" + ByGear + "|2001,Total landings,1200|2003,Total landings,900", "in 2002")]
    [InlineData("Jahr,Art,Catch|" + ByGear + "|2001,Jumlah,1200|2002,Jumlah,1000|2003,Jumlah,900", "is Jumlah")]
    [InlineData("Year,Gear,Tonnes|" + ByGear, "sum of Trawl and Line")]
    [InlineData("Year,Gear,Catch|2001,Trawl,900|,Line,300|2002,Trawl,600|,Line,400|2003,Trawl,700|,Line,200", "sum of")]
    [InlineData("Gear,Year,Catch|Trawl,2001,900|,2002,600|,2003,700|Line,2001,300|,2002,400|,2003,200", "sum of")]
    [InlineData("Year,Trawl,Line,Total|2001,900,300,1200|2002,600,400,1000|2003,700,200,900", "taken to be the catch")]
    [InlineData("Year,Catch,Trawl,Line|2001,1200,900,300|2002,1000,600,400|2003,900,700,200", "")]
    [InlineData("Year,Trawl (t),Line (kg)|2001,900,300000|2002,600,400000|2003,700,200000", "multiplied by 0.001")]
    [InlineData("Landings by gear|Year,Trawl,Line|2001,900,300|2002,600,400|2003,700,200", "sum of Trawl and Line")]
    [InlineData("Year,Catch,,|,Trawl,Line,Total|2001,900,300,1200|2002,600,400,1000|2003,700,200,900", "Total")]
    [InlineData(",Catch (t),|Year,Trawl,Line|2001,900,300|2002,600,400|2003,700,200", "sum of Trawl and Line")]
    [InlineData("Catches|Gear,2001,2002,2003|Trawl,900,600,700|Line,300,400,200|Total,1200,1000,900", "Total")]
    public void Each_fleet_is_kept_and_counted_once(string table, string warning)
    {
        var data = Read(table);

        Assert.Equal(Clean, data.Catch.Values.ToArray());
        Assert.Equal(["Trawl", "Line"], data.Fleets.Select(fleet => fleet.Name));
        Assert.Equal([300, 400, 200], data.Fleets[1].Catch.Values.ToArray());
        if (warning == "")
        {
            Assert.Empty(Notes.Warnings);
        }
        else
        {
            AssertWarned(warning);
        }
    }

    [Theory]
    [InlineData("Year,Landings,Discards,Total|2001,900,300,1200|2002,600,400,1000|2003,700,200,900")]
    [InlineData("Year,A,B,Jumlah|2001,900,300,1200|2002,600,400,1000|2003,700,200,900")]
    [InlineData("Year,Trawl,Line,Total|2001,,,1200|2002,600,400,1000|2003,700,200,")]
    [InlineData("Year,A,B,AB,C,Total|2001,500,400,900,300,1200|2002,100,500,600,400,1000|2003,400,300,700,200,900")]
    [InlineData("Year,Gear,Catch|2001,Total,1200|2002,Trawl,600|2002,Line,400|2003,Trawl,700|2003,All other gears,200")]
    [InlineData(
        "Year,Country,Gear,Catch|2001,UK,Net,500|2001,UK,Pot,400|2001,UK,All,900|2001,Spain,All,300|2001,All,All,1200"
        + "|2002,UK,Net,600|2002,UK,All,600|2002,Spain,All,400|2003,UK,All,700|2003,Spain,All,200")]
    [InlineData("Year,Quarter,Catch|2001,1,900|2001,3,300|2002,1,600|2002,3,400|2003,1,700|2003,3,200")]
    [InlineData("Year,Mes,Catch|2001,ene,900|2001,feb,300|2001,Total,1200|2002,ene,600|2002,feb,400|2003,Total,900")]
    [InlineData("Date,Catch|15/01/2001,900|15/07/2001,300|15/01/2002,600|15/07/2002,400|15/01/2003,700|15/07/2003,200")]
    [InlineData("Month,Catch|2001-01,900|2001-02,300|2002-01,600|2002-02,400|2003-01,700|2003-02,200")]
    [InlineData("Period,Catch|2001 Q1,900|2001 Q2,300|2002Q1,600|2002Q2,400|Q1 2003,700|Q2 2003,200")]
    [InlineData("time,Catch|2001,900|2001.5,300|2002,600|2002.5,400|2003,700|2003.5,200")]
    [InlineData("Date,Catch|31.12.2001,1200|31-Dec-2002,1000|12/31/2003 00:00,900")]
    [InlineData("Landings|Year,Q1,Q2|2001,900,300|2002,600,400|2003,700,200")]
    [InlineData(
        "Year,Qtr,Trawl (t),Line (t)|2001,1,800,100|2001,2,100,200|2002,1,600,0|2002,2,0,400|2003,1,1,2|"
        + "2003,2,699,198")]
    [InlineData("Year,Fleet,Catch,Unit|2001,1,900,t|2001,2,300000,kg|2002,1,1000,t|2003,1,0.7,kt|2003,2,200000,kg")]
    [InlineData("Table 1. Catch in thousands of tonnes|Year,Catch|2001,1.2|2002,1|2003,0.9")]
    [InlineData("Landings (tonnes x 1000) and CPUE (kg/h), 2001-2003|Year,Catch|2001,1.2|2002,1|2003,0.9")]
    [InlineData("Year,Catch|2001,1200000|2002,1000000|2003,900000|Note: catches are in kg")]
    [InlineData("Year,Catch (live weight; kg)|2001,1200000|2002,1000000|2003,900000")]
    [InlineData("Year,Catch,Units|2001,1.2,kt|2002,1,|2003,0.9,")]
    [InlineData(
        "Year,Recruits,High,Low,SSB,High,Low,Catches|2001,5,6,4,8,9,7,1200|2002,5,6,4,8,9,7,1000|2003,5,6,4,8,9,7,900")]
    [InlineData("note,year,catch|,2001,1200|#2 vessel,2002,1000|#2 vessel,2003,900")]
    [InlineData("note,year,catch|,2001,1200|,2002,1000|# old,2003,5|,2003,900")]
    [InlineData("# Year Catch|2001 1200|2002 1000|2003 900")]
    [InlineData("Year  Total catch (t)|2001  1200|2002  1000|2003   900")]
    [InlineData("Year,Catch|2001,1200|2002,1000|Year,Catch|2003,900")]
    [InlineData("obsC\ttimeC|1200   2001|1000   2002|900    2003")]
    [InlineData("Year,Total|2001,1200|2002#,1000|2003,900#")]
    [InlineData("Year,Landings*,Total catches**|2001,1,1200|2002,1,1000|2003,1,900")]
    [InlineData(",Line,,Total,|Year,Landings,Effort,Landings,Effort|2001,5,1,1200,2|2002,5,1,1000,2|2003,5,1,900,2")]
    [InlineData("Catches|year,season,fleet,value|2001,1,1,900|2001,1,2,300|2002,1,1,1000|2003,1,2,900")]
    [InlineData("year4,catch,index|2001,1200,-1|2002,1000,-1|2003,900,4")]
    [InlineData("Year,Catch,Trawl,Line|2001,1200,900,300|2002,1000,1000,confidential|2003,900,700,200")]
    [InlineData("Period,last decade|Series,2001,2002,2003|Catch,1200,1000,900")]
    [InlineData("Landings and mean weight (kg)|Year,Catch|2001,1200|2002,1000|2003,900")]
    [InlineData("Year,Catch,Discards,Removals|2001,1200,5,1205|2002,1000,90,1090|2003,900,70,970")]
    [InlineData("Year,Gear,Catch|" + ByGear + "|2001,TAC,5000|2002,of which inshore,50|2003,Mean,450|2003 Total,,900")]
    [InlineData("Year,Landings,Ports,Discards,Total|2001,900,7,300,1200|2002,600,70,400,1000|2003,700,70,200,900")]
    [InlineData("Year,Trawl SE (t),High seas line (t)|2001,900,300|2002,600,400|2003,700,200")]
    [InlineData("Year,Gear,Catch|2001,A,900|2001,B,300|2001,Gesamt,1200|2002,Gesamt,1000|2003,Gesamt,900")]
    public void Other_forms_give_the_same_catch(string table) =>
        Assert.Equal(Clean, Read(table).Catch.Values.ToArray());

    [Theory]
    [InlineData("Year,Quarter,Catch", "{0},1,{1}|{0},2,{2}|{0},3,{3}|{0},4,{4}")]
    [InlineData("Year,Quarter,Catch", "{0},1,{1}|{0},2,{2}|{0},3,{3}|{0},4,{4}|{0},5,{5}")]
    [InlineData("Date,Catch", "15/01/{0},{1}|15/04/{0},{2}|15/07/{0},{3}|15/10/{0},{4}")]
    [InlineData("Landings|Year,Q1,Q2,Q3,Q4", "{0},{1},{2},{3},{4}")]
    public void A_quarter_that_equals_two_others_is_not_their_total(string header, string year)
    {
        var rows = Clean.Select((all, i) => string.Format(
            CultureInfo.InvariantCulture, year, 2001 + i, all / 10, 2 * all / 10, 3 * all / 10, 4 * all / 10, all));

        Assert.Equal(Clean, Read($"{header}|{string.Join('|', rows)}").Catch.Values.ToArray());
    }

    [Fact]
    public void Landings_and_discards_are_not_fleets() =>
        Assert.Empty(Read("Year,Landings,Discards,Total|2001,900,300,1200|2002,600,400,1000").Fleets);

    [Fact]
    public void A_quota_that_the_landings_are_part_of_is_not_the_catch() => Assert.Equal(
        [900, 600, 700],
        Read("Year,Landings,Uncaught,Allowed|2001,900,300,1200|2002,600,400,1000|2003,700,200,900")
            .Catch.Values.ToArray());

    [Theory]
    [InlineData("Year,Month,Catch|2001,1,9|2001,2,3|2002,1,6|2002,2,4|2003,1,7")]
    [InlineData("Year,Month,Catch|2001/02,Dec,9|2001/02,Jan,3|2002/03,Dec,6|2002/03,Jan,4|2003/04,Dec,7")]
    [InlineData("Year,Season,Catch|2001,wet,9|2001,dry,3|2002,wet,6|2002,dry,4|2003,wet,7")]
    [InlineData("Year,Q1,Q2,Total|2001,9,3,12|2002,6,4,10|2003,7,,7")]
    [InlineData("Year,Qtr,Gear,Catch|2001,1,A,9|2001,2,B,3|2002,1,A,6|2002,1,B,1|2002,2,B,3|2003,1,A,7")]
    public void A_year_that_is_under_way_is_left_out(string table)
    {
        var data = Read(table);

        Assert.Equal([12, 10], data.Catch.Observed());
        Assert.Equal(2003, data.AdviceYear);
        AssertWarned("2003 has only");
    }

    [Fact]
    public void A_stated_total_holds_where_its_parts_disagree()
    {
        var data = Read("Year,Trawl,Line,Total|2001,900,300,1200|2002,600,400,1000|2003,700,20,900");

        Assert.Equal(Clean, data.Catch.Values.ToArray());
        AssertWarned("isn't the sum of its parts in 2003");
    }

    [Theory]
    [InlineData(
        "Year,Gear,Catch|2001,Trawl,5|2001,Net,3|2001,Pot,2|2002,Trawl,7|2002,Net,3|2002,Pot,4|2003,Trawl,9|"
        + "2003,Net,8|2003,Pot,1",
        "", "Trawl is named like one fleet", "columns.catch = [\"Trawl\", \"Net\", \"Pot\"]")]
    [InlineData("Year,Gear,Catch|" + ByGear + "|2001,Total inshore,5", "", "Total inshore is named like a total")]
    [InlineData("Year,Trawl,Line,Total|2001,9,3,12", "data.columns.catch = ['Trawl', 'Line', 'Total']", "twice")]
    [InlineData("Year,Landings Spain,France|2001,9,3", "", "Landings Spain")]
    [InlineData("Year,Gear,Catch|2001,A,9|2001,B,3|2001,Jumlah,12", "", "too few years")]
    [InlineData(
        "Year,Country,Catch|2001,UK,5|2001,Spain,3|2001,France,2|2002,UK,10|2002,Spain,6|2002,France,4|"
        + "2003,UK,15|2003,Spain,9|2003,France,6",
        "", "UK equals the sum of Spain and France", "shares never change")]
    [InlineData("Year,UK,Spain,France|2001,5,3,2|2002,10,6,4|2003,15,9,6", "", "could each be the catch")]
    [InlineData("Year,Gear,Catch|" + ByGear + "|,,3100", "", "row 8", "has no year")]
    [InlineData("Year,Spain,France|2001,9,3", "", "columns.catch = [\"Spain\", \"France\"]")]
    [InlineData("Year,Catch,Unit|2001,9,t|2002,9,fish|2003,9,t", "", "row 3", "\"fish\"", "one unit")]
    [InlineData("Year,Catch|2001,9|2001,3", "", "add a column such as quarter or fleet")]
    [InlineData("Year,Catch|2001,9|Year,Index|2001,3", "", "row 3", "a second table")]
    [InlineData("Date,Catch|31/12/01,9|31/12/02,3", "", "four digits")]
    public void What_the_file_cannot_settle_is_named(string table, string keys, params string[] phrases) =>
        Refused(() => Read(table, keys), phrases);

    [Theory]
    [InlineData("Year,Area,Catch|2001,North,9|2001,South,3|2001,Other stock,50", "['North', 'South']")]
    [InlineData("Year,Country,Landings,Discards|2001,UK,5,1|2001,Spain,4,2|2001,All,9,3", "['Landings', 'Discards']")]
    public void The_parts_that_a_user_lists_may_be_those_of_a_long_table(string table, string list) =>
        Assert.Equal(12, Read(table, $"data.columns.catch = {list}").Catch[2001]);
}
