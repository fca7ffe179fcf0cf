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
            : low < high && double.IsFinite(high - low) ? new(
                name, low, high, procedure.Keys.Any(key => key.Key == ownKey && key is Setting<int>))
            : throw new Place("--between").Error($"the range of {name} must go from a lower number to a higher one.");
    }

    /// <summary>The value at this fraction of the range, short enough to be written in a file exactly.</summary>
    public double At(double fraction) => double.Lerp(Low, High, fraction) is var value && IsWhole ? Math.Round(value) : Statistics.Round(value, 6);
}

/// <summary>
/// The metrics that one choice of settings gave, as [metric][group]. A group is a case, or a weighted pool of cases.
/// </summary>
internal sealed record Trial(double[] Values, Pooled[][] Results)
{
    /// <summary>How its rules behaved in each case. Only the check on fresh replicates keeps that.</summary>
    public IReadOnlyList<Behaviour> Behaviours { get; init; } = [];

    /// <summary>The first metric, with every group counted equally.</summary>
    public double Achieved => Results[0].Average(group => group.Value);

    /// <summary>Scenarios share their luck, so their errors are taken to add, which errs on the large side.</summary>
    public double StandardError => Results[0].Average(group => group.StandardError);

    /// <summary>How many replicates, over all cases, have no value of a metric.</summary>
    public int Missing(int metric) =>
        Results[metric].Sum(group => group.ByReplicate.Count(value => !double.IsFinite(value)));
}

/// <summary>Runs one procedure with other settings. Every trial meets the same stocks, whose histories are drawn only once.</summary>
internal sealed class Trials(Study study, IReadOnlyList<Knob> knobs, IReadOnlyList<Metric> metrics, int threads, CancellationToken cancellation)
{
    private const int MostKept = 1500;
    private readonly (int Case, int Number)[] _tasks = [.. study.Cases.SelectMany((each, index) => Enumerable.Range(1, each.Replicates).Select(number => (index, number)))];
    private readonly Replicate?[] _kept = new Replicate[MostKept];

    public IReadOnlyList<Knob> Knobs => knobs;

    /// <summary>Those that a verdict rests on.</summary>
    public List<CaseGroup> Groups { get; } =
        ReferenceSet.GroupsOf(study.Cases).FindAll(group => group.Role == Role.Reference);

    /// <summary>Every different trial so far, in order.</summary>
    public List<Trial> Made { get; } = [];

    public Action<Trial>? OnTrial { get; init; }

    public SettingsTable SettingsFor(double[] values) => knobs.Zip(values).Aggregate(
        SettingsTable.Empty(new("--setting")), (table, each) =>
            table.With(each.First.Name.Split('.'), new NumberValue(each.Second, new("--between"))));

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
        MetricValues[] Blank(Metric metric) => [.. study.Cases.Select(each =>
            new MetricValues(
                new double[each.Replicates], metric.Pool.GoesByYear() ? new double[each.Replicates][] : null))];
        MetricValues[][] measured = [.. metrics.Select(Blank)];
        var courses = new Trajectory?[_tasks.Length];
        Workers.Run(_tasks.Length, threads, task =>
        {
            var (index, number) = _tasks[task];
            Replicate Draw() => new(study.Cases[index], study.Seed, number + (fresh ? study.Cases[index].Replicates : 0));
            var result = (fresh || task >= MostKept ? Draw() : _kept[task] ??= Draw()).Run([procedures[index]]);
            var future = result.Projections[0];
            courses[task] = fresh ? future : null;
            foreach (var (metric, cases) in metrics.Zip(measured))
            {
                cases[index].ByReplicate[number - 1] = metric.Measure(result, future);
                cases[index].ByYear?[number - 1] = metric.MeasureEachYear(result, future);
            }
        }, cancellation);

        Pooled[][] results =
            [.. metrics.Zip(measured, (metric, cases) => Groups.Select(group => Pool(metric, cases, group)).ToArray())];
        return new(values, results) { Behaviours = fresh ? BehavioursIn(courses!) : [] };
    }

    private Pooled Pool(Metric metric, MetricValues[] cases, CaseGroup group)
    {
        var members = group.Members.Select(member => cases[member.Case]).ToList();
        var values = new MetricValues(
            [.. members.SelectMany(member => member.ByReplicate)],
            [.. members.SelectMany(member => member.ByYear ?? [])]);
        return metric.Pool.Of(values, group.ReplicatesIn(study.Cases), metric.Better != Preference.Lower);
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
