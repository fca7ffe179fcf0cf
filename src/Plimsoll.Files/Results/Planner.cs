using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Metrics;
using Plimsoll.Operating.Traits;
using Plimsoll.Procedures;
using Plimsoll.Simulation;
using Plimsoll.Simulation.Findings;

namespace Plimsoll.Files.Results;

/// <summary>Checks a study, and resolves it into a <see cref="RunPlan"/>.</summary>
internal static class Planner
{
    public static RunPlan Plan(Study study)
    {
        var (judging, firsts) = (study.Judging, study.Check());
        var groups = ReferenceSet.GroupsOf(study.Cases);
        List<PlannedCase> cases =
            [.. study.Cases.Zip(firsts, Plan).Zip(groups, (each, group) => each with { Role = group.Role })];
        var plan = new RunPlan(
            Manifest.Format, Manifest.Version, study.Name, study.Description, study.Seed, judging.Headline,
            (study.Procedures.FirstOrDefault(procedure => procedure.Id == judging.Baseline) ?? study.Procedures[0]).Id,
            judging.Objectives,
            [.. judging.Metrics.Select(Plan)],
            study.Sweeps,
            cases)
        {
            Pools = [.. groups.Where(group => group.IsPool).Select(group => PoolOf(group, cases))],
            Warnings = study.Warnings,
        };
        return plan.With(new StudyFindings(study).All());
    }

    private static PlannedMetric Plan(Metric metric) =>
        new(metric.Name, metric.Label, metric.Summary, metric.Better != Preference.Lower, metric.Definition)
        {
            HasDirection = metric.Better is null ? false : null,
            IsOwn = metric.IsOwn,
            RiskPeriod = IsIcesRisk(metric) ? metric.Years : null,
            Pool = IsIcesRisk(metric) || metric.Pool == Pool.Mean ? null : metric.Pool,
            IsChance = metric.IsChance,
            IsFromSeries = metric.IsFromSeries,
        };

    private static bool IsIcesRisk(Metric metric) => metric is { Name: IcesMetrics.RiskName, IsOwn: false };

    // It says only what holds for all of its members. Its schedules and procedures are those of the heaviest.
    private static PlannedCase PoolOf(CaseGroup group, List<PlannedCase> cases)
    {
        var members = group.Members.Select(member => cases[member.Case]).ToList();
        var heaviest = cases[group.Members.MaxBy(member => member.Weight)!.Case];
        T? Shared<T>(Func<PlannedCase, T?> value) =>
            members.Select(value).Distinct().Count() == 1 ? value(heaviest) : default;
        var historicalYears = members.Min(each => each.HistoricalYears);
        var firstYear = Shared(each => each.CalendarYearOf(1));
        var hasOneStock = group.Stock == heaviest.Stock;
        return heaviest with
        {
            Stock = group.Stock,
            Scenario = group.Scenario,
            Label = group.Scenario == heaviest.Scenario ? heaviest.Label : null,
            StockLabel = hasOneStock ? heaviest.StockLabel : null,
            Members = group.Members,
            Role = group.Role,
            Replicates = members.Sum(each => each.Replicates),
            HistoricalYears = historicalYears,
            FirstProjectedYear = firstYear ?? (historicalYears + 1),
            Parameters = [],
            SameAs = null,
            Units = Shared(each => each.Units),
            SsbUnits = Shared(each => each.SsbUnits),
            BLim = Shared(each => each.BLim),
            BTrigger = Shared(each => each.BTrigger),
            Measures = Shared(each => each.Measures),
            HasAccount = members.Any(each => each.HasAccount),
            Indices = firstYear is null
                ? null
                : [.. heaviest.Indices!.Union(members.SelectMany(each => each.Indices!))],
            Fleets = members.All(each => (each.Fleets ?? []).SequenceEqual(heaviest.Fleets ?? []))
                ? heaviest.Fleets
                : null,
        };
    }

    private static PlannedCase Plan(StudyCase studyCase, Replicate first)
    {
        var history = first.Stock.History;
        return new(
            studyCase.Stock,
            studyCase.Scenario,
            studyCase.Labels.Scenario,
            studyCase.Replicates,
            studyCase.Years,
            history.Years,
            history.FirstYear + history.Years,
            studyCase.AsWritten,
            [.. history.Draws.Varying.Select(parameter => parameter.Key)],
            SchedulesOf(history.Traits),
            [.. studyCase.Procedures.Select(
                each => Plan(each) with { HasOtherTarget = !studyCase.AimsAtFittedMsy(each) })])
        {
            StockLabel = studyCase.Labels.Stock,
            Units = studyCase.Labels.Units,
            SsbUnits = studyCase.Labels.SsbUnits,
            SameAs = studyCase.SameAs,
            BLim = first.Stock.Dynamics.Reference.BLim,
            BTrigger = first.Stock.Dynamics.Reference.BTrigger,
            Indices = studyCase.HasCalendar
                ? [.. studyCase.Monitoring.Surveys.Select(survey => survey.Real.Name)]
                : null,
            Fleets = studyCase.Fleets is [] ? null : studyCase.Fleets,
            FixedYears = studyCase.Model.Future.FixedCatches.Count,
            HasAccount = studyCase.Procedures.Any(procedure => procedure.HasAccount),
            Measures = first.Stock.Dynamics.Reference.InWords,
        };
    }

    private static Dictionary<string, double[]> SchedulesOf(StockTraits traits)
    {
        var life = traits.Life;
        (string Name, double[]? Values)[] columns =
        [
            (AgeColumns.Age, life.Table.ByAge(age => age)),
            (AgeColumns.Length, life.Length),
            (AgeColumns.Weight, life.Weight),
            (AgeColumns.Maturity, life.Maturity.AtAge),
            (AgeColumns.Vulnerability, traits.Gear.Vulnerability),
            (AgeColumns.NaturalMortality, life.NaturalMortality),
        ];
        return columns.Where(column => column.Values is not null).ToDictionary(
            column => column.Name,
            column => Array.ConvertAll(column.Values!, value => Numerics.Statistics.Round(value, 5)));
    }

    public static PlannedProcedure Plan(Procedure procedure)
    {
        var settings = procedure.ResolvedSettings();
        foreach (var (key, own) in new[] { (ProcedureKeys.Rule, procedure.OwnMain), (ProcedureKeys.Interim, procedure.OwnInterim) }.Where(rule => rule.Item2 is not null))
        {
            var rule = own!();
            settings[key.Key] = $"{rule.GetType().FullName}, build {rule.GetType().Module.ModuleVersionId}";
            (rule as IDisposable)?.Dispose();
        }

        if (procedure.CapsOnceACycle)
        {
            settings[PlannedProcedure.CapsAct] = "once an assessment";
        }

        // A script that has been edited is another rule.
        foreach (var program in procedure.Programs)
        {
            foreach (var script in program.Words.Where(word => !Path.IsPathRooted(word)).Select(word => Path.Combine(program.Folder, word)).Where(File.Exists))
            {
                settings[$"file {Path.GetFileName(script)}"] = Checksum.Fingerprint(script);
            }
        }

        return new(procedure.Id, procedure.Label, procedure.Interval, settings);
    }
}
