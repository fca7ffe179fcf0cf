using System.Diagnostics;
using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Files.Studies;
using Plimsoll.Numerics;
using Plimsoll.Procedures;
using Plimsoll.Simulation;
using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks;

/// <summary>Runs a study's own procedures, and beside every warm fit makes a cold, tightly converged one of the same data.</summary>
internal static class WarmFits
{
    private const int Replicates = 20;

    public static void Run()
    {
        Header("Stock", "Fits", "Within 0.1%", "Another optimum: warm better / cold better", "Converged: only warm / only cold / neither", "Evaluations a fit", "Warm fit (µs)");
        Run(StudyFile.Load("interim-procedures"));
        Run(StudyFile.Load("south-atlantic"));
    }

    private static void Run(Study study)
    {
        foreach (var stock in study.Cases.GroupBy(each => each.Stock))
        {
            List<Pair> pairs = [];
            foreach (var each in stock)
            {
                for (var number = 1; number <= Replicates; number++)
                {
                    var replicate = new Replicate(each, study.Seed, number);
                    foreach (var procedure in each.Procedures)
                    {
                        replicate.Project(procedure.WithMainRule(() => new Watcher(procedure, pairs)));
                    }
                }
            }

            var both = pairs.Where(pair => pair is { Warm: > 0, Cold: > 0 }).ToList();
            var apart = both.Where(pair => Math.Abs((pair.Warm / pair.Cold) - 1) > 1e-3).ToList();
            Row(
                stock.Key, $"{pairs.Count:N0}", $"{100 - (100.0 * apart.Count / both.Count):F2}%", $"{apart.Count(pair => pair.Excess < -1e-3)} / {apart.Count(pair => pair.Excess > 1e-3)}",
                $"{pairs.Count(pair => pair is { Warm: > 0, Cold: not > 0 })} / {pairs.Count(pair => pair is { Warm: not > 0, Cold: > 0 })} / {pairs.Count(pair => pair is { Warm: not > 0, Cold: not > 0 })}",
                $"{pairs.Average(pair => pair.Evaluations):F1}", $"{pairs.Average(pair => pair.Microseconds):F0}");
        }
    }

    /// <summary>The two limits, NaN for a failure, and how far the warm fit's objective is above the cold one's.</summary>
    private sealed record Pair(double Warm, double Cold, double Excess, int Evaluations, double Microseconds);

    private sealed class Watcher : IRule, IDisposable
    {
        private readonly CatchAtAgeModel _warm = new();
        private readonly Procedures.Assessed.AssessmentRule _rule;
        private readonly List<Pair> _pairs;

        public Watcher(Procedure procedure, List<Pair> pairs) => (_rule, _pairs) =
            (new(Assessment.Models.CatchAtAge, _warm,
            Procedures.Assessed.ControlRule.Read(procedure.Settings)), pairs);

        public Advice Advise(RuleContext context)
        {
            var (before, start) = (_warm.Evaluations, Stopwatch.GetTimestamp());
            var advice = _rule.Advise(context with { SharedFits = null });
            var time = Stopwatch.GetElapsedTime(start).TotalMicroseconds;
            if (before > 0)
            {
                using var cold = new CatchAtAgeModel { Tolerance = Tolerance.Tight };
                var (fit, own) = (cold.Fit(context.Data), advice.Estimate);
                _pairs.Add(new(own?.CatchAt(own.Fmsy) ?? double.NaN, fit?.CatchAt(fit.Fmsy) ?? double.NaN, _warm.Objective.Value() - cold.Minimum.Value, _warm.Evaluations - before, time));
            }

            return advice;
        }

        public void Dispose()
        {
            _rule.Dispose();
            _warm.Dispose();
        }
    }
}
