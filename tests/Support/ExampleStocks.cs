using Plimsoll.Files.Studies;
using Plimsoll.Simulation;

namespace Plimsoll.Testing;

internal enum StockKind
{
    Drawn,
    Imported,
}

/// <summary>A folder with a stock file of each kind, on which a test can try scenarios.</summary>
internal sealed class ExampleStocks : IDisposable
{
    public ExampleStocks()
    {
        Folder.CopyFrom(Repository.File("tests/Plimsoll.Cli.Tests/Fixtures/format-1/import"));
        Folder.Write("drawn.toml", QuietStock.Replace("stocks.cod.", ""));
    }

    /// <summary>The imported stock is stock.toml, with its tables. The drawn one is <see cref="QuietStock"/>.</summary>
    public ScratchFolder Folder { get; } = new();

    /// <summary>Writes a study of one stock, fished at its true F_MSY.</summary>
    /// <param name="kind">Which stock.</param>
    /// <param name="shared">Settings of the stock, for both scenarios.</param>
    /// <param name="change">What the second scenario, "changed", adds to the first, "base".</param>
    /// <param name="years">The length of the projection.</param>
    public string Write(StockKind kind, string shared, string change, int years = 8) => Folder.Write("two-scenarios.toml", $"""
        replicates = 3
        years = {years}
        [stocks.fish]
        file = "{(kind == StockKind.Drawn ? "drawn" : "stock")}.toml"
        {shared}
        [scenarios.base]
        [scenarios.changed]
        {change}
        [procedures.truth]
        rule = "true-fmsy"
        """);

    /// <summary>Reads the study that <see cref="Write"/> writes.</summary>
    public Study Load(StockKind kind, string shared, string change, int years = 8) => StudyFile.Load(Write(kind, shared, change, years));

    public void Dispose() => Folder.Dispose();
}
