using Plimsoll.Assessment.Lengths;
using Plimsoll.Assessment.SurplusProduction;
using Plimsoll.Files.Stocks;
using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks;

/// <summary>Times the production and length models from cold, on the real data sets that have a peer's answers.</summary>
internal static class FitsWithoutAges
{
    private const string References = Papers.ResultRow.References;

    public static void Run()
    {
        if (!Directory.Exists(References))
        {
            Console.WriteLine($"This part needs the data sets in {References}.");
            return;
        }

        Header("Production fit", "Steps a year", "Evaluations", "Time (ms)");
        foreach (var answers in Directory.GetFiles($"{References}/surplus-production", "*-expected.csv", SearchOption.AllDirectories).Order())
        {
            var path = answers.Replace("-expected.csv", ".toml", StringComparison.Ordinal);
            var stock = StockFile.Load(path).Data;
            var time = Clock.Microseconds(() => ProductionFit.Cold(new(stock)));
            var name = $"{FolderOf(path)}, {Path.GetFileNameWithoutExtension(path)}";
            Row(name, stock.Production.StepsPerYear, ProductionFit.Cold(new(stock)).Minimum.Evaluations, $"{time / 1000:F3}");
        }

        Header("Length-based SPR, with its Hessian", "Bins", "Time for one year (ms)");
        foreach (var path in Directory.GetFiles($"{References}/length", "stock.toml", SearchOption.AllDirectories).Order())
        {
            var stock = StockFile.Load(path).Data;
            var samples = stock.Lengths!;
            var years = samples.SampledYears.ToList();
            var time = Clock.Microseconds(
                () => years.ForEach(year => new LengthModel(samples, stock.LifeHistory).Fit(samples[year])));
            Row(FolderOf(path), samples.Bins.Count, $"{time / years.Count / 1000:F3}");
        }
    }

    private static string FolderOf(string path) => Path.GetFileName(Path.GetDirectoryName(path))!;
}
