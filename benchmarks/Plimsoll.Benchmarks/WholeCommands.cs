using System.Diagnostics;
using System.Runtime.InteropServices;
using Plimsoll.Files.Output;
using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks;

/// <summary>Times the tool as a user runs it: a whole process, with its start-up, tables and report.</summary>
internal static class WholeCommands
{
    public const string Results = "artifacts/benchmarks";
    private const string Vermilion = "interim-procedures --stock vermilion-snapper";

    private static readonly string Executable = Path.GetFullPath($"artifacts/executables/{RuntimeInformation.RuntimeIdentifier}/plimsoll{(OperatingSystem.IsWindows() ? ".exe" : "")}");

    // Seconds a fit; docs/performance.md gives their source. SAMtool has no time for snowy grouper, which takes the lowest.
    private static readonly Dictionary<string, Dictionary<string, double>> Peers = new()
    {
        ["interim-procedures"] = new() { ["capelin"] = 0.24, ["vermilion-snapper"] = 0.11, ["pacific-ocean-perch"] = 0.47 },
        ["south-atlantic"] = new() { ["black-sea-bass"] = 0.07, ["red-porgy"] = 0.10, ["snowy-grouper"] = 0.07, ["vermilion-snapper"] = 0.14 },
    };

    public static void Studies()
    {
        Header("Study", "Assessments", "Failed", "Wall (s)", "CPU (s)", "Peak memory (MB)", "Report (MB)", "Times the peer's speed");
        string[] names = ["interim-procedures", "interim-procedures-extended", "south-atlantic", "data-limited", "simple-procedures", "no-ages"];
        string[] stocks = [.. Peers[names[0]].Keys.Select(stock => $"{names[0]} --stock {stock}")];
        var published = File.Exists(Executable) ? stocks.Append(names[2]) : [];
        foreach (var (name, executable) in names.Concat(stocks).Select(name => (name, false)).Concat(published.Select(name => (name, true))))
        {
            var folder = executable || name.Contains(' ') ? "scratch" : name;
            var cost = Measure($"run {name}", folder, executable: executable);
            double fits = 0, failed = 0, peer = 0;
            SavedTable.Read($"{Results}/{folder}/diagnostics.csv", row =>
            {
                var (tried, lost) = (double.Parse(row["assessments"], null), double.Parse(row["failed_assessments"], null));
                (fits, failed, peer) = (fits + tried, failed + lost, peer + (tried * (Peers.GetValueOrDefault(name.Split(' ')[0])?[row["stock"]] ?? 0)));
            });
            Row($"`{name}`{(executable ? ", executable" : "")}", $"{fits:N0}", $"{100 * failed / fits:F2}%", $"{cost.Wall:F1}", $"{cost.Cpu:F1}", $"{cost.Megabytes:F0}",
                $"{new FileInfo($"{Results}/{folder}/report.html").Length / 1e6:F1}", peer > 0 ? $"{peer / cost.Cpu:F0}" : "");
        }
    }

    /// <summary>Runs a built-in study, says what that cost, and returns the folder of its results.</summary>
    public static string RunStudy(string name, string options)
    {
        var command = $"run {name} {options}".Trim();
        var cost = Measure(command, name);
        Console.WriteLine($"\n`{command}` took {cost.Cpu:F0} s of CPU. Its report is {Results}/{name}/report.html.");
        return $"{Results}/{name}";
    }

    public static void Scaling()
    {
        Header("Run", "Wall (s)", "CPU (s)", "Peak memory (MB)");
        foreach (var run in new[] { "interim-procedures --threads 1", "interim-procedures --threads 2", $"{Vermilion} --replicates 250", $"{Vermilion} --replicates 2500" })
        {
            var cost = Measure($"run {run}");
            Row($"`{run}`", $"{cost.Wall:F1}", $"{cost.Cpu:F1}", $"{cost.Megabytes:F0}");
        }
    }

    public static void Others()
    {
        Header("Command", "Wall (s)", "CPU (s)");
        (string What, string Command)[] commands =
        [
            ("`advise`, by an index rule", "advise examples/interim/stock.toml --procedure buffered-index"),
            ("`assess`, red porgy", "assess studies/stocks/red-porgy/stock.toml"),
            ("`condition`, 200 samples of 50 years", $"condition {FiftyYearStock()}"),
            ("`tune`, its first example", $"tune {Vermilion} --scenario base --procedure buffered-10 --setting f_multiplier --between 0.2 1.5 --metric p_above_ssbmsy --target 0.6"),
            ("The buffered rule, built in", "run examples/rules/study.toml --procedure built-in --replicates 5000"),
            ("The same as a formula", "run examples/rules/study.toml --procedure formula --replicates 5000"),
        ];
        foreach (var (what, command) in commands)
        {
            var cost = Enumerable.Range(0, 3).Select(_ => Measure(command)).OrderBy(each => each.Wall).ElementAt(1);
            Row(what, $"{cost.Wall:F2}", $"{cost.Cpu:F2}");
        }
    }

    public static void Widths()
    {
        Header("Switched off", "Vector bits", "CPU (s)");
        foreach (var off in new[] { null, "EnableAVX512", "EnableAVX2", "EnableHWIntrinsic" })
        {
            var cost = Measure("run interim-procedures --scenario base --replicates 50", off: off);
            Row(off is null ? "" : $"`DOTNET_{off}=0`", Manifest.Read($"{Results}/scratch/run.json")["vector_bits"]![0]!, $"{cost.Cpu:F1}");
        }
    }

    // A stock of 20 ages that is fished down and then recovers a little, with all its other biology derived.
    private static string FiftyYearStock()
    {
        var random = Numerics.RandomKey.FromSeed(1).Stream();
        string Row(int year)
        {
            var caught = Math.Min(40 * year, 1000 - (15 * Math.Max(0, year - 25)));
            var abundance = 0.3 + (0.7 * Math.Pow((year - 40) / 40.0, 2));
            return FormattableString.Invariant($"{1970 + year},{caught},{abundance * random.Lognormal(0.2)}");
        }

        var folder = Directory.CreateDirectory($"{Results}/fifty-years").FullName;
        File.WriteAllLines($"{folder}/series.csv", ["year,catch,index", .. Enumerable.Range(1, 50).Select(Row)]);
        File.WriteAllText($"{folder}/stock.toml", "data.series = 'series.csv'\nlife_history = { max_age = 20, linf = 80 }\n");
        return $"{Results}/fifty-years/stock.toml";
    }

    // A process's figures go when it does, so they are read every 20 ms until then.
    private static (double Wall, double Cpu, double Megabytes) Measure(string command, string folder = "scratch", string? off = null, bool executable = false)
    {
        string[] program = executable ? [Executable] : ["dotnet", Path.Combine(AppContext.BaseDirectory, "Plimsoll.Cli.dll")];
        var start = new ProcessStartInfo(program[0], [.. program[1..], .. command.Split(' '), "--out", $"{Results}/{folder}", "--force"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { [$"DOTNET_{off ?? "NOLOGO"}"] = "0" },
        };
        var (clock, cpu, peak) = (Stopwatch.StartNew(), 0.0, 0L);
        using var process = Process.Start(start)!;
        var (_, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                (cpu, peak) = (Math.Max(cpu, process.TotalProcessorTime.TotalSeconds), Math.Max(peak, process.PeakWorkingSet64));
            }
            catch (Exception) when (process.WaitForExit(1000))
            {
                break;
            }
        }

        return process.ExitCode == 0 ? (clock.Elapsed.TotalSeconds, cpu, peak / 1e6) : throw new InvalidOperationException(errors.Result);
    }
}
