using Plimsoll.Files.Importing;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Numerics;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Benchmarks;

/// <summary>
/// The integrated model on real assessments: those of ../shared/data, and any in the folder that PLIMSOLL_SOURCES
/// names.
/// </summary>
internal static class IntegratedTrials
{
    private const int Replicates = 20;

    private const string EverySecondYear = """
        years = 50
        [procedures.assessed]
        rule = "integrated"
        interval = 2
        [stocks.fish]
        file = "stock.toml"
        """;

    private static readonly string[] Shared = ["bam", "asap", "stock-synthesis"];

    public static void Run()
    {
        Markdown.Header(
            "Source", "Its study uses", "Sharp self-test", "First fit",
            "SE of ln SSB", "In the loop: median", "5% to 95%", "Failed");
        var folders = Shared.Select(kind => $"../shared/data/{kind}")
            .Append(Environment.GetEnvironmentVariable("PLIMSOLL_SOURCES"))
            .Where(Directory.Exists);
        var sources = folders.SelectMany(folder =>
            Directory.EnumerateFiles(folder!, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal));
        foreach (var source in sources)
        {
            try
            {
                Markdown.Row([Path.GetFileName(source), .. Trial(source)]);
            }
            catch (InputException refusal)
            {
                Markdown.Row(Path.GetFileName(source), $"Refused: {refusal.Message}");
            }
        }
    }

    private static string Percent(double ratio) => double.IsNaN(ratio) ? "none" : $"{ratio - 1:+0.0%;-0.0%;0.0%}";

    private static string[] Trial(string source)
    {
        var import = Importer.Read(source);
        var folder = Tool.Emptied("integrated");
        OutputFolder.Write(folder, force: true, [.. import.Files, OutputFolder.Text("trial.toml", EverySecondYear)]);
        double Figure(string name) => import.Figures.Single(figure => figure.Quantity == name).Plimsoll;
        var used = StudyFile.Load(Path.Combine(folder, "study.toml")).Cases[0].Procedures[0].Model!;
        var stock = StudyFile.Load(Path.Combine(folder, "trial.toml")).Cases[0];
        return
        [
            used.Name,
            Percent(Figure("integrated_self_test")),
            Percent(Figure("integrated_first_fit")),
            $"{new IntegratedTrial(stock).WithoutError().LogSsbError:0.00}",
            .. used.ReadsDetail ? InTheLoop(stock) : ["", "", ""],
        ];
    }

    private static string[] InTheLoop(StudyCase stock)
    {
        var courses = Enumerable.Range(1, Replicates).AsParallel()
            .Select(number => new Replicate(stock, seed: 1, number).Project(stock.Procedures[0]))
            .ToList();
        int Count(YearEvents kind) => courses.Sum(course => course.Count(kind));
        var ratios = Statistics.Sorted(Statistics.Finite([.. courses.SelectMany(course => course.EstimateRatio)]));
        return
        [
            Percent(Statistics.Quantile(ratios, 0.5)),
            $"{Percent(Statistics.Quantile(ratios, 0.05))} to {Percent(Statistics.Quantile(ratios, 0.95))}",
            $"{Count(YearEvents.AssessmentFailed)} of {Count(YearEvents.Assessed)}, "
            + $"and {Count(YearEvents.FailedChecks)} by its checks",
        ];
    }
}
