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
        var plan = new RunPlan(
            Manifest.Format, Manifest.Version, study.Name, study.Description, study.Seed, judging.Headline,
            (study.Procedures.FirstOrDefault(procedure => procedure.Id == judging.Baseline) ?? study.Procedures[0]).Id,
            judging.Objectives,
            [.. judging.Metrics.Select(Plan)],
            study.Sweeps,
            [.. study.Cases.Zip(firsts, Plan)])
        {
            Warnings = study.Warnings,
        };
        return plan.With(new StudyFindings(study).All());
    }

    private static PlannedMetric Plan(Metric metric) =>
        new(metric.Name, metric.Label, metric.Summary, metric.Better != Preference.Lower, metric.Definition)
        {
            HasDirection = metric.Better is null ? false : null,
            IsOwn = metric.IsOwn,
            RiskPeriod = metric.RiskPeriod,
        };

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
            Indices = history.FirstYear >= PlannedCase.EarliestCalendarYear
                ? [.. studyCase.Monitoring.Surveys.Select(survey => survey.Real.Name)]
                : null,
            Fleets = studyCase.Fleets is [] ? null : studyCase.Fleets,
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
