using Plimsoll.Biology;
using Plimsoll.Files.Advising;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Observation;

namespace Plimsoll.Files.Tests;

/// <summary>Tables of lengths, as people lay them out.</summary>
public sealed class LengthTableTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly Notes _notes = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("length,2020,2022\n22.5,1,0\n27.5,0,\n32.5,2,1\n37.5,0,1", "")]
    [InlineData("MeanLength,X2022,X2020\n37.5,1,0\n32.5,1,2\n27.5,0,0\n22.5,0,1\nTotal,2,3", "")]
    [InlineData("Muestreos\nTalla (cm);2020;2022\n22,5;1;0\n27,5;0;0\n32,5;2;1\n37,5;0;1", "")]
    [InlineData("year,22.5,27.5,32.5,37.5\n2020,1,0,2,0\n2022,0,0,1,1", "")]
    [InlineData("year,X20,X25,X30,X35\n2020,1,0,2,0\n2022,0,0,1,1", "lengths_are = 'lower-edges'")]
    [InlineData("size,2020,2022\n20-24,1,0\n25-29,0,0\n30-34,2,1\n35-39,0,1", "")]
    [InlineData("year,length,count\n2020,22.5,1\n2020,32.5,2\n2022,32.5,1\n2022,37.5,1", "")]
    [InlineData("Season,CL,Crabs\n2020,22.5,1\n2020,32.5,2\n2022,32.5,1\n2022,37.5,1", "columns = { length_bin = 'CL', length_count = 'Crabs' }")]
    [InlineData("year,length\n2020,20\n2020,34.9\n2020,34.9\n2022,30\n2022,36.2", "length_bin_width = 5")]
    [InlineData("year,length,n\n2020,22,1\n2020,30,1\n2020,34,1\n2022,31,1\n2022,35,1", "length_bin_width = 5\nlengths_are = 'lower-edges'")]
    [InlineData("Length (lower limit),2020,2022\n20,1,0\n25,0,0\n30,2,1\n35,0,1", "")]
    [InlineData("length_upper,2020,2022\n25,1,0\n30,0,0\n35,2,1\n40,0,1", "")]
    [InlineData("Bins go by their lower edges\nyear,20,25,30,35\n2020,1,0,2,0\n2022,0,0,1,1", "")]
    [InlineData(
        "Date,length\n25/06/2020,20\n25/06/2020,34\n1.7.2020,34\n3 Jun 2022,30\n03/06/2022,36", "length_bin_width = 5")]
    public void Every_layout_gives_the_same_samples(string table, string keys)
    {
        var data = Read(table, keys);

        Assert.Equal(new LengthBins(20, 5, 4), data.Lengths.Bins);
        Assert.Equal((2020, 2023), (data.Lengths.FirstYear, data.AdviceYear));
        Assert.Equal([1, 0, 2, 0, 0, 0, 0, 0, 0, 0, 1, 1], data.Lengths.Counts.ToArray());
        Assert.Empty(_notes.Warnings);
    }

    [Theory]
    [InlineData(
        "Year,Fleet,Sex,22.5,27.5,32.5,37.5\n2020,1,1,1,0,1,0\n2020,2,1,0,0,1,0\n2022,1,1,0,0,1,0\n2022,1,2,0,0,0,1",
        "every Fleet")]
    [InlineData(
        "year,sex,22.5,27.5,32.5,37.5\n2020,F,1,0,1,0\n2020,M,0,0,1,0\n2020,All,1,0,2,0\n2022,All,0,0,1,1",
        "every sex")]
    [InlineData("year,gear,length,n\n2020,A,22.5,1\n2020,A,32.5,1\n2020,B,32.5,1\n2022,A,32.5,1\n2022,B,37.5,1\n"
        + "2020,Jumlah,22.5,1\n2020,Jumlah,32.5,2\n2022,Jumlah,32.5,1\n2022,Jumlah,37.5,1", "every gear (A and B)")]
    [InlineData(
        "year,length,Males,Females,Total\n2020,22.5,1,0,1\n2020,32.5,1,1,2\n2022,32.5,0,1,1\n2022,37.5,0,1,1",
        "Males and Females")]
    [InlineData("length,2020,,2022,\n,M,F,M,F\n22.5,1,0,0,0\n27.5,0,0,0,0\n32.5,1,1,1,0\n37.5,0,0,0,1", "(M and F)")]
    [InlineData(
        "Year,Length,Age,Sex\n2020,22.5,1,F\n2020,32.5,2,F\n2020,32.5,2,F\n2022,32.5,2,M\n2022,37.5,3,F", "have ages")]
    [InlineData("2020,2022\n22.5,32.5\n32.5,37.5\n32.5,", "each cell is taken as the length of one fish")]
    [InlineData(",2020,2022\n1,22.5,32.5\n2,32.5,37.5\n3,32.5,NA", "each cell is taken as the length of one fish")]
    [InlineData(
        "ML,1.2.2020,15.3.2020,1.2.2022\n22.5,1,0,0\n27.5,0,0,0\n32.5,1,1,1\n37.5,0,0,1", "added into one sample")]
    public void Samples_by_fleet_sex_or_fish_are_pooled_once_with_a_warning(string table, string phrase)
    {
        var samples = Read(table, "").Lengths;

        Assert.Equal(new LengthBins(20, 5, 4), samples.Bins);
        Assert.Equal([1, 0, 2, 0, 0, 0, 0, 0, 0, 0, 1, 1], samples.Counts.ToArray());
        Assert.Contains(phrase, string.Concat(_notes.Warnings));
    }

    [Theory]
    [InlineData("year,age,length\n2020,1,20\n2020,2,25", "", "mean lengths")]
    [InlineData("year,species,length\n2020,cod,20\n2020,hake,25", "", "several stocks")]
    [InlineData("2020,2022\n0,3\n5,9", "", "If they are counts")]
    [InlineData("length,2020\n20,5\n22,5\n24,5\n28,5", "", "row 5", "uneven", "28 follows 24")]
    [InlineData("year,20,22,25\n2020,5,5,5", "", "uneven", "25 follows 22")]
    [InlineData("year,length,n\n2020,20,5\n2020,22,5\n2020,25,5", "", "uneven")]
    [InlineData("year,length,n\n2020,20,5\n2020,21,5\n2020,23,5\n2020,25,5\n2020,27,5\n2020,29,5", "", "uneven", "23 follows 21")]
    [InlineData("year,length\n2020,20.13\n2020,22.5\n2020,25.71", "", "length_bin_width")]
    [InlineData("length,2020\n200,5\n250,9\n300,5", "", "other units than linf", "longer than 250")]
    [InlineData("length,2020\n2,5\n3,9\n4,5", "", "other units than linf", "shorter than 4")]
    [InlineData("length,2020\n20,0.2\n25,0.5\n30,0.3", "", "proportions")]
    [InlineData("length,2020\n20,5\n25,-3\n30,3", "", "row 3", "-3")]
    [InlineData("length,2020\n20,5\n25,5\n30+,3", "", "row 4", "holds all longer fish")]
    [InlineData("length,2020\n20,5\n25,5\n25,3", "", "row 4", "twice")]
    [InlineData("length,2020,X2020\n20,5,1\n25,5,1", "", "another column is of 2020")]
    [InlineData("length,count\n20,5\n25,5", "", "year, length and count")]
    [InlineData("length,2020\n20,5\n25,5", "length_bin_width = 7", "can't be split")]
    public void What_would_be_misread_is_refused(string table, string keys, params string[] phrases) =>
        Refused(() => Read(table, keys), phrases);

    [Theory]
    [InlineData("year,length,weight\n2020,20,0.1\n2020,25,0.2", "each row is taken as one fish")]
    [InlineData("year,length,n\n2020,20,4\n2020,25,2\n2020,25,1", "their counts are added")]
    [InlineData("length,2020\n20,20.5\n25,50\n30,29.5", "percentages")]
    [InlineData("year,length\n2020,20\n2020,25\nTotal,45", "left out: row 4")]
    public void What_might_be_misread_is_warned_of(string table, string phrase)
    {
        Read(table, "");

        Assert.Contains(_notes.Warnings, warning => warning.Contains(phrase));
    }

    [Theory]
    [InlineData("lengths_sheet", "'Samples'")]
    [InlineData("lengths_are", "'lower-edges'")]
    [InlineData("length_bin_width", "5")]
    public void A_key_for_lengths_that_are_not_there_is_warned_of(string key, string value)
    {
        _folder.Write("series.csv", "year,catch\n2020,10\n2021,12");

        StockFile.Load(_folder.Write("stock.toml", $"[data]\nseries = 'series.csv'\n{key} = {value}"), _notes);

        Assert.Contains($"{key} has no effect", Assert.Single(_notes.Warnings));
    }

    // The stock of the reference's worked example, whose mean length and Lc are here those of its 10 mm bins.
    [SkippableFact]
    public void Rfb_takes_its_mean_length_and_lc_from_the_samples()
    {
        File.Copy(Repository.Shared("reference/length/western-channel-plaice/lengths.csv"), _folder["lengths.csv"]);
        _folder.Write("series.csv", "year,index\n2017,1.3323659\n2018,1.1327596\n2019,0.8407277\n2020,0.5996326\n2021,1.0284297");
        var stock = StockFile.Load(_folder.Write("stock.toml", """
            data = { series = "series.csv", lengths = "lengths.csv", last_limit = 1742 }
            life_history = { linf = 585, k = 0.1 }
            """));
        var expected = Rows(Repository.Shared("reference/length/western-channel-plaice/indicators.csv"))[^1];

        var working = Adviser.Advise(Adviser.Candidates(stock, []).Single(candidate => candidate.Id == "rfb")).Working.ToString();

        var f = expected.Number("cat3_Lmean") / ((0.75 * expected.Number("cat3_Lc_pooled")) + (0.25 * 585));
        Assert.Contains(FormattableString.Invariant($"1742 x 0.73872 x {f:G5} x 1 x 0.95"), working);
    }

    private StockData Read(string table, string keys)
    {
        _folder.Write("lengths.csv", table);
        return StockFile.Load(_folder.Write("stock.toml", $"life_history.linf = 50\n[data]\nlengths = "
            + $"'lengths.csv'\n{keys}"), _notes).Data;
    }
}
