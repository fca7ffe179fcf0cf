using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Observation;

namespace Plimsoll.Files.Tests.Tables;

/// <summary>Reads tables that a test writes, with a bar in place of each line's end.</summary>
public abstract class SeriesTest : IDisposable
{
    private protected ScratchFolder Folder { get; } = new();

    private protected Notes Notes { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected void Write(string name, string table) => Folder.Write(name, table.Replace('|', '\n'));

    protected StockData Read(string table, string more = "", string name = "series.csv")
    {
        Write(name, table);
        return Load($"units = 't'\ndata.series = '{name}'\n{more}");
    }

    protected StockData Load(string stock) => StockFile.Load(Folder.Write("stock.toml", stock), Notes).Data;

    protected void AssertWarned(string phrase) => Assert.Contains(phrase, string.Join('\n', Notes.Warnings));

    protected void AssertTold(string phrase) => Assert.Contains(phrase, string.Join('\n', Notes.Understood));
}
