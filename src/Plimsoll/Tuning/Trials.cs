using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Plans;
using Plimsoll.Settings;
using Plimsoll.Simulation;
using Plimsoll.Simulation.Findings;

namespace Plimsoll.Tuning;

/// <summary>A setting to tune, and its range.</summary>
/// <param name="Name">Its key; or the keys that lead to it, joined with dots, as in constants.NAME.</param>
/// <param name="Low">The low end.</param>
/// <param name="High">The high end.</param>
/// <param name="IsWhole">Whether it takes only whole numbers.</param>
internal sealed record Knob(string Name, double Low, double High, bool IsWhole)
{
    public static Knob Of(Procedure procedure, string name, double low, double high)
    {
        var nested = procedure.Settings.Leaves()
            .Where(leaf => leaf.Path.Length > 1 && leaf.Value is NumberValue)
            .Select(leaf => string.Join('.', leaf.Path));
        var known = procedure.Keys
            .Where(key => key is Setting<double> or Setting<int> or Setting<SettingValue>)
            .Select(key => key.Key)
            .Union(nested)
            .ToList();
        var ownKey = name.StartsWith($"{Clause.Key.Key}.", StringComparison.Ordinal) ? name.Split('.', 3)[^1] : name;
        return !known.Contains(name) ? throw new Place("--setting").Error($"in {procedure.Id}, {Spelling.Unknown("numeric setting", name, known)}")
            : low < high && double.IsFinite(high - low) ? new(name, low, high, procedure.Keys.Any(key => key.Key == ownKey && key is Setting<int>))
            : throw new Place("--between").Error($"the range of {name} must go from a lower number to a higher one.");
    }

    /// <summary>The value at this fraction of the range, short enough to be written in a file exactly.</summary>
    public double At(double fraction) => double.Lerp(Low, High, fraction) is var value && IsWhole ? Math.Round(value) : Statistics.Round(value, 6);
}

/// <summary>The metrics that one choice of settings gave, as [metric][case][replicate].</summary>
internal sealed record Trial(double[] Values, double[][][] Results)
{
    /// <summary>How its rules behaved in each case. Only the check on fresh replicates keeps that.</summary>
    public IReadOnlyList<Behaviour> Behaviours { get; init; } = [];

    /// <summary>The standard error of each mean, as [metric][case].</summary>
    public required double[][] Errors { get; init; }

    /// <summary>The first metric's mean, with every case counted equally.</summary>
    public double Achieved => Enumerable.Range(0, Results[0].Length).Average(each => Mean(0, each));

    /// <summary>Scenarios share their luck, so their errors are taken to add, which errs on the large side.</summary>
    public double StandardError => Errors[0].Average();

    /// <summary>How many replicates, over all cases, have no value of a metric.</summary>
    public int Missing(int metric) => Results[metric].Sum(values => values.Count(value => !double.IsFinite(value)));

    public double Mean(int metric, int caseIndex) => Statistics.Mean(Statistics.Finite(Results[metric][caseIndex]));
}

/// <summary>Runs one procedure with other settings. Every trial meets the same stocks, whose histories are drawn only once.</summary>
internal sealed class Trials(Study study, IReadOnlyList<Knob> knobs, IReadOnlyList<Metric> metrics, int threads, CancellationToken cancellation)
{
    private const int MostKept = 1500;
    private readonly (int Case, int Number)[] _tasks = [.. study.Cases.SelectMany((each, index) => Enumerable.Range(1, each.Replicates).Select(number => (index, number)))];
    private readonly Replicate?[] _kept = new Replicate[MostKept];

    public IReadOnlyList<Knob> Knobs => knobs;

    /// <summary>Every different trial so far, in order.</summary>
    public List<Trial> Made { get; } = [];

    public Action<Trial>? OnTrial { get; init; }

    public SettingsTable SettingsFor(double[] values) => knobs.Zip(values).Aggregate(
        SettingsTable.Empty(new("--setting")), (table, each) => table.With(each.First.Name.Split('.'), new NumberValue(each.Second, new("--between"))));

    /// <summary>The trial at these fractions of the ranges.</summary>
    public Trial At(params double[] fractions)
    {
        double[] values = [.. knobs.Zip(fractions, (knob, fraction) => knob.At(fraction))];
        if (Made.Find(trial => trial.Values.SequenceEqual(values)) is { } earlier)
        {
            return earlier;
        }

        Made.Add(Run(values, fresh: false));
        OnTrial?.Invoke(Made[^1]);
        return Made[^1];
    }

    /// <summary>The same settings on as many replicates again, which the search has never seen.</summary>
    public Trial Check(Trial answer) => Run(answer.Values, fresh: true);

    private Trial Run(double[] values, bool fresh)
    {
        var procedures = study.Cases.Select(each => each.Procedures.Single().OverriddenBy(SettingsFor(values))).ToList();
        double[][][] results = [.. metrics.Select(_ => study.Cases.Select(each => new double[each.Replicates]).ToArray())];
        var riskPeriod = metrics.Select(metric => metric.RiskPeriod).FirstOrDefault(period => period is not null);
        int[][][] yearsBelow = [.. study.Cases.Select(each => new int[each.Replicates][])];
        var courses = new Trajectory?[_tasks.Length];
        Workers.Run(_tasks.Length, threads, task =>
        {
            var (index, number) = _tasks[task];
            Replicate Draw() => new(study.Cases[index], study.Seed, number + (fresh ? study.Cases[index].Replicates : 0));
            var result = (fresh || task >= MostKept ? Draw() : _kept[task] ??= Draw()).Run([procedures[index]]);
            courses[task] = fresh ? result.Projections[0] : null;
            for (var metric = 0; metric < metrics.Count; metric++)
            {
                results[metric][index][number - 1] = metrics[metric].Measure(result, result.Projections[0]);
            }

            if (riskPeriod is not null && result.Stated.BLim is { } bLim)
            {
                var ssb = Array.ConvertAll(result.Projections[0].Ssb, value => (float)value);
                yearsBelow[index][number - 1] = Risk.YearsBelow(riskPeriod.Of<float>(ssb), bLim);
            }
        }, cancellation);

        double[][] errors =
            [.. results.Select(cases => Array.ConvertAll(cases, each => Statistics.StandardError(Statistics.Finite(each))))];
        foreach (var (metric, _) in metrics.Index().Where(metric => metric.Item.RiskPeriod is not null))
        {
            foreach (var (index, replicates) in yearsBelow.Index().Where(each => each.Item[0] is not null))
            {
                var risk = Risk.Of(replicates, study.Cases[index].Years);
                results[metric][index] = risk.InWorstYear;
                errors[metric][index] = risk.StandardError;
            }
        }

        return new(values, results) { Errors = errors, Behaviours = fresh ? BehavioursIn(courses!) : [] };
    }

    private List<Behaviour> BehavioursIn(Trajectory[] courses)
    {
        List<Behaviour> behaviours =
        [
            .. study.Cases.Select(each => new Behaviour(
                new(each.Stock, each.Scenario, each.Procedures[0].Id), new(),
                each.AimsAtFittedMsy(each.Procedures[0]))),
        ];
        foreach (var (task, course) in _tasks.Zip(courses))
        {
            behaviours[task.Case].Conduct.Add(course);
        }

        return behaviours;
    }
}
