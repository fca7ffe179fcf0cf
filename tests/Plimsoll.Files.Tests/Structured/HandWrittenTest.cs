using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Tests.Structured;

/// <summary>Adds keys and tables to a drawn stock of ages 1 to 12, or to an imported one of ages 1 to 10.</summary>
public abstract class HandWrittenTest : IDisposable
{
    protected const string TwoFleets = "fleets = { trawl = { relative_f = 3 }, net = { relative_f = 1 } }\n";
    protected const string TwoSeasons = "population.seasons = [0.25, 0.75]\n";

    private readonly ExampleStocks _stocks = new();

    private protected ScratchFolder Folder => _stocks.Folder;

    public void Dispose()
    {
        _stocks.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static TraitsModel TraitsOf(Study study, int scenario = 0) =>
        study.Cases[scenario].Model.Histories.Traits;

    private protected static GivenStructure StructureOf(Study study) => TraitsOf(study).Structure.First;

    private protected static IReadOnlyList<FleetModel> ProjectedFleetsOf(Study study, int scenario) =>
        (study.Cases[scenario].Model.Future.Fishery ?? TraitsOf(study, scenario).Fishery).Fleets;

    protected static void Warned(Study study, params string[] phrases) => Assert.True(
        study.Warnings.Any(warning => phrases.All(warning.Contains)),
        $"No such warning among: {string.Join('\n', study.Warnings)}");

    /// <summary>Writes a table whose lines are divided by bars, and gives the key that names it.</summary>
    protected string Table(string key, string lines)
    {
        var name = $"{key}.csv";
        Folder.Write(name, lines.Replace('|', '\n'));
        return $"{key} = '{name}'\n";
    }

    protected string TwoAreas() => Table("population.parts", "area,recruit_share|north,0.6|south,0.4");

    protected Study Drawn(string stock, string scenario = "years = 9") =>
        _stocks.Load(StockKind.Drawn, stock, scenario);

    protected Study Imported(string stock, string scenario = "years = 9") =>
        _stocks.Load(StockKind.Imported, stock, scenario);
}
