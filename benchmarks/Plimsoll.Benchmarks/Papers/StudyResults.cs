using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks.Papers;

/// <summary>Runs a built-in study, and looks things up in its tables.</summary>
internal sealed class StudyResults
{
    private readonly string _folder;
    private readonly Dictionary<(string Stock, string Scenario, string Procedure, string Metric), ResultRow> _summary;
    private readonly ILookup<(string Stock, string Scenario, string Procedure, string Quantity), ResultRow> _series;

    public StudyResults(string study, string options = "")
    {
        _folder = WholeCommands.RunStudy(study, options);
        var summary = Table("summary.csv");
        _summary = summary.ToDictionary(row => (row.Stock, row.Scenario, row.Procedure, row["metric"]));
        _series = Table("timeseries.csv").ToLookup(row => (row.Stock, row.Scenario, row.Procedure, row["quantity"]));
        Stocks = [.. summary.Select(row => row.Stock).Distinct()];
        Procedures = [.. summary.Select(row => row.Procedure).Distinct()];
    }

    public IReadOnlyList<string> Stocks { get; }

    public IReadOnlyList<string> Procedures { get; }

    public List<ResultRow> Table(string name) => ResultRow.Read($"{_folder}/{name}");

    public double Mean(string stock, string scenario, string procedure, string metric) =>
        _summary[(stock, scenario, procedure, metric)].Number("mean");

    public double Median(string stock, string scenario, string procedure, string metric) =>
        _summary[(stock, scenario, procedure, metric)].Number("median");

    /// <summary>A quantity's median in each projected year, from the first.</summary>
    public double[] Medians(string stock, string scenario, string procedure, string quantity) =>
        [.. _series[(stock, scenario, procedure, quantity)].Select(row => row.Number("median"))];

    /// <summary>Prints a row for each procedure. Each cell lists the stocks' values, in their order.</summary>
    public void PrintByProcedure(string title, params (string Heading, Func<string, string, string> OfStockAndProcedure)[] columns)
    {
        Console.WriteLine($"\n{title}, for {string.Join(", ", Stocks)}:");
        Header(["Procedure", .. columns.Select(column => column.Heading)]);
        foreach (var procedure in Procedures)
        {
            string Cell(Func<string, string, string> value) => string.Join(", ", Stocks.Select(stock => value(stock, procedure)));
            Row([procedure, .. columns.Select(column => Cell(column.OfStockAndProcedure))]);
        }
    }
}
