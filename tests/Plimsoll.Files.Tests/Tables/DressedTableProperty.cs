using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;

namespace Plimsoll.Files.Tests.Tables;

public sealed class DressedTableProperty
{
    /// <summary>
    /// Of an English table whose every number is like 1.521. Nothing in it says that those are thousands, and saved
    /// stocks with such decimals must still open, so it is read, with this warning.
    /// </summary>
    private const string DecimalPoint = "is read with a decimal point";

    /// <summary>
    /// Words by which a message names the cause, for each thing that these tables may leave unsettled.
    /// </summary>
    private static readonly string[] Causes =
    [
        "could each be the catch",
        "thousand, and no other number",
        "may group thousands",
        "may belong to a later column",
    ];

    [Fact]
    public void A_table_in_any_dress_gives_the_clean_numbers_or_names_the_cause()
    {
        var count = int.TryParse(Environment.GetEnvironmentVariable("PLIMSOLL_TABLES"), out var wanted) ? wanted : 400;
        var outcomes = Enumerable.Range(1, count).Select(OutcomeOf).ToList();

        var wrong = outcomes.Except(["clean", DecimalPoint, .. Causes]).ToList();
        Assert.True(wrong.Count == 0, $"{wrong.Count} are wrong:\n{string.Join("\n\n", wrong.Take(6))}");
        Assert.True(
            outcomes.Count(outcome => outcome == "clean") > 0.85 * count,
            string.Join(", ", outcomes.CountBy(each => each)));
    }

    private static string OutcomeOf(int seed)
    {
        using var folder = new ScratchFolder();
        var table = new DressedTable(seed);
        var files = table.WriteTo(folder);
        var stock = folder.Write("stock.toml", $"units = 't'\ndata.series = ['{string.Join("', '", files)}']");
        var start = files[0].EndsWith(".txt") ? string.Join('\n', File.ReadLines(folder[files[0]]).Take(7)) : files[0];
        string Named(string message) => Array.Find(Causes, message.Contains) ?? $"seed {seed}: {message}\n{start}";
        try
        {
            var notes = new Notes();
            var data = StockFile.Load(stock, notes).Data;
            bool Same(double[] clean, Observation.Series read) => read.Count == clean.Count(double.IsFinite)
                && clean.Index()
                .All(year => double.IsNaN(year.Item) || Math.Abs(read[2008 + year.Index] - year.Item) < 1e-6);

            var said = string.Join(' ', notes.Warnings);
            return (Same(table.Catch, data.Catch), Same(table.Index, data.Index)) switch
            {
                (true, true) => "clean",
                (false, true) when data.Catch.Count == 0 => Named(said),
                (false, true) when said.Contains(DecimalPoint)
                    && Same([.. table.Catch.Select(each => each / 1000)], data.Catch) =>
                    DecimalPoint,
                _ => $"seed {seed}: a catch of {data.Catch[2008]} and an index of {data.Index[2008]}. {said}\n{start}",
            };
        }
        catch (InputException refusal)
        {
            return Named(refusal.Message);
        }
    }
}
