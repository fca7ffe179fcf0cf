using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Plimsoll.Assessment.StateSpace;
using Plimsoll.Benchmarks.Papers;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Files.Studies;
using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;
using Plimsoll.Procedures;
using Plimsoll.Simulation;
using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks;

/// <summary>What the state-space model costs on North Sea cod, beside SAM where R has it installed.</summary>
internal static class StateSpaceSpeed
{
    private const string Folder = "studies/stocks/north-sea-cod/state-space";
    private const string OnePlan = "north-sea-cod --scenario base --procedure option-a";
    private const int Assessments = 20_000;

    public static void Run()
    {
        var data = ModelReader.Read($"{Folder}/{ConfigurationFile.UsualName}", new());
        var sam = Sam();
        var cold = Clock.Microseconds(() => StateSpaceFit.Cold(data)) / 1000;
        var loop = Tool.Current.Measure($"run {OnePlan}");
        void Beside(string work, double milliseconds, string run) => Row(
            work,
            $"{milliseconds:F1}",
            sam.TryGetValue(run, out var theirs) ? $"{1000 * theirs:F0}" : "not installed",
            theirs > 0 ? $"{1000 * theirs / milliseconds:F0}" : "");
        Header("Work", "Plimsoll (ms)", "SAM (ms)", "Ratio");
        Beside("A cold fit, without standard errors", cold, "cold_no_sd");
        Beside("An assessment in the loop, counting the whole process", 1000 * loop.Cpu / Assessments, "warm_mse");
        Console.WriteLine(
            $"\nOne plan's {Assessments:N0} assessments: {loop.Cpu:F0} CPU seconds, {loop.Megabytes:F0} MB.");
        ByYears();
    }

    /// <summary>Beside every warm fit of a study's own procedure, makes a cold one of the same data.</summary>
    public static void WarmAndCold()
    {
        const int Replicates = 100;
        var study = StudyFile.Load("north-sea-cod");
        var procedure = study.Procedures.Single(each => each.Id == "option-a");
        List<double> gaps = [];
        void Compare(StockData data, Decision decision)
        {
            var rule = procedure.NewMain();
            var cold = rule.Advise(new() { Data = procedure.MainLags.Apply(data) });
            gaps.AddRange(decision.Advice.Estimate is null ? [] : [Math.Abs((decision.Advice.Limit / cold.Limit) - 1)]);
        }

        for (var number = 1; number <= Replicates; number++)
        {
            new Replicate(study.Cases[0], study.Seed, number).Project(procedure, Compare);
        }

        Header("Fits", "Limits within 0.1% of a cold fit's", "The largest gap");
        Row(
            $"{gaps.Count:N0}",
            $"{100.0 * gaps.Count(gap => gap <= 1e-3) / gaps.Count:F2}%",
            $"{100 * gaps.Max():F3}%");
    }

    // The data of a long projection, cut to each length.
    private static void ByYears()
    {
        var study = StudyFile.Load("north-sea-cod");
        var procedure = study.Procedures[0];
        NumbersAtAge? whole = null;
        new Replicate(study.Cases[0] with { Years = 400 }, study.Seed, number: 1)
            .Project(procedure, (data, _) => whole = data.AtAge);
        Header("Years", "The objective and its gradient (ms)", "A refit with one more year (ms)", "A cold fit (ms)");
        foreach (var years in (int[])[56, 112, 224, 448])
        {
            var data = whole!.Before(whole.FirstYear + years);
            var best = StateSpaceFit.Cold(data).Best;
            var lastYears = StateSpaceFit.Cold(data.Before(data.LastYear));
            using var laplace = new Laplace(new(data));
            static string Time(Action work) => $"{Clock.Microseconds(work) / 1000:F1}";
            Row(
                years,
                Time(() => laplace.At(best.Parameters, best.States, leastFall: 1e-6)),
                Time(() => lastYears.Refit(data)),
                Time(() => StateSpaceFit.Cold(data)));
        }
    }

    // CPU seconds, by the names that the script gives its runs.
    private static Dictionary<string, double> Sam()
    {
        var start = new ProcessStartInfo("Rscript", [$"{ResultRow.References}/state-space/time_sam.R", Folder, "3"])
        {
            RedirectStandardOutput = true,
        };
        try
        {
            using var process = Process.Start(start)!;
            var rows = process.StandardOutput.ReadToEnd().Split('\n').Skip(1).Select(line => line.Split(','));
            return rows.Where(row => row.Length == 3)
                .ToDictionary(row => row[0], row => double.Parse(row[1], CultureInfo.InvariantCulture));
        }
        catch (Win32Exception)
        {
            return [];
        }
    }
}
