using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Plimsoll.Benchmarks;

/// <summary>
/// What an assessment in the loop costs, counting the whole process. WHAM is timed too, where R has it installed.
/// </summary>
internal static class IntegratedSpeed
{
    private const int Replicates = 100, Years = 50;

    public static void Run()
    {
        Markdown.Header(
            "Stock", "integrated (ms)", "Memory (MB)", "catch-at-age (ms)",
            "Ratio", "WHAM, cold (ms)", "WHAM, from its optimum (ms)");
        foreach (var stock in (string[])["red-porgy", "black-sea-bass"])
        {
            var folder = Path.GetFullPath($"studies/stocks/{stock}-fleets");
            var integrated = Measure(folder, "integrated");
            var plain = Measure(folder, "catch-at-age");
            Markdown.Row(
            [
                stock,
                $"{Milliseconds(integrated):F2}",
                $"{integrated.Megabytes:F0}",
                $"{Milliseconds(plain):F2}",
                $"{integrated.Cpu / plain.Cpu:F1}",
                .. Wham(folder),
            ]);
        }
    }

    private static double Milliseconds(Cost run) => 1000 * run.Cpu / (Replicates * Years);

    private static Cost Measure(string folder, string rule)
    {
        var study = $"{Tool.Results}/yearly.toml";
        File.WriteAllText(Path.Combine(Tool.Emptied("scratch"), "../yearly.toml"), $"""
            replicates = {Replicates}
            years = {Years}
            stocks.fish.file = '{folder}/stock.toml'
            procedures.yearly.rule = '{rule}'
            """);
        return Tool.Current.Measure($"run {study}");
    }

    private static string[] Wham(string folder)
    {
        Tool.Current.Measure($"assess {Path.GetRelativePath(".", folder)}/stock.toml", folder: "assessed");
        var start = new ProcessStartInfo(
            "Rscript", ["benchmarks/peers/time_wham.R", folder, $"{Tool.Results}/assessed"])
        {
            RedirectStandardOutput = true,
        };
        try
        {
            using var process = Process.Start(start)!;
            var seconds = process.StandardOutput.ReadToEnd().Trim().Split('\n')[^1].Split(' ');
            process.WaitForExit();
            return process.ExitCode == 0
                ? [.. seconds.Take(2).Select(each => $"{1000 * double.Parse(each, CultureInfo.InvariantCulture):F0}")]
                : ["not installed, or failed", ""];
        }
        catch (Win32Exception)
        {
            return ["R isn't installed", ""];
        }
    }
}
