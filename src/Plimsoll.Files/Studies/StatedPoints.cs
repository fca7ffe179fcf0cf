using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Metrics;
using Plimsoll.Operating.Histories;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Studies;

/// <summary>What a study makes of its stocks' <c>[reference_points]</c>: more metrics, and some warnings.</summary>
internal static class StatedPoints
{
    /// <param name="risk">The study's <c>[risk]</c> table.</param>
    /// <param name="cases">Those that will be run.</param>
    /// <param name="notes">Where to warn.</param>
    public static List<Metric> Metrics(SettingsTable risk, IReadOnlyList<StudyCase> cases, Notes notes)
    {
        var period = ReadPeriod(risk, cases);

        // Where no case could be read, that is the error to show, and not the want of these metrics.
        var hasBLim = cases.Count == 0 || cases.Any(each => Of(each).BLim is not null);
        var hasBTrigger = cases.Count == 0 || cases.Any(each => Of(each).BTrigger is not null);
        if (!hasBLim && !hasBTrigger && risk.Entries.Count > 0)
        {
            notes.Warn($"{risk.Place}: [risk] has no effect, as no stock has a b_lim. Set that under [reference_points].");
        }

        return [.. hasBLim ? IcesMetrics.OfBLim(period) : [], .. hasBTrigger ? IcesMetrics.OfBTrigger(period) : []];
    }

    /// <summary>The error for a name that isn't among a study's metrics.</summary>
    public static string UnknownMetric(string name, IEnumerable<Metric> known)
    {
        var needed = IcesMetrics.OfBLim(Period.Whole).Any(metric => metric.Name == name) ? "b_lim"
            : IcesMetrics.OfBTrigger(Period.Whole).Any(metric => metric.Name == name) ? "b_trigger"
            : null;
        return needed is null
            ? Spelling.Unknown("metric", name, known.Select(metric => metric.Name))
            : $"{name} is measured only where a stock states {needed}. Set that under [reference_points].";
    }

    public static IEnumerable<string> Warnings(IReadOnlyList<StudyCase> cases, IReadOnlyList<Procedure> procedures)
    {
        var ownTargets = procedures.Where(procedure => procedure.Model is { HasAges: false })
            .Select(procedure => procedure.Id).ToList();
        var redefined = cases.Where(each => Of(each).Basis != ReferenceBasis.Msy).Select(each => each.Stock).ToList();
        if (ownTargets.Count > 0 && redefined.Count > 0)
        {
            yield return $"{Spelling.List(ownTargets)} will aim at the F_MSY of a model without ages, "
                + $"and be measured against the [reference_points] of {Spelling.List(redefined)}.";
        }

        foreach (var each in cases.DistinctBy(each => (each.Stock, Of(each))).Where(each => each.Model.Histories is AssessedHistories))
        {
            var levels = StatedUnits.LevelsOf(Of(each));
            levels.AddRange(
                procedures.Select(procedure => ("b_trigger", IcesAdviceRule.TriggerIn(procedure.Settings))));
            if (levels.All(level => level.Value is null))
            {
                continue;
            }

            List<double> ssb = [];
            each.Model.Histories.Draw(new(default, Replicate: 1, ProjectedYears: 1))
                .Replay((_, population) => ssb.Add(population.Ssb));
            if (StatedUnits.Doubt(levels, ssb, "its past spawning biomass") is { } doubt)
            {
                yield return $"in {each.Stock}, {doubt}.";
            }
        }
    }

    private static ReferenceSettings Of(StudyCase each) => each.Model.Histories.Traits.Reference;

    private static Period ReadPeriod(SettingsTable risk, IReadOnlyList<StudyCase> cases)
    {
        risk.Check(StudyKeys.OfRisk);
        var period = new Period(risk.Get(StudyKeys.RiskFirstYear), risk.Find(StudyKeys.RiskLastYear));
        MetricReader.RefuseOutside(period, "[risk]", risk.Place, cases);
        return period;
    }
}
