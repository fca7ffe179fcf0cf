using System.Formats.Tar;
using Plimsoll.Files.Output;
using Plimsoll.Numerics;
using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks;

/// <summary>Builds the released commit and this checkout in the same way, and times them in alternating runs.</summary>
internal static class AgainstRelease
{
    private const string Commit = "1edadf6";
    private const int Pairs = 3, ShortPairs = 15;

    // The study has since gained another.
    private static readonly string[] AtlanticScenarios =
        ["base", "index-cv-high", "index-cv-low", "index-biased", "tac-high", "tac-low"];

    public static void Run()
    {
        var source = Tool.Emptied("released/source");
        var archive = $"{source}.tar";
        Tool.Call(".", "git", "archive", "--output", archive, Commit);
        TarFile.ExtractToDirectory(archive, source, overwriteFiles: true);
        Builds published = new(Tool.Publish(source, "released"), Tool.Current);
        Builds installed = new(Tool.Install(source, "released"), Tool.Install(".", "current"));

        Header("Work", $"CPU of {Commit} (s)", "CPU now (s)", "Times as fast: median (range)", "Failed fits, then and now");
        foreach (var stock in new[] { "capelin", "vermilion-snapper", "pacific-ocean-perch" })
        {
            Compare($"`interim-procedures`, {stock}", published, $"run interim-procedures --stock {stock}", Pairs);
        }

        var scenarios = string.Join(' ', AtlanticScenarios.Select(scenario => $"--scenario {scenario}"));
        Compare("`south-atlantic`, its released scenarios", published, $"run south-atlantic {scenarios}", Pairs);
        const string One = "run interim-procedures --replicates 1";
        Compare("One replicate of `interim-procedures`, installed", installed, One, ShortPairs);
        Compare("The same, of vermilion-snapper alone", installed, $"{One} --stock vermilion-snapper", ShortPairs);
    }

    private static void Compare(string work, Builds builds, string command, int pairs)
    {
        double[] released = new double[pairs], current = new double[pairs];
        for (var pair = 0; pair < pairs; pair++)
        {
            released[pair] = builds.Released.Measure(command, "released/results").Cpu;
            current[pair] = builds.Current.Measure(command, "current/results").Cpu;
        }

        double[] ratios = [.. released.Zip(current, (then, now) => then / now)];
        Row(
            work,
            $"{Statistics.Median(released):F2}",
            $"{Statistics.Median(current):F2}",
            $"{Statistics.Median(ratios):F2} ({ratios.Min():F2} to {ratios.Max():F2})",
            $"{FailedFits("released/results")}, {FailedFits("current/results")}");
    }

    private static double FailedFits(string folder)
    {
        var failed = 0.0;
        SavedTable.Read($"{Tool.Results}/{folder}/diagnostics.csv", row => failed += row.Number("failed_assessments"));
        return failed;
    }

    private sealed record Builds(Tool Released, Tool Current);
}
