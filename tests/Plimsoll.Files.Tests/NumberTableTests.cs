using Plimsoll.Files.Input;
using Plimsoll.Settings;

namespace Plimsoll.Files.Tests;

public sealed class NumberTableTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("age,weight\n2,1.250\n1,5e-1\n", true)]
    [InlineData("\uFEFF\"Age\",\"Weight (kg)\"\r\n2, 1.25\r\n1,.5", true)]
    [InlineData("age;weight\n2;1,25\n1;0,5\n", false)]
    [InlineData("Weights, by age\nage,weight\n2,1.25\n\n1,0.5\n", false)]
    [InlineData("age,weight,note\n2,1.25,old\n1,0.5,\n", false)]
    public void Plain_files_and_all_others_give_the_same_numbers(string text, bool isPlain)
    {
        var path = _folder.Write("table.csv", text);
        Assert.Equal(isPlain, PlainNumbers.TryRead(File.ReadAllBytes(path), path) is not null);

        var table = NumberTable.Read(path, "age");
        var (firstAge, rows) = table.Consecutive("age", Table.Ages, [0, 1]);
        Assert.Equal(1, firstAge);
        Assert.Equal([0.5, 1.25], table.Values("weight", Bounds.Positive, rows));
    }

    [Theory]
    [InlineData("3,-2", "row 4, column 2 (weight): -2 must be a number above 0")]
    [InlineData("3,12abc", "row 4, column 2 (weight): '12abc' isn't a number")]
    [InlineData("3,NaN", "row 4, column 2 (weight): this cell is empty")]
    [InlineData("2.5,1", "row 4, column 1 (age): 2.5 must be a whole number")]
    [InlineData("2,1", "row 4, column 1 (age): age 2 is also in row 3")]
    [InlineData("5,1", "row 4, column 1 (age): age 3 is missing between 2 and 5")]
    public void A_wrong_cell_is_named_however_the_file_was_read(string lastRow, string problem) => Refused(
        () =>
        {
            var table = NumberTable.Read(_folder.Write("table.csv", $"age,weight\n1,1\n2,1\n{lastRow}\n"), "age");
            table.Values("weight", Bounds.Positive, table.Consecutive("age", Table.Ages, [0, 1, 2]).Rows);
        },
        problem);
}
