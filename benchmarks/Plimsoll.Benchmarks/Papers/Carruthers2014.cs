using MathNet.Numerics.Statistics;
using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks.Papers;

/// <summary>Sets <c>data-limited</c> beside the paper's Tables C.1, C.2 and C.4, in percentage points.</summary>
internal static class Carruthers2014
{
    public static void Compare()
    {
        var results = new StudyResults("data-limited");
        var published = ResultRow.ReadReference("data-limited/published-tables.csv");
        if (published.Count == 0)
        {
            return;
        }

        List<Cell> CellsWith(string snapper) => published.ConvertAll(row =>
        {
            var stock = row.Stock == "snapper" ? snapper : row.Stock;
            var ours = 100 * results.Mean(stock, row["start"], row.Procedure, row["metric"]);
            return new Cell(stock, row["start"], row.Procedure, row["metric"], ours, row.Number("percent"));
        });

        var cells = CellsWith("snapper-software");
        Print("With the software's snapper", cells.GroupBy(cell => cell.Kind));
        Print("With Table A.1's snapper", CellsWith("snapper").GroupBy(cell => cell.Kind));
        Print("By metric", cells.GroupBy(cell => cell.Metric));
        Print("By stock", cells.GroupBy(cell => $"{cell.Stock}, {cell.Kind}"));
        Print("By method", cells.GroupBy(cell => $"{cell.Procedure}, {cell.Kind}"));

        Header("Largest disagreements", "Plimsoll", "Published");
        foreach (var cell in cells.OrderByDescending(cell => Math.Abs(cell.Gap)).Take(6))
        {
            Row($"{cell.Stock}, {cell.Start}, {cell.Procedure}, {cell.Metric}", $"{cell.Ours:F0}", cell.Theirs);
        }
    }

    private static void Print(string title, IEnumerable<IGrouping<string, Cell>> groups)
    {
        Header(title, "Cells", "Mean absolute gap", "Mean gap", "Correlation");
        foreach (var group in groups)
        {
            var correlation = Correlation.Pearson(group.Select(cell => cell.Ours), group.Select(cell => cell.Theirs));
            var meanSize = group.Average(cell => Math.Abs(cell.Gap));
            Row(group.Key, group.Count(), $"{meanSize:F1}", $"{group.Average(cell => cell.Gap):+0.0;-0.0}", $"{correlation:F3}");
        }
    }

    private sealed record Cell(string Stock, string Start, string Procedure, string Metric, double Ours, double Theirs)
    {
        public double Gap => Ours - Theirs;

        public string Kind => Metric.StartsWith("p_", StringComparison.Ordinal) ? "probabilities" : "ratios";
    }
}
