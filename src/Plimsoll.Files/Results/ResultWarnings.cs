using System.Runtime.InteropServices;
using Plimsoll.Files.Input;
using Plimsoll.Metrics;
using Plimsoll.Settings;

namespace Plimsoll.Files.Results;

/// <summary>Finds what only a study's results can show: metrics without values, and scenarios that changed nothing.</summary>
internal sealed class ResultWarnings(RunPlan plan)
{
    private readonly List<Gap> _gaps = [];
    private readonly List<(PlannedCase Case, uint[] Digests)> _cases = [];
    private readonly List<Stored> _unsaved = [];

    /// <param name="results">The case.</param>
    /// <param name="values">Its metrics, as [procedure][metric][replicate].</param>
    public void Add(CaseResults results, IReadOnlyList<double[][]> values)
    {
        _unsaved.AddRange(results.Missing);
        _cases.Add((results.Planned, Digests(results.Count, values)));
        foreach (var (procedure, metrics) in results.Planned.Procedures.Zip(values))
        {
            var gaps = plan.Metrics.Zip(metrics, (metric, replicates) =>
                new Gap(metric, results.Planned, procedure.Id, replicates.Count(value => !double.IsFinite(value))));
            _gaps.AddRange(gaps.Where(gap => gap.Replicates > 0));
        }
    }

    public IEnumerable<string> InWords() =>
        [.. _gaps.GroupBy(gap => gap.Metric).Select(Describe), .. Repeats(), .. Unsaved()];

    // One number for each replicate, from all its metrics under all procedures. Single precision hides mere rounding.
    private static uint[] Digests(int replicates, IReadOnlyList<double[][]> values)
    {
        var metrics = values.SelectMany(procedure => procedure).ToList();
        var row = new float[metrics.Count];
        var digests = new uint[replicates];
        for (var replicate = 0; replicate < replicates; replicate++)
        {
            for (var metric = 0; metric < row.Length; metric++)
            {
                row[metric] = (float)metrics[metric][replicate];
            }

            digests[replicate] = Checksum.Of(MemoryMarshal.AsBytes(row.AsSpan()));
        }

        return digests;
    }

    private static string Describe(IGrouping<PlannedMetric, Gap> gaps)
    {
        var worst = gaps.MaxBy(gap => gap.Replicates)!;
        var elsewhere = gaps.Sum(gap => gap.Replicates) - worst.Replicates;
        var others = elsewhere > 0 ? $", and in {elsewhere} more of other procedures or cases" : "";
        var remedy = gaps.Key switch
        {
            { Name: IcesMetrics.RiskName or "p_below_b_lim" or "p_below_b_trigger" }
                or { Name: "p_below_msst" or "p_ever_below_limit", IsOwn: false } =>
                "It needs the stock's own level, under [reference_points].",
            var metric when (metric.Definition ?? metric.Name)
            .StartsWith(CommissionMetrics.CycleChange.Name, StringComparison.Ordinal) =>
                "It has no value where fewer than two limits are set, or where a rule sets effort.",
            { Definition: null } =>
                "It has no value where a stock or its catch falls to nothing, or the projection is too short for it.",
            _ => "Look in its formula for a division by 0, the log of 0, or a year outside the projection.",
        };
        return $"the metric {gaps.Key.Name} is not a finite number in {worst.Replicates} of {worst.Case.Replicates} replicates "
            + $"of {worst.Procedure} ({worst.Case.Stock}, {worst.Case.Scenario}){others}. "
            + $"Those cells are blank, and its summaries leave them out. {remedy}";
    }

    private static IEnumerable<string> Differences(PlannedCase one, PlannedCase other)
    {
        static IEnumerable<KeyValuePair<string, string>> All(PlannedCase planned) =>
            planned.Settings.Concat(planned.Procedures.SelectMany(procedure => procedure.Settings));

        // An entry with a space is a remark, and no key.
        return All(one).Except(All(other)).Concat(All(other).Except(All(one)))
            .Select(setting => setting.Key)
            .Where(key => !key.Contains(' ', StringComparison.Ordinal));
    }

    private IEnumerable<string> Unsaved()
    {
        if (_unsaved.Count > 0)
        {
            var names = Spelling.List(_unsaved.Select(series => series.Name));
            yield return $"some replicates were saved without their {names}, so the tables leave those rows blank. "
                + "To have them, run the study again with --force.";
        }
    }

    // Those that resolve to the same case were warned of when the study was read.
    private IEnumerable<string> Repeats()
    {
        var repeats = _cases
            .Where(each => each.Case.SameAs is null)
            .Select(each => (each.Case, Earlier: FirstWith(each.Case.Stock, each.Digests)))
            .Where(each => each.Earlier.Scenario != each.Case.Scenario);
        foreach (var repeat in repeats.GroupBy(each => (each.Case.Scenario, Earlier: each.Earlier.Scenario)))
        {
            var keys = repeat.SelectMany(each => Differences(each.Case, each.Earlier)).ToList();
            var cause = keys.Count > 0 ? $": {Spelling.List(keys)} changed nothing that these procedures use or meet" : "";
            yield return $"scenario {repeat.Key.Scenario} gave the same metrics as {repeat.Key.Earlier} in every replicate "
                + $"for {Spelling.List(repeat.Select(each => each.Case.Stock))}{cause}. It is no evidence that they are robust.";
        }
    }

    // Scenarios may differ in their number of replicates, and those that both have are compared.
    private PlannedCase FirstWith(string stock, uint[] digests) =>
        _cases.First(each => each.Case.Stock == stock && each.Digests.Zip(digests).All(pair => pair.First == pair.Second)).Case;

    /// <summary>How many replicates of one procedure have no value of a metric.</summary>
    private sealed record Gap(PlannedMetric Metric, PlannedCase Case, string Procedure, int Replicates);
}
