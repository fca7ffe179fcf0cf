namespace Plimsoll.Cli.Tests.Snapshots;

public class TableComparisonTests
{
    private const string Recorded = "year,ssb,f\n1,1234.567891,0.25\n2,900,\n";

    [Theory]
    [InlineData(Recorded)]
    [InlineData("year,ssb,f,added\n1,1234.567891,0.25,7\n2,900,,8\n3,1,1,9\n")]
    [InlineData("f,year,ssb\n,2,900\n0.25,1,1234.567891\n")]
    [InlineData("year,ssb,f\n1,1234.5679,0.250001\n2,900,\n")]
    public void Additions_another_order_and_rounding_are_no_difference(string fresh) =>
        Assert.Empty(Differences(Recorded, fresh));

    [Theory]
    [InlineData("1,1234.569,0.25\n2,900,", "t.csv, row [year=1], column ssb: was '1234.567891', is '1234.569'.")]
    [InlineData("1,1234.567891,0.250002\n2,900,", "t.csv, row [year=1], column f: was '0.25', is '0.250002'.")]
    [InlineData("1,1234.567891,0.25\n2,900,0", "t.csv, row [year=2], column f: was '', is '0'.")]
    [InlineData("1,1234.567891,0.25", "t.csv: the row [year=2] is missing.")]
    public void A_difference_is_named_with_its_place_and_both_values(string freshRows, string expected) =>
        Assert.Equal([expected], Differences(Recorded, $"year,ssb,f\n{freshRows}\n"));

    [Fact]
    public void A_lost_column_is_named() =>
        Assert.Equal(["t.csv: the column f is missing."], Differences(Recorded, "year,ssb\n1,1234.567891\n2,900\n"));

    [Fact]
    public void Rows_without_a_key_go_by_their_order() =>
        Assert.Equal(["t.csv, row [#2], column r0: was '2', is '3'."], Differences("r0\n1\n2\n", "r0\n1\n3\n"));

    private static List<string> Differences(string recorded, string fresh)
    {
        using var folder = new ScratchFolder();
        return TableComparison.Differences(folder.Write("was/t.csv", recorded), folder.Write("is/t.csv", fresh), 1e-7);
    }
}
