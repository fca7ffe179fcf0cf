using Plimsoll.Files.Output;
using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks;

/// <summary>Times this checkout's commands.</summary>
internal static class WholeCommands
{
    public const string Results = Tool.Results;
    private const string Vermilion = "interim-procedures --stock vermilion-snapper";

    public static void Studies()
    {
        Header("Study", "Assessments", "Failed", "Wall (s)", "CPU (s)", "Peak memory (MB)", "Report (MB)");
        string[] names = ["interim-procedures", "interim-procedures-extended", "south-atlantic", "data-limited", "simple-procedures", "no-ages"];
        foreach (var name in names)
        {
            var cost = Tool.Current.Measure($"run {name}", name);
            double fits = 0, failed = 0;
            SavedTable.Read($"{Results}/{name}/diagnostics.csv", row =>
            {
                fits += row.Number("assessments");
                failed += row.Number("failed_assessments");
            });
            var report = new FileInfo($"{Results}/{name}/report.html").Length / 1e6;
            Row($"`{name}`", $"{fits:N0}", $"{100 * failed / fits:F2}%", $"{cost.Wall:F1}", $"{cost.Cpu:F1}", $"{cost.Megabytes:F0}", $"{report:F1}");
        }
    }

    /// <summary>Runs a built-in study, says what that cost, and returns the folder of its results.</summary>
    public static string RunStudy(string name, string options)
    {
        var command = $"run {name} {options}".Trim();
        var cost = Tool.Current.Measure(command, name);
        Console.WriteLine($"\n`{command}` took {cost.Cpu:F0} s of CPU. Its report is {Results}/{name}/report.html.");
        return $"{Results}/{name}";
    }

    public static void Scaling()
    {
        Header("Run", "Wall (s)", "CPU (s)", "Peak memory (MB)");
        foreach (var run in new[] { $"{Vermilion} --threads 1", $"{Vermilion} --threads 2", $"{Vermilion} --threads 2 --replicates 2500" })
        {
            var cost = Tool.Current.Measure($"run {run}");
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
            var cost = Enumerable.Range(0, 3).Select(_ => Tool.Current.Measure(command)).OrderBy(each => each.Wall).ElementAt(1);
            Row(what, $"{cost.Wall:F2}", $"{cost.Cpu:F2}");
        }
    }

    public static void Widths()
    {
        Header("Switched off", "Vector bits", "CPU (s)");
        foreach (var off in new[] { null, "EnableAVX512", "EnableAVX2", "EnableHWIntrinsic" })
        {
            var cost = Tool.Current.Measure("run interim-procedures --scenario base --replicates 50", off: off);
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
}
