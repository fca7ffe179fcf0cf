using Plimsoll.Assessment;
using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Files.Studies;
using Plimsoll.Simulation;
using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks;

/// <summary>How often the 95% intervals of assess hold the truth, on simulated data.</summary>
internal static class Coverage
{
    private const int Replicates = 400;

    public static void Run()
    {
        Header("Data", "Converged", "R0", "MSY", "SSB_MSY", "Last year's SSB");
        var study = StudyFile.Load("benchmarks/coverage.toml");
        foreach (var each in study.Cases.Concat(StudyFile.Load("interim-procedures", new() { Stocks = ["vermilion-snapper"], Scenarios = ["base"] }).Cases))
        {
            var covered = Enumerable.Range(1, Replicates).AsParallel().Select(number => Covered(new(each, study.Seed, number))).OfType<bool[]>().ToList();
            Row([$"{each.Stock}, {each.Scenario}", $"{covered.Count} of {Replicates}", .. Enumerable.Range(0, 4).Select(i => $"{100.0 * covered.Count(fit => fit[i]) / covered.Count:F1}%")]);
        }
    }

    private static bool[]? Covered(Replicate replicate)
    {
        var (fit, truth) = (new FullAssessment(replicate.FirstData, Models.CatchAtAge), replicate.Run([]));
        if (fit.Estimate is null)
        {
            return null;
        }

        var (estimates, points) = (fit.Quantities.ToDictionary(each => each.Name, each => each.Estimate), truth.ReferencePoints);
        var pairs = new[]
        {
            (estimates["r0"], replicate.Stock.Dynamics.Recruitment.R0), (estimates["msy"], points.Msy), (estimates["ssb_msy"], points.SsbMsy),
            (fit.Series[0].Years[truth.History.Years - 1], truth.History.Ssb[^1]),
        };
        return [.. pairs.Select(pair => pair.Item1.Lower <= pair.Item2 && pair.Item2 <= pair.Item1.Upper)];
    }
}
