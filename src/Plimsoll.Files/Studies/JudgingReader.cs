using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Metrics;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Studies;

/// <summary>
/// Reads how a study judges its procedures: its metrics, its headline, its objectives and its baseline.
/// </summary>
internal sealed class JudgingReader
{
    private static readonly string[] UsualHeadline = ["p_above_ssbmsy", "long_term_yield", "aavy", "p_below_fmsy"];

    private readonly SettingsTable _file;
    private readonly IReadOnlyList<StudyCase> _cases;

    // Those that the study saves whether it names them or not. A study's own can't take their names.
    private readonly List<Metric> _usual;
    private readonly List<Metric> _metrics;

    /// <param name="file">The study's.</param>
    /// <param name="cases">Those that will be run.</param>
    /// <param name="notes">Where to warn.</param>
    public JudgingReader(SettingsTable file, IReadOnlyList<StudyCase> cases, Notes notes)
    {
        _file = file;
        _cases = cases;
        var costs = file.Section(StudyKeys.Costs);
        costs.Check(StudyKeys.OfCosts);
        var prices = new Costs(costs.Get(StudyKeys.AssessmentCost), costs.Get(StudyKeys.ChangeCost));
        _usual =
        [
            .. StandardMetrics.With(prices, file.Find(StudyKeys.EndYear)),
            .. StatedPoints.Metrics(file.Section(StudyKeys.Risk), cases, notes),
        ];
        _metrics = [.. _usual];
        AddOwn(notes);
        AddWhereStated(CommissionMetrics.EverBelowLimit, stated => stated.LimitOverSsbMsy);
        AddWhereStated(CommissionMetrics.BelowMsst, stated => stated.MsstOverSsbMsy);
    }

    /// <param name="procedures">The ids of all the study's.</param>
    /// <param name="alsoNamed">Metrics that a command names.</param>
    public Judging Read(IReadOnlyList<string> procedures, IEnumerable<string> alsoNamed)
    {
        var stated = _file.Section(StudyKeys.Objectives);
        List<Objective> objectives =
            [.. stated.Entries.Select(entry => ReadObjective(entry.Key, stated.Section(entry.Key)))];
        var listed = _file.Has(StudyKeys.Headline) ? _file.Get(StudyKeys.Headline) : [];
        var headline = listed.Select(name => Measured(name, _file.PlaceOf(StudyKeys.Headline))).Distinct().ToList();
        alsoNamed.ToList().ForEach(name => Measured(name, new("tune")));
        var baseline = _file.Find(StudyKeys.Baseline);
        if (baseline is not null && !procedures.Contains(baseline))
        {
            throw _file.PlaceOf(StudyKeys.Baseline).Error(Spelling.Unknown("procedure", baseline, procedures));
        }

        // It comes last, so that the columns of released studies keep their places.
        Add(CommissionMetrics.Green);
        List<Metric> metrics = [.. _metrics.OrderBy(metric => metric.IsFromSeries)];
        return new(metrics, headline.Count >= 2 ? headline : [.. headline.Union(UsualHeadline)], objectives, baseline);
    }

    private void AddOwn(Notes notes)
    {
        var periods = _file.Section(StudyKeys.Periods);
        var defined = _file.Section(StudyKeys.Metrics);
        var reader = new MetricReader(periods, _cases, FindBuiltIn);
        foreach (var (name, value) in defined.Entries)
        {
            foreach (var metric in reader.Read(name, defined.Section(name)))
            {
                if (!MetricReader.IsValidName(metric.Name) || !Add(metric))
                {
                    throw value.Place.Error(
                        $"'{metric.Name}' can't name a metric. Use lower-case letters, digits and underscores, "
                        + "and a name that metrics.csv doesn't have.");
                }
            }
        }

        if (reader.UnusedPeriods.ToList() is [_, ..] unused)
        {
            notes.Warn(
                $"{periods.Place}: no metric is taken over {Spelling.List(unused)}. "
                + $"Name it under a heading such as [metrics.p_green], with years = {TextValue.Quote(unused[0])}.");
        }
    }

    // It returns false where the name is taken.
    private bool Add(Metric metric)
    {
        var isNew = !_metrics.Exists(other => other.Name == metric.Name);
        _metrics.AddRange(isNew ? [metric] : []);
        return isNew;
    }

    private bool AnyStates(Func<ReferenceSettings, double?> level) =>
        _cases.Any(each => level(each.Model.Histories.Traits.Reference) is not null);

    private void AddWhereStated(Metric metric, Func<ReferenceSettings, double?> level)
    {
        if (AnyStates(level))
        {
            Add(metric);
        }
    }

    private Metric FindBuiltIn(string name, Place place)
    {
        List<Metric> builtIn = [.. _usual, CommissionMetrics.Green, .. CommissionMetrics.OnDemand];
        var metric = builtIn.Find(each => each.Name == name)
            ?? throw place.Error(StatedPoints.UnknownMetric(name, _metrics.UnionBy(builtIn, each => each.Name)));
        var needed = metric == CommissionMetrics.EverBelowLimit && !AnyStates(stated => stated.LimitAt(1))
            ? "b_lim or limit_over_ssb_msy"
            : null;
        needed ??= metric == CommissionMetrics.BelowMsst && !AnyStates(stated => stated.MsstOverSsbMsy)
            ? "msst_over_ssb_msy"
            : null;

        // Where no case could be read, that is the error to show.
        return needed is null || _cases.Count == 0
            ? metric
            : throw place.Error(
                $"{name} is measured only where a stock states {needed}. Set that under [reference_points].");
    }

    // Sees that a metric is measured, and returns its name.
    private string Measured(string name, Place place)
    {
        if (!_metrics.Exists(metric => metric.Name == name))
        {
            Add(FindBuiltIn(name, place));
        }

        return name;
    }

    private Objective ReadObjective(string metric, SettingsTable bounds)
    {
        bounds.Check(StudyKeys.OfObjective);
        return bounds.Entries.Count > 0
            ? new(Measured(metric, bounds.Place), bounds.Find(StudyKeys.AtLeast), bounds.Find(StudyKeys.AtMost))
            : throw bounds.Place.Error($"the objective {metric} needs at_least or at_most.");
    }
}
